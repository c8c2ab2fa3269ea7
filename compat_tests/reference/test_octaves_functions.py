"""The manual's table of Octave's differences is complete, and Octave agrees where it says so."""

import re

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import fft, signal
from scipy.signal import windows

from iirxform.portcheck._script.substitutes import CORRECTED, SUBSTITUTES, UNRELIABLE

from ..project.manual import read, section

X, Y = np.random.default_rng(1).normal(1, 1, (2, 300))
T = np.arange(300) / 100
_SAME_NAME = "bartlett blackman blackmanharris hamming hann triang".split()  # noqa: SIM905
#: For each function, its arguments and SciPy's answer.
CALLS = {
    **{name: ([17], getattr(windows, name)(17)) for name in _SAME_NAME},
    "barthannwin": ([16], windows.barthann(16)),
    "bohmanwin": ([16], windows.bohman(16)),
    "chebwin": ([16, 60], windows.chebwin(16, 60)),
    "gausswin": ([16], windows.gaussian(16, 15 / 5)),
    "kaiser": ([16], windows.kaiser(16, 0.5)),
    "parzenwin": ([16], windows.parzen(16)),
    "tukeywin": ([16], windows.tukey(16)),
    "dct": ([X], fft.dct(X, norm="ortho")),
    "fftfilt": ([Y[:20], X], signal.lfilter(Y[:20], 1, X)),
    "hilbert": ([X, 512], signal.hilbert(X, 512)),
    "medfilt1": ([X, 7], signal.medfilt(X, 7)),
    "sawtooth": ([7 * T, 0.5], signal.sawtooth(7 * T, 0.5)),
    "sgolayfilt": ([X, 3, 11], signal.savgol_filter(X, 11, 3)),
    "square": ([7 * T, 30], signal.square(7 * T, 0.3)),
    "upfirdn": ([X, Y[:20], 3, 2], signal.upfirdn(Y[:20], X, 3, 2)),
    "xcorr": ([X + 2j, Y + 1j], signal.correlate(X + 2j, Y + 1j)),
    "chirp": ([T, 1, 3, 20], signal.chirp(T, 1, 3, 20)),
    "fir2": (
        [30, [0, 0.3, 0.5, 1], [1, 1, 0, 0]],
        signal.firwin2(31, [0, 0.3, 0.5, 1], [1, 1, 0, 0], nfreqs=513),
    ),
    "periodogram": ([X], signal.periodogram(X, 2 * np.pi, nfft=512, detrend=False)[1]),
}


def listed(outcome):
    rows = section(read("scripts-in-octave.md"), "Where Octave is not MATLAB").splitlines()
    cells = (row.split("|")[1] for row in rows if row.endswith(f"| {outcome} |"))
    return {name for cell in cells for name in re.findall(r"`(\w+)`", cell)}


@pytest.mark.parametrize("name", CALLS)
def test_octave_agrees_with_scipy(octave, name):
    args, expected = CALLS[name]
    assert_allclose(octave.call(name, *args), expected, rtol=0, atol=1e-10 * np.abs(expected).max())


def test_the_table_has_every_function():
    assert listed("gives MATLAB's answer") == {*SUBSTITUTES, *CORRECTED, "tf"}
    assert listed("cannot judge") - SUBSTITUTES.keys() == {*UNRELIABLE, "freqs"}
    assert listed("uses Octave's answer") == {*CALLS, "c2d"}  # The porting guide's tests have c2d.
