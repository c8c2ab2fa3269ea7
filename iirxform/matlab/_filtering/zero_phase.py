"""The two algorithms of filtfilt, and the test that chooses between them.

In this module, time runs along the last axis of a signal, where filtering is fastest.
"""

import math
from functools import lru_cache

import numpy as np
import scipy

from ..._checks.noise import rounding_noise
from ..._interface.types import Array, Cascade, FrozenCascade
from ..._numerics.arrays import freeze_cascade, pad_to_length
from ..._numerics.factoring import factor
from ..._numerics.response import circle_grid, log_cascade
from ..._numerics.stability import all_inside_circle

# Section by section, rounding errors must stay below this, relative to the peak gain.
_MAX_NOISE = 1e-9
# Section by section, a tone of amplitude 1 must stay below this, relative to the peak gain. The
# odd extension of the tone can reach 3 with either algorithm.
_MAX_PEAK = 10.0
# A test tone lasts for this many time constants of the slowest pole.
_TIME_CONSTANTS = 5
# Besides the tones at the poles, this many are spaced evenly in the logarithm of frequency.
_SPREAD_TONES = 24
# The length of a test tone times the number of sections. This limits the test to about 0.1 s.
_MAX_TEST_SIZE = 100_000


def run_whole_cascade(sections: Cascade, x: Array, pad_length: int) -> Array:
    """Run all sections forward and then all sections backward.

    Both ends of the signal are extended by odd reflection, and each pass starts from the steady
    state for its first sample. This keeps the transients at the ends small.
    """
    length = x.shape[-1]
    if not x.size:
        return x.copy()
    before = 2 * x[..., :1] - x[..., pad_length:0:-1]
    after = 2 * x[..., -1:] - x[..., -2 : -pad_length - 2 : -1]
    y = np.concatenate([before, x, after], axis=-1)
    for num, den in sections:
        y = _filter_from_steady_state(num, den, y)
    y = y[..., ::-1]
    for num, den in sections:
        y = _filter_from_steady_state(num.conj(), den.conj(), y)
    y = y[..., ::-1]
    return y[..., pad_length : pad_length + length]


def run_section_by_section(sections: Cascade, x: Array, pad_length: int) -> Array:
    """Run each section forward and backward before the next section."""
    for section in sections:
        x = run_whole_cascade([section], x, pad_length)
    return x


def _filter_from_steady_state(num: Array, den: Array, x: Array) -> Array:
    """Filter a signal as if it had always had its first value."""
    size = max(len(num), len(den))
    dc_gain = num.sum() / den.sum()
    terms = pad_to_length(num, size) - pad_to_length(den, size) * dc_gain
    unit_step_state = np.cumsum(terms[:0:-1])[::-1] / den[0]
    y: Array = scipy.signal.lfilter(num, den, x, zi=unit_step_state * x[..., :1])[0]
    return y


def find_objection(sections: Cascade, pad_length: int) -> str:
    """Return why these sections should not run one by one, or an empty string if they can.

    The answer must not depend on the user's signal, because filtfilt would then not be linear.
    """
    if len(sections) == 1:  # The two algorithms are the same.
        return ""
    return _test_sections(freeze_cascade(sections), pad_length)


@lru_cache(maxsize=256)
def _test_sections(coefficients: FrozenCascade, pad_length: int) -> str:
    sections = [(np.array(num), np.array(den)) for num, den in coefficients]
    poles = [pole for _, den in sections for pole in factor(den.tolist())[0]]
    if not all_inside_circle(poles):
        return "cannot be tested on a filter that is not stable"
    time_constant = 1 / (1 - max(map(abs, poles), default=0))
    length = math.ceil(_TIME_CONSTANTS * time_constant) + 2 * pad_length
    if length * len(sections) > _MAX_TEST_SIZE:
        return "cannot be tested on a filter that decays so slowly"
    if (noise := rounding_noise(sections, passes=2)) >= _MAX_NOISE:
        return f"can give rounding errors of about {noise:.0e} of the peak with this filter"

    # One section leaves a transient at each end, which the later sections can amplify greatly.
    # Estimates from the sections' gains are too rough to predict that, so it is measured.
    peak_gain = np.exp(log_cascade(sections, circle_grid(poles)).real.max())
    first_num, first_den = sections[0]
    normalized = [(first_num / peak_gain, first_den), *sections[1:]]
    frequencies = _test_frequencies(poles, time_constant)
    if any(np.iscomplexobj(num) or np.iscomplexobj(den) for num, den in sections):
        frequencies = np.append(frequencies, -frequencies)
    # For a real filter, the magnitude of a complex tone's output is its peak over all phases.
    tones = np.exp(1j * np.outer(frequencies, np.arange(length)))
    peak = np.abs(run_section_by_section(normalized, tones, pad_length)).max()
    if peak <= _MAX_PEAK:
        return ""
    return f"can give transients of {peak:.2g} times the peak gain with this filter"


def _test_frequencies(poles: list[complex], time_constant: float) -> Array:
    """Return frequencies in radians per sample: those of the poles, and a range up to Nyquist."""
    spread = np.geomspace(0.5 / time_constant, np.pi, _SPREAD_TONES)
    frequencies: Array = np.union1d(np.abs(np.angle(poles)), spread)
    return frequencies
