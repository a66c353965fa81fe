import asyncio

import pytest

from fixgw.feed import pacing


@pytest.fixture
def saved(tmp_path):
    def save(*lines, name="quotes.csv"):
        path = tmp_path / name
        path.write_text("".join(f"{line}\n" for line in lines), "utf-8")
        return path

    return save


@pytest.fixture
def waits(monkeypatch):
    """Makes the pacing's clock jump over each wait, and lists them."""
    waits, sleep = [], asyncio.sleep

    async def jump(seconds):
        if seconds:
            waits.append(seconds)
        await sleep(0)

    monkeypatch.setattr(pacing, "monotonic", lambda: sum(waits))
    monkeypatch.setattr(asyncio, "sleep", jump)
    return waits
