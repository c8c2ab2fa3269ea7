"""What comes from a call that Octave cannot answer as MATLAB does neither agrees nor differs."""

import pytest

from .traces import (
    PARTLY,
    WRONG,
    X,
    Y,
    call,
    cap,
    judge,
    let,
    outcome,
    plot,
    report,
    show,
    unreliable,
)

START = [let(1, x=X), unreliable(2), let(2, "x", y=Y)]


@pytest.mark.parametrize("ported", [Y, 1.01 * Y, Y[:7]])
@pytest.mark.parametrize("name", ["y", "other"])
def test_its_value_does_not_matter(ported, name):
    port = [let(1, x=X), let(2, "x", **{name: ported})]
    [reason] = report(judge(START, port)).not_compared
    assert "y comes from Octave's resample" in reason
    assert outcome(START, port) == PARTLY


def test_other_results_are_judged():
    script = [*START, plot(3, Y, reads="y"), plot(4, X, reads="x")]
    assert outcome(script, [let(1, x=X), plot(2, X), plot(3, 1.01 * Y)]) == PARTLY
    assert outcome(script, [let(1, x=X), plot(2, 2 * X), plot(3, 1.01 * Y)]) == WRONG


def test_its_partner_is_not_taken_for_a_wrong_version_of_a_missing_result():
    script = [*START, plot(3, X, reads="x"), plot(4, Y, reads="y")]
    assert outcome(script, [let(1, x=X), plot(2, 1.01 * Y)]) == PARTLY


def test_a_call_that_gets_it_is_not_compared():
    script = [*START, call(3, "filter", {"x": Y}, 2 * Y), let(3, "y", z=2 * Y)]
    port = [let(1, x=X), call(2, "filter", {"x": 1.01 * Y}, 2.02 * Y), let(2, "x", out=Y[:7])]
    assert outcome(script, port[::2]) == outcome(script, port) == PARTLY


def test_the_passes_of_a_long_loop_stay_unreliable():
    script = [*START, show(3, Y[0], reads="y"), cap(3, is_output=False), show(3, Y[1])]
    assert outcome(script, [let(1, x=X), show(2, Y[0]), show(2, 2 * Y[1])]) == PARTLY


def test_a_port_that_computes_nothing_is_still_not_ok():
    assert outcome(START, []) == WRONG
