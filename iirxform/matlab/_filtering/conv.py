"""Convolve two vectors."""

from __future__ import annotations

import numpy as np
from numpy.typing import ArrayLike

from ..._checks.filtering import check_output
from ..._interface import arguments, limits
from ..._interface.types import Array
from .._overloads import Option


def conv(u: ArrayLike, v: ArrayLike, shape: Option = "full") -> Array:
    r"""Convolve two vectors, or multiply two polynomials.

    .. math:: w[n] = \sum_k u[k] \, v[n - k]

    Parameters
    ----------
    u, v : array_like
        The vectors. They may contain NaN and Inf, which propagate to the result.
    shape : {'full', 'same', 'valid'}, optional
        The part of the convolution to return. The default is all of it. ``'same'`` returns the
        central ``len(u)`` values. ``'valid'`` returns only the values for which `v` lies
        completely within `u`, so the result is empty if `v` is longer than `u`.

    Returns
    -------
    w : ndarray
        The convolution.

    Notes
    -----
    Each value is computed as a direct sum. If both signals are long, `scipy.signal.fftconvolve`
    is much faster.

    Examples
    --------
    >>> from iirxform.matlab import conv
    >>> conv([1, 2, 3], [1, 1])
    array([1., 3., 5., 3.])
    >>> conv([1, 2, 3], [1, 1], "same")
    array([3., 5., 3.])
    """
    if arguments.is_default(shape):
        shape = "full"
    part = arguments.as_choice("shape", shape, ("full", "same", "valid"))
    first = _as_samples("u", u)
    second = _as_samples("v", v)
    if part == "valid" and len(second) > len(first):  # NumPy would swap the two vectors.
        return np.zeros(0, np.result_type(first, second))
    with limits.reject_overflow(u=u, v=v), np.errstate(all="ignore"):
        if part == "same":
            w = _central_part(first, second)
        else:
            w = np.convolve(first, second, "valid" if part == "valid" else "full")
        check_output(None, (first, second), w)
    return w


def _as_samples(name: str, value: object) -> Array:
    samples = arguments.as_signal(name, value, allow_nonfinite=True)
    return arguments.as_vector(name, samples, allow_nonfinite=True)


def _central_part(u: Array, v: Array) -> Array:
    """Return len(u) values of the convolution, starting at index len(v) // 2."""
    start = len(v) // 2
    if len(v) >= 2 * len(u):  # Only the middle of v contributes.
        return np.convolve(u, v[start - len(u) + 1 : start + len(u)], "valid")
    # Here the full convolution takes at most twice the work of its central part. NumPy's own
    # 'same' cannot be used, because it starts one sample earlier if the length of v is even.
    return np.convolve(u, v)[start : start + len(u)]
