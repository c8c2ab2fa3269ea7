"""When two values agree, and what rounding noise may excuse."""

from pathlib import Path

import numpy as np
import pytest

from iirxform.portcheck._compare.findings import Status
from iirxform.portcheck._compare.tolerance import compare
from iirxform.portcheck._port.noise import Disturbance
from iirxform.portcheck._trace.records import Identity, Kind, Place, Record, Statement
from iirxform.portcheck._trace.reruns import Rerun, disturb
from iirxform.portcheck._trace.values import Numbers

AGREES, TOO_NOISY, DIFFERS = Status.AGREES, Status.TOO_NOISY, Status.DIFFERS
SIGNAL = np.cos(0.3 * np.arange(200))
DECAY = 0.7 ** np.arange(200)


def record(value, reruns=(), **facts):
    numbers = Numbers(np.array(value))
    reruns = [Numbers(np.array(rerun)) for rerun in reruns]
    return Record(Statement(Place(Path())), Kind.PLOTTED, "y", numbers, reruns=reruns, **facts)


def outcome(expected, found, **facts):
    return compare(record(expected, **facts), record(found), 1e-9)


def changed(array, index, value):
    copy = np.array(array)
    copy[index] = value
    return copy


@pytest.mark.parametrize(
    ("expected", "found", "result"),
    [
        (0.3, 0.3 * (1 + 5e-10), AGREES),
        (0.3, 0.3 * (1 + 2e-9), DIFFERS),
        ([1e-12, 1.5], [2e-12, 1.5], DIFFERS),  # A short vector is compared element by element.
        ([0, 1.5], [1e-16, 1.5], AGREES),
        (DECAY, DECAY + 1e-12, AGREES),  # A long signal is compared relative to its peak.
        (np.c_[SIGNAL, 1e-12 * SIGNAL], np.c_[SIGNAL, 2e-12 * SIGNAL], DIFFERS),
        (np.float32(SIGNAL), SIGNAL, AGREES),
        (SIGNAL, np.float32(SIGNAL), DIFFERS),
        ([np.nan, np.inf], [np.nan, np.inf], AGREES),
        ([np.nan, 1], [0, 1], DIFFERS),
        ([1, 1], 1, DIFFERS),
    ],
)
def test_the_tolerance(expected, found, result):
    assert outcome(expected, found) is result


@pytest.mark.parametrize(
    ("expected", "found", "result"),
    [
        (2.0**32 - 5, 2**32 - 6, DIFFERS),
        (2.0**52 + 1, 2.0**52, DIFFERS),
        (np.uint64(2**63 + 1), 2**63, DIFFERS),
        (np.uint64(2**63 + 1), 2**63 + 1, AGREES),
        ([0.5, 2.0**40], [0.5, 2.0**40 + 1], DIFFERS),
        ([0.5, 2.0**51], [0.5, 2.0**51 + 1], AGREES),  # These differ by two rounding errors.
        (1e22, 1e22 * (1 + 1e-12), AGREES),  # Every such large double is whole.
        (np.full(70_000, 2.0**40), changed(np.full(70_000, 2.0**40), 5, 2.0**40 + 1), DIFFERS),
    ],
)
def test_whole_numbers_must_be_equal(expected, found, result):
    assert outcome(expected, found) is result


def test_a_logarithmic_axis_is_compared_element_by_element():
    floors = np.maximum(DECAY, 1e-15), np.maximum(DECAY, 1e-12)
    assert outcome(*floors) is AGREES
    assert outcome(*floors, is_logarithmic=True) is DIFFERS
    assert compare(record(floors[0]), record(floors[1], is_logarithmic=True), 1e-9) is DIFFERS
    assert outcome(DECAY, DECAY * (1 + 1e-12), is_logarithmic=True) is AGREES


def test_a_value_may_differ_by_a_hundred_times_its_noise():
    assert outcome(SIGNAL, SIGNAL + 9e-6, reruns=[SIGNAL + 1e-7]) is AGREES
    assert outcome(SIGNAL, SIGNAL + 2e-5, reruns=[SIGNAL + 1e-7]) is DIFFERS
    assert compare(record(SIGNAL), record(SIGNAL + 9e-6, [SIGNAL + 9.1e-6]), 1e-9) is AGREES


def test_a_sample_borrows_a_little_noise_from_its_neighbors():
    rerun = changed(SIGNAL + 1e-8, 50, SIGNAL[50])
    assert outcome(SIGNAL, SIGNAL + 1e-7, reruns=[rerun]) is AGREES
    assert outcome(SIGNAL, changed(SIGNAL, 51, 0), reruns=[changed(SIGNAL, 50, 9)]) is DIFFERS


