"""The length and the samples of a filter's impulse response and step response."""

import math

import numpy as np

from .._interface.types import Array
from .arrays import pad_to_length, trim_trailing_zeros
from .factoring import factor
from .marginal import poles_on_circle
from .substitution import shorten

# By MATLAB's rule, the response ends when it has decayed to _DECAYED, or grown to _GROWN.
_DECAYED = 5e-5
_GROWN = 1e6
_PERIODS = 5  # The periods shown of an undamped oscillation. A pole at 1 counts as a pole at -1.
# Poles count as repeated if they are this close, relative to their distance from the unit circle.
_REPEATED_POLE_DISTANCE = 0.05
# A pole at a smaller angle, in radians, is part of a multiple pole at 1 that rounding has split.
_MIN_POLE_ANGLE = 1e-4


def impulse_length(sections: list[tuple[Array, Array]]) -> int:
    """Return the default number of samples of the impulse response."""
    taps = 1 + sum(len(b) - 1 for b, _ in sections)
    delay = sum(int(np.argmax(b != 0)) for b, _ in sections)
    undamped: list[complex] = []
    others: list[complex] = []
    for _, a in sections:
        poles = _poles(a)
        marginal = poles_on_circle(poles, trim_trailing_zeros(a))
        undamped += marginal
        others += [pole for pole in poles if pole and pole not in marginal]
    if not undamped and not others:  # An FIR filter. Trailing zeros count only in a single section.
        if len(sections) == 1:
            return taps
        return 1 + sum(len(trim_trailing_zeros(b)) - 1 for b, _ in sections)
    largest = max(others, key=abs, default=0)
    if abs(largest) > 1:
        return delay + max(int(math.log(_GROWN) / math.log(abs(largest))), 2)
    length = max(map(_period, undamped), default=0) * _PERIODS
    if largest:
        reach = _REPEATED_POLE_DISTANCE * abs(largest) * (1 - abs(largest))
        repeats = sum(abs(pole - largest) <= reach for pole in others)
        length = max(length, repeats * math.log(_DECAYED) / math.log(abs(largest)))
    return max(delay + int(length), taps)


def _poles(den: Array) -> list[complex]:
    """Return the poles. For a polynomial in x**n, as in a comb filter, return one in every n."""
    short_den, step = shorten(den)
    poles = factor(short_den.tolist())[0]
    return [pole ** (1 / step) for pole in poles] if step > 1 else poles


def _period(pole: complex) -> float:
    angle = abs(math.atan2(pole.imag, pole.real))
    return round(math.tau / angle, 6) if angle > _MIN_POLE_ANGLE else 2


def impulse_response(sections: list[tuple[Array, Array]], n: Array) -> Array:
    """Return the impulse response at the sample numbers n. It may overflow if it is unstable."""
    from scipy.signal import lfilter  # Imported here because it takes ten times as long as NumPy.

    count = int(n.max(initial=0)) + 1
    samples = pad_to_length(sections[0][0][:count], count)
    with np.errstate(all="ignore"):
        for k, (b, a) in enumerate(sections):
            samples = lfilter(b[:count] if k else [1.0], trim_trailing_zeros(a[:count]), samples)
    return np.where(n < 0, 0, samples[np.maximum(n, 0)])


def step_response(sections: list[tuple[Array, Array]], n: Array) -> Array:
    """Return the step response at the sample numbers n. It may overflow if it is unstable."""
    with np.errstate(all="ignore"):
        samples = np.cumsum(impulse_response(sections, np.arange(n.max(initial=0) + 1)))
    return np.where(n < 0, 0, samples[np.maximum(n, 0)])
