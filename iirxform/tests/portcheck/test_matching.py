"""The rule that pairs results: own partners, order, whole loops, and what is left over."""

import numpy as np
import pytest

from iirxform.portcheck._trace.records import Kind
from iirxform.portcheck._trace.values import Opaque

from .traces import (
    OK,
    PARTLY,
    WRONG,
    X,
    Y,
    cap,
    display,
    judge,
    let,
    outcome,
    plot,
    save,
    show,
    trace,
)

A, B, C, D = 0.25, 2.3, 6.1, 12.7
BITS = [1, 1, 0, 1, 0, 0]


def loop(line, values, output=show, **options):
    return [output(line, value, **options) for value in values]


@pytest.mark.parametrize(
    ("port", "result"),
    [
        ([plot(1, X), plot(2, X)], OK),
        ([plot(1, X), plot(2, Y)], WRONG),  # The first curve does not answer for both.
        ([plot(1, X)], OK),  # The second curve only repeats the first.
        ([plot(1, X), plot(2, X), plot(3, Y), show(4, A)], OK),
    ],
)
def test_each_result_needs_a_partner_of_its_own(port, result):
    assert outcome([plot(1, X), plot(2, X)], port) == result


def test_what_is_left_over():
    script = [show(1, A), plot(2, X)]
    assert outcome(script, [show(1, A)]) == PARTLY
    assert outcome(script, [show(1, A), plot(2, Y)]) == WRONG
    assert outcome(script, [show(1, A), show(2, Y)]) == PARTLY  # That is another channel.
    assert outcome(script, [show(1, A), let(2, x=X)]) == PARTLY  # A plot must be plotted.
    assert outcome(script, [let(1, a=A), plot(2, X)]) == OK  # A printed value may be computed.
    assert outcome(script, [let(1, a=A), show(2, B), plot(3, X)]) == WRONG


def test_one_leftover_is_the_wrong_version_of_the_most_similar_result():
    verdict = judge([plot(1, Y), plot(2, X), plot(3, X[:5])], [plot(1, 1.01 * X)])
    assert [finding.expected.statement.place.line for finding in verdict.failures] == [2]
    assert len(verdict.not_compared) == 2


@pytest.mark.parametrize(
    ("passes", "result"),
    [
        ([A, B, C], OK),
        ([B, C, A], WRONG),
        ([A, B], WRONG),
        ([A, B, C, D], WRONG),
        ([A, B, B, C], WRONG),
    ],
)
@pytest.mark.parametrize("scale", [1, X], ids=["numbers", "curves"])
def test_a_loop_matches_as_a_whole(passes, result, scale):
    script, port = (loop(1, [k * scale for k in side], plot) for side in ([A, B, C], passes))
    assert outcome(script, port) == result


def test_a_loop_of_bits():
    assert outcome(loop(1, BITS), loop(1, BITS)) == OK
    assert outcome(loop(1, BITS), loop(1, [1 - bit for bit in BITS])) == WRONG
    script = [*loop(1, BITS), show(2, A)]
    assert outcome(script, [let(1, zero=0, one=1), show(2, A)]) == PARTLY
    assert outcome(script, [let(1, bits=BITS), show(2, A)]) == OK
    assert outcome(script, [[let(1, bit=bit) for bit in BITS], show(2, A)]) == OK


def test_separate_statements_come_in_any_order():
    assert outcome([show(1, A), show(2, B)], [show(1, B), show(2, A)]) == OK
    assert outcome([show(1, A), show(2, B)], loop(1, [D, B, A])) == OK
    assert outcome(loop(1, [A, B, C]), [show(1, C), loop(2, [A, B])]) == OK
    assert outcome([show(1, A), loop(2, [B, C])], loop(1, [A, B, C])) == OK
    assert outcome([show(1, A), loop(2, [B, C])], loop(1, [A, C, B])) == WRONG


def test_each_caller_of_a_helper_is_a_statement_of_its_own():
    script = [show(9, A, callers=[1]), show(9, B, callers=[2])]
    assert outcome(script, [show(9, B, callers=[1]), show(9, A, callers=[2])]) == OK


def test_a_value_that_every_pass_repeats_may_be_output_once():
    assert outcome(loop(1, [A, A, A]), [show(1, A), show(2, D)]) == OK
    assert outcome(loop(1, [A, A, A]), loop(1, [A, A])) == WRONG


@pytest.mark.parametrize(
    ("elements", "result"),
    [
        (loop(1, [A, B, C]), OK),
        ([show(1, A, B, C)], OK),
        ([show(1, C), show(2, [A, B])], OK),
        (loop(1, [C, B, A]), WRONG),
        ([show(1, A, C, B)], WRONG),
        ([show(1, A), show(2, B), show(3, D)], WRONG),
    ],
)
def test_a_vector_matches_its_elements(elements, result):
    vector = [show(1, [A, B, C])]
    assert outcome(vector, elements) == outcome(elements, vector) == result


