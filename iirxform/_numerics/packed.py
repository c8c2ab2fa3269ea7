"""Exact substitution for short polynomials, with each polynomial packed into one integer.

The integer is the polynomial's value at 2**width. The width is large enough for every coefficient,
so the coefficients are the integer's digits (Kronecker substitution). One operation on the integer
then replaces a loop over the coefficients. A complex polynomial needs two integers.
"""

from typing import NamedTuple

from .._interface.types import Array
from .exact import Pair, integers, pairs, times


class Fractions(NamedTuple):
    """The exact coefficients of a filter, as integers with a common divisor."""

    #: Those of num, followed by those of den. A complex coefficient takes two entries, with its
    #: real part first.
    parts: list[int]
    divisor: int  #: Never negative.
    real: bool


def fractions(b: Array, a: Array, p: Array, q: Array) -> Fractions:
    """Return the exact coefficients of b(p/q) and a(p/q), scaled so that den[0] == 1."""
    real = b.dtype.char == a.dtype.char == p.dtype.char == q.dtype.char == "d"
    ba, pq = b.tolist() + a.tolist(), p.tolist() + q.tolist()
    parts, divisor = _real_fractions(ba, pq) if real else _complex_fractions(ba, pq)
    return Fractions(parts, divisor, real)


def _real_fractions(ba: list[float], pq: list[float]) -> tuple[list[int], int]:
    terms, mapping = integers(ba)[0], integers(pq)[0]
    order, size = len(terms) // 2 - 1, len(mapping) // 2
    p, q = mapping[:size], mapping[size:]
    growth = max(sum(map(abs, p)), sum(map(abs, q))).bit_length()
    width = sum(map(abs, terms)).bit_length() + order * growth + 1
    p_last, q_last, others = p[-1], q[-1], range(size - 2, -1, -1)
    num, den, power = terms[order], terms[-1], 1
    for k in range(order - 1, -1, -1):
        next_num, next_den, next_power = num * p_last, den * p_last, power * q_last
        for i in others:
            next_num = (next_num << width) + num * p[i]
            next_den = (next_den << width) + den * p[i]
            next_power = (next_power << width) + power * q[i]
        power = next_power
        num, den = next_num + terms[k] * power, next_den + terms[order + 1 + k] * power

    if (den >> (width - 1)) & 1:  # The lowest digit, den[0], is negative.
        num, den = -num, -den
    count = order * (size - 1) + 1
    digits = _unpack_digits(num, width, count) + _unpack_digits(den, width, count)
    return digits, digits[count]


def _complex_fractions(ba: list[complex], pq: list[complex]) -> tuple[list[int], int]:
    terms, mapping = pairs(ba)[0], pairs(pq)[0]
    order, size = len(terms) // 2 - 1, len(mapping) // 2
    p, q = mapping[:size][::-1], mapping[size:][::-1]
    width = _norm_bits(terms) + order * max(_norm_bits(p), _norm_bits(q)) + 1
    num, den, power = terms[order], terms[-1], (1, 0)
    for k in range(order - 1, -1, -1):
        power = _multiply_add(power, q, width, (0, 0))
        num = _multiply_add(num, p, width, times(power, terms[k]))
        den = _multiply_add(den, p, width, times(power, terms[order + 1 + k]))

    count = order * (size - 1) + 1
    real = _unpack_digits(num[0], width, count) + _unpack_digits(den[0], width, count)
    imag = _unpack_digits(num[1], width, count) + _unpack_digits(den[1], width, count)
    c, d = real[count], imag[count]
    parts: list[int] = []
    for u, v in zip(real, imag, strict=True):
        parts += (u * c + v * d, v * c - u * d)
    return parts, parts[2 * count]


def _norm_bits(terms: list[Pair]) -> int:
    return sum([abs(u) + abs(v) for u, v in terms]).bit_length()


def _multiply_add(packed: Pair, descending: list[Pair], width: int, added: Pair) -> Pair:
    """Return a packed polynomial times a short polynomial, plus the packed polynomial `added`."""
    u, v = packed
    real = imag = 0
    for c, d in descending:
        real, imag = (real << width) + (u * c - v * d), (imag << width) + (u * d + v * c)
    return real + added[0], imag + added[1]


def _unpack_digits(packed: int, width: int, count: int) -> list[int]:
    """Return the signed digits, starting with the least significant."""
    base = 1 << width
    half, mask, borrowed = base >> 1, base - 1, False
    digits = []
    for _ in range(count):
        digit = (packed & mask) + borrowed
        borrowed = digit >= half
        digits.append(digit - base if borrowed else digit)
        packed >>= width
    return digits
