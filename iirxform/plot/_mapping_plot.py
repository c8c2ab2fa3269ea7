"""Draw a mapping between its prototype and its result."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from .._interface import arguments
from .._interface.frequencies import as_real_array, nyquist
from ..edges import prototype_frequency, target_frequencies
from . import _labels, _layout, _matplotlib
from ._panels import DECIBELS
from ._responses import Curve

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def draw(
    b: ArrayLike,
    a: ArrayLike,
    allpass_num: ArrayLike,
    allpass_den: ArrayLike,
    marks: ArrayLike,
    fs: float | None,
) -> Figure:
    """Do the work of plot_mapping."""
    prototype, half_rate = Curve(arguments.as_polynomials(b, a)), nyquist(fs)
    mapping = allpass_num, allpass_den
    whole = not (prototype.real and Curve(arguments.as_polynomials(*mapping)).real)
    followed = as_real_array("marks", marks).ravel()
    if (np.abs(followed) > half_rate).any():
        raise ValueError(
            f"marks must not pass Nyquist, {half_rate:g}; got {arguments.format_value(marks)}."
        )
    landings = target_frequencies(followed, *mapping, fs=fs, signed=whole)
    w = prototype.grid(whole)
    level = prototype.decibels(w)
    landed = target_frequencies(np.append(w[::4], 1), *mapping, signed=whole)
    targets = np.unique(np.append(landed, np.linspace(w[0], 1, 1001)))
    sources = prototype_frequency(targets, *mapping, signed=whole)
    limits = prototype.readable(level)

    figure = _layout.new_figure(6.5)
    cells = figure.add_gridspec(2, 2, width_ratios=(1, 2.6), height_ratios=(2.2, 1))
    middle = figure.add_subplot(cells[0, 1], title="Mapping")
    left = figure.add_subplot(cells[0, 0], sharey=middle, title="Prototype")
    lower = figure.add_subplot(cells[1, 1], sharex=middle, title="Result")
    broken = np.where(np.abs(np.diff(sources, prepend=sources[0])) > 1, np.nan, sources)
    middle.plot(targets * half_rate, broken * half_rate, color="C2")
    middle.set(xlim=(w[0] * half_rate, half_rate), ylim=(w[0] * half_rate, half_rate))
    middle.tick_params(labelleft=False, labelbottom=False)
    left.plot(level, w * half_rate, color="C0")
    left.set(
        xlim=limits, xlabel=DECIBELS, ylabel=_labels.frequency_label("Prototype frequency", fs)
    )
    lower.plot(targets * half_rate, prototype.decibels(sources), color="C1")
    lower.set(ylim=limits, ylabel=DECIBELS, xlabel=_labels.frequency_label("Target frequency", fs))
    guide = _matplotlib.guide()
    for mark, places in zip(followed if whole else np.abs(followed), landings, strict=True):
        left.axhline(mark, **guide)
        for place in places:
            middle.plot([w[0] * half_rate, place, place], [mark, mark, w[0] * half_rate], **guide)
            lower.axvline(place, **guide)
    for axes in (left, middle, lower):
        axes.grid(visible=True, alpha=0.4)
    return _matplotlib.returned(middle)
