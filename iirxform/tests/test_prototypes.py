"""Warnings about the prototype: poles on the unit circle, and wo in the wrong unit."""

import numpy as np
import pytest
from scipy import signal

import iirxform as ix

from .helpers import assert_close, function, response

INTEGRATOR = np.array([1.0, -1])
MARGINAL = {
    **{f"PID {r}": ([1.2, -1.9, 0.8], [1, -1 - r, r]) for r in (0.3, 0.7, 0.9, 0.95, 0.999)},
    "integrator": ([1], INTEGRATOR),
    "double, with a lag": ([1], np.poly([1, 1, 0.9])),
    "triple, with a lag": ([1], np.poly([1, 1, 1, 0.7])),
    "CIC": (np.poly(np.tile(np.exp(0.5j * np.pi * np.arange(4)), 4)).real, np.poly([1] * 4)),
    "oscillator": ([1], np.convolve([1, -2 * np.cos(0.3), 1], [1, -0.6])),
    "after a lowpass": ([1], np.convolve(INTEGRATOR, signal.butter(4, 0.3)[1])),
}


def in_form(form, b, a):
    if form == "sos":
        return [ix.tf2sos(b, a)]
    return (np.roots(b), np.roots(a), b[0]) if form == "zpk" else (b, a)


@pytest.mark.parametrize("form", ["iir", "zpk", "sos"])
@pytest.mark.parametrize(("name", "args"), [("lp2lp", (0.1, 0.2)), ("shiftc", (0, 0.3))])
@pytest.mark.parametrize("kind", MARGINAL)
def test_a_pole_on_the_circle_causes_exactly_one_warning(form, name, args, kind):
    with pytest.warns(ix.UnstableFilterWarning, match="on the unit circle.*integrator") as caught:
        function(form, name)(*in_form(form, *MARGINAL[kind]), *args)
    [warning] = caught
    assert "analog" not in str(warning.message)


def test_a_pid_controller_is_transformed_correctly():
    b, a = MARGINAL["PID 0.9"]
    with pytest.warns(ix.UnstableFilterWarning):
        assert_close(response(*ix.iirlp2lp(b, a, 0.1, 0.2), 0.2), response(b, a, 0.1), 1e-12)


def test_a_pole_on_the_circle_does_not_hide_other_warnings():
    with pytest.warns(ix.UnstableFilterWarning, match="outside.*1.5"):
        ix.iirlp2lp(1, np.poly([1, 1.5]), 0.1, 0.2)
    with pytest.warns(ix.UnstableFilterWarning), pytest.warns(ix.PrecisionWarning):
        ix.iirlp2bp(*MARGINAL["after a lowpass"], 0.3, [0.01, 0.0101])


@pytest.mark.parametrize("order", [10, 12, 16])
def test_a_design_made_unstable_by_rounding_is_not_mistaken_for_an_integrator(order):
    with pytest.warns(ix.UnstableFilterWarning, match="outside.*rounding"):
        ix.iirlp2lp(*signal.butter(order, 0.005), 0.005, 0.2)


def test_an_analog_integrator():
    with pytest.warns(ix.UnstableFilterWarning, match="on the imaginary axis, as an integrator"):
        ix.analoglp2lp([1, 1], [1, 2, 0], 1, 2)


def test_the_hint_to_pass_fs_mentions_wo():
    with pytest.raises(ValueError, match="pass fs=, and give wo in hertz too"):
        ix.iirlp2bp(*signal.butter(2, 0.25), 0.25, [2700, 4400])


@pytest.mark.parametrize("form", ["iir", "zpk", "sos"])
@pytest.mark.parametrize("fs", [100, 14000])
@pytest.mark.parametrize(
    "prototype",
    [signal.butter(2, 0.25), signal.cheby1(4, 1, 0.25), signal.ellip(3, 1, 40, 0.25, "high")],
)
@pytest.mark.filterwarnings("ignore::iirxform.PrecisionWarning")
def test_a_normalized_wo_together_with_fs_warns(form, fs, prototype):
    with pytest.warns(UserWarning, match=rf"wo = 0\.25 .* wo = {fs / 8}") as caught:
        function(form, "lp2bp")(*in_form(form, *prototype), 0.25, [fs / 5, fs / 3], fs=fs)
    assert caught[0].category is ix.FrequencyUnitWarning


@pytest.mark.parametrize("fs", [1.5, 2, 250])
@pytest.mark.parametrize(
    "design",
    [
        (signal.butter, 1),
        (signal.butter, 4),
        (signal.cheby1, 2, 0.01),
        (signal.cheby2, 4, 60),
        (signal.ellip, 6, 0.1, 60),
    ],
)
def test_a_correct_wo_below_one_hertz_does_not_warn(design, fs):
    make, *args = design
    found = ix.soslp2lp(make(*args, 0.5, fs=fs, output="sos"), 0.5, 0.7, fs=fs)
    expected = make(*args, 0.7, fs=fs, output="sos")
    assert_close(signal.sosfreqz(found)[1], signal.sosfreqz(expected)[1], 1e-8)


def test_a_rate_of_one_does_not_warn():
    assert_close(ix.iirlp2lp(*signal.butter(4, 0.5), 0.01, 0.01, fs=1), signal.butter(4, 0.5))
