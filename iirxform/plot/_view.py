"""What a plot is asked to show, by keywords or by MATLAB's properties."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from .._interface import arguments
from .._interface.frequencies import nyquist
from .._interface.types import Array

_CHOICES = {
    "analysis": ("magnitude", "phase", "freq", "grpdelay", "impulse", "step", "polezero"),
    "frequency_scale": ("linear", "log"),
    "magnitude_display": ("magnitude (db)", "magnitude", "magnitude squared", "zero-phase"),
}
_KEYWORDS = {
    "Analysis": "analysis",
    "Fs": "fs",
    "FrequencyScale": "frequency_scale",
    "MagnitudeDisplay": "magnitude_display",
}


class View(NamedTuple):
    """An analysis, and the axes that it is drawn on."""

    analysis: str = "magnitude"
    fs: float | None = None
    frequency_scale: str = "linear"
    magnitude_display: str = "magnitude (db)"
    #: The caller's own frequencies, as fractions of Nyquist, or sample numbers.
    points: Array | None = None


def parse(args: Sequence[Any], **keywords: Any) -> tuple[Sequence[Any], View]:
    """Part fvtool's filters from the properties after them, and merge those with the keywords."""
    first = next((k for k, arg in enumerate(args) if isinstance(arg, str)), len(args))
    pairs = list(args[first:])
    if pairs and pairs[0].lower() in _CHOICES["analysis"]:
        pairs.insert(0, "Analysis")
    settings = {key: _checked(key, key, value) for key, value in keywords.items()}
    for k in range(0, len(pairs), 2):
        name = _property(pairs[k])
        if k + 1 == len(pairs):
            raise ValueError(f"the property {name!r} must be followed by its value; got none.")
        key = _KEYWORDS[name]
        value = _checked(name, key, pairs[k + 1])
        if _checked(key, key, keywords[key]) not in (value, View._field_defaults[key]):
            raise ValueError(
                f"{key} must agree with the property {name!r}; got "
                f"{arguments.show(keywords[key])} and {arguments.show(pairs[k + 1])}."
            )
        settings[key] = value
    return args[:first], View(**settings)


def _property(name: object) -> str:
    for known in _KEYWORDS:
        if isinstance(name, str) and name.lower() == known.lower():
            return known
    rule = arguments.spoken(map(repr, _KEYWORDS), "or")
    raise ValueError(
        f"a property, after the filters, must be {rule}; got "
        f"{arguments.show(name)}. MATLAB's others are not offered: change the returned Figure."
    )


def _checked(name: str, key: str, value: object) -> Any:
    if arguments.is_default(value):
        return View._field_defaults[key]
    return 2 * nyquist(value) if key == "fs" else arguments.choice(name, value, _CHOICES[key])
