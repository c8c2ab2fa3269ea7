"""The bridge to Octave: it gives the right answers, and leaves everything as it found it."""

import os
import shlex
import shutil
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest

from iirxform.octave import OctaveError, Session, _locate

ROOT = Path(__file__).parents[2]
BUSY = "fclose(fopen(getenv('SIGN'), 'w')); x = 1; while true, x = x + 1; end"

posix = pytest.mark.skipif(os.name != "posix", reason="uses signals or shell scripts")


class User:
    """Someone with a home, a folder and a place for temporary files, who runs programs."""

    def __init__(self, root):
        self.root, self.sign = root / "user", root / "sign"
        self.home, self.folder, self.temporary = (self.root / n for n in ("home", "dé jà", "tmp"))
        history = "".join(f"x = {k}\n" for k in range(1000))
        self.write(self.home / ".local/share/octave/history", history)
        self.write(self.home / ".octave_hist", history)
        self.write(self.home / ".octaverc", "fclose(fopen('~/octaverc ran', 'w'));\n")
        self.write(self.folder / "octave-workspace", "unsaved work")
        self.temporary.mkdir()
        unset = ("XDG_", "DISPLAY", "OCTAVE_HISTFILE", "PYTHONPATH")
        self.environment = {k: v for k, v in os.environ.items() if not k.startswith(unset)} | {
            "HOME": str(self.home),
            "TMPDIR": str(self.temporary),
            "TERM": "xterm",
            "SIGN": str(self.sign),
            "PYTHONPATH": str(ROOT),
        }

    def write(self, path, text):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
        path.chmod(0o755)

    def files(self):
        return {path: path.is_file() and path.read_bytes() for path in self.root.rglob("*")}

    def processes(self):
        """Give the live processes that came from this user's programs."""
        import psutil

        everyone = psutil.process_iter(["environ"])
        return [p for p in everyone if (p.info["environ"] or {}).get("SIGN") == str(self.sign)]

    def start(self, code):
        self.before = self.files()
        return subprocess.Popen(
            [sys.executable, "-B", "-c", f"import os\nfrom iirxform.octave import *\n{code}"],
            cwd=self.folder,
            env=self.environment,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
            start_new_session=True,
        )

    def run(self, code):
        output, errors = self.start(code).communicate()
        assert errors == ""
        self.assert_unharmed()
        return output.strip()

    def assert_unharmed(self):
        assert self.processes() == []
        assert self.files() == self.before


@pytest.fixture
def user(octave, tmp_path):
    user, packages = User(tmp_path), Path(octave.call("pkg", "local_list"))
    if packages.exists() and packages.is_relative_to(Path.home()):  # They may include signal.
        user.write(user.home / packages.relative_to(Path.home()), packages.read_text())
    return user


def wait_until(condition):
    for _ in range(3000):
        if condition():
            return
        time.sleep(0.02)
    pytest.fail("it never happened")


def test_a_check_changes_nothing_and_prints_nothing(user):
    user.write(user.folder / "code.py", "raise SystemExit('a module of the user was imported')")
    user.write(user.folder / "lab 3 (2).m", "clear all; clc\nx = 2\nfreqz(1, 1); print -dpng a\n")
    code = """
import signal, sys
before = dict(os.environ), os.getcwd(), signal.getsignal(signal.SIGINT)
assert compare_script('lab 3 (2).m', {'x': 2})
print(crosscheck('iirlp2lp', [1, 1], 2, 0.3, 0.4).ok, 'oct2py' in sys.modules)
assert before == (dict(os.environ), os.getcwd(), signal.getsignal(signal.SIGINT))
forgotten = Session()
"""
    assert user.run(code) == "True False"


def test_the_users_own_oct2py_works_on(user):
    code = (
        "Session().close(); from oct2py import octave; Session().close(); print(octave.plus(1, 2))"
    )
    assert user.start(code).communicate()[0].split()[-1] == "3.0"


