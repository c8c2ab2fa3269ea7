"""The port runs in a process of its own, and changes no file that was there before."""

import gzip
import os
import signal
import sqlite3
import subprocess
import sys
import time
from contextlib import closing
from pathlib import Path

import psutil
import pytest
from scipy.io import savemat

from iirxform.portcheck import PortError, check_port

CHANGES = """
import gzip, io, os, pathlib, shutil, tempfile, zipfile
import numpy as np

np.savetxt("results.csv", [5])
with open("results.csv", "a") as stream: stream.write("6\\n")
x = np.loadtxt("results.csv")
assert os.path.getsize("results.csv") < 99

pathlib.Path("new.tmp").write_text("7")
os.replace("new.tmp", "notes.txt")
assert pathlib.Path("notes.txt").read_text() == "7"
shutil.copy2("results.csv", "notes.txt")
os.remove("notes.txt")
assert not os.path.exists("notes.txt")

with io.FileIO("results.csv", "w") as raw: raw.write(b"8")
with io.FileIO(file="results.csv") as raw: assert raw.read() == b"8"
with open("results.csv", "rb") as stream: assert isinstance(stream.raw, io.FileIO)
os.rename(src="results.csv", dst="notes.txt")
os.replace(dst="results.csv", src="notes.txt")

with tempfile.TemporaryDirectory() as scratch:
    pathlib.Path(scratch, "raw.bin").write_text("9")
    shutil.copytree(scratch, "data", dirs_exist_ok=True)
assert pathlib.Path("data/raw.bin").read_text() == "9"

shutil.rmtree("data", False, None)
shutil.rmtree("data", True)
os.makedirs("data")
os.close(os.open("data/raw.bin", os.O_WRONLY | os.O_CREAT | os.O_TRUNC))
np.arange(3).tofile("data/raw.bin")
assert np.fromfile("data/raw.bin", int).tolist() == [0, 1, 2]
os.truncate("data/raw.bin", 1)
zipfile.ZipFile("results.csv", "w").close()
with tempfile.TemporaryDirectory() as scratch: pathlib.Path(scratch, "a").touch()
with open(os.devnull, "w") as nowhere: nowhere.write("text")

left_open = gzip.open("log.gz", "wt")
left_open.write("never closed")
"""


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "data").mkdir()
    for name in ("results.csv", "notes.txt", "data/raw.bin"):
        (tmp_path / name).write_text("1\n" * 1000)
    (tmp_path / "log.gz").write_bytes(gzip.compress(b"old"))
    return tmp_path


def state(folder):
    files = (path for path in folder.rglob("*") if path.is_file() and path.stem != "design")
    return {path.name: (path.read_bytes(), path.stat().st_mtime_ns) for path in files}


def test_changes_go_to_copies_that_the_port_reads_back(check_workspace, folder):
    before = state(folder)
    report = check_workspace({"x": [5, 6]}, CHANGES)
    assert report, report
    assert state(folder) == before
    assert all(name in str(report) for name in before)
    assert report.files == ()


@pytest.mark.parametrize(
    ("ending", "error"),
    [("1 / 0", PortError), ("os._exit(0)", PortError), ("while True: pass", TimeoutError)],
)
def test_nothing_changes_if_the_port_does_not_finish(check_workspace, folder, ending, error):
    before = state(folder)
    port = f"import os\nleft_open = open('results.csv', 'w')\nos.remove('notes.txt')\n{ending}"
    with pytest.raises(error, match=r"design\.py"):
        check_workspace({"x": 1}, port, timeout=1 if error is TimeoutError else 60)
    assert state(folder) == before


def test_a_write_that_cannot_be_redirected_happens_and_is_named(check_workspace, folder):
    with closing(sqlite3.connect(folder / "data/store.db")) as database:
        database.execute("create table t (x)")
    port = """import os, sqlite3
open("notes.txt", "a").write("the port's line")
os.system("echo another line>> notes.txt")
with sqlite3.connect("data/store.db") as database: database.execute("insert into t values (1)")
x = 1"""
    report = check_workspace({"x": 1}, port)
    assert (folder / "notes.txt").read_text() == "1\n" * 1000 + "another line\n"
    [note] = report.files
    assert note.endswith(f"cannot redirect: {os.path.join('data', 'store.db')}, notes.txt.")


