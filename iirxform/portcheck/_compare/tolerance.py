"""Decide whether a value of the port agrees with a value of the original.

An element may differ by the tolerance, plus a multiple of its rounding noise. The noise is how far
the element moved when the program was run again with its values disturbed in the last bit.
"""

import math

import numpy as np
import scipy

from ..._interface.types import Array
from .._trace.arrays import BLOCK, distance, magnitudes, peak, split_blocks
from .._trace.records import Record
from .._trace.reruns import measure_noise
from .._trace.values import are_whole
from .findings import Status

#: The port may use another algorithm, whose rounding errors are this many times the noise.
NOISE_MULTIPLE = 100
#: Up to this length, a vector is compared element by element, as coefficients need.
LONGEST_SHORT_VECTOR = 100

_TOO_NOISY = 1e-2  # An allowance above this fraction of the peak makes a comparison meaningless.
_LOWEST_DECIBELS = -6500  # This is the level of the smallest number in double precision.
# The noise of a signal passes through zero now and then. So a sample also gets the noise of its
# neighbors, up to a fraction of the peak, so that one null cannot excuse the samples beside it.
_NEIGHBORS, _MOST_BORROWED = 16, 1e-7


def compare(
    expected: Record, found: Record, tolerance: float, rearranged: Array | None = None
) -> Status:
    """Compare two records. `rearranged` replaces the port's values, as in another order."""
    if rearranged is None and expected.numbers.shape != found.numbers.shape:
        return Status.DIFFERS
    periods = expected.numbers.period, found.numbers.period
    if periods[0] and periods[1] and not math.isclose(periods[0], periods[1], rel_tol=tolerance):
        return Status.DIFFERS
    u = expected.numbers.read()
    v = found.numbers.read() if rearranged is None else rearranged
    is_logarithmic = expected.is_logarithmic or found.is_logarithmic
    if u.size > BLOCK and not is_logarithmic and _is_plainly_close(u, v, tolerance):
        return Status.AGREES
    error = distance(u, v)
    are_integers = {expected.numbers.dtype.kind, found.numbers.dtype.kind} <= {"i", "u"}
    if are_integers and rearranged is None:
        # Two 64-bit integers may differ although they are equal in double precision.
        exact = [record.numbers.original().reshape(u.shape) for record in (expected, found)]
        error = np.maximum(error, exact[0] != exact[1])
    if not error.any():
        return Status.AGREES

    precision = rounding_unit(expected)
    allowed = _allowance(u, tolerance, precision, is_logarithmic)
    whole = are_whole(u, precision) & are_whole(v, precision)
    if whole.all() or are_integers:
        allowed = np.zeros(1)
    elif whole.any():  # Among fractions, a very large number may be whole by chance.
        allowed = np.where(whole, NOISE_MULTIPLE * precision * np.abs(u), allowed)
    allowed = allowed + expected.resolution + found.resolution
    if (error <= allowed).all():
        return Status.AGREES

    disturbed = found if rearranged is None and not expected.reruns else expected
    noise = measure_noise(disturbed)
    if noise is None:
        return Status.DIFFERS
    outcome = _compare_with_noise(u, v, error, allowed + NOISE_MULTIPLE * _spread(noise, u))
    return Status.TOO_NOISY if outcome is Status.AGREES and disturbed.follows_jump else outcome


def is_far_beyond_noise(expected: Record, found: Record) -> bool:
    """Return whether two values differ by so much that no further rerun could explain it."""
    if expected.numbers.shape != found.numbers.shape:
        return True
    measured = (noise for noise in map(measure_noise, (expected, found)) if noise is not None)
    noise = next(measured, None)
    if noise is None:
        return False
    error = distance(expected.numbers.read(), found.numbers.read())
    return bool(((noise > 0) & (error > NOISE_MULTIPLE**3 * noise)).any())


