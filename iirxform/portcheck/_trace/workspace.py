"""Read a workspace that MATLAB saved, as a trace that has only the last values."""

import warnings
from pathlib import Path
from typing import Any

import numpy as np
from scipy import sparse
from scipy.io import loadmat
from scipy.io.matlab import MatlabFunction, MatlabObject, MatlabOpaque, matfile_version

from .events import Executed, Finished
from .records import Place, Statement, Trace
from .replay import build_trace
from .values import Container, Numbers, Opaque, Value

try:
    from scipy.io.matlab import varmats_from_mat
except ImportError:  # Older versions of SciPy have it only here.
    from scipy.io.matlab._mio5 import varmats_from_mat

_HANDLE, _OBJECT = Opaque("a function handle", True), Opaque("an object", True)
_HDF5_VERSION = 2  # What matfile_version returns for version 7.3.
_NUMERIC_CLASSES = {"double", "single", "logical"} | {
    f"{sign}int{bits}" for sign in ("", "u") for bits in (8, 16, 32, 64)
}


def read_workspace(path: Path) -> Trace:
    """Return the variables of a MAT-file of version 4, 6, 7 or 7.3."""
    try:
        with path.open("rb") as stream, warnings.catch_warnings():
            warnings.simplefilter("ignore")  # SciPy warns about each object after the first.
            if matfile_version(stream)[0] == _HDF5_VERSION:
                variables = _read_hdf5(stream)
            else:
                variables = _read_classic(stream)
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


def _read_classic(stream: Any) -> dict[str, Value]:
    # SciPy gives every object the name "None", so the variables are read one at a time.
    is_version_4 = matfile_version(stream)[0] == 0
    parts = [stream] if is_version_4 else [part for _, part in varmats_from_mat(stream)]
    variables: dict[str, Value] = {}
    for part in parts:
        for name, value in loadmat(part).items():
            if name.startswith("__"):
                continue
            if isinstance(value, str):  # SciPy returns the text of its error for such a variable.
                raise ValueError(value)
            if isinstance(value, MatlabOpaque) and "s0" in (value.dtype.names or ()):
                name = value["s0"].item().decode()
            variables[name] = _convert_classic(value)
    return variables


def _convert_classic(value: Any) -> Value:
    if isinstance(value, MatlabFunction):
        return _HANDLE
    if sparse.issparse(value):
        return Numbers(value.toarray())
    if isinstance(value, MatlabObject | MatlabOpaque) or not isinstance(value, np.ndarray):
        return _OBJECT
    if value.dtype.kind in "biufc":
        return Numbers(value)
    if value.dtype.kind in "US":
        return "".join(value.flat)
    if not value.dtype.names:
        items = [{} if item is None else _convert_classic(item) for item in value.flat]
        return Container(items, value.shape, "cell")
    structs: list[Value] = [
        {name: _convert_classic(item[name]) for name in value.dtype.names} for item in value.flat
    ]
    return structs[0] if len(structs) == 1 else Container(structs, value.shape, "struct array")


def _read_hdf5(stream: Any) -> dict[str, Value]:
    # pymatreader is not used because it drops each array's class. It returns an object as plain
    # integers, and a struct array in the same form as a struct of cell arrays.
    try:
        import h5py
    except ImportError:
        raise ImportError(
            "Reading a MAT-file of version 7.3 needs h5py. In iirxform's folder, run: pip install "
            '".[check]"'
        ) from None
    with h5py.File(stream, "r") as file:
        return {name: _convert_hdf5(file[name]) for name in file if not name.startswith("#")}


def _convert_hdf5(node: Any) -> Value:
    """Return one variable. HDF5 lists the dimensions in the reverse of MATLAB's order."""
    matlab_class = node.attrs.get("MATLAB_class", "")
    if isinstance(matlab_class, bytes):
        matlab_class = matlab_class.decode()
    if matlab_class == "function_handle":
        return _HANDLE
    if matlab_class not in _NUMERIC_CLASSES | {"char", "cell", "struct", "canonical empty"}:
        return _OBJECT
    if matlab_class == "char":
        return ""  # Text is not compared.
    if node.attrs.get("MATLAB_empty", 0):
        is_numeric = matlab_class not in ("cell", "struct")
        return Numbers(np.zeros(0)) if is_numeric else Container([], (0,), "cell")
    if "MATLAB_sparse" in node.attrs:
        return _convert_hdf5_sparse(node)
    if matlab_class == "cell":
        return Container(_follow_references(node), node.shape[::-1], "cell")
    if matlab_class == "struct":
        return _convert_hdf5_struct(node)
    return Numbers(_hdf5_numbers(node).T)


def _convert_hdf5_struct(group: Any) -> Value:
    # Each field of a struct array is a list of references that has no class of its own.
    if not len(group) or any("MATLAB_class" in group[name].attrs for name in group):
        return {name: _convert_hdf5(group[name]) for name in group}
    columns = [_follow_references(group[name]) for name in group]
    structs: list[Value] = [
        dict(zip(group, row, strict=True)) for row in zip(*columns, strict=True)
    ]
    return Container(structs, group[next(iter(group))].shape[::-1], "struct array")


def _convert_hdf5_sparse(group: Any) -> Numbers:
    shape = int(group.attrs["MATLAB_sparse"]), len(group["jc"]) - 1
    if "data" not in group:
        return Numbers(np.zeros(shape))
    parts = _hdf5_numbers(group["data"]), group["ir"][()], group["jc"][()]
    return Numbers(sparse.csc_matrix(parts, shape).toarray())


def _follow_references(dataset: Any) -> list[Value]:
    return [_convert_hdf5(dataset.file[reference]) for reference in dataset[()].T.flat]


def _hdf5_numbers(dataset: Any) -> Any:
    array = dataset[()]
    return array["real"] + 1j * array["imag"] if array.dtype.names else array
