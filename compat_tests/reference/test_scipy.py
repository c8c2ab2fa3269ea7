"""A transformed lowpass filter must equal the filter that SciPy designs for the new edges."""

import numpy as np
import pytest
from scipy import signal

import iirxform as ix

DESIGNS = [(signal.butter,), (signal.cheby1, 0.5), (signal.cheby2, 40), (signal.ellip, 0.1, 50)]
KINDS = [("lp2lp", 0.62, "low"), ("lp2hp", 0.27, "high")]
KINDS += [("lp2bp", [0.2, 0.45], "bandpass"), ("lp2bs", [0.35, 0.8], "bandstop")]


@pytest.mark.parametrize("design", DESIGNS)
@pytest.mark.parametrize("order", [1, 4, 5])
@pytest.mark.parametrize(("name", "wt", "btype"), KINDS)
class TestDirectDesigns:
    def test_digital(self, design, order, name, wt, btype):
        def make(*args, **options):
            return design[0](order, *design[1:], *args, **options)

        expected = make(wt, btype)
        result = getattr(ix, "iir" + name)(*make(0.37), 0.37, wt)
        np.testing.assert_allclose(result, expected, rtol=0, atol=1e-11)
        result = signal.zpk2tf(*getattr(ix, "zpk" + name)(*make(0.37, output="zpk"), 0.37, wt))
        np.testing.assert_allclose(result, expected, rtol=0, atol=1e-11)
        sos = getattr(ix, "sos" + name)(make(0.37, output="sos"), 0.37, wt)
        assert sos.shape == make(wt, btype, output="sos").shape
        x = np.random.default_rng(0).normal(size=300)
        np.testing.assert_allclose(signal.sosfilt(sos, x), signal.lfilter(*expected, x), atol=1e-10)

    @pytest.mark.parametrize("unit", [0.01, 1, 1e3, 1e9])
    def test_analog(self, design, order, name, wt, btype, unit):
        wt = np.multiply(wt, unit)
        prototype = design[0](order, *design[1:], 7, analog=True)
        num, den = getattr(ix, "analog" + name)(*prototype, 7, wt)
        w = unit * np.geomspace(0.01, 10, 200)
        zpk = design[0](order, *design[1:], wt, btype, analog=True, output="zpk")
        expected = signal.freqs_zpk(*zpk, w)[1]
        np.testing.assert_allclose(signal.freqs(num, den, w)[1], expected, rtol=0, atol=1e-10)


@pytest.mark.parametrize("seed", range(40))
@pytest.mark.parametrize("analog", [False, True])
def test_prototype_edges_never_needs_a_higher_order_than_buttord(seed, analog):
    edges = np.sort(np.random.default_rng(seed).uniform(0.02, 0.98, 4))
    inner, outer = edges[1:3], edges[[0, 3]]
    for wp, ws in [(inner, outer), (outer, inner), inner, inner[::-1]]:
        ratio = ix.prototype_edges(wp, ws, analog=analog).ratio
        order = np.log((10**4 - 1) / (10**0.1 - 1)) / (2 * np.log(ratio))
        assert np.ceil(order) <= signal.buttord(wp, ws, 1, 40, analog=analog)[0]


def test_analog_and_digital_transformations_give_one_filter_that_meets_the_specification():
    fs, wp, ws = 8000, [1000, 1500], [700, 2200]
    edges = ix.prototype_edges(wp, ws, fs=fs)
    order, _ = signal.ellipord(1, edges.ratio, 0.5, 50, analog=True)
    b, a = signal.ellip(order, 0.5, 50, 1, analog=True)
    analog_first = signal.bilinear(*ix.analoglp2bp(b, a, 1, np.tan(np.pi * edges.wp / fs)), 0.5)
    digital_first = ix.iirlp2bp(*signal.bilinear(b, a, 0.5), fs / 4, edges.wp, fs=fs)
    np.testing.assert_allclose(analog_first, digital_first, rtol=0, atol=1e-11)
    f = np.arange(fs / 2)
    loss = -20 * np.log10(abs(signal.freqz(*digital_first, f, fs=fs)[1]) + 1e-300)
    assert loss[(f >= wp[0]) & (f <= wp[1])].max() < 0.5 + 1e-8
    assert loss[(f <= ws[0]) | (f >= ws[1])].min() > 50 - 1e-8


def test_the_loudness_shelf_moves_to_the_coefficients_that_meters_use():
    """Move the shelving filter of ITU-R BS.1770 from 48 kHz to its usual form at 44.1 kHz."""
    b = [1.53512485958697, -2.69169618940638, 1.19839281085285]
    a, f = [1, -1.69065929318241, 0.73248077421585], 1681.974450955533
    expected = [
        [1.53084123005035, -2.65097999515473, 1.16907907992159],
        [1, -1.66365511325602, 0.71259542807323],
    ]
    np.testing.assert_allclose(
        ix.iirlp2lp(b, a, f / 24000, f / 22050), expected, rtol=0, atol=2e-14
    )
