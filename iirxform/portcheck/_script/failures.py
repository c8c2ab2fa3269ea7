"""Word Octave's errors for someone whose script ran in MATLAB."""

import re

_LACKING = re.compile(
    r"'(\w+)' undefined|feval: function '(\w+)' not found|.* unable to find function for @(\w+)"
)
_PACKAGE = re.compile(r"(?:belongs to|provided in) the '?([\w-]+)'? package")


def lacking_name(message: str) -> str | None:
    """Give the function or variable that a message says is not there."""
    match = _LACKING.match(message)
    return match[match.lastindex or 0] if match else None


def explained(message: str, hint: str) -> str:
    """Reword a message. `hint` is what Octave knows of a function that it lacks."""
    name, hint = lacking_name(message), " ".join(hint.split())
    if not name:
        return message
    text = f"Octave has no function or variable '{name}'."
    package = _PACKAGE.search(hint)
    if package and "not yet been implemented" not in hint:
        text += (
            f" Octave lists it under its {package[1]} package. Install that with: sudo apt-get "
            f"install octave-{package[1]}; or in Octave: pkg install -forge {package[1]}."
        )
    return text


def unparsed(message: str) -> tuple[str, int, str] | None:
    """Give the copy, the line and the reason, if the message is of a syntax error."""
    match = re.match(
        r"(?:parse|syntax) error near line (\d+)\W+(?:column \d+ )?.*?(\w+)\.m\b\s*(.*)", message
    )
    return (match[2], int(match[1]), match[3] or "syntax error") if match else None
