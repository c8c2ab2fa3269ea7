"""Apply a mapping to a filter given as second-order sections."""

from typing import Any

import numpy as np

from .._checks.precision import check_transformed_biquads
from .._interface import limits
from .._interface.types import Array
from .._mapping.mapping import Mapping
from .._numerics.biquads import (
    Section,
    balance_sections,
    collect_factors,
    factor_biquads,
    split_gain,
)
from .._numerics.factoring import DELAY
from .._numerics.pairing import MAX_SORTED_SECTIONS, interleave
from .branches import Branches
from .errors import pole_at_infinity_error, require_order

_MIN_SECTION_GAIN = 1e-200  # A smaller gain could underflow after a narrow band has reduced it.


def transform(table: Array, mapping: Mapping, factored: list[Section] | None = None) -> Array:
    """Return the transformed sections. Each is mapped separately, so the time is linear.

    If the rows were computed from roots, pass those as `factored`, because they are more accurate.
    """
    with limits.reject_overflow(sos=table):
        return _map_sections(table, factored, mapping)


def _map_sections(table: Array, factored: list[Section] | None, mapping: Mapping) -> Array:
    require_order("sos", 2 * len(table) - 1, mapping)
    limits.require_at_most(
        "the order of a mapping for second-order sections", mapping.order, limits.MAX_FACTOR_ORDER
    )
    real = mapping.real and table.dtype.kind == "f"
    prototype = factored or factor_biquads(table)
    zeros, poles = collect_factors(prototype)
    if mapping.power == mapping.order == 1 and not mapping.bands:
        output = _rotate_sections(table, mapping.num[1])
        new_poles = [pole * mapping.num[1].item() for pole in poles.roots]
    else:
        branches = Branches(mapping, real)
        rows = [row for section in _arrange_sections(prototype) for row in branches.rows(section)]
        output = np.array(rows, complex)
        output = (output.real if real else output) + 0.0  # Adding 0.0 turns -0.0 into 0.0.
        new_poles = branches.poles
        if DELAY in new_poles:
            raise pole_at_infinity_error("sos", table)
    check_transformed_biquads((zeros, poles), new_poles, limits.require_finite(output), mapping)
    return output


def _rotate_sections(table: Array, rotation: Any) -> Array:
    """Return the sections under the mapping rotation * x, which keeps each row in its place."""
    rotated: Array = table / table[:, 3:4] * np.tile([1, rotation, rotation * rotation], 2) + 0.0
    rotated[:, 3] = 1
    return rotated


def _arrange_sections(prototype: list[Section]) -> list[Section]:
    """Return the prototype's sections, each with as many zeros as poles.

    Their order and gains are kept, unless the cascade could then not run in double precision. The
    choice does not depend on the mapping.
    """
    sections = balance_sections(prototype)
    extreme_gain = any(
        not _MIN_SECTION_GAIN < abs(s.num_gains[0] / s.den_gains[0]) < 1 / _MIN_SECTION_GAIN
        for s in prototype
    )
    if len(sections) > MAX_SORTED_SECTIONS:
        sections = interleave(sections)
    elif not extreme_gain:
        return sections
    num, den = collect_factors(sections)
    gains = split_gain(num.gains, den.gains, len(sections))
    return [Section(s.zeros, s.poles, [gain], []) for s, gain in zip(sections, gains, strict=True)]
