"""Tests of crosscheck, which checks one call with Octave."""

import numpy as np
import pytest
from scipy import signal

import iirxform as ix
from iirxform._mapping import transformations
from iirxform._numerics.stability import is_stable
from iirxform.octave import OctaveError, Session, crosscheck

from .cases import BANDS, NOTCH, NOTCH_CALL

B, A = signal.ellip(3, 0.1, 30, 0.409)
PROTOTYPES = {"iir": (B, A), "zpk": signal.tf2zpk(B, A), "sos": [signal.tf2sos(B, A)]}

#: A function, its arguments, its keywords, and whether Octave's iirlp2mb can make the same call.
CALLS = [
    ("iirshift", (0.4, 0.9), {}, True),
    ("iirshift", (0.4, 0.2), {}, True),
    ("iirshift", (0.4, 0.4), {}, False),
    ("iirshift", (0, 0.4), {}, False),
    ("iirshift", (1, 0.4), {}, False),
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


@pytest.mark.parametrize(("name", "args", "options", "uses_iirlp2mb"), CALLS)
def test_a_right_result_passes_and_a_wrong_numerator_fails(
    octave, name, args, options, uses_iirlp2mb
):
    report = crosscheck(name, B, A, *args, session=octave, **options)
    assert report.ok
    assert not report.notes
    assert ("iirlp2mb" in report.compared) == uses_iirlp2mb
    assert max(report.differences.values()) < 1e-10
    num, den = getattr(ix, name)(B, A, *args, **options)[:2]
    wrong = crosscheck(name, B, A, *args, result=(1.001 * num, den), session=octave, **options)
    assert not wrong.ok
    assert not wrong
    assert wrong.differences["response"] == pytest.approx(1e-3)


def with_gain(form, result, gain):
    if form == "zpk":
        return result[0], result[1], gain * result[2]
    return result, gain


@pytest.mark.parametrize(("name", "args", "options", "uses_iirlp2mb"), CALLS)
@pytest.mark.parametrize("form", ["zpk", "sos"])
def test_right_zpk_and_sos_results_pass_and_a_wrong_gain_fails(
    octave, form, name, args, options, uses_iirlp2mb
):
    name, args = form + name[3:], (*PROTOTYPES[form], *args)
    options = {key: value for key, value in options.items() if key != "nargout"}
    report = crosscheck(name, *args, session=octave, **options)
    assert (report.name, report.ok, report.notes) == (name, True, ())
    assert ("iirlp2mb" in report.compared) == uses_iirlp2mb
    assert max(report.differences.values()) < 1e-10
    result = with_gain(form, getattr(ix, name)(*args, **options), 1.001)
    wrong = crosscheck(name, *args, result=result, session=octave, **options)
    assert not wrong
    assert wrong.differences["response"] == pytest.approx(1e-3)


@pytest.mark.parametrize(("order", "wt", "flag"), [case[1:4] for case in BANDS])
@pytest.mark.parametrize("form", ["zpk", "sos"])
def test_filters_that_need_zpk_or_sos(octave, form, order, wt, flag):
    design = signal.ellip(order, 0.1, 80, 0.5, output=form)
    call = f"{form}lp2mb", *(design if form == "zpk" else [design]), 0.5, wt, flag
    assert crosscheck(*call, session=octave)
    wrong = with_gain(form, getattr(ix, call[0])(*call[1:]), 1 + 1e-6)
    assert not crosscheck(*call, result=wrong, session=octave)


def test_unusual_zpk_and_sos_filters(octave):
    z, p, k = PROTOTYPES["zpk"]
    request = {"wo": 0.409, "wt": [0.2, 0.3], "session": octave}
    for form, design in [("zpk", {"z": z, "p": p, "k": k}), ("sos", {"sos": PROTOTYPES["sos"][0]})]:
        direct_design = signal.ellip(3, 0.1, 30, [0.2, 0.3], "bandpass", output=form)
        assert crosscheck(f"{form}lp2bp", **design, **request, result=direct_design)
    for roots in [([], [0.5], 2), ([3, 0.2j], [], 1j), ([], [], 2), (z, p, 0)]:
        assert crosscheck("zpklp2bp", *roots, **request)
    assert crosscheck("soslp2bp", ix.matlab.tf2sos([0, 1, 2], A), **request)
    with pytest.warns(ix.UnstableFilterWarning):
        assert crosscheck("soslp2bp", [1, 1, 0, 1, -1, 0], **request)

    zeros, poles, gain = ix.zpklp2bp(z, p, k, 0.409, [0.2, 0.3])
    cancelled_pole = np.append(zeros, 1.5), np.append(poles, 1.5), gain
    assert "unstable" in str(crosscheck("zpklp2bp", z, p, k, **request, result=cancelled_pole))
    assert not crosscheck("zpklp2bp", z, p, k, **request, result=(zeros[1:], poles, gain))
    with pytest.warns(ix.PrecisionWarning):
        inaccurate = crosscheck("soslp2lp", *PROTOTYPES["sos"], 0.409, 2e-8, session=octave)
    assert not inaccurate
    assert "zpk" in str(inaccurate)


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


def test_the_report_says_when_octave_is_inaccurate(octave):
    report = crosscheck("iirlp2bs", *NOTCH, *NOTCH_CALL, session=octave)
    assert report.ok
    assert octave.version in str(report)
    num, den = ix.iirlp2bs(*NOTCH, *NOTCH_CALL)
    wrong = [(1.001 * num, den)]
    octave_result = octave.call("iirlp2mb", [*NOTCH[0], 0], NOTCH[1], *NOTCH_CALL, "stop", nout=2)
    if not is_stable(octave_result[1]):
        assert report.octave_inaccurate
        assert "Octave's own arithmetic is inaccurate" in str(report)
        wrong.append(octave_result)
    for result in wrong:
        assert not crosscheck("iirlp2bs", *NOTCH, *NOTCH_CALL, result=result, session=octave).ok


def test_a_filter_that_polynomials_cannot_represent_is_not_ok(octave):
    with pytest.warns(ix.PrecisionWarning):
        report = crosscheck(
            "iirlp2bp", *signal.cheby1(16, 0.1, 0.3), 0.3, [0.5, 0.7], session=octave
        )
    assert not report.ok
    assert "sos" in str(report)


@pytest.mark.parametrize("form", PROTOTYPES)
def test_a_wrong_solver_is_caught(octave, monkeypatch, form):
    right = transformations.lp2bpc
    monkeypatch.setattr(transformations, "lp2bpc", lambda wo, wt, fs: right(wo + 1e-4, wt, fs))
    assert not crosscheck(f"{form}lp2bpc", *PROTOTYPES[form], 0.4, [0.1, 0.5], session=octave).ok


def test_bad_arguments_are_refused_before_octave_starts(monkeypatch):
    monkeypatch.setenv("OCTAVE_EXECUTABLE", "no-such-octave")
    with pytest.raises(ValueError, match="name must be 'iirshift'"):
        crosscheck("butter", B, A, 0.4, 0.5)
    with pytest.raises(ValueError, match="pass_"):
        crosscheck("iirlp2mb", B, A, 0.4, 0.5, "stop'); disp('")
    with pytest.raises(ValueError, match=r"result .* finite"):
        crosscheck("iirlp2lp", B, A, 0.4, 0.5, result=([np.nan], A))
    with pytest.raises(TypeError, match=r"those of soslp2lp.*wt"):
        crosscheck("soslp2lp", *PROTOTYPES["sos"], 0.4)
    with pytest.raises(TypeError, match=r"result must be a triple"):
        crosscheck("zpklp2lp", *PROTOTYPES["zpk"], 0.4, 0.5, result=(B, A))
    with pytest.raises(ValueError, match=r"result must have shape \(n, 6\)"):
        crosscheck("soslp2lp", *PROTOTYPES["sos"], 0.4, 0.5, result=B)


@pytest.mark.usefixtures("octave")
def test_none_of_the_users_files_is_run(tmp_path, monkeypatch):
    def write_failing_function(path):
        path.parent.mkdir(exist_ok=True)
        path.write_text(f"function varargout = {path.stem}(varargin)\n error('mine');\nend\n")

    for name in ("freqz.m", "lib/polyval.m", "added/iirlp2mb.m"):
        write_failing_function(tmp_path / name)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("OCTAVE_PATH", "lib")
    calls = [("iirlp2hp", [1, 1], 2, 0.5, 0.3), ("zpklp2hp", -1, 0.5, 1, 0.5, 0.3)]
    with Session() as session:
        session.call("addpath", str(tmp_path / "added"), nout=0)
        before = session.call("path")
        assert all(crosscheck(*call, session=session) for call in calls)
        assert session.call("path") == before
        for name in ("freqz", "polyval", "iirlp2mb"):
            with pytest.raises(OctaveError, match="mine"):
                session.call(name, 1)
    write_failing_function(tmp_path / "save.m")  # oct2py itself calls this one.
    assert crosscheck(*calls[0])


@pytest.mark.parametrize("call", [("iirlp2mb", 0.5, [0.2, 0.4], "stop"), ("iirftransf", [0, 0, 1])])
def test_a_packed_prototype_is_refused(call):
    with pytest.raises(TypeError, match="must be b, a here"):
        crosscheck(call[0], (B, A), *call[1:])
