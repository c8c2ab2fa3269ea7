"""The claims of the guides that their own printed output does not show."""

import runpy

import numpy as np
import pytest
from scipy import signal

from .manual import ROOT, code_blocks, read


def test_the_page_on_the_seven_shows_the_calls_of_its_pictures():
    page = read("transformations.md").replace('"', "'")
    for function, *args in runpy.run_path(str(ROOT / "docs/examples/demo.py"))["CALLS"]:
        assert f"{function.__name__}(b, a, {', '.join(map(repr, args))})" in page


@pytest.fixture(scope="module")
def recipes():
    names = {}
    for language, code in code_blocks(read("running-elsewhere.md")):
        if language == "python":
            exec(code, names)
    return names


def run_as_cmsis(rows, x):
    for b0, b1, b2, a1, a2 in rows:
        x, y = np.append([0, 0], x), np.zeros(len(x) + 2)
        for n in range(2, len(x)):
            y[n] = b0 * x[n] + b1 * x[n - 1] + b2 * x[n - 2] + a1 * y[n - 1] + a2 * y[n - 2]
        x = y[2:]
    return x


def test_the_cmsis_tables_are_the_unscaled_filter(recipes):
    x = np.random.default_rng(0).uniform(-1, 1, 300)
    shift = 2.0 ** recipes["post_shift"]
    q15 = recipes["q15"].reshape(-1, 6)
    assert not q15[:, 1].any()
    for table, tolerance in [
        (recipes["coefficients"].astype(float), 1e-4),
        (recipes["q31"] * shift / 2**31, 1e-5),
        (np.delete(q15, 1, axis=1) * shift / 2**15, 0.1),
    ]:
        y = run_as_cmsis(table.reshape(-1, 5), x)
        np.testing.assert_allclose(y, signal.sosfilt(recipes["sos"], x), rtol=0, atol=tolerance)
