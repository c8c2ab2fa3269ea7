"""The command iirxform-check, and whole scripts with right ports and with planted mistakes."""

import io
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from scipy.io import savemat

import iirxform
from iirxform.portcheck import check_port
from iirxform.portcheck.__main__ import main

ROOT = Path(__file__).parents[2]
SCRIPTS = ROOT / "compat_tests/portcheck/scripts"


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(SCRIPTS, tmp_path / "scripts"))
    return Path.cwd()


@pytest.fixture
def run(folder, capsys):
    """Write files, run the command in this process, and return its status and its output."""

    def run(*words, **files):
        for suffix, text in files.items():
            (folder / f"design.{suffix}").write_text(text)
        savemat("design.mat", {"x": 1.0, "y": 2.0})
        try:
            status = main(words)
        except SystemExit as stop:
            status = stop.code
        output = capsys.readouterr()
        return status, output.err + output.out

    return run


@pytest.fixture
def shared_octave(octave, monkeypatch, forked_ports):
    def check(**options):
        return check_port(**options, session=octave)

    monkeypatch.setattr("iirxform.portcheck.__main__.check_port", check)


@pytest.mark.usefixtures("shared_octave")
@pytest.mark.parametrize("name", sorted(port.stem for port in SCRIPTS.glob("*.py")))
def test_right_ports_pass(run, folder, name):
    status, output = run(f"{name}.m", f"{name}.py")
    assert status == 0, output
    is_whole = "not compared" not in output  # Some of the ports leave the plots out.
    assert output.startswith(f"{name}.m: {'ok' if is_whole else 'partly checked'}.")
    assert {file.name for file in folder.iterdir()} - set(os.listdir(SCRIPTS)) == {"design.mat"}


@pytest.mark.usefixtures("shared_octave")
@pytest.mark.parametrize(
    ("name", "right", "wrong", "line", "values"),
    [
        ("ecg_lab", "ellip(3, 0.5, 40", "ellip(3, 0.5, 50", 15, ["Rs = 40", "Rs = 50"]),
        ("ecg_lab", "(fs / 2), 1, 30)", "(fs / 2), 1, 30.0001)", 9, ["Rs = 30.0001"]),
        ("ecg_lab", "iirlp2bs", "iirlp2bp", 16, ["the port calls iirlp2bp"]),
        ("ecg_lab", "[45, 55]) / (fs / 2)", "[45, 55]) / fs", 16, ["wt = [0.09, 0.11]"]),
        ("ecg_lab", "[b, a] = ellip", "[a, b] = ellip", 15, ["differs is a"]),
        ("ecg_lab", "filtfilt(b, a, x)", "filter(b, a, x)", 11, ["the port calls filter"]),
        ("ecg_lab", "np.arange(N) / fs", "np.arange(1, N + 1) / fs", 5, ["differs is t"]),
        ("channel_filters", '["bands"][ch]', '["bands"][ch - 1]', 14, ["zb"]),
        ("channel_filters", "order + 1, 5)", "order + 1, 6)", 8, ["fir1, in argument 3"]),
        ("channel_filters", "(8, 0.01))", "(8, 0.01)) * [[2], [1]]", 22, ["T"]),
        ("filter_bank", "b, a, Wn, wc)\n    [nh", "b, a, wc, Wn)\n    [nh", 10, ["wo = 0.15"]),
    ],
)  # fmt: skip
def test_a_mistake_is_pointed_at(run, name, right, wrong, line, values):
    port = (SCRIPTS / f"{name}.py").read_text()
    assert right in port
    status, output = run(f"{name}.m", "design.py", py=port.replace(right, wrong))
    assert status == 1, output
    first = "\n".join(output.splitlines()[1:6])
    assert re.findall(rf"{name}\.m, line (\d+)", first)[0] == str(line), output
    assert "design.py, line" in first
    assert all(value in first for value in values), output


@pytest.mark.usefixtures("shared_octave")
def test_a_port_may_be_written_differently(run):
    script = "[b, a] = butter(2, 0.3);\nh = freqz(b, a, 8); freqz(b, a)\ny = filter(b, a, 1:4);\n"
    port = """
import numpy as np, iirxform.matlab as m
from scipy import signal
def main():
    print("noise")
    b, a = m.butter(2, 0.3, "low")
    m.freqz(b, a, 100), m.zplane(b, a), m.impz(b, a, nargout=0)
    first, state = m.filter(b, a, [1, 2], nargout=2)
    y = np.append(first, m.filter(b, a, [3, 4], state))
    h = m.freqz(b, a, np.arange(8) * np.pi / 8, nargout=1)
if __name__ == "__main__":
    raise SystemExit(main())
"""
    status, output = run("design.m", "design.py", m=script, py=port)
    assert status == 0, output
    assert "noise" not in output
    assert "Octave agrees" not in output
    assert "butter: Octave agrees" in run("design.m", "design.py", "-v")[1]


