"""Second-order sections vary smoothly with the edges, so a running filter can be retuned."""

import numpy as np
import pytest
from scipy import signal
from scipy.optimize import linear_sum_assignment

import iirxform as ix

from .helpers import assert_close, delay, function, sos_ratio

PROTOTYPES = {
    "butter 4": signal.butter(4, 0.3, output="sos"),
    "butter 5": signal.butter(5, 0.3, output="sos"),
    "cheby1 3": signal.cheby1(3, 1, 0.3, output="sos"),
    "cheby2 5": signal.cheby2(5, 50, 0.4, output="sos"),
    "ellip 4": signal.ellip(4, 0.5, 50, 0.3, output="sos"),
    "ellip 6": signal.ellip(6, 0.5, 60, 0.3, output="sos"),
    "factored": ix.tf2sos(*signal.butter(5, 0.3)),
    "with a delay": np.array([[0, 1, -1.8, 1, -0.9, 0.4], [0.1, 0.02, 0, 1, -0.5, 0]]),
}

#: The transformation, its first and last wt, any flag, and a frequency that is always in a
#: passband.
SWEEPS = [
    ("lp2lp", 0.3, 0.1, (), 0.02),
    ("lp2lp", 0.1, 0.7, (), 0.02),
    ("lp2hp", 0.8, 0.2, (), 0.95),
    ("lp2bp", [0.2, 0.6], [0.4, 0.8], (), 0.5),
    ("lp2bp", [0.45, 0.55], [0.1, 0.9], (), 0.5),
    ("lp2bs", [0.2, 0.4], [0.5, 0.8], (), 0.02),
    ("lp2mb", [0.2, 0.5, 0.7], [0.3, 0.45, 0.85], ("stop",), 0.02),
    ("lp2mb", [0.15, 0.3, 0.5, 0.7], [0.3, 0.55, 0.7, 0.85], ("stop",), 0.02),
    ("lp2bpc", [-0.3, 0.3], [0.1, 0.9], (), 0.2),
    ("lp2bsc", [-0.6, -0.2], [0.1, 0.4], (), 0.9),
    ("lp2mbc", [-0.95, -0.5, 0.1, 0.4], [-0.4, -0.2, 0.2, 0.95], (), 0.3),
]


def sweep_edges(kind, name, first, last, flag, steps):
    transform = function("sos", name)
    return [transform(PROTOTYPES[kind], 0.3, wt, *flag) for wt in np.linspace(first, last, steps)]


@pytest.mark.parametrize(("name", "first", "last", "flag", "_"), SWEEPS)
@pytest.mark.parametrize("kind", PROTOTYPES)
def test_no_coefficient_jumps(kind, name, first, last, flag, _):
    assert largest_jump(np.array(sweep_edges(kind, name, first, last, flag, 121))) < 0.02


def largest_jump(tables):
    """Return the largest relative second difference. It is small unless a coefficient jumps."""
    scale = abs(tables).reshape(len(tables), -1, 3).max(axis=2).repeat(3, axis=1)[1:-1]
    return (abs(np.diff(tables, 2, axis=0)).reshape(scale.shape) / scale).max()


@pytest.mark.parametrize(
    ("kind", "sweep"),
    [("ellip 6", 0), ("ellip 4", 3), ("butter 5", 2), ("cheby1 3", 4), ("butter 4", 8)],
)
def test_a_sweep_does_not_click(kind, sweep):
    *request, w = SWEEPS[sweep]
    assert largest_click(sweep_edges(kind, *request, 1000), w) < 0.02


def largest_click(tables, w):
    """Return the largest deviation of a unit tone from its steady-state output.

    The filter takes the next set of sections every 16 samples.
    """
    x = delay(-w * np.arange(-4000, 16000))
    state, errors = np.zeros((len(tables[0]), 2), complex), []
    _, state = signal.sosfilt(tables[0], x[:4000], zi=state)
    for sos, block in zip(tables, x[4000:].reshape(-1, 16), strict=True):
        y, state = signal.sosfilt(sos, block, zi=state)
        errors.append(abs(y - sos_ratio(sos, delay(w)) * block).max())
    return max(errors)


@pytest.mark.parametrize("kind", PROTOTYPES)
def test_wt_equal_to_wo_is_not_a_special_case(kind):
    at_wo, near_wo = (ix.soslp2lp(PROTOTYPES[kind], 0.3, wt) for wt in (0.3, 0.3 + 1e-12))
    assert_close(at_wo, near_wo)


