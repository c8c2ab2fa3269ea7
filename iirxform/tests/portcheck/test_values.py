"""Final values, variables of the same name, calls, and a saved workspace."""

import numpy as np
import pytest

from iirxform.portcheck._trace.records import Role
from iirxform.portcheck._trace.values import Container, Text

from .traces import (
    OK,
    PARTLY,
    WRONG,
    X,
    Y,
    call,
    cap,
    copy,
    display,
    judge,
    let,
    load,
    outcome,
    plot,
    report,
    show,
    trace,
    workspace,
)

LOCAL = {"scope": "helper", "outer_scopes": ("",)}
SCRIPT = [let(1, x=X), let(2, "x", y=Y), show(3, 0.7, reads="x")]


def port(*steps):
    return [let(1, samples=X), show(2, 0.7, reads="samples"), *steps]


@pytest.mark.parametrize(
    ("steps", "result"),
    [
        ([let(3, "samples", out=Y)], OK),
        ([let(3, "samples", out=Y), let(4, "samples", more=-Y)], OK),
        ([let(3, "samples", out=Y), show(4, Y, reads="out"), let(5, "samples", more=-Y)], OK),
        ([let(3, "samples", out=Y), let(4, "out", top=Y.max())], OK),
        ([let(3, "samples", out=Y), let(4, "out", final=-Y)], WRONG),
        ([], PARTLY),
        ([let(3, "samples", out=-Y)], WRONG),
        ([let(3, "samples", out=Y[1:])], WRONG),
        ([let(3, "samples", out=Y[1:]), plot(4, Y[1:], reads="out")], WRONG),
        ([plot(3, Y[1:], reads="samples")], WRONG),
        ([let(3, "samples", top=Y.sum()), show(4, Y.sum(), reads="top")], PARTLY),
        ([let(3, "samples", out=-Y), show(4, Y.min(), reads="out")], WRONG),
        ([plot(3, -Y)], WRONG),
        ([plot(3, Y[1:])], PARTLY),
        ([let(3, calls="", RATE=8000)], PARTLY),
        ([let(3, "samples", _=-Y)], PARTLY),
        ([let(3, facts={"role": Role.LOOP}, k=3)], PARTLY),
        ([let(3, w=Y[1:], again=X), show(4, 0.7, reads="again")], PARTLY),
        ([let(3, step=-Y), show(4, 0.7, reads="step")], PARTLY),
    ],
)
def test_a_value_that_nothing_reads(steps, result):
    assert outcome(SCRIPT, port(*steps)) == result


def test_a_value_that_the_port_only_does_not_output_is_no_leftover():
    script = [*SCRIPT, let(4, z=-X), plot(5, -X, reads="z")]
    assert outcome(script, port(let(3, other=-X))) == PARTLY


def test_a_printed_number_stands_for_a_final_one_only_if_it_has_the_same_input():
    script = [let(1, x=X), let(2, "x", power=0.51), plot(3, X, reads="x")]
    start = [let(1, samples=X), plot(2, X, reads="samples")]
    assert outcome(script, [*start, show(3, 0.02, reads="samples")]) == WRONG
    assert outcome(script, [*start, show(3, 0.02)]) == PARTLY
    assert outcome(script, [*start, show(3, 20, reads="samples")]) == PARTLY


def test_one_variable_does_not_answer_for_two():
    start = [let(1, low=X, high=Y), plot(2, X + Y, reads="low high")]
    script = [*start, let(3, "low", chosen=X)]
    assert outcome(script, [*start, let(3, "low", kept=X)]) == outcome(script, start) == OK
    assert outcome(script, [*start, let(3, "high", kept=Y)]) == WRONG
    script = [let(1, order=4), show(2, X, reads="order"), let(3, peaks=4)]
    assert outcome(script, script[:2]) == PARTLY


def test_what_is_not_a_result():
    shown = show(9, 0.7)
    assert outcome([let(1, calls="", spare=16384), shown], [shown, let(1, n=5)]) == OK
    assert outcome([let(1, facts=LOCAL, gap=0.1), shown], [shown, let(1, n=5)]) == OK
    assert outcome([let(1, y=np.zeros(9)), let(2, y=Y), shown], [let(1, y=Y), shown]) == OK
    assert outcome([let(1, y=X), let(2, y=Y), shown], [let(1, y=Y), shown]) == PARTLY
    assert len(judge([let(1, calls="", halves=[0.5, 1])], [let(1, y=[0.5, 1])]).results) == 1


