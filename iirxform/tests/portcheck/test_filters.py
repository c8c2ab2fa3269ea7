"""A drawn filter is compared by its response. SciPy computes the port's curves."""

import numpy as np
import pytest
from scipy import signal

from .traces import OK, PARTLY, WRONG, draw, let, outcome, plot, show

B, A = signal.ellip(4, 1, 60, 0.3)
OTHER = signal.butter(4, 0.3)
W = np.linspace(0.01, 3.1, 99)
H = signal.freqz(B, A, W)[1]
DB = 20 * np.log10(abs(H))
PHASE = np.angle(H)
DELAY = signal.group_delay((B, A), W)[1]
SHOWN = show(9, 0.7)


def by_hand(y, x=W, calls="freqz", line=1):
    return plot(line, y, x=x, calls=calls)


def check(drawn, *port):
    return outcome([drawn, SHOWN], [*port, SHOWN])


@pytest.mark.parametrize(
    "y",
    [
        abs(H),
        DB,
        np.maximum(DB, -50),
        20 * np.log10(abs(H) + 1e-5),
        np.where(W < 2, DB, np.nan),
        PHASE,
        np.degrees(np.unwrap(PHASE)),
        DELAY,
    ],
)
def test_what_a_curve_may_show(y):
    assert check(draw(1, "freqz", B, A), by_hand(y)) == OK
    assert check(draw(1, "freqz", *OTHER), by_hand(y)) == WRONG


@pytest.mark.parametrize("y", [DB / 2, DB + 0.01, np.maximum(DB, -3), abs(H) ** 2, H.real])
def test_what_is_not_a_magnitude(y):
    assert check(draw(1, "fvtool", B, A), by_hand(y)) == WRONG


@pytest.mark.parametrize(
    ("cycle", "result"), [(2, OK), (1, OK), (8000, OK), (8, OK), (4000, WRONG)]
)
def test_the_unit_of_the_frequencies(cycle, result):
    curve = by_hand(DB, W * cycle / (2 * np.pi))
    assert check(draw(1, "freqz", B, A, 512, 8000), curve) == result
    assert check(draw(1, "fvtool", B, A, "Fs", 8000, "Color", "w"), curve) == result


def test_a_sample_rate_that_only_the_port_has():
    drawn, (f, h) = draw(1, "freqz", B, A), signal.freqz(B, A, fs=44100)
    assert check(drawn, by_hand(abs(h), f)) == check(drawn, by_hand(abs(h), None)) == OK
    assert check(drawn, let(2, rate=44100), by_hand(abs(h[:99]), f[:99])) == OK


def test_each_view_of_a_filter_can_be_wrong():
    drawn, phase = draw(1, "freqz", B, A), by_hand(PHASE, calls="angle", line=2)
    assert check(drawn, by_hand(DB), phase) == OK
    assert check(drawn, by_hand(DB / 2), phase) == WRONG
    assert check(drawn, by_hand(DB), by_hand(-PHASE, calls="angle", line=2)) == WRONG
    assert check(drawn, by_hand(DB), by_hand(DB / 2, line=2)) == OK  # That is an addition.
    assert check(draw(1, "grpdelay", B, A), by_hand(DELAY + 0.1, calls="group_delay")) == WRONG


def test_a_curve_that_is_no_response_is_no_evidence():
    drawn = draw(1, "fvtool", *signal.butter(12, 0.5))
    assert check(drawn, by_hand(np.where(W < 1, -1, -60))) == PARTLY
    assert check(drawn, by_hand(np.zeros(9), W[:9] / 9)) == PARTLY
    assert check(drawn, by_hand([0, 0], [0, 0.1])) == PARTLY
    assert check(drawn, by_hand(np.sin(W), calls="sin")) == PARTLY


@pytest.mark.parametrize(
    ("args", "result"),
    [
        ((2 * B, 2 * A), OK),
        ((signal.tf2sos(B, A),), OK),
        (signal.tf2zpk(B, A), OK),
        ((B, A, "phase"), OK),
        ((B, A, "impulse"), PARTLY),
        ((1.001 * B, A), WRONG),
        ((-B, A), WRONG),
    ],
)
def test_any_form_of_the_filter_may_be_drawn(args, result):
    assert check(draw(1, "fvtool", B, A), draw(1, "fvtool", *args)) == result


