"""Add probes to the user's own modules, and hooks to libraries, as the port imports them."""

import ast
import os
import sys
from collections.abc import Sequence
from importlib.abc import MetaPathFinder
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from pathlib import Path
from types import CodeType, ModuleType

from .._trace.snapshots import is_users_file
from .hooks import Hooks
from .recorder import Recorder
from .source import Source, read_source


def enter_package(source: Source) -> str:
    """Put the port's folders on the search path. Return its package, if it imports relatively."""
    path = source.places[0].file
    nodes = ast.walk(ast.parse(source.text, path))
    levels = max((node.level for node in nodes if isinstance(node, ast.ImportFrom)), default=0)
    above = (folder for folder in path.parents[levels:] if not (folder / "__init__.py").exists())
    root = next(above, path.parent)
    if not levels:
        sys.path[:0] = map(os.fspath, dict.fromkeys([path.parent, root]))
        # A folder above the package may have a stray __init__.py.
        sys.path += [os.fspath(folder) for folder in path.parents[1:] if root in folder.parents]
        return ""
    # As under python -m, a module of the package must not hide the package or a library.
    sys.path[:] = [os.fspath(root), *sys.path, os.fspath(path.parent)]
    return ".".join(path.parent.relative_to(root).parts)


class Finder(MetaPathFinder):
    """Finds modules as Python does, and gives some of them a loader of ours."""

    def __init__(self, recorder: Recorder, hooks: Hooks) -> None:
        self._recorder, self._hooks = recorder, hooks

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        """Return the module's spec, or None to leave the module to Python."""
        spec = PathFinder.find_spec(name, path)
        if spec is None or not isinstance(spec.loader, SourceFileLoader):
            return spec
        if name in self._hooks.modules:
            spec.loader = _HookingLoader(name, spec.loader.path, self._hooks)
        elif is_users_file(spec.loader.path):
            spec.loader = _ProbingLoader(name, spec.loader.path, self._recorder)
        return spec


class _ProbingLoader(SourceFileLoader):
    def __init__(self, name: str, path: str, recorder: Recorder) -> None:
        super().__init__(name, path)
        self._recorder = recorder

    def get_code(self, fullname: str) -> CodeType:
        return self._recorder.compile(read_source(Path(self.path)), f"module {fullname}")


class _HookingLoader(SourceFileLoader):
    def __init__(self, name: str, path: str, hooks: Hooks) -> None:
        super().__init__(name, path)
        self._hooks = hooks

    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        self._hooks.wrap_module(module)