def test_paths_are_relative_to_pythons_folder(user):
    user.write(user.folder / "twice.m", "function y = twice(x)\n y = 2 * x;\nend\n")
    user.write(user.folder / "lib/thrice.m", "function y = thrice(x)\n y = 3 * x;\nend\n")
    user.write(user.folder / "données.txt", "4 5\n")
    user.environment["OCTAVE_PATH"] = "lib"
    code = """
with Session() as s:
    print(s.call('twice', 2), s.call('thrice', 2), s.call('load', 'données.txt'))
    s.call('fprintf', s.call('fopen', 'out.txt', 'w'), '7', nout=0)
print(open('out.txt').read().strip())
os.remove('out.txt')
"""
    assert user.run(code) == "4.0 6.0 [4. 5.]\n7"


def test_the_time_limit_holds_while_octave_prints(user):
    code = """
s = Session(timeout=1)
s.call('system', 'sleep 100 >/dev/null &')
for text in ('while true, disp(1); pause(0.01); end', '1;'):
    try:
        s.call('eval', text, nout=0)
    except (TimeoutError, OctaveError) as error:
        print(repr(error))
"""
    first, second = user.run(code).splitlines()
    assert first.startswith("TimeoutError(\"Octave's eval took over 1 s")
    assert second.startswith("OctaveError('this session is closed")


@posix
@pytest.mark.parametrize("moment", ["starting", "busy"])
def test_ctrl_c_is_heard(user, moment):
    program = user.start(f"""
import signal
signal.signal(signal.SIGINT, signal.default_int_handler)
s = None
try:
    s = Session()
    s.call('eval', {BUSY!r}, nout=0)
except KeyboardInterrupt:
    print('heard', flush=True)
    input()
    with s or Session() as s:
        print(s.call('butter', 1, 0.5, nout=2)[0])
""")
    wait_until(user.sign.exists if moment == "busy" else lambda: len(user.processes()) > 2)
    os.killpg(program.pid, signal.SIGINT)  # As a terminal sends it.
    assert program.stdout.readline() == "heard\n"
    assert [process.pid for process in user.processes()] == [program.pid]
    assert user.files() == user.before
    assert program.communicate("\n") == ("[0.5 0.5]\n", "")


@posix
@pytest.mark.parametrize("moment", ["starting", "busy"])
def test_nothing_outlives_a_killed_parent(user, moment):
    program = user.start(f"Session().call('eval', {BUSY!r}, nout=0)")
    wait_until(user.sign.exists if moment == "busy" else lambda: len(user.processes()) > 2)
    os.killpg(program.pid, signal.SIGKILL)
    program.communicate()
    wait_until(lambda: not user.processes())
    user.assert_unharmed()


@posix
def test_a_fork_neither_uses_nor_ends_the_session(user):
    code = """
import warnings
warnings.simplefilter('ignore', DeprecationWarning)
s = Session()
s.call('assignin', 'base', 'x', 5, nout=0)
if not os.fork():
    try:
        s.call('pi')
    except OctaveError:
        s.close()
        raise SystemExit(0)
    raise SystemExit(1)
print(os.wait()[1], s.call('evalin', 'base', 'x'))
"""
    assert user.run(code) == "0 5.0"


@posix
@pytest.mark.parametrize(
    "variables",
    [
        {"OCTAVE_EXECUTABLE": "'./my tools/run' org.octave.Octave"},
        {"OCTAVE_EXECUTABLE": "my tools/run", "OCTAVE": "true"},
        {"OCTAVE": "flatpak run org.octave.Octave"},
        {"OCTAVE": "no command at all"},
    ],
    ids=["command", "path", "OCTAVE", "found"],
)
def test_set_ups_that_oct2py_accepts(user, variables):
    """The wrapper stands in for flatpak, and is the only Octave to be found."""
    wrapper = f"""#!/bin/sh
[ "$1" = info ] && exit
[ "$1" = run ] && shift
[ "$1" = org.octave.Octave ] && shift
PATH={shlex.quote(os.environ["PATH"])} WRAPPED=yes {shlex.join(_locate.find_octave())} "$@"
"""
    for name in ("run", "flatpak"):
        user.write(user.folder / "my tools" / name, wrapper)
    user.environment.pop("OCTAVE_EXECUTABLE", None)
    user.environment |= variables | {"PATH": "my tools"}
    assert user.run("print(Session().call('getenv', 'WRAPPED'))") == "yes"


