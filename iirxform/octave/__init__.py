"""Run GNU Octave, and have it check a call. This needs Octave's signal package and oct2py."""

from typing import TYPE_CHECKING, Any

from ._crosscheck import Report, crosscheck
from ._locate import OctaveError
from ._session import Session

__all__ = ["OctaveError", "Report", "ScriptReport", "Session", "compare_script", "crosscheck"]

if TYPE_CHECKING:
    from ..portcheck import ScriptReport, compare_script
else:

    def __getattr__(name: str) -> Any:
        # These two belong to iirxform.portcheck, which itself imports this package.
        if name not in ("ScriptReport", "compare_script"):
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from .. import portcheck

        return getattr(portcheck, name)

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
