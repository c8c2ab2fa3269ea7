"""Compare with output that other projects recorded from recent MATLAB releases.

Each case in recorded_by_others.json names its source.
"""

import json
from pathlib import Path

import numpy as np
import pytest
from scipy import signal

from iirxform import matlab

CASES = json.loads(Path(__file__).with_name("recorded_by_others.json").read_text())["cases"]


# MATLAB's own order estimates can miss the specification, and we warn of that.
@pytest.mark.filterwarnings("ignore:Wn equals W:iirxform.MatlabQuirkWarning")
@pytest.mark.parametrize("case", CASES, ids=[case["source"] for case in CASES])
def test_we_return_matlabs_numbers(case):
    outputs = eval(case["call"], vars(matlab) | {"np": np, "signal": signal})
    assert len(outputs) == len(case["expected"])
    for found, listed in zip(outputs, case["expected"], strict=True):
        expected = np.array(listed, object).astype(complex)
        tolerance = case["tolerance"] * np.abs(expected).max(initial=1)
        assert np.size(found) == expected.size
        np.testing.assert_allclose(np.squeeze(found), expected.squeeze(), rtol=0, atol=tolerance)
