"""Compute the numerator of a power complement by a least-squares fit on the unit circle.

The numerator is the square root of a polynomial. Once b and a are rounded, no exact square root
exists, and computing one coefficient at a time would amplify that error.

Apart from its phase, the complement G is a real amplitude divided by abs(a), and that amplitude is
linear in the unknown coefficients. The magnitude of G, sqrt(1 - abs(H)**2), is known at every
frequency. So we first find the sign of G at each frequency, and then fit the coefficients.
"""

from typing import NamedTuple

import numpy as np

from .._interface.types import Array
from .._numerics.exact import ExactPolynomial
from .._numerics.response import circle_grid
from .._numerics.tolerances import ROUNDOFF

_FIT_ITERATIONS = 4  # Each iteration chooses its weights from the error of the previous one.
_MIN_ERROR = 1e-15  # The weights assume that the error is at least this large.
#: The smallest weight of a frequency when the signs are chosen, relative to the peak power.
_MIN_SIGN_WEIGHT = 1e-3


class Fit(NamedTuple):
    """A numerator with Hermitian symmetry, and its error."""

    terms: Array
    error: float  #: The largest difference between 1 and the sum of the two powers.


class ComplementFitter:
    """The response of a filter on a grid of frequencies, and the fit of a complement to it.

    A slope is a derivative with respect to frequency.
    """

    def __init__(self, b: Array, a: Array, poles: list[complex]) -> None:
        self.order = len(a) - 1
        self.x = circle_grid(poles)
        self.w = -np.angle(self.x)
        num, num_slope = self._values_and_slopes(b)
        den, den_slope = self._values_and_slopes(a)
        h = num / den
        h_slope = (num_slope - num * den_slope / den) / den
        self.gain = np.abs(h)
        #: The power that the complement must have.
        self.power = 1 - np.abs(h) ** 2
        self.power_slope = -2 * (h.conj() * h_slope).real
        self.den_magnitude = np.abs(den)
        self.log_den_slope = (den_slope / den).real
        #: Roughly how fast the response varies at each frequency. It normalizes the slopes.
        self.slope_scale = 1 + self.order + np.abs(den_slope / den)
        #: How much rounding the coefficients can change the sum of the two powers.
        self.rounding_error = float(2 * ROUNDOFF * np.abs(a).sum() / self.den_magnitude.min())

    def _values_and_slopes(self, terms: Array) -> tuple[Array, Array]:
        """Return the values and the slopes of a polynomial on the grid."""
        exact = ExactPolynomial.from_floats(terms)
        weighted = ExactPolynomial(exact.parts * np.arange(len(terms), dtype=object), exact.shift)
        return np.exp(exact.log_at(self.x)), -1j * np.exp(weighted.log_at(self.x))

    def fit(self, *, cosines: bool, sines: bool) -> Fit:
        """Return the best numerator whose amplitude is a sum of cosines, of sines, or of both."""
        numerators = _basis_numerators(self.order, cosines, sines)
        best = Fit(np.zeros(self.order + 1, complex), float(np.abs(self.power).max()))
        if len(numerators) == 0 or self.power.max() <= _MIN_ERROR:
            return best

        # Each column of `basis` is the amplitude of one basis numerator, divided by abs(a).
        offsets = self.order / 2 - np.arange(self.order + 1)
        phasors = np.exp(1j * np.outer(self.w, offsets)) / self.den_magnitude[:, None]
        basis = (phasors @ numerators.T).real
        slopes = (1j * offsets * phasors @ numerators.T).real
        signs = self._find_signs(basis, slopes - basis * self.log_den_slope[:, None])

        target = np.sqrt(np.maximum(self.power, 0))
        solution = np.zeros(len(numerators))
        amplitude = np.zeros(len(self.w))
        error = best.error
        for _ in range(_FIT_ITERATIONS):
            weights = target + np.sqrt(max(error, _MIN_ERROR))
            residual = (signs * target - amplitude) * weights
            solution = _refine_solution(basis * weights[:, None], residual, solution)
            terms = solution @ numerators
            logs = ExactPolynomial.from_floats(terms).log_at(self.x) + 0.5j * self.order * self.w
            amplitude = np.exp(logs).real / self.den_magnitude
            signs = np.sign(amplitude)
            error = float(np.abs(amplitude**2 - self.power).max())
            if error < best.error:
                best = Fit(terms, error)
        return best

    def _find_signs(self, basis: Array, slopes: Array) -> Array:
        """Return the sign of G at each frequency.

        The power P = G**2 is known. Differentiating it gives 2 P G' = P' G, which is linear in G.
        """
        system = 2 * self.power[:, None] * slopes - self.power_slope[:, None] * basis
        weights = np.abs(self.power) + _MIN_SIGN_WEIGHT * self.power.max()
        q, r = np.linalg.qr(basis * weights[:, None])
        system = np.linalg.solve(r.T, system.T / self.slope_scale).T
        _, _, right_vectors = np.linalg.svd(system, full_matrices=False)
        signs: Array = np.sign(q @ right_vectors[-1])
        return signs


def _basis_numerators(order: int, cosines: bool, sines: bool) -> Array:
    """Return a matrix whose rows are numerators with a single cosine or sine as amplitude."""
    impulses = np.eye(order + 1, dtype=complex)
    blocks = []
    if cosines:
        blocks.append(np.maximum(impulses, impulses[::-1])[: order // 2 + 1])
    if sines:
        blocks.append(1j * (impulses - impulses[::-1])[: (order + 1) // 2])
    return np.vstack(blocks)


def _refine_solution(basis: Array, residual: Array, solution: Array) -> Array:
    """Add the least-squares correction for `residual` to a solution.

    The back substitution uses the change that each element has after rounding, so that the
    elements that are computed later compensate for that rounding.
    """
    q, r = np.linalg.qr(basis)
    remaining = q.T @ residual
    refined = solution.copy()
    for k in reversed(range(len(solution))):
        refined[k] += remaining[k] / r[k, k]
        remaining -= r[:, k] * (refined[k] - solution[k])
    return refined