def test_a_zero_in_a_vector_may_be_rounding_on_the_other_side():
    assert outcome([show(1, [A, 0])], [show(1, A), show(2, 1e-17)]) == OK


def test_one_element_of_an_array_is_not_a_number():
    assert outcome([show(1, X.max())], [show(1, X)]) == WRONG


def test_a_table_matches_its_rows_and_its_columns():
    rows = [show(1, k, 1e-12 * x) for k, x in enumerate(np.tile(X, 9))]
    table = np.c_[np.arange(180), 1e-12 * np.tile(X, 9)]
    assert outcome(rows, [show(1, table)]) == OK
    assert outcome(rows, [show(1, *table.T)]) == OK
    assert outcome(rows, [show(1, table * [1, 2])]) == WRONG  # Each column has its own scale.
    assert outcome(rows, [show(1, table[:, ::-1])]) == WRONG


def test_a_table_is_not_confused_by_an_added_number():
    rows = [show(1, bit, 1 - bit) for bit in BITS]
    assert outcome(rows, [show(1, 1), show(2, np.c_[BITS, np.subtract(1, BITS)])]) == OK


def test_a_loop_may_get_another_column():
    assert outcome(loop(1, [A, B]), [show(1, 1, A), show(1, 2, B)]) == OK


def test_another_order_inside_a_line_of_text_is_not_compared():
    assert outcome([show(1, A, B)], [show(1, B, A)]) == PARTLY
    assert outcome([show(1, A, B)], [show(1, A, D, B)]) == OK
    assert outcome([plot(1, X, Y)], [plot(1, Y, X)]) == WRONG


def test_only_text_is_split_into_elements():
    assert outcome([plot(1, X)], [plot(1, X[:9]), plot(2, X[9:])]) == WRONG
    assert outcome([plot(1, X)], loop(1, [X[:10], X[10:]], plot)) == WRONG
    points = [plot(1, y, x=x) for x, y in zip(X, Y, strict=True)]
    assert outcome([plot(1, Y, x=X)], points) == outcome(points, [plot(1, Y, x=X)]) == OK
    assert outcome([plot(1, Y, x=-X)], points) == WRONG


def test_the_x_values_of_a_curve():
    assert outcome([plot(1, Y, x=X)], [plot(1, Y)]) == PARTLY
    assert outcome([plot(1, Y, x=np.arange(20))], [plot(1, Y)]) == OK
    assert outcome([plot(1, Y)], [plot(1, Y, x=X)]) == OK
    [failure] = judge([plot(1, Y, x=X)], [plot(1, Y, x=2 * X)]).failures
    assert np.array_equal(failure.found.numbers.read(), 2 * X)


def test_the_name_of_a_file_decides():
    script = [save(1, "lowPass.csv", X), save(2, "b.csv", Y)]
    assert outcome(script, [save(1, "low_pass.csv", Y), save(2, "b.txt", X)]) == WRONG
    assert outcome(script, [save(1, "lowPass.npy", Y), save(2, "b.npy", X)]) == WRONG
    assert outcome(script, [save(1, "one.csv", Y), save(2, "two.csv", X)]) == OK
    assert outcome(script, [save(1, "lowPass.csv", X, 2 * Y)]) == PARTLY
    script = [save(1, "taps.h", X), save(2, "taps.c", Y)]
    assert outcome(script, [save(1, "taps.h", Y), save(2, "taps.c", X)]) == WRONG


def test_the_name_of_a_key_decides():
    script = [save(1, "f.mat", {"bLow": X, "aLow": Y})]
    assert outcome(script, [save(1, "f.npz", {"a_low": Y, "b_low": X})]) == OK
    assert outcome(script, [save(1, "f.npz", {"a_low": X, "b_low": Y})]) == WRONG
    assert outcome(script, [save(1, "f.npz", {"den": Y, "num": X})]) == OK


def test_a_sound_may_be_saved_instead_and_a_file_printed():
    assert outcome([show(1, X, kind=Kind.PLAYED)], [save(1, "out.wav", X)]) == OK
    assert outcome([save(1, "x.txt", X)], [show(1, X)]) == OK
    assert outcome([show(1, X, kind=Kind.ANALYZED), plot(2, X)], [plot(1, X)]) == PARTLY


def test_a_number_may_be_rounded_for_display():
    exact = trace([show(1, 0.123456)])
    assert outcome(exact, [show(1, 0.12)]) == WRONG
    assert outcome(exact, [show(1, 0.12, alternative=exact.records[0].numbers)]) == OK


def test_an_assignment_without_a_semicolon_is_printed():
    script = [display(1, power=A)]
    assert outcome(script, [let(1, ms=A), show(2, np.sqrt(A), reads="ms")]) == WRONG
    assert outcome(script, [let(1, ms=A), show(2, X)]) == OK
    assert outcome([display(1, b=X)], [let(1, b=X), show(2, A)]) == OK
    assert outcome([display(1, b=X)], [let(1, b=X), show(2, Y)]) == WRONG
    assert outcome([display(1, calls="", n=20)], [let(1, size=20), show(2, A)]) == OK


