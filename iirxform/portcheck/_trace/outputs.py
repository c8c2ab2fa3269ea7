"""Bring curves and sounds into one form, whichever language plotted or played them."""

from collections.abc import Iterable, Iterator

import numpy as np

from .events import Output
from .records import Kind, Statement
from .values import Numbers

_MOST_CURVES = 64  # A matrix with more columns than this is compared as a whole.
_LOGARITHMIC_AXES = {"semilogx": "x", "semilogy": "y", "loglog": "xy"}
_PCM_STEPS = 2  # Programs scale by 32767 or by 32768, and then round or truncate.


def numbered(outputs: Iterable[Output]) -> list[Output]:
    """Return the outputs of one call, with a number after each name if there are several."""
    found = list(outputs)
    if len(found) == 1:
        return found
    return [output._replace(name=f"{output.name}{k + 1}") for k, output in enumerate(found)]


def curves(
    statement: Statement, x: Numbers | None, y: Numbers, function: str = "plot"
) -> Iterator[Output]:
    """Yield one output for each curve of ``plot(x, y)``. Only real parts are drawn."""
    logarithmic = _LOGARITHMIC_AXES.get(function, "")
    x_curves, y_curves = _split_curves(x, y), _split_curves(y, x)
    for k in range(max(len(x_curves), len(y_curves))):
        y_curve = y_curves[k % len(y_curves)]
        x_curve = x_curves[k % len(x_curves)] if x_curves else None
        if y_curve.size:
            yield Output(
                statement, Kind.PLOTTED, y_curve, "y", axis=x_curve, logarithmic=logarithmic
            )


def _split_curves(data: Numbers | None, other: Numbers | None) -> list[Numbers]:
    """Return the columns of a matrix, or its rows if only those fit the other coordinate."""
    if data is None:
        return []
    if data.dtype.kind == "c":
        data = Numbers(data.original().real.copy())
    if len(data.shape) != 2:
        return [data]
    by_rows = other is not None and len(other.shape) == 1 and other.size != data.shape[0]
    if data.shape[0 if by_rows else 1] > _MOST_CURVES:
        return [data]
    matrix = data.read()
    return [Numbers(np.array(curve)) for curve in (matrix if by_rows else matrix.T)]


def sound(
    statement: Statement,
    kind: Kind,
    samples: Numbers,
    rate: Numbers | None,
    scales: bool,
    file: str,
) -> Iterator[Output]:
    """Yield the samples of a sound, with full scale at 1, and then its sample rate.

    `scales` says that the player scales the peak to 1, as ``soundsc`` does.
    """
    resolution = 0.0
    if samples.dtype.kind in "iu" and samples.dtype.itemsize <= 4:
        full_scale = 2.0 ** (8 * samples.dtype.itemsize - 1)
        offset = full_scale if samples.dtype.kind == "u" else 0.0
        samples = Numbers((samples.read() - offset) / full_scale)
        resolution = _PCM_STEPS / full_scale
    elif samples.dtype == np.float32:
        resolution = float(np.finfo(np.float32).eps)

    alternative = None
    peak = max(samples.read().real.max(initial=0), -samples.read().real.min(initial=0))
    if scales and 0 < peak < np.inf:
        alternative = Numbers(samples.read() / peak)
    elif peak > 1:  # A sound file or a player clips such samples.
        alternative = Numbers(np.clip(samples.read().real, -1, 1))
    yield Output(
        statement, kind, samples, "sound", "sound", None, alternative, resolution, file=file
    )
    if rate is not None:
        yield Output(statement, kind, rate, "rate", "rate", file=file)
