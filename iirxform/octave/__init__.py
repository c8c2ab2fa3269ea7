"""Have GNU Octave check a call. It needs Octave, its signal package, and oct2py."""

from ._crosscheck import Report, crosscheck
from ._finding import OctaveError
from ._session import Session

__all__ = ["OctaveError", "Report", "Session", "crosscheck"]
