"""Restate a script's call for Octave's own functions, and bring both answers into one form."""

import math
import re
from functools import reduce
from typing import Any, NamedTuple

import numpy as np

from ..._filters.calls import is_ctf_flag
from ..._filters.coefficients import as_polynomials
from ..._filters.packed import read_packed
from ..._interface import arguments
from ..._interface.types import Array, FilterObject
from ..._numerics.arrays import pad_to_length, trim_trailing_zeros
from ...octave._requests import describe_request
from .._trace.arrays import match_order, relative_difference
from .._trace.functions import RESPONSES, has_roots, signature
from .._trace.records import Place

_MOST_ORDER = 128  # Above this order, Octave's iirlp2mb is slow and has no correct digits.
_ONE_OUTPUT = ("fir1", "firpm", "freqs")  # Their other outputs are not MATLAB's in Octave.
_TAKE_BIQUADS = ("filtfilt", "filtord", "isstable", *RESPONSES)


class Answered(NamedTuple):
    """One of the script's calls, with iirxform's answer. A row is a 1-D array."""

    name: str
    place: Place
    args: tuple[Any, ...]
    outputs: tuple[Any, ...]


class Question(NamedTuple):
    """A call for Octave, and the results that it should give."""

    name: str
    nargout: int
    args: tuple[Any, ...]
    ours: tuple[Any, ...]


def make_question(call: Answered) -> Question | str:
    """Return the question, or the reason why Octave cannot be asked."""
    if isinstance(call.args[0], FilterObject):
        return "it does not have dfilt objects"
    if mapped := re.fullmatch(r"(iir|zpk|sos|allpass)(shift|lp2(?:lp|hp|bp|bs|mb|xn))", call.name):
        return _through_iirlp2mb(call, *mapped.groups())
    if "ctf" in call.name or any(map(is_ctf_flag, call.args)):
        return "it does not have cascaded transfer functions"
    if call.name in _TAKE_BIQUADS and np.shape(call.args[0])[1:] == (6,):
        return "it does not take second-order sections"
    args, count = call.args, 1 if call.name in _ONE_OUTPUT else len(call.outputs)
    if call.name == "bilinear":  # Octave's takes the period, and does not prewarp.
        fs, *fp = (rate for rate in args[count:] if not arguments.is_default(rate))
        period = math.tan(math.pi * fp[0] / fs) / (math.pi * fp[0]) if fp else 1 / fs
        args = *args[:count], period
    return Question(call.name, count, args, call.outputs[:count])


def _through_iirlp2mb(call: Answered, form: str, kind: str) -> Question | str:
    bound = signature(call.name).bind(*call.args)
    bound.apply_defaults()
    request = describe_request(kind, bound.arguments).iirlp2mb
    if request is None:
        return "its iirlp2mb cannot make this transformation"
    size = {"allpass": 0, "sos": 1, "iir": 2, "zpk": 3}[form]
    b, a = as_transfer_function(call.args[:size])
    if (len(a) - 1) * len(request[1]) > _MOST_ORDER:
        return "the order is too high for its iirlp2mb"
    ours = *as_transfer_function(call.outputs[:size]), *call.outputs[size:]
    return Question("iirlp2mb", 4, (b, a, *request), ours)


def as_transfer_function(parts: tuple[Any, ...]) -> tuple[Array, Array]:
    """Return b and a of one length, from sections, (b, a) or (z, p, k). No parts give 1."""
    if len(parts) == 3:
        zeros, poles = (np.atleast_1d(np.poly(np.ravel(roots))) for roots in parts[:2])
        b, a = np.pad(zeros * parts[2], (max(len(poles) - len(zeros), 0), 0)), poles
    else:
        sections = read_packed("sos", parts[0]).sections if len(parts) == 1 else []
        sections = sections or as_polynomials(*parts or (1, 1))
        b, a = (reduce(np.convolve, side) for side in zip(*sections, strict=True))
        if len(parts) == 1:  # A first-order row's padding is no root.
            b, a = trim_trailing_zeros(b), trim_trailing_zeros(a)
    size = max(len(b), len(a))
    return pad_to_length(b / a[0], size), pad_to_length(a / a[0], size)


def align_outputs(asked: Question, theirs: list[Array]) -> list[tuple[Array, Array]]:
    """Pair our outputs with Octave's, apart from the order of roots, padding and scale."""
    if asked.name == "iirlp2mb":
        theirs = [side / theirs[1].flat[0] for side in theirs[:2]] + theirs[2:]
    pairs = [(np.squeeze(u), np.squeeze(v)) for u, v in zip(asked.ours, theirs, strict=False)]
    pairs = [(u.ravel(), v.ravel()) if max(u.ndim, v.ndim) < 2 else (u, v) for u, v in pairs]
    for k, (u, v) in enumerate(pairs[:2]):
        if has_roots(asked.ours) and u.shape == v.shape and np.isfinite(v).all():
            pairs[k] = u, match_order(u, v)
        elif u.ndim == v.ndim == 1 and len(u) != len(v) and asked.name not in RESPONSES:
            size = max(len(u), len(v))
            ways = [
                (pad_to_length(u[::s], size)[::s], pad_to_length(v[::s], size)[::s])
                for s in (1, -1)
            ]
            pairs[k] = min(ways, key=lambda way: relative_difference(*way))
    return pairs
