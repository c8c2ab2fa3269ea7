"""Record what the port passes to iirxform and to the libraries that plot, play and save.

The hooks replace functions for good, so they are installed only in the child process.
"""

import functools
import importlib
import sys
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from types import ModuleType
from typing import Any

import numpy as np

from .._trace.drawings import VIEWERS, read_drawings
from .._trace.events import Event, Loaded, Output
from .._trace.functions import call_event, exported
from .._trace.outputs import curves, numbered, sound
from .._trace.records import Kind, Statement
from .._trace.values import Numbers
from .recorder import Recorder, file_name

#: Takes a call's statement, its positional arguments and its keywords, and returns its outputs.
Reader = Callable[[Statement, tuple[Any, ...], dict[str, Any]], Iterable[Event]]

#: These would open a window, wait for a person or make a sound. The script's do nothing either.
_SILENCED = {
    "matplotlib": ["use"],
    "matplotlib.figure": ["Figure.savefig", "Figure.show", "Figure.waitforbuttonpress"],
    "matplotlib.pyplot": ["show", "pause", "savefig"],
    "sounddevice": ["play", "wait"],
}


class Hooks:
    """Wraps the functions of each module as it is imported."""

    def __init__(self, recorder: Recorder, workspace: Path | None) -> None:
        self._recorder, self._workspace = recorder, workspace
        self._active = threading.local()  # A hooked function may call another.
        self._readers = self._list_readers()
        self.modules = {*_SILENCED, *self._readers}

    def install(self) -> None:
        """Wrap iirxform's functions, and those of the modules that are imported already."""
        names = [*exported(), *VIEWERS]
        functions = exported() | exported(drawing=True)
        for name in names:
            for home in {"iirxform", "iirxform.matlab", functions[name].__module__}:
                module = importlib.import_module(home)
                if "._" not in home and name in vars(module):
                    setattr(module, name, self._wrap_ours(getattr(module, name)))
        for name in self.modules & sys.modules.keys():
            self.wrap_module(sys.modules[name])

    def wrap_module(self, module: ModuleType) -> None:
        """Wrap the functions of a module that has just been imported."""
        for dotted in _SILENCED.get(module.__name__, ()):
            _replace(module, dotted, lambda old: functools.wraps(old)(lambda *_, **__: None))
        for dotted, reader in self._readers.get(module.__name__, {}).items():
            _replace(module, dotted, functools.partial(self._wrap, reader))

    def _wrap_ours(self, function: Callable[..., Any]) -> Callable[..., Any]:
        name, recorder = function.__name__, self._recorder

        @functools.wraps(function)
        def recorded(*args: Any, **options: Any) -> Any:
            result = function(*args, **options)
            statement = self._statement(name)
            if statement and (name in VIEWERS or options.get("nargout") == 0):
                draw = functools.partial(read_drawings, statement, name, args, options)
                recorder.record_outputs((statement, name), draw)
            elif statement:
                outputs = tuple(result) if isinstance(result, tuple) else (result,)
                call = statement, name, args, options, outputs, recorder.numbers
                recorder.record((statement, name), lambda: [call_event(*call)])
            return result

        return recorded

    def _wrap(self, reader: Reader, function: Callable[..., Any]) -> Callable[..., Any]:
        @functools.wraps(function)
        def recorded(*args: Any, **options: Any) -> Any:
            statement = self._statement(function.__name__)
            if statement is None or getattr(self._active, "is_set", False):
                return function(*args, **options)
            self._active.is_set = True
            try:
                result = function(*args, **options)
            finally:
                self._active.is_set = False
            site = statement, reader
            self._recorder.record_outputs(site, lambda: reader(statement, args, options))
            return result

        return recorded

    def _statement(self, function: str) -> Statement | None:
        """Return the statement that made a call, unless iirxform made it."""
        caller = sys._getframe(2)
        if caller.f_globals.get("__name__", "").startswith("iirxform."):
            return None
        return next(self._recorder.calling_statements(caller, function), None)

    def _list_readers(self) -> dict[str, dict[str, Reader]]:
        lines = ["plot", "semilogx", "semilogy", "loglog", "step", "stem", "fill"]
        axes: dict[str, Reader] = {
            name: functools.partial(self._read_lines, name) for name in lines
        }
        axes |= dict.fromkeys(["scatter", "errorbar", "fill_between"], self._read_curve("x", "y"))
        axes |= {"bar": self._read_curve("x", "height"), "barh": self._read_curve("y", "width")}
        axes |= dict.fromkeys(["hist", "stairs", "boxplot", "pie"], self._read_curve("x"))
        images = ["imshow", "matshow", "pcolor", "pcolormesh", "contour", "contourf"]
        axes |= dict.fromkeys(images, self._read_image)
        axes |= dict.fromkeys(["axvline", "axhline", "vlines", "hlines"], self._read_marks)
        analyses = ["psd", "specgram", "magnitude_spectrum", "csd", "cohere"]
        axes |= dict.fromkeys(analyses, self._read_analysis)
        saved = self._read_saved
        return {
            "matplotlib.axes": {
                f"Axes.{name}": functools.partial(_read_columns, reader)
                for name, reader in axes.items()
            },
            "mpl_toolkits.mplot3d.axes3d": {
                f"Axes3D.{name}": self._read_image for name in ("plot_surface", "plot_wireframe")
            },
            "numpy": {"savetxt": saved("fname X"), "save": saved("file arr")}
            | dict.fromkeys(["savez", "savez_compressed"], self._read_archive),
            "scipy.io": {"savemat": saved("file_name mdict"), "loadmat": self._read_opening(0)},
            "h5py": {"File.__init__": self._read_opening(1)},
            "json": {"dump": saved("obj fp", 0)},
            "pandas": {
                f"{owner}.to_csv": saved("self path_or_buf", 0) for owner in ("DataFrame", "Series")
            },
            "scipy.io.wavfile": {"write": self._read_sound(Kind.SAVED, "filename rate data")},
            "soundfile": {"write": self._read_sound(Kind.SAVED, "file data samplerate")},
            "sounddevice": {"play": self._read_sound(Kind.PLAYED, "data samplerate")},
            "IPython.lib.display": {"Audio.__init__": self._read_sound(Kind.PLAYED, "self data")},
        }

    def _read_lines(
        self, name: str, at: Statement, args: tuple[Any, ...], _: object
    ) -> list[Output]:
        """Read ``plot(x, y, format, x, y, format, ...)``, in which x and format are optional."""
        outputs: list[Output] = []
        waiting = list(args[1:])
        while waiting:
            count = 2 if len(waiting) > 1 and not isinstance(waiting[1], str) else 1
            *x, y = [self._recorder.numbers(arg) for arg in waiting[:count]]
            del waiting[:count]
            if waiting and isinstance(waiting[0], str):
                del waiting[0]
            if y is not None:
                outputs += curves(at, x[0] if x else None, y, name)
        return numbered(outputs)

    def _read_curve(self, *names: str) -> Reader:
        def read(at: Statement, args: tuple[Any, ...], options: dict[str, Any]) -> list[Output]:
            given = dict(zip(names, args[1:], strict=False)) | options
            *x, y = [self._recorder.numbers(given.get(name)) for name in names]
            return [] if y is None else numbered(curves(at, x[0] if x else None, y))

        return read

    def _read_image(self, at: Statement, args: tuple[Any, ...], _: object) -> list[Output]:
        arrays = [numbers for arg in args[1:] if (numbers := self._recorder.numbers(arg))]
        matrices = [numbers for numbers in arrays if len(numbers.shape) > 1]
        return [Output(at, Kind.PLOTTED, matrix, "image") for matrix in matrices[-1:]]

    def _read_marks(self, at: Statement, args: tuple[Any, ...], options: Any) -> list[Output]:
        marks = self._recorder.numbers([*args[1:], options.get("x", options.get("y"))][0])
        positions = [] if marks is None else list(marks.read().flat)
        return numbered(Output(at, Kind.MARKED, Numbers(np.array(x)), "line") for x in positions)

    def _read_analysis(self, at: Statement, args: tuple[Any, ...], options: Any) -> list[Output]:
        signal = self._recorder.numbers([*args[1:], options.get("x")][0])
        return [] if signal is None else [Output(at, Kind.ANALYZED, signal)]

    def _read_saved(self, parameters: str, position: int = 1) -> Reader:
        """Read a call whose first two parameters are a file and, at this position, its data."""

        def read(at: Statement, args: tuple[Any, ...], options: dict[str, Any]) -> Iterator[Output]:
            names = parameters.split()
            given = dict(zip(names, args, strict=False)) | options
            file = file_name(given.get(names[1 - position]))
            for leaf in self._recorder.arrays(given.get(names[position])):
                name = leaf.name.lstrip(".") or "value"
                yield Output(at, Kind.SAVED, leaf.numbers, name, leaf.field, file=file)

        return read

    def _read_archive(self, at: Statement, args: tuple[Any, ...], named: Any) -> Iterable[Event]:
        arrays = {f"arr_{k}": array for k, array in enumerate(args[1:])} | named
        return self._read_saved("file arrays")(at, args[:1], named | {"arrays": arrays})

    def _read_opening(self, position: int) -> Reader:
        def read(at: Statement, args: tuple[Any, ...], options: dict[str, Any]) -> list[Event]:
            file = [*args[position:], options.get("file_name", options.get("name"))][0]
            name = file_name(file)  # loadmat adds the extension if it is missing.
            is_reference = self._workspace and self._workspace.name in (name, f"{name}.mat")
            return [Loaded(at)] if is_reference else []

        return read

    def _read_sound(self, kind: Kind, parameters: str) -> Reader:
        def read(at: Statement, args: tuple[Any, ...], options: dict[str, Any]) -> Iterable[Output]:
            given = dict(zip(parameters.split(), args, strict=False)) | options
            data, is_notebook = given.get("data", ""), "self" in given
            if is_notebook and np.ndim(data) == 2:  # IPython takes each channel as a row.
                data = np.transpose(data)
            samples = self._recorder.numbers(data)
            rate = self._recorder.numbers(given.get("rate", given.get("samplerate")))
            file = file_name(given.get("file", given.get("filename")))
            return [] if samples is None else sound(at, kind, samples, rate, is_notebook, file)

        return read


def _read_columns(
    reader: Reader, at: Statement, args: tuple[Any, ...], options: dict[str, Any]
) -> Iterable[Event]:
    """Read a call such as ``plot("x", "y", data=frame)``, in which text may name a column."""

    def look_up(value: Any) -> Any:
        with suppress(LookupError, TypeError, ValueError):
            return options["data"][value] if isinstance(value, str) else value
        return value

    return reader(at, tuple(map(look_up, args)), {k: look_up(v) for k, v in options.items()})


def _replace(module: ModuleType, dotted: str, wrap: Callable[[Any], Any]) -> None:
    *owners, last = dotted.split(".")
    owner = functools.reduce(getattr, owners, module)
    if hasattr(owner, last):
        setattr(owner, last, wrap(getattr(owner, last)))
