import numpy as np
import pytest
from scipy import signal

import iirxform as ix

from .helpers import CIRCLE, A, B, assert_close, delay, response


def zero_phase(b, w):
    return response(b, 1, w) / delay(w * (len(b) - 1) / 2)


@pytest.mark.parametrize("taps", [1, 21, 23])
@pytest.mark.parametrize("shift", [0, 0.1])
def test_type_one_formulas(taps, shift):
    b = (
        signal.firwin(taps, 0.3)
        * np.real_if_close(delay(shift * (np.arange(taps) - taps // 2)))
        / 2
    )
    assert_close(zero_phase(ix.firlp2lp(b), CIRCLE), 1 - zero_phase(b, 1 - CIRCLE))
    assert_close(zero_phase(ix.firlp2hp(b), CIRCLE), zero_phase(b, 1 - CIRCLE))
    assert_close(zero_phase(ix.firlp2hp(b, "WIDE"), CIRCLE), 1 - zero_phase(b, CIRCLE))


@pytest.mark.parametrize("taps", [20, 22])
def test_an_even_filter_reflects_into_an_antisymmetric_one(taps):
    b = signal.firwin(taps, 0.3)
    assert_close(zero_phase(ix.firlp2hp(b), CIRCLE), 1j * zero_phase(b, 1 - CIRCLE))


def test_any_filter_reflects():
    b = np.array([[200, 100, 30, 4]], np.uint8)
    assert_close(abs(response(ix.firlp2hp(b), 1, CIRCLE)), abs(response(b, 1, 1 - CIRCLE)))


@pytest.mark.parametrize("taps", [50, 51])
def test_firlp2bp_is_the_difference_of_two_windowed_sincs(taps):
    def lowpass(cutoff):
        return signal.firwin(taps, cutoff, scale=False)

    assert_close(ix.firlp2bp(lowpass(0.1), 0.45), lowpass(0.55) - lowpass(0.35), 1e-13)
    assert_close(ix.firlp2bp(lowpass(0.1), 110, fs=2000), lowpass(0.21) - lowpass(0.01), 1e-13)


@pytest.mark.parametrize(("wc", "where"), [(0.18, "DC"), (0.82, "Nyquist")])
def test_firlp2bp_warns_of_overlap(wc, where):
    with pytest.warns(ix.BandOverlapWarning, match=where):
        ix.firlp2bp(signal.firwin(51, 0.2), wc)


def test_complement():
    bandpass = signal.firwin(51, [0.3, 0.6], pass_zero=False, scale=False)
    assert_close(ix.complement(2 * bandpass, 2)[0], signal.firwin(51, [0.3, 0.6], scale=False))
    for b, a in [(B, A), (1, [4, 1j]), ([1, 2, 1], [2, 1]), ([0.5, 0.5], 1), ([1, 2, 3], 1)]:
        total = response(b, a, CIRCLE) + response(*ix.complement(b, a), CIRCLE)
        assert_close(total, np.ones(len(CIRCLE)))
    with pytest.warns(ix.UnstableFilterWarning):
        ix.complement(1, [1, 2])


def test_symmetry_is_judged_to_rounding():
    b = signal.firwin(21, 0.3)
    rounded, single = b * (1 + 1e-15 * np.arange(21)), b.astype(np.float32)
    single[9] = np.nextafter(single[9], np.float32(1))
    for near in (rounded, single):
        assert_close(ix.firlp2lp(near), ix.firlp2lp(b), 1e-6)
    for wrong in (b * (1 + 1e-4 * np.arange(21)), 1e-20 * np.arange(21), b[2:], [1, 0, -1]):
        with pytest.raises(ValueError, match="b must be a type I"):
            ix.firlp2lp(wrong)
        with pytest.raises(ValueError, match="b must be a type I"):
            ix.firlp2hp(wrong, "wide")
        with pytest.raises(ValueError, match="b must be symmetric"):
            ix.firlp2bp(wrong, 0.5)


@pytest.mark.parametrize("design", [(53, 6), (101, 6), (53, 8), (101, 8), (21, 10), (501, 4)])
def test_least_squares_designs_count_as_symmetric(design):
    b = signal.savgol_coeffs(*design)
    expected = signal.unit_impulse(len(b), "mid") - b
    np.testing.assert_array_equal(ix.complement(b)[0], expected)
    np.testing.assert_array_equal(ix.firlp2hp(b, "wide"), expected)
    assert_close(ix.firlp2bp(b, 0.5), 2 * b * np.cos(np.pi / 2 * (np.arange(len(b)) - len(b) // 2)))


@pytest.mark.parametrize("zeros", [(0, 1), (0, 2), (3, 0), (2, 40)])
@pytest.mark.parametrize("window", ["hamming", "hann"])
def test_padding_with_zeros_only_pads_the_result(zeros, window):
    b = signal.firwin(21, 0.2, window=window)
    for call in [
        ix.firlp2lp,
        ix.firlp2hp,
        lambda b: ix.firlp2hp(b, "wide"),
        lambda b: ix.firlp2bp(b, 0.4),
        lambda b: ix.complement(b)[0],
    ]:
        np.testing.assert_array_equal(call(np.pad(b, zeros)), np.pad(call(b), zeros))


def test_the_complement_of_nearly_symmetric_taps_warns():
    b = signal.firwin(21, 0.3) * (1 + 1e-3 * np.arange(21))
    with pytest.warns(ix.PrecisionWarning, match=r"centre at b\[10\].*asymmetric by 1.8e-03"):
        assert_close(ix.complement(b)[0], signal.unit_impulse(21, "mid") - b)
