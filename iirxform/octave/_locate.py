"""Find Octave as oct2py would, and spell its command for a process in another folder."""

import os
import shlex
import shutil
import subprocess
import sys
from pathlib import PureWindowsPath
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ..portcheck._script.report import ScriptReport

_PLATFORMS = {
    "darwin": "brew install octave",
    "win32": "winget install GNU.Octave",
}
_LINUX = "sudo apt-get install octave octave-signal (on Fedora, dnf in place of apt-get)"
_FLATPAK = "org.octave.Octave"
_FLATPAK_SECONDS = 30

# As part of the command, they also reach the Octave that oct2py starts to ask its version.
_FLAGS = ["--no-history", "--no-init-file"]


class OctaveError(RuntimeError):
    """Octave is missing, lacks its signal package, or failed in a call.

    Attributes
    ----------
    report : ScriptReport or None
        If a script stopped, the comparison of what ran before the failing line.
    """

    __module__ = "iirxform.octave"

    report: "ScriptReport | None" = None


def find_octave() -> list[str]:
    """Give the command that starts Octave, as words."""
    chosen = os.environ.get("OCTAVE_EXECUTABLE")
    # Other programs use the name OCTAVE too, so a value that is no command is passed over.
    others = [os.environ.get("OCTAVE"), os.environ.get("OCT2PY_EXECUTABLE"), "octave-cli", "octave"]
    for text in [chosen] if chosen else others:
        if text and (command := _resolved(text)):
            return command
    if not chosen and (command := _flatpak()):
        return command
    raise OctaveError(
        f"GNU Octave was not found {f'at {chosen!r}' if chosen else 'on PATH'}. Install it "
        f"with: {_PLATFORMS.get(sys.platform, _LINUX)}; or set OCTAVE_EXECUTABLE to its path, or "
        "to a command that starts it."
    )


def _resolved(text: str) -> list[str] | None:
    """Take the text as one path, which may hold spaces, or else as a command."""
    try:
        program, *rest = [text] if shutil.which(text) else split(text, os.name == "nt")
    except ValueError:
        return None
    found = shutil.which(program)
    if found is None:
        return None
    rest = [os.path.abspath(w) if os.path.dirname(w) and os.path.exists(w) else w for w in rest]
    return [os.path.abspath(found), *rest]


def _flatpak() -> list[str] | None:
    command = _resolved(f"flatpak run {_FLATPAK}")
    if command is None:
        return None
    try:
        question = [command[0], "info", _FLATPAK]
        subprocess.run(question, capture_output=True, check=True, timeout=_FLATPAK_SECONDS)
    except (OSError, subprocess.SubprocessError):
        return None
    return command


def split(text: str, windows: bool) -> list[str]:
    """Split a command into words. On Windows a backslash escapes nothing."""
    return shlex.split(text.replace("\\", "\\\\") if windows else text)


def is_sandboxed(command: list[str]) -> bool:
    """Tell whether Octave has a /tmp of its own, so that shared files must be under HOME."""
    return any({"flatpak", "snap"} & set(PureWindowsPath(word).parts) for word in command)


def environment(command: list[str], windows: bool = os.name == "nt") -> dict[str, str]:
    """Give the variables that make oct2py start this command, whatever its current folder."""
    variables = {
        name: os.pathsep.join(map(os.path.abspath, os.environ[name].split(os.pathsep)))
        for name in ("PATH", "OCTAVE_PATH")
        if os.environ.get(name)
    }
    if windows:  # There oct2py leaves quotes in a word, so the program is named through PATH.
        program = PureWindowsPath(command[0])
        variables["PATH"] = f"{program.parent};{variables.get('PATH', '')}"
        command = [program.name, *command[1:]]
    return variables | {"OCTAVE_EXECUTABLE": shlex.join(command + _FLAGS)}
