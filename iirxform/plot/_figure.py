"""The figure that fvtool returns. Importing this module needs Matplotlib."""

from typing import Any

from matplotlib.figure import Figure

from .._interface.warnings import warn
from . import _drawing
from ._settings import PROPERTIES, Settings, with_properties


class FilterFigure(Figure):
    """A Figure that redraws when you set one of fvtool's properties, as in ``figure.Fs = 8000``."""

    fvtool_settings: Settings

    def __setattr__(self, name: str, value: Any) -> None:
        if name.lower() in PROPERTIES:
            self._apply_properties([name, value])
            return
        if name[0].isupper():  # Only MATLAB's properties start with a capital letter.
            warn(
                f"fvtool's property {name!r} is not supported, so setting it has no effect. "
                "help(fvtool) lists the supported properties.",
                UserWarning,
            )
        super().__setattr__(name, value)

    def __getattr__(self, name: str) -> Any:
        if name.lower() not in PROPERTIES:
            raise AttributeError(f"{type(self).__name__!r} object has no attribute {name!r}")
        return self.fvtool_settings.get_property(name)

    def set(self, *pairs: Any, **properties: Any) -> Any:
        """Set fvtool's properties as name-value pairs or keywords, and Matplotlib's as keywords."""
        fvtool_pairs = list(pairs)
        matplotlib_properties = {}
        for name, value in properties.items():
            if name.lower() in PROPERTIES:
                fvtool_pairs += [name, value]
            else:
                matplotlib_properties[name] = value
        if fvtool_pairs:
            self._apply_properties(fvtool_pairs)
        return super().set(**matplotlib_properties)

    def _apply_properties(self, pairs: list[Any]) -> None:
        ax = self.axes[0]
        # The user may have shown or removed the legend since the settings were stored.
        old = self.fvtool_settings._replace(legend="on" if ax.get_legend() else "off")
        new = with_properties(old, pairs)
        if new.for_curves() == old.for_curves():
            _drawing.apply_appearance(ax, new, old)
        else:
            _drawing.redraw(ax, new)
            _drawing.apply_appearance(ax, new)
        self.fvtool_settings = new
