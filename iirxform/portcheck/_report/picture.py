"""Draw each result that differs: both curves, and their difference."""

import importlib.util
import os
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from ..._interface.types import Array
from .._compare.findings import Finding
from .._compare.verdict import Verdict
from .._trace.records import Kind, Record
from .sentences import name_value

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_ROWS = 20
_MOST_MARKED = 64  # A curve with more points than this gets no markers.
_MOST_POINTS = 20_000  # A longer signal is drawn as the extremes of this many blocks.


def check_picture_path(path: Path) -> None:
    """Raise an error now if the picture could not be saved after the runs."""
    if importlib.util.find_spec("matplotlib") is None:
        raise ImportError(
            'plot needs Matplotlib. In iirxform\'s folder, run: pip install ".[plot]"'
        )
    if path.suffix.lower() not in (".png", ".pdf", ".svg", ".jpg") or not path.parent.is_dir():
        raise ValueError(
            "plot must name a .png, .pdf, .svg or .jpg file in a folder that exists; "
            f"got {os.fspath(path)!r}."
        )


def draw_differences(verdict: Verdict, path: Path) -> str:
    """Save the picture, and return a sentence about it for the report."""
    from matplotlib.figure import Figure

    findings = [finding for finding in verdict.failures if finding.is_result] or verdict.failures
    curves = [f for f in findings if f.expected.kind is not Kind.DRAWN]
    rows = [(f, f.found) for f in curves if f.found and not f.expected.numbers.is_filter]
    if not rows:
        return f"{path.name} was not written, because there is no difference to draw."
    shown = rows[:_MOST_ROWS]
    figure = Figure(figsize=(11, 2.6 * len(shown)), layout="constrained")
    grid = figure.subplots(len(shown), 2, squeeze=False)
    for (left, right), (finding, found) in zip(grid, shown, strict=True):
        _draw_row(left, right, finding, finding.expected, found)
    figure.savefig(path)
    which = "the differences" if rows == shown else f"the first {len(shown)} differences"
    return f"{path.name} shows {which}."


def _draw_row(left: "Axes", right: "Axes", finding: Finding, *records: Record) -> None:
    u, v = (record.numbers.read().ravel("F") for record in records)
    is_complex = np.iscomplexobj(u) or np.iscomplexobj(v)
    axis = records[0].axis
    has_axis = axis is not None and axis.numbers.shape == u.shape == v.shape
    x = axis.numbers.read() if axis and has_axis else np.arange(1, max(len(u), len(v)) + 1)
    for record, values, style in zip(records, (u, v), ("C0-", "C1--"), strict=True):
        label = str(record.statement.place)
        _draw_curve(left, x, np.abs(values) if is_complex else values, style, label)
    common = min(len(u), len(v))
    with np.errstate(all="ignore"):
        difference = v[:common] - u[:common]
    _draw_curve(right, x, np.abs(difference) if is_complex else difference, "C3-", "")

    name = name_value(finding)
    name = f"{name}: {records[0].name}" if finding.calls else name
    left.set_title(f"{name} (magnitude)" if is_complex else name, parse_math=False)
    left.legend(fontsize="small", loc="best")
    title = "magnitude of the difference" if is_complex else "port minus original"
    right.set_title(title if len(u) == len(v) else f"{title}, first {common} elements")
    for axes in (left, right):
        axes.set_xlabel("x" if has_axis else "element")
        axes.grid(alpha=0.3)
        if not has_axis:
            axes.locator_params("x", integer=True, min_n_ticks=1)


def _draw_curve(axes: "Axes", x: Array, y: Array, style: str, label: str) -> None:
    x = x[: len(y)]
    if len(y) > 2 * _MOST_POINTS:
        starts = np.linspace(0, len(y), _MOST_POINTS, endpoint=False).astype(int)
        extremes = np.minimum.reduceat(y, starts), np.maximum.reduceat(y, starts)
        x, y = np.repeat(x[starts], 2), np.column_stack(extremes).ravel()
    marker = ("x" if "--" in style else "o") if len(y) <= _MOST_MARKED else None
    axes.plot(x, y, style, marker=marker, markersize=5, linewidth=1, label=label)
