"""Write a file that follows the layout of MAT-files of version 7.3. MATLAB did not write it."""

import h5py
import numpy as np


def write_version_7_3(file, has_object=True):
    with h5py.File(file, "w", userblock_size=512) as top:

        def add(name, array, kind="double"):
            node = top.create_group(name) if array is None else top.create_dataset(name, data=array)
            node.attrs["MATLAB_class"] = np.bytes_(kind)
            return node

        add("M", np.array([[1.0, 2, 3], [4, 5, 6]]).T)
        add("z", np.array([[(1.0, 2.0)]], [("real", "f8"), ("imag", "f8")]))
        add("none", np.array([0, 3], np.uint64)).attrs["MATLAB_empty"] = 1
        add("mask", np.array([[1], [0]], np.uint8), "logical")
        add("label", np.array([[97, 99], [98, 100]], np.uint16), "char")
        add("unit", np.c_[np.frombuffer("5 µs 😀".encode("utf-16-le"), "<u2")], "char")
        if has_object:
            add("Hd", np.array([[3707764736, 2, 1, 1, 1, 1]], np.uint32), "digitalFilter")
        items = [[add(f"#refs#/{k}", np.array([[k + 0.5]])).ref] for k in range(2)]
        add("C", np.array(items, h5py.ref_dtype), "cell")
        add("s", None, "struct").create_dataset("x", data=np.array(items, h5py.ref_dtype))
        fields = np.fromiter((np.array([name], "S1") for name in "kb"), object)
        add("f", None, "struct").attrs.create("MATLAB_fields", fields, dtype=h5py.vlen_dtype("S1"))
        add("f/k", np.array([[7]], np.int16), "int16")
        add("f/b", np.array([[8]], np.float32), "single")
        add("S", None).attrs["MATLAB_sparse"] = 2
        top["S/data"], top["S/ir"], top["S/jc"] = (
            [2.0, 2.0],
            np.uint64([0, 1]),
            np.uint64([0, 1, 2]),
        )
    with file.open("r+b") as stream:
        stream.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\x00\x02IM")
    return file
