"""Read the points and the sample rate that follow the filter in functions such as freqz."""

from typing import NamedTuple

import numpy as np

from ..._interface import arguments, frequencies, limits
from ..._interface.types import Array
from .._options import as_point_count, as_sample_rate, parse_flags, reject_extra_args

_DEFAULT_POINTS = 512


def read_points_and_rate(
    args: tuple[object, ...], fs: object, call: str
) -> tuple[Array | None, float | None]:
    """Return the positional argument n and the sample rate. Each is None if it was omitted."""
    reject_extra_args(args[2:], call)
    if len(args) > 1 and not arguments.is_default(args[1]):
        reject_extra_args([fs], call)  # The sample rate must not also be passed as a keyword.
        fs = args[1]
    rate = as_sample_rate(fs)
    if not args or arguments.is_default(args[0]):
        return None, rate
    return frequencies.as_real_array("n", arguments.as_vector("n", args[0])).copy(), rate


def as_sample_indices(n: Array) -> Array:
    """Return the samples that `n` asks for, as a count or as a vector of indices."""
    if len(n) == 1:
        return np.arange(as_point_count(n))
    if (n % 1).any() or np.abs(n).max() > limits.MAX_SAMPLES:
        raise ValueError(
            f"n must contain integers whose magnitude is at most {limits.MAX_SAMPLES}; got "
            f"{arguments.format_value(n)}."
        )
    return n.astype(int)


class Grid(NamedTuple):
    """The frequencies at which to evaluate a response."""

    w: Array  #: The frequencies in the caller's unit.
    radians: Array  #: The same frequencies in radians per sample.
    fs: float | None
    is_default: bool  #: Whether the caller left the choice of frequencies to us.
    fft_length: int  #: The length of an FFT that starts with these frequencies, or 0.


def read_grid(args: tuple[object, ...], fs: object, call: str) -> Grid:
    """Return the frequencies that the arguments after the filter ask for."""
    [span] = parse_flags([arg for arg in args if isinstance(arg, str)], ("whole", "half"))
    numbers = tuple(arg for arg in args if not isinstance(arg, str))
    if len(numbers) == 3 and arguments.is_default(numbers[1]):  # Here [] stands for 'half'.
        numbers = numbers[0], numbers[2]
    n, rate = read_points_and_rate(numbers, fs, call)
    if n is not None and len(n) > 1:
        with limits.reject_overflow(n=n, fs=rate):
            radians = n if rate is None else n / rate * (2 * np.pi)
        return Grid(n, radians, rate, is_default=False, fft_length=0)
    count = _DEFAULT_POINTS if n is None else as_point_count(n)
    fft_length = count if span == "whole" else 2 * count
    cycles = np.arange(count) / fft_length
    is_default = n is None and span != "whole"
    return Grid(cycles * (rate or 2 * np.pi), cycles * (2 * np.pi), rate, is_default, fft_length)
