"""Apply a mapping to a filter given as biquads."""

from typing import Any

import numpy as np

from .._checks.precision import check_transformed_biquads
from .._interface import arguments, limits
from .._interface.types import Array
from .._mapping.mapping import Mapping
from .._numerics.biquads import Section, balanced, collect_factors, factor_biquads, shares
from .._numerics.factoring import DELAY
from .._numerics.pairing import SHORT, interleaved
from .branches import Branches
from .errors import pole_at_infinity_error, require_order

_LEAST_GAIN = 1e-200  # A row with less could underflow once a narrow band has reduced it.


def transform(sos: object, mapping: Mapping) -> Array:
    """Map each section on its own, so that the cost is linear in their number."""
    with limits.reject_overflow(sos=sos):
        return _moved(sos, mapping)


def _moved(sos: object, mapping: Mapping) -> Array:
    table = arguments.as_biquads("sos", sos)
    require_order("sos", 2 * len(table) - 1, mapping)
    limits.require_at_most(
        "the order of a mapping for second-order sections", mapping.order, limits.MAX_FACTOR_ORDER
    )
    real = mapping.real and table.dtype.kind == "f"
    prototype = factor_biquads(table)
    zeros, poles = collect_factors(prototype)
    if mapping.power == mapping.order == 1 and not mapping.bands:
        output = _rotated(table, mapping.num[1])
        moved = [pole * mapping.num[1].item() for pole in poles.roots]
    else:
        branches = Branches(mapping, real)
        output = np.array([row for s in _arranged(prototype) for row in branches.rows(s)], complex)
        output, moved = (output.real if real else output) + 0.0, branches.poles
        if DELAY in moved:
            raise pole_at_infinity_error("sos", sos)
    check_transformed_biquads((zeros, poles), moved, limits.require_finite(output), mapping)
    return output


def _rotated(table: Array, rotation: Any) -> Array:
    """Apply rotation * x, which leaves each row in its place."""
    rotated: Array = table / table[:, 3:4] * np.tile([1, rotation, rotation * rotation], 2) + 0.0
    rotated[:, 3] = 1
    return rotated


def _arranged(prototype: list[Section]) -> list[Section]:
    """Keep the prototype's order and gains, unless doubles could not then run the cascade.

    Nothing here depends on the mapping.
    """
    sections = balanced(prototype)
    extreme_gain = any(
        not _LEAST_GAIN < abs(s.num_gains[0] / s.den_gains[0]) < 1 / _LEAST_GAIN for s in prototype
    )
    if len(sections) > SHORT:
        sections = interleaved(sections)
    elif not extreme_gain:
        return sections
    num, den = collect_factors(sections)
    gains = shares(num.gains, den.gains, len(sections))
    return [Section(*s[:2], [gain], []) for s, gain in zip(sections, gains, strict=True)]
