"""The search for the line to fix, and the hints."""

from pathlib import Path

import numpy as np
import pytest
from scipy import signal

from iirxform.portcheck._blame.origin import find_origin
from iirxform.portcheck._trace.records import Kind, Place, Record, Role
from iirxform.portcheck._trace.values import Numbers

from .traces import X, Y, call, draw, judge, let, plot, report, show

SCRIPT = [let(1, x=X), let(2, "x", y=Y), plot(3, Y, reads="y")]
HELPER = {"scope": "helper", "outer_scopes": ("",)}
ENTRY = HELPER | {"role": Role.ENTRY, "function": "helper"}
EXIT = HELPER | {"role": Role.EXIT, "function": "helper"}


def explain(script, port, steps=()):
    """Return the report. The steps are subexpressions of the script's line 2."""
    verdict = judge(script, port)
    statements = (record.statement for record in verdict.search.original.records)
    line = next((statement for statement in statements if statement.place.line == 2), None)
    records = [
        Record(line, Kind.STEP, f"step {k}", Numbers(np.array(step)))
        for k, step in enumerate(steps)
    ]
    before = list(verdict.failures)
    text = str(report(verdict, find_origin(verdict, records)))
    assert verdict.failures == before
    return text


def blamed(*args):
    return int(explain(*args).partition("Look at design.py, line ")[2].partition(".")[0])


def chain(*values):
    """Return a port that computes each value from the one before, and plots the last."""
    steps = [let(k, f"v{k - 1}", **{f"v{k}": value}) for k, value in enumerate(values, 1)]
    return [*steps, plot(len(values) + 1, values[-1], reads=f"v{len(values)}")]


def test_the_first_value_that_the_script_lacks():
    assert blamed(SCRIPT, chain(1.1 * X, 1.1 * Y)) == 1
    assert blamed(SCRIPT, chain(X, 1.1 * Y)) == 2
    assert blamed(SCRIPT, [*chain(X, Y)[:2], plot(3, -Y, reads="v2")]) == 3


def test_the_steps_inside_one_line_of_the_script():
    port = chain(X, X**2, X**3 / 9, 1.1 * Y)
    assert blamed(SCRIPT, port) == 2
    assert blamed(SCRIPT, port, [X**2, X**3 / 8]) == 3
    assert "differs is step 1:" in explain(SCRIPT, port, [X**2, X**3 / 8])


@pytest.mark.parametrize(
    ("ours", "theirs"),
    [
        (X, X.reshape(4, 5)),
        (np.arange(1, 21), np.arange(20)),
        (X, np.zeros(20)),
        (np.poly([0.5j, -0.5j, 0.3]), np.array([0.5j, -0.5j, 0.3])),
    ],
)
def test_another_form_of_a_value_is_not_blamed(ours, theirs):
    assert blamed(SCRIPT, chain(theirs, 1.1 * Y), [ours]) == 2


def test_sections_are_not_blamed_for_being_sections():
    port = chain(signal.butter(4, 0.3, output="sos"), 1.1 * Y)
    assert blamed(SCRIPT, port, signal.butter(4, 0.3)) == 2
    assert blamed(SCRIPT, port, signal.butter(4, 0.4)) == 1


def test_a_value_is_right_if_something_that_agrees_comes_from_it():
    port = [*chain(0.3 * X, 1.1 * Y), plot(9, -X, reads="v1")]
    assert blamed([*SCRIPT, plot(4, -X)], port) == 2


def test_a_wrong_whole_number():
    assert blamed(SCRIPT, chain(30, 1.1 * Y), [20]) == 1


def test_a_step_that_is_missing():
    script = [let(1, lo=X), let(2, "lo", hi=-X), let(3, "hi", y=Y)]
    port = [let(1, low=X), let(2, "low", code="high = low", high=X), let(3, "high", out=-Y)]
    assert blamed(script, port) == 2


def test_a_helper_with_a_wrong_argument_or_a_mistake_inside():
    def port(gain, result):
        return [
            let(1, facts=ENTRY, callers=[5], gain=gain),
            let(2, "gain", facts=EXIT, returned=result),
            let(5, calls="helper", out=result),
            plot(6, result, reads="out"),
        ]

    assert blamed(SCRIPT, port(0.4, 1.1 * Y), [0.3]) == 5
    text = explain(SCRIPT, port(0.3, 1.1 * Y), [0.3])
    assert "Look at design.py, line 2." in text
    assert "That line was called from design.py, line 5" in text


def test_a_helper_that_is_right_for_another_caller():
    port = [show(9, X, callers=[1]), show(9, -Y, callers=[2])]
    assert blamed([show(1, X), show(2, Y)], port) == 2


def test_the_response_of_a_drawn_filter_is_not_blamed():
    def port(cutoff, factor):
        w, h = signal.freqz(*signal.butter(2, cutoff), 64)
        return [let(1, calls="freqz", w=w, h=h), plot(2, factor * np.log10(abs(h)), x=w, reads="h")]

    script = [draw(1, "freqz", *signal.butter(2, 0.3))]
    assert (blamed(script, port(0.3, 10)), blamed(script, port(0.4, 20))) == (2, 1)


def test_the_arguments_explain_a_call():
    script = [call(2, "butter", {"n": 2, "Wn": 0.3}, Y), let(2, b=Y)]
    text = explain(script, [call(1, "butter", {"n": 2, "Wn": 0.4}, X), let(1, num=X)])
    assert "The first call that differs is butter, in Wn:" in text
    text = explain(script, [call(1, "cheby1", {"n": 2}, X), let(1, num=X)])
    assert "for which the port calls cheby1" in text


