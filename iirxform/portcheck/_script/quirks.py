"""The known ways in which Octave's functions are not MATLAB's.

Each explains only a difference of its own kind and size, so that any other stands out. A quirk is
told only where Octave does differ, which keeps the report true of the version that ran.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from ..._interface.types import Array
from ..._numerics.arrays import trim_trailing_zeros
from ..._numerics.evaluation import horner
from ..._numerics.stability import condition_bound
from ..._numerics.tolerances import ROUNDOFF
from ...allpass import allpasslp2mb
from ...octave._findings import gap as gap_of
from .questions import Question, polynomials
from .values import peak, relative_gap

AMPLIFIES = "it rounds otherwise, and this (b, a) amplifies rounding"

_ROUNDINGS = 2000 * ROUNDOFF  # What a long computation leaves, before conditioning.
_CLOSE = 1e-6

#: Each of our outputs, with Octave's.
Pairs = list[tuple[Array, Array]]
#: Takes the arguments, the outputs and their largest relative difference; gives a reason, or "".
Rule = Callable[[tuple[Any, ...], Pairs, float], str]


def quirk(asked: Question, pairs: Pairs, gap: float) -> str:
    """Give the reason for a difference, if it is known."""
    rule = _RULES.get(asked.name)
    return rule(asked.args, pairs, gap) if rule else ""


def _within(most: float, reason: str) -> Rule:
    return lambda args, pairs, gap: reason * (gap <= most)


def _conditioning(*polynomials: Any) -> float:
    """Bound the share by which rounding may move a filter's response."""
    return _ROUNDINGS * sum(
        condition_bound(trim_trailing_zeros(np.ravel(terms))) for terms in polynomials
    )


def _iirlp2mb(args: tuple[Any, ...], pairs: Pairs, gap: float) -> str:
    """Bound the rounding of a sum of a[k] p**k q**(n - k), whose terms can cancel."""
    b, a, wo, edges, flag = args
    p, q = allpasslp2mb(wo, edges, flag, exact=False)
    first = abs(horner(a, p[0]))  # The result's den[0], before it is scaled to 1.
    growth = np.abs(q).sum() ** (len(a) - 1) / first
    sides = zip((b, a), pairs, strict=False)
    bound = max(np.abs(terms).sum() * growth / (peak(ours) or 1) for terms, (ours, _) in sides)
    explained = gap <= _ROUNDINGS * len(a) * 2.0 ** len(edges) * max(bound, 1)
    return "its iirlp2mb loses digits to cancellation here" * bool(explained)


def _edge_order(args: tuple[Any, ...], pairs: Pairs, gap: float) -> str:
    if min(args[2:4]) < 0:
        return "it does not take negative decibels"
    is_bandstop = np.size(args[0]) == 2 and np.min(args[0]) < np.min(args[1])
    return "it moves a bandstop's edges otherwise" * bool(is_bandstop)


def _order(args: tuple[Any, ...], pairs: Pairs, gap: float) -> str:
    same_order = relative_gap(*pairs[0]) == 0
    return _edge_order(args, pairs, gap) or "it gives the same order, but another Wn" * same_order


def _impinvar(args: tuple[Any, ...], pairs: Pairs, gap: float) -> str:
    """Allow for a narrow filter, whose numerator is left when terms as large as a's cancel."""
    slight = all(peak(u - v) <= _CLOSE * peak(pairs[1][0]) for u, v in pairs if u.shape == v.shape)
    return "it loses digits to cancellation here" * (slight and gap < np.inf)


def _freqs(args: tuple[Any, ...], pairs: Pairs, gap: float) -> str:
    if len(args) < 3 or np.size(args[2]) < 2:
        return "it chooses other frequencies"
    (ours, theirs), w = pairs[0], np.ravel(args[2])
    b, a = (np.ravel(side)[::-1] for side in args[:2])
    noise = horner(np.abs(b), np.abs(w)) + np.abs(ours) * horner(np.abs(a), np.abs(w))
    slight = np.abs((ours - theirs) * horner(a, 1j * w)) <= _ROUNDINGS * noise
    return "it loses digits to cancellation here" * bool(slight.all())


def _analog(args: tuple[Any, ...], pairs: Pairs, gap: float) -> str:
    """Judge each term beside the denominator's of the same power."""
    den = np.abs(pairs[1][0])
    errors = [np.abs(u - v) if u.shape == v.shape else np.inf for u, v in pairs]
    slight = all(np.all(error <= _CLOSE * den[-np.size(error) :]) for error in errors)
    return "it leaves rounding noise in terms that are zero" * slight


