"""Put one of our calls to Octave's own functions, and bring both answers into one form."""

import math
import re
from functools import reduce
from typing import Any, NamedTuple

import numpy as np
from scipy.optimize import linear_sum_assignment

from ..._interface import arguments
from ..._interface.types import Array
from ..._numerics.arrays import pad_to_length, trim_trailing_zeros
from ...octave._requests import restate
from .calls import Call, has_roots, signature
from .stand_ins import DRAWING
from .values import relative_gap

_MOST_ORDER = 128  # Of a result from iirlp2mb, which beyond this is slow and has no digits left.
_ONE_OUTPUT = ("fir1", "firpm", "freqs")  # Octave's others are absent, or mean something else.
_TAKE_BIQUADS = ("filtfilt", "freqz", "grpdelay", "impz")


class Question(NamedTuple):
    """A call for Octave, and the results that it should give."""

    name: str
    nargout: int
    args: tuple[Any, ...]
    ours: tuple[Any, ...]


def question(call: Call) -> Question | str:
    """Give the question, or the reason that there is none."""
    if mapped := re.fullmatch(r"(iir|zpk|sos|allpass)(shift|lp2(?:lp|hp|bp|bs|mb|xn))", call.name):
        return _through_iirlp2mb(call, *mapped.groups())
    if call.name in _TAKE_BIQUADS and np.shape(call.args[0])[1:] == (6,):
        return "it takes no biquads"
    args, count = call.args, 1 if call.name in _ONE_OUTPUT else len(call.results)
    if call.name == "bilinear":  # Octave's takes the period, and does not prewarp.
        fs, *fp = (rate for rate in args[count:] if not arguments.is_default(rate))
        period = math.tan(math.pi * fp[0] / fs) / (math.pi * fp[0]) if fp else 1 / fs
        args = *args[:count], period
    return Question(call.name, count, args, call.results[:count])


def _through_iirlp2mb(call: Call, form: str, kind: str) -> Question | str:
    bound = signature(call.name).bind(*call.args)
    bound.apply_defaults()
    request = restate(kind, bound.arguments).iirlp2mb
    if request is None:
        return "its iirlp2mb does not reach this call"
    size = {"allpass": 0, "sos": 1, "iir": 2, "zpk": 3}[form]
    b, a = polynomials(call.args[:size])
    if (len(a) - 1) * len(request[1]) > _MOST_ORDER:
        return "the order is too high for its iirlp2mb"
    ours = *polynomials(call.results[:size]), *call.results[size:]
    return Question("iirlp2mb", 4, (b, a, *request), ours)


def polynomials(parts: tuple[Any, ...]) -> tuple[Array, Array]:
    """Multiply out biquads, (b, a), or z, p and k, to one length. No parts give the filter 1."""
    if len(parts) == 3:
        zeros, poles = (np.atleast_1d(np.poly(np.ravel(roots))) for roots in parts[:2])
        b, a = np.pad(zeros * parts[2], (max(len(poles) - len(zeros), 0), 0)), poles
    else:
        sections = arguments.biquads_as_cascade("sos", parts[0]) if len(parts) == 1 else []
        sections = sections or arguments.as_polynomials(*parts or (1, 1))
        b, a = (reduce(np.convolve, side) for side in zip(*sections, strict=True))
        if len(parts) == 1:  # A first-order row's padding is no root.
            b, a = trim_trailing_zeros(b), trim_trailing_zeros(a)
    size = max(len(b), len(a))
    return pad_to_length(b / a[0], size), pad_to_length(a / a[0], size)


def aligned(asked: Question, theirs: list[Array]) -> list[tuple[Array, Array]]:
    """Pair the outputs, without what is only convention: the order of roots, padding, scale."""
    if asked.name == "iirlp2mb":
        theirs = [side / theirs[1].flat[0] for side in theirs[:2]] + theirs[2:]
    pairs = [(np.squeeze(u), np.squeeze(v)) for u, v in zip(asked.ours, theirs, strict=False)]
    pairs = [(u.ravel(), v.ravel()) if max(u.ndim, v.ndim) < 2 else (u, v) for u, v in pairs]
    for k, (u, v) in enumerate(pairs[:2]):
        if has_roots(asked.ours) and u.shape == v.shape and np.isfinite(v).all():
            pairs[k] = u, v[linear_sum_assignment(abs(np.subtract.outer(u, v)))[1]]
        elif u.ndim == v.ndim == 1 and len(u) != len(v) and asked.name not in DRAWING:
            size = max(len(u), len(v))
            ways = [
                (pad_to_length(u[::s], size)[::s], pad_to_length(v[::s], size)[::s])
                for s in (1, -1)
            ]
            pairs[k] = min(ways, key=lambda way: relative_gap(*way))
    return pairs
