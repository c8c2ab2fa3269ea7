"""iirxform.matlab on filters whose a[0] is not 1, or whose gain is complex or negative."""

import numpy as np
import pytest
from scipy import signal

import iirxform as ix
from iirxform import matlab as ml

from .helpers import CIRCLE, A, B, assert_close, delay, response, sos_ratio, zpk_ratio

ZEROS, POLES = [-1, 0.3], [-0.4 + 0.5j, -0.4 - 0.5j, -0.2]


@pytest.mark.parametrize("scale", [4, -0.5, 1 + 2j])
@pytest.mark.parametrize("a", [A, np.ones(1)], ids=["IIR", "FIR"])
@pytest.mark.parametrize(
    "call",
    [
        lambda b, a: ml.freqz(b, a, 16, nargout=1),
        lambda b, a: ml.grpdelay(b, a, [0.1, 0.2], nargout=1),
        lambda b, a: ml.impz(b, a, 16, nargout=1),
        lambda b, a: ml.filter(b, a, np.arange(20), [1, 2, 3]),
        lambda b, a: ml.filtfilt(b, a, 1 + np.arange(20)),
        lambda b, a: zpk_ratio(*ml.tf2zpk(b, a), delay(CIRCLE)),
        lambda b, a: sos_ratio(ml.tf2sos(b, a, nargout=1), delay(CIRCLE)),
    ],
)
def test_scaling_both_b_and_a_does_not_change_a_digital_filter(call, a, scale):
    assert_close(call(scale * B, scale * a), call(B, a))


@pytest.mark.parametrize("scale", [4, -0.5])
@pytest.mark.parametrize(
    ("call", "args"),
    [
        (ml.impinvar, [3]),
        (ml.bilinear, [3]),
        (ml.freqs, [[1, 2]]),
        (ml.lp2lp, [3]),
        (ml.lp2hp, [3]),
        (ml.lp2bp, [3, 1]),
        (ml.lp2bs, [3, 1]),
    ],
)
def test_scaling_both_b_and_a_does_not_change_an_analog_filter(call, args, scale):
    b, a = signal.ellip(3, 1, 40, 1, analog=True)
    for found, expected in zip(call(scale * b, scale * a, *args), call(b, a, *args), strict=True):
        assert_close(found, expected)


@pytest.mark.parametrize(("poles", "k"), [(POLES, 2 - 1j), (POLES[1:], 2), (POLES, -2)])
def test_conversions_keep_a_complex_or_negative_gain(poles, k):
    expected = zpk_ratio(ZEROS, poles, k, delay(CIRCLE))
    assert_close(response(*ml.zp2tf(ZEROS, poles, k), CIRCLE), expected)
    sos, g = ml.zp2sos(ZEROS, poles, k)
    assert_close(g * sos_ratio(sos, delay(CIRCLE)), expected)
    np.testing.assert_array_equal(ml.zp2sos(ZEROS, poles, k, "down").sos, sos[::-1])

    s = 2j * np.tan(np.pi * CIRCLE / 2)
    analog = k * np.polyval(np.poly(ZEROS), s) / np.polyval(np.poly(poles), s)
    digital = ml.bilinear(ZEROS, poles, k, 1, nargout=3)
    assert_close(zpk_ratio(*digital, delay(CIRCLE)), analog)


def test_bilinear_warns_if_rounding_moves_a_pole_onto_the_circle():
    with pytest.warns(ix.PrecisionWarning, match="Lower the sample rate"):
        ml.bilinear([], [-1], 1, 1e17, nargout=3)


def test_tf2sos_multiplies_the_gains_of_a_cascade():
    b, a = [[2, 1, 1], [3, 1, 0]], [[1, 0.5, 0], [4, 0, 1]]
    sos, g = ml.tf2sos(b, a)
    expected = response(b[0], a[0], CIRCLE) * response(b[1], a[1], CIRCLE)
    assert_close(g * sos_ratio(sos, delay(CIRCLE)), expected)


def test_fir1_has_a_positive_dc_gain_even_with_a_negative_window():
    assert_close(ml.fir1(10, 0.3, -np.hamming(11)), signal.firwin(11, 0.3))
