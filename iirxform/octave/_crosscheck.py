"""Have Octave check one call of a transformation."""

from __future__ import annotations

import inspect
from collections.abc import Sequence
from typing import Any, NamedTuple

from numpy.typing import ArrayLike

from .. import iir
from .._interface import arguments
from .._interface.frequencies import positive
from .._mapping.custom import coefficients, describe
from ._comparison import Comparison
from ._requests import restate
from ._session import Session, borrowed

_NAMES = tuple(name for name in vars(iir) if name.startswith("iir"))


class Report(NamedTuple):
    """What `crosscheck` found. Print it to read it; it is true when `ok` is.

    Attributes
    ----------
    name : str
        The function that was checked.
    ok : bool
        Whether the result is the filter that the call asks for.
    compared : str
        Octave's own ``iirlp2mb`` where it reaches, otherwise the definition through ``freqz``.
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
    b: ArrayLike,
    a: ArrayLike,
    *args: Any,
    result: Sequence[ArrayLike] | None = None,
    tolerance: float = 1e-9,
    session: Session | None = None,
    timeout: float = 60.0,
    **options: Any,
) -> Report:
    """Have Octave check one call of an ``iir*`` function.

    Octave's ``freqz`` checks that the mapping lands `wo` on `wt`, and that the result's
    response is the prototype's at the mapped frequencies. Where Octave's ``iirlp2mb``
    reaches, the coefficients are compared too. Exact arithmetic settles a disagreement.

    Parameters
    ----------
    name : str
        The function, such as ``'iirlp2bp'``.
    b, a, *args, **options
        Its arguments.
    result : tuple of array_like, optional
        A ``(num, den)`` from elsewhere, to check in place of ours.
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
    """
    name = arguments.choice("name", name, _NAMES)
    [limit] = positive("tolerance", tolerance, 1)
    function = getattr(iir, name)
    call = inspect.signature(function).bind(b, a, *args, **options)
    call.apply_defaults()
    if name == "iirftransf":
        top, bottom = call.arguments["allpass_num"], call.arguments["allpass_den"]
        own = [0, 1] if top is None else top, 1 if bottom is None else bottom
        outputs = function(**call.arguments) + own
    else:
        outputs = function(**{**call.arguments, "nargout": 4})
    mapping = describe(*coefficients(*outputs[2:]))

    prototype = arguments.polynomials(b, a)
    ours = arguments.polynomials(*outputs[:2])
    checked = ours if result is None else _given(result, len(ours))
    with borrowed(session, timeout) as octave:
        comparison = Comparison(octave, mapping, restate(name, call.arguments), limit)
        comparison.landings()
        for sections in zip(prototype, ours, checked, strict=True):
            comparison.section(*sections)
    return Report(
        name,
        not comparison.faults,
        comparison.compared,
        comparison.differences,
        comparison.octave_inaccurate,
        tuple(dict.fromkeys(comparison.faults + comparison.notes)),
        octave.version,
    )


def _given(result: Any, count: int) -> list[tuple[Any, Any]]:
    """Check the caller's result, and scale it as ours is."""
    if not isinstance(result, tuple | list) or len(result) not in (2, 4):
        raise TypeError(f"result must be a pair (num, den); got {arguments.show(result)}.")
    try:
        sections = arguments.polynomials(*result[:2])
    except (TypeError, ValueError) as error:
        raise type(error)(f"result must be a filter (b, a), in which {error}") from None
    if len(sections) != count:
        raise ValueError(f"result must have the prototype's {count} sections; got {len(sections)}.")
    return [(num / den[0], den / den[0]) for num, den in sections]
