import pytest


@pytest.fixture
def saved(tmp_path):
    def save(*lines, name="quotes.csv"):
        path = tmp_path / name
        path.write_text("".join(f"{line}\n" for line in lines), "utf-8")
        return path

    return save
