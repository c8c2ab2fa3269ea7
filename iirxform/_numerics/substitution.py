"""Put p/q in place of a filter's variable, and round the result once."""

import numpy as np

from .._interface.types import Array
from .arrays import padded, trimmed
from .exact import Exact, integers

# Long products are cut to this many bits, more than the whole range of a double.
_BITS = 2400
_PACKED_ORDER = 64  # Up to this order, packing a polynomial into one integer is quickest.
LONG = 64  # More terms than this are turned in floats, and checked without finding roots.


def substitute(b: Array, a: Array, p: Array, q: Array) -> tuple[Array, Array]:
    """Give b(p/q) over a(p/q) with den[0] == 1. b is as long as a, and p as q.

    Raises ZeroDivisionError if den[0] vanishes, and OverflowError beyond doubles' range.
    """
    real = b.dtype.char == a.dtype.char == p.dtype.char == q.dtype.char == "d"
    if real and (len(b) - 1) * (len(p) - 1) <= _PACKED_ORDER:
        return _substitute_packed(b.tolist() + a.tolist(), p.tolist() + q.tolist())
    num, den = expand(b, a, Exact.of(p), Exact.of(q))
    kind = float if real else complex
    return num.rounded(den[:1]).astype(kind), den.rounded(den[:1]).astype(kind)


def expand(b: Array, a: Array, p: Exact, q: Exact, bits: int | None = _BITS) -> tuple[Exact, Exact]:
    """Give the sums of b[k] and of a[k] times p**k * q**(n - k), by Horner's rule."""
    top, bottom = Exact.of(b), Exact.of(a)
    num, den, power = top[-1:], bottom[-1:], Exact.of(1.0)
    for k in reversed(range(len(b) - 1)):
        power = power * q
        num, den = num * p + power * top[k : k + 1], den * p + power * bottom[k : k + 1]
        if bits:
            num, den, power = num.shortened(bits), den.shortened(bits), power.shortened(bits)
    return num, den


def _substitute_packed(prototype: list[float], mapping: list[float]) -> tuple[Array, Array]:
    """Do as `expand` does, with each polynomial held as its value at 2**width.

    The width leaves room for every coefficient, so they are the digits of the result
    (Kronecker substitution), and one integer operation does the work of a loop.
    """
    ba, pq = integers(prototype)[0], integers(mapping)[0]
    order, size = len(ba) // 2 - 1, len(pq) // 2
    p, q = pq[:size], pq[size:]
    growth = max(sum(map(abs, p)), sum(map(abs, q))).bit_length()
    width = sum(map(abs, ba)).bit_length() + order * growth + 1
    p_top, q_top, terms = p[-1], q[-1], range(size - 2, -1, -1)
    num, den, power = ba[order], ba[-1], 1
    for k in range(order - 1, -1, -1):
        next_num, next_den, next_power = num * p_top, den * p_top, power * q_top
        for i in terms:
            next_num = (next_num << width) + num * p[i]
            next_den = (next_den << width) + den * p[i]
            next_power = (next_power << width) + power * q[i]
        power = next_power
        num, den = next_num + ba[k] * power, next_den + ba[order + 1 + k] * power

    if den >> width - 1 & 1:
        num, den = -num, -den
    pivot, count = den & (1 << width) - 1, order * (size - 1) + 1
    return _digits(num, width, count, pivot), _digits(den, width, count, pivot)


def _digits(packed: int, width: int, count: int, divisor: int) -> Array:
    """Give the signed digits over a divisor; Python rounds a quotient of integers correctly."""
    base = 1 << width
    half, mask, borrowed = base >> 1, base - 1, False
    values = []
    for _ in range(count):
        digit = (packed & mask) + borrowed
        borrowed = digit >= half
        values.append((digit - base if borrowed else digit) / divisor)
        packed >>= width
    return np.array(values)


def rotate(coefficients: Array, turn: Array, divisor: Array) -> Array:
    """Give coefficients[k] * turn**k / divisor in linear time; both hold one number."""
    head = trimmed(coefficients)
    result: Array
    with np.errstate(all="ignore"):
        if not turn.imag[0] and not divisor.imag[0] and abs(turn[0]) == 1:
            signs = np.where(np.arange(len(head)) % 2, turn.real, 1) * divisor.real
            result = head.real / signs
            if head.dtype.kind == "c":
                result = result + 1j * (head.imag / signs)
        elif len(head) > LONG:
            result = head / divisor * powers(turn, np.arange(len(head)))
        else:
            step, power, pivot = Exact.of(turn), Exact.of(1.0), Exact.of(divisor)
            terms = []
            for coefficient in head:
                terms.append((power * Exact.of(coefficient)).rounded(pivot))
                power = power * step
            result = np.concatenate(terms)
    if not np.isfinite(result).all():
        raise OverflowError
    return padded(result + 0.0, len(coefficients))


def powers(turn: Array, exponents: Array) -> Array:
    """Raise a number of magnitude 1 to whole powers, with an error that does not grow."""
    if turn.dtype.kind == "f":
        return np.where(exponents % 2, turn, 1.0)
    angle = np.angle(turn) / np.pi
    head = angle.astype(np.float32).astype(float)  # Short enough to multiply exactly.
    turns = head * exponents % 2
    quarters = np.round(2 * turns).astype(int)
    rest = turns - quarters / 2 + (angle - head) * exponents
    result: Array = np.exp(1j * np.pi * rest) * np.array([1, 1j, -1, -1j])[quarters % 4]
    return result
