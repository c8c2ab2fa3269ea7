"""As much of MATLAB's syntax as the check needs: comments, text, blocks and assignments."""

import re
from collections.abc import Iterator
from typing import NamedTuple

#: Quoted text. A quote that follows a value is a transpose.
TEXT = r"""(?<![\w)\]}.'"])'(?:[^'\n]|'')*'|"(?:[^"\n]|"")*\""""
#: What `code_of` leaves between the quotes.
MASK = "\x01"

_NOT_CODE = re.compile(rf"({TEXT})|\.\.\..*\n?|[%#].*")
_HEADER = re.compile(r"function\b\s*(?:(?:\[[^\]]*\]|\w+)\s*=\s*)?(\w+)", re.ASCII)
_STRUCTURE = re.compile(
    r"(?P<bracket>[(\[{])|(?P<bracket_end>[)\]}])|(?P<stop>[;,\n])|(?<![\w.])(?:"
    r"(?P<block>function|if|for|parfor|while|switch|try|unwind_protect|arguments(?=[ \t]*$))|"
    r"(?P<catch>catch)|"
    r"(?P<end>end(?:function|if|for|while|switch|_try_catch|_unwind_protect)?))\b",
    re.MULTILINE,
)
_ASSIGNMENT = re.compile(
    r"\s*(?:(?:else|try|otherwise)\s+)?(?P<loop>(?:par)?for\b\s*\(?)?"
    r"(?P<left>\[.*?\]\s*|\s*\w+(?:\s*[.({].*?)??\s*)(?<![=~!<>])[-+*/]?=(?!=)",
    re.DOTALL,
)
_INDEX = re.compile(r"\.?\([^(){}]*\)|\{[^(){}]*\}")
_NAME = re.compile(r"(?<![\w.])[A-Za-z]\w*(?:\.[A-Za-z]\w*)*", re.ASCII)


class Statement(NamedTuple):
    """One statement. A name keeps its fields and loses its indices: s(2).b{1} is s.b."""

    lines: range
    targets: list[str]  #: The names that it assigns, and ~ for an output that it drops.
    value: str  #: The code to the right of the equals sign, or all of it.
    loops: bool  #: Whether it is the head of a for loop.
    overwrites: bool  #: Whether it always runs, and replaces its targets whole.

    @property
    def uses(self) -> list[str]:
        """The variables and functions that it reads."""
        return _NAME.findall(self.value)


def code_of(text: str) -> str:
    """Blank comments, mask quoted text and join continued lines. Nothing changes its place."""

    def blanked(match: re.Match[str]) -> str:
        found = match[0]
        return found[0] + MASK * (len(found) - 2) + found[0] if match[1] else " " * len(found)

    lines, depth = [], 0
    for line in text.split("\n"):
        depth += line.strip() == "%{"
        lines.append(" " * len(line) if depth else line)
        depth -= bool(depth) and line.strip() == "%}"
    return _NOT_CODE.sub(blanked, "\n".join(lines))


def is_function(text: str) -> bool:
    """Tell a function's file from a script."""
    return bool(re.match(r"\s*(function|classdef)\b", code_of(text)))


def structure(code: str) -> Iterator[tuple[re.Match[str], int]]:
    """Give each keyword and separator outside brackets, and how many blocks are open round it."""
    brackets = blocks = 0
    for token in _STRUCTURE.finditer(code):
        kind = token.lastgroup
        if kind in ("bracket", "bracket_end"):
            brackets = max(brackets + (1 if kind == "bracket" else -1), 0)
        elif not brackets and (blocks or kind != "end"):
            blocks -= kind == "end"
            yield token, blocks
            blocks += kind == "block"


def split_functions(text: str) -> tuple[str, dict[str, str]]:
    """Part a script from its local functions. Every line keeps its number."""
    if is_function(text):
        return text, {}
    code, functions, header = code_of(text), {}, None
    for token, depth in structure(code):
        if not depth and token.lastgroup == "block":
            header = _HEADER.match(code, token.start())
        elif not depth and token.lastgroup == "end" and header:
            start, end = header.start(), token.end()
            functions[header[1]] = "\n" * text.count("\n", 0, start) + text[start:end] + "\n"
            text = text[:start] + re.sub(".", " ", text[start:end]) + text[end:]
    return text, functions


def statements(text: str) -> list[Statement]:
    """Give a script's statements, in order. Its local functions are left out."""
    code, found, start, line = code_of(split_functions(text)[0]), [], 0, 1
    for token, depth in structure(code):
        if token.lastgroup == "stop":
            last = line + text.count("\n", start, token.start())
            if code[start : token.start()].strip():
                found.append(_statement(code[start : token.start()], range(line, last + 1), depth))
            start, line = token.end(), last + (token[0] == "\n")
    return found


def _statement(code: str, lines: range, depth: int) -> Statement:
    head = _ASSIGNMENT.match(code)
    if not head:
        return Statement(lines, [], code, False, False)
    plain = without_indices(head["left"])
    whole = plain == head["left"] and head[0][-2] not in "-+*/"
    value = code[head.end() :]
    targets = re.findall(f"{_NAME.pattern}|~", plain)
    return Statement(lines, targets, value, bool(head["loop"]), whole and not depth)


def without_indices(name: str) -> str:
    """Give s.b for s(2).b{1}."""
    while (shorter := _INDEX.sub("", name)) != name:
        name = shorter
    return name