def test_every_pass_of_a_loop_that_nothing_reads():
    script = [[let(1, y=k * X) for k in (1, 2, 3)]]
    assert outcome(script, script) == OK
    assert outcome(script, [[let(1, y=k * X) for k in (1, 5, 3)]]) == WRONG
    assert outcome(script, trace([let(0, y=3 * X)], is_complete=False)) == OK
    longer = [[let(1, y=k * X) for k in (1, 2, 3, 4)], let(2, y=Y)]
    assert outcome([*script, cap(1, is_output=False), let(2, y=Y)], longer) == OK


def test_an_earlier_pass_is_judged_although_the_last_one_agrees():
    def loop(name, *factors):
        return [[let(1, **{name: k * X}) for k in factors], plot(2, 3 * X, reads=name)]

    assert outcome(loop("y", 1, 2, 3), loop("out", 1, 2, 3)) == OK
    assert outcome(loop("y", 1, 2, 3), loop("out", 1, 5, 3)) == WRONG
    assert outcome(loop("y", 1, 2, 3), loop("out", 3)) == OK


def test_a_struct_is_a_constant_only_if_all_its_fields_are():
    rate = let(1, calls="", s={"rate": 8000})
    both = let(2, facts={"updates": {"s"}}, s={"rate": 8000, "y": Y})
    assert outcome([rate, both], [let(1, out=Y)]) == PARTLY
    assert outcome([rate, show(2, 0.7)], [show(2, 0.7)]) == OK


def test_a_left_out_value_does_not_take_the_blame_for_a_wrong_plot():
    script = [let(1, x=X), let(2, "x", lag=X**2), plot(3, Y, reads="x")]
    verdict = judge(script, [let(1, x=X), let(2, "x", g=2 * Y), plot(3, 2 * Y, reads="g")])
    assert [finding.expected.statement.place.line for finding in verdict.failures] == [3]


@pytest.mark.parametrize(
    ("ours", "theirs", "is_same"),
    [("b", "b", True), ("lambda", "lambda_", True), ("bLow", "b_low", True), ("N", "n", False)],
)
def test_the_name_of_a_variable_decides(ours, theirs, is_same):
    script, ported = (
        [let(1, **{n: v}), show(2, 0.7, reads=n)] for n, v in ((ours, X), (theirs, Y))
    )
    assert outcome(script, ported) == (WRONG if is_same else OK)


def test_a_variable_inside_a_function_of_the_port():
    script = [let(1, y=Y), plot(2, Y, reads="y"), show(3, 0.7)]
    assert outcome(script, [let(1, facts=LOCAL, y=-Y), show(3, 0.7)]) == WRONG
    assert outcome(script, [let(1, facts=LOCAL, y=-Y), plot(2, Y), show(3, 0.7)]) == OK
    assert outcome(script, [let(1, facts=LOCAL, y=0.1), show(3, 0.7)]) == PARTLY


@pytest.mark.parametrize("name", ["r", "result"])
def test_the_name_of_a_field_decides(name):
    script = [let(1, r={"meanValue": 0.1, "peakValue": 0.9})]
    assert outcome(script, [let(1, **{name: {"peak_value": 0.9, "mean_value": 0.1}})]) == OK
    assert outcome(script, [let(1, **{name: {"peak_value": 0.1, "mean_value": 0.9}})]) == WRONG
    assert outcome(script, [let(1, peak_value=0.1, mean_value=0.9)]) == WRONG


def test_a_field_that_is_read_is_compared_by_its_name():
    script = [let(1, r={"meanValue": 0.1}), show(2, 0.7, reads="r")]
    assert outcome(script, [let(1, r={"mean_value": 0.2}), show(2, 0.7, reads="r")]) == WRONG


def test_returned_text():
    script = [let(1, s=Text("high"))]
    assert outcome(script, script) == OK
    verdict = judge(script, [let(1, s=Text("low"))])
    assert report(verdict).differing == (
        "design.m, line 1: s is 'high' in the script, but 'low' in the port.",
    )


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        (3, 2),
        ([1 + 1j, 1 - 1j, 2], [2, 1 - 1j, 1 + 1j]),
        ([0, 0, 0.5], [0.5]),
        (Y[-1], Y),
        (Y, Y[-1]),
    ],
)
def test_a_convention_applies_if_a_later_value_agrees(ours, theirs):
    script = [let(1, v=ours), show(2, 0.7, reads="v"), show(3, 0.9)]
    assert outcome(script, [let(1, v=theirs), show(2, 0.7), show(3, 0.9)]) == OK
    assert outcome(script, [let(1, v=theirs), show(3, 0.9)]) == WRONG


