from pathlib import Path

import pytest

from rig.desk import Desk


def pytest_addoption(parser):
    parser.addoption("--image", type=Path, required=True, help="pavu-desk.bin")
    parser.addoption("--moves", type=int, default=50, help="how many moves of a fader to time")


@pytest.fixture(scope="session")
def image(request):
    return request.config.getoption("--image").read_bytes()


@pytest.fixture
def unpowered(image):
    """A new desk, which has not run an instruction."""
    desk = Desk(image)
    yield desk
    desk.check()


@pytest.fixture
def desk(unpowered):
    """A new desk that a host has configured."""
    unpowered.plug_in()
    return unpowered
