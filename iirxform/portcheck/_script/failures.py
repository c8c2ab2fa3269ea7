"""Reword Octave's errors for someone whose script ran in MATLAB."""

import re
from typing import NamedTuple

from ...octave._locate import package_install_hint

_LACKING = re.compile(
    r"'(\w+)' undefined|feval: function '(\w+)' not found|.* unable to find function for @(\w+)"
    r"|member '(\w+)' in package"
)
_PACKAGE = re.compile(r"(?:belongs to|provided in) the '?([\w-]+)'? package")


class SyntaxFailure(NamedTuple):
    """A line of a copy that Octave cannot parse."""

    copy: str
    line: int
    reason: str


def find_lacking_name(message: str) -> str | None:
    """Return the function or variable that a message says is missing."""
    match = _LACKING.match(message)
    return match[match.lastindex or 0] if match else None


def explain_error(message: str, hint: str, is_first: bool = True) -> str:
    """Return a reworded message. `hint` is what Octave knows of a function that it lacks."""
    name, hint = find_lacking_name(message), " ".join(hint.split())
    if not name:
        return message
    text = f"Octave has no function or variable '{name}'."
    package = _PACKAGE.search(hint)
    if package and "not yet been implemented" not in hint:
        text += f" Octave lists it under its {package[1]} package. "
        return text + package_install_hint(package[1])
    advice = (
        " If it is your own function, add its folder with addpath('folder'), in the script "
        "or at the start of --call. If it comes from a MATLAB toolbox, check the port against a "
        "MAT-file instead."
    )
    return text + advice if is_first else text


def find_syntax_error(message: str) -> SyntaxFailure | None:
    """Return the place and the reason, if the message is that of a syntax error."""
    match = re.match(
        r"(?:parse|syntax) error near line (\d+)\W+(?:column \d+ )?.*?(\w+)\.m\b\s*(.*)", message
    )
    return SyntaxFailure(match[2], int(match[1]), match[3] or "syntax error") if match else None