def test_an_object_is_not_compared():
    system = Opaque("an object", is_result=True)
    assert outcome([show(1, system), show(2, A)], [show(1, A), show(2, B)]) == PARTLY
    assert outcome([let(1, G=system), show(2, A)], [show(1, A), let(2, G=B)]) == PARTLY
    assert outcome([let(1, G=system), show(2, A, reads="G")], [show(1, A)]) == OK
    assert outcome([let(1, figure=Opaque("an object")), show(2, A)], [show(1, A)]) == OK


def test_outputs_past_the_limit_are_not_compared():
    script = [loop(1, [A, B, C]), cap(1), show(2, X)]
    assert outcome(script, [loop(1, [A, B, C, D]), show(2, X)]) == PARTLY
    assert outcome([*script, show(3, Y)], [loop(1, [A, B, C, D]), show(2, X)]) == PARTLY
    assert outcome(script, [loop(1, [A, D, C, D]), show(2, X)]) == WRONG


def test_a_noisy_value_does_not_take_the_partner_of_an_exact_one():
    script, rerun = ([show(1, value), show(2, A)] for value in (0.3, 0.4))
    assert outcome(script, [show(1, A), show(2, 9.5)], rerun) == PARTLY
    assert outcome(script, [show(1, A), show(2, 9.5)]) == WRONG


def test_roots_come_in_any_order():
    roots = np.array([0.5 + 0.2j, 0.5 - 0.2j, -0.3])
    found = let(1, facts={"finds_roots": True}, p=roots)
    assert outcome([found, loop(2, roots, reads="p")], loop(1, roots[::-1])) == OK
    assert (
        outcome([found, show(2, np.poly(roots), reads="p")], [show(1, np.poly(roots)[::-1])])
        == WRONG
    )
    assert outcome([let(1, p=roots), show(2, roots, reads="p")], [show(1, roots[::-1])]) == WRONG


def test_a_missing_x_axis_counts_unless_it_counts_samples():
    for x in (np.arange(5, 25), np.arange(20) / 2):
        assert outcome([plot(1, Y, x=x)], [plot(1, Y)]) == PARTLY


def test_a_curve_that_a_loop_repeats_at_other_x_values_is_not_one_curve():
    assert outcome([plot(1, Y, x=X), plot(1, Y, x=-X)], [plot(1, Y, x=X), plot(2, X)]) == WRONG


def test_one_pass_of_a_loop_answers_for_one_value():
    assert outcome([show(1, A), show(2, A)], loop(1, [A, B])) == WRONG


def test_a_displayed_vector_may_be_printed_in_parts_and_a_sound_may_not():
    parts = [show(1, X[:9]), show(2, X[9:])]
    assert outcome([display(1, b=X), show(2, A)], [*parts, show(3, A)]) == OK
    assert outcome([display(1, b=X), show(2, A)], [let(1, num=X), show(3, A)]) == OK
    assert outcome([display(1, b=X), show(2, A)], [show(1, B), show(3, A)]) == WRONG
    sounds = [save(k, "a.wav", part, label="sound") for k, part in enumerate([X, X[:9], X[9:]], 1)]
    assert outcome(sounds[:1], sounds[1:]) == WRONG


def test_the_passes_of_a_printed_loop_may_be_computed_as_a_vector_or_one_by_one():
    script = [loop(1, [A, B, C]), plot(2, X)]
    assert outcome(script, [let(1, all=[A, B, C]), plot(2, X)]) == OK
    assert outcome(script, [let(1, a=A, b=B, c=C), plot(2, X)]) == OK


def test_the_difference_that_is_shown():
    def shown(script, port):
        [failure] = judge(script, port).failures
        return failure.expected.numbers.read().tolist(), failure.found.numbers.read().tolist()

    assert shown(loop(1, [A, B, C]), loop(1, [A, D, C])) == ([B], [D])
    assert shown([show(1, [A, B])], loop(1, [A, D])) == ([A, B], [A, D])
    assert shown([show(1, A, B)], [show(1, 2.2), show(2, A, D)]) == ([B], [D])


def test_a_number_that_is_only_formatted_is_no_value_of_the_port():
    assert (
        outcome([show(1, A), plot(2, X)], [show(1, A, kind=Kind.FORMATTED), plot(2, X)]) == PARTLY
    )


def test_values_with_other_ends_are_found_among_several():
    roots, other = np.array([0.5, -0.3, 0.1]), show(1, [A, B, C])
    script = [let(1, facts={"finds_roots": True}, p=roots), show(2, abs(roots), reads="p")]
    assert outcome(script, [other, show(2, abs(roots[::-1]))]) == OK
    assert outcome(script, [other, show(2, abs(roots) + 1)]) == WRONG
    script = [let(1, facts={"indices": {"at"}, "displays_targets": True}, at=5)]
    assert outcome(script, [show(1, A), show(2, 4)]) == OK