def test_threads_get_their_own_answers(octave):
    with ThreadPoolExecutor(4) as pool:
        answers = pool.map(lambda k: octave.call("plus", k, 0.5), range(40))
    assert list(answers) == [k + 0.5 for k in range(40)]


@pytest.mark.usefixtures("octave")
def test_the_session_comes_back_whole_and_can_be_closed_in_a_call(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("SIGN", str(tmp_path / "sign"))
    with Session() as session, ThreadPoolExecutor(1) as pool:
        for call, reason in [(["exit"], "Octave exited"), (["input", "n? "], "asked for input")]:
            with pytest.raises(OctaveError, match=reason):
                session.call(*call, nout=len(call) - 1)
        assert session.call("butter", 1, 0.5, nout=2)[0] == pytest.approx([0.5, 0.5])
        assert tmp_path.samefile(session.call("pwd"))
        busy = pool.submit(session.call, "eval", BUSY, nout=0)
        wait_until((tmp_path / "sign").exists)
        session.close()
        with pytest.raises(OctaveError, match="closed"):
            busy.result()


def test_structs_and_cells_come_back(octave):
    value = octave.call("eval", "struct('a', 1, 'b', struct('c', [1 2]), 'd', {{'text'}})")
    assert (value.a, value["b"].c.tolist(), value.d[0]) == (1, [[1, 2]], "text")
    assert octave.call("num2cell", [1, 2]).tolist() == [1, 2]
    array = octave.call("eval", "struct('a', {1, struct('b', 2)})")
    assert (array.fieldnames, array.a[0], array[1].a.b) == (("a",), 1, 2)


def test_text_reaches_octave_as_a_value(octave):
    text = '\'); x = "1"; %'
    assert octave.call("upper", text) == text.upper()
    assert octave.call("horzcat", "é数", np.str_("!")) == "é数!"
    with pytest.raises(ValueError, match="function must be"):
        octave.call("disp(1); disp")


def test_hint_for_a_missing_octave(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    for name in ("OCTAVE_EXECUTABLE", "OCTAVE"):
        monkeypatch.delenv(name, raising=False)
    with pytest.raises(OctaveError, match=r"Octave was not found.*install"):
        Session()


def test_hint_for_a_missing_oct2py(monkeypatch):
    monkeypatch.setenv("OCTAVE_EXECUTABLE", sys.executable)  # Any program: it is never started.
    monkeypatch.setitem(sys.modules, "oct2py", None)
    with pytest.raises(ImportError, match="pip install oct2py"):
        Session()


@pytest.mark.usefixtures("octave")
def test_hint_for_a_missing_signal_package(monkeypatch, tmp_path):
    (tmp_path / "pkg.m").write_text("function pkg(varargin)\n error('not installed');\nend\n")
    monkeypatch.setenv("OCTAVE_PATH", str(tmp_path))
    with pytest.raises(OctaveError, match="octave-signal"):
        Session()


@posix
@pytest.mark.usefixtures("octave")
def test_a_failed_start_tells_what_was_printed(monkeypatch):
    monkeypatch.setenv("OCTAVE_EXECUTABLE", f"{shutil.which('sh')} -c 'echo no libblas >&2; false'")
    with pytest.raises(OctaveError, match="did not start: no libblas"):
        Session()
