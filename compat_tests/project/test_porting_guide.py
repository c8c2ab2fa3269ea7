"""The translations in docs/porting.md are right, and the traps that it names are real.

A trap is another project's behaviour. If it may be a fault that gets fixed, only its remedy
is tested.
"""

from pathlib import Path

import matplotlib
import numpy as np
import pytest
from matplotlib import pyplot
from scipy import signal

import iirxform as ix
from iirxform.portcheck import compare_script

from .manual import code_blocks, read, section, translations

matplotlib.use("agg")

PAGE = read("porting.md")


@pytest.mark.parametrize("heading", ["Syntax that changes", "Traps in SciPy and Python"])
def test_each_translation_agrees_with_its_matlab_line(heading, octave, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (_, script), (_, port), *_ = code_blocks(PAGE)
    names = {"signal": signal, "iirxform": ix}
    exec(port, names)
    for matlab, python in translations(section(PAGE, heading)):
        exec(python, names)
        pyplot.close("all")
        script += matlab + ";\n"
        Path("design.m").write_text(script)
        report = compare_script("design.m", names, session=octave)
        assert report, f"{python}\n{report}"
        assert set(report.script_only) <= {"sos", "g"}


def test_scipy_reads_matlabs_arguments_differently():
    b, a = signal.butter(4, 0.3, "high")
    analog = signal.butter(4, 0.3, "high", analog=True)
    np.testing.assert_array_equal(signal.butter(4, 0.3, "high", "z"), analog)
    with pytest.raises(ValueError, match="Wn"):
        signal.butter(2, [0.2, 0.4])
    assert len(signal.firwin(20, 0.3)) == 20
    assert signal.freqz(b, a, 512, 8000)[0][-1] > 6
    assert not signal.freqz(b, a, [])[0].size


def test_scipy_has_other_defaults():
    assert signal.lfilter([1, 1], 1, np.eye(2)).tolist() == [[1, 1], [0, 1]]
    assert signal.convolve([1, 2, 3], [1, 1], "same").tolist() == [1, 3, 5]
    b, a = signal.butter(4, 0.3, "high")
    x = np.arange(50.0) ** 2
    np.testing.assert_array_equal(signal.filtfilt(b, a, x), signal.filtfilt(b, a, x, padlen=15))
    assert not np.allclose(signal.filtfilt(b, a, x), signal.filtfilt(b, a, x, padlen=12))


def test_python_rounds_halves_to_even():
    assert round(2.5) == np.round(2.5) == 2


@pytest.mark.parametrize("name", ["buttord", "cheb2ord"])
def test_scipy_gives_the_same_order_and_another_cutoff(name):
    scipy_order, scipy_cutoff = getattr(signal, name)(0.3, 0.5, 1, 40)
    order, cutoff = getattr(ix.matlab, name)(0.3, 0.5, 1, 40)
    assert scipy_order == order
    assert abs(scipy_cutoff - cutoff) > 1e-3


def test_scipys_lp2lp_ruins_a_digital_filter():
    _, gain_at_dc = signal.freqz(*signal.lp2lp(*signal.butter(4, 0.3), 0.6), [0.0])
    assert abs(gain_at_dc) < 0.5


def test_the_remedy_for_a_complex_gain():
    num, den = ix.iirlp2bpc(*signal.butter(4, 0.3), 0.3, [0.2, 0.5])
    z, p, k = ix.zpklp2bpc(*signal.butter(4, 0.3, output="zpk"), 0.3, [0.2, 0.5])
    response = k * signal.freqz_zpk(z, p, 1)[1]
    np.testing.assert_allclose(response, signal.freqz(num, den)[1], atol=1e-9)


def test_the_remedy_for_filtfilt_with_a_complex_filter():
    num, den = ix.iirlp2bpc(*signal.butter(4, 0.3), 0.3, [0.2, 0.5])
    tone = np.exp(0.35j * np.pi * np.arange(600))
    forward = signal.lfilter(num, den, tone)
    both_ways = signal.lfilter(num.conj(), den.conj(), forward[::-1])[::-1]
    assert both_ways[300] == pytest.approx(tone[300], abs=1e-6)