def test_sections_keep_their_order_and_their_gains():
    prototype = signal.ellip(6, 0.5, 60, 0.3, output="sos")[[1, 2, 0]] * [0.3, 0.3, 0.3, 1, 1, 1]
    lowpass, bandstop = ix.soslp2lp(prototype, 0.3, 0.1), ix.soslp2bs(prototype, 0.3, [0.2, 0.5])
    for k, row in enumerate(prototype):
        assert_close(sos_ratio(lowpass[k : k + 1], 1), sos_ratio([row], 1))
        assert_close(sos_ratio(bandstop[2 * k : 2 * k + 2], 1), sos_ratio([row], 1))
        assert_close(bandstop[2 * k, 0], bandstop[2 * k + 1, 0])


def test_a_small_step_to_wo_causes_no_click():
    prototype = signal.butter(4, 1000, fs=48000, output="sos")
    x = np.sin(2 * np.pi * 100 * np.arange(9600) / 48000)
    before, after = (ix.soslp2lp(prototype, 1000, wt, fs=48000) for wt in (999, 1000))
    _, state = signal.sosfilt(before, x[:4900], zi=np.zeros((2, 2)))
    assert_close(
        signal.sosfilt(after, x[4900:], zi=state)[0], signal.sosfilt(after, x)[4900:], 2e-3
    )


def test_no_order_of_multiband_sections_can_be_continuous():
    """Around this closed loop of edges, the two pole pairs of a first-order prototype swap."""
    tracked = None
    for angle in np.linspace(0, 2 * np.pi, 400):
        width, tilt = 0.095 - 0.02 * np.cos(angle), 0.01 * np.sin(angle)
        wt = np.repeat([0.35, 0.65], 2) + [-width - tilt, width + tilt, tilt - width, width - tilt]
        poles = np.roots(ix.iirlp2mb([1, 1], [2, 0], 0.5, wt)[1])
        if tracked is None:
            start = tracked = poles[poles.imag > 0]
        else:
            tracked = poles[linear_sum_assignment(abs(tracked[:, None] - poles))[1]]
    assert abs(start[0] - start[1]) > 0.1
    assert_close(tracked, start[::-1])


EVEN_ORDERS = {
    **{kind: PROTOTYPES[kind] for kind in ("butter 4", "ellip 4", "ellip 6")},
    "cheby2 4": signal.cheby2(4, 40, 0.4, output="sos"),
    "factored 4": ix.tf2sos(*signal.butter(4, 0.3)),
    "factored 6": ix.tf2sos(*signal.cheby1(6, 1, 0.3)),
}


@pytest.mark.parametrize("last", [0.35, 0.25])
@pytest.mark.parametrize("kind", EVEN_ORDERS)
def test_a_shift_leaves_wo_without_a_click(kind, last):
    tables = [ix.sosshift(EVEN_ORDERS[kind], 0.3, wt) for wt in np.linspace(0.3, last, 1000)]
    assert_close(sos_ratio(tables[0], delay(0.2)), sos_ratio(EVEN_ORDERS[kind], delay(0.2)))
    assert largest_click(tables, 0.15) < 0.1


@pytest.mark.parametrize(("first", "last"), [(0.31, 0.95), (0.29, 0.05)])
@pytest.mark.parametrize("kind", PROTOTYPES)
def test_no_coefficient_jumps_on_either_side_of_wo(kind, first, last):
    tables = np.array(sweep_edges(kind, "shift", first, last, (), 241))
    assert largest_jump(tables) < 0.02


@pytest.mark.parametrize("w", [0.02, 0.126, 0.15, 0.8])
@pytest.mark.parametrize("ends", [(0.35, 0.45), (0.25, 0.2)])
@pytest.mark.parametrize("kind", ["butter 4", "butter 5"])
def test_a_shift_that_keeps_away_from_wo_does_not_click(kind, ends, w):
    assert largest_click(sweep_edges(kind, "shift", *ends, (), 1000), w) < 0.02


def test_a_scaling_holds_only_after_each_group_of_sections():
    def peak_gains(sos):
        x = delay(np.linspace(0, 1, 20000))
        return abs(np.cumprod([sos_ratio([row], x) for row in sos], axis=0)).max(axis=1)

    prototype = signal.ellip(4, 0.5, 60, 0.5, output="sos")
    prototype[:, :3] *= peak_gains(prototype)[0] ** np.array([[-1], [1]])
    levels = 20 * np.log10(peak_gains(ix.soslp2bs(prototype, 12000, [300, 3400], fs=48000)))
    assert levels[[0, 1, 3]].round().tolist() == [22, 0, 0]
