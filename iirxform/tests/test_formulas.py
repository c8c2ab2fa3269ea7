"""The typeset formulas in the docstrings, evaluated as written and compared with the code."""

import re

import numpy as np
import pytest
from scipy import signal

import iirxform as ix

from .helpers import CIRCLE, assert_close, response

FUNCTIONS = {"sin": np.sin, "cos": np.cos, "tan": np.tan, "frac": np.divide}
CONSTANTS = {"pi": np.pi, "e": np.e, "j": 1j}
Z = np.exp(1j * np.pi * CIRCLE)


def formulas(function):
    """Return each displayed equation of a docstring as its left side and its right side."""
    lines = re.findall(r"\.\. math:: (.*)", function.__doc__)
    return [part.rpartition(" = ")[::2] for line in lines for part in line.split(r", \quad ")]


def evaluate(latex, **values):
    """Evaluate an expression in the small subset of LaTeX that the docstrings use."""
    text = latex.replace("}{", ",").translate(str.maketrans({"{": "(", "}": ")", "\\": ""}))
    code, after_value = "", False
    for token in re.findall(r"\w+|\S", text):
        is_word = token[0].isalnum()
        if after_value and (is_word or token == "("):
            code += "*"
        code += "**" if token == "^" else token
        after_value = token == ")" or (is_word and token not in [*FUNCTIONS, "H_r"])
    return eval(code, FUNCTIONS | CONSTANTS | values)


def evaluate_first(equations, **values):
    """Evaluate the first equation. The later ones define its symbols."""
    for name, latex in reversed(equations):
        values[name] = evaluate(latex, **values)
    return values[equations[0][0]]


@pytest.mark.parametrize("form", ["iir", "allpass"])
@pytest.mark.parametrize(
    ("kind", "args", "symbols"),
    [
        ("lp2lp", (0.3, 0.65), {"w_t": 0.65}),
        ("lp2hp", (0.3, 0.45), {"w_t": 0.45}),
        ("lp2bp", (0.3, [0.2, 0.65]), {"w_1": 0.2, "w_2": 0.65}),
        ("lp2bs", (0.3, [0.2, 0.65]), {"w_1": 0.2, "w_2": 0.65}),
        ("shiftc", (0.3, -0.6), {"w_t": -0.6}),
        ("lp2bpc", (0.3, [-0.1, 0.7]), {"m": 0.3, "h": 0.4}),
        ("lp2bsc", (0.3, [-0.1, 0.7]), {"m": 0.3, "h": 0.4}),
        ("bpc2bpc", ([0.1, 0.4], [-0.7, 0.1]), {"m_o": 0.25, "h_o": 0.15, "m_t": -0.3, "h_t": 0.4}),
        ("rateup", (3,), {"n": 3}),
    ],
)
def test_mappings_in_closed_form(form, kind, args, symbols):
    expected = evaluate_first(formulas(getattr(ix, form + kind)), z=Z, w_o=args[0], **symbols)
    assert_close(response(*getattr(ix, f"allpass{kind}")(*args), CIRCLE), expected)


@pytest.mark.parametrize("function", [ix.iirshift, ix.allpassshift])
def test_upward_and_downward_shifts(function):
    mapping, *definitions = formulas(function)
    for wt, equations in [(0.7, definitions[:2]), (0.15, definitions[2:])]:
        expected = evaluate_first([mapping, *equations], z=Z, w_o=0.4, w_t=wt)
        assert_close(response(*ix.allpassshift(0.4, wt), CIRCLE), expected)


@pytest.mark.parametrize("function", [ix.iirlp2mbc, ix.allpasslp2mbc])
def test_the_complex_multiband_mapping(function):
    *equations, (_, product) = formulas(function)
    edges = [-0.7, -0.4, 0.1, 0.5]
    factors = [evaluate(product.removeprefix(r"\prod_w "), z=Z, w=w) for w in edges]
    lower, upper = np.prod(factors[::2], axis=0), np.prod(factors[1::2], axis=0)
    expected = evaluate_first(equations, w_o=0.3, L=lower, U=upper)
    assert_close(response(*ix.allpasslp2mbc(0.3, edges), CIRCLE), expected)


@pytest.mark.parametrize("form", ["iir", "allpass"])
@pytest.mark.parametrize(
    ("kind", "args", "sources"),
    [
        ("lp2mb", (0.3, [0.2, 0.5, 0.7], "stop"), [0.3, -0.3, 0.3]),
        ("lp2mb", (0.5, [0.2, 0.5, 0.7], "pass"), [-0.5, 0.5, -0.5]),
        ("lp2xn", ([-0.3, 0.2], [0.4, 0.6]), [-0.3, 0.2]),
        ("lp2xc", ([-0.4, 0.3, -0.2, 0.5], [-0.6, -0.2, 0.1, 0.5]), [-0.4, 0.3, -0.2, 0.5]),
    ],
)
def test_mappings_defined_by_points(form, kind, args, sources):
    [(left, right)] = formulas(getattr(ix, form + kind))
    sources, targets = np.array(sources), np.array(args[1])
    z = evaluate(left.removeprefix("A"), w_t=targets, w_k=targets)
    found = response(*getattr(ix, f"allpass{kind}")(*args), np.angle(z) / np.pi)
    assert_close(found, evaluate(right, w_o=sources, v_k=sources))


@pytest.mark.parametrize(
    ("kind", "wt"), [("lp2lp", 80), ("lp2hp", 80), ("lp2bp", [40, 60]), ("lp2bs", [40, 60])]
)
def test_analog_substitutions(kind, wt):
    function, s = getattr(ix, f"analog{kind}"), 1j * np.geomspace(1, 1000, 50)
    substituted = evaluate_first(formulas(function), s=s, w_o=5, w_t=80, w_1=40, w_2=60)
    num, den = function(3, [1, 7], 5, wt)
    assert_close(np.polyval(num, s) / np.polyval(den, s), 3 / (substituted + 7))


@pytest.mark.parametrize(
    ("function", "args", "index"),
    [
        (ix.firlp2lp, (), 0),
        (ix.firlp2hp, (), 0),
        (ix.firlp2hp, ["wide"], 1),
        (ix.firlp2bp, [0.4], 0),
    ],
)
def test_zero_phase_responses(function, args, index):
    def zero_phase(taps, w):
        return response(taps, 1, w) * np.exp(1j * np.pi * w * (len(taps) - 1) / 2)

    b = signal.firwin(23, 0.2)
    _, latex = formulas(function)[index]
    expected = evaluate(latex, H_r=lambda w: zero_phase(b, w), w=CIRCLE, w_c=0.4)
    assert_close(zero_phase(function(b, *args), CIRCLE), expected)
