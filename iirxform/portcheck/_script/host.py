"""Serve a running script: its calls, its random numbers, its files and its errors."""

import os
import re
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from ..._interface.warnings import collect_warnings
from .answers import NotOffered, answer, as_matlab, as_ported
from .bridge import Failure
from .calls import LEFT_TO_OCTAVE, Call, Log, exported
from .failures import explained, lacking_name, unparsed
from .files import Files
from .randomness import Stream
from .source import SCRIPT, Place, quoted, read
from .syntax import code_of

_RANDOM = (
    "The random numbers are NumPy's legacy stream, not MATLAB's. rng(7); randn(2, 3) is "
    "np.random.seed(7); np.random.randn(2, 3), and the seed starts as 0."
)


class Host:
    """Handles the requests of one run, and keeps what they showed."""

    def __init__(
        self, stage: Path, originals: dict[str, Path], lacking: list[str], folders: list[str]
    ) -> None:
        """`lacking` names our functions that Octave has not, and `folders` is its path."""
        self.log = Log()
        self.notes: dict[tuple[Any, ...], str] = {}  #: The first of each kind, for each line.
        self.derailed = False  #: Whether the script caught an error that MATLAB would not raise.
        self.failure: tuple[Place, str] | None = None
        self.line = 0  #: The script's own line, at the last request.
        self._originals, self._lacking = originals, lacking
        self._not_the_users = {os.path.realpath(folder) for folder in folders}
        self._not_the_users.add(os.path.realpath(stage / "lacking"))
        self._files, self._stream, self._functions = Files(stage), Stream(), exported()
        self._place = Place(originals[SCRIPT], 0)

    def __call__(self, kind: str, stack: list[tuple[str, int]], args: list[Any]) -> Sequence[Any]:
        """Give the reply to a request."""
        users = [
            (Path(file).stem, line)
            for file, line in stack
            if Path(file).parent.name == "private" and Path(file).stem in self._originals
        ]
        name, line = users[0] if users else (SCRIPT, 0)
        self._place = Place(self._originals[name], line)
        self.line = next((line for name, line in users if name == SCRIPT), 0)
        try:
            reply: Sequence[Any] = getattr(self, f"_{kind}")(*args)
        finally:
            while self._files.withheld:
                what = self._files.withheld.pop(0)
                self._note(what, f"withheld {what}, which was there before the script ran.")
        return reply

    def _note(self, key: object, text: str) -> None:
        self.notes.setdefault((self._place, key), f"{self._place}: {text}")

    def _call(self, name: str, nargout: Any, found: str, *given: Any) -> list[Any]:
        """Give the results, or none if the function on Octave's path is to be called."""
        folder = os.path.realpath(os.path.dirname(found))
        if found and folder not in self._not_the_users and Path(found) != self._originals[SCRIPT]:
            return []  # The user's own, in a folder that the script's text does not show.
        count, args = max(int(nargout.item()), 1), None
        results: tuple[Any, ...] = ()
        try:
            args = as_ported(name, list(given))
            with collect_warnings() as warnings:
                results = answer(self._functions[name], args, count)
        except NotOffered as reason:
            self._pass_on(name, f"iirxform does not offer this form of {name}", reason)
            return []
        except (TypeError, ValueError) as error:
            if name in LEFT_TO_OCTAVE:
                return []
            raise Failure("iirxform:error", f"{name}: {error}") from None
        finally:
            if args is not None:
                self.log.add(Call(name, self._place, args, {"nargout": count}, results, self.line))
        for category, message in warnings:
            self._note((name, category), f"{name} gives a {category.__name__}: {message}")
        return [] if name in LEFT_TO_OCTAVE else as_matlab(name, args, results)[:count]

    def _pass_on(self, name: str, text: str, reason: NotOffered) -> None:
        if name in self._lacking:
            raise Failure("iirxform:lacking", f"{text}, and Octave has none: {reason}")
        if name not in LEFT_TO_OCTAVE:
            self._note(name, f"{text}, so Octave's answered, which may not be MATLAB's: {reason}")

    def _random(self, used: Any, name: str, *args: Any) -> Sequence[Any]:
        self.notes.setdefault(("random",), _RANDOM)
        if any(isinstance(arg, str) and arg == "shuffle" for arg in args):
            self._note("shuffle", "no port can draw the same numbers after rng('shuffle').")
        return self._stream.answer(int(used.item()), name, list(args))

    def _file(self, name: str, mode: str) -> list[str]:
        """Give the file to open instead, or no name."""
        path = self._files.set_aside(name) if mode == "aside" else self._files.locate(name, mode)
        return ["" if path == Path(name) else os.fspath(path)]

    def _change(self, action: str, name: str, target: str = "") -> list[Any]:
        """Remove, copy or move, and give whether that worked."""
        with suppress(OSError):
            if action in ("copy", "move"):
                return [self._files.copy(name, target, action == "move")]
            return [self._files.remove(name, folders=action == "rmdir")]
        return [False]

    def _caught(self, identifier: str, message: str, hint: str) -> list[Any]:
        name = lacking_name(message)
        lacks = identifier == "iirxform:lacking" or bool(name and not self._is_variable(name))
        text = f"the script caught an error: {explained(message, hint).strip()}"
        self._note("caught", text + " MATLAB may have gone on, so this is not ok." * lacks)
        self.derailed |= lacks
        return []

    def _is_variable(self, name: str) -> bool:
        """Tell whether the file assigns it, as in ``try, n; catch, n = 4; end``."""
        assigned = re.search(
            rf"\b{name}\s*(?:[\w ,~]*\])?\s*=(?!=)", code_of(read(self._place.file))
        )
        return bool(assigned) and not re.search(rf"\b{name}\s*\(", quoted(self._place))

    def _failed(self, identifier: str, message: str, hint: str) -> list[Any]:
        copy, line, reason = unparsed(message) or ("", 0, "")
        if copy in self._originals:
            self.failure = Place(self._originals[copy], line), f"Octave cannot parse this: {reason}"
        else:
            self.failure = self._place, explained(message, hint)
        return []
