"""Tests of cutoffs against designs with known edges, and against a dense grid."""

import numpy as np
import pytest
from scipy import signal

import iirxform as ix

from .helpers import response

#: A design function, its ripple arguments, and the drop in dB at its band edges.
DESIGNS = [
    (signal.butter, (), ()),
    (signal.cheby1, (1,), (1,)),
    (signal.cheby2, (50,), (50,)),
    (signal.ellip, (0.1, 60), (0.1,)),
]


@pytest.mark.parametrize("order", [1, 2, 5, 6])
@pytest.mark.parametrize(
    ("kind", "edges"),
    [("low", 0.3), ("high", 0.6), ("bandpass", [0.2, 0.6]), ("bandstop", [0.3, 0.7])],
)
@pytest.mark.parametrize(("design", "ripples", "drop"), DESIGNS)
def test_the_cutoffs_are_the_edges_of_the_design(design, ripples, drop, kind, edges, order):
    found = ix.cutoffs(*design(order, *ripples, edges, kind), *drop)
    assert found.tolist() == pytest.approx(np.ravel(edges), abs=1e-9)


@pytest.mark.parametrize(("design", "ripples", "drop"), DESIGNS)
def test_narrow_bands_given_as_section_matrices(design, ripples, drop):
    sos = design(10, *ripples, [49, 51], "bandpass", fs=48000, output="sos")
    assert ix.cutoffs(sos[:, :3], sos[:, 3:], *drop, fs=48000) == pytest.approx([49, 51], abs=1e-6)


def test_the_default_is_half_power_exactly():
    assert ix.cutoffs([1, 1], 1) == pytest.approx([0.5], abs=1e-15)
    assert ix.cutoffs([1, 1], 1, 3) == pytest.approx([np.arccos(10**-0.15) * 2 / np.pi], abs=1e-15)


def test_ripple_counts_once_it_passes_the_level():
    b, a = signal.cheby1(5, 1, 0.3)
    assert [len(ix.cutoffs(b, a, drop)) for drop in (0.999, 1, 1.001)] == [5, 1, 1]
    b, a = signal.ellip(6, 1, 60, 0.3)
    assert [len(ix.cutoffs(b, a, drop)) for drop in (59.999, 60, 60.001)] == [1, 1, 6]
    assert ix.cutoffs(*signal.cheby1(8, 1, 0.04), 1) == pytest.approx([0.04], abs=1e-5)


@pytest.mark.parametrize("centre", [50, 1000, 23950])
def test_both_edges_of_a_two_hertz_notch(centre):
    """The edges are 2 Hz apart, and cos(centre) equals cos(mean) / cos(half width)."""
    mean = np.arccos(np.cos(np.pi * centre / 24000) * np.cos(np.pi / 24000)) * 24000 / np.pi
    found = ix.cutoffs(*signal.iirnotch(centre, centre / 2, 48000), fs=48000)
    assert found == pytest.approx([mean - 1, mean + 1], abs=1e-8)


@pytest.mark.parametrize(
    ("shift", "edges"), [(0.1, [-0.2, 0.4]), (0.9, [-0.8, 0.6]), (-0.7, [-0.4, 1]), (0, [0.3])]
)
def test_a_complex_filter_has_cutoffs_on_the_whole_circle(shift, edges):
    b, a = (s * np.exp(1j * np.pi * shift * np.arange(6)) for s in signal.butter(5, 0.3))
    assert ix.cutoffs(b, a).tolist() == pytest.approx(edges, abs=1e-12)


def test_a_comb_and_a_running_sum():
    edges = ix.cutoffs(*signal.iircomb(50, 25, fs=48000), fs=48000)
    assert edges == pytest.approx(np.add.outer(np.arange(0, 24001, 50), [-1, 1]).ravel()[1:-1])
    for n in (8, 150):
        [w] = ix.cutoffs(np.r_[1, np.zeros(n - 1), -1], [1, -1])
        assert np.sin(n * np.pi * w / 2) / np.sin(np.pi * w / 2) == pytest.approx(n / np.sqrt(2))


@pytest.mark.parametrize("seed", range(24))
def test_any_filter_against_a_dense_grid(seed):
    rng = np.random.default_rng(seed)
    poles = rng.uniform(0.3, 0.97, seed % 5) * np.exp(3j * rng.uniform(-1, 1, seed % 5))
    b = np.r_[0, rng.normal(size=200 if seed % 8 == 0 else 9)] * 10.0 ** rng.integers(-200, 200)
    a, drop = np.poly(poles if seed % 2 else np.append(poles, poles.conj())), rng.uniform(1, 20)
    w = np.linspace(-1 if np.iscomplexobj(a) else 0, 1, 100001)
    size = abs(response(b, a, w))
    expected = w[np.flatnonzero(np.diff(size > size.max() * 10 ** (-drop / 20)))]
    assert ix.cutoffs(b, a, drop).tolist() == pytest.approx(expected, abs=3e-5)


def test_the_result_is_empty_without_a_crossing():
    for b, a in [(2, 1), ([0.5, 1], [1, 0.5]), ([1, 0.1], 1)]:
        assert ix.cutoffs(b, a).shape == (0,)


def test_an_analog_filter_gets_a_warning():
    with pytest.warns(ix.UnstableFilterWarning, match="analog"):
        ix.cutoffs(*signal.butter(4, 10, analog=True))


@pytest.mark.parametrize(
    ("args", "message"),
    [
        (([1, 1], 1, -3), "drop must be above 0; got -3"),
        (([1, 1], 1, [3, 6]), "drop must be a single number"),
        (([1, 1], 1, np.nan), "drop must be finite"),
        (([0, 0], 1), "b must not be all zeros"),
        ((1, [1, -1]), "a must have no pole on the unit circle"),
        ((np.ones(10000), 1), "the order of b must be at most 8192"),
    ],
)
def test_bad_input(args, message):
    with pytest.raises(ValueError, match=message):
        ix.cutoffs(*args)
