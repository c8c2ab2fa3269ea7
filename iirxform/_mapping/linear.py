"""Linear algebra in fixed-point arithmetic, with as many bits as the problem needs."""

import numpy as np

from .._interface.types import Array

_NOISE_BITS = 96  # A pivot with no more bits than this is a zero plus truncation errors.


def null_space(matrix: Array, bits: int) -> Array | None:
    """Return a basis of the null space as rows, or None if the matrix's rows are dependent.

    The matrix and the basis are object arrays of integers, in units of 2**-bits. The method is
    Gaussian elimination with complete pivoting.
    """
    rows = matrix.copy()
    count, size = rows.shape
    columns = np.arange(size)
    for k in range(count):
        i, j = np.add(divmod(int(np.abs(rows[k:, k:]).argmax()), size - k), k)
        rows[[k, i]] = rows[[i, k]]
        rows[:, [k, j]], columns[[k, j]] = rows[:, [j, k]], columns[[j, k]]
        if rows[k, k].bit_length() <= _NOISE_BITS:
            return None
        rows[k, k:] = (rows[k, k:] << bits) // rows[k, k]
        rows[k + 1 :, k:] -= np.outer(rows[k + 1 :, k], rows[k, k:]) >> bits
    basis = np.zeros((size - count, size), object)
    np.fill_diagonal(basis[:, count:], 1 << bits)
    for k in reversed(range(count)):
        basis[:, k] = -(basis[:, k + 1 :] @ rows[k, k + 1 :]) >> bits
    return basis[:, np.argsort(columns)]