def _compare_with_noise(u: Array, v: Array, error: Array, allowed: Array) -> Status:
    is_noisy = allowed > _TOO_NOISY * peak(u)
    # A spectrum in decibels can be noise everywhere except at its top, and still be compared.
    top = np.argmax(np.nan_to_num(np.abs(u) if np.iscomplexobj(u) else u, nan=-np.inf))
    has_clear_top = not is_noisy.flat[top] and abs(u.flat[top]) > _TOO_NOISY * peak(u)
    if is_noisy.mean() > 0.5 and not has_clear_top:
        # In an array that is mostly noise, an element may have stayed in its place by chance.
        allowed = allowed.max()
    # An element that has no correct digit may also be infinite, as the decibels of a null are.
    has_no_digits = allowed > 0.1 * np.abs(u)
    if not ((error <= allowed) | (has_no_digits & ~np.isfinite(v))).all():
        return Status.DIFFERS
    if _is_mostly_noise(u, is_noisy) and not has_clear_top:
        return Status.TOO_NOISY
    return Status.AGREES


def _is_mostly_noise(u: Array, is_noisy: Array) -> bool:
    """Return whether the noisy elements are most of the array, or contain most of its energy."""
    with np.errstate(all="ignore"):
        energy = np.nan_to_num(np.abs(u) / (peak(u) or 1), nan=1, posinf=1) ** 2
    # Noisy elements that are all negative are the nulls of a response in decibels.
    is_growing = energy[is_noisy].sum() > 0.5 * energy.sum() and not _are_decibels(u[is_noisy])
    return bool(is_noisy.mean() > 0.5 or is_growing)


def _are_decibels(values: Array) -> bool:
    finite = values[np.isfinite(values)].real
    return bool(((finite < 0) & (finite > _LOWEST_DECIBELS)).all())


def rounding_unit(record: Record) -> float:
    """Return the spacing of the numbers near 1, in the precision of a record."""
    is_single = record.numbers.dtype in (np.float32, np.complex64)
    return float(np.finfo(np.float32 if is_single else np.float64).eps)


def largest_allowance(record: Record, tolerance: float) -> float:
    """Return a bound on how far any element of a record may differ."""
    relative = tolerance + NOISE_MULTIPLE * rounding_unit(record)
    bound = record.resolution + relative * max(map(peak, split_blocks(record.numbers.read())))
    noise = measure_noise(record)
    return bound if noise is None else bound + NOISE_MULTIPLE * float(noise.max(initial=0))


def _allowance(u: Array, tolerance: float, precision: float, by_element: bool = False) -> Array:
    """Return how far each element may differ, apart from its noise."""
    sizes, rounding = magnitudes(u), NOISE_MULTIPLE * precision
    if max(u.shape) > LONGEST_SHORT_VECTOR and not by_element:
        allowed: Array = max(tolerance, rounding) * _signal_peaks(sizes)
        return allowed
    # A coefficient that should be zero is often the rounding error of the ones beside it.
    beside = np.min(
        [scipy.ndimage.maximum_filter1d(sizes, 3, axis) for axis in range(u.ndim)], axis=0
    )
    each: Array = tolerance * sizes + rounding * np.where(sizes == 0, sizes.max(), beside)
    return each


def _signal_peaks(sizes: Array) -> Array:
    """Return the peak of each column, or of each row if the signals are rows."""
    is_column = sizes.shape[0] > LONGEST_SHORT_VECTOR
    peaks: Array = sizes.max(0 if is_column else int(np.argmax(sizes.shape)), keepdims=True)
    return peaks


def _spread(noise: Array, u: Array) -> Array:
    if max(u.shape) <= LONGEST_SHORT_VECTOR:
        return noise
    nearby = scipy.ndimage.maximum_filter1d(noise, 2 * _NEIGHBORS + 1, int(np.argmax(u.shape)))
    limit = _MOST_BORROWED * _signal_peaks(magnitudes(u))
    spread: Array = np.maximum(noise, np.minimum(nearby, limit))
    return spread


def _is_plainly_close(u: Array, v: Array, tolerance: float) -> bool:
    """Return whether long signals are within the tolerance, without a temporary of their size."""
    if u.ndim > 2:
        return False
    if u.shape[0] <= LONGEST_SHORT_VECTOR:
        u, v = u.T, v.T
    errors, peaks = [], []
    for u_block, v_block in zip(split_blocks(u), split_blocks(v), strict=True):
        errors.append(distance(u_block, v_block).max(0))
        peaks.append(magnitudes(u_block).max(0))
    largest = np.max(errors, axis=0)
    return bool((largest <= tolerance * np.max(peaks, axis=0)).all() and (largest < 1).all())