def test_a_value_that_is_only_rounding_is_not_compared():
    assert outcome(2e-16, 0, reruns=[4e-16]) is TOO_NOISY
    assert outcome(2e-16, 1e-6, reruns=[4e-16]) is DIFFERS
    residue = 1e-17 * SIGNAL
    assert outcome(residue, 3 * residue, reruns=[changed(-residue, 7, residue[7])]) is TOO_NOISY


def test_the_nulls_of_a_spectrum_in_decibels_do_not_hide_its_top():
    levels, rerun = [54.0, -300.1, -310.1, -305.1], [54.0, -310.1, -300.1, -320.1]
    assert outcome(levels, [54.0, -np.inf, -290, -330], reruns=[rerun]) is AGREES
    assert outcome(levels, [54.3, -300, -290, -330], reruns=[rerun]) is DIFFERS


def test_a_signal_whose_energy_is_noise_is_not_compared():
    growing = 1.2 ** np.arange(200) * SIGNAL
    rerun = np.r_[growing[:190], 1.1 * growing[190:]]
    assert outcome(growing, rerun, reruns=[rerun]) is TOO_NOISY


def test_agreement_through_a_jump_is_not_compared():
    step, later = np.arange(200) >= 100, np.arange(200) > 100
    assert outcome(SIGNAL + step, SIGNAL + later, reruns=[SIGNAL + later]) is AGREES
    facts = {"reruns": [SIGNAL + later], "follows_jump": True}
    assert outcome(SIGNAL + step, SIGNAL + later, **facts) is TOO_NOISY
    assert outcome(SIGNAL + step, SIGNAL + step, **facts) is AGREES


@pytest.mark.parametrize("exact", [np.arange(200) / 8, np.float32([0.5, 3.25]), [2.0**52 + 1]])
def test_numbers_without_rounding_error_are_disturbed_only_on_request(exact):
    assert np.array_equal(disturb(np.array(exact), 1), exact)
    moved = disturb(np.array(exact), 1, includes_exact=True)
    assert (moved != exact).sum() == np.count_nonzero(exact)


def test_the_disturbance_changes_only_last_bits_and_keeps_symmetry():
    taps = np.r_[SIGNAL[1:], 3, SIGNAL[:0:-1]]
    moved = disturb(taps, 1)
    assert (moved != taps).sum() == len(taps) - 1
    assert np.allclose(moved, taps, 3e-16, 0)
    assert np.array_equal(moved, moved[::-1])


def test_the_ports_dicts_are_disturbed():
    value = {"b": SIGNAL.copy(), "gain": 0.3, "stages": [{"a": SIGNAL.copy()}]}
    Disturbance(Rerun(1, True, {})).apply(value, Identity(None, 1, ("design",)))
    assert value["gain"] != 0.3
    assert (value["b"] != SIGNAL).any()
    assert (value["stages"][0]["a"] != SIGNAL).any()


def test_a_long_signal_has_the_same_rules_as_a_shorter_one():
    long = 0.9995 ** np.arange(70_000)
    assert outcome(long, long + 1e-12) is AGREES
    assert outcome(long, long + 1e-8) is DIFFERS
    assert outcome(long, long + 1e-12, is_logarithmic=True) is DIFFERS
    rows = np.array([long, 1e-12 * long])
    assert outcome(rows, rows * [[1], [2]]) is DIFFERS
    assert outcome(rows[:, :200], rows[:, :200] * [[1], [2]]) is DIFFERS


def test_coefficients_do_not_borrow_noise():
    assert outcome([1.5, 1e-9], [1.5, 2e-9], reruns=[[1.5 + 1e-9, 1e-9]]) is DIFFERS


def test_the_decibels_of_a_few_nulls_are_no_reason_not_to_compare():
    levels = np.r_[-0.01 * np.arange(9), -300.1]
    assert outcome(levels, changed(levels, 9, -310), reruns=[changed(levels, 9, -305)]) is AGREES
    levels = np.r_[-0.01, np.full(9, -300.1)]
    moved = np.r_[-0.01, np.full(9, -305.1)]
    assert outcome(levels, moved, reruns=[moved]) is TOO_NOISY


def test_roots_that_change_places_in_a_rerun_have_no_noise():
    roots = record([0.5, -0.25], reruns=[[-0.25, 0.5]])
    roots.statement.finds_roots = True
    assert compare(roots, record([0.6, -0.25]), 1e-9) is DIFFERS
