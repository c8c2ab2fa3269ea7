"""Limits on the size of a request. docs/limits.md lists them for users."""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from .arguments import format_value, join_words
from .types import Array

#: The order of a (b, a) result. The time for exact substitution grows with its square.
MAX_POLYNOMIAL_ORDER = 512
#: The order of a (b, a) result under a mapping c * x**n, which only rotates and moves coefficients.
MAX_SPARSE_ORDER = 10_000_000
#: The order of a result that is given as zeros and poles, or as second-order sections.
MAX_ROOT_ORDER = 100_000
#: The order of a polynomial to be factored, and of a mapping for second-order sections.
MAX_FACTOR_ORDER = 2048
#: The order of a band mapping, and of the user's own mapping when it is applied to roots.
MAX_MAPPING_ORDER = 256
#: The order of an analog result. Its coefficients span so wide a range that exact products cannot
#: be truncated.
MAX_ANALOG_ORDER = 128
#: The number of frequencies in an lp2xn or lp2xc request.
MAX_POINTS = 64
#: The order of an equiripple design. The time for the Remez exchange grows with its cube.
MAX_EQUIRIPPLE_ORDER = 4096
#: The grid density of an equiripple design of low order.
MAX_GRID_DENSITY = 4096
#: The order of a numerator for cutoffs, whose time grows with the square of the order.
MAX_CUTOFF_ORDER = 8192
#: The order of a filter for iirpowcomp, which evaluates the filter exactly at many points.
MAX_COMPLEMENT_ORDER = 128
#: The order of a filter for impinvar, which computes with high-precision decimal numbers.
MAX_IMPINVAR_ORDER = 64
#: The number of samples in an impulse response, or of points in a frequency response.
MAX_SAMPLES = 10_000_000
#: The smallest distance between band edges, where 1 is Nyquist. The product of a few such distances
#: does not underflow.
MIN_BAND_WIDTH = 1e-50


def require_at_most(what: str, size: int, limit: int, remedy: str = "") -> None:
    """Raise a ValueError if a size is above its limit."""
    if size > limit:
        raise ValueError(f"{what} must be at most {limit}; got {size}. {remedy}".rstrip())


@contextmanager
def reject_overflow(**given: object) -> Iterator[None]:
    """Turn an arithmetic error in the block into a ValueError that names these arguments.

    Such an error is an overflow, or a division by a value that has underflowed to zero.
    """
    try:
        with np.errstate(all="raise", under="ignore"):
            yield
    except (ArithmeticError, np.linalg.LinAlgError) as error:
        values = join_words(
            (f"{name} = {format_value(value)}" for name, value in given.items()), "and"
        )
        raise ValueError(
            f"{join_words(given, 'and')} must keep this call's arithmetic within the range of "
            f"double precision; got {values}."
        ) from error


def require_finite(result: Array) -> Array:
    """Return the result, or raise OverflowError if it is not finite.

    Use it inside `reject_overflow`, because Python's own floats can overflow without an error.
    """
    if not np.isfinite(result).all():
        raise OverflowError
    return result
