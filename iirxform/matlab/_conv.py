"""Convolve two vectors."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from .._checks.filtering import check_output
from .._interface import arguments, limits
from .._interface.types import Array
from ._overloads import Option
from ._signals import as_signal


def conv(u: ArrayLike, v: ArrayLike, shape: Option = "full") -> Array:
    """Convolve two vectors, which is to multiply them as polynomials.

    Parameters
    ----------
    u, v : array_like
        The vectors. NaN and Inf pass through the arithmetic.
    shape : {'full', 'same', 'valid'}, optional
        ``'same'`` gives the middle ``len(u)`` entries. ``'valid'`` gives those for which `v`
        lies within `u`: none, if `v` is longer.

    Returns
    -------
    w : ndarray
        The convolution.

    Examples
    --------
    >>> conv([1, 2, 3], [1, 1], "same")
    array([3., 5., 3.])
    """
    given = "full" if arguments.is_default(shape) else shape
    part = arguments.as_choice("shape", given, ("full", "same", "valid"))
    first, second = (
        arguments.as_vector(name, as_signal(name, x, allow_nonfinite=True), allow_nonfinite=True)
        for name, x in (("u", u), ("v", v))
    )
    with limits.reject_overflow(u=u, v=v), np.errstate(all="ignore"):
        full = np.convolve(first, second)
        check_output(None, (first, second), full)
    if part == "same":
        return full[len(second) // 2 :][: len(first)]
    return full[len(second) - 1 : len(first)] if part == "valid" else full
