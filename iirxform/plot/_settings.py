"""The settings of a plot, read from fvtool's keywords or from MATLAB's properties."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from .._interface import arguments
from .._interface.errors import NotSupportedError
from .._interface.frequencies import nyquist
from .._interface.types import Array
from ._matplotlib import as_color

#: The allowed values of each setting that is one of a few words.
_CHOICES: dict[str, tuple[str, ...]] = {
    "analysis": ("magnitude", "phase", "freq", "grpdelay", "impulse", "step", "polezero"),
    "frequency_scale": ("linear", "log"),
    "magnitude_display": ("magnitude (db)", "magnitude", "magnitude squared", "zero-phase"),
    "normalized": ("on", "off"),
    "grid": ("on", "off"),
    "legend": ("on", "off"),
}
#: MATLAB's properties in lower case, with the field of `Settings` that each one sets.
PROPERTIES: dict[str, str | None] = {
    "analysis": "analysis",
    "fs": "fs",
    "frequencyscale": "frequency_scale",
    "magnitudedisplay": "magnitude_display",
    "normalizedfrequency": "normalized",
    "color": "color",
    "grid": "grid",
    "legend": "legend",
    "name": "name",
    # These are accepted and ignored.
    "designmask": None,
    "numberofpoints": None,
    "numbertitle": None,
    "position": None,
    "showreference": None,
    "visible": None,
}


class Settings(NamedTuple):
    """What a plot shows, and how its figure looks."""

    analysis: str = "magnitude"
    fs: float | None = None
    frequency_scale: str = "linear"
    magnitude_display: str = "magnitude (db)"
    #: The normalized frequencies or the sample numbers to draw, if the caller chose them.
    points: Array | None = None
    #: 'onesided', 'twosided' or 'centered'. With 'auto', only complex filters are centered.
    frequency_range: str = "auto"
    normalized: str = "off"  #: If "on", the axis is normalized even though fs is set.
    color: Any = None
    grid: str = "on"
    legend: str = "on"
    name: str | None = None

    def for_curves(self) -> "Settings":
        """Return only the settings that affect the curves. The others have their defaults."""
        fs = None if self.normalized == "on" else self.fs
        return Settings(
            self.analysis,
            fs,
            self.frequency_scale,
            self.magnitude_display,
            self.points,
            self.frequency_range,
        )

    def get_property(self, name: str) -> Any:
        """Return the value of one of MATLAB's properties, or None for one that is ignored."""
        field = PROPERTIES[name.lower()]
        return None if field is None else getattr(self, field)


def parse_arguments(
    args: Sequence[Any], properties: dict[str, Any], **keywords: Any
) -> tuple[Sequence[Any], Settings]:
    """Return fvtool's filter arguments, and the settings from its properties and keywords.

    MATLAB's properties may be pairs at the end of `args`, and may be in `properties`.
    """
    filters, given_pairs = arguments.split_at_text(args)
    pairs = list(given_pairs)
    if pairs and pairs[0].lower() in _CHOICES["analysis"]:
        pairs.insert(0, "Analysis")  # The name of an analysis may directly follow the filters.
    checked = {field: _as_setting(field, field, value) for field, value in keywords.items()}
    settings = with_properties(Settings(**checked), pairs)
    settings = with_properties(settings, [part for pair in properties.items() for part in pair])
    for field, value in checked.items():
        if value != Settings._field_defaults[field] and value != getattr(settings, field):
            raise ValueError(
                f"{field} must agree with the MATLAB property that sets the same thing; got "
                f"{arguments.format_value(keywords[field])} and "
                f"{arguments.format_value(getattr(settings, field))}. Pass only one of them."
            )
    return filters, settings


def with_properties(settings: Settings, pairs: Sequence[Any]) -> Settings:
    """Return a copy of the settings with properties applied. Names and values alternate."""
    for k in range(0, len(pairs), 2):
        name = pairs[k]
        if not (isinstance(name, str) and name.lower() in PROPERTIES):
            raise NotSupportedError(
                "a property name after the filters must be 'Analysis', 'Fs', 'FrequencyScale', "
                "'MagnitudeDisplay' or another name that help(fvtool) lists; got "
                f"{arguments.format_value(name)}. MATLAB's other properties are not supported. "
                "Change the returned Matplotlib figure instead."
            )
        if k + 1 == len(pairs):
            raise ValueError(f"the property {name!r} must be followed by its value; got none.")
        field = PROPERTIES[name.lower()]
        if field is not None:
            settings = settings._replace(**{field: _as_setting(name, field, pairs[k + 1])})
    return settings


def _as_setting(name: str, field: str, value: object) -> Any:
    """Return the checked value for a field. `name` is what the caller called it."""
    if arguments.is_default(value):
        return Settings._field_defaults[field]
    if field == "color":
        return as_color(name, value)
    if field == "fs":
        return 2 * nyquist(value)
    if field == "name":
        return str(value)
    return arguments.as_choice(name, value, _CHOICES[field])
