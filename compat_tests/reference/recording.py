"""Read a file that record_matlab_calls.m saved, and compare it with iirxform."""

import inspect
import io
import warnings
from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy.io import loadmat
from scipy.optimize import linear_sum_assignment

import iirxform as ix
from iirxform import matlab

TOLERANCE = 1e-9
RESAVE = (
    "Run record_matlab_calls.m again, or save its variable with save(file, 'recording', '-v7')."
)
#: Octave's functions that differ from MATLAB's, or from iirxform's, in at least some calls.
OCTAVE_DEPARTS = {
    *("butter", "ellip", "buttord", "cheb1ord", "cheb2ord", "ellipord", "fir1"),
    *("firpm", "firpmord", "bilinear", "impinvar", "freqz", "impz", "tf2sos", "zp2sos"),
    *("ellipap", "zp2tf", "filtfilt", "lp2lp", "lp2hp", "lp2bp", "lp2bs"),
    *("cplxpair", "filtord"),
}


class Call(NamedTuple):
    name: str
    status: str  # 'ok', 'error' or 'missing'
    message: str
    inputs: list
    outputs: list


def read(path):
    """Return the release and the calls, or raise a ValueError that says what is wrong."""
    try:
        data = Path(path).read_bytes()
    except OSError as error:
        raise ValueError(f"{path} cannot be read: {error.strerror}.") from None
    _check_layout(path, data)
    try:
        contents = loadmat(io.BytesIO(data))
    except Exception as error:  # SciPy raises many kinds for a damaged file.
        raise ValueError(f"{path} is truncated or damaged ({error}). Copy it again.") from None
    try:
        recording = contents["recording"][0, 0]
        version = recording["format"].item()
        if version == 1:
            calls = [_call(cell[0, 0]) for cell in recording["calls"].ravel()]
            return _text(recording["release"]), calls
    except (KeyError, IndexError, ValueError):
        raise ValueError(f"{path} contains no recording of calls. {RESAVE}") from None
    raise ValueError(f"{path} has recording format {version}, and this iirxform reads format 1.")


def _check_layout(path, data):
    if data.startswith((b"MATLAB 7.3", b"\x89HDF")):
        raise ValueError(f"{path} is a v7.3 (HDF5) file, which SciPy cannot read. {RESAVE}")
    if data.startswith(b"# Created by Octave"):
        raise ValueError(f"{path} is in Octave's text format. {RESAVE}")
    if not b"MATLAB".startswith(data[:6]):
        raise ValueError(f"{path} is not a MAT-file. {RESAVE}")
    order = "little" if data[126:128] == b"IM" else "big"
    needed = 136 + (int.from_bytes(data[132:136], order) if len(data) >= 136 else 0)
    if len(data) < needed:
        raise ValueError(f"{path} is truncated: it has {len(data)} bytes of {needed} or more.")


def _text(array):
    return "".join(map(str, array.ravel()))


def _call(record):
    texts = [_text(record[field]) for field in ("name", "status", "message")]
    inputs = [_input(x) for x in record["inputs"].ravel()]
    return Call(*texts, inputs, list(record["outputs"].ravel()))


def _input(array):
    if array.dtype.hasobject:  # A cell, as in firpm(..., {32}) or ctffilt({B, A, g}, x).
        return {array.item().item()} if array.size == 1 else tuple(array.ravel())
    return _text(array) if array.dtype.kind == "U" else array


def judge(call, release=""):
    """Return 'same', 'missing', 'known' or 'new', and the reason."""
    if call.status == "missing":
        return "missing", ""
    difference = _difference(call)
    if not difference:
        return "same", ""
    reason = _known(call)
    has_ctf_flag = any(isinstance(value, str) and value == "ctf" for value in call.inputs)
    if (
        not reason
        and release.startswith("Octave")
        and (call.name in OCTAVE_DEPARTS or has_ctf_flag)
    ):
        reason = "Octave does not follow MATLAB in this function"
    return ("known", reason) if reason else ("new", difference)


def repeat(call):
    """Repeat a recorded call in iirxform. A call that failed has no outputs to count."""
    function, options = getattr(matlab, call.name), {}
    if call.outputs and "nargout" in inspect.signature(function).parameters:
        options["nargout"] = len(call.outputs)
    elif call.name == "bilinear" and len(call.inputs[1]) > 1:  # Columns, which are z and p.
        options["nargout"] = 3
    outputs = function(*call.inputs, **options)
    return outputs if isinstance(outputs, tuple) else (outputs,)


