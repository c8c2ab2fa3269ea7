"""What a plot is asked to show, by keywords or by MATLAB's properties."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from .._interface import arguments
from .._interface.errors import NotSupportedError
from .._interface.frequencies import nyquist
from .._interface.types import Array
from ._matplotlib import color

_CHOICES: dict[str, tuple[str, ...]] = {
    "analysis": ("magnitude", "phase", "freq", "grpdelay", "impulse", "step", "polezero"),
    "frequency_scale": ("linear", "log"),
    "magnitude_display": ("magnitude (db)", "magnitude", "magnitude squared", "zero-phase"),
}
_SWITCH = "on", "off"
#: MATLAB's properties in lower case, with the field of a View that each sets.
PROPERTIES = {
    "analysis": "analysis",
    "fs": "fs",
    "frequencyscale": "frequency_scale",
    "magnitudedisplay": "magnitude_display",
    "normalizedfrequency": "normalized",
    "color": "color",
    "grid": "grid",
    "legend": "legend",
    "name": "name",
    # These have nothing to change here.
    **dict.fromkeys(["designmask", "numberofpoints", "numbertitle", "position"], ""),
    **dict.fromkeys(["showreference", "visible"], ""),
}
_CHOICES |= dict.fromkeys(["normalized", "grid", "legend"], _SWITCH)


class View(NamedTuple):
    """An analysis, the axes that it is drawn on, and how the figure looks."""

    analysis: str = "magnitude"
    fs: float | None = None
    frequency_scale: str = "linear"
    magnitude_display: str = "magnitude (db)"
    #: The caller's own frequencies, as fractions of Nyquist, or sample numbers.
    points: Array | None = None
    normalized: str = "off"  #: If 'on', fs is kept but not shown.
    color: Any = None
    grid: str = "on"
    legend: str = "on"
    name: str | None = None

    def drawn(self) -> "View":
        """Give only what the curves depend on."""
        return View(self.analysis, None if self.normalized == "on" else self.fs, *self[2:5])

    def get(self, name: str) -> Any:
        """Give one of MATLAB's properties."""
        return self._asdict().get(PROPERTIES[name.lower()])


def parse(args: Sequence[Any], **keywords: Any) -> tuple[Sequence[Any], View]:
    """Part fvtool's filters from the properties after them, and merge those with the keywords."""
    first = next((k for k, arg in enumerate(args) if isinstance(arg, str)), len(args))
    pairs = list(args[first:])
    if pairs and pairs[0].lower() in _CHOICES["analysis"]:
        pairs.insert(0, "Analysis")
    given = View(**{key: _checked(key, key, value) for key, value in keywords.items()})
    view = changed(given, pairs)
    for key, value in keywords.items():
        if getattr(given, key) not in (getattr(view, key), View._field_defaults[key]):
            raise ValueError(
                f"{key} must agree with the property for it; got {arguments.format_value(value)} "
                f"and {arguments.format_value(getattr(view, key))}."
            )
    return args[:first], view


def changed(view: View, pairs: Sequence[Any]) -> View:
    """Set properties, each a name and then a value."""
    for k in range(0, len(pairs), 2):
        name = pairs[k]
        if not (isinstance(name, str) and name.lower() in PROPERTIES):
            raise NotSupportedError(
                "a property, after the filters, must be 'Analysis', 'Fs', 'FrequencyScale', "
                "'MagnitudeDisplay' or another that help(fvtool) lists; got "
                f"{arguments.format_value(name)}. MATLAB's others are not offered: change the "
                "Figure."
            )
        if k + 1 == len(pairs):
            raise ValueError(f"the property {name!r} must be followed by its value; got none.")
        if key := PROPERTIES[name.lower()]:
            view = view._replace(**{key: _checked(name, key, pairs[k + 1])})
    return view


def _checked(name: str, key: str, value: object) -> Any:
    if arguments.is_default(value):
        return View._field_defaults[key]
    if key == "color":
        return color(name, value)
    if key in ("fs", "name"):
        return 2 * nyquist(value) if key == "fs" else str(value)
    return arguments.as_choice(name, value, _CHOICES[key])
