"""A polynomial's values, to eight digits or better however much its terms cancel.

Plain floats serve at most points. Where they cancel, the compensated Horner scheme doubles the
precision (Graillat, Langlois and Louvet, 2009), and where that cancels too, integers are exact.
"""

import math

import numpy as np

from .._interface.types import Array
from .arrays import pad_to_length, trim_trailing_zeros
from .exact import ExactPolynomial
from .interpolation import interpolated, oversampled
from .tolerances import POINT_ON_CIRCLE_TOLERANCE

#: With more terms than this, Horner's rule is slow, and slower still to refine.
MAX_HORNER_TERMS = 2049

_CANCELLED = 1e-8  # A sum this small beside its terms has lost half of its digits.
_CANCELLED_TWICE = 2e-20  # For each term: compensated, a sum this small has under twelve digits.
_UNDERFLOW = 1e-290  # A sum this small may have lost digits to underflow.
_SPLITTER = 2.0**27 + 1  # Veltkamp's: it splits a double into halves whose products are exact.
_CHUNK = 1024  # Points compensated at once, which then stay in the processor's cache.


def evaluate_polynomial(
    terms: Array, x: Array, refine: Array | bool = True, length: int = 0
) -> Array:
    """Evaluate ascending coefficients at points on the unit circle.

    Points that are not to be refined have an error of some roundings of the largest terms. If the
    points are the first of an FFT, `length` may give that FFT's length.
    """
    with np.errstate(all="ignore"):
        values = _by_fft(terms, length)[: len(x)] if length else _plain(terms, x)
        lost = _refined(values, terms, x, refine, np.abs(terms).sum())
        if lost.size:
            values[lost] = np.exp(ExactPolynomial.from_floats(terms).log_at(x[lost]))
    return values


def log_polynomial(terms: Array, x: Array, refine: Array | bool = True) -> Array:
    """Give the complex logarithm instead, at any points, so that nothing overflows."""
    terms = trim_trailing_zeros(terms)
    with np.errstate(all="ignore"):
        values, sizes = _plain(terms, x), np.abs(terms)
        scale = sizes.sum() if _is_on_circle(x) else horner(sizes, np.abs(x))
        lost = _refined(values, terms, x, refine, scale)
        logs: Array = np.log(values)
    if lost.size:
        logs[lost] = ExactPolynomial.from_floats(terms).log_at(x[lost])
    return logs


def horner(terms: Array, x: Array) -> Array:
    """Evaluate ascending coefficients in plain floats."""
    *lower, last = terms.tolist()
    values = np.full(np.shape(x), last, np.result_type(terms, x))
    for term in reversed(lower):
        values *= x
        values += term
    return values


def _is_on_circle(x: Array) -> bool:
    return bool((np.abs(np.abs(x) - 1) < POINT_ON_CIRCLE_TOLERANCE).all())


def _plain(terms: Array, x: Array) -> Array:
    if len(terms) <= MAX_HORNER_TERMS or not _is_on_circle(x):
        return horner(terms, x.astype(complex, copy=False))
    samples, angles = oversampled(terms), -np.angle(x)
    cells, fractions = np.divmod(angles * (len(samples) / math.tau), 1)
    values: Array = interpolated(samples, cells.astype(int), fractions)
    return values * np.exp(-1j * angles * (len(terms) // 2))


def _by_fft(terms: Array, length: int) -> Array:
    folded = pad_to_length(terms, len(terms) + -len(terms) % length).reshape(-1, length).sum(axis=0)
    return np.fft.fft(folded)


def _refined(
    values: Array, terms: Array, x: Array, refine: Array | bool, scale: Array | float
) -> Array:
    """Evaluate again, in place, where floats have cancelled. Give the points still in doubt."""
    if refine is False:
        return np.zeros(0, int)
    sound = np.abs(values) > _CANCELLED * scale + _UNDERFLOW
    lost = np.flatnonzero(refine & ~sound)
    if not lost.size:
        return lost
    at_ends = (x[lost].imag == 0) & (np.abs(x[lost].real) == 1) & np.isfinite(values[lost])
    for k in lost[at_ends]:  # At DC and Nyquist it is a plain sum.
        signed = terms * x[k].real ** np.arange(len(terms))
        values[k] = complex(math.fsum(signed.real), math.fsum(signed.imag))
    lost = lost[~at_ends]
    for chunk in (lost[k : k + _CHUNK] for k in range(0, len(lost), _CHUNK)):
        values[chunk] = _compensated(terms, x[chunk])
    floor = (
        _CANCELLED_TWICE * len(terms) * (scale[lost] if isinstance(scale, np.ndarray) else scale)
    )
    doubtful: Array = lost[~(np.abs(values[lost]) > floor + _UNDERFLOW)]
    return doubtful


def _compensated(terms: Array, x: Array) -> Array:
    """Carry each step's exact rounding error along. v x is v Re(x) + (j v) Im(x)."""
    factors = np.array([x.real, x.imag]).repeat(2, axis=1)
    factor_high, factor_low = _halves(factors)
    *lower, last = terms.tolist()
    value, error = np.full(len(x), last, complex), np.zeros(len(x), complex)
    for term in reversed(lower):
        parts = np.array([value, 1j * value]).view(float)
        (high, low), products = _halves(parts), parts * factors
        lost = high * factor_high - products + high * factor_low + low * factor_high
        lost = (lost + low * factor_low).view(complex)
        product, first = _two_sum(*products.view(complex))
        value, second = _two_sum(product, term)
        error = error * x + (lost[0] + lost[1] + first + second)
    result: Array = value + error
    return result


def _halves(values: Array) -> tuple[Array, Array]:
    scaled = _SPLITTER * values
    high = scaled - (scaled - values)
    return high, values - high


def _two_sum(first: Array, second: Array | complex) -> tuple[Array, Array]:
    """Give the rounded sum, and exactly what rounding took from it (Knuth)."""
    total = first + second
    part = total - first
    return total, (first - (total - part)) + (second - part)