def test_an_index_or_roots_that_the_statement_shows_to_be_such():
    shown, index = show(2, 0.7), {"indices": {"at"}}
    for name in ("at", "position"):
        assert outcome([let(1, facts=index, at=5), shown], [let(1, **{name: 4}), shown]) == OK
        assert outcome([let(1, facts=index, at=5), shown], [let(1, **{name: 3}), shown]) == WRONG
    assert outcome([let(1, facts={"role": Role.LOOP}, k=5), shown], [let(1, k=4), shown]) == OK
    assert outcome([let(1, facts=index, at=5), show(2, 5, reads="at")], [show(2, 4)]) == WRONG
    multiple = let(1, facts={"finds_roots": True}, p=[-1 + 1e-6, -1 - 1e-6])
    assert outcome([multiple], [let(1, p=[-1 + 1e-6j, -1 - 1e-6j])]) == OK


def test_a_displayed_variable_may_follow_a_convention():
    script = [display(1, first=3), show(2, 0.7, reads="first")]
    assert outcome(script, [let(1, first=2), show(2, 0.7)]) == OK


B, A = [0.1, 0.2], [1, -0.7]
DESIGN = [call(1, "butter", {"n": 1, "Wn": 0.3}, B, A), show(1, 0.7)]
OTHER = call(3, "butter", {"n": 1, "Wn": 0.4}, [0.2, 0.4], [1, -0.4])


@pytest.mark.parametrize(
    ("steps", "result"),
    [
        ([], OK),
        ([call(1, "butter", {"n": 1, "Wn": -0.3}, B, A), OTHER], OK),
        ([OTHER], WRONG),
        ([call(1, "butter", {"n": 1, "Wn": 0.3}, B, [1, 0.7])], WRONG),
        ([let(1, b=B, a=A), OTHER], OK),
        ([call(1, "butter", {"n": 1, "Wn": 0.3}, [-2], [0.7], 0.1)], OK),
        ([call(1, "cheby1", {"n": 1}, X, Y)], OK),
    ],
)
def test_calls_are_compared_by_their_outputs(steps, result):
    assert outcome(DESIGN, [*steps, show(2, 0.7)]) == result


def test_a_call_that_has_a_partner_is_no_leftover():
    assert outcome([*DESIGN, OTHER], DESIGN) == OK


def test_a_signal_may_be_filtered_in_other_blocks():
    script = [call(1, "filter", {"x": X}, Y), show(1, 0.7)]
    assert outcome(script, [call(1, "filter", {"x": X[:9]}, Y[:9]), show(2, 0.7)]) == OK
    assert outcome(script, [call(1, "filter", {"x": -X}, -Y), show(2, 0.7)]) == WRONG


def test_sharing_only_the_inputs_is_not_ok():
    design = [let(1, b=B), show(2, B, reads="b"), call(3, "iirlp2hp", {}, X), let(3, "b", num=X)]
    script = [*design, plot(4, Y, reads="num")]
    verdict = judge(script, design[:2])
    assert str(report(verdict)).startswith(
        "design.m: NOT ok. Nothing that it computes was compared."
    )
    assert verdict.unchecked[0].names == ["num"]
    assert outcome(script, [*design[:2], let(3, renamed=X)]) == PARTLY
    assert outcome([let(1, fs=8000), plot(2, X, reads="fs")], [let(1, fs=8000)]) == WRONG
    computed = [let(1, fs=8000), let(2, "fs", period=1 / 8000)]
    assert outcome([*computed, plot(3, X, reads="period")], computed) == PARTLY


def test_a_program_that_stopped_is_not_blamed_for_unfinished_values():
    stopped = trace([let(1, n=3), let(2, y=X), show(3, 0.1)], unfinished=frozenset("y"))
    verdict = judge(stopped, [let(1, n=4), let(2, y=Y), show(3, 0.2)])
    assert [finding.expected.name for finding in verdict.failures] == ["n"]