def _tf2zp(args: tuple[Any, ...], pairs: Pairs, gap: float) -> str:
    products = [[np.atleast_1d(np.poly(roots)) for roots in pair] for pair in pairs[:2]]
    same = all(relative_gap(*pair) <= _CLOSE for pair in [*products, *pairs[2:]])
    return "it finds crowded roots of the same polynomial less exactly" * same


def _is_complex(args: tuple[Any, ...]) -> bool:
    return any(map(np.iscomplexobj, args[:2]))


def _response(args: tuple[Any, ...], pairs: Pairs, gap: float) -> str:
    texts = [isinstance(arg, str) for arg in args]
    if True in texts[1:3] and len(args) > texts.index(True) + 1:
        return "it takes a number after 'whole' otherwise"
    if _is_complex(args) and not any(texts) and not any(np.ndim(arg) for arg in args[2:]):
        return "it covers the whole circle for a complex filter"
    same_grid = all(relative_gap(*pair) <= _CLOSE for pair in pairs[1:])
    return AMPLIFIES * (same_grid and len(args) > 1 and gap <= _conditioning(args[1]))


def _grpdelay(args: tuple[Any, ...], pairs: Pairs, gap: float) -> str:
    if any(np.ndim(arg) for arg in args[2:]):
        return "it misreads a vector of frequencies"
    if len(pairs[0][0]) < max(map(np.size, args[:2])) * 2:
        return "it is wrong with fewer points than coefficients"
    ours, theirs = pairs[0]
    if ours.shape == theirs.shape and all(relative_gap(*pair) <= _CLOSE for pair in pairs[1:]):
        b, a = (np.ravel(side) for side in (*args, 1)[:2])
        span = 2 * np.pi if any(isinstance(arg, str) and arg == "whole" for arg in args) else np.pi
        x = np.exp(-1j * span * np.arange(len(ours)) / len(ours))
        level = np.abs(horner(b, x) * horner(a, x)) / (np.abs(b).sum() * np.abs(a).sum())
        if (np.abs(ours - theirs) * level**2 <= _ROUNDINGS * (len(b) + len(a)))[theirs != 0].all():
            return "it loses digits where the response nears a zero or a pole"
    return _response(args, pairs, gap)


def _impz(args: tuple[Any, ...], pairs: Pairs, gap: float) -> str:
    ours, theirs = pairs[0]
    common = min(len(ours), len(theirs))
    gap = relative_gap(ours[:common], theirs[:common])
    if len(ours) != len(theirs) and gap <= _CLOSE:
        return "it chooses another length"
    return AMPLIFIES * (len(args) > 1 and gap <= _conditioning(args[1]))


def _filtered(args: tuple[Any, ...], pairs: Pairs, gap: float) -> str:
    return AMPLIFIES * (gap <= _conditioning(args[1]))


def _filtfilt(args: tuple[Any, ...], pairs: Pairs, gap: float) -> str:
    if _is_complex(args):
        return "it does not conjugate a complex filter for the way back"
    return _filtered(args, pairs, gap)


def _sections(args: tuple[Any, ...], pairs: Pairs, gap: float) -> str:
    """Octave's rows are the same filter, or else no filter at all."""
    tables = [np.atleast_2d(table) for table in pairs[0]]
    if not np.isfinite(tables[1]).all() or (tables[1][:, 3] != 1).any():
        return "its sections are malformed here"
    gains = [gain.item() for gain in pairs[1]] if len(pairs) > 1 else [1, 1]
    ours, theirs = (polynomials(((table, g),)) for table, g in zip(tables, gains, strict=True))
    if (
        max(gap_of(np.trim_zeros(u), np.trim_zeros(v)) for u, v in zip(ours, theirs, strict=True))
        <= _CLOSE
    ):
        return "it pairs and orders the same roots otherwise"
    return "its sections are malformed here" * (not tables[1][:, [0, 2]].all())


_RULES: dict[str, Rule] = {
    "iirlp2mb": _iirlp2mb,
    "impinvar": _impinvar,
    "ellip": _within(0.1, "its elliptic designs are approximate"),
    "ellipap": _within(0.1, "its elliptic designs are approximate"),
    "fir1": _within(0.2, "its window designs are approximate"),
    "firpm": _within(0.01, "its equiripple taps are a little different"),
    "firpmord": _within(np.inf, "it estimates the order by another rule"),
    "buttord": _order,
    "cheb2ord": _order,
    "cheb1ord": _edge_order,
    "ellipord": _edge_order,
    **dict.fromkeys(["lp2lp", "lp2hp", "lp2bp", "lp2bs"], _analog),
    "freqs": _freqs,
    "freqz": _response,
    "grpdelay": _grpdelay,
    "impz": _impz,
    "filter": _filtered,
    "filtfilt": _filtfilt,
    "tf2zp": _tf2zp,
    "tf2sos": _sections,
    "zp2sos": _sections,
}
