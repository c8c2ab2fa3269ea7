"""Pictures of filters and of mappings. They need Matplotlib, which is imported on use."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike

from .._interface import arguments
from .._interface.frequencies import nyquist, reals
from .._interface.types import Array
from ..edges import prototype_frequency, target_frequencies
from ._curves import Curve, read

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_MAGNITUDE = "Magnitude (dB)"
_QUANTITIES = {
    "magnitude": _MAGNITUDE,
    "phase": "Phase (radians)",
    "grpdelay": "Group delay (samples)",
}


def fvtool(
    *filters: Any,
    analysis: str = "magnitude",
    fs: float | None = None,
    labels: Iterable[str] | None = None,
    ax: Axes | None = None,
) -> Figure:
    """Draw any number of filters on one figure.

    Real filters are drawn from DC to Nyquist, and if one is complex, all are drawn round
    the whole circle. The grid is finest near poles and zeros.

    Parameters
    ----------
    *filters
        ``b, a`` in turn, as in MATLAB, with a last ``b`` alone taken as FIR; (n, 6) arrays
        of biquads; or tuples ``(b, a)`` and ``(z, p, k)``. Where a (1, 6) array could be a
        biquad or the next argument's ``b``, that is a ValueError: give ``(b, a)`` as a tuple.
    analysis : {'magnitude', 'phase', 'grpdelay', 'polezero'}, optional
        What to draw: magnitude in dB, unwrapped phase, group delay, or the poles and zeros.
    fs : float, optional
        The sample rate, for an axis in hertz. Otherwise 1 is Nyquist.
    labels : sequence of str, optional
        A name for each filter, shown as it is written.
    ax : matplotlib.axes.Axes, optional
        Where to draw. Without it, a new pyplot figure is made.

    Returns
    -------
    figure : matplotlib.figure.Figure
        Save it with ``figure.savefig``, or show it with ``matplotlib.pyplot.show``.

    Examples
    --------
    >>> b, a = signal.ellip(3, 0.1, 30, 0.409)
    >>> figure = fvtool(b, a, *iirlp2bp(b, a, 0.5, [0.5, 0.75]), labels=["Prototype", "Target"])
    """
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


def plot_mapping(
    b: ArrayLike,
    a: ArrayLike,
    allpass_num: ArrayLike,
    allpass_den: ArrayLike,
    *,
    marks: ArrayLike = (),
    fs: float | None = None,
) -> Figure:
    """Draw a mapping, with the prototype's response beside it and the result's below.

    Read from the prototype across to the curve, and then down, to see where a band lands.

    Parameters
    ----------
    b, a : array_like
        The prototype, as for `iirftransf`.
    allpass_num, allpass_den : array_like
        The mapping, as an ``allpass*`` function returns it.
    marks : array_like, optional
        Frequencies of the prototype, such as ``wo``, to follow with guide lines.
    fs : float, optional
        The sample rate, if the frequencies are in hertz. Otherwise 1 is Nyquist.

    Returns
    -------
    figure : matplotlib.figure.Figure

    Examples
    --------
    >>> b, a = signal.ellip(3, 0.1, 30, 0.409)
    >>> figure = plot_mapping(b, a, *allpasslp2bp(0.5, [0.5, 0.75]), marks=0.5)
    """
    prototype, top = Curve(arguments.polynomials(b, a)), nyquist(fs)
    mapping = allpass_num, allpass_den
    whole = not (prototype.real and Curve(arguments.polynomials(*mapping)).real)
    followed = reals("marks", marks).ravel()
    if (np.abs(followed) > top).any():
        raise ValueError(f"marks must not pass Nyquist, {top:g}; got {arguments.show(marks)}.")
    landings = target_frequencies(followed, *mapping, fs=fs, signed=whole)
    w, level = _trace(prototype, "magnitude", whole)
    landed = target_frequencies(np.append(w[::4], 1), *mapping, signed=whole)
    targets = np.unique(np.append(landed, np.linspace(w[0], 1, 1001)))
    sources = prototype_frequency(targets, *mapping, signed=whole)
    limits = prototype.readable(level)

    figure: Figure = _pyplot().figure(figsize=(7.5, 6.5), layout="constrained")
    cells = figure.add_gridspec(2, 2, width_ratios=(1, 2.6), height_ratios=(2.2, 1))
    middle = figure.add_subplot(cells[0, 1], title="Mapping")
    left = figure.add_subplot(cells[0, 0], sharey=middle, title="Prototype")
    below = figure.add_subplot(cells[1, 1], sharex=middle, title="Result")
    broken = np.where(np.abs(np.diff(sources, prepend=sources[0])) > 1, np.nan, sources)
    middle.plot(targets * top, broken * top, color="C2")
    middle.set(xlim=(w[0] * top, top), ylim=(w[0] * top, top))
    middle.tick_params(labelleft=False, labelbottom=False)
    left.plot(level, w * top, color="C0")
    left.set(xlim=limits, xlabel=_MAGNITUDE, ylabel=_axis("Prototype frequency", fs))
    below.plot(targets * top, prototype.decibels(sources), color="C1")
    below.set(ylim=limits, ylabel=_MAGNITUDE, xlabel=_axis("Target frequency", fs))
    guide: dict[str, Any] = {"color": "0.3", "linestyle": ":", "linewidth": 1}
    for mark, places in zip(followed if whole else np.abs(followed), landings, strict=True):
        left.axhline(mark, **guide)
        for place in places:
            middle.plot([w[0] * top, place, place], [mark, mark, w[0] * top], **guide)
            below.axvline(place, **guide)
    for axes in (left, middle, below):
        axes.grid(visible=True, alpha=0.4)
    return figure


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
