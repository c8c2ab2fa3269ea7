"""Draw an analysis of filters."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

import numpy as np

from .._interface import arguments
from .._interface.frequencies import nyquist
from .._interface.types import Array
from ._curves import Curve
from ._filters import read

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_MAGNITUDE = "Magnitude (dB)"
_QUANTITIES = {
    "magnitude": _MAGNITUDE,
    "phase": "Phase (radians)",
    "grpdelay": "Group delay (samples)",
}


def draw(
    filters: tuple[Any, ...],
    analysis: str,
    fs: float | None,
    labels: Iterable[str] | None,
    ax: Axes | None,
) -> Figure:
    """Do the work of fvtool."""
    kind = arguments.choice("analysis", analysis, (*_QUANTITIES, "polezero"))
    curves, top = read(filters), nyquist(fs)
    names = _names(labels, len(curves))
    pyplot = _pyplot()
    if ax is None:
        ax = pyplot.figure(figsize=(7.5, 4.5), layout="constrained").add_subplot()
    elif not isinstance(ax, pyplot.Axes):
        raise TypeError(f"ax must be a Matplotlib Axes; got {arguments.show(ax)}.")

    if kind == "polezero":
        lines = _draw_roots(ax, curves)
    else:
        whole = not all(curve.real for curve in curves)
        traces = [_trace(curve, kind, whole) for curve in curves]
        lines = [ax.plot(w * top, values)[0] for w, values in traces]
        ax.set(xlim=(-top if whole else 0, top), xlabel=_axis("Frequency", fs))
        ax.set_ylabel(_QUANTITIES[kind])
        if kind == "magnitude":
            ranges = [
                curve.readable(level) for curve, (_, level) in zip(curves, traces, strict=True)
            ]
            ax.set_ylim(np.min(ranges), np.max(ranges))
        elif np.ptp(ax.get_ylim()) < 1e-3:  # A constant, magnified down to its rounding.
            ax.set_ylim(ax.get_ylim()[0] - 1, ax.get_ylim()[1] + 1)
    for line, name in zip(lines, names, strict=True):
        line.set_label(name)
    ax.grid(visible=True, alpha=0.4)
    for spine in ax.spines.values():
        spine.set_zorder(1)  # A notch at 50 Hz of 24 kHz lies on the frame, which must not hide it.
    for text, name in zip(ax.legend(lines, [" "] * len(lines)).get_texts(), names, strict=True):
        text.set(text=name, parse_math=False)
    figure: Any = ax.figure.figure
    return figure  # type: ignore[no-any-return]


def _pyplot() -> Any:
    try:
        import matplotlib.pyplot
    except ImportError as error:
        raise ImportError(
            "plots need Matplotlib. Install it with: pip install matplotlib; or from iirxform's "
            "folder: pip install '.[plot]'"
        ) from error
    return matplotlib.pyplot


def _names(labels: Iterable[str] | None, count: int) -> list[str]:
    if labels is None:
        return [f"Filter {k + 1}" for k in range(count)]
    single = isinstance(labels, str) or not isinstance(labels, Iterable)
    names = [str(label) for label in ([labels] if single else labels)]
    if len(names) != count:
        raise ValueError(f"labels must name each of the {count} filters; got {names}.")
    return names


def _axis(name: str, fs: float | None) -> str:
    return f"{name} ({'1 = Nyquist' if fs is None else 'Hz'})"


def _trace(curve: Curve, kind: str, whole: bool) -> tuple[Array, Array]:
    w = curve.grid(whole)
    if kind == "magnitude":
        return w, curve.decibels(w)
    w = curve.defined(w)
    if kind == "grpdelay":
        return w, curve.group_delay(w)
    return w, np.unwrap(np.angle(np.exp(1j * curve.log(w).imag)))


def _draw_roots(ax: Axes, curves: list[Curve]) -> list[Any]:
    circle = np.exp(1j * np.linspace(0, 2 * np.pi, 721))
    ax.plot(circle.real, circle.imag, color="0.5", linestyle=":", linewidth=1)
    handles = []
    for curve in curves:
        zeros, poles = curve.pole_zero_map()
        [crosses] = ax.plot(poles.real, poles.imag, "x")
        ax.plot(zeros.real, zeros.imag, "o", color=crosses.get_color(), markerfacecolor="none")
        for roots in (zeros, poles):
            for root, count in zip(*np.unique(roots.round(6), return_counts=True), strict=True):
                if count > 1:
                    place = root.real, root.imag
                    label = ax.annotate(str(count), place, (5, 5), textcoords="offset points")
                    label.set_color(crosses.get_color())
        handles.append(crosses)
    ax.set(xlabel="Real part", ylabel="Imaginary part", title="Poles (x) and zeros (o)")
    ax.set_aspect("equal", adjustable="datalim")
    return handles