def test_a_notebooks_variables_may_be_unrelated():
    for name, result in (("other", PARTLY), ("Y", WRONG)):
        variables = trace([let(0, calls="", x=X, m=0.7, **{name: -Y})], is_complete=False)
        assert outcome(SCRIPT, variables) == result


def test_every_variable_of_a_workspace_is_a_result():
    saved = {"x": X, "y": Y, "gain": 0.5, "peak": 7}
    start = [let(1, samples=X), let(2, "samples", out=Y), let(3, "out", more=-Y)]
    assert outcome(workspace(x=X, y=Y), start) == OK
    assert outcome(workspace(**saved), [*start, let(4, count=3), let(5, peak=6)]) == PARTLY
    assert outcome(workspace(**saved), [*start, let(4, level=0.6)]) == WRONG
    assert outcome(workspace(x=X, y=2 * Y), start) == WRONG
    assert outcome(workspace(x=X, fs=8000), [let(1, calls="", fs=8000)]) == WRONG
    assert outcome(workspace(fs=8000), [let(1, calls="", fs=8000)]) == OK


def look_up(line, key, reads="data", **values):
    return let(line, reads, facts={"keys": {key}}, **values)


@pytest.mark.parametrize(
    ("steps", "result"),
    [
        ([], WRONG),
        ([look_up(2, "x", x=X), look_up(3, "y", y=Y)], WRONG),
        ([look_up(2, "x", x=X), let(3, "x", out=Y)], OK),
        ([look_up(2, "x", out=Y)], OK),
        ([look_up(2, "x", x=X), let(3, "x", out=2 * Y)], WRONG),
        ([look_up(2, "y", ref=Y), let(3, "ref", copied=Y), let(4, x=X)], PARTLY),
    ],
)
def test_a_value_that_the_port_loads_from_the_workspace_is_only_an_input(steps, result):
    assert outcome(workspace(x=X, y=Y), [load(1), let(1, data={"x": X, "y": Y}), *steps]) == result


def test_a_jump_is_not_compared():
    step, later = np.arange(20) >= 10, np.arange(20) > 10

    def program(gate, facts=None):
        return [
            let(1, facts=facts, u=gate),
            plot(2, 100 * X + 1e-3 * gate, reads="u"),
            show(3, 0.7),
        ]

    assert outcome(program(step), program(later), program(later)) == PARTLY
    gated = [program(Y * gate, {"compares": True}) for gate in (step, later, later)]
    assert outcome(*gated) == PARTLY
    assert outcome(*(program(Y * gate) for gate in (step, later, later))) == OK


def test_the_first_line_never_contradicts_itself():
    verdict = judge([let(1, n=3), show(2, 0.7, reads="n")], [let(1, n=9), show(2, 0.7)])
    assert str(report(verdict)).startswith("design.m: NOT ok. No result differs, but n does.")
    verdict = judge([show(2, 0.7)], [show(2, 0.7)])
    assert "agree" not in str(report(verdict, is_unreliable=True))
    assert "agree" not in str(report(verdict, strict=True, unexplained=["butter at line 1"]))


def test_a_partly_checked_port_is_true_and_lists_the_outputs_first():
    verdict = judge([*SCRIPT, plot(4, -Y)], port())
    assert report(verdict)
    assert not report(verdict, strict=True)
    assert [line.split(": ")[1] for line in report(verdict).not_compared] == [
        "the plotted value 1 is not in the port.",
        "y is not in the port.",
    ]


def test_ignoring_a_variable_or_a_line_of_either_side():
    wrong = port(let(3, "samples", out=-Y))
    for name in ("y", "out", "design.m:2", "design.py:3"):
        assert outcome(SCRIPT, wrong, ignore=[name]) == OK


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        (3.5, 2.5),
        ([1, 2], [2, 1]),
        ([1j, 2], [2, 3]),
        ([0, 0.4], [0.5]),
        ([0.5], [1, 0.4]),
        (Y, Y[1:]),
    ],
)
def test_what_is_no_convention(ours, theirs):
    assert outcome(*([let(1, v=v), show(2, 0.7, reads="v")] for v in (ours, theirs))) == WRONG


@pytest.mark.parametrize(("ours", "theirs"), [([0, 0, 0.5, 1], [0.5, 1]), ([0.5, 1], [0, 0.5, 1])])
def test_leading_zeros_on_either_side(ours, theirs):
    assert outcome(*([let(1, b=b), show(2, 0.7, reads="b")] for b in (ours, theirs))) == OK
    assert (
        outcome(
            [let(1, b=[0.5, 1]), show(2, 0.7, reads="b")], [let(1, b=[2, 0.5, 1]), show(2, 0.7)]
        )
        == WRONG
    )


