"""Have Octave check one call of a transformation."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from numpy.typing import ArrayLike

from .. import iir, sos, zpk
from .._interface import arguments
from .._interface.frequencies import as_positive
from .._interface.types import Array, Cascade, Sections
from .._mapping import transformations
from .._mapping.custom import as_mapping_coefficients, classify_mapping
from .._mapping.mapping import Mapping
from ._check_factors import FactoredComparison, zpk_rows
from ._check_polynomials import Comparison
from ._findings import Findings
from ._requests import restate
from ._session import Session, borrowed

_MODULES = {"iir": iir, "zpk": zpk, "sos": sos}
_KINDS = [name[3:] for name in vars(iir) if name.startswith("iir")]
_NAMES = tuple(form + kind for form in _MODULES for kind in _KINDS)


class Report(NamedTuple):
    """What `crosscheck` found. Print it to read it; it is true when `ok` is.

    Attributes
    ----------
    name : str
        The function that was checked.
    ok : bool
        Whether the result is the filter that the call asks for.
    compared : str
        Octave's own ``iirlp2mb`` where it reaches, otherwise the definition.
    differences : dict of str to float
        The largest difference of each kind: coefficients (``num``, ``den``, ``allpass_num``,
        ``allpass_den``) over the largest one, ``response`` over the peak, and the mapping's
        ``landing`` in radians.
    octave_inaccurate : bool
        Whether Octave's own arithmetic is the inaccurate side.
    notes : tuple of str
        Why it is not ok, and anything else that the figures need.
    octave_version : str
        Octave's version.
    """

    name: str
    ok: bool
    compared: str
    differences: dict[str, float]
    octave_inaccurate: bool
    notes: tuple[str, ...]
    octave_version: str

    def __bool__(self) -> bool:
        return self.ok

    def __str__(self) -> str:
        verdict = "ok" if self.ok else "NOT ok"
        lines = [f"{self.name}: {verdict}, against {self.compared} (Octave {self.octave_version})"]
        lines += [f"{name:<12} off by {value:.1e}" for name, value in self.differences.items()]
        return "\n  ".join(lines + list(self.notes))


def crosscheck(
    name: str,
    b: Sections | None = None,
    a: ArrayLike | None = None,
    *args: Any,
    result: Sequence[ArrayLike] | Sections | None = None,
    tolerance: float = 1e-9,
    session: Session | None = None,
    timeout: float = 60.0,
    **options: Any,
) -> Report:
    """Have Octave check one call of an ``iir*``, ``zpk*`` or ``sos*`` transformation.

    Octave checks that the mapping lands `wo` on `wt`, and that the result's response is the
    prototype's at the mapped frequencies. Where Octave's ``iirlp2mb`` reaches, the mapping's
    coefficients are compared too, and those of an ``iir*`` result. More exact arithmetic
    settles a disagreement.

    Parameters
    ----------
    name : str
        The function, such as ``'iirlp2bp'`` or ``'soslp2bp'``.
    b, a, *args, **options
        Its arguments, as it takes them: first ``b, a``, or ``z, p, k``, or ``sos``.
    result : tuple or array_like, optional
        A ``(num, den)``, a ``(z, p, k)`` or biquads from elsewhere, to check in place of ours.
    tolerance : float, optional
        The largest relative difference that is ok.
    session : Session, optional
        An open Octave to use. Without one, a process is started for this call and closed.
    timeout : float, optional
        The seconds that such a process is allowed for each step.

    Returns
    -------
    report : Report

    Examples
    --------
    >>> from iirxform.octave import crosscheck
    >>> crosscheck("iirlp2bp", *signal.butter(4, 0.3), 0.3, [0.4, 0.6]).ok
    True
    >>> crosscheck("soslp2bs", signal.butter(4, 0.3, output="sos"), 0.3, [0.01, 0.011]).ok
    True
    """
    name = arguments.as_choice("name", name, _NAMES)
    [limit] = as_positive("tolerance", tolerance, 1)
    form, kind = name[:3], name[3:]
    function = getattr(_MODULES[form], name)
    call = _bound(function, [b, a, *args], options)
    outputs = function(**call)
    mapping, request = _mapping(kind, call), restate(kind, call)

    findings: Findings
    if form == "iir":
        prototype, ours = arguments.as_polynomials(b, a), arguments.as_polynomials(*outputs[:2])
        checked = ours if result is None else _given_polynomials(result, len(ours))
        with borrowed(session, timeout) as octave, octave._apart():
            findings = Comparison(
                octave, classify_mapping(mapping.num, mapping.den), request, limit
            )
            findings.landings()
            for sections in zip(prototype, ours, checked, strict=True):
                findings.section(*sections)
    else:
        first = call["sos"] if form == "sos" else (call["z"], call["p"], call["k"])
        tables = [_table(form, f) for f in (first, outputs, outputs if result is None else result)]
        with borrowed(session, timeout) as octave, octave._apart():
            findings = FactoredComparison(octave, mapping, request, limit)
            findings.check(form, *tables)
    return Report(
        name,
        not findings.faults,
        findings.compared,
        findings.differences,
        findings.octave_inaccurate,
        tuple(dict.fromkeys(findings.faults + findings.notes)),
        octave.version,
    )


def _bound(
    function: Callable[..., Any], args: list[Any], options: dict[str, Any]
) -> dict[str, Any]:
    """Give every argument by name. The first two may have been left out, for keywords."""
    while 0 < len(args) <= 2 and args[-1] is None:
        args.pop()
    try:
        call = inspect.signature(function).bind(*args, **options)
    except TypeError as error:
        raise TypeError(f"the arguments must be those of {function.__name__}: {error}.") from None
    call.apply_defaults()
    return dict(call.arguments)


def _mapping(kind: str, call: dict[str, Any]) -> Mapping:
    """Solve for the call's mapping again, since its coefficients alone may not hold it."""
    if kind == "ftransf":
        allpass_num, allpass_den = call["allpass_num"], call["allpass_den"]
        return classify_mapping(
            *as_mapping_coefficients(
                [0, 1] if allpass_num is None else allpass_num,
                1 if allpass_den is None else allpass_den,
            )
        )
    solve = getattr(transformations, kind)
    quiet = call | {"exact": bool(call.get("exact"))}  # The call itself has given that warning.
    mapping: Mapping = solve(*(quiet[name] for name in inspect.signature(solve).parameters))
    return mapping


def _given_polynomials(result: Any, count: int) -> Cascade:
    """Check the caller's result, and scale it as ours is."""
    if not isinstance(result, tuple | list) or len(result) not in (2, 4):
        raise TypeError(f"result must be a pair (num, den); got {arguments.format_value(result)}.")
    try:
        sections = arguments.as_polynomials(*result[:2])
    except (TypeError, ValueError) as error:
        raise type(error)(f"result must be a filter (b, a), in which {error}") from None
    if len(sections) != count:
        raise ValueError(f"result must have the prototype's {count} sections; got {len(sections)}.")
    return [(num / den[0], den / den[0]) for num, den in sections]


def _table(form: str, value: Any) -> Array:
    """Give a filter as sections. Only the caller's result has not been checked before."""
    if form == "sos":
        return arguments.as_biquads("result", value)
    if not isinstance(value, tuple | list) or len(value) not in (3, 4, 5):
        raise TypeError(f"result must be a triple (z, p, k); got {arguments.format_value(value)}.")
    zeros, poles = (
        arguments.as_roots("result's z", value[0]),
        arguments.as_roots("result's p", value[1]),
    )
    return zpk_rows(zeros, poles, arguments.as_scalar("result's k", value[2]))
