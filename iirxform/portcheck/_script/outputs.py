"""Pick the data out of the arguments of the MATLAB functions that plot, print, play and save."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import takewhile

import numpy as np

from ..._interface.errors import NotSupportedError
from .._trace.events import Event, Output
from .._trace.functions import RESPONSES, VIEWERS, drawing_event
from .._trace.outputs import curves, numbered, sound
from .._trace.records import Kind, Statement
from .._trace.values import Numbers, Opaque, Value, leaves
from .answers import as_ported

_LINES = ("plot", "semilogx", "semilogy", "loglog", "polar", "polarplot", "plotyy")
#: These draw one set of curves. After (x, y) come sizes, colors or error bars.
_CURVES = ("area", "bar", "barh", "errorbar", "fill", "line", "patch", "scatter", "stairs", "stem")
_SAMPLES = ("boxplot", "hist", "histogram", "pie")  # After the data come the bins.
_IMAGES = (
    "contour",
    "contourf",
    "image",
    "imagesc",
    "imshow",
    "mesh",
    "pcolor",
    "surf",
    "waterfall",
)
_MARKS = ("xline", "yline")
_PLAYERS = ("audioplayer", "sound", "soundsc")
#: The functions that do nothing, but whose arguments are results.
RECORDED = frozenset([*_LINES, *_CURVES, *_SAMPLES, *_IMAGES, *_MARKS, *_PLAYERS, *VIEWERS])

#: For the functions that do their work too, the kind of output and the arguments that are data.
WORKING = {
    "disp": (Kind.PRINTED, slice(None)),
    "fprintf": (Kind.PRINTED, slice(None)),
    "printf": (Kind.PRINTED, slice(None)),
    "csvwrite": (Kind.SAVED, slice(1, 2)),
    "dlmwrite": (Kind.SAVED, slice(1, 2)),
    "fwrite": (Kind.SAVED, slice(1, 2)),
    "sprintf": (Kind.FORMATTED, slice(None)),
    "num2str": (Kind.FORMATTED, slice(1)),
    "int2str": (Kind.FORMATTED, slice(1)),
    "mat2str": (Kind.FORMATTED, slice(1)),
}
_OTHERS = {
    "display": (Kind.PRINTED, slice(1)),
    "string": (Kind.FORMATTED, slice(None)),
    "imwrite": (Kind.SAVED, slice(1)),
}
_CONSOLE = (1, 2)  # The file numbers of the standard output and error.


def read_outputs(statement: Statement, name: str, args: list[Value]) -> Iterable[Event]:
    """Return the events for one call."""
    if name == "display" and statement.targets and name not in statement.calls:
        return []  # The assignment's own values are the results.
    if name in WORKING or name in _OTHERS:
        return _read_printed(statement, name, args)
    if name == "save":
        found = leaves(args[0], "", ())
        return [Output(statement, Kind.SAVED, n, label[1:], label[1:]) for label, _, n in found]
    if name in VIEWERS or name in RESPONSES:
        with suppress(NotSupportedError):
            ported = as_ported(name, args)
            return [drawing_event(statement, name, ported, {}, _as_numbers)]
    if name == "audiowrite" or name in _PLAYERS:
        return _read_sound(statement, name, args)
    return numbered(_read_plot(statement, name, args))


def _as_numbers(value: object) -> Numbers | None:
    array = np.array(value)
    return Numbers(array) if array.dtype.kind in "biufc" else None


def _read_printed(statement: Statement, name: str, args: list[Value]) -> Iterator[Output]:
    kind, data = (WORKING | _OTHERS)[name]
    if name == "fprintf" and args and isinstance(args[0], Numbers):
        file, *args = args
        assert isinstance(file, Numbers)
        kind = Kind.PRINTED if file.size and file.read().flat[0] in _CONSOLE else Kind.SAVED
    found = [
        leaf.numbers for arg in args[data] for leaf in leaves(arg, "", ()) if leaf.numbers.size
    ]
    if not found:
        yield Output(statement, kind, None)
    for k, numbers in enumerate(found, 1):
        label = f"value {k}" if len(found) > 1 else "value"
        if name.endswith(("printf", "fwrite")) and len(numbers.shape) > 1:
            by_columns = Numbers(numbers.read().ravel("F").copy())
            yield Output(statement, kind, by_columns, label, alternative=numbers)
        else:
            yield Output(statement, kind, numbers, label)


def _read_sound(statement: Statement, name: str, args: list[Value]) -> Iterable[Output]:
    samples, rate, *_ = [*(arg for arg in args if isinstance(arg, Numbers)), None, None]
    if samples is None:
        return []
    kind = Kind.SAVED if name == "audiowrite" else Kind.PLAYED
    is_rate = rate is not None and rate.size == 1
    return sound(statement, kind, samples, rate if is_rate else None, scales=name == "soundsc")


def _read_plot(statement: Statement, name: str, args: list[Value]) -> Iterator[Output]:
    if args and isinstance(args[0], Opaque):  # These are the axes to draw in.
        args = args[1:]
    data = _leading_arrays(args)
    if not data:
        return
    if name in _LINES:
        yield from _read_lines(statement, name, args)
    elif name in _CURVES:
        has_x = len(data) > 1 and (data[1].size > 1 or data[0].size == 1)
        yield from curves(statement, data[0] if has_x else None, data[1] if has_x else data[0])
    elif name in _SAMPLES:
        yield from curves(statement, None, data[0])
    elif name in _IMAGES:
        matrices = [array for array in data[:3] if len(array.shape) > 1]
        yield from (Output(statement, Kind.PLOTTED, matrix, "image") for matrix in matrices[-1:])
    elif name in _MARKS:
        for position in data[0].read().ravel():
            yield Output(statement, Kind.MARKED, Numbers(np.array(position)), "line")
    else:
        yield Output(statement, Kind.ANALYZED, data[0], f"the input of {name}")


def _read_lines(statement: Statement, name: str, args: list[Value]) -> Iterator[Output]:
    """Read ``plot(x, y, format, x, y, format, ..., name, value, ...)``."""
    while data := _leading_arrays(args)[:2]:
        if len(data) == 2:
            yield from curves(statement, data[0], data[1], name)
        elif data[0].dtype.kind == "c":  # MATLAB draws this in the complex plane.
            points = data[0].original()
            yield from curves(statement, Numbers(points.real.copy()), Numbers(points.imag.copy()))
        else:
            yield from curves(statement, None, data[0], name)
        args = args[len(data) :]
        if args and isinstance(args[0], str) and not args[0].strip("-:.o+*x_|sd^v<>phrgbcmykw"):
            args = args[1:]


def _leading_arrays(args: list[Value]) -> list[Numbers]:
    arrays = takewhile(lambda arg: isinstance(arg, Numbers), args)
    return [array for array in arrays if isinstance(array, Numbers)]
