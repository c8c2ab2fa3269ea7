"""Put p/q in place of a filter's variable, and round the result once."""

import numpy as np

from .._interface.types import Array
from .arrays import padded, trimmed
from .exact import Exact, pairs
from .packed import fractions

# Long products are cut to this many bits, more than the whole range of a double.
PRODUCT_BITS = 2400
PACKED_ORDER = 64  # Up to this order, packing a polynomial into one integer is quickest.
LONG = 64  # More terms than this are turned in floats, and checked without finding roots.


def substitute(b: Array, a: Array, p: Array, q: Array) -> tuple[Array, Array]:
    """Give b(p/q) over a(p/q) with den[0] == 1. b is as long as a, and p as q.

    Raises ZeroDivisionError if den[0] vanishes, and OverflowError beyond doubles' range.
    """
    if (len(b) - 1) * (len(p) - 1) <= PACKED_ORDER:
        parts, divisor, real = fractions(b, a, p, q)
        # Python rounds a quotient of integers correctly.
        values, half = [part / divisor for part in parts], len(parts) // 2
        top, bottom = np.array(values[:half]), np.array(values[half:])
        return (top, bottom) if real else (top.view(complex).copy(), bottom.view(complex).copy())
    num, den = expand(b, a, Exact.of(p), Exact.of(q))
    kind = np.result_type(b, a, p, q)
    return num.rounded(den[:1]).astype(kind), den.rounded(den[:1]).astype(kind)


def rounding_errors(b: Array, a: Array, p: Array, q: Array) -> Array:
    """Give, in two rows, what rounding added to such a num and den, up to `PACKED_ORDER`."""
    parts, divisor, real = fractions(b, a, p, q)
    errors = []
    for part in parts:
        count, scale = (part / divisor).as_integer_ratio()
        errors.append((count * divisor - part * scale) / (scale * divisor))
    return np.array(errors).view(float if real else complex).reshape(2, -1)


def expand(
    b: Array, a: Array, p: Exact, q: Exact, bits: int | None = PRODUCT_BITS
) -> tuple[Exact, Exact]:
    """Give the sums of b[k] and of a[k] times p**k * q**(n - k), by Horner's rule."""
    top, bottom = Exact.of(b), Exact.of(a)
    num, den, power = top[-1:], bottom[-1:], Exact.of(1.0)
    for k in reversed(range(len(b) - 1)):
        power = power * q
        num, den = num * p + power * top[k : k + 1], den * p + power * bottom[k : k + 1]
        if bits:
            num, den, power = num.shortened(bits), den.shortened(bits), power.shortened(bits)
    return num, den


def rotate(coefficients: Array, turn: Array, divisor: Array) -> Array:
    """Give coefficients[k] * turn**k / divisor in linear time; both hold one number."""
    head, step, pivot = trimmed(coefficients), turn.item(), divisor.item()
    flips = not step.imag and not pivot.imag and abs(step) == 1
    if not flips and len(head) <= LONG:
        values = _rotated_exactly(head.tolist(), step, pivot)
        real = head.dtype.kind == turn.dtype.kind == divisor.dtype.kind == "f"
        return padded(values.real if real else values, len(coefficients))
    result: Array
    with np.errstate(all="ignore"):
        if flips:
            signs = np.where(np.arange(len(head)) % 2, turn.real, 1) * divisor.real
            result = head.real / signs
            if head.dtype.kind == "c":
                result = result + 1j * (head.imag / signs)
        else:
            result = head / divisor * powers(turn, np.arange(len(head)))
    if not np.isfinite(result).all():
        raise OverflowError
    return padded(result + 0.0, len(coefficients))


def _rotated_exactly(coefficients: list[complex], turn: complex, divisor: complex) -> Array:
    (*terms, (c, d)), _ = pairs([*coefficients, divisor])
    [(u, v)], shift = pairs([turn])
    scale, d, values = c * c + d * d, -d, []
    for s, t in terms:  # c + j d is the turn's power times the divisor's conjugate.
        values.append(complex((s * c - t * d) / scale, (s * d + t * c) / scale))
        c, d, scale = c * u - d * v, c * v + d * u, scale << shift
    return np.array(values)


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
