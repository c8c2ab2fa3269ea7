"""Every example in the docstrings, the README and the manual runs, and prints what it shows."""

import doctest
import os
import re
import runpy
import subprocess
import sys
from pathlib import Path

import matplotlib
import numpy as np
import pytest
from matplotlib import pyplot
from scipy import signal

import iirxform as ix
import iirxform.octave

matplotlib.use("agg")

ROOT = Path(__file__).parents[1]
NAMES = {"np": np, "signal": signal} | {name: getattr(ix, name) for name in ix.__all__}
MATLAB = {name: getattr(ix.matlab, name) for name in ix.matlab.__all__}
COMPANIONS = {name: f.__doc__ for name, f in MATLAB.items() if f is not NAMES.get(name)}
DOCSTRINGS = {name: getattr(ix, name).__doc__ for name in ix.__all__}
CHECKS = "crosscheck", "compare_script"
DOCSTRINGS |= {name: getattr(ix.octave, name).__doc__ for name in CHECKS}
PAGES = {
    path.name: path.read_text() for path in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
}


@pytest.fixture(autouse=True)
def scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    yield
    pyplot.close("all")


def needs_octave(text):
    return any(f"{name}(" in text for name in CHECKS) or "$ python -m iirxform.octave" in text


def having(texts, sign):
    return [
        pytest.param(text, id=name, marks=[pytest.mark.octave] * needs_octave(text))
        for name, text in texts.items()
        if sign in text
    ]


def blocks(text, language):
    return re.findall(rf"^```({language})\n(.*?)^```", text, re.M | re.S)


def run_session(text, names, request):
    if needs_octave(text):
        request.getfixturevalue("octave")
    test = doctest.DocTestParser().get_doctest(text, names, "example", None, 0)
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS, verbose=False)
    assert runner.run(test, clear_globs=False).failed == 0
    names.update(test.globs)


def run_command(text, request):
    request.getfixturevalue("octave")
    command, _, shown = text.removeprefix("$ python ").partition("\n")
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    done = subprocess.run(
        [sys.executable, *command.split()], env=environment, capture_output=True, text=True
    )
    assert doctest.OutputChecker().check_output(shown, done.stdout, doctest.ELLIPSIS), done
    assert done.returncode == ("NOT ok" in shown)


@pytest.mark.parametrize("text", having(DOCSTRINGS, ">>>"))
def test_docstrings(text, request):
    run_session(text, dict(NAMES), request)


@pytest.mark.parametrize("text", having(COMPANIONS, ">>>"))
def test_docstrings_for_whole_scripts(text, request):
    run_session(text, dict(MATLAB), request)


@pytest.mark.parametrize("text", having(PAGES, "```py"))
def test_pages(text, request):
    names = {}
    for language, code in blocks(text, "python|pycon|matlab|console"):
        if language == "matlab":
            Path("design.m").write_text(code)
        elif language == "python":
            Path("design.py").write_text(code)
            exec(code, names)
        elif language == "console":
            run_command(code, request)
        else:
            run_session(code, names, request)


def test_the_demo(capsys, tmp_path):
    runpy.run_path(str(ROOT / "docs/examples/demo.py"))["main"](tmp_path)
    assert "0.5 landed on 0.5 (-3.04 dB), 0.75 (-3.04 dB)" in capsys.readouterr().out
    assert pyplot.imread(tmp_path / "gallery.png").std() > 0


def test_the_porting_guide_against_octave(octave):
    page, names, script = PAGES["porting.md"], {"signal": signal, "iirxform": ix}, ""
    lines = re.findall(r"^\| `(.*?)` \| `(.*?)` \|", page, re.M)
    assert len(lines) == page.count("\n| `")
    for matlab, python in [(blocks(page, "matlab")[0][1], blocks(page, "python")[0][1]), *lines]:
        exec(python, names)
        script += matlab + "\n"
        Path("design.m").write_text(script)
        report = ix.octave.compare_script("design.m", names, session=octave)
        assert report, f"{python}\n{report}"
        assert set(report.script_only) <= {"sos", "g"}


def test_the_traps_that_the_porting_guide_names_are_real():
    b, a = signal.butter(4, 0.3, "high")
    analog = signal.butter(4, 0.3, "high", analog=True)
    np.testing.assert_array_equal(signal.butter(4, 0.3, "high", "z"), analog)
    with pytest.raises(ValueError, match="Wn"):
        signal.butter(2, [0.2, 0.4])
    assert signal.freqz(b, a, 512, 8000)[0][-1] > 6
    assert not signal.freqz(b, a, [])[0].size
    assert signal.convolve([1, 2, 3], [1, 1], "same").tolist() == [1, 3, 5]
    for name in ("buttord", "cheb2ord"):
        theirs, ours = (getattr(m, name)(0.3, 0.5, 1, 40) for m in (signal, ix.matlab))
        assert theirs[0] == ours[0]
        assert abs(theirs[1] - ours[1]) > 1e-3
    assert abs(signal.freqz(*signal.lp2lp(*signal.butter(4, 0.3), 0.6), [0.0])[1]) < 0.5
    assert signal.dlti([1], [1, -0.5]).impulse(n=2)[1][0].ravel().tolist() == [0, 1]
    x = np.arange(50.0) ** 2
    np.testing.assert_array_equal(signal.filtfilt(b, a, x), signal.filtfilt(b, a, x, padlen=15))
    assert not np.allclose(signal.filtfilt(b, a, x), signal.filtfilt(b, a, x, padlen=12))


def test_scipys_traps_with_roots_and_complex_filters_are_real():
    b, a = signal.butter(4, 0.3)
    num, den = ix.iirlp2bpc(b, a, 0.3, [0.2, 0.5])
    z, p, k = ix.zpklp2bpc(*signal.butter(4, 0.3, output="zpk"), 0.3, [0.2, 0.5])
    np.testing.assert_allclose(
        k * signal.freqz_zpk(z, p, 1)[1], signal.freqz(num, den)[1], atol=1e-9
    )
    assert signal.zpk2tf([], [0.5], 1)[0][0] == signal.zpk2sos([], [0.5], 1)[0, 0] == 1  # Not 0.
    tone = np.exp(0.35j * np.pi * np.arange(600))
    assert abs(signal.filtfilt(num, den, tone)[300]) < 0.01
    both_ways = signal.lfilter(num.conj(), den.conj(), signal.lfilter(num, den, tone)[::-1])[::-1]
    assert both_ways[300] == pytest.approx(tone[300], abs=1e-6)
