"""The numbers of freqz and freqs: a response, and its limit at a pole."""

import numpy as np

from .._interface import limits
from .._interface.types import Array, Cascade
from .._numerics.arrays import trim_trailing_zeros
from .._numerics.evaluation import evaluate_polynomial, horner, log_polynomial
from .._numerics.response import needs_refining
from .._numerics.tolerances import ROOT_FREQUENCY_TOLERANCE, ROUNDOFF

_TERM_ROUNDING = 8 * ROUNDOFF  # For each term: that of the coefficient, and of the point.
_FFT_TERMS = 32  # For more terms than this, an FFT is quicker than Horner's rule.
_MOST_REPEATS = 64


def frequency_response(sections: Cascade, radians: Array, length: int) -> Array:
    """Give the response, with inf at a pole. `length` is of an FFT that starts with the points."""
    x = np.empty(len(radians), complex)
    x.real, x.imag = np.cos(radians), -np.sin(radians)
    sections = [(trim_trailing_zeros(b), trim_trailing_zeros(a)) for b, a in sections]
    h, doubtful = np.ones(len(x), complex), np.zeros(len(x), bool)
    with np.errstate(all="ignore"):
        for b, a in sections:
            if len(a) == 1:
                h *= evaluate_polynomial(b, x, False, length) / a[0]
                continue
            den = evaluate_polynomial(a, x, True, length * (len(a) > _FFT_TERMS))
            sizes = np.abs(den)
            num = evaluate_polynomial(
                b, x, needs_refining(b, a, sizes), length * (len(b) > _FFT_TERMS)
            )
            doubtful |= sizes <= _noise(a)
            h *= np.divide(num, den, out=num)
        at = np.flatnonzero(doubtful)
        if at.size:
            excess, limit = _at_roots(sections, x[at], radians[at])
            h[at] = np.where(excess < 0, 0, limit)
            at = at[excess > 0]
    limits.require_finite(h)
    h[at] = np.inf
    return h


def _noise(terms: Array) -> float:
    return float(_TERM_ROUNDING * len(terms) * np.abs(terms).sum())


def _at_roots(sections: Cascade, x: Array, radians: Array) -> tuple[Array, Array]:
    """Give how many more poles than zeros lie at each point, and the limit by l'Hopital's rule."""
    angles = np.abs(np.angle(x))
    reach = ROOT_FREQUENCY_TOLERANCE * np.where(angles, angles, 1) + _TERM_ROUNDING * np.abs(
        radians
    )
    poles, zeros = np.zeros((2, len(x)), int)
    limit = np.ones(len(x), complex)
    for _, a in sections:
        count, leading = _leading_term(a, x, reach)
        poles += count
        limit /= leading
    for b, _ in sections:
        count, leading = _leading_term(b, x, np.where(poles, reach, -1))
        zeros += count
        limit *= leading
    return poles - zeros, limit


def _leading_term(terms: Array, x: Array, reach: Array) -> tuple[Array, Array]:
    """Give the multiplicity of a root within reach of each point, and Taylor's term of that order.

    The lower derivatives are then rounding noise, and the last of them is small beside the next.
    """
    values = evaluate_polynomial(terms, x)
    counts, leading, vanishes = np.zeros(len(x), int), values, reach > 0
    for order in range(1, _MOST_REPEATS):
        vanishes &= np.abs(values) <= _noise(terms)
        if not vanishes.any():
            break
        terms = terms * np.arange(len(terms)) / order
        slopes = evaluate_polynomial(terms, x)
        found = vanishes & (np.abs(values) <= reach * np.abs(slopes))
        counts[found], leading, values = order, np.where(found, slopes, leading), slopes
    return counts, leading


def analog_response(num: Array, den: Array, w: Array) -> Array:
    """Give the response of polynomials ascending in s, with inf at a pole."""
    with np.errstate(all="ignore"):
        h: Array = np.exp(log_polynomial(num, 1j * w) - log_polynomial(den, 1j * w))
        at = np.flatnonzero(_vanishes(den, w))
        cancelled = _vanishes(num, w[at])
    h[at] = 0
    limits.require_finite(h)
    h[at] = np.inf
    if cancelled.any():  # l'Hopital's rule.
        h[at[cancelled]] = analog_response(_slope(num), _slope(den), w[at[cancelled]])
    return h


def _slope(terms: Array) -> Array:
    return terms[1:] * np.arange(1, len(terms)) if len(terms) > 1 else 0 * terms


def _vanishes(terms: Array, w: Array) -> Array:
    """Tell where a polynomial has a root on the imaginary axis, to within rounding."""
    value, slope = (log_polynomial(p, 1j * w).real for p in (terms, _slope(terms)))
    noise = np.log(_TERM_ROUNDING * len(terms) * horner(np.abs(terms), np.abs(w)))
    found: Array = value <= np.minimum(noise, slope + np.log(ROOT_FREQUENCY_TOLERANCE * np.abs(w)))
    return found
