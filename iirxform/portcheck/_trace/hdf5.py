"""Read a MAT-file of version 7.3, in the forms that SciPy reads and writes for earlier versions.

pymatreader is not used because it drops each array's class. It returns an object as plain
integers, and a struct array in the same form as a struct of cell arrays.
"""

from pathlib import Path
from typing import Any

import numpy as np
import scipy.sparse

from ..._interface.types import Array
from .values import DTYPES, HANDLE, OBJECT, Opaque

_HEADER_LENGTH = 128
_VERSION_MARKS = (b"\x00\x02IM", b"\x02\x00MI")  # The header ends with one of these.
_CLASSES = DTYPES | {"char": "U1", "cell": "O", "struct": "O", "canonical empty": "float64"}


def is_hdf5(path: Path) -> bool:
    """Return whether a file is a MAT-file of version 7.3."""
    with path.open("rb") as stream:
        return stream.read(_HEADER_LENGTH)[_HEADER_LENGTH - 4 :] in _VERSION_MARKS


def read_hdf5(path: Path) -> dict[str, Any]:
    """Return the variables. An object or a function handle is `Opaque`."""
    try:
        import h5py
    except ImportError:
        raise ImportError(
            "Reading a MAT-file of version 7.3 needs h5py. In iirxform's folder, run: pip install "
            '".[check]"'
        ) from None
    with path.open("rb") as stream, h5py.File(stream, "r") as file:
        return {name: _convert(file[name]) for name in file if not name.startswith("#")}


def has_object(value: Any) -> bool:
    """Return whether a variable is or contains an object or a function handle."""
    if isinstance(value, np.ndarray) and value.dtype.hasobject:
        fields = [value[name] for name in value.dtype.names or ()] or [value]
        return any(has_object(item) for field in fields for item in field.flat)
    return isinstance(value, Opaque)


def _convert(node: Any) -> Any:
    """Return one variable. HDF5 lists the dimensions in the reverse of MATLAB's order."""
    matlab_class = node.attrs.get("MATLAB_class", "")
    if isinstance(matlab_class, bytes):
        matlab_class = matlab_class.decode()
    if matlab_class not in _CLASSES:
        return HANDLE if matlab_class == "function_handle" else OBJECT
    dtype = _CLASSES[matlab_class]
    if node.attrs.get("MATLAB_empty", 0):  # Then the data is the shape.
        return np.zeros(tuple(map(int, node[()].ravel())), dtype)
    if "MATLAB_sparse" in node.attrs:
        return _convert_sparse(node, dtype)
    if matlab_class == "char":
        rows = node[()].T.astype("<u2").reshape(node.shape[-1], -1)
        # Text is returned as UTF-8. If SciPy encoded it, Octave would cut off its end.
        return np.array([row.tobytes().decode("utf-16-le", "replace").encode() for row in rows])
    if matlab_class == "cell":
        return _follow_references(node)
    if matlab_class == "struct":
        return _convert_struct(node)
    return _read_numbers(node, dtype).T


def _convert_struct(group: Any) -> Array:
    # Each field of a struct array is a list of references that has no class of its own.
    is_array = len(group) and not any("MATLAB_class" in group[name].attrs for name in group)
    # HDF5 sorts the fields by name, so MATLAB lists them in their own order.
    names = [b"".join(letters).decode() for letters in group.attrs.get("MATLAB_fields", ())]
    names = names or list(group)
    shape = group[names[0]].shape[::-1] if is_array else (1, 1)
    structs = np.empty(shape, [(name, object) for name in names] or object)
    for name in names:
        if is_array:
            structs[name] = _follow_references(group[name])
        else:
            structs[name][0, 0] = _convert(group[name])
    return structs


def _convert_sparse(group: Any, dtype: str) -> Any:
    shape = int(group.attrs["MATLAB_sparse"]), len(group["jc"]) - 1
    if "data" not in group:
        return scipy.sparse.csc_matrix(shape, dtype=dtype)
    parts = _read_numbers(group["data"], dtype), group["ir"][()], group["jc"][()]
    return scipy.sparse.csc_matrix(parts, shape)


def _follow_references(dataset: Any) -> Array:
    references = dataset[()].T
    items = (_convert(dataset.file[reference]) for reference in references.flat)
    return np.fromiter(items, object, references.size).reshape(references.shape)


def _read_numbers(dataset: Any, dtype: str) -> Array:
    array = dataset[()]
    is_complex = array.dtype.names
    return np.asarray(array["real"] + 1j * array["imag"] if is_complex else array.astype(dtype))