@pytest.mark.usefixtures("forked_ports")
def test_the_options(run):
    files = "design.mat", "design.py"
    assert run(*files, "--ignore", "y", py="x = 1.0001; y = 3")[0] == 1
    assert run(*files, "--ignore", "y", "--tolerance", "1e-3")[0] == 0
    port = "import sys\nx = len(sys.argv) - 2 * (sys.argv[1] == '--strict')"
    assert run(*files, "--", "--strict", "--", py=port)[0] == 0
    assert run(*files, "--strict", "--", "--strict", "--")[0] == 1


@pytest.mark.usefixtures("shared_octave")
@pytest.mark.parametrize(
    ("script", "port", "options", "message"),
    [
        ("x = 1;\nnothing(x)", "x = 2", [], r"design.m, line 2: Octave has no.*What ran.*x = 2"),
        ("x = 1;", "x = 1\n1 / 0", [], "design.py, line 2: ZeroDivisionError"),
        ("function y = design(x)\ny = x;", "", [], r'--call "y = design\(x\)"'),
        ("function y = design(x)\ny = x;", "", ["--call", "design(1)"], "must define a function"),
        ("function y = design(x)\ny = x;", "", ["--call", "other(1)"], "one call of design"),
        ("function y = design(x)\ny = x;", "", ["--call", "design(nothing)"], "'nothing'"),
        ("x = 1;", "", ["--call", "design(1)"], "needs a file that defines a function"),
    ],
)
def test_what_cannot_run(run, script, port, options, message):
    status, output = run("design.m", "design.py", *options, m=script, py=port)
    assert status == 2
    assert re.search(message, output, re.DOTALL), output


@pytest.mark.parametrize(
    ("words", "status", "message"),
    [
        (["design.mat", "missing.py"], 2, "port must be a file that can be read"),
        (["missing.m", "design.py"], 2, "must be a file that can be read"),
        (["design.py", "design.mat"], 2, "the MATLAB script comes first"),
        (
            ["design.mat", "design.py", "--timeout", "1"],
            2,
            "took over 1 s; pass a larger --timeout",
        ),
        (["design.mat", "design.py", "--timeout", "0"], 2, "must be a number above 0"),
        (["--version"], 0, f"iirxform-check {iirxform.__version__}"),
        (["--help"], 0, "exit status"),
    ],
)
def test_messages(run, words, status, message):
    found, output = run(*words, py="while True: pass")
    assert (found, message in output) == (status, True), output


@pytest.mark.usefixtures("forked_ports")
def test_a_fault_in_the_check_itself_exits_with_2(run, monkeypatch):
    monkeypatch.setattr("iirxform.portcheck._check.make_report", lambda *_: {}["planted"])
    status, output = run("design.mat", "design.py", py="x = 1")
    assert status == 2
    assert "KeyError: 'planted'" in output


@pytest.mark.usefixtures("forked_ports")
def test_a_terminal_shows_which_side_is_running(run, monkeypatch):
    terminal = io.StringIO()
    monkeypatch.setattr(terminal, "isatty", lambda: True)
    monkeypatch.setattr(sys, "stderr", terminal)
    run("design.mat", "design.py", py="x = 1")
    assert terminal.getvalue().startswith("Running design.py in Python ...\r   ")
    assert terminal.getvalue().endswith(" \r")


def run_python(*words):
    environment = os.environ | {"PYTHONPATH": str(ROOT), "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
    return subprocess.run([sys.executable, *words], env=environment, capture_output=True, text=True)


@pytest.mark.usefixtures("octave", "folder")
def test_the_released_command_starts_and_ends_its_own_octave():
    done = run_python("-m", "iirxform.octave", "telephone_band.m", "telephone_band.py")
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout.startswith("telephone_band.m: partly checked.")


def test_a_failed_assertion_shows_the_whole_report(folder):
    savemat("design.mat", {"x": 1.0})
    Path("design.py").write_text("x = 1.5")
    test = "def test_port():\n    assert check_port('design.mat', 'design.py')"
    Path("test_port.py").write_text(f"from iirxform.portcheck import check_port\n{test}")
    output = run_python("-m", "pytest", "-p", "no:cacheprovider", "test_port.py").stdout
    assert "    design.py, line 1: x = 1.5\n        x = 1.5\n" in output
