"""Compare with results that MATLAB printed.

The mappings were recorded by the authors of the FOSSEE DSP Toolbox for Scilab
(github.com/shreniknambiar/FOSSEE-DSP-Toolbox), from a release that they do not state.
Each case in matlab_figures.json names its own source.
"""

import json
from inspect import signature
from pathlib import Path

import numpy as np
import pytest
from scipy import signal

import iirxform as ix
from iirxform import matlab

FOUR_DECIMALS = 5.01e-5
CASES = json.loads(Path(__file__).with_name("matlab_figures.json").read_text())["cases"]

MAPPINGS = [
    (ix.allpasslp2bp, [0.23, [0.22, 0.48]], [0.0677, 0.4612, -1.0], [1.0, -0.4612, -0.0677]),
    (ix.allpasslp2bp, [0.7, [0.49, 0.78]], [-0.6005, -0.7334, -1.0], [1.0, 0.7334, 0.6005]),
    (ix.allpasslp2bs, [0.23, [0.2, 0.67]], [0.4883, -0.408, 1.0], [1.0, -0.408, 0.4883]),
    (ix.allpasslp2bs, [0.2, [0.9, 0.98]], [0.9211, 1.9021, 1.0], [1.0, 1.9021, 0.9211]),
    (ix.allpasslp2hp, [0.3, 0.6], [0.1756, -1.0], [1.0, -0.1756]),
    (ix.allpasslp2hp, [0.256, 0.877], [-0.3698, -1.0], [1.0, 0.3698]),
    (ix.allpasslp2lp, [0.753, 0.946], [0.6556, 1.0], [1.0, 0.6556]),
    (ix.allpasslp2lp, [0.64, 0.12], [-0.784, 1.0], [1.0, -0.784]),
    (
        ix.allpasslp2mb,
        [0.753, [0.32, 0.45, 0.66]],
        [0.3801, -0.8426, 0.5596, -1.0],
        [1.0, -0.5596, 0.8426, -0.3801],
    ),
    (
        ix.allpasslp2mb,
        [0.21, [0.42, 0.51, 0.85], "stop"],
        [0.7613, 0.7879, 0.6937, 1.0],
        [1.0, 0.6937, 0.7879, 0.7613],
    ),
    (ix.allpassrateup, [4], [0.0, 0.0, 0.0, 0.0, 1.0], [1.0, 0.0, 0.0, 0.0, 0.0]),
    (ix.allpassshift, [0.4541, 0.7584], [0.0, -0.13, -1.0], [1.0, 0.13, 0.0]),
    (
        ix.allpassbpc2bpc,
        [[-0.3, -0.112], [-0.42, 0.68]],
        [0.6179 + 0.467j, 0.4927 + 0.8702j],
        [1, 0.7109 + 0.3076j],
    ),
    (ix.allpassbpc2bpc, [[0.3, 0.7], [0.2, 0.8]], [-0.2212j, 1], [1, 0.2212j]),
    (ix.allpasslp2bpc, [0.17, [0.9, 0.95]], [-0.7488, -0.9724 + 0.2334j], [1, 0.7281 - 0.1748j]),
    (ix.allpasslp2bpc, [0.8, [0.426, 0.633]], [-0.8988, -0.0925 + 0.9957j], [1, 0.0832 - 0.8949j]),
    (ix.allpasslp2bsc, [0.786, [0.549, 0.8746]], [0.144, 0.6174 - 0.7867j], [1, 0.0889 - 0.1133j]),
    (ix.allpasslp2bsc, [0.65, [0.34, 0.56]], [0.5567, -0.1564 - 0.9877j], [1, -0.0871 - 0.5498j]),
    (ix.allpassshiftc, [0.2541, 0.454], [0j, 0.8092 + 0.5875j], [1.0, 0.0]),
    (ix.allpassshiftc, [0.861, 0.546], [0j, 0.549 - 0.8358j], [1.0, 0.0]),
    (ix.allpassshiftc, [-0.261, -0.346], [0j, 0.9646 - 0.2639j], [1.0, 0.0]),
    (ix.allpassshiftc, [0, 0], [0.0, 1.0], [1.0, 0.0]),
]


def assert_printed(found, printed):
    for part in (np.real, np.imag):
        np.testing.assert_allclose(part(found), part(printed), rtol=0, atol=FOUR_DECIMALS)


@pytest.mark.parametrize(("function", "args", "num", "den"), MAPPINGS)
@pytest.mark.filterwarnings("ignore::iirxform.MatlabQuirkWarning")
def test_mappings(function, args, num, den):
    assert_printed(function(*args), (num, den))


@pytest.mark.parametrize("case", [case for case in CASES if case["function"] == "allpasslp2xn"])
def test_lp2xn_matches_matlab_with_both_flags(case):
    assert abs(np.roots(case["outputs"][1])).max() > 1  # Neither request has a stable answer.
    with pytest.warns(ix.UnstableFilterWarning, match="both sides"):
        assert_printed(ix.allpasslp2xn(*case["args"]), case["outputs"])


