"""python -m iirxform.octave, on whole scripts with right ports and with planted mistakes."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]


@pytest.fixture
def check(octave, tmp_path):
    folder = shutil.copytree(ROOT / "compat_tests/scripts", tmp_path / "scripts")

    def check(name, *options, script=None, port=None):
        for suffix, text in ((".m", script), (".py", port)):
            if text is not None:
                (folder / f"{name}{suffix}").write_text(text)
        before = sorted(folder.rglob("*"))
        files = (f"scripts/{name}{suffix}" for suffix in (".m", ".py"))
        done = subprocess.run(
            [sys.executable, "-m", "iirxform.octave", *files, *options],
            cwd=tmp_path,
            env=os.environ | {"PYTHONPATH": str(ROOT)},
            capture_output=True,
            text=True,
        )
        assert sorted(folder.rglob("*")) == before
        return done.returncode, done.stderr + done.stdout

    return check


@pytest.mark.parametrize("name", ["ecg_lab", "channel_filters", "filter_bank", "hum_removal"])
def test_right_ports_pass(check, name):
    status, output = check(name)
    assert status == 0, output
    assert re.match(
        rf"{name}.m: ok, against Octave [\d.]+, which confirmed \d+ of \d+ calls\n", output
    )


@pytest.mark.parametrize(
    ("name", "right", "wrong", "line", "values"),
    [
        ("ecg_lab", "ellip(3, 0.5, 40", "ellip(3, 0.5, 50", 15, ["Rs = 40", "Rs = 50"]),
        ("ecg_lab", "(fs / 2), 1, 30)", "(fs / 2), 1, 30.0001)", 9, ["Rs = 30.0001"]),
        ("ecg_lab", "iirlp2bs", "iirlp2bp", 16, ["the port calls iirlp2bp"]),
        ("ecg_lab", "[45, 55]) / (fs / 2)", "[45, 55]) / fs", 16, ["wt = [0.09, 0.11]"]),
        ("ecg_lab", "[b, a] = ellip", "[a, b] = ellip", 16, ["iirlp2bs, in b"]),
        ("ecg_lab", "filtfilt(b, a, x)", "filter(b, a, x)", 11, ["the port calls filter"]),
        ("ecg_lab", "np.arange(N) / fs", "np.arange(1, N + 1) / fs", 5, ["differs is t"]),
        ("channel_filters", '["bands"][ch]', '["bands"][ch - 1]', 14, ["zb"]),
        ("channel_filters", "order + 1, 5)", "order + 1, 6)", 8, ["fir1, in argument 3"]),
        ("channel_filters", "(8, 0.01))", "(8, 0.01)) * [[2], [1]]", 22, ["T"]),
        ("filter_bank", "b, a, Wn, wc)\n    [nh", "b, a, wc, Wn)\n    [nh", 10, ["wo = 0.15"]),
    ],
)  # fmt: skip
def test_a_mistake_is_pointed_at(check, name, right, wrong, line, values):
    port = (ROOT / f"compat_tests/scripts/{name}.py").read_text()
    assert right in port
    status, output = check(name, port=port.replace(right, wrong))
    assert status == 1, output
    first = "\n".join(output.splitlines()[1:6])
    assert re.findall(rf"{name}\.m, line (\d+)", first)[0] == str(line), output
    assert f"{name}.py, line" in first
    assert all(value in first for value in values), output


SCRIPT = "[b, a] = butter(2, 0.3);\nh = freqz(b, a, 8); freqz(b, a)\ny = filter(b, a, 1:4);\n"


def test_a_port_may_be_written_otherwise(check):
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
    status, output = check("design", script=SCRIPT, port=port)
    assert status == 0, output
    assert "noise" not in output


def test_the_tolerance_and_names_to_ignore(check):
    texts = {"script": "x = 1; y = 2;", "port": "x = 1.0001; y = 3"}
    assert check("design", "--ignore", "y", **texts)[0] == 1
    assert check("design", "--ignore", "y", "--tolerance", "1e-3")[0] == 0


@pytest.mark.parametrize(
    ("script", "port", "message"),
    [
        ("x = 1;\nnothing(x)", "x = 2", r"design.m, line 2: Octave has no.*What ran.*x = 2"),
        ("x = 1;", "x = 1\n1 / 0", "design.py, line 2: ZeroDivisionError"),
        ("x = 1;", "x = (", "SyntaxError"),
        ("x = 1;", "input()", "EOFError"),
        ("x = 1;", "while True: pass", "design.py took over 3 s; pass a larger --timeout"),
        ("while true, end", "", "design.m took over 3 s; pass a larger --timeout"),
        ("x = 1;", None, "port must be a file"),
        (None, "x = 1", "must be a file that can be read"),
    ],
)
def test_what_cannot_run(check, script, port, message):
    status, output = check("design", "--timeout", "3", script=script, port=port)
    assert status == 2
    assert re.search(message, output, re.DOTALL), output


@pytest.mark.parametrize(
    ("line", "hints"),
    [
        ("[z, p, k] = m.butter(4, 0.3)", ["nargout=3"]),
        ("b, a = fir1(8, 0.3)", ["nargout=2"]),
        ("[b] = fir1(8, 0.3)", []),
        ("b, a = conv([1, 1], [1, 1])", []),
        ("b, a = range(3)", []),
    ],
)
def test_a_forgotten_nargout_is_named(check, line, hints):
    port = f"import iirxform.matlab as m\nfrom iirxform.matlab import *\n{line}"
    status, output = check("design", script="x = 1;", port=port)
    assert status == 2
    assert "design.py, line 3" in output
    assert re.findall(r"pass (nargout=\d)", output) == hints


def test_help(check):
    status, output = check("design", "--help")
    assert status == 0
    assert all(word in output for word in ("--tolerance", "--timeout", "exit status"))


@pytest.mark.parametrize(("ending", "status"), [("", 0), ("1 / 0", 2), ("while True: pass", 2)])
def test_what_a_port_changes_is_put_back(check, tmp_path, ending, status):
    port = f"""
import os, numpy as np
np.savetxt("hum_removal.txt", [5])
x = np.loadtxt("hum_removal.txt")
os.remove("ecg_lab.m")
log = open("ecg_lab.py", "a"); log.write("never flushed")
{ending}"""
    files = sorted((tmp_path / "scripts").glob("*.*"))
    before = [file.read_bytes() for file in files]
    found, output = check("design", "--timeout", "3", script="x = 5;", port=port)
    assert found == status, output
    assert [file.read_bytes() for file in files] == before
    assert status or "changed hum_removal.txt, which was there before" in output


def test_a_loop_that_stops_short_is_noted(check):
    script = "for w = [0.1 0.2 0.3]\n  b = fir1(4, w);\nend\nb = fir1(4, 0.5);"
    port = "from iirxform.matlab import *\nfor v in (0.1, 0.2, 0.5): b = fir1(4, v)"
    assert (
        "line 2: the port leaves out a call of fir1" in check("design", script=script, port=port)[1]
    )
