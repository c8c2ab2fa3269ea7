"""Judge a port against a run of its script."""

import re
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import numpy as np

from ..._numerics.tolerances import MAX_SILENT_ERROR
from . import values
from .calls import LEFT_TO_OCTAVE, Call, Log, is_transformation
from .excuses import NO_EVIDENCE, NOISE, excuse
from .flow import Flow
from .matching import Mismatch, match
from .opinions import by_line
from .quirks import AMPLIFIES
from .report import ScriptReport, listed, root
from .running import Outcome
from .source import Place, quoted
from .syntax import code_of
from .variables import ABSENT, Pair, compared, paired

# Two right runs of a sensitive filter differ by about as much as Octave's and ours do. This many
# times that is allowed, up to a share at which the filter is spoiled.
_SENSITIVE = 30
_TINY = 1e-300  # The size of a variable that is exactly zero, since 0 stands for noise.


class Port(NamedTuple):
    """A port's variables and, if it was run for the check, its calls and its lines."""

    variables: Mapping[str, Any]
    log: Log | None = None
    origin: Callable[[str], Place | None] = lambda _: None
    ignored: frozenset[str] = frozenset()


def judge(run: Outcome, port: Port, tolerance: float) -> ScriptReport:
    """Compare the variables and the calls, and word what was found."""
    return _Judgement(run, port, tolerance).report()


