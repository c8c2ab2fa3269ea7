"""Check one call of a transformation with GNU Octave."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from numpy.typing import ArrayLike

from .. import iir, sos, zpk
from .._filters.calls import split_before_mapping, split_prototype
from .._filters.coefficients import as_polynomials, read_biquads
from .._interface import arguments
from .._interface.frequencies import as_positive
from .._interface.types import Array, Cascade, Sections
from .._mapping import transformations
from .._mapping.custom import as_mapping_coefficients, classify_mapping
from .._mapping.mapping import Mapping
from ._check_factors import FactorCheck, zpk_to_sections
from ._check_polynomials import PolynomialCheck
from ._findings import Findings
from ._requests import describe_request
from ._session import Session, SessionAccess, use_or_start_session

_MODULES = {"iir": iir, "zpk": zpk, "sos": sos}
_KINDS = [name.removeprefix("iir") for name in vars(iir) if name.startswith("iir")]
_KEYWORDS = "nargout", "fs", "exact"
_NAMES = tuple(form + kind for form in _MODULES for kind in _KINDS)


class Report(NamedTuple):
    """The result of `crosscheck`.

    Print the report to read it. In an ``if`` statement, it counts as true if `ok` is True.

    Attributes
    ----------
    name : str
        The name of the function that was checked.
    ok : bool
        Whether the result is the filter that the call asks for.
    compared : str
        What the result was compared with. This is Octave's ``iirlp2mb`` if that function can do
        the same transformation, and otherwise the mathematical definition.
    differences : dict of str to float
        The largest difference of each kind. The entries ``num``, ``den``, ``allpass_num`` and
        ``allpass_den`` are relative to the largest coefficient, and ``response`` is relative to
        the peak gain. ``landing`` is the error, in radians, with which the mapping moves `wo`
        to `wt`.
    octave_inaccurate : bool
        Whether a disagreement was caused by Octave's arithmetic.
    notes : tuple of str
        The reasons why the result is not ok, and any explanation that the differences need.
    octave_version : str
        The version of Octave that made the check.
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
    """Check one call of an ``iir*``, ``zpk*`` or ``sos*`` transformation with GNU Octave.

    Octave checks that the :term:`allpass mapping` moves `wo` to `wt`. It also checks that the
    response of the result equals the response of the :term:`prototype` at the mapped
    frequencies.

    If Octave's ``iirlp2mb`` can do the same transformation, the coefficients of the mapping are
    compared too, and so are the coefficients of an ``iir*`` result. If Octave and iirxform
    disagree, more precise arithmetic decides which is right.

    Parameters
    ----------
    name : str
        The name of the function, such as ``'iirlp2bp'`` or ``'soslp2bp'``.
    b, a, *args, **options
        The arguments of that function, in its own order. They start with the prototype, which
        is ``b, a`` or ``z, p, k`` or ``sos``.
    result : tuple or array_like, optional
        A result from another source, to check instead of iirxform's own result. It must be in
        the form that the function returns: ``(num, den)``, ``(z, p, k)`` or
        :term:`second-order sections`.
    tolerance : float, optional
        The largest relative difference that is ok. The default is 1e-9.
    session : Session, optional
        An open Octave session to use. By default, Octave is started for this call and then
        closed.
    timeout : float, optional
        The time limit, in seconds, for each step in Octave. It applies only if you do not pass
        `session`.

    Returns
    -------
    report : Report
        The verdict and the differences that were found.

    Examples
    --------
    >>> from scipy import signal
    >>> from iirxform.octave import crosscheck
    >>> b, a = signal.butter(4, 0.3)
    >>> crosscheck("iirlp2bp", b, a, 0.3, [0.4, 0.6]).ok
    True
    >>> sos = signal.butter(4, 0.3, output="sos")
    >>> crosscheck("soslp2bs", sos, 0.3, [0.01, 0.011]).ok
    True
    """
    name = arguments.as_choice("name", name, _NAMES)
    [limit] = as_positive("tolerance", tolerance, 1)
    form, kind = name[:3], name[3:]
    function = getattr(_MODULES[form], name)
    call = _bind_arguments(function, [b, a, *args], options)
    outputs = function(**call)
    split = split_before_mapping if kind == "ftransf" else split_prototype
    if form == "iir" and split([call[key] for key in call if key not in _KEYWORDS])[0]:
        raise TypeError(f"the prototype of {name} must be b, a here; got it in one argument.")
    mapping = _solve_mapping(kind, call)
    request = describe_request(kind, call)

    findings: Findings
    if form == "iir":
        prototype = as_polynomials(b, a)
        ours = as_polynomials(*outputs[:2])
        checked = ours if result is None else _as_result_polynomials(result, len(ours))
        # An iir* function applies the rounded coefficients of the mapping, so check those.
        rounded_mapping = classify_mapping(mapping.num, mapping.den)
        with (
            use_or_start_session(session, timeout) as octave,
            SessionAccess(octave).without_user_files(),
        ):
            findings = PolynomialCheck(octave, rounded_mapping, request, limit)
            findings.check_targets()
            for sections in zip(prototype, ours, checked, strict=True):
                findings.check_section(*sections)
    else:
        given = read_biquads("sos", call["sos"]) if form == "sos" else [call[key] for key in "zpk"]
        prototype_sections = _as_sections(form, given)
        our_sections = _as_sections(form, outputs)
        checked_sections = our_sections if result is None else _as_sections(form, result)
        with (
            use_or_start_session(session, timeout) as octave,
            SessionAccess(octave).without_user_files(),
        ):
            findings = FactorCheck(octave, mapping, request, limit)
            findings.check(form, prototype_sections, our_sections, checked_sections)
    distinct_notes = tuple(dict.fromkeys(findings.failures + findings.notes))
    return Report(
        name,
        not findings.failures,
        findings.compared,
        findings.differences,
        findings.octave_inaccurate,
        distinct_notes,
        octave.version,
    )


