import pytest

from tests.service.support import Clock


@pytest.fixture
def clock(tmp_path, monkeypatch):
    return Clock(tmp_path, monkeypatch)


@pytest.fixture
def state(tmp_path):
    return tmp_path / "state"
