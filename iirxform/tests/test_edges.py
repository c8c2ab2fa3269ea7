import numpy as np
import pytest
from scipy import signal

import iirxform as ix

from .helpers import REQUESTS, assert_close, delay, function, response


@pytest.mark.parametrize(("name", "args"), REQUESTS)
def test_digital_frequencies_both_ways(name, args):
    mapping, w = function("allpass", name)(*args), np.array([-0.6, 0, 0.35, 0.9])
    targets = ix.target_frequencies(w, *mapping, signed=True)
    assert targets.shape == (4, 1 if args == (0.4, 0.4) else len(mapping[0]) - 1)
    assert (np.diff(targets) > 1e-3).all()
    sources = np.broadcast_to(w[:, None], targets.shape)
    assert_close(response(*mapping, targets), delay(sources))
    assert_close(ix.prototype_frequency(targets, *mapping, signed=True), sources)


def test_a_real_mapping_gives_positive_frequencies():
    mapping = ix.allpasslp2mb(300, [100, 400, 700], "stop", fs=2000)
    assert_close(ix.target_frequencies(300, *mapping, fs=2000), [100, 400, 700])
    assert_close(ix.prototype_frequency([100, 400, 700], *mapping, fs=2000), [300] * 3)
    assert isinstance(ix.prototype_frequency(0.3, *mapping), float)


@pytest.mark.parametrize(
    ("kind", "wt"), [("lp2lp", 80), ("lp2hp", 80), ("lp2bp", [40, 60]), ("lp2bs", [1e-2, 1e9])]
)
def test_analog_frequencies_both_ways(kind, wt):
    b, a = signal.cheby1(3, 1, 5, analog=True)
    np.testing.assert_allclose(ix.analog_target_frequencies(5, kind, 5, wt), np.ravel(wt))
    targets = ix.analog_target_frequencies(12, kind, 5, wt)
    found = signal.freqs(*function("analog", kind)(b, a, 5, wt), targets)[1]
    np.testing.assert_allclose(abs(found), abs(signal.freqs(b, a, [12.0])[1][0]))
    np.testing.assert_allclose(ix.analog_prototype_frequency(targets, kind, 5, wt), 12)


@pytest.mark.parametrize("seed", range(30))
@pytest.mark.parametrize("kind", ["bandpass", "bandstop"])
def test_the_moved_edge_is_the_best_of_all_four(seed, kind):
    edges = np.sort(np.random.default_rng(seed).uniform(10, 490, 4))
    warped, options = np.tan(np.pi * edges / 1000), []
    for k in range(4):
        e = warped.copy()
        e[k] = np.prod(e[[1, 2] if k in (0, 3) else [0, 3]]) / e[3 - k]
        if e[1] - e[0] <= warped[1] - warped[0] and e[3] - e[2] <= warped[3] - warped[2]:
            options.append(((e[3] - e[0]) / (e[2] - e[1]), list(np.arctan(e) * 1000 / np.pi)))
    ratio, moved = max(options)
    step = 1 if kind == "bandpass" else -1
    found = ix.prototype_edges(*[edges[1:3], edges[[0, 3]]][::step], fs=1000)
    assert found.kind == kind
    assert found.ratio == pytest.approx(ratio)
    assert_close([found.wp, found.ws][::step], [moved[1:3], moved[::3]])


def test_single_edges():
    assert ix.prototype_edges(10, 25, analog=True) == ("lowpass", 10, 25, 2.5)
    assert ix.prototype_edges(2 / 3, 1 / 3) == ("highpass", 2 / 3, 1 / 3, pytest.approx(3))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: ix.prototype_edges(0.3, 0.3), "must not overlap"),
        (lambda: ix.prototype_edges([0.2, 0.5], [0.3, 0.6]), "must not overlap"),
        (lambda: ix.prototype_edges([0.2, 0.5], [0.2, 0.6]), "must not overlap"),
        (lambda: ix.prototype_edges([0.1, 0.2], [0.3, 0.6]), "must not overlap"),
        (lambda: ix.prototype_edges([0.1, 0.2], 0.3), "one edge each"),
        (lambda: ix.prototype_edges(100, 200), "fs="),
        (lambda: ix.prototype_edges(100, 200, analog=True, fs=1000), "fs must be None"),
        (lambda: ix.prototype_edges(1e-200, 1e200, analog=True), "range of double"),
        (lambda: ix.prototype_edges([1, 1.001], [1e-307, 1e307], analog=True), "range of double"),
        (lambda: ix.target_frequencies(2, [0, 1], 1), "w must lie between"),
        (lambda: ix.target_frequencies(0.2, [1, 2], [1, 0.1]), "must be an allpass"),
        (lambda: ix.target_frequencies(0.2, [2, 1], [1, 2]), "allpass_den must be stable"),
        (lambda: ix.analog_target_frequencies(0, "lp2hp", 1, 2), "infinity"),
        (lambda: ix.analog_prototype_frequency(0, "lp2bp", 1, [2, 3]), "infinity"),
        (lambda: ix.analog_prototype_frequency(1, "low", 1, 2), "kind must be"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(ValueError, match=message):
        call()
