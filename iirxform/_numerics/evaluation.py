"""Evaluate a polynomial to at least eight digits, however much its terms cancel.

Plain floating point is accurate enough at most points. Where the terms cancel, the compensated
Horner scheme doubles the precision (Graillat, Langlois and Louvet, 2009). Where that is still not
enough, the value is computed in integers.
"""

import math

import numpy as np

from .._interface.types import Array
from .arrays import pad_to_length, trim_trailing_zeros
from .exact import ExactPolynomial
from .interpolation import interpolate, oversample
from .tolerances import POINT_ON_CIRCLE_TOLERANCE

#: With more terms than this, Horner's rule is slow, and refining its values is even slower.
MAX_HORNER_TERMS = 2049

_PLAIN_LIMIT = 1e-8  # A sum this small, relative to its terms, has lost half of its digits.
# A compensated sum has fewer than twelve correct digits if, relative to its terms, it is below this
# times the number of terms.
_COMPENSATED_LIMIT = 2e-20
_UNDERFLOW_LIMIT = 1e-290  # A sum this small may have lost digits to underflow.
# Veltkamp's constant, which splits a number into two halves whose products are exact.
_SPLITTER = 2.0**27 + 1
_CHUNK = 1024  # This many points are compensated at a time, so that they stay in the cache.


def evaluate_polynomial(
    terms: Array, x: Array, refine: Array | bool = True, length: int = 0
) -> Array:
    """Return the values of a polynomial with ascending coefficients, on the unit circle.

    `refine` selects the points that need full accuracy. At the other points, the error is a few
    roundings of the largest terms. If the points are the first points of an FFT, pass its `length`
    to use that FFT.
    """
    with np.errstate(all="ignore"):
        values = _evaluate_by_fft(terms, length)[: len(x)] if length else _evaluate_plain(terms, x)
        lost = _refine_in_place(values, terms, x, refine, np.abs(terms).sum())
        if lost.size:
            values[lost] = np.exp(ExactPolynomial.from_floats(terms).log_at(x[lost]))
    return values


def log_polynomial(terms: Array, x: Array, refine: Array | bool = True) -> Array:
    """Return the complex logarithm of a polynomial at any points. The result cannot overflow."""
    terms = trim_trailing_zeros(terms)
    with np.errstate(all="ignore"):
        values, sizes = _evaluate_plain(terms, x), np.abs(terms)
        scale = sizes.sum() if _is_on_circle(x) else horner(sizes, np.abs(x))
        lost = _refine_in_place(values, terms, x, refine, scale)
        logs: Array = np.log(values)
    if lost.size:
        logs[lost] = ExactPolynomial.from_floats(terms).log_at(x[lost])
    return logs


def horner(terms: Array, x: Array) -> Array:
    """Return the values of a polynomial with ascending coefficients, in plain floating point."""
    *lower, last = terms.tolist()
    values = np.full(np.shape(x), last, np.result_type(terms, x))
    for term in reversed(lower):
        values *= x
        values += term
    return values


def _is_on_circle(x: Array) -> bool:
    return bool((np.abs(np.abs(x) - 1) < POINT_ON_CIRCLE_TOLERANCE).all())


def _evaluate_plain(terms: Array, x: Array) -> Array:
    if len(terms) <= MAX_HORNER_TERMS or not _is_on_circle(x):
        return horner(terms, x.astype(complex, copy=False))
    samples, angles = oversample(terms), -np.angle(x)
    cells, fractions = np.divmod(angles * (len(samples) / math.tau), 1)
    values: Array = interpolate(samples, cells.astype(int), fractions)
    return values * np.exp(-1j * angles * (len(terms) // 2))


def _evaluate_by_fft(terms: Array, length: int) -> Array:
    folded = pad_to_length(terms, len(terms) + -len(terms) % length).reshape(-1, length).sum(axis=0)
    return np.fft.fft(folded)


def _refine_in_place(
    values: Array, terms: Array, x: Array, refine: Array | bool, scale: Array | float
) -> Array:
    """Recompute the values that have cancelled, and return the indices that are still in doubt."""
    if refine is False:
        return np.zeros(0, int)
    accurate = np.abs(values) > _PLAIN_LIMIT * scale + _UNDERFLOW_LIMIT
    lost = np.flatnonzero(refine & ~accurate)
    if not lost.size:
        return lost
    at_ends = (x[lost].imag == 0) & (np.abs(x[lost].real) == 1) & np.isfinite(values[lost])
    for k in lost[at_ends]:  # At DC and Nyquist, the value is a plain sum.
        signed = terms * x[k].real ** np.arange(len(terms))
        values[k] = complex(math.fsum(signed.real), math.fsum(signed.imag))
    lost = lost[~at_ends]
    for chunk in (lost[k : k + _CHUNK] for k in range(0, len(lost), _CHUNK)):
        values[chunk] = _compensated_horner(terms, x[chunk])
    if isinstance(scale, np.ndarray):
        scale = scale[lost]
    floor = _COMPENSATED_LIMIT * len(terms) * scale
    doubtful: Array = lost[~(np.abs(values[lost]) > floor + _UNDERFLOW_LIMIT)]
    return doubtful


def _compensated_horner(terms: Array, x: Array) -> Array:
    """Return the polynomial's values, corrected by the exact rounding error of each step.

    A complex product v x is computed as v Re(x) + (j v) Im(x).
    """
    factors = np.array([x.real, x.imag]).repeat(2, axis=1)
    factor_high, factor_low = _split_halves(factors)
    *lower, last = terms.tolist()
    value, error = np.full(len(x), last, complex), np.zeros(len(x), complex)
    for term in reversed(lower):
        parts = np.array([value, 1j * value]).view(float)
        (high, low), products = _split_halves(parts), parts * factors
        lost = high * factor_high - products + high * factor_low + low * factor_high
        lost = (lost + low * factor_low).view(complex)
        product, first = _two_sum(*products.view(complex))
        value, second = _two_sum(product, term)
        error = error * x + (lost[0] + lost[1] + first + second)
    result: Array = value + error
    return result


def _split_halves(values: Array) -> tuple[Array, Array]:
    scaled = _SPLITTER * values
    high = scaled - (scaled - values)
    return high, values - high


def _two_sum(first: Array, second: Array | complex) -> tuple[Array, Array]:
    """Return the rounded sum and its exact rounding error, by Knuth's algorithm."""
    total = first + second
    part = total - first
    return total, (first - (total - part)) + (second - part)
