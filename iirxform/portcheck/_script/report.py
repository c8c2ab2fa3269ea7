"""What the check of a script found, and how it prints."""

from collections import Counter
from typing import NamedTuple

_MOST_ENTRIES = 12  # Lines printed for one struct or cell, of those that are ok and that are not.


class _Fields(NamedTuple):
    name: str
    ok: bool
    differences: dict[str, float]
    failed: tuple[str, ...]
    script_only: tuple[str, ...]
    notes: tuple[str, ...]
    octave_version: str


class ScriptReport(_Fields):
    """What `compare_script` found. Print it to read it; it is true when `ok` is.

    It unpacks as its first seven attributes.

    Attributes
    ----------
    name : str
        The script's file name.
    ok : bool
        Whether the port is right, as far as the two can be compared. It judges the port alone,
        and not what Octave makes of iirxform's answers.
    differences : dict of str to float
        For each shared name, such as ``b``, ``f.num`` or ``B{2}``, the largest difference over
        the script's largest value, in the order in which the script first uses them. It is
        infinite if the two cannot be compared.
    failed : tuple of str
        The names whose difference is above the tolerance.
    script_only : tuple of str
        The script's numeric variables that the port lacks. They are not checked.
    notes : tuple of str
        Why it is not ok, iirxform's warnings, what was withheld, and where Octave differs.
    octave_version : str
        Octave's version.
    astray : tuple of str
        Where the port first goes astray: the lines and the values.
    opinions : tuple of str
        For each line that calls iirxform, what Octave's own function makes of the call.
    calls, confirmed : int
        How many calls Octave was asked about, and with how many it agrees.
    unexplained : tuple of str
        The calls at which Octave differs for no known reason. The fault may be iirxform's.
    """

    __module__ = "iirxform.octave"

    astray: tuple[str, ...] = ()
    opinions: tuple[str, ...] = ()
    calls: int = 0
    confirmed: int = 0
    unexplained: tuple[str, ...] = ()

    def __bool__(self) -> bool:
        return self.ok

    def __str__(self) -> str:
        verdict = f"{self.name}: {'ok' if self.ok else 'NOT ok'}, against Octave "
        verdict += self.octave_version
        if self.calls:
            verdict += f", which confirmed {self.confirmed} of {self.calls} call"
            verdict += "s" * (self.calls > 1)
        if self.unexplained:
            verdict += f", and differs for no known reason in {'; '.join(self.unexplained)}"
        lines = [verdict, *self.astray, *self.opinions, *self._table()]
        if self.script_only:
            lines.append(f"Only in the script, so not checked: {listed(self.script_only)}")
        lines += [note for note in self.notes if note not in self.opinions]
        return "\n".join(lines).replace("\n", "\n  ")

    def _table(self) -> list[str]:
        counts: Counter[tuple[str, bool]] = Counter()
        failed, shown = set(self.failed), []
        for name in self.differences:
            group = root(name), name in failed
            counts[group] += 1
            shown += [name] * (counts[group] <= _MOST_ENTRIES)
        width = max(map(len, shown), default=0)
        lines = [
            f"{name:<{width}}  off by {self.differences[name]:.1e}" + "  NOT ok" * (name in failed)
            for name in shown
        ]
        return lines + [
            f"and {count - _MOST_ENTRIES} more in {name}, {'NOT ok' if bad else 'ok'}"
            for (name, bad), count in counts.items()
            if count > _MOST_ENTRIES
        ]


def root(name: str) -> str:
    """Give the variable that holds an entry: B for B{2}.num."""
    return name.translate(str.maketrans("{(", "..")).partition(".")[0]


def listed(names: tuple[str, ...] | list[str]) -> str:
    """List names, with only the variable's for a struct or a cell of many entries."""
    counts = Counter(map(root, names))
    return ", ".join(
        dict.fromkeys(n if counts[root(n)] <= _MOST_ENTRIES else root(n) for n in names)
    )