class _Judgement:
    def __init__(self, run: Outcome, port: Port, tolerance: float) -> None:
        self.run, self.port, self.tolerance, self.flow = run, port, tolerance, Flow(run.text)
        words = dict.fromkeys(re.findall(r"\w+", code_of(run.text)))
        first_use = {word: k for k, word in enumerate(words)}
        self.pairs = {
            pair.name: pair
            for name in sorted(run.variables, key=lambda name: first_use.get(name, -1))
            for pair in paired(name, run.variables[name], self._ported(name))
        }
        self.notes: list[str] = []
        self.differences: dict[str, float] = {}
        self.failed: list[str] = []
        self.excused: dict[str, str] = {}
        #: For each line whose filter amplifies rounding: its call, and what that allows.
        self.allowances = {
            o.call.line: (o.call, min(_SENSITIVE * o.gap, MAX_SILENT_ERROR))
            for o in sorted(run.opinions, key=lambda o: o.gap)
            if o.call.name in ("filter", "filtfilt")
            and (o.verdict == "agrees" or o.reason == AMPLIFIES)
            and _SENSITIVE * o.gap > tolerance
        }

    def _ported(self, name: str) -> Any:
        unfinished = self.run.error and 0 < self.run.last_line <= self.flow.line(name)
        return (
            ABSENT
            if unfinished or name in self.port.ignored
            else self.port.variables.get(name, ABSENT)
        )

    def report(self) -> ScriptReport:
        self._compare_variables()
        missed, mismatch = self.run.log.calls, None
        if self.port.log:
            missed, mismatch = match(self.run.log, self.port.log, self._call_tolerance)
            self._note_left_out(missed if mismatch is None else [], self.port.log)
        reaches = bool(self.run.error) or self._reaches_the_results(missed)
        wrong = bool(self.failed or (mismatch and mismatch.decisive))
        lines = by_line(self.run.opinions)
        report = ScriptReport(
            self.run.path.name,
            reaches and not (wrong or self.run.derailed or self.run.error),
            self.differences,
            tuple(self.failed),
            tuple(n for n in self.pairs if n not in self.differences and n not in self.excused),
            (
                *self.notes,
                *self.run.notes,
                *(text for o, text in lines if o.gap and o.verdict != "agrees"),
            ),
            self.run.octave_version,
        )
        report.astray = self._astray(mismatch) if wrong else ()
        report.opinions = tuple(text for _, text in lines)
        report.calls = len(self.run.opinions)
        report.confirmed = sum(o.verdict == "agrees" for o in self.run.opinions)
        report.unexplained = tuple(
            f"{o.call.name} at {o.call.place}" for o, _ in lines if o.verdict == "unexplained"
        )
        return report

    def _compare_variables(self) -> None:
        results = (np.asarray(part) for call in self.run.log.calls for part in call.results)
        designed = {
            values.peak(vector)
            for array in results
            if array.dtype.kind in "fc"
            for vector in (array.reshape(-1, 3) if array.shape[1:] == (6,) else [array])
        }
        found = {}
        for name in sorted(self.pairs, key=self.flow.line):  # An excuse may rest on an earlier one.
            pair = self.pairs[name]
            if pair.ported is not ABSENT or pair.fault:
                gap, note = compared(pair, self.tolerance, designed)
                if gap > self.tolerance and (reason := self._excuse(pair, gap)):
                    self.excused[name] = reason
                else:
                    found[name] = gap, note
        for name in self.pairs:
            if name in self.excused:
                self.notes.append(f"{name} {self.excused[name]}.")
            elif name in found:
                self.differences[name], note = found[name]
                self.notes += [f"{name} {note}."] * bool(note)
        self.failed = [name for name, gap in self.differences.items() if gap > self.tolerance]

    def _excuse(self, pair: Pair, gap: float) -> str:
        for call, allowed in self.allowances.values():
            if gap <= allowed and self.flow.descendants(call, [pair.name]):
                return f"is off by {gap:.1e}, as the filter at {call.place} amplifies rounding"
        origin, found = self.flow.origin(pair.name), values.numbers(pair.ported)
        if origin is None or found is None or values.shape(found) != values.shape(pair.theirs):
            return ""
        operands = {
            name: 0 if self.excused.get(name) == NOISE else values.peak(own.theirs) or _TINY
            for name in origin.uses
            if (own := self.pairs.get(name))
        }
        sides = pair.theirs.ravel(), found.ravel()
        return excuse(pair.name, sides, origin, operands, self.tolerance)

    def _note_left_out(self, missed: list[Call], log: Log) -> None:
        """Note a call that the port lacks though it uses the function, as a short loop does."""
        used = {call.name for call in log.calls} - log.cut - set(LEFT_TO_OCTAVE)
        for place, name in dict.fromkeys((c.place, c.name) for c in missed if c.name in used):
            self.notes.append(f"{place}: the port leaves out a call of {name} that is made here.")

    def _call_tolerance(self, call: Call) -> float:
        earlier = (limit for line, (_, limit) in self.allowances.items() if line <= call.line)
        return max(earlier, default=self.tolerance)

    def _reaches_the_results(self, missed: list[Call]) -> bool:
        """Tell whether what the transformations gave is compared, or else what any call gave."""
        shared = {
            *self.differences,
            *(n for n, why in self.excused.items() if why not in NO_EVIDENCE),
        }
        if not shared:
            self.notes.append("The script and the port have no numeric variable in common.")
        calls = [call for call in self.run.log.calls if call.results]
        transformations = [call for call in calls if is_transformation(call.name)]
        sites = {(call.line, call.name): call for call in transformations or calls}
        results = {key: self.flow.descendants(call, self.pairs) for key, call in sites.items()}
        unchecked = [key for key, names in results.items() if not shared.intersection(names)]
        if len(unchecked) < len(sites):  # Then a call that the port makes too needs no variable.
            open_ = {(call.line, call.name) for call in missed if transformations}
            unchecked = [key for key in unchecked if key in open_ and results[key]]
        elif not transformations:
            unchecked = [key for key in unchecked if results[key]]
        for key in unchecked:
            names = listed(results[key])
            advice = f"Add to the port: {names}" if names else "Keep it in a variable on both sides"
            self.notes.append(
                f"{sites[key].place}: nothing that comes from {key[1]} is compared. {advice}."
            )
        return bool(shared) and not unchecked

    def _astray(self, mismatch: Mismatch | None) -> tuple[str, ...]:
        """Word the first call and the first variable that differ, in the script's order."""
        found: list[tuple[float, str]] = []
        if mismatch:
            theirs, ported, argument, _ = mismatch
            head = f"The first call that differs is {theirs.name}"
            head += (
                f", in {argument[0]}" if argument else f", for which the port calls {ported.name}"
            )
            shown = values.contrast(*argument) if argument else ("", "")
            found.append((theirs.line, _pointed(head, (theirs.place, ported.place), shown)))
        if self.failed:
            name = min(self.failed, key=self.flow.line)
            pair, line = self.pairs[name], self.flow.line(name)
            places = Place(self.run.path, line), self.port.origin(root(name))
            shown = values.contrast(name, pair.theirs, None if pair.fault else pair.ported)
            head = f"The first variable that differs is {name}"
            found.append((line + 0.5, _pointed(head, places, ("", "") if pair.fault else shown)))
        return tuple(text for _, text in sorted(found))


def _pointed(head: str, places: tuple[Place, Place | None], shown: tuple[str, str]) -> str:
    lines = [f"{head}:"]
    for place, value in zip(places, shown, strict=True):
        code = quoted(place) if place else ""
        lines += [f"  {place or 'the port'}: {code}".rstrip(), *[f"      {value}"] * bool(value)]
    return "\n".join(lines)
