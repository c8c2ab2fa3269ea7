"""Find Octave, and write its command so that a process in another folder can start it."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from collections.abc import Iterable
from pathlib import Path, PureWindowsPath
from typing import Any

_FLATPAK = "org.octave.Octave"
_FLATPAK_SECONDS = 30
_PROGRAMS = ("octave-cli", "octave")
#: Where the programs are, below a folder that Octave was installed in.
_BIN_FOLDERS = ("mingw64/bin", "mingw32/bin", "Contents/Resources/usr/bin", "bin", ".")
_MAC_FOLDERS = ("/opt/homebrew", "/usr/local", "/opt/local", "/Applications", "~/Applications")
_SCRIPT_HOSTS = (".vbs", ".js")  # Windows finds such files as commands, but cannot start them.

# As part of the command, these also reach the Octave that oct2py starts to ask its version.
_FLAGS = ["--no-history", "--no-init-file"]


class OctaveError(RuntimeError):
    """Octave is missing, lacks its signal package, or failed in a call.

    Attributes
    ----------
    report : ScriptReport or None
        If a script stopped, the comparison of what ran before the failing line.
    """

    __module__ = "iirxform.octave"

    report: Any = None  # The port check sets it, and this package does not import that one.


def find_octave() -> list[str]:
    """Return the command that starts Octave, as words."""
    if chosen := os.environ.get("OCTAVE_EXECUTABLE"):
        if command := _resolve(chosen):
            return command
        raise OctaveError(
            f"GNU Octave was not found at {chosen!r}. OCTAVE_EXECUTABLE must be the program, its "
            f"folder, or a command that starts it. To install it, run: {_install_command('')}"
        )
    # Other programs use the name OCTAVE too, so a value that is not a command is skipped.
    texts = filter(None, [os.environ.get("OCTAVE"), os.environ.get("OCT2PY_EXECUTABLE")])
    on_path = (shutil.which(program) for program in _PROGRAMS)
    for text in [*texts, *filter(None, on_path)]:
        if command := _resolve(text):
            return command
    if command := _find_in_folders(_usual_folders()) or _find_flatpak():
        return command
    raise OctaveError(
        "GNU Octave was not found on PATH or in its usual folders. If it is elsewhere, set "
        f"OCTAVE_EXECUTABLE to its folder. To install it, run: {_install_command('')}"
    )


def package_install_hint(package: str) -> str:
    """Return a sentence that says how to install one of Octave's packages on this system."""
    if command := _install_command(package):
        return f"To install it, run: {command}"
    needed = "control signal" if package == "signal" else package
    return f"To install it, run this in Octave: pkg install -forge {needed}"


def _install_command(package: str) -> str:
    """Return this system's command for one of Octave's packages, or with "" for Octave itself."""
    forge = 'octave --eval "pkg install -forge control signal"'
    if _system() == "win32":  # Its installer includes the packages.
        return "" if package else "winget install GNU.Octave"
    if _system() == "darwin":
        return "" if package else f"brew install octave && {forge}"
    for manager in ("apt-get", "dnf"):
        if shutil.which(manager):
            names = f"octave-{package}" if package else "octave octave-signal"
            return f"sudo {manager} install {names}"
    return "" if package else f"your package manager's command for octave, and then {forge}"


def _resolve(text: str) -> list[str] | None:
    """Read the text as a folder, as one path that may contain spaces, or else as a command."""
    try:
        is_path = shutil.which(text) or os.path.exists(text)
        program, *rest = [text] if is_path else split(text, os.name == "nt")
    except ValueError:
        return None
    found = shutil.which(program)
    if (found or program).lower().endswith(_SCRIPT_HOSTS):
        program, found = os.path.dirname(found or program), None
    if found is None:
        command = _find_in_folders([Path(program)]) if os.path.isdir(program) else None
        return command and [*command, *rest]
    rest = [os.path.abspath(w) if os.path.dirname(w) and os.path.exists(w) else w for w in rest]
    return [os.path.abspath(found), *rest]


def _usual_folders() -> list[Path]:
    """Return the folders in which Octave's installers put it."""
    if _system() == "darwin":
        return [Path(folder).expanduser() for folder in _MAC_FOLDERS]
    if _system() != "win32":
        return []
    homes = [os.environ.get(name) for name in ("ProgramFiles", "ProgramW6432", "ProgramFiles(x86)")]
    if local := os.environ.get("LOCALAPPDATA"):
        homes.append(os.path.join(local, "Programs"))
    older = Path(os.environ.get("SYSTEMDRIVE", "C:") + os.sep, "Octave")
    return [*(Path(home, "GNU Octave") for home in homes if home), older]


def _system() -> str:
    """Return the platform. Type checkers would skip the branches for others on sys.platform."""
    return sys.platform


def _find_in_folders(folders: Iterable[Path]) -> list[str] | None:
    """Return the program in a folder, or in the newest installation that the folder contains."""
    for folder in folders:
        installations = sorted(folder.glob("[Oo]ctave*/"), key=_version, reverse=True)
        for home in [folder, *installations]:
            for name in (f"{p}{suffix}" for p in _PROGRAMS for suffix in (".exe", "")):
                for path in (home / below / name for below in _BIN_FOLDERS):
                    if path.is_file() and os.access(path, os.X_OK):
                        return [os.path.abspath(path)]
    return None


def _version(installation: Path) -> list[int]:
    return [int(number) for number in re.findall(r"\d+", installation.name)]


def _find_flatpak() -> list[str] | None:
    command = _resolve(f"flatpak run {_FLATPAK}") if shutil.which("flatpak") else None
    if command is None:
        return None
    try:
        question = [command[0], "info", _FLATPAK]
        subprocess.run(question, capture_output=True, check=True, timeout=_FLATPAK_SECONDS)
    except (OSError, subprocess.SubprocessError):
        return None
    return command


def split(text: str, windows: bool) -> list[str]:
    """Split a command into words. On Windows, a backslash escapes nothing."""
    return shlex.split(text.replace("\\", "\\\\") if windows else text)


def is_sandboxed(command: list[str]) -> bool:
    """Return whether Octave has a /tmp of its own, so that shared files must be under HOME."""
    return any({"flatpak", "snap"} & set(PureWindowsPath(word).parts) for word in command)


def environment(command: list[str], windows: bool = os.name == "nt") -> dict[str, str]:
    """Return the variables that make oct2py start this command, whatever its current folder."""
    variables = {
        name: os.pathsep.join(map(os.path.abspath, os.environ[name].split(os.pathsep)))
        for name in ("PATH", "OCTAVE_PATH")
        if os.environ.get(name)
    }
    if windows:  # There Octave finds its libraries through PATH.
        program = PureWindowsPath(command[0])
        variables["PATH"] = f"{program.parent};{variables.get('PATH', '')}"
        command = [program.name, *command[1:]]
    return variables | {"OCTAVE_EXECUTABLE": shlex.join(command + _FLAGS)}
