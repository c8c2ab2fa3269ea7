"""Substitute p / q for a filter's variable exactly, and round the result once.

`expand` defines what is computed, with plain polynomial arithmetic, and it handles results above
`MAX_PACKED_ORDER`. Ordinary calls take the faster path through the module `packed`, which computes
the same coefficients.
"""

import numpy as np

from .._interface.types import Array
from .arrays import common_stride, pad_to_length, trim_trailing_zeros
from .exact import ExactPolynomial, pairs
from .packed import Fractions, fractions

# Long products are truncated to this many bits, which is more than the whole range of double
# precision.
PRODUCT_BITS = 2400
MAX_PACKED_ORDER = 64  # Up to this order, it is fastest to pack a polynomial into one integer.
#: A polynomial with more terms is rotated in floating point, and checked without finding its roots.
MAX_SHORT_LENGTH = 64


class Substitution:
    """The filter b(p/q) / a(p/q), scaled so that den[0] == 1.

    b must be as long as a, and p as long as q. The exact coefficients are computed at most once,
    and serve both for the result and for its rounding errors.
    """

    def __init__(self, b: Array, a: Array, p: Array, q: Array) -> None:
        self.b, self.a, self.p, self.q = b, a, p, q
        self._fractions: Fractions | None = None

    def _exact(self) -> Fractions:
        if self._fractions is None:
            self._fractions = fractions(self.b, self.a, self.p, self.q)
        return self._fractions

    def to_floats(self) -> tuple[Array, Array]:
        """Return num and den, with each coefficient rounded once.

        Raises ZeroDivisionError if den[0] is zero, and OverflowError if a coefficient overflows.
        """
        b, a, p, q = self.b, self.a, self.p, self.q
        if (len(b) - 1) * (len(p) - 1) > MAX_PACKED_ORDER:
            num, den = expand(b, a, ExactPolynomial.from_floats(p), ExactPolynomial.from_floats(q))
            kind = np.result_type(b, a, p, q)
            return num.to_floats(den[:1]).astype(kind), den.to_floats(den[:1]).astype(kind)
        parts, divisor, real = self._exact()
        values = [part / divisor for part in parts]  # Python rounds these quotients correctly.
        half = len(values) // 2
        num_terms, den_terms = np.array(values[:half]), np.array(values[half:])
        if real:
            return num_terms, den_terms
        return num_terms.view(complex).copy(), den_terms.view(complex).copy()

    def rounding_errors(self) -> Array:
        """Return the rounding errors of num and den as two rows, up to `MAX_PACKED_ORDER`."""
        parts, divisor, real = self._exact()
        errors = []
        for part in parts:
            count, scale = (part / divisor).as_integer_ratio()
            errors.append((count * divisor - part * scale) / (scale * divisor))
        return np.array(errors).view(float if real else complex).reshape(2, -1)


def substitute(b: Array, a: Array, p: Array, q: Array) -> tuple[Array, Array]:
    """Return b(p/q) and a(p/q) as `Substitution.to_floats` does."""
    return Substitution(b, a, p, q).to_floats()


def expand(
    b: Array, a: Array, p: ExactPolynomial, q: ExactPolynomial, bits: int | None = PRODUCT_BITS
) -> tuple[ExactPolynomial, ExactPolynomial]:
    """Return the sums of b[k] p**k q**(n - k) and of a[k] p**k q**(n - k), by Horner's rule."""
    b_terms, a_terms = ExactPolynomial.from_floats(b), ExactPolynomial.from_floats(a)
    num, den, power = b_terms[-1:], a_terms[-1:], ExactPolynomial.from_floats(1.0)
    for k in reversed(range(len(b) - 1)):
        power = power * q
        num, den = num * p + power * b_terms[k : k + 1], den * p + power * a_terms[k : k + 1]
        if bits:
            num, den, power = num.truncate(bits), den.truncate(bits), power.truncate(bits)
    return num, den


def rotate(coefficients: Array, rotation: Array, divisor: Array) -> Array:
    """Return coefficients[k] * rotation**k / divisor, in linear time.

    `rotation` and `divisor` are arrays with one element.
    """
    head, step, pivot = trim_trailing_zeros(coefficients), rotation.item(), divisor.item()
    only_signs = not step.imag and not pivot.imag and abs(step) == 1
    if not only_signs and len(head) <= MAX_SHORT_LENGTH:
        values = _rotate_exactly(head.tolist(), step, pivot)
        real = head.dtype.kind == rotation.dtype.kind == divisor.dtype.kind == "f"
        return pad_to_length(values.real if real else values, len(coefficients))
    result: Array
    with np.errstate(all="ignore"):
        if only_signs:
            signs = np.where(np.arange(len(head)) % 2, rotation.real, 1) * divisor.real
            result = head.real / signs
            if head.dtype.kind == "c":
                result = result + 1j * (head.imag / signs)
        else:
            result = head / divisor * powers(rotation, np.arange(len(head)))
    if not np.isfinite(result).all():
        raise OverflowError
    return pad_to_length(result + 0.0, len(coefficients))


def _rotate_exactly(coefficients: list[complex], rotation: complex, divisor: complex) -> Array:
    (*terms, (c, d)), _ = pairs([*coefficients, divisor])
    [(u, v)], shift = pairs([rotation])
    scale, d, values = c * c + d * d, -d, []
    for s, t in terms:  # c + j d is rotation**k times the conjugate of the divisor.
        values.append(complex((s * c - t * d) / scale, (s * d + t * c) / scale))
        c, d, scale = c * u - d * v, c * v + d * u, scale << shift
    return np.array(values)


def powers(rotation: Array, exponents: Array) -> Array:
    """Return integer powers of a number of magnitude 1. The error does not grow with the power."""
    if rotation.dtype.kind == "f":
        return np.where(exponents % 2, rotation, 1.0)
    angle = np.angle(rotation) / np.pi
    head = angle.astype(np.float32).astype(float)  # It has so few bits that its products are exact.
    angles = head * exponents % 2
    quarters = np.round(2 * angles).astype(int)
    rest = angles - quarters / 2 + (angle - head) * exponents
    result: Array = np.exp(1j * np.pi * rest) * np.array([1, 1j, -1, -1j])[quarters % 4]
    return result


def shorten(den: Array) -> tuple[Array, int]:
    """Return a denominator as a polynomial in x**step, and the step. A comb becomes short."""
    den = trim_trailing_zeros(den)
    step = common_stride(den) if len(den) > MAX_SHORT_LENGTH else 1
    return den[::step], step
