"""The known ways in which Octave's functions are not MATLAB's.

Each row explains only a difference of its own kind and size, so that any other one stands out.
Differences that are only rounding need no row, because `opinions.py` measures those. The rows
were each seen in at least one of Octave 7.3, 9.4 and 11.3.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
import scipy

from ..._interface.types import Array
from .._trace.arrays import match_order, relative_difference
from .questions import Question, align_outputs, as_transfer_function

_SAME = 1e-8  # Two programs that use the same method agree to this relative difference.
_EQUIRIPPLE = 2e-3  # Octave's firpm stops its exchange on another grid, about 1e-4 away.

#: Each of our outputs, with Octave's.
Pairs = list[tuple[Array, Array]]


class _Quirk(NamedTuple):
    functions: str
    reason: str
    applies: Callable[[Question, Pairs], Any]


def find_quirk(asked: Question, pairs: Pairs) -> str:
    """Return the reason for a difference, or "" if it is not known."""
    rows = (row for row in _QUIRKS if asked.name in row.functions.split())
    return next((row.reason for row in rows if row.applies(asked, pairs)), "")


def _agree(pairs: Pairs, bound: float = _SAME) -> bool:
    return all(relative_difference(*pair) <= bound for pair in pairs)


def _words(asked: Question) -> list[str]:
    return [arg.lower() for arg in asked.args if isinstance(arg, str)]


def _scipy_confirms(asked: Question, _: Pairs) -> bool:
    """Return whether SciPy has our numbers. No fixed bound fits Octave's approximate designs."""
    numbers, words = [arg for arg in asked.args if not isinstance(arg, str)], _words(asked)
    order = int(numbers[0])
    if asked.name == "ellipap":
        theirs = scipy.signal.ellipap(order, *numbers[1:])
    elif asked.name == "ellip":
        usual = "low" if np.size(numbers[3]) == 1 else "bandpass"
        kind = next((word for word in words if word not in ("s", "z")), usual)
        output = "zpk" if asked.nargout == 3 else "ba"
        theirs = scipy.signal.ellip(order, *numbers[1:], kind, "s" in words, output)
    else:
        taps, edges = np.size(asked.ours[0]), np.ravel(numbers[1])
        usual_pass = len(edges) == 1 and not {"high", "dc-0"} & set(words)
        passes_dc = usual_pass or bool({"stop", "dc-1"} & set(words))
        ideal = scipy.signal.firwin(taps, edges, window="boxcar", pass_zero=passes_dc, scale=False)
        window = np.ravel(numbers[2]) if numbers[2:] and np.size(numbers[2]) else np.hamming(taps)
        theirs = (ideal * window,)
        if "noscale" not in words:  # The gain is 1 in the middle of the first passband.
            middle = 0 if passes_dc else 1 if len(edges) == 1 else edges[:2].mean()
            theirs = (theirs[0] / abs(scipy.signal.freqz(theirs[0], 1, [np.pi * middle])[1]),)
    return _agree(align_outputs(asked, [np.asarray(output) for output in theirs]))


def _has_other_cutoff(asked: Question, pairs: Pairs) -> bool:
    """Return whether the orders are equal, and our Wn lies between the two band edges."""
    edges = np.array([np.ravel(edge) for edge in asked.args[:2]])
    cutoffs = np.ravel(pairs[-1][0])
    is_between = (edges.min(0) * (1 - _SAME) <= cutoffs) & (cutoffs <= edges.max(0) * (1 + _SAME))
    return _agree(pairs[:1]) and bool(is_between.all())


def _is_bandstop(asked: Question, pairs: Pairs) -> bool:
    passband, stopband = asked.args[:2]
    is_similar = _agree(pairs[:1], 0.5)
    return np.size(passband) == 2 and np.min(passband) < np.min(stopband) and is_similar


def _is_complex(asked: Question, _: Pairs) -> bool:
    return any(map(np.iscomplexobj, asked.args[:2]))


def _has_number_after_whole(asked: Question, _: Pairs) -> bool:
    is_early = any(isinstance(arg, str) for arg in asked.args[1:3])
    return is_early and not isinstance(asked.args[-1], str)


def _differs_only_in_length(_: Question, pairs: Pairs) -> bool:
    ours, theirs = pairs[0]
    common = min(len(ours), len(theirs))
    return len(ours) != len(theirs) and _agree([(ours[:common], theirs[:common])], 1e-6)


