import os

import pytest

from iirxform.octave import OctaveError, Session, compare_script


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


@pytest.fixture
def compare(octave, tmp_path):
    """Write a script, and compare it with these variables."""

    def compare(text, variables, name="design.m", **options):
        (tmp_path / name).write_bytes(text if isinstance(text, bytes) else text.encode())
        return compare_script(tmp_path / name, variables, session=octave, **options)

    return compare


@pytest.fixture
def forked_ports(monkeypatch):
    from .forking import run_port_in_fork

    monkeypatch.setattr("iirxform.portcheck._check.run_port", run_port_in_fork)
