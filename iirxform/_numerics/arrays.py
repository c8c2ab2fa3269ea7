"""Pad, trim and scale arrays of coefficients."""

import numpy as np

from .._interface.types import Array, Cascade, FrozenCascade


def pad_to_length(array: Array, size: int) -> Array:
    """Return a new array of the given size, with zeros added at the end."""
    result = np.zeros(size, array.dtype)
    result[: len(array)] = array
    return result


def trim_trailing_zeros(array: Array) -> Array:
    """Return the array without trailing zeros. The first entry is always kept."""
    if array[-1]:
        return array
    return array[: np.flatnonzero(array).max(initial=0) + 1]


def common_stride(*polynomials: Array) -> int:
    """Return the largest n such that all are polynomials in x**n, or 0 if all are constants."""
    return int(np.gcd.reduce(np.concatenate([np.flatnonzero(terms) for terms in polynomials])))


def scale_to_unit(array: Array) -> Array:
    """Return the array times a power of two, with its largest real or imaginary part near 1."""
    _, exponent = np.frexp(max(np.abs(array.real).max(), np.abs(array.imag).max()))
    return complex_ldexp(array, -exponent)


def complex_ldexp(array: Array, exponents: Array | int) -> Array:
    """Return array * 2**exponents, even if the powers of two alone would overflow or underflow."""
    result: Array = np.ldexp(array.real, exponents)
    return result + 1j * np.ldexp(array.imag, exponents) if array.dtype.kind == "c" else result


def freeze_cascade(sections: Cascade) -> FrozenCascade:
    """Return the coefficients as tuples, which can be the key of a cache."""
    return tuple((tuple(b.tolist()), tuple(a.tolist())) for b, a in sections)
