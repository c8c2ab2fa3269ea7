"""Read a workspace that MATLAB saved, as a trace that has only the last values."""

import warnings
from pathlib import Path
from typing import Any

import numpy as np
from scipy import sparse
from scipy.io import loadmat
from scipy.io.matlab import MatlabFunction, MatlabObject, MatlabOpaque, matfile_version

from .events import Executed, Finished
from .hdf5 import is_hdf5, read_hdf5
from .records import Place, Statement, Trace
from .replay import build_trace
from .values import HANDLE, OBJECT, Container, Numbers, Opaque, Value, from_sparse

try:
    from scipy.io.matlab import varmats_from_mat
except ImportError:  # Older versions of SciPy have it only here.
    from scipy.io.matlab._mio5 import varmats_from_mat

_UNREADABLE = Opaque("a variable with text that SciPy cannot read, such as an emoji", True)


def read_workspace(path: Path) -> Trace:
    """Return the variables of a MAT-file of version 4, 6, 7 or 7.3."""
    try:
        with path.open("rb") as stream, warnings.catch_warnings():
            warnings.simplefilter("ignore")  # SciPy warns about each object after the first.
            saved = read_hdf5(path) if is_hdf5(path) else _read_classic(stream)
        variables = {name: _convert(value) for name, value in saved.items()}
    except ImportError:
        raise
    except Exception as error:  # A damaged file can make the readers raise any kind of error.
        raise ValueError(
            f"original must be a MAT-file; got {path.name!r}, which is damaged or has another "
            f"format ({error}). Save it again in MATLAB with: save {path.stem}"
        ) from None
    variables.pop("ans", None)
    statement = Statement(Place(path), targets=tuple(variables))
    return build_trace([Executed(statement, variables), Finished(statement, variables)], False)


def _read_classic(stream: Any) -> dict[str, Any]:
    # SciPy gives every object the name "None", so the variables are read one at a time.
    is_version_4 = matfile_version(stream)[0] == 0
    variables: dict[str, Any] = {}
    for part_name, part in [("", stream)] if is_version_4 else varmats_from_mat(stream):
        try:
            contents = loadmat(part)
        except TypeError as error:
            # MATLAB counts an emoji as two characters, so SciPy finds the text too short.
            if is_version_4 or "buffer is too small" not in str(error):
                raise
            contents = {part_name: _UNREADABLE}
        for name, value in contents.items():
            if name.startswith("__"):
                continue
            if isinstance(value, str):  # SciPy returns the text of its error for such a variable.
                raise ValueError(value)
            if isinstance(value, MatlabOpaque) and "s0" in (value.dtype.names or ()):
                name = value["s0"].item().decode()
            variables[name] = value
    return variables


def _convert(value: Any) -> Value:
    if isinstance(value, MatlabFunction):
        return HANDLE
    if sparse.issparse(value):
        value = from_sparse(value)
    if isinstance(value, Opaque):
        return value
    if isinstance(value, MatlabObject | MatlabOpaque) or not isinstance(value, np.ndarray):
        return OBJECT
    if value.dtype.kind in "biufc":
        return Numbers(value)
    if value.dtype.kind == "U":
        return "".join(value.flat)
    if value.dtype.kind == "S":  # This is text from a file of version 7.3.
        return b"".join(value.flat).decode()
    if not value.dtype.names:
        items = [{} if item is None else _convert(item) for item in value.flat]
        return Container(items, value.shape, "cell")
    structs: list[Value] = [
        {name: _convert(item[name]) for name in value.dtype.names} for item in value.flat
    ]
    return structs[0] if len(structs) == 1 else Container(structs, value.shape, "struct array")
