"""Apply a mapping to a filter given as biquads, and make biquads from (b, a)."""

from itertools import zip_longest

import numpy as np
from numpy.typing import ArrayLike

from .._interface import arguments, limits
from .._interface.types import Array
from .._mapping.images import images_under, move
from .._mapping.mapping import Mapping
from .._numerics.arrays import padded, trimmed
from .._numerics.factoring import DELAY, factor
from .._numerics.marginal import on_circle
from .._numerics.pairing import SHORT, Section, ordered, pair, rows
from .._numerics.response import circle_grid, log_cascade, log_factors, relative_error
from .._numerics.roots import Factors, significant
from .._numerics.stability import inside
from .diagnosis import check_roots, report
from .refusals import pole_at_infinity, require_order


def transform(sos: ArrayLike, mapping: Mapping) -> Array:
    """Map each section on its own, so that the cost is linear in their number."""
    table = arguments.biquads("sos", sos)
    require_order("sos", 2 * len(table) - 1, mapping)
    limits.require("the order of a mapping for biquads", mapping.order, limits.FACTOR_ORDER)
    real = mapping.real and table.dtype.kind == "f"
    sections, zeros, poles = _read(table)
    images = images_under(mapping)
    above, below = list(zeros.gains), list(poles.gains)
    result: list[Section] = []
    for section in sections if len(sections) <= SHORT else ordered(sections):
        top, bottom = move(section[0], images, real), move(section[1], images, real)
        above += top.gains
        below += bottom.gains
        result += pair(top.roots, bottom.roots, real)
    moved = [pole for _, group in result for pole in group]
    if DELAY in moved:
        raise pole_at_infinity("sos", sos)
    if mapping.power == mapping.order == 1 and mapping.num[1] == 1:
        unchanged: Array = table / table[:, 3:4].astype(np.result_type(table, mapping.num))
        unchanged[:, 3] = 1
        output = unchanged
    else:
        output = rows(result, above, below, real)
    check_roots((zeros, poles), moved, lambda: _read(output)[1:], mapping, biquads=True)
    return output


def _read(table: Array) -> tuple[list[Section], Factors, Factors]:
    """Factor each row, leaving out the roots at the origin that only pad the rows."""
    zeros, poles = Factors([], []), Factors([], [])
    sections: list[Section] = []
    spare_zeros, spare_poles = [], []
    for row in table.tolist():
        top, top_gain = factor(significant(row[:3]))
        bottom, bottom_gain = factor(row[3:])
        top, bottom = [r for r in top if r], [r for r in bottom if r]
        zeros.roots.extend(top)
        zeros.gains.append(top_gain)
        poles.roots.extend(bottom)
        poles.gains.append(bottom_gain)
        if len(top) == len(bottom) == 2:
            sections.append((top, bottom))
        else:
            spare_zeros.append(top)
            spare_poles.append(bottom)
    rest = []
    none: list[complex] = []
    for top, bottom in zip_longest(_in_twos(spare_zeros), _in_twos(spare_poles), fillvalue=none):
        size = max(len(top), len(bottom))
        rest.append((top + [0j] * (size - len(top)), bottom + [0j] * (size - len(bottom))))
    return rest[::-1] + sections or [([], [])], zeros, poles


def _in_twos(groups: list[list[complex]]) -> list[list[complex]]:
    singles = [group[0] for group in groups if len(group) == 1]
    joined = [singles[k : k + 2] for k in range(0, len(singles), 2)]
    return [group for group in groups if len(group) == 2] + joined


def from_polynomials(b: ArrayLike, a: ArrayLike) -> Array:
    """Factor (b, a) into biquads, and check them against it."""
    top = trimmed(arguments.vector("b", b))
    bottom = trimmed(arguments.denominator("a", a))
    size = max(len(top), len(bottom))
    limits.require("the order of b and a", size - 1, limits.FACTOR_ORDER)
    real = top.dtype.kind == bottom.dtype.kind == "f"
    zeros, above = factor(significant(padded(top, size).tolist()))
    poles, below = factor(padded(bottom, size).tolist())
    table = rows(pair(zeros, poles, real), [above], [below], real)
    if size > 3 and inside(poles) and not on_circle(poles, bottom):
        held, x, error = _read(table)[1:], circle_grid(list(set(poles))), None
        if inside(held[1].roots):
            error = relative_error(log_factors(*held, x), log_cascade([(top, bottom)], x))
        report("biquads", error, "Design the filter with output='sos' or 'zpk' instead.")
    return table
