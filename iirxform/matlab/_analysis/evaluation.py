"""Evaluate digital and analog frequency responses, including their limits at a pole."""

import math

import numpy as np

from ..._interface import limits
from ..._interface.types import Array, Cascade
from ..._numerics.arrays import trim_trailing_zeros
from ..._numerics.evaluation import evaluate_polynomial, horner, log_polynomial
from ..._numerics.response import needs_refining
from ..._numerics.tolerances import ROOT_FREQUENCY_TOLERANCE, ROUNDOFF

# The relative error of each term of a polynomial, from rounding its coefficient and the point.
_TERM_ERROR = 8 * ROUNDOFF
_MAX_HORNER_LENGTH = 32  # For a polynomial with more terms, an FFT is faster than Horner's rule.
_MAX_MULTIPLICITY = 64  # Of a root on the unit circle.
# A phase is unwrapped along at least this many points, and this many for each coefficient.
_MIN_PHASE_POINTS = 8192
_PHASE_POINTS_PER_TERM = 4


def digital_response(sections: Cascade, radians: Array, fft_length: int) -> Array:
    """Return the complex response, which is infinite at a pole.

    If the frequencies are the first points of an FFT, `fft_length` is its length. Otherwise it
    is 0.
    """
    x = np.empty(len(radians), complex)
    x.real, x.imag = np.cos(radians), -np.sin(radians)
    sections = [(trim_trailing_zeros(b), trim_trailing_zeros(a)) for b, a in sections]
    h = np.ones(len(x), complex)
    may_be_pole = np.zeros(len(x), bool)
    with np.errstate(all="ignore"):
        for b, a in sections:
            if len(a) == 1:
                h *= evaluate_polynomial(b, x, False, fft_length) / a[0]
                continue
            den = _evaluate(a, x, True, fft_length)
            den_sizes = np.abs(den)
            num = _evaluate(b, x, needs_refining(b, a, den_sizes), fft_length)
            may_be_pole |= den_sizes <= _rounding_error(a)
            h *= np.divide(num, den, out=num)
        indices = np.flatnonzero(may_be_pole)
        if indices.size:
            excess_poles, limit = _limits_at_roots(sections, x[indices], radians[indices])
            h[indices] = np.where(excess_poles < 0, 0, limit)
            indices = indices[excess_poles > 0]
    limits.require_finite(h)
    h[indices] = np.inf
    return h


def digital_phase(sections: Cascade, radians: Array, fft_length: int) -> Array:
    """Return the unwrapped phase, which is NaN at a zero or a pole on the unit circle.

    The phase can turn by more than pi between two frequencies, so it is followed on a finer grid.
    """
    terms = sum(len(b) + len(a) for b, a in sections)
    steps = math.ceil(max(_MIN_PHASE_POINTS, _PHASE_POINTS_PER_TERM * terms) / len(radians))
    places = np.arange((len(radians) - 1) * steps + 1) / steps
    fine, fft_length = np.interp(places, np.arange(len(radians)), radians), fft_length * steps
    h = digital_response(sections, fine, fft_length)
    has_phase = np.isfinite(h) & (h != 0)
    x = np.exp(-1j * fine)
    for b, _ in sections:
        has_phase &= np.abs(_evaluate(b, x, False, fft_length)) > _rounding_error(b)
    phase = np.full(len(fine), np.nan)
    phase[has_phase] = np.unwrap(np.angle(h[has_phase] + 0j))  # Adding 0j turns -pi into pi.
    return phase[::steps]


def _evaluate(terms: Array, x: Array, refine: Array | bool, fft_length: int) -> Array:
    """Evaluate a polynomial, by an FFT only if the polynomial is long."""
    if len(terms) <= _MAX_HORNER_LENGTH:
        fft_length = 0
    return evaluate_polynomial(terms, x, refine, fft_length)


def _rounding_error(terms: Array) -> float:
    """Return a bound on the rounding error of a polynomial's value on the unit circle."""
    return float(_TERM_ERROR * len(terms) * np.abs(terms).sum())


def _limits_at_roots(sections: Cascade, x: Array, radians: Array) -> tuple[Array, Array]:
    """Return the number of poles minus zeros at each point, and the limit by l'Hopital's rule."""
    angles = np.abs(np.angle(x))
    tolerance = ROOT_FREQUENCY_TOLERANCE * np.where(angles, angles, 1)
    tolerance += _TERM_ERROR * np.abs(radians)
    pole_counts = np.zeros(len(x), int)
    zero_counts = np.zeros(len(x), int)
    limit = np.ones(len(x), complex)
    for _, a in sections:
        multiplicity, leading_term = _leading_taylor_term(a, x, tolerance)
        pole_counts += multiplicity
        limit /= leading_term
    tolerance = np.where(pole_counts, tolerance, 0)  # A zero matters only where there is a pole.
    for b, _ in sections:
        multiplicity, leading_term = _leading_taylor_term(b, x, tolerance)
        zero_counts += multiplicity
        limit *= leading_term
    return pole_counts - zero_counts, limit


def _leading_taylor_term(terms: Array, x: Array, tolerance: Array) -> tuple[Array, Array]:
    """Return the multiplicity of the root at each point, and the Taylor term of that order.

    A point is at a root of multiplicity m if the derivatives below order m are rounding noise,
    and the last of them is at most `tolerance` times the next one. Points whose tolerance is 0 are
    not tested.
    """
    values = evaluate_polynomial(terms, x)
    multiplicities = np.zeros(len(x), int)
    leading_terms = values
    vanishes = tolerance > 0
    for order in range(1, _MAX_MULTIPLICITY):
        vanishes &= np.abs(values) <= _rounding_error(terms)
        if not vanishes.any():
            break
        terms = terms * np.arange(len(terms)) / order
        slopes = evaluate_polynomial(terms, x)
        is_root = vanishes & (np.abs(values) <= tolerance * np.abs(slopes))
        multiplicities[is_root] = order
        leading_terms = np.where(is_root, slopes, leading_terms)
        values = slopes
    return multiplicities, leading_terms


def analog_response(num: Array, den: Array, w: Array) -> Array:
    """Return the response of polynomials in ascending powers of s. It is infinite at a pole."""
    with np.errstate(all="ignore"):
        h: Array = np.exp(log_polynomial(num, 1j * w) - log_polynomial(den, 1j * w))
        at_poles = np.flatnonzero(_is_root_on_axis(den, w))
        cancelled = at_poles[_is_root_on_axis(num, w[at_poles])]
    limits.require_finite(np.delete(h, at_poles))
    h[at_poles] = np.inf
    if cancelled.size:  # Apply l'Hopital's rule.
        h[cancelled] = analog_response(_derivative(num), _derivative(den), w[cancelled])
    return h


def _derivative(terms: Array) -> Array:
    if len(terms) == 1:
        return 0 * terms
    return terms[1:] * np.arange(1, len(terms))


def _is_root_on_axis(terms: Array, w: Array) -> Array:
    """Return whether the polynomial has a root at each s = jw, to within rounding."""
    log_value = log_polynomial(terms, 1j * w).real
    log_slope = log_polynomial(_derivative(terms), 1j * w).real
    log_error = np.log(_TERM_ERROR * len(terms) * horner(np.abs(terms), np.abs(w)))
    log_distance = np.log(ROOT_FREQUENCY_TOLERANCE * np.abs(w))
    is_root: Array = log_value <= np.minimum(log_error, log_slope + log_distance)
    return is_root
