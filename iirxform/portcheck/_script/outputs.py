"""Pick the data out of the arguments of the MATLAB functions that plot, print, play and save."""

import os
from collections.abc import Iterable, Iterator
from itertools import takewhile
from typing import NamedTuple

import numpy as np

from ..._interface.errors import NotSupportedError
from .._trace.drawings import DRAWING_FILTERS, VIEWERS, read_drawings, unreadable_drawing
from .._trace.events import Event, Output, Wrote
from .._trace.outputs import curves, numbered, sound
from .._trace.records import Kind, Statement
from .._trace.systems import System
from .._trace.values import Numbers, Opaque, Value, leaves
from .answers import as_ported

_LINES = ("plot", "semilogx", "semilogy", "loglog", "polar", "polarplot", "plotyy")
#: These draw one set of curves. After (x, y) come sizes, colors or error bars.
_CURVES = ("area", "bar", "barh", "errorbar", "fill", "line", "patch", "scatter", "stairs", "stem")
_SAMPLES = ("boxplot", "hist", "histogram", "pie")  # After the data come the bins.
_IMAGES = "contour contourf image imagesc imshow mesh pcolor surf waterfall".split()  # noqa: SIM905
_MARKS = ("xline", "yline")
_PLAYERS = ("audioplayer", "sound", "soundsc")
#: These draw results that the check cannot compare.
_UNREADABLE = """
    bar3 bodeplot compass ezplot fplot freqzplot heatmap impulseplot initialplot
    iopzplot lsimplot nicholsplot nyquistplot plot3 plotmatrix pzplot quiver rlocusplot scatter3
    sigmaplot stem3 stepplot wvtool
    """.split()  # noqa: SIM905
#: The functions that do nothing, but whose arguments are results.
RECORDED = frozenset(
    [*_LINES, *_CURVES, *_SAMPLES, *_IMAGES, *_MARKS, *_PLAYERS, *VIEWERS, *_UNREADABLE]
)

#: For the functions that do their work too, the kind of output and the arguments that are data.
WORKING = {
    "disp": (Kind.PRINTED, slice(None)),
    "fprintf": (Kind.PRINTED, slice(None)),
    "printf": (Kind.PRINTED, slice(None)),
    "csvwrite": (Kind.SAVED, slice(1, 2)),
    "dlmwrite": (Kind.SAVED, slice(1, 2)),
    "fwrite": (Kind.SAVED, slice(1)),
    "sprintf": (Kind.FORMATTED, slice(None)),
    "num2str": (Kind.FORMATTED, slice(1)),
    "int2str": (Kind.FORMATTED, slice(1)),
    "mat2str": (Kind.FORMATTED, slice(1)),
}
_WITH_DATA = WORKING | {
    "display": (Kind.PRINTED, slice(1)),
    "string": (Kind.FORMATTED, slice(None)),
    "imwrite": (Kind.SAVED, slice(1)),
    "save": (Kind.SAVED, slice(1, 2)),
}
_WRITE_TEXT = ("disp", "display", "fprintf", "fwrite", "printf")


class Site(NamedTuple):
    """A place from which the script calls one of the output functions."""

    statement: Statement
    function: str
    file: str  #: For fprintf and fwrite, the file that they write to.
    callers: tuple[Statement, ...]


def read_outputs(site: Site, args: list[Value], run: int) -> Iterable[Event]:
    """Return the events for one call. `run` counts the earlier calls from its site."""
    statement, name = site.statement, site.function
    if name == "display" and statement.targets and name not in statement.calls:
        return [Wrote(statement, Kind.PRINTED)]  # The assignment has recorded its own values.
    if name in _WITH_DATA:
        return _read_data(site, args, run)
    outputs: Iterable[Output]
    if name in DRAWING_FILTERS:
        outputs = _read_filters(statement, name, args)
    elif name in _UNREADABLE or any(map(_is_object, args[:1])):
        outputs = [unreadable_drawing(statement, name)]
    elif name == "audiowrite" or name in _PLAYERS:
        outputs = _read_sound(statement, name, args)
    else:
        outputs = numbered(_read_plot(statement, name, args))
    return [output._replace(callers=site.callers) for output in outputs]


def _is_object(value: Value) -> bool:
    return isinstance(value, System) or (isinstance(value, Opaque) and value.is_result)


def _read_data(site: Site, args: list[Value], run: int) -> Iterator[Event]:
    statement, function, file, callers = site
    kind, data = _WITH_DATA[function]
    if kind is Kind.SAVED and function != "fwrite":
        file = next((arg for arg in args if isinstance(arg, str)), "")
    if file:
        kind, file = Kind.SAVED, os.path.basename(file)
    found = [
        leaf
        for arg in args[data]
        for leaf in leaves(arg, "", ("",))
        if leaf.numbers.size or leaf.obstacle
    ]
    # The calls in disp([num2str(a) ' ' num2str(b)]) come from one site, and take turns.
    calls = statement.formats.get(function, 1)
    for k, leaf in enumerate(found, 1):
        numbers, alternative = leaf.numbers, None
        if function.endswith(("printf", "fwrite")) and len(numbers.shape) > 1:
            numbers, alternative = Numbers(numbers.read().ravel("F").copy()), numbers
        position = [str(run % calls + 1)] if calls > 1 else []
        position += [str(k)] if len(found) > 1 else []
        name = leaf.name[1:] if function == "save" else f"value {'.'.join(position)}".strip()
        output = Output(statement, kind, numbers, name, leaf.field, alternative=alternative)
        yield output._replace(file=file, callers=callers, obstacle=leaf.obstacle)
    if function in _WRITE_TEXT:
        yield Wrote(statement, kind, file)


def _read_filters(statement: Statement, name: str, args: list[Value]) -> list[Output]:
    try:
        return read_drawings(statement, name, as_ported(name, args), {})
    except NotSupportedError:
        return [unreadable_drawing(statement, name)]


def _read_sound(statement: Statement, name: str, args: list[Value]) -> Iterable[Output]:
    samples, rate, *_ = [*(arg for arg in args if isinstance(arg, Numbers)), None, None]
    if samples is None:
        return []
    kind, file = Kind.PLAYED, ""
    if name == "audiowrite":
        kind, file = Kind.SAVED, os.path.basename(str(args[0]))
    is_rate = rate is not None and rate.size == 1
    return sound(statement, kind, samples, rate if is_rate else None, name == "soundsc", file)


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
