"""Compute the impulse-invariant digital filter without finding any roots.

Partial fractions fail at repeated poles. In double precision, every method also loses the
numerator of a narrow filter to cancellation. This module therefore uses high-precision decimal
arithmetic on polynomials modulo the analog denominator a(s).

Modulo a(s), the leading coefficient of b(s) exp(s t) is the impulse response at time t. If b(s) is
replaced by the derivative a'(s), that coefficient is the sum of exp(p t) over all poles p. These
sums determine the digital denominator.
"""

import math
from decimal import Context, Decimal, localcontext

import numpy as np

from ..._interface.types import Array
from ..._numerics.exact import ExactPolynomial

_BASE_DIGITS = 60  # Enough for each result and its rounding error, with a margin.
_DIGITS_PER_POLE = 3  # Cancellation can lose this many digits per pole, or more if poles are large.
_MIN_HALVINGS = 8  # The series of exp is summed after the poles are scaled below 2**-8.


def sample_impulse_response(
    b: Array, a: Array, fs: float, pole_ratio: float
) -> tuple[ExactPolynomial, ExactPolynomial]:
    """Return the digital numerator and denominator, with twice the digits of double precision.

    `b` and `a` are in ascending powers of s, and `b` is shorter by one. `pole_ratio` is the
    magnitude of the largest pole divided by `fs`.
    """
    order = len(b)
    digits = _BASE_DIGITS + order * (_DIGITS_PER_POLE + math.ceil(math.log10(max(pole_ratio, 1))))
    _, exponent = math.frexp(pole_ratio)
    with localcontext(Context(prec=digits)):
        # Count time in samples, and scale a to start with 1. That leading 1 is not stored.
        scales = [Decimal(a[-1]) * Decimal(fs) ** (order - k) for k in range(order)]
        b_terms = np.array([Decimal(term) for term in b], object) / scales
        a_terms = np.array([Decimal(term) for term in a[:order]], object) / scales
        derivative = np.array([*a_terms[1:], Decimal(1)]) * np.arange(1, order + 1, dtype=object)

        one_sample = _exponential_matrix(a_terms, _MIN_HALVINGS + max(exponent, 0), digits)
        states = np.array([b_terms, derivative])
        samples = []
        for _ in range(order + 1):
            samples.append(states[:, -1])
            states = states @ one_sample
        response, power_sums = np.transpose(samples)

        den = [Decimal(1)]
        for k in range(1, order + 1):  # Newton's identities turn power sums into coefficients.
            den.append(-(power_sums[k:0:-1] @ den) / k)
        num = [response[k::-1] @ den[: k + 1] for k in range(order)]
        return _to_exact_polynomial([*num, Decimal(0)]), _to_exact_polynomial(den)


def _multiply_by_s(terms: Array, den: Array) -> Array:
    """Return the polynomial times s, modulo the denominator."""
    product: Array = np.array([Decimal(0), *terms[:-1]]) - terms[-1] * den
    return product


def _multiplication_matrix(terms: Array, den: Array) -> Array:
    """Return the matrix that multiplies a row of coefficients by this polynomial."""
    rows = [terms]
    while len(rows) < len(terms):
        rows.append(_multiply_by_s(rows[-1], den))
    return np.array(rows)


def _exponential_matrix(den: Array, halvings: int, digits: int) -> Array:
    """Return the matrix that multiplies by exp(s), computed by scaling and squaring."""
    term = np.array([Decimal(1)] + [Decimal(0)] * (len(den) - 1))
    total = term
    for k in range(1, len(den) + digits // 2):
        term = _multiply_by_s(term, den) / (k * 2**halvings)
        total = total + term
    for _ in range(halvings):
        total = total @ _multiplication_matrix(total, den)
    return _multiplication_matrix(total, den)


def _to_exact_polynomial(values: list[Decimal]) -> ExactPolynomial:
    """Return the values, each stored as a rounded value plus its rounding error."""
    rounded = [float(value) for value in values]
    if not all(map(math.isfinite, rounded)):
        raise OverflowError
    errors = [float(value - Decimal(head)) for value, head in zip(values, rounded, strict=True)]
    return ExactPolynomial.from_floats(rounded) + ExactPolynomial.from_floats(errors)
