"""The report that a check returns."""

from typing import NamedTuple


class _Fields(NamedTuple):
    name: str
    ok: bool
    differences: dict[str, float]
    failed: tuple[str, ...]
    script_only: tuple[str, ...]
    notes: tuple[str, ...]
    octave_version: str


class ScriptReport(_Fields):
    """The result of checking a port.

    Print the report to read it. It is true if `ok` is true, so a test can assert it. It unpacks as
    its first seven attributes.

    Attributes
    ----------
    name : str
        The file name of the script or the MAT-file.
    ok : bool
        Whether the port is right, as far as the two sides can be compared. It is also true if the
        report says "partly checked". In a strict check, it is false if `not_compared` or
        `unexplained` is not empty.
    differences : dict of str to float
        The variables that have the same name on both sides, such as ``b``, ``f.num`` or ``B{2}``.
        Each value is the largest difference divided by the script's largest value. It is infinite
        if the sizes differ. Variables that differ only by noise or by convention are left out.
    failed : tuple of str
        The names in `differences` whose values differ by more than is allowed.
    script_only : tuple of str
        The script's numeric variables whose names the port does not have.
    notes : tuple of str
        Remarks on single variables, iirxform's warnings, the changes to files that were withheld,
        and the calls for which Octave's own function differs.
    octave_version : str
        Octave's version, or "" if the original is a MAT-file.
    results : int
        The number of the script's results. A result is a value that the script plots, prints,
        plays or saves, or that no later statement reads.
    differing : tuple of str
        One line for each result, variable or call that differs.
    not_compared : tuple of str
        One line for each result that was not compared, with the reason. The outputs come first.
    astray : tuple of str
        The first value that differs, with both source lines and both values, and then any hints.
    files : tuple of str
        Which side wrote or changed which files.
    opinions : tuple of str
        For each line of the script that calls iirxform, whether Octave's own function agrees.
    calls, confirmed : int
        How many calls Octave was asked about, and how many of them it confirmed.
    unexplained : tuple of str
        The calls for which Octave differs for no known reason. The fault may be iirxform's.
    details : str
        The full report, which the option ``-v`` prints.
    """

    __module__ = "iirxform.portcheck"

    results: int = 0
    differing: tuple[str, ...] = ()
    not_compared: tuple[str, ...] = ()
    astray: tuple[str, ...] = ()
    files: tuple[str, ...] = ()
    opinions: tuple[str, ...] = ()
    calls: int = 0
    confirmed: int = 0
    unexplained: tuple[str, ...] = ()
    details: str = ""
    _text: str = ""

    def __bool__(self) -> bool:
        return self.ok

    def __str__(self) -> str:
        verdict = f"{self.name}: {'ok' if self.ok else 'NOT ok'}."
        return self._text or "\n  ".join([verdict, *self.notes])

    def __repr__(self) -> str:
        return str(self)


class PortError(RuntimeError):
    """The Python port stopped with an error.

    Attributes
    ----------
    report : ScriptReport or None
        The comparison of what ran before the error.
    """

    __module__ = "iirxform.portcheck"

    report: ScriptReport | None = None
