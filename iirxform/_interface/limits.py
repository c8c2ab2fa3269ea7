"""How large a request may be. docs/conventions.md lists these for users."""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from .arguments import format_value, join_words
from .types import Array

#: Order of a (b, a) result. Exact substitution is quadratic in it.
MAX_POLYNOMIAL_ORDER = 512
#: Order of a (b, a) result under a mapping c * x**n, which only moves coefficients.
MAX_SPARSE_ORDER = 10_000_000
#: Order of a zero-pole or biquad result.
MAX_ROOT_ORDER = 100_000
#: Order of a polynomial whose roots are needed, and of a mapping applied to biquads.
MAX_FACTOR_ORDER = 2048
#: Order of a band mapping, or of the user's own mapping when applied to roots.
MAX_MAPPING_ORDER = 256
#: Order of an analog result, whose coefficients span too much to be cut short.
MAX_ANALOG_ORDER = 128
#: Frequencies in an lp2xn or lp2xc request.
MAX_POINTS = 64
#: Order of an equiripple design, whose exchange is cubic in it.
MAX_EQUIRIPPLE_ORDER = 4096
#: Density of its grid, at a low order.
MAX_GRID_DENSITY = 4096
#: Order of a numerator for cutoffs, which is quadratic in it.
MAX_CUTOFF_ORDER = 8192
#: Order of a filter for iirpowcomp, which evaluates it exactly at many points.
MAX_COMPLEMENT_ORDER = 128
#: Order of a filter for impinvar, which works in long decimals.
MAX_IMPINVAR_ORDER = 64
#: Samples of an impulse response, or points of a frequency response.
MAX_SAMPLES = 10_000_000
#: The least gap between band edges, of Nyquist. Products of a few such gaps do not underflow.
MIN_BAND_WIDTH = 1e-50


def require_at_most(what: str, size: int, limit: int, remedy: str = "") -> None:
    """Refuse a size above its limit."""
    if size > limit:
        raise ValueError(f"{what} must be at most {limit}; got {size}. {remedy}".rstrip())


@contextmanager
def reject_overflow(**given: object) -> Iterator[None]:
    """Refuse these arguments if work on them overflows, or divides by what has underflowed."""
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
    """Pass a result on, inside `reject_overflow`. Python's own floats overflow silently."""
    if not np.isfinite(result).all():
        raise OverflowError
    return result
