"""Have GNU Octave check a call or a whole port. It needs its signal package, and oct2py."""

from ..portcheck._script.compare import compare_script
from ..portcheck._script.report import ScriptReport
from ._crosscheck import Report, crosscheck
from ._locate import OctaveError
from ._session import Session

__all__ = ["OctaveError", "Report", "ScriptReport", "Session", "compare_script", "crosscheck"]
