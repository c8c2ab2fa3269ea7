"""Where Octave is not MATLAB, a script gets MATLAB's answer, or its result is not compared."""

import numpy as np
import pytest


def assert_agrees(report, names):
    assert (report.ok, report.not_compared) == (True, ()), report
    assert report.differences.keys() == set(names), report


def test_complex_numbers_are_ordered_by_their_real_parts(compare):
    script = """z = [-3 + 1i, 1 - 5i, 2]; w = -1 + 9i; real = 4; name = "low";
        either = name; either = z; m = 0; if(w)<0, m = 1; end
        a = z > 0; b = z <= w; c = z < 1.5 & -z >= -1 | z == 2; d = [z(1) < 3i, 'b' > 'a', w > -2];
        e = z == 2 < 1; f = z(z(end) > (1:3) + 1i); g = cellfun(@(v) v < ...
            0, {w, 1i}); h = name == "low" & z > 0; k = either > 0; n = 0;
        while w < 1 && ~(w >= real), w = w + 1; n = n + 1; end"""
    port = {"a": [0, 1, 1], "b": [1, 0, 0], "c": [1, 1, 1], "d": [1, 1, 1], "e": [1, 1, 0]}
    port |= {"f": -3 + 1j, "g": [1, 0], "h": [0, 1, 1], "k": [0, 1, 1], "n": 2}
    port |= {"m": 1, "w": 1 + 9j}
    assert_agrees(compare(script, port), port)


@pytest.mark.parametrize("seed", range(2))
def test_rewriting_a_comparison_keeps_the_precedence(compare, octave, seed):
    generator = np.random.default_rng(seed)
    operators = ["<", ">", "<=", ">=", "==", "~=", "&", "|", "&&", "||", "+", "-", "*"]
    operands = ["p", "q", "-p", "~q", "0", "2", "q'", "(p - q)", "abs(-q)", "1:1", "p^2"]
    expressions = []
    for _ in range(150):
        words = np.column_stack([generator.choice(side, 5) for side in (operands, operators)])
        expressions.append(" ".join(words.flat[:-1]))
    script = "p = 1; q = 3; y = [];\n" + "".join(f"y(end + 1) = sum({e});\n" for e in expressions)
    plain = ", ".join(f"double(sum({e}))" for e in expressions)
    port = {"y": octave.call("eval", f"(@(p, q) [{plain}])(1, 3)")}
    assert_agrees(compare(script, port), port)


def test_strcat_keeps_the_trailing_spaces_of_strings(compare):
    script = """a = strlength(strcat("a ", "b")); b = numel(strcat('a ', 'b'));
        c = strlength(strcat(["a ", "bc "], "d ", 'e')); d = strcat("a ", "b") == "a b";"""
    port = {"a": 3, "b": 2, "c": [5, 6], "d": True}
    assert_agrees(compare(script, port), port)
