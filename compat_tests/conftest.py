import os

import pytest
from scipy.io import savemat

from iirxform.octave import OctaveError, Session, compare_script
from iirxform.portcheck import check_port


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
    from .portcheck.forking import run_port_in_fork

    monkeypatch.setattr("iirxform.portcheck._check.run_port", run_port_in_fork)


@pytest.fixture
def check_workspace(tmp_path):
    """Save variables as a MAT-file, write a port, and check it. This needs no Octave."""

    def check(variables, port, name="design.py", **options):
        savemat(tmp_path / "design.mat", variables)
        (tmp_path / name).write_text(port, "utf-8")
        return check_port(tmp_path / "design.mat", tmp_path / name, **options)

    return check
