"""Rewrite what Octave would run otherwise than MATLAB does. Every line keeps its number."""

import re

from .syntax import MASK, code_of, structure

_STORED_HANDLE = re.compile(
    r"(?<=\w)(\([^=()\n]*\))\s*=\s*(axes|bar|figure|fill|legend|[xy]?line|loglog|nexttile|patch|"
    r"plot3?|scatter|semilog[xy]|stairs|stem|subplot|text|title)\b"
)
_CATCH = re.compile(r"catch(?:[ \t]+(?!end)[A-Za-z]\w*(?=[ \t]*[\n;,]))?")
_BY_NAME = r"\b(?:feval|str2func|cellfun|arrayfun)\s*\(\s*['\"]"
_STRING = re.compile(f'"{MASK}*"')
_PLUS = re.compile(r"(?<!\d[eE])\+|(?<=[A-Za-z_]\d[eE])\+")
_TWO_OPERANDS = re.compile(r"""(?<=[\w)\]}'"])[ \t]+(?=[\w(\[{'"@])""")

#: A stretch of the text, and what takes its place.
Edit = tuple[int, int, str]


def rewritten(text: str) -> str:
    """Give the text that Octave is to run."""
    for edits in (_whole_handles, _watched_errors, _joined_strings):
        text = _edited(text, edits(code_of(text)))
    return text


def renamed(text: str, old: str, new: str) -> str:
    """Give a function another name, where it is defined and where it is called."""
    ends = [match.end() for match in re.finditer(rf"(?<![\w.]){old}\b", code_of(text))]
    ends += [match.end() for match in re.finditer(rf"{_BY_NAME}{old}\b", text)]
    return _edited(text, [(end - len(old), end, new) for end in ends])


def _edited(text: str, edits: list[Edit]) -> str:
    for start, end, new in sorted(set(edits), reverse=True):
        text = text[:start] + new + text[end:]
    return text


def _whole_handles(code: str) -> list[Edit]:
    """Drop the index from h(k) = plot(...), since an array of numbers cannot hold our handle."""

    def is_variable(name: str) -> bool:
        pattern = rf"\b{name}\s*(\([^()]*\)|[\w\s,~]*\])?\s*=|function\b.*\b{name}\b"
        return bool(re.search(pattern, code))

    return [(*m.span(1), "") for m in _STORED_HANDLE.finditer(code) if not is_variable(m[2])]


def _watched_errors(code: str) -> list[Edit]:
    """Have every try block report what it catches, which may be a function that Octave lacks."""
    edits, uncaught = [], set()
    for token, depth in structure(code):
        if token[0] == "try":
            uncaught.add(depth)
        elif token[0] == "catch" and (head := _CATCH.match(code, token.start())):
            uncaught.discard(depth - 1)
            edits.append((head.end(), head.end(), ", iirxform_caught();"))
        elif token.lastgroup == "end" and depth in uncaught:
            uncaught.remove(depth)
            edits.append((token.start(), token.start(), "catch, iirxform_caught(); "))
    return edits


def _joined_strings(code: str) -> list[Edit]:
    """Make "text" + x a call. MATLAB joins the two, where Octave adds character codes."""
    edits: list[Edit] = []
    for string in _STRING.finditer(code):
        start, before = _sum_beside(code, string.start() - 1, -1)
        end, after = _sum_beside(code, string.end(), 1)
        if before or after:
            start += 1 + len(code[start + 1 : end]) - len(code[start + 1 : end].lstrip())
            end = len(code[:end].rstrip())
            edits += [(start, start, "iirxform_joined("), (end, end, ")")]
            edits += [(plus, plus + 1, ",") for plus in before + after]
    return edits


def _sum_beside(code: str, place: int, step: int) -> tuple[int, list[int]]:
    """Walk to the first character outside a sum. Give its place, and those of the plus signs."""
    opening, closing = ("([{", ")]}")[::step]
    depth, signs = 0, []
    while 0 <= place < len(code):
        depth += (code[place] in opening) - (code[place] in closing)
        ends = code[place] in ",;=\n<>&|:" or _TWO_OPERANDS.match(code, place)
        if depth < 0 or (not depth and ends):
            break
        if not depth and _PLUS.match(code, place):
            signs.append(place)
        place += step
    return place, signs
