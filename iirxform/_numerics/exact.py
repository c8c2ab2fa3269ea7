"""Polynomial arithmetic without rounding, using Python's integers.

Every floating-point number is an integer divided by a power of two. Sums and products of such
numbers can therefore be computed exactly, and rounded once at the end.
"""

from __future__ import annotations

import math

import numpy as np
from numpy.typing import ArrayLike

from .._interface.types import Array

# A point is kept to this many bits of its magnitude. Its smaller part keeps all digits down to
# 1e-11 of that magnitude.
_POINT_BITS = 90
# A value that is exp(50) times its error has more digits than double precision.
_MIN_LOG_ACCURACY = 50

#: A complex integer, as (real, imag). For a few terms, a list of these is much faster than an
#: `ExactPolynomial`.
Pair = tuple[int, int]


def integers(values: list[float]) -> tuple[list[int], int]:
    """Return integers and a shift, such that each value is its integer divided by 2**shift."""
    ratios = [value.as_integer_ratio() for value in values]
    bits = max([scale for _, scale in ratios]).bit_length()
    return [count << bits - scale.bit_length() for count, scale in ratios], bits - 1


def pairs(values: list[complex]) -> tuple[list[Pair], int]:
    """Return complex integers and a shift, such that each value is its integer / 2**shift."""
    parts, shift = integers([part for value in values for part in (value.real, value.imag)])
    return list(zip(parts[::2], parts[1::2], strict=True)), shift


def times(first: Pair, second: Pair) -> Pair:
    """Return the product of two complex integers."""
    (a, b), (c, d) = first, second
    return a * c - b * d, a * d + b * c


class ExactPolynomial:
    """A polynomial with ascending coefficients ``(parts[0] + 1j * parts[1]) / 2**shift``.

    ``parts`` is an object array of integers, with a single row if the polynomial is real.
    """

    __slots__ = ("parts", "shift")

    def __init__(self, parts: Array, shift: int) -> None:
        self.parts = parts
        self.shift = shift

    @classmethod
    def from_floats(cls, coefficients: ArrayLike) -> ExactPolynomial:
        """Return the polynomial that has exactly these coefficients."""
        array = np.atleast_1d(coefficients)
        rows = np.array([array.real, array.imag] if array.dtype.kind == "c" else [array], float)
        numbers, shift = integers(rows.ravel().tolist())
        return cls(np.array(numbers, object).reshape(rows.shape), shift)

    def __len__(self) -> int:
        return int(self.parts.shape[1])

    def __getitem__(self, index: slice) -> ExactPolynomial:
        return ExactPolynomial(self.parts[:, index], self.shift)

    def __neg__(self) -> ExactPolynomial:
        return ExactPolynomial(-self.parts, self.shift)

    def __add__(self, other: ExactPolynomial) -> ExactPolynomial:
        shift = max(self.shift, other.shift)
        total = np.zeros(np.maximum(self.parts.shape, other.parts.shape), object)
        for term in (self, other):
            aligned = term.parts << shift - term.shift if term.shift < shift else term.parts
            total[: len(aligned), : len(term)] += aligned
        return ExactPolynomial(total, shift)

    def __mul__(self, other: ExactPolynomial) -> ExactPolynomial:
        """Return the product. It is fastest with the shorter polynomial on the right."""
        size = len(self)
        total = np.zeros((max(len(self.parts), len(other.parts)), size + len(other) - 1), object)
        for i, row in enumerate(self.parts):
            for j, factors in enumerate(other.parts):
                for k, factor in enumerate(factors):
                    if factor:
                        # Row 0 is the real part, row 1 the imaginary part, and 1j * 1j is -1.
                        total[(i + j) % 2, k : k + size] += row * (
                            -factor if i == j == 1 else factor
                        )
        return ExactPolynomial(total, self.shift + other.shift)

    def conjugate(self) -> ExactPolynomial:
        """Return the polynomial with conjugated coefficients."""
        return ExactPolynomial(np.concatenate([self.parts[:1], -self.parts[1:]]), self.shift)

    def truncate(self, bits: int) -> ExactPolynomial:
        """Return the polynomial with low bits dropped, so that its largest part has `bits` bits."""
        excess = max(map(int.bit_length, self.parts.flat)) - bits
        return ExactPolynomial(self.parts >> excess, self.shift - excess) if excess > 0 else self

    def squared_magnitude(self, index: int) -> int:
        """Return the squared magnitude of one coefficient, without the shift."""
        return sum(part * part for part in self.parts[:, index])

    def to_floats(self, divisor: ExactPolynomial | None = None) -> Array:
        """Return the coefficients divided by a constant, each rounded once.

        Raises OverflowError if a result is too large for double precision.
        """
        dividend, scale = self, 1
        if divisor is not None:
            dividend, scale = self * divisor.conjugate(), divisor.squared_magnitude(0)
            dividend.shift -= 2 * divisor.shift
        numerators = dividend.parts << max(-dividend.shift, 0)
        rows = (numerators / (scale << max(dividend.shift, 0))).astype(float)
        result: Array = rows[0] if len(rows) == 1 else rows[0] + 1j * rows[1]
        return result

    def log_at(self, points: Array, guard: int = 128) -> Array:
        """Return the complex logarithm of the value at each point, however much the terms cancel.

        The computation keeps `guard` extra bits below the last bit of the coefficients. It is
        repeated with more bits at the points where those are not enough.
        """
        shifts = np.maximum(_POINT_BITS - np.frexp(np.abs(points))[1], 0)
        whole = np.frompyfunc(int, 1, 1)
        x, y = whole(np.ldexp(points.real, shifts)), whole(np.ldexp(points.imag, shifts))
        exact = guard >= shifts.max(initial=0) * len(self)
        shifts = shifts.astype(object)
        re = im = np.zeros(len(points), object)
        for column in (self.parts << guard).T[::-1]:
            re, im = (re * x - im * y >> shifts) + column[0], re * y + im * x >> shifts
            if len(column) == 2:
                im += column[1]
        shift = self.shift + guard
        logs = np.array([_log(r, i, shift) for r, i in zip(re, im, strict=True)], complex)
        # Each step truncates less than one unit, and later steps multiply that error by the point.
        noise = (len(self) - 1) * np.log(np.maximum(np.abs(points), 1)) - shift * math.log(2)
        inexact = logs.real < noise + _MIN_LOG_ACCURACY
        if not exact and inexact.any():
            logs[inexact] = self.log_at(points[inexact], 4 * guard)
        return logs


def _log(re: int, im: int, shift: int) -> complex:
    bits = max(re.bit_length(), im.bit_length())
    if not bits:
        return complex(-math.inf)
    x, y = re / (1 << bits), im / (1 << bits)
    return complex(math.log(math.hypot(x, y)) + (bits - shift) * math.log(2), math.atan2(y, x))
