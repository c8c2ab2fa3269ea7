"""Find the order of a digital filter."""

from __future__ import annotations

from .._interface.types import Cascade
from .._numerics.arrays import trim_trailing_zeros


def cascade_order(sections: Cascade) -> int:
    """Return the higher of the degrees of a cascade's whole numerator and whole denominator."""
    num_degree = sum(len(trim_trailing_zeros(num)) - 1 for num, _ in sections)
    den_degree = sum(len(trim_trailing_zeros(den)) - 1 for _, den in sections)
    return max(num_degree, den_degree)
