"""Find Octave on each system. Folders and empty programs stand in for the installations."""

import os
import shlex
import subprocess
import sys

import pytest

from iirxform.octave import OctaveError, _locate


@pytest.fixture
def install(tmp_path, monkeypatch):
    for name in ("OCTAVE_EXECUTABLE", "OCTAVE", "OCT2PY_EXECUTABLE", "ProgramW6432"):
        monkeypatch.delenv(name, raising=False)
    for name in ("PATH", "ProgramFiles", "LOCALAPPDATA"):
        monkeypatch.setenv(name, str(tmp_path / name))
    folders = [tmp_path / "homebrew", tmp_path / "Applications"]
    monkeypatch.setattr(_locate, "_MAC_FOLDERS", folders)

    def install(system, *programs):
        monkeypatch.setattr(_locate, "_system", lambda: system)
        for program in programs:
            (tmp_path / program).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / program).touch(0o755)
        return [str(tmp_path / program) for program in programs[:1]]

    return install


@pytest.mark.parametrize(
    ("system", "programs"),
    [
        (
            "win32",
            [
                "ProgramFiles/GNU Octave/Octave-10.1.0/mingw64/bin/octave-cli.exe",
                "ProgramFiles/GNU Octave/Octave-10.1.0/mingw64/bin/octave.exe",
                "ProgramFiles/GNU Octave/Octave-9.4.0/mingw64/bin/octave-cli.exe",
            ],
        ),
        ("win32", ["LOCALAPPDATA/Programs/GNU Octave/Octave-9.4.0/mingw64/bin/octave-cli.exe"]),
        ("darwin", ["homebrew/bin/octave-cli"]),
        ("darwin", ["Applications/Octave-9.2.app/Contents/Resources/usr/bin/octave"]),
    ],
)
def test_the_newest_octave_in_an_installers_folder(install, system, programs):
    assert install(system, *programs) == _locate.find_octave()


@pytest.mark.parametrize("chosen", ["", "Octave-9", "Octave-9/mingw64/bin", "Octave-9/octave.vbs"])
def test_a_folder_or_the_launcher_may_be_chosen(install, tmp_path, monkeypatch, chosen):
    program = install(
        "win32", "my apps/Octave-9/mingw64/bin/octave-cli.exe", "my apps/Octave-9/octave.vbs"
    )
    monkeypatch.setenv("OCTAVE_EXECUTABLE", str(tmp_path / "my apps" / chosen))
    assert _locate.find_octave() == program


@pytest.mark.skipif(os.name != "nt", reason="only Windows finds a script as a command")
def test_the_launcher_on_the_path_leads_to_the_program(install, monkeypatch):
    program = install("win32", "PATH/mingw64/bin/octave-cli.exe", "PATH/octave.vbs")
    monkeypatch.setenv("PATHEXT", ".EXE;.VBS")
    assert _locate.find_octave() == program


@pytest.mark.parametrize(
    ("system", "programs", "octave", "package"),
    [
        ("win32", [], "winget install", "pkg install -forge control signal"),
        ("darwin", [], "brew install", "pkg install -forge control signal"),
        ("linux", ["PATH/dnf", "PATH/dnf.exe"], "dnf install", "dnf install octave-signal"),
        ("linux", [], "your package manager", "pkg install -forge control signal"),
    ],
)
def test_the_advice_fits_the_system(install, system, programs, octave, package):
    install(system, *programs)
    with pytest.raises(OctaveError, match=octave) as caught:
        _locate.find_octave()
    assert "apt-get" not in str(caught.value)
    assert _locate.package_install_hint("signal").endswith(package)


def test_a_windows_command_is_split_into_words():
    words = _locate.split(r'"C:\Program Files\GNU Octave\octave-cli.exe" --path D:\m', True)
    assert words == [r"C:\Program Files\GNU Octave\octave-cli.exe", "--path", r"D:\m"]
    variables = _locate.environment(words[:1], windows=True)
    assert variables["PATH"].startswith(r"C:\Program Files\GNU Octave;")
    assert shlex.split(variables["OCTAVE_EXECUTABLE"], posix=False)[0] == "octave-cli.exe"


def test_extra_words_reach_the_program_without_quotes():
    """Without a terminal, as on Windows, oct2py starts Octave through this function."""
    pytest.importorskip("metakernel")
    command = shlex.join([sys.executable, "-c", "import sys; print(sys.argv[1:])", "D:/my files"])
    code = f"""import types
from metakernel import pexpect
from pexpect import popen_spawn
from iirxform.octave._worker import unquote_words
unquote_words()
pexpect.pty, pexpect.PopenSpawn = None, popen_spawn.PopenSpawn
pexpect.os = types.SimpleNamespace(name="nt")
print(pexpect.spawn({command!r}, encoding="utf-8").read().strip())"""
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    assert done.stdout.strip() == "['D:/my files']"