def _difference(call):
    if call.name not in matlab.__all__:
        return "iirxform has no such function"
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            ours = repeat(call)
    except (TypeError, ValueError) as error:
        return f"iirxform rejects the call: {error}" if call.status == "ok" else ""
    if call.status != "ok":
        return f"the recorded call failed: {call.message}"
    if len(ours) != len(call.outputs):
        return f"{len(call.outputs)} outputs were recorded, and iirxform has {len(ours)}"
    for index, (mine, theirs) in enumerate(zip(ours, call.outputs, strict=True)):
        roots = call.name.startswith("zpk") or (len(ours) == 3 and not call.name.startswith("iir"))
        gap = _gap(mine, theirs, unordered=roots and index < 2 and np.ndim(mine) < 2)
        if not gap <= TOLERANCE:
            return f"output {index + 1} differs by {gap:.1e}"
    return ""


def _gap(mine, theirs, unordered):
    mine, theirs = np.squeeze(mine), np.squeeze(theirs).astype(complex)
    if mine.shape != theirs.shape or not np.isfinite(theirs).all():
        return 0 if mine.size == theirs.size == 0 else np.inf
    gaps = abs(mine - theirs)
    if unordered:
        gaps = abs(mine.reshape(-1, 1) - theirs.ravel())
        gaps = gaps[linear_sum_assignment(gaps)]
    return gaps.max(initial=0) / (abs(mine).max(initial=0) or 1)


def _outside(polynomial):
    return np.isfinite(polynomial).all() and (abs(np.roots(np.ravel(polynomial))) > 1).any()


def _known(call):
    """Return the documented difference that explains this call, or an empty string."""
    form = next((f for f in ("iir", "zpk", "allpass") if call.name.startswith(f)), None)
    if form is None or call.name == "iirpowcomp":
        return _known_companion(call)
    kind = call.name.removeprefix(form)
    split = {"iir": 2, "zpk": 3, "allpass": 0}[form]
    prototype, request = call.inputs[:split], call.inputs[split:]
    ran = call.status == "ok"
    if kind == "lp2mb" and (np.diff(np.ravel(request[1]).astype(float)) < 0).any():
        return "unsorted edges, which iirxform sorts"
    if not ran:
        return ""
    if kind == "shift" and request[1].item() < request[0].item() and _outside(call.outputs[-1]):
        return "a downward shift, whose recorded mapping is unstable"
    if form == "iir" and min(np.shape(prototype[1])) == 1 and _outside(prototype[1]):
        return "poles outside the circle, which iirxform does not reflect"
    if form == "zpk":
        z, p = prototype[:2]
        if z.size != p.size:
            return "z and p differ in length, and iirxform adds the missing roots"
        if (abs(np.append(z, p)) > 1 + TOLERANCE).any():
            return "roots outside the circle, which iirxform does not invert"
        if kind == "bpc2bpc" and not _difference(call._replace(outputs=call.outputs[:3])):
            return "zpkbpc2bpc's mapping, which MATLAB returns reversed"
    if (
        kind in ("lp2mbc", "lp2xc")
        and request[1].size > 2
        and _maps_to(kind, *request, call.outputs)
    ):
        return "another choice of the free parameter, which also maps wo to wt"
    return ""


def _known_companion(call):
    if call.name == "filtfilt" and any(map(np.iscomplexobj, call.inputs[:2])):
        return "a complex filter, which iirxform conjugates for the backward pass"
    if call.name == "impinvar" and call.outputs and call.outputs[0].size < call.outputs[1].size:
        padded = call._replace(outputs=[np.append(call.outputs[0], 0), call.outputs[1]])
        return "" if _difference(padded) else "the last zero of bz, which iirxform keeps"
    return ""


def _maps_to(kind, wo, wt, outputs):
    wo, x = np.ravel(wo), np.exp(-1j * np.pi * np.ravel(wt))
    if kind == "lp2mbc":
        wo = -wo * (-1.0) ** np.arange(len(x))
    num, den = (np.polyval(np.ravel(side)[::-1], x) for side in outputs[-2:])
    return abs(num / den - np.exp(-1j * np.pi * wo)).max() < 1e-6


def compare(path):
    """Return a table of verdicts to print, and the verdicts alone."""
    release, calls = read(path)
    verdicts = [judge(call, release) for call in calls]
    kinds = [kind for kind, _ in verdicts]
    counts = ", ".join(f"{kinds.count(k)} {k}" for k in ("same", "known", "new", "missing"))
    lines = [f"{release} against iirxform {ix.__version__}: {counts}"]
    for number, (call, (kind, reason)) in enumerate(zip(calls, verdicts, strict=True), 1):
        if reason:
            lines.append(f"  {kind:<6}call {number}, {call.name}: {reason}")
    if missing := sorted({call.name for call in calls if call.status == "missing"}):
        lines.append("  missing: " + ", ".join(missing))
    return "\n".join(lines), kinds
