"""What a plot is asked to show."""

from typing import NamedTuple


class View(NamedTuple):
    """An analysis, and the axes that it is drawn on."""

    analysis: str
    fs: float | None = None
