"""A filter with a pole outside the unit circle always warns, and an integrator does not."""

import warnings

import mpmath
import numpy as np
import pytest
from scipy import signal

import iirxform as ix
from iirxform import matlab as ml

X = np.random.default_rng(0).normal(size=100)
FAMILIES = [(signal.butter,), (signal.cheby1, 1), (signal.cheby2, 40), (signal.ellip, 1, 40)]
HUM = signal.ellip(6, 1, 40, [49, 51], "stop", fs=48000)


def comb(length):
    return np.r_[1, np.zeros(length - 1), -1]


def has_pole_beyond(a, radius):
    """Run the Schur-Cohn test on exactly these coefficients, with 150 digits."""
    with mpmath.workdps(150):
        terms = [mpmath.mpf(term) / mpmath.mpf(radius) ** k for k, term in enumerate(a.tolist())]
        while len(terms) > 1:
            reflection = terms[-1] / terms[0]
            if abs(reflection) >= 1:
                return True
            terms = [p - reflection * q for p, q in zip(terms, terms[:0:-1], strict=False)]
    return False


def audio_design(rng):
    """Return a hum or DC filter whose band is too narrow for most orders of (b, a)."""
    design, *ripples = FAMILIES[rng.integers(4)]
    band = rng.choice(["low", "high", "bandpass", "stop"])
    edges = 10 ** rng.uniform(-2, 2)
    if band in ("bandpass", "stop"):
        edges = rng.choice([50, 60, 1000]) + 10 ** rng.uniform(-1.5, 1) * np.array([-1, 1])
    rate = rng.choice([8000, 44100, 48000, 96000, 192000])
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", signal.BadCoefficients)
        return design(
            rng.integers(2, 13 if np.size(edges) == 1 else 8), *ripples, edges, band, fs=rate
        )


def warnings_of(function, *args):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        function(*args)
    return caught


@pytest.mark.parametrize("seed", range(20))
def test_the_warning_agrees_with_mpmath(seed):
    rng = np.random.default_rng(seed)
    for b, a in (audio_design(rng) for _ in range(25)):
        categories = [warning.category for warning in warnings_of(ml.filter, b, a, X)]
        if has_pole_beyond(a, 1 + 1e-9):
            assert categories == [ix.UnstableFilterWarning], a.tolist()
            [warning] = warnings_of(ix.iirlp2lp, b, a, 0.1, 0.2)
            assert "outside" in str(warning.message), a.tolist()
        elif not has_pole_beyond(a, 1):
            assert ix.UnstableFilterWarning not in categories, a.tolist()


@pytest.mark.parametrize(
    "call",
    [
        lambda b, a: ml.filter(b, a, X),
        lambda b, a: ml.ctffilt(b, a, X),
        lambda b, a: ml.filtfilt(b, a, X),
        lambda b, a: ix.iirlp2hp(b, a, 0.1, 0.2),
        lambda b, a: ix.zpklp2hp([], np.roots(a), 1, 0.1, 0.2),
    ],
)
def test_a_ring_of_scattered_poles_is_not_an_integrator(call):
    with pytest.warns(
        ix.UnstableFilterWarning, match=r"outside the unit circle, at radius 1\.[01]"
    ):
        call(*HUM)


@pytest.mark.parametrize("length", [10, 100, 1000])
@pytest.mark.parametrize("pole", [1.1, -1.00001, 1.001j])
@pytest.mark.parametrize("repeats", [1, 2])
def test_poles_on_the_circle_do_not_hide_one_outside(length, pole, repeats):
    marginal = comb(length + 1) if repeats == 1 else np.convolve(comb(length + 1), [1, -1])
    a = np.convolve([1, -pole], marginal)
    with pytest.warns(ix.UnstableFilterWarning, match="outside"):
        ml.filter(1, a, X)
    with pytest.warns(ix.UnstableFilterWarning, match="outside"):
        ix.iirshiftc(1, a, 0, 0.2)
    assert not warnings_of(ml.filter, 1, np.convolve([1, -0.5], marginal), X)


@pytest.mark.parametrize(
    ("length", "category"), [(100, ix.UnstableFilterWarning), (1000, ix.PrecisionWarning)]
)
def test_a_long_denominator_with_scattered_poles_warns(length, category):
    with pytest.warns(category):
        ml.filter(1, np.convolve(HUM[1], np.r_[1, np.zeros(length), -0.5]), X)


@pytest.mark.parametrize(
    "a",
    [
        *(np.poly([1] * count) for count in (1, 4, 8, 12)),
        np.poly([1, 1, 0.9]),
        np.poly([1, 1, 1, 1, 0.5]),
        np.convolve(np.poly([1] * 4), comb(100)),
        np.convolve(*[[1, -2 * np.cos(0.3), 1]] * 2),
    ],
)
def test_integrators_and_oscillators_stay_silent(a):
    assert not warnings_of(ml.filter, 1, a, X)


def test_a_multiple_integrator_that_rounding_has_split_widely_warns():
    a = np.poly([1] * 6 + [0.7])
    assert has_pole_beyond(a, 1.001)
    with pytest.warns(ix.UnstableFilterWarning):
        ml.filter(1, a, X)


def test_a_narrow_design_with_a_pole_that_was_rounded_to_one_warns():
    a = np.poly([1, 1 - 2.0**-17, 1 - 2.0**-16])  # The coefficients are exact.
    with pytest.warns(ix.PrecisionWarning, match="cannot run"):
        ml.filter(1, a, X)


@pytest.mark.parametrize("dtype", [">f8", "<f8", ">c16", "<c16"])
def test_the_byte_order_does_not_matter(dtype):
    b, a = (terms.astype(dtype) for terms in signal.butter(4, 0.1))
    assert not warnings_of(ml.filter, b, a, X.astype(dtype))
    native = b.astype(dtype[1:]), a.astype(dtype[1:])
    np.testing.assert_array_equal(ix.iirlp2hp(b, a, 0.1, 0.2), ix.iirlp2hp(*native, 0.1, 0.2))
    with pytest.warns(ix.UnstableFilterWarning, match="radius 1.1,"):
        ml.filter(1, np.array([1, -1.1], dtype), X)