def test_sos2ctf_as_on_mathworks_reference_page():
    B, A = matlab.sos2ctf(*matlab.zp2sos(*matlab.ellip(10, 1, 60, 0.25, nargout=3)))
    assert_printed(B[:, [0, 2]], np.full((5, 2), 0.3216))
    assert_printed(B[:, 1], [0.2716, -0.285, -0.4033, -0.4345, -0.4432])
    assert_printed(A[:, 1], [-1.5959, -1.5123, -1.4458, -1.4169, -1.4099])
    assert_printed(A[:, 2], [0.6751, 0.8125, 0.9225, 0.973, 0.9936])


def test_iirlp2xc_as_on_mathworks_reference_page():
    result = ix.iirlp2xc(*signal.ellip(3, 0.1, 30, 0.409), [-0.5, 0.5], [-0.25, 0.25])
    assert_printed(result, ([0.0643, 0.0464, 0.0464, 0.0643], [1, -1.6918, 1.234, -0.3207]))


@pytest.mark.parametrize(
    ("ours", "matlab"),
    [
        (lambda: ix.allpassshift(0.561, 0.177), [1, -1.4894, 0]),
        (
            lambda: ix.allpasslp2mb(0.53, [0.32, 0.21, 0.65], exact=False),
            [1, -1.4219, 0.826, 0.3936],
        ),
    ],
)
def test_we_differ_where_matlab_is_unstable(ours, matlab):
    den = ours()[1]
    assert abs(den - matlab).max() > 0.1
    assert abs(np.roots(den)).max() < 1 < abs(np.roots(matlab)).max()


def test_a_zero_outside_the_circle_goes_to_its_image():
    [zero], _, _ = ix.zpklp2lp(4, 0.9, 8, 0.1, 0.5)
    assert_printed(1 / zero, -0.5823)  # MATLAB prints the reciprocal.


@pytest.mark.parametrize(
    "case",
    [c for c in CASES if c["function"] != "allpasslp2xn" and "tolerance" not in c],
    ids=lambda c: c["function"],
)
def test_the_functions_around_a_transformation(case):
    name, args, printed = (
        case["function"],
        parse_numbers(case["args"]),
        parse_numbers(case["outputs"]),
    )
    if name == "impzlength":
        found = [len(matlab.impz(*args, nargout=1))]
    else:
        options = {"nargout": len(printed)} if name in ("zp2sos", "filter") else {}
        found = getattr(matlab, name)(*args, **options)
        found = found if len(printed) > 1 else [found]
    for ours, theirs in zip(found, printed, strict=True):
        if theirs is not None:
            assert np.shape(ours) == np.shape(theirs)
            np.testing.assert_allclose(ours, theirs, **tolerances(case))


@pytest.mark.parametrize(
    "case", [c for c in CASES if "tolerance" in c], ids=lambda c: c["function"]
)
def test_results_with_a_stated_tolerance(case):
    function = getattr(matlab, case["function"])
    options = {"nargout": case["nargout"]} if "nargout" in signature(function).parameters else {}
    found = function(*parse_numbers(case["args"]), **options)
    found = found if case["nargout"] > 1 else [found]
    for ours, theirs in zip(found, parse_numbers(case["outputs"]), strict=True):
        if theirs is None:
            continue
        allowed = case["tolerance"] * np.abs(ours).max(initial=1)
        if isinstance(theirs, dict):
            facts = {"length": np.size(ours), "sum": np.sum(ours).real}
            assert facts["length"] == theirs.get("length", facts["length"])
            ours = [facts[key] if key in facts else ours[int(key)] for key in theirs]
            theirs = list(theirs.values())
        elif case["function"] == "impinvar":  # With real poles, MATLAB's bz lacks our last zero.
            ours = np.trim_zeros(ours, "b")
        assert np.shape(ours) == np.shape(theirs)
        np.testing.assert_allclose(ours, theirs, rtol=0, atol=allowed)


def parse_numbers(value):
    """Return a value from the JSON file, with its complex numbers and cells converted."""
    if isinstance(value, dict) and "cell" in value:
        return {value["cell"]}
    if isinstance(value, list):
        return [parse_numbers(item) for item in value]
    return complex(value) if isinstance(value, str) and value.endswith("j") else value


def tolerances(case):
    """Allow an error in the last printed digit, or MATLAB's own larger rounding error."""
    if case["function"] == "iirpowcomp":  # Its inputs are printed to four decimals too.
        return {"rtol": 0, "atol": 2e-4}
    if "digits" in case:  # An elliptic design, on which SciPy and MATLAB agree to 13 digits.
        return {"rtol": 1e-13, "atol": 0}
    return {"rtol": 1e-14, "atol": 10.0 ** -case["decimals"]}