def test_two_sample_rates_must_be_equal():
    drawn = draw(1, "freqz", B, A, 512, 8000)
    assert check(drawn, draw(1, "freqz", B, A, 64)) == OK
    assert check(drawn, draw(1, "freqz", B, A, 512, fs=4000)) == WRONG


def test_sections_for_a_filter_that_coefficients_cannot_represent():
    def narrow(**options):
        return signal.butter(4, [0.01, 0.02], "bandpass", **options)

    assert check(draw(1, "fvtool", *narrow()), draw(1, "fvtool", narrow(output="sos"))) != WRONG


def test_the_noise_of_the_design_counts_too():
    script, moved = ([draw(1, "fvtool", B * gain, A), SHOWN] for gain in (1, 1 + 1e-7))
    assert outcome(script, [draw(1, "fvtool", B * (1 + 1e-6), A), SHOWN], moved) == OK


def test_the_scripts_own_curve_has_the_first_claim():
    script = [draw(1, "fvtool", B, A), plot(2, DB, x=W)]
    assert outcome(script, [draw(1, "fvtool", *OTHER), by_hand(DB, line=2)]) == WRONG
    assert outcome(script, [draw(1, "fvtool", *OTHER), by_hand(DB + 1e-12, line=2)]) == WRONG
    assert outcome(script, [by_hand(abs(H), line=2)]) == WRONG
    assert (
        outcome([*script, SHOWN], [draw(1, "fvtool", B, A), draw(2, "impz", B, A), SHOWN]) == PARTLY
    )


def test_zeros_and_poles():
    zeros, poles, _ = signal.tf2zpk(B, A)
    drawn = draw(1, "zplane", B, A)
    marks = [
        by_hand(p.imag, p.real, "roots", k) for k, p in enumerate([zeros, poles, 1 / poles], 1)
    ]
    assert check(drawn, draw(1, "zplane", zeros[::-1], poles)) == OK
    assert check(drawn, draw(1, "fvtool", 3 * B, A, analysis="polezero")) == OK
    assert check(drawn, *marks[:2]) == OK
    assert check(drawn, marks[0], marks[2]) == WRONG
    assert check(drawn, by_hand(DB)) == PARTLY


def test_impulse_and_step_responses():
    h = signal.lfilter(B, A, signal.unit_impulse(30))
    assert check(draw(1, "impz", B, A), by_hand(h, None, "stem")) == OK
    assert check(draw(1, "impz", B, A), by_hand(h.cumsum(), None, "stem")) == WRONG
    assert check(draw(1, "stepz", B, A), by_hand(h.cumsum(), None, "stem")) == OK


def test_an_analog_filter():
    b, a = signal.butter(3, 100, analog=True)
    w, h = signal.freqs(b, a)
    assert check(draw(1, "freqs", b, a), by_hand(abs(h), w / (2 * np.pi))) == OK
    assert check(draw(1, "freqs", b, a), by_hand(abs(h), 2 * w)) == WRONG


def test_a_form_that_cannot_be_read_is_not_compared():
    assert check(draw(1, "freqz", B, A, "twosided"), by_hand(DB)) == PARTLY
    squared = draw(1, "fvtool", B, A, "MagnitudeDisplay", "Magnitude squared")
    assert check(squared, by_hand(abs(H) ** 2)) == PARTLY


def test_a_flat_response_over_all_frequencies_is_no_mask():
    assert check(draw(1, "grpdelay", [1, 2, 1], 1), by_hand(np.ones(99))) == OK


def test_a_curve_must_show_most_of_the_response():
    assert check(draw(1, "fvtool", B, A), by_hand(np.where(W < 0.5, DB, np.nan))) == WRONG
    assert check(draw(1, "fvtool", B, A), by_hand(DB, W + 2 * np.pi)) == WRONG
    assert check(draw(1, "fvtool", B, A), by_hand(np.c_[DB, DB], None)) == PARTLY
    assert check(draw(1, "impz", B, A), by_hand(B[:1], None, "stem")) == WRONG


def test_a_right_curve_in_the_place_of_another_filters():
    script = [draw(1, "fvtool", B, A, *OTHER), SHOWN]
    assert outcome(script, [by_hand(DB), by_hand(DB, line=2), SHOWN]) == WRONG
    assert outcome(script, [by_hand(DB), by_hand(PHASE, line=2), SHOWN]) == PARTLY


def test_roots_are_found_less_accurately_than_a_response():
    poles = np.roots(A) * (1 + 1e-8)
    assert check(draw(1, "zplane", 1, A), by_hand(poles.imag, poles.real, "roots")) == OK
