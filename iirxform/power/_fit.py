"""The polynomial square root behind a power complement, fitted on the unit circle.

Rounded b and a leave no exact square root, and a root found term by term lets that error
grow. But the complement G is a real amplitude over abs(a), linear in its terms, whose size
sqrt(1 - abs(H)**2) is known at each frequency. Once its signs are known too, it is a
weighted least-squares fit.
"""

from typing import NamedTuple

import numpy as np

from .._interface.types import Array
from .._numerics.exact import ExactPolynomial
from .._numerics.response import circle_grid
from .._numerics.tolerances import ROUNDOFF

_ROUNDS = 4  # Of the fit. Each weights by the error that the last one left.
_FLOOR = 1e-15  # The least error that the weights assume.
_FLAT = 1e-3  # Of the peak power: the smallest weight of a frequency in choosing the signs.


class Root(NamedTuple):
    """A numerator that is its own conjugate reversed, and how well it serves."""

    terms: Array
    error: float  #: The most that the two powers' sum is off 1.


class Complement:
    """A filter's values on the circle, and the fit to them."""

    def __init__(self, b: Array, a: Array, poles: list[complex]) -> None:
        self.x, self.order = circle_grid(poles), len(a) - 1
        self.w = -np.angle(self.x)
        (num, num_slope), (den, den_slope) = self._with_slope(b), self._with_slope(a)
        self.size = np.abs(den)
        h, h_slope = num / den, (num_slope - num * den_slope / den) / den
        self.gain, self.power = np.abs(h), 1 - np.abs(h) ** 2
        self.power_slope = -2 * (h.conj() * h_slope).real
        self.size_slope = (den_slope / den).real  # Of its logarithm.
        #: About how fast anything varies with frequency there, which scales the slopes.
        self.bandwidth = 1 + self.order + np.abs(den_slope / den)
        #: What rounding the coefficients can do to the sum of the powers.
        self.rounding = float(2 * ROUNDOFF * np.abs(a).sum() / self.size.min())

    def _with_slope(self, terms: Array) -> tuple[Array, Array]:
        """Give a polynomial's values, and their derivative by frequency."""
        exact = ExactPolynomial.from_floats(terms)
        weighted = ExactPolynomial(exact.parts * np.arange(len(terms), dtype=object), exact.shift)
        return np.exp(exact.log_at(self.x)), -1j * np.exp(weighted.log_at(self.x))

    def fit(self, even: bool, odd: bool) -> Root:
        """Give the best numerator with cosines, sines or both in its amplitude."""
        shapes = _shapes(self.order, even, odd)
        best = Root(np.zeros(self.order + 1, complex), float(np.abs(self.power).max()))
        if not len(shapes) or self.power.max() <= _FLOOR:
            return best
        offsets = self.order / 2 - np.arange(self.order + 1)
        waves = np.exp(1j * np.outer(self.w, offsets)) / self.size[:, None]
        basis, slopes = (waves @ shapes.T).real, (1j * offsets * waves @ shapes.T).real
        signs = self._signs(basis, slopes - basis * self.size_slope[:, None])
        wanted = np.sqrt(np.maximum(self.power, 0))
        values, found, error = np.zeros(len(shapes)), np.zeros(len(self.w)), best.error
        for _ in range(_ROUNDS):
            weights = wanted + np.sqrt(max(error, _FLOOR))
            values = _rounded_fit(
                basis * weights[:, None], (signs * wanted - found) * weights, values
            )
            terms = values @ shapes
            logs = ExactPolynomial.from_floats(terms).log_at(self.x) + 0.5j * self.order * self.w
            found = np.exp(logs).real / self.size
            signs, error = np.sign(found), float(np.abs(found**2 - self.power).max())
            best = min(best, Root(terms, error), key=lambda root: root.error)
        return best

    def _signs(self, basis: Array, slopes: Array) -> Array:
        """Give G's signs. With P = G**2 known, 2 P G' = P' G is linear in G."""
        system = 2 * self.power[:, None] * slopes - self.power_slope[:, None] * basis
        emphasis = np.abs(self.power) + _FLAT * self.power.max()
        spanning, triangle = np.linalg.qr(basis * emphasis[:, None])
        system = np.linalg.solve(triangle.T, system.T / self.bandwidth).T
        signs: Array = np.sign(spanning @ np.linalg.svd(system, full_matrices=False)[2][-1])
        return signs


def _shapes(order: int, even: bool, odd: bool) -> Array:
    """Give, as rows, the numerators whose amplitudes are single cosines and single sines."""
    taps = np.eye(order + 1, dtype=complex)
    cosines = np.maximum(taps, taps[::-1])[: order // 2 + 1]
    sines = 1j * (taps - taps[::-1])[: (order + 1) // 2]
    return np.vstack([cosines] * even + [sines] * odd)


def _rounded_fit(basis: Array, residual: Array, values: Array) -> Array:
    """Correct the values by least squares, letting each make up for the rounding of the last."""
    spanning, triangle = np.linalg.qr(basis)
    left, fitted = spanning.T @ residual, values.copy()
    for k in reversed(range(len(values))):
        fitted[k] += left[k] / triangle[k, k]
        left -= triangle[:, k] * (fitted[k] - values[k])
    return fitted
