"""The digital filter whose impulse response samples an analog one's, found without roots.

Partial fractions fail at repeated poles, and in doubles every method loses the numerator of
a narrow filter to cancellation. So this works in long decimals, on polynomials modulo the
analog denominator a(s). The response at time t is the leading term of b(s) exp(s t) there.
With a'(s) for b(s) it is the sum of exp(p t) over the poles, which gives the new denominator.
"""

import math
from decimal import Context, Decimal, localcontext

import numpy as np

from .._interface.types import Array
from .._numerics.exact import ExactPolynomial

_DIGITS = 60  # Those of the result and of its remainder, with room,
_DIGITS_PER_POLE = 3  # and for each pole what the sums may cancel, besides the poles' own spread.
_SMALL = 8  # exp's series is summed for poles this many halvings below 1.


def sampled(
    b: Array, a: Array, fs: float, radius: float
) -> tuple[ExactPolynomial, ExactPolynomial]:
    """Give num and den to twice a double's digits.

    b and a ascend in s, and b is one shorter. `radius` is the largest pole over fs.
    """
    order = len(b)
    digits = _DIGITS + order * (_DIGITS_PER_POLE + math.ceil(math.log10(max(radius, 1))))
    with localcontext(Context(prec=digits)):
        # Time is counted in samples, and the denominator's leading 1 is left out.
        scales = [Decimal(a[-1]) * Decimal(fs) ** (order - k) for k in range(order)]
        b_terms, a_terms = (np.array([*map(Decimal, v[:order])], object) / scales for v in (b, a))
        slope = np.array([*a_terms[1:], Decimal(1)]) * np.arange(1, order + 1, dtype=object)
        step = _exponential(a_terms, _SMALL + max(math.frexp(radius)[1], 0), digits)
        states, samples = np.array([b_terms, slope]), []
        for _ in range(order + 1):
            samples.append(states[:, -1])
            states = states @ step
        response, power_sums = np.transpose(samples)
        den = [Decimal(1)]
        for k in range(1, order + 1):  # Newton's identities.
            den.append(-(power_sums[k:0:-1] @ den) / k)
        num = [response[k::-1] @ den[: k + 1] for k in range(order)]
        return _exact([*num, Decimal(0)]), _exact(den)


def _times_s(terms: Array, den: Array) -> Array:
    product: Array = np.array([Decimal(0), *terms[:-1]]) - terms[-1] * den
    return product


def _multiplier(terms: Array, den: Array) -> Array:
    """Give the matrix that multiplies a row of terms by these."""
    rows = [terms]
    while len(rows) < len(terms):
        rows.append(_times_s(rows[-1], den))
    return np.array(rows)


def _exponential(den: Array, halvings: int, digits: int) -> Array:
    """Give the multiplier for exp(s), by squaring the series of a small share of it."""
    term = total = np.array([Decimal(1)] + [Decimal(0)] * (len(den) - 1))
    for k in range(1, len(den) + digits // 2):
        term = _times_s(term, den) / (k << halvings)
        total = total + term
    for _ in range(halvings):
        total = total @ _multiplier(total, den)
    return _multiplier(total, den)


def _exact(values: list[Decimal]) -> ExactPolynomial:
    heads = [float(value) for value in values]
    if not all(map(math.isfinite, heads)):
        raise OverflowError
    rests = [float(value - Decimal(head)) for value, head in zip(values, heads, strict=True)]
    return ExactPolynomial.from_floats(heads) + ExactPolynomial.from_floats(rests)
