"""Draw an allpass mapping, with the prototype beside it and the transformed filter below it."""

from __future__ import annotations

from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from .._filters.calls import read_b_and_a
from .._interface import arguments
from .._interface.frequencies import as_real_array, nyquist
from ..edges import prototype_frequency, target_frequencies
from . import _layout, _matplotlib
from ._panels import Y_LABELS, frequency_label
from ._responses import FilterResponse

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def draw_mapping(
    b: ArrayLike,
    a: ArrayLike,
    allpass_num: ArrayLike,
    allpass_den: ArrayLike,
    marks: ArrayLike,
    fs: float | None,
) -> Figure:
    """Implement `plot_mapping`, whose docstring describes the arguments."""
    prototype = FilterResponse(read_b_and_a(b, a))
    half_rate = nyquist(fs)
    mapping = allpass_num, allpass_den
    whole_circle = not (prototype.real and read_b_and_a(*mapping).is_real())
    mark_sources = as_real_array("marks", marks).ravel()
    if (np.abs(mark_sources) > half_rate).any():
        raise ValueError(
            f"marks must lie between {-half_rate:g} and {half_rate:g}, where {half_rate:g} is "
            f"Nyquist; got {arguments.format_element(marks, np.abs(mark_sources).argmax())}."
        )
    mark_targets = target_frequencies(mark_sources, *mapping, fs=fs, signed=whole_circle)
    if not whole_circle:
        mark_sources = np.abs(mark_sources)

    # The targets of the prototype's grid are dense wherever the result changes quickly.
    w = prototype.frequency_grid(whole_circle)
    mapped_grid = target_frequencies(np.append(w[::4], 1), *mapping, signed=whole_circle)
    targets = np.unique(np.append(mapped_grid, np.linspace(w[0], 1, 1001)))
    sources = prototype_frequency(targets, *mapping, signed=whole_circle)
    level = prototype.decibels(w)
    decibel_limits = prototype.decibel_limits(level)
    decibel_label = Y_LABELS["magnitude (db)"]

    figure = _layout.new_figure(6.5)
    cells = figure.add_gridspec(2, 2, width_ratios=(1, 2.6), height_ratios=(2.2, 1))
    mapping_ax = figure.add_subplot(cells[0, 1], title="Mapping")
    prototype_ax = figure.add_subplot(cells[0, 0], sharey=mapping_ax, title="Prototype")
    result_ax = figure.add_subplot(cells[1, 1], sharex=mapping_ax, title="Result")
    start = w[0] * half_rate

    # NaN breaks the curve where it wraps from one end of the circle to the other.
    wraps = np.abs(np.diff(sources, prepend=sources[0])) > 1
    mapping_ax.plot(targets * half_rate, np.where(wraps, np.nan, sources) * half_rate, color="C2")
    mapping_ax.set(xlim=(start, half_rate), ylim=(start, half_rate))
    mapping_ax.tick_params(labelleft=False, labelbottom=False)

    prototype_ax.plot(level, w * half_rate, color="C0")
    prototype_ax.set(xlim=decibel_limits, xlabel=decibel_label)
    prototype_ax.set_ylabel(frequency_label("Prototype frequency", fs))

    result_ax.plot(targets * half_rate, prototype.decibels(sources), color="C1")
    result_ax.set(ylim=decibel_limits, ylabel=decibel_label)
    result_ax.set_xlabel(frequency_label("Target frequency", fs))

    style = _matplotlib.guide_line_style()
    for source, its_targets in zip(mark_sources, mark_targets, strict=True):
        prototype_ax.axhline(source, **style)
        for target in its_targets:
            mapping_ax.plot([start, target, target], [source, source, start], **style)
            result_ax.axvline(target, **style)
    for ax in (prototype_ax, mapping_ax, result_ax):
        ax.grid(visible=True, alpha=0.4)
    return _matplotlib.figure_to_return(mapping_ax)
