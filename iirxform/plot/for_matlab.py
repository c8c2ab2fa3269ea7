"""All that `iirxform.matlab` uses of the plots. It is internal, and not for users to import.

These draw where MATLAB would: into the current axes if those are empty, and else in a new figure.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from .._interface.types import Array, Cascade
from . import _drawing, _labels, _layout, _legend, _matplotlib, _panels
from ._responses import Curve
from ._settings import View

if TYPE_CHECKING:
    from matplotlib.figure import Figure

__all__ = ["draw_analog", "draw_analysis", "draw_roots", "legend", "pole_zero_map"]

legend = _legend.from_arguments


def draw_analysis(
    sections: Cascade, analysis: str, fs: float | None, points: Array | None
) -> Figure:
    """Draw one of fvtool's analyses, at these fractions of Nyquist or sample numbers if given."""
    panels = _panels.panels([Curve(sections)], View(analysis, fs, points=points))
    return _placed(panels)


def draw_analog(w: Array, h: Array) -> Figure:
    """Draw an analog response's magnitude and phase, on logarithmic axes."""
    return _placed(_panels.analog(w, h))


def _placed(panels: list[_panels.Panel]) -> Figure:
    ax = _layout.empty_axes(len(panels))
    return _labels.finished(ax, _drawing.draw_panels(ax, panels))


def pole_zero_map(sections: Cascade) -> tuple[Array, Array]:
    """Give the zeros and the poles that a filter's picture shows."""
    return Curve(sections).pole_zero_map()


def draw_roots(zeros: Array, poles: Array, ax: object) -> Figure:
    """Draw zeros and poles, on these axes if given."""
    axes = _matplotlib.given_axes(ax) or _layout.empty_axes(1)
    return _labels.finished(axes, _drawing.draw_roots(axes, [(zeros, poles)]))
