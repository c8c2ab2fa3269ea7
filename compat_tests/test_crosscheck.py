"""Octave's check of one call."""

import numpy as np
import pytest
from scipy import signal

import iirxform as ix
from iirxform._mapping import transformations
from iirxform.octave import crosscheck

from .cases import NOTCH, NOTCH_CALL

B, A = signal.ellip(3, 0.1, 30, 0.409)

CALLS = [
    ("iirshift", (0.4, 0.9), {}, True),
    ("iirshift", (0.4, 0.2), {}, True),
    ("iirshift", (0.4, 0.4), {}, False),
    ("iirlp2lp", (400, 700), {"fs": 2000}, True),
    ("iirlp2hp", (), {"wo": 0.4, "wt": 0.7}, True),
    ("iirlp2bp", (0.4, (0.7, 0.5)), {}, True),
    ("iirlp2bs", (0.4, [0.5, 0.7]), {"nargout": 4}, True),
    ("iirlp2mb", (0.4, [0.2, 0.5, 0.7]), {"exact": True}, True),
    ("iirlp2mb", (0.4, [0.2, 0.5, 0.7], "PASS"), {"exact": False}, True),
    ("iirlp2mb", (0.4, [0.2, 0.5, 0.7], "stop"), {}, True),
    ("iirlp2xn", ([0.4, -0.4], [0.5, 0.7]), {}, True),
    ("iirlp2xn", ([-0.4, 0.1], [0.5, 0.7]), {}, False),
    ("iirshiftc", (0, 0.5), {}, False),
    ("iirlp2bpc", (0.4, [-0.2, 0.5]), {}, False),
    ("iirlp2bsc", (0.4, [-0.2, 0.5]), {}, False),
    ("iirlp2mbc", (0.4, [-0.6, -0.2, 0.1, 0.5]), {}, False),
    ("iirlp2xc", ([-0.4, 0.3, -0.2, 0.5], [-0.6, -0.2, 0.1, 0.5]), {}, False),
    ("iirbpc2bpc", ([-0.4, 0.4], [0.1, 0.5]), {}, False),
    ("iirrateup", (3,), {}, False),
    ("iirftransf", ([0.3, 1], [1, 0.3]), {}, False),
    ("iirftransf", ([0.1, 0.5], [1, 0.3]), {}, False),
    ("iirftransf", (), {}, False),
]


def test_the_calls_cover_every_transformation():
    assert {call[0] for call in CALLS} == {
        name for name in ix.__all__ if name.startswith("iir")
    } - {"iirpowcomp"}


@pytest.mark.parametrize(("name", "args", "options", "reached"), CALLS)
def test_ours_passes_and_a_wrong_numerator_fails(octave, name, args, options, reached):
    report = crosscheck(name, B, A, *args, session=octave, **options)
    assert report.ok
    assert not report.notes
    assert ("iirlp2mb" in report.compared) == reached
    assert max(report.differences.values()) < 1e-10
    num, den = getattr(ix, name)(B, A, *args, **options)[:2]
    wrong = crosscheck(name, B, A, *args, result=(1.001 * num, den), session=octave, **options)
    assert not wrong.ok
    assert not wrong
    assert wrong.differences["response"] == pytest.approx(1e-3)


def test_other_prototypes_and_results(octave):
    sos = signal.butter(4, 0.3, output="sos")
    for b, a in [
        (0.25, [1, -0.75]),
        ((1, 2, 1), 1),
        ([1, 1j], [2, 0.5j]),
        (sos[:, :3], sos[:, 3:]),
        (2, 1),
    ]:
        assert crosscheck("iirlp2bp", b, a, 0.3, [0.2, 0.6], session=octave).ok
    num, den = ix.iirlp2lp(B, A, 0.4, 0.6)
    check = {"name": "iirlp2lp", "b": B, "a": A, "wo": 0.4, "wt": 0.6, "session": octave}
    assert crosscheck(**check, result=([2 * num], [2 * den])).ok
    assert not crosscheck(**check, result=(num[:-1], den)).ok
    assert not crosscheck(**check, result=(num.round(4), den.round(4))).ok
    assert crosscheck(**check, result=(num.round(4), den.round(4)), tolerance=1e-3).ok


def test_octave_is_the_inaccurate_side_on_the_notch(octave):
    report = crosscheck("iirlp2bs", *NOTCH, *NOTCH_CALL, session=octave)
    assert report.ok
    assert report.octave_inaccurate
    assert "Octave's own arithmetic is the inaccurate side" in str(report)
    assert octave.version in str(report)
    num, den = ix.iirlp2bs(*NOTCH, *NOTCH_CALL)
    floats = octave.call("iirlp2mb", [*NOTCH[0], 0], NOTCH[1], *NOTCH_CALL, "stop", nout=2)
    for result in [(1.001 * num, den), floats]:
        assert not crosscheck("iirlp2bs", *NOTCH, *NOTCH_CALL, result=result, session=octave).ok


def test_a_filter_that_polynomials_cannot_hold_is_not_ok(octave):
    with pytest.warns(ix.PrecisionWarning):
        report = crosscheck(
            "iirlp2bp", *signal.cheby1(16, 0.1, 0.3), 0.3, [0.5, 0.7], session=octave
        )
    assert not report.ok
    assert "sos" in str(report)


def test_a_wrong_solver_is_caught(octave, monkeypatch):
    right = transformations.lp2bpc
    monkeypatch.setattr(transformations, "lp2bpc", lambda wo, wt, fs: right(wo + 1e-4, wt, fs))
    assert not crosscheck("iirlp2bpc", B, A, 0.4, [0.1, 0.5], session=octave).ok


def test_bad_arguments_are_refused_before_octave_starts(monkeypatch):
    monkeypatch.setenv("OCTAVE_EXECUTABLE", "no-such-octave")
    with pytest.raises(ValueError, match="name must be 'iirshift'"):
        crosscheck("butter", B, A, 0.4, 0.5)
    with pytest.raises(ValueError, match="pass_"):
        crosscheck("iirlp2mb", B, A, 0.4, 0.5, "stop'); disp('")
    with pytest.raises(ValueError, match=r"result .* finite"):
        crosscheck("iirlp2lp", B, A, 0.4, 0.5, result=([np.nan], A))
