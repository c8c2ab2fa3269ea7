"""Change code through its syntax tree. No edit adds or removes a line, so line numbers stay."""

import re

from tree_sitter import Node

from .parsing import Syntax

_SEMICOLON = re.compile(rb"[ \t]*;")


class Edits:
    """The changes to one file."""

    def __init__(self, syntax: Syntax) -> None:
        self._data = syntax.data
        self._before: dict[int, str] = {}
        self._after: dict[int, str] = {}
        self._replaced: dict[int, str] = {}

    def wrap(self, node: Node, before: str, after: str = "") -> None:
        """Put text around a node, outside any text that was put around it earlier."""
        self._before[node.id] = before + self._before.get(node.id, "")
        self._after[node.id] = self._after.get(node.id, "") + after

    def replace(self, node: Node, text: str) -> None:
        """Put text in the place of a node."""
        lines = self._data.count(b"\n", node.start_byte, node.end_byte)
        self._replaced[node.id] = text + "\n" * lines

    def append_statement(self, statement: Node, code: str) -> None:
        """Put code after a statement, which stays silent only if it had a semicolon."""
        self.wrap(statement, "", f"{';' if self.is_silent(statement) else ','} {code}")

    def is_silent(self, statement: Node) -> bool:
        """Return whether a semicolon ends a statement."""
        return bool(_SEMICOLON.match(self._data, statement.end_byte))

    def render(self, root: Node) -> str:
        """Return the code of a node with all the edits, on the lines that it had."""
        pieces = ["\n" * root.start_point[0]]
        waiting: list[Node | str] = [root]
        while waiting:  # A long sum is a deep tree, so this does not use recursion.
            node = waiting.pop()
            if isinstance(node, str):
                pieces.append(node)
                continue
            inside = [self._replaced[node.id]] if node.id in self._replaced else self._split(node)
            before, after = self._before.get(node.id, ""), self._after.get(node.id, "")
            waiting += reversed([before, *inside, after])
        return "".join(pieces) + "\n"

    def _split(self, node: Node) -> list[Node | str]:
        """Return a node's children, and the text between them."""
        pieces: list[Node | str] = []
        position = node.start_byte
        for part in () if node.type == "string" else node.children:
            pieces += [self._data[position : part.start_byte].decode(errors="replace"), part]
            position = part.end_byte
        return [*pieces, self._data[position : node.end_byte].decode(errors="replace")]
