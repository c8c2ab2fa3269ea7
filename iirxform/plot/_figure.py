"""fvtool's figure, whose properties can be set as MATLAB's can. Importing it needs Matplotlib."""

from typing import Any

from matplotlib.figure import Figure

from .._interface.warnings import warn
from . import _drawing
from ._settings import PROPERTIES, View, changed


class FilterFigure(Figure):
    """A Figure that redraws when one of fvtool's properties is set: ``figure.Fs = 8000``."""

    view: View

    def __setattr__(self, name: str, value: Any) -> None:
        if name.lower() in PROPERTIES:
            self._change([name, value])
            return
        if name[0].isupper():
            warn(f"fvtool's property {name!r} is not offered, so it changes nothing.", UserWarning)
        super().__setattr__(name, value)

    def __getattr__(self, name: str) -> Any:
        if name.lower() not in PROPERTIES:
            raise AttributeError(f"{type(self).__name__!r} object has no attribute {name!r}")
        return self.view.get(name)

    def set(self, *pairs: Any, **properties: Any) -> Any:
        """Set fvtool's properties, as pairs or by name, and Matplotlib's by name."""
        ours = [name for name in properties if name.lower() in PROPERTIES]
        if named := [*pairs, *(x for name in ours for x in (name, properties.pop(name)))]:
            self._change(named)
        return super().set(**properties)

    def _change(self, pairs: list[Any]) -> None:
        ax = self.axes[0]
        old = self.view._replace(legend="on" if ax.get_legend() else "off")
        new = changed(old, pairs)
        if new.drawn() == old.drawn():
            _drawing.decorate(ax, new, old)
        else:
            _drawing.redraw(ax, new)
            _drawing.decorate(ax, new)
        self.view = new