ENDS = np.r_[0.1, np.zeros(18), 0.1]
TONE, DELAYED = (np.cos(0.3 * np.arange(99) - phase) for phase in (0, 1))
MATRIX = X.reshape(10, 2)
ALONG_ROWS, ALONG_COLUMNS = (signal.lfilter([0.5, 1], 1, MATRIX, axis) for axis in (1, 0))
#: The functions of both sides, a hint, the script's values, and the port's with and without its
#: symptom.
TRAPS = [
    ("filtfilt", "filtfilt", "padlen", {"y": Y}, {"y": Y + ENDS}, {"y": 1.1 * Y}),
    ("filtfilt", "sosfiltfilt", "method=", {"y": Y}, {"y": Y + ENDS}, {"y": 1.1 * Y}),
    (
        "filter",
        "lfilter",
        "axis=0",
        {"y": ALONG_COLUMNS},
        {"y": ALONG_ROWS},
        {"y": 2 * ALONG_COLUMNS},
    ),
    ("filter", "filtfilt", "forward only", {"y": DELAYED}, {"y": 0.9 * TONE}, {"y": -DELAYED}),
    ("filtfilt", "lfilter", "both ways", {"y": TONE}, {"y": DELAYED}, {"y": 0.9 * TONE}),
    ("freqz", "freqz", "w first", {"h": Y, "w": X}, {"h": X, "w": Y}, {"w": X, "h": -Y}),
    ("buttord", "buttord", "Wn.", {"n": 4, "w": 0.3}, {"n": 4, "w": 0.31}, {"n": 5, "w": 0.3}),
    ("fir1", "firwin", "n + 1", {"b": Y}, {"b": Y[1:]}, {"b": 1.1 * Y}),
    ("round", "round", "even number", {"k": [3, 4]}, {"k": [2, 4]}, {"k": [3, 3]}),
    ("randn", "randn", "is random", {"v": X}, {"v": Y}, {"v": 1.1 * X}),
]


@pytest.mark.parametrize(("called", "ported", "hint", "ours", "trapped", "otherwise"), TRAPS)
def test_a_hint_needs_its_symptom(called, ported, hint, ours, trapped, otherwise):
    script = [let(1, x=MATRIX, t=TONE), let(2, "x t", calls=called, **ours)]
    for theirs in (trapped, otherwise):
        text = explain(
            script, [let(1, x=MATRIX, t=TONE), let(2, "x t", calls=f"np.{ported}", **theirs)]
        )
        assert (hint in text) == (theirs is trapped)


def test_a_value_without_a_partner_is_shown_alone():
    script = [let(1, edge=0.4), let(2, "edge", y=Y), plot(3, Y, reads="y")]
    text = explain(script, chain(np.outer(X, X), 1.1 * Y))
    assert "In the port, v1 has no equal in the script:" in text
    assert "edge" not in text


def test_an_unrelated_curve_is_not_said_to_be_off():
    assert "is off by" in explain([plot(1, Y)], [plot(1, 1.1 * Y)])
    assert "has no equal in the port" in explain([plot(1, Y)], [plot(1, 9 * X)])


def test_an_input_that_lacks_the_last_step_of_its_line():
    script = [let(1, x=X), let(2, "x", gain=0.3), let(3, "gain", y=Y)]
    assert blamed(script, [let(1, power=0.09), let(2, "power", out=0.3 * Y)], [0.09]) == 1


def test_the_line_of_a_key_in_a_long_dict():
    keys = {"lines_of_keys": {"peak": (Place(Path("design.py"), 3), '"peak": y.min(),')}}
    assert blamed([let(1, r={"peak": 0.9})], [let(1, facts=keys, r={"peak": 0.1})]) == 3


ODD_VALUES = [
    *(
        [],
        0,
        1.5,
        True,
        np.nan,
        np.inf,
        2**63,
        [np.nan, 1],
        [-np.inf, 0],
        [complex(0, np.inf), 2],
        X,
        1j * Y,
    ),
    *(
        np.ones((2, 6)),
        np.zeros((1, 6)),
        np.ones((2, 3, 2)),
        np.zeros((0, 3)),
        {"k": X},
        [X, Y[:3]],
    ),
    *(np.cos(np.arange(600)), np.int8([-128, 127]), "text"),
]


@pytest.mark.parametrize("seed", range(8))
def test_odd_values_get_a_report_too(seed):
    generator = np.random.default_rng(seed)

    def step(line):
        value = ODD_VALUES[generator.integers(len(ODD_VALUES))]
        name, source = generator.choice(list("uvw"), 2)
        options = [
            let(line, source, **{str(name): value}),
            show(line, value, reads=source),
            plot(
                line,
                np.real(value) if isinstance(value, np.ndarray) else X,
                reads=source,
                calls="freqz roots",
            ),
            draw(line, generator.choice(["freqz", "zplane", "impz"]), [1, 0.5], [1, -1]),
        ]
        return options[line % 4]

    for _ in range(40):
        script, port = ([step(int(k)) for k in generator.integers(1, 9, 6)] for _ in range(2))
        verdict = judge(script, port)
        origin = find_origin(verdict, []) if verdict.failures else None
        assert ("Look at design.py" in str(report(verdict, origin))) == bool(verdict.failures)