def _bind_arguments(
    function: Callable[..., Any], args: list[Any], options: dict[str, Any]
) -> dict[str, Any]:
    """Return every argument of the call by name, including the defaults."""
    # If the filter was passed by keyword, crosscheck's own b and a are None and must be dropped.
    while 0 < len(args) <= 2 and args[-1] is None:
        args.pop()
    try:
        call = inspect.signature(function).bind(*args, **options)
    except TypeError as error:
        raise TypeError(f"the arguments must be those of {function.__name__}: {error}.") from None
    call.apply_defaults()
    return dict(call.arguments)


def _solve_mapping(kind: str, call: dict[str, Any]) -> Mapping:
    """Solve for the call's mapping again, because its rounded coefficients may be inaccurate."""
    if kind == "ftransf":
        num = [0, 1] if call["allpass_num"] is None else call["allpass_num"]
        den = 1 if call["allpass_den"] is None else call["allpass_den"]
        return classify_mapping(*as_mapping_coefficients(num, den))
    solve = getattr(transformations, kind)
    # exact=False is the same as None, except that it does not repeat the call's warning.
    values = call | {"exact": bool(call.get("exact"))}
    args = [values[name] for name in inspect.signature(solve).parameters]
    mapping: Mapping = solve(*args)
    return mapping


def _as_result_polynomials(result: Any, count: int) -> Cascade:
    """Return the caller's result as `count` sections, each scaled so that ``den[0] == 1``."""
    if not isinstance(result, tuple | list) or len(result) not in (2, 4):
        raise TypeError(f"result must be a pair (num, den); got {arguments.format_value(result)}.")
    try:
        sections = as_polynomials(*result[:2])
    except (TypeError, ValueError) as error:
        raise type(error)(f"result must be a filter (b, a), in which {error}") from None
    if len(sections) != count:
        raise ValueError(
            f"result must have {count} sections, as the prototype has; got {len(sections)}."
        )
    return [(num / den[0], den / den[0]) for num, den in sections]


def _as_sections(form: str, value: Any) -> Array:
    """Return a filter as an array of sections.

    The messages name `result`, because the other filters have already been checked.
    """
    if form == "sos":
        return read_biquads("result", value)
    if not isinstance(value, tuple | list) or len(value) not in (3, 4, 5):
        raise TypeError(f"result must be a triple (z, p, k); got {arguments.format_value(value)}.")
    return zpk_to_sections(*value[:3])
