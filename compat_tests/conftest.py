import os

import pytest

from iirxform.octave import OctaveError, Session


def pytest_addoption(parser):
    parser.addoption(
        "--matlab-recording",
        metavar="FILE",
        help="compare iirxform with a .mat file that record_matlab_calls.m saved",
    )


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    for item in items:
        if "octave" in getattr(item, "fixturenames", ()):
            item.add_marker("octave")


@pytest.fixture(scope="session")
def octave():
    try:
        session = Session()
    except (OctaveError, ImportError) as error:
        if os.environ.get("CI"):
            raise
        pytest.skip(str(error))
    with session:
        yield session