def test_new_files_are_kept_from_the_first_run_only(check_workspace, folder):
    port = """import os, numpy as np
os.mkdir("out")
x = np.array([0.1, 0.2])
np.save("out/x.npy", x)
open("out/runs.txt", "a").write(repr(x.tolist()))"""
    report = check_workspace({"x": [0.1, 0.3]}, port)
    assert (report.ok, report.files) == (False, ("design.py wrote x.npy, runs.txt.",))
    assert (folder / "out/runs.txt").read_text() == "[0.1, 0.2]"


def test_a_time_limit_ends_the_ports_children_and_spares_this_process(check_workspace, tmp_path):
    port = """import subprocess, sys
child = subprocess.Popen([sys.executable, "-c", "import time; time.sleep(600)"])
open("pid", "w").write(str(child.pid))
child.wait()"""
    before = os.getcwd(), dict(os.environ), list(sys.argv), open
    with pytest.raises(TimeoutError):
        check_workspace({"x": 1}, port, timeout=3)
    assert (os.getcwd(), dict(os.environ), sys.argv, open) == before
    pid = int((tmp_path / "pid").read_text())
    assert not psutil.pid_exists(pid) or psutil.Process(pid).status() == psutil.STATUS_ZOMBIE


@pytest.mark.parametrize("above", [".cache", "Library/Caches", ".cache/matplotlib"])
def test_a_project_under_a_cache_folder_is_guarded(tmp_path, monkeypatch, above):
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(tmp_path))
    code = tmp_path / above / "project/code"
    code.mkdir(parents=True)
    data, cached = code.parent / "data.txt", tmp_path / ".cache/numba/index"
    cached.parent.mkdir(parents=True)
    for file in (data, cached):
        file.write_text("old")
    savemat(code / "design.mat", {"x": 1})
    port = f"x = 1\nfor name in '../data.txt', {str(cached)!r}:\n    open(name, 'w').write('new')"
    (code / "design.py").write_text(port)
    report = check_port(code / "design.mat", code / "design.py")
    assert (data.read_text(), cached.read_text()) == ("old", "new")
    assert "withheld a change to data.txt" in str(report)


def test_a_compiled_reader_of_a_withheld_file_is_named(check_workspace, folder):
    port = "import h5py\nx = 1\n"
    assert check_workspace({"x": 1}, port).files == ()
    [note] = check_workspace({"x": 1}, f"{port}open('notes.txt', 'w').close()").files
    assert note.startswith("design.py uses h5py, which may have read a file's old data")
    assert "notes.txt" in note


@pytest.mark.skipif(os.name == "nt", reason="Windows has no SIGHUP")
def test_closing_the_terminal_clears_up_and_delivers_the_new_files(tmp_path):
    scratch, waiting = tmp_path / "scratch", tmp_path / "waiting"
    scratch.mkdir()
    savemat(tmp_path / "design.mat", {"x": 1.5})
    (tmp_path / "design.py").write_text("""import os, time
x = 2.5
if os.system("test -e ran"): os.system("touch ran"); open("new.txt", "w").write("kept")
else: os.system("touch waiting"); time.sleep(600)""")
    terminal, device = os.openpty()
    command = [sys.executable, "-m", "iirxform.portcheck", "design.mat", "design.py"]
    environment = os.environ | {
        "PYTHONPATH": str(Path(__file__).parents[2]),
        "TMPDIR": str(scratch),
    }
    before = signal.signal(signal.SIGHUP, signal.SIG_DFL)  # Under nohup, it would be ignored.
    check = subprocess.Popen(command, cwd=tmp_path, env=environment, stderr=device)
    signal.signal(signal.SIGHUP, before)
    while not waiting.exists():  # The first run's file is held back during the second run.
        assert check.poll() is None
        time.sleep(0.05)
    for descriptor in (terminal, device):
        os.close(descriptor)
    for _ in range(2):
        check.send_signal(signal.SIGHUP)
    check.wait(60)
    assert (tmp_path / "new.txt").read_text() == "kept"
    assert not list(scratch.iterdir())
