"""Record the filters that a function such as fvtool draws, in one form for both languages.

A record's numbers are a cascade, with the shape (2, sections, terms). Its label is the *view*,
which says what is shown, such as "magnitude". Each view of a filter has a record of its own.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np

from ..._filters.calls import split_before_points
from ..._filters.coefficients import as_analog_filter
from ..._filters.detection import Form
from ..._filters.plot_calls import read_filters, split_roots
from ..._filters.representations import Polynomials
from ..._interface.arguments import as_choice, is_default, split_at_text
from ..._interface.types import Array, Cascade
from ..._interface.warnings import collect_warnings
from ..._numerics.arrays import pad_to_length
from .events import Output
from .functions import RESPONSES
from .records import Drawing, Kind, Statement
from .values import NO_NUMBERS, Numbers

#: For each of fvtool's analyses, the views that it shows.
_ANALYSES = {
    "magnitude": ("magnitude",),
    "phase": ("phase",),
    "freq": ("magnitude", "phase"),
    "grpdelay": ("group delay",),
    "groupdelay": ("group delay",),
    "impulse": ("impulse response",),
    "step": ("step response",),
    "polezero": ("zeros", "poles"),
}
#: These draw their arguments.
VIEWERS = ("filterAnalyzer", "fvtool", "plot_mapping", "zplane")
DRAWING_FILTERS = frozenset([*VIEWERS, *RESPONSES])

_ROOT_FINDERS = "polyroots roots sos2zpk tf2zp tf2zpk"
#: For each view that a port can draw by hand, the functions from which such a curve comes.
SOURCES_OF_VIEWS = {
    "magnitude": "bode dbode dfreqresp fft freqresp freqs freqs_zpk freqz freqz_sos freqz_zpk "
    "polyval rfft sosfreqz",
    "phase": "angle arctan2 phasez",
    "group delay": "group_delay grpdelay",
    "impulse response": "dimpulse impz stem unit_impulse",
    "step response": "dstep stepz",
    "zeros": _ROOT_FINDERS,
    "poles": _ROOT_FINDERS,
}
#: The frequencies at which two drawn filters are compared, by whether they are analog.
FILTER_GRID = {
    False: np.r_[np.geomspace(1e-5, 0.1, 128), np.linspace(0.11, 2 * np.pi - 0.01, 384)],
    True: np.geomspace(1e-4, 1e12, 512),
}
#: Roots further from the circle than this factor stand for a delay, which zplane leaves out.
_FURTHEST_ROOT = 1e8


def read_drawings(
    statement: Statement, function: str, args: tuple[Any, ...], options: dict[str, Any]
) -> list[Output]:
    """Return the outputs of a call that draws filters."""
    try:
        with collect_warnings():
            if function == "zplane":
                roots, _ = split_roots(*args, *(options[k] for k in "ba" if k in options))
                return list(_root_outputs(statement, "filter", *roots))
            cascades, views, drawing = _read_call(function, args, options)
            names = [f"filter {k + 1}" if cascades[1:] else "filter" for k in range(len(cascades))]
            return [
                output
                for name, cascade in zip(names, cascades, strict=True)
                for output in _view_outputs(statement, name, cascade, views, drawing)
            ]
    except (IndexError, TypeError, ValueError):
        return [unreadable_drawing(statement, function)]


def unreadable_drawing(statement: Statement, function: str) -> Output:
    """Return the output of a call whose picture cannot be compared."""
    obstacle = "is in a form that the check cannot read"
    return Output(
        statement, Kind.ANALYZED, NO_NUMBERS, f"the input of {function}", obstacle=obstacle
    )


def as_cascade(numbers: Numbers) -> Cascade:
    """Return the sections of a recorded filter."""
    return list(zip(*numbers.original(), strict=True))


def roots_as_cascade(roots: Array) -> Cascade:
    """Return the polynomial that has these roots, apart from any delay."""
    kept = roots[(np.abs(roots) > 1 / _FURTHEST_ROOT) & (np.abs(roots) < _FURTHEST_ROOT)]
    return [(np.array([1, -root]), np.ones(1)) for root in kept]


def _read_call(
    function: str, args: tuple[Any, ...], options: dict[str, Any]
) -> tuple[list[Cascade], tuple[str, ...], Drawing]:
    if function == "freqs":
        return [[as_analog_filter(("b", "a"), *args[:2])]], _ANALYSES["freq"], Drawing(None, True)
    if function in RESPONSES:
        drawn, rest = split_before_points(args)
        for flag in (arg for arg in rest if isinstance(arg, str)):
            as_choice("an option", flag, ("whole", "half"))
        numbers = [arg for arg in rest if not isinstance(arg, str)]  # These are n, and then fs.
        rate = _as_rate(numbers[-1] if len(numbers) > 1 else options.get("fs"))
        return [drawn.sections], _ANALYSES[RESPONSES[function]], Drawing(rate)

    # A script may set properties that iirxform refuses, so only a few are read here.
    filters, pairs = split_at_text(args)
    if pairs and pairs[0].lower() in _ANALYSES:
        pairs = "analysis", *pairs
    given = dict(zip(pairs[::2], pairs[1::2], strict=True)) | options
    settings = {name.replace("_", "").lower(): v for name, v in given.items() if not is_default(v)}
    analysis = settings.get("analysis", "magnitude").lower()
    expected = Form.POLYNOMIALS if function == "filterAnalyzer" else Form.ROOTS
    cascades = [drawn.sections for drawn in read_filters(filters, expected)]
    views = _ANALYSES.get(analysis, (analysis,))
    if settings.get("magnitudedisplay", "").lower() in ("magnitude squared", "zero-phase"):
        views = (settings["magnitudedisplay"].lower(), *views[1:])
    return cascades, views, Drawing(_as_rate(settings.get("fs", settings.get("samplerates"))))


def _as_rate(value: Any) -> float | None:
    """Return the one sample rate of a drawing. Different rates raise a ValueError."""
    return None if is_default(value) else float(np.unique(value).item())


def _view_outputs(
    statement: Statement, name: str, cascade: Cascade, views: tuple[str, ...], drawing: Drawing
) -> Iterator[Output]:
    if "poles" in views:
        yield from _root_outputs(statement, name, *Polynomials(cascade).pole_zero_map())
        return
    for view in views:
        yield Output(statement, Kind.DRAWN, _pack(cascade), name, view, drawing=drawing)


def _root_outputs(statement: Statement, name: str, zeros: Array, poles: Array) -> Iterator[Output]:
    for view, roots in (("zeros", zeros), ("poles", poles)):
        if cascade := roots_as_cascade(roots):
            yield Output(statement, Kind.DRAWN, _pack(cascade), name, view)


def _pack(cascade: Cascade) -> Numbers:
    length = max(len(terms) for section in cascade for terms in section)
    sides = zip(*cascade, strict=True)
    return Numbers(np.array([[pad_to_length(terms, length) for terms in side] for side in sides]))
