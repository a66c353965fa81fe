import shutil

import pytest

from tests.store.write_fixture import FOLDER


@pytest.fixture
def state(tmp_path):
    return tmp_path / "state"


@pytest.fixture
def kept(state):
    """A copy of the folder that format 1 wrote."""
    return shutil.copytree(FOLDER, state)