def _differs_only_near_roots(asked: Question, pairs: Pairs) -> bool:
    """Return whether group delays differ only where the numerator or denominator is tiny."""
    ours, theirs = pairs[0]
    if ours.shape != theirs.shape:
        return False
    span = 2 * np.pi if "whole" in _words(asked) else np.pi
    w = span * np.arange(len(ours)) / len(ours)
    sides = [np.ravel(side) for side in (*asked.args, 1)[:2]]
    level = np.prod([abs(scipy.signal.freqz(s, 1, w)[1]) / np.abs(s).sum() for s in sides], axis=0)
    return bool((np.abs(ours - theirs) * level**2 <= 1e-11)[theirs != 0].all())


def _has_same_angles(_: Question, pairs: Pairs) -> bool:
    ours, theirs = pairs[0]
    return ours.shape == theirs.shape and not (abs(np.sin(ours - theirs)) > _SAME).any()


def _has_same_values(_: Question, pairs: Pairs) -> bool:
    ours, theirs = map(np.ravel, pairs[0])
    return ours.shape == theirs.shape and _agree([(ours, match_order(ours, theirs))])


def _has_complex_default_grid(asked: Question, pairs: Pairs) -> bool:
    return _is_complex(asked, pairs) and not (_words(asked) or _has_frequencies(asked, pairs))


def _has_frequencies(asked: Question, _: Pairs) -> bool:
    return any(np.size(arg) > 1 for arg in asked.args[2:])


def _has_trailing_zeros(asked: Question, _: Pairs) -> bool:
    return any(np.ravel(coefficients)[-1] == 0 for coefficients in asked.args)


def _has_few_points(asked: Question, pairs: Pairs) -> bool:
    return len(pairs[0][0]) < 2 * max(map(np.size, asked.args[:2]))


def _has_malformed_sections(_: Question, pairs: Pairs) -> bool:
    table = np.atleast_2d(pairs[0][1])
    return not (np.isfinite(table).all() and (table[:, 3] == 1).all() and table[:, [0, 2]].all())


def _is_same_cascade(_: Question, pairs: Pairs) -> bool:
    gains = [gain.item() for gain in pairs[1]] if len(pairs) > 1 else [1, 1]
    tables = map(np.atleast_2d, pairs[0])
    ours, theirs = (as_transfer_function((both,)) for both in zip(tables, gains, strict=True))
    trimmed = [(np.trim_zeros(u), np.trim_zeros(v)) for u, v in zip(ours, theirs, strict=True)]
    return _agree(trimmed, 1e-6)


_ORDERS = "buttord cheb1ord cheb2ord ellipord"
_GRIDS = "freqz grpdelay"
_QUIRKS = [
    _Quirk("ellip ellipap fir1", "it is approximate, and SciPy confirms iirxform", _scipy_confirms),
    _Quirk("firpm", "its taps are slightly different", lambda _, pairs: _agree(pairs, _EQUIRIPPLE)),
    _Quirk("firpmord", "it estimates another order", lambda _, pairs: _agree(pairs[1:3])),
    _Quirk(_ORDERS, "it does not take negative decibels", lambda q, _: min(q.args[2:4]) < 0),
    _Quirk(_ORDERS, "it moves the edges of a bandstop filter differently", _is_bandstop),
    _Quirk("buttord cheb2ord", "it gives the same order, but another Wn", _has_other_cutoff),
    _Quirk("freqs", "it chooses other frequencies", lambda q, p: not _has_frequencies(q, p)),
    _Quirk(_GRIDS, "it reads a number after 'whole' differently", _has_number_after_whole),
    _Quirk(_GRIDS, "it covers the whole circle for a complex filter", _has_complex_default_grid),
    _Quirk("grpdelay", "it misreads a vector of frequencies", _has_frequencies),
    _Quirk("grpdelay", "it is wrong with few points for a long filter", _has_few_points),
    _Quirk("grpdelay", "it loses digits near a zero or a pole", _differs_only_near_roots),
    _Quirk("phasez", "it omits jumps of pi, and has no NaN", _has_same_angles),
    _Quirk("impz stepz", "it chooses another length", _differs_only_in_length),
    _Quirk("filtfilt", "it does not conjugate a complex filter for the way back", _is_complex),
    _Quirk("tf2sos zp2sos", "its sections are malformed here", _has_malformed_sections),
    _Quirk("tf2sos zp2sos", "it pairs and orders the same roots differently", _is_same_cascade),
    _Quirk("filtord", "it counts trailing zeros", _has_trailing_zeros),
    _Quirk("cplxpair", "it orders pairs with equal real parts differently", _has_same_values),
]
