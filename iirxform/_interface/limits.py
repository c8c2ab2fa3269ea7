"""How large a request may be. docs/conventions.md lists these for users."""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from .arguments import join_words, show
from .types import Array

#: Order of a (b, a) result. Exact substitution is quadratic in it.
POLYNOMIAL_ORDER = 512
#: Order of a (b, a) result under a mapping c * x**n, which only moves coefficients.
SPARSE_ORDER = 10_000_000
#: Order of a zero-pole or biquad result.
ROOT_ORDER = 100_000
#: Order of a polynomial whose roots are needed, and of a mapping applied to biquads.
FACTOR_ORDER = 2048
#: Order of a band mapping, or of the user's own mapping when applied to roots.
MAPPING_ORDER = 256
#: Order of an analog result, whose coefficients span too much to be cut short.
ANALOG_ORDER = 128
#: Frequencies in an lp2xn or lp2xc request.
POINTS = 64
#: Order of an equiripple design, whose exchange is cubic in it.
EQUIRIPPLE_ORDER = 4096
#: Density of its grid, at a low order.
GRID_DENSITY = 4096
#: Order of a numerator for cutoffs, which is quadratic in it.
CUTOFF_ORDER = 8192
#: Order of a filter for iirpowcomp, which evaluates it exactly at many points.
COMPLEMENT_ORDER = 128
#: Order of a filter for impinvar, which works in long decimals.
INVARIANT_ORDER = 64
#: Samples of an impulse response, or points of a frequency response.
SAMPLES = 10_000_000
#: The least gap between band edges, of Nyquist. Products of a few such gaps do not underflow.
LEAST_GAP = 1e-50


def require(what: str, size: int, limit: int, remedy: str = "") -> None:
    """Refuse a size above its limit."""
    if size > limit:
        raise ValueError(f"{what} must be at most {limit}; got {size}. {remedy}".rstrip())


@contextmanager
def within_doubles(**given: object) -> Iterator[None]:
    """Refuse these arguments if work on them overflows, or divides by what has underflowed."""
    try:
        with np.errstate(all="raise", under="ignore"):
            yield
    except (ArithmeticError, np.linalg.LinAlgError) as error:
        values = join_words((f"{name} = {show(value)}" for name, value in given.items()), "and")
        raise ValueError(
            f"{join_words(given, 'and')} must keep this call's arithmetic within the range of "
            f"doubles; got {values}."
        ) from error


def finite(result: Array) -> Array:
    """Pass a result on, inside `within_doubles`. Python's own floats overflow silently."""
    if not np.isfinite(result).all():
        raise OverflowError
    return result
