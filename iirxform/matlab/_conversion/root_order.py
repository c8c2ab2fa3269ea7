"""Arrange the roots of a real filter so that conjugates are adjacent."""

import numpy as np

from ..._interface.types import Roots
from ..._numerics.roots import pair_conjugates


def with_adjacent_conjugates(roots: Roots) -> Roots:
    """Return the roots, with each conjugate moved to just after its root in the upper half plane.

    The real roots and those in the upper half plane keep their order.
    """
    paired, _, _ = pair_conjugates((roots + 0.0).tolist(), [])
    return np.array(paired, complex)


def sort_design_roots(roots: Roots, analog: bool) -> Roots:
    """Return the pairs from the highest frequency to the lowest, and then the real roots.

    The real roots are in descending order. This matches the output that MATLAB printed for a
    Butterworth bandpass filter. In other designs, MATLAB may order the pairs differently.
    """
    frequencies = np.abs(roots.imag if analog else np.angle(roots))
    is_real = roots.imag == 0
    # The last key is the most significant one.
    order = np.lexsort((-roots.real, np.where(is_real, np.inf, -frequencies)))
    return with_adjacent_conjugates(roots[order])