def test_roots_that_the_port_finds_may_have_any_order():
    found = let(1, facts={"finds_roots": True}, poles=[0.3, -0.5, 0.1])
    assert outcome(workspace(p=[-0.5, 0.1, 0.3]), [let(2, other=[1.5, 2, 3]), found]) == OK
    assert outcome(workspace(poles=[-0.5, 0.1, 0.4]), [found]) == WRONG


def test_an_index_in_a_workspace_is_not_compared():
    verdict = judge(workspace(y=Y, peak=7), [let(1, y=Y, peak=6)])
    assert report(verdict).not_compared == ("peak is 1 less in the port, so it may be an index.",)


def test_the_name_of_a_variable_that_is_read_does_not_name_a_field():
    steps = [let(1, gain=0.2), let(2, "gain", result=0.9), let(3, other=X)]
    assert outcome([let(1, r={"gain": 0.9})], steps) == OK


@pytest.mark.parametrize(
    ("theirs", "result"),
    [
        (Container([copy(X), copy(Y)], (2,), "list"), OK),
        ({"first": X, "second": Y}, OK),
        (np.array([X, Y]), OK),
        (np.array([Y, X]), WRONG),
        ([X, Y, X[:3]], WRONG),
        (object(), OK),
    ],
)
def test_the_forms_of_a_cell_array(theirs, result):
    cell = Container([copy(X), copy(Y)], (1, 2), "cell")
    assert outcome(*([let(1, C=C), show(2, 0.7, reads="C")] for C in (cell, theirs))) == result


def test_a_list_of_one_dict_is_a_struct():
    sides = ([let(1, s=s), show(2, 0.7, reads="s")] for s in ({"k": 0.1}, [{"k": 0.2}]))
    assert outcome(*sides) == WRONG


def test_another_form_of_a_call_needs_the_same_arguments():
    script = [call(1, "butter", {"Wn": 0.3, "ftype": "High"}, B, A), show(1, 0.7)]
    for args, result in [((0.3, "high"), OK), ((0.3, "low"), WRONG), ((0.4, "high"), WRONG)]:
        roots = call(1, "butter", dict(zip(["Wn", "ftype"], args, strict=True)), [-2], [0.7], 0.1)
        assert outcome(script, [roots, show(2, 0.7)]) == result


def test_a_call_with_equal_outputs_is_something_that_was_compared():
    script = [call(1, "iirlp2hp", {}, X), plot(1, Y)]
    assert outcome(script, [call(1, "iirlp2hp", {}, X)]) == PARTLY


def test_a_design_must_be_compared_if_there_is_no_transformation():
    script = [call(1, "butter", {}, B), let(1, b=B), show(2, 0.7)]
    assert outcome(script, [show(2, 0.7)]) == WRONG
    assert outcome([call(1, "butter", {}, B), plot(1, B), show(2, 0.7)], [show(2, 0.7)]) == PARTLY
    assert outcome([call(1, "iirlp2hp", {}, B), plot(1, B), show(2, 0.7)], [show(2, 0.7)]) == WRONG


def test_what_does_not_show_that_a_transformation_was_compared():
    design = [call(1, "butter", {}, B), let(1, b=B)]
    script = [*design, call(2, "iirlp2hp", {}, X), let(2, "b", num=X)]
    script += [
        let(3, "num", facts={"axes": {"w"}}, h=Y, w=-Y),
        let(4, "num", order=20),
    ]
    script += [plot(5, 2 * Y, reads="h w order")]
    assert outcome(script, [*design, let(2, w=-Y), let(3, size=20)]) == WRONG
    counter = [let(1, n=3), let(2, "n", facts={"role": Role.LOOP}, k=3)]
    assert outcome([*counter, plot(3, X, reads="k")], counter) == WRONG


def test_a_workspace_may_be_partly_checked():
    assert outcome(workspace(x=X, fs=8000), [let(1, x=X)]) == PARTLY
    steps = [let(1, calls="", fs=8000), let(2, "fs", calls="", period=1 / 8000)]
    assert outcome(workspace(x=X, period=1 / 8000), steps) == PARTLY
