"""Read filters as callers give them to fvtool."""

from itertools import takewhile
from typing import Any

import numpy as np

from .._interface import arguments
from .._numerics.roots import paired
from ._curves import Curve


def read(filters: tuple[Any, ...]) -> list[Curve]:
    """Read fvtool's arguments: b and a in turn, biquad arrays, or tuples of one filter."""
    if not filters:
        raise TypeError("filters must hold at least one filter; got none.")
    curves, waiting = [], list(filters)
    while waiting:
        item = waiting.pop(0)
        if _is_bundle(item):
            curves.append(
                _from_roots(*item) if len(item) == 3 else Curve(arguments.polynomials(*item))
            )
        elif _is_biquads(item):
            table = arguments.biquads("sos", item)
            following = takewhile(lambda x: not (_is_bundle(x) or _is_biquads(x)), waiting)
            if len(table) == 1 and len(list(following)) % 2:
                raise ValueError(
                    "filters must show whether a row of six is a biquad or the b of the next "
                    f"argument; got {arguments.show(item)}. Give (b, a) as a tuple."
                )
            curves.append(Curve([(row[:3], row[3:]) for row in table]))
        else:
            alone = not waiting or _is_bundle(waiting[0])
            curves.append(Curve(arguments.polynomials(item, 1 if alone else waiting.pop(0))))
    return curves


def _is_bundle(item: Any) -> bool:
    """Tell (b, a) or (z, p, k) from a tuple that is itself a vector."""
    return isinstance(item, tuple) and len(item) in (2, 3) and any(np.ndim(part) for part in item)


def _is_biquads(item: Any) -> bool:
    """Tell biquads from b, which loadmat gives as a row; a lone biquad has a0 == 1."""
    array = arguments.numeric("filters", item)
    return array.ndim == 2 and array.shape[1] == 6 and (len(array) > 1 or array[0, 3] == 1)


def _from_roots(z: Any, p: Any, k: Any) -> Curve:
    zeros, poles = arguments.roots("z", z), arguments.roots("p", p)
    gain, one = arguments.scalar("k", k), np.ones(1)
    sections = [(np.array([0] * (len(poles) - len(zeros)) + [gain]), one)]
    sections += [(np.array([1, -zero]), one) for zero in zeros]
    sections += [(one, np.array([1, -pole])) for pole in poles]
    real = not gain.imag and None not in (paired(zeros), paired(poles))
    return Curve(sections, real)
