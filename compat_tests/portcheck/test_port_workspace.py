"""Ports against a saved workspace. None of this needs Octave."""

import json
import struct
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
import scipy.io
from matplotlib import image
from scipy import signal, sparse

from iirxform.portcheck import PortError, check_port, compare_script

from .mat_files import write_version_7_3

pytestmark = pytest.mark.usefixtures("forked_ports")

#: MATLAB wrote these files, which SciPy installs for its own tests.
MATLABS = Path(scipy.io.matlab.__file__).with_name("tests") / "data"
needs_scipys_files = pytest.mark.skipif(not MATLABS.is_dir(), reason="SciPy has no test data")

B, A = signal.butter(4, 0.3)
X = np.cos(0.3 * np.arange(200))
WORKSPACE = {"b": B, "a": A, "x": X, "y": signal.lfilter(B, A, X)}
PORT = """import numpy as np
from scipy import signal
num, den = signal.butter(4, 0.3)
samples = np.cos(0.3 * np.arange(200))
out = signal.lfilter(num, den, samples)
"""


def test_a_renamed_port_passes_in_one_line(check_workspace):
    report = check_workspace(WORKSPACE, PORT, strict=True)
    assert str(report) == repr(report) == "design.mat: ok. All 4 results agree."
    assert "y agrees" in report.details


@pytest.mark.parametrize(
    ("right", "wrong", "line"),
    [("4, 0.3", "4, 0.31", 3), ("(200)", "(1, 201)", 4), ("(num, den,", "(den, num,", 5)],
)
def test_a_mistake_is_located(check_workspace, right, wrong, line):
    report = check_workspace(WORKSPACE, PORT.replace(right, wrong))
    assert not report
    assert f"Look at design.py, line {line}." in str(report)


def test_the_suggested_options_silence_the_differences(check_workspace):
    port = PORT + "x = 2 * samples\n"
    assert "pass: --ignore x" in str(check_workspace(WORKSPACE, port))
    assert check_workspace(WORKSPACE, port, ignore="x", strict=True)
    assert check_workspace(WORKSPACE, port, ignore=["design.py:6"])
    assert not check_workspace(WORKSPACE, port, ignore=["design.py:5"])


def test_an_integer_that_is_one_less_is_not_compared(check_workspace):
    workspace, port = WORKSPACE | {"peak": X.argmin() + 1}, PORT + "peak = samples.argmin()"
    report = check_workspace(workspace, port)
    assert report.not_compared == ("peak is 1 less in the port, so it may be an index.",)
    assert report
    assert not check_workspace(workspace, port, strict=True)
    assert not check_workspace(workspace, port + " - 1")


def test_the_noise_is_measured_on_the_port(check_workspace):
    sos = signal.cheby1(6, 1, 0.02, output="sos")
    h = signal.sosfreqz(sos, 256)[1]
    workspace = {"y": signal.sosfilt(sos, X), "dB": 20 * np.log10(abs(h[:9])), "elapsed": 0.25}
    port = """import time, numpy as np
from scipy import signal
start = time.perf_counter()
b, a = signal.cheby1(6, 1, 0.02)
y = signal.lfilter(b, a, np.cos(0.3 * np.arange(200)))
dB = 20 * np.log10(abs(signal.freqz(b, a, 256)[1][:9]))
elapsed = time.perf_counter() - start
"""
    report = check_workspace(workspace, port)
    assert report, report
    assert report.not_compared == ("elapsed changes too much from run to run.",)
    assert check_workspace(workspace, port.replace("y = ", "y = 1.001 * ")).failed == ("y",)


@pytest.mark.parametrize("draw", ["np.random.randn(9)", "np.random.default_rng().normal(size=9)"])
def test_a_random_input_gets_advice_that_works(check_workspace, draw):
    workspace = {"x": X[:9], "y": X[:9].cumsum()}
    port = f"import numpy as np, scipy.io\nx = {draw}\ny = x.cumsum()"
    report = check_workspace(workspace, port)
    advice = 'x = scipy.io.loadmat("design.mat")["x"].astype(float).squeeze()'
    assert not report
    assert advice in str(report)
    assert check_workspace(workspace, port.replace(f"x = {draw}", advice), strict=True)


def test_the_advice_for_random_bits_does_not_overflow(check_workspace):
    bits = np.uint8([1, 0, 0, 1, 1, 0, 1, 0, 0])  # MATLAB saves small whole numbers like this.
    workspace = {"bits": bits, "y": 2.0 * bits - 1}
    draw = "bits = np.random.randint(0, 2, 9)"
    port = f"import numpy as np, scipy.io\n{draw}\ny = 2 * bits - 1"
    advice = str(check_workspace(workspace, port)).partition("MAT-file: ")[2].partition(". For")[0]
    assert check_workspace(workspace, port.replace(draw, advice), strict=True)


@pytest.mark.parametrize("load", ['loadmat("design.mat", squeeze_me=True)', 'loadmat("design")'])
def test_a_port_that_only_loads_the_workspace_is_not_ok(check_workspace, load):
    workspace, start = {"x": X, "y": X.cumsum()}, f"from scipy.io import loadmat\ndata = {load}\n"
    assert not check_workspace(workspace, f"{start}x, y = data['x'], data['y'].ravel()")
    assert not check_workspace(workspace, f"{start}out = 2 * data['x'].cumsum()")
    assert check_workspace(workspace, f"{start}out = data['x'].cumsum()", strict=True)


def test_sharing_only_a_constant_is_not_ok(check_workspace):
    assert not check_workspace(WORKSPACE | {"fs": 8000}, "fs = 8000")


def test_structs_and_cells(check_workspace):
    workspace = {"f": {"num": B, "more": {"k": 3}}, "C": np.array([B, 2, "text"], object)}
    port = f"f = dict(num={B.tolist()}, more=dict(k=3))\nC = [f['num'], 2, 'text']"
    assert list(check_workspace(workspace, port).differences) == [
        "f.num",
        "f.more.k",
        "C{1}",
        "C{2}",
    ]
    assert check_workspace(workspace, port.replace("k=3", "k=5")).failed == ("f.more.k",)


@needs_scipys_files
@pytest.mark.parametrize(
    ("file", "variables"),
    [
        ("testdouble_4.2c_SOL2", {"testdouble": np.pi / 4 * np.arange(9)}),
        ("testdouble_6.1_SOL2", {"testdouble": np.pi / 4 * np.arange(9)}),
        ("testhdf5_7.4_GLNX86", {"testdouble": np.pi / 4 * np.arange(9)}),
        ("test3dmatrix_7.4_GLNX86", {"test3dmatrix": np.arange(1, 25).reshape(2, 3, 4, order="F")}),
        ("testcell_7.4_GLNX86", {"testcell": ["text", 1, [1, 2], [1, 2, 3]]}),
        ("teststructnest_7.4_GLNX86", {"teststructnest": {"one": 1}}),
    ],
)
def test_files_that_matlab_wrote(file, variables):
    report = compare_script(MATLABS / f"{file}.mat", variables)
    assert (report.ok, report.not_compared) == (True, ())
    assert not compare_script(MATLABS / f"{file}.mat", dict.fromkeys(variables, 7.5))


@needs_scipys_files
def test_every_file_of_matlabs_is_read_or_refused():
    refused = set()
    for file in MATLABS.glob("*.mat"):
        try:
            assert compare_script(file, {}).name == file.name
        except ValueError:
            refused.add(file.stem)
    assert {"corrupted_zlib_data", "malformed1"} <= refused
    assert not [name for name in refused if name.startswith("test")]


@needs_scipys_files
def test_objects_and_handles_are_listed():
    report = compare_script(MATLABS / "some_functions.mat", {"a": -3.9, "b": 52, "c": 0})
    assert report
    assert "sqr is a function handle." in report.not_compared
    report = compare_script(MATLABS / "testobject_7.4_GLNX86.mat", {})
    assert report.not_compared == ("testobject is an object.",)


def test_version_7_3_with_structs_cells_and_objects(tmp_path):
    file = write_version_7_3(tmp_path / "design.mat")
    port = {"M": [[1, 2, 3], [4, 5, 6]], "z": 1 + 2j, "none": [], "C": [0.5, 1.5], "f": {"k": 7}}
    port |= {"s": [{"x": 0.5}, {"x": 1.5}], "mask": [True, False], "S": 2 * np.eye(2)}
    port["f"]["b"] = 8
    report = compare_script(file, port)
    assert report, report
    parts = {"C{1}", "C{2}", "s(1).x", "s(2).x", "f.k", "f.b"}
    assert set(report.differences) == {"M", "z", "none", "mask", "S", *parts}
    assert report.not_compared == ("Hd is an object.",)
    reading = 'import h5py\nwith h5py.File("design.mat") as file:\n    M = file["M"][()].copy().T'
    (tmp_path / "design.py").write_text(reading)
    assert not check_port(file, tmp_path / "design.py")


def test_a_large_sparse_matrix_is_not_compared(check_workspace):
    port = f"{PORT}from scipy.sparse import identity\nbig, small = identity(50000), identity(3)"
    workspace = WORKSPACE | {"big": sparse.identity(50000), "small": sparse.identity(3)}
    report = check_workspace(workspace, port)
    assert (report.ok, report.not_compared) == (True, ("big is a large sparse matrix.",))
    assert "small" in report.differences


def test_an_emoji_does_not_make_the_file_damaged(tmp_path):
    def element(kind, data):
        return struct.pack("<II", kind, len(data)) + data + bytes(-len(data) % 8)

    # These are the class char, the shape, the name, and the text as UTF-16.
    text = "ok \N{GRINNING FACE}".encode("utf-16-le")
    parts = [(6, struct.pack("<II", 4, 0)), (5, struct.pack("<ii", 1, 5)), (1, b"note"), (17, text)]
    file = tmp_path / "design.mat"
    scipy.io.savemat(file, WORKSPACE)
    file.write_bytes(file.read_bytes() + element(14, b"".join(element(*part) for part in parts)))
    report = compare_script(file, WORKSPACE)
    assert (report.ok, len(report.differences)) == (True, 4)
    assert all(line.startswith("note is") for line in report.not_compared)


@pytest.mark.parametrize("keep", [0, 60, 140, -9])
def test_a_damaged_file_is_refused(check_workspace, tmp_path, keep):
    check_workspace(WORKSPACE, "")
    file = tmp_path / "design.mat"
    file.write_bytes(file.read_bytes()[:keep])
    with pytest.raises(
        ValueError, match=r"must be a MAT-file; got 'design\.mat', which is damaged"
    ):
        check_port(file, tmp_path / "design.py")


def test_a_notebook_is_reported_by_cell_and_line(check_workspace):
    first, rest = PORT.split("samples =")
    sources = [
        ("markdown", "# Title"),
        ("code", f"%matplotlib inline\n!echo hello\n{first}remainder = (7\n % 4)\nnp?"),
        ("code", "%%bash\nexit 1"),
        ("code", f"%%time\n%time samples ={rest}display(out)\nout.max()"),
    ]
    cells = [{"cell_type": kind, "source": text.splitlines(True)} for kind, text in sources]
    notebook = json.dumps({"cells": cells, "nbformat": 4})
    assert check_workspace(WORKSPACE | {"remainder": 3}, notebook, "design.ipynb", strict=True)
    wrong = notebook.replace("(num, den,", "(den, num,")
    assert "Look at design.ipynb, cell 4, line 3." in str(
        check_workspace(WORKSPACE, wrong, "design.ipynb")
    )
    with pytest.raises(ValueError, match="must be a Jupyter notebook"):
        check_workspace(WORKSPACE, "x = 1", "design.ipynb")


def test_arguments_reach_the_port_and_input_returns(check_workspace):
    port = "import sys\ninput('Press Enter')\nx = float(sys.argv[2])"
    assert check_workspace({"x": 2.5}, port, args=["--gain", "2.5"])


def test_the_picture_of_the_differences(check_workspace, tmp_path):
    picture = tmp_path / "differences.png"
    assert "was not written" in check_workspace(WORKSPACE, PORT, plot=picture).files[0]
    assert not picture.exists()
    check_workspace(WORKSPACE, PORT.replace("(200)", "(1, 201)"), plot=picture)
    height, width, _ = image.imread(picture).shape
    assert (height, width) == (2 * 260, 1100)  # There is one row for x, and one for y.


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("1 / 0", r"design.py, line 2: ZeroDivisionError"),
        ("x = (", r"design.py, line 2: SyntaxError"),
        ("raise SystemExit(3)", r"design.py exited with 3"),
        ("[z, p, k] = butter(4, 0.3)", r"pass nargout=3\.$"),
        ("b, a = fir1(8, 0.3)", r"pass nargout=2\.$"),
        ("b, a = conv([1, 1], [1, 1])", r"\[1, 1\]\)$"),
        ("[b] = fir1(8, 0.3)", r"0\.3\)$"),
    ],
)
def test_a_port_that_stops(check_workspace, line, message):
    with pytest.raises(PortError, match=message) as caught:
        check_workspace({"x": 1}, f"from iirxform.matlab import *\n{line}")
    assert not caught.value.report


def test_bad_arguments_are_refused(check_workspace):
    for options, error, message in [
        ({"ignore": [3]}, TypeError, "ignore must be a string or a list of strings; got"),
        ({"strict": "yes"}, TypeError, "strict must be"),
        ({"tolerance": 0}, ValueError, "tolerance must be"),
        ({"call": "f(1)"}, ValueError, "needs a file that defines a function"),
        ({"plot": "no/such/folder.png"}, ValueError, "plot must name"),
    ]:
        with pytest.raises(error, match=message):
            check_workspace({"x": 1}, "x = 1", **options)


def test_it_needs_neither_octave_nor_its_python_packages(check_workspace, tmp_path):
    check_workspace(WORKSPACE, PORT)
    code = f"""import os, sys
sys.path.insert(0, {str(Path(__file__).parents[2])!r})
sys.modules.update(dict.fromkeys(["oct2py", "tree_sitter", "tree_sitter_matlab", "matplotlib"]))
os.environ["OCTAVE_EXECUTABLE"] = "no-such-octave"
from iirxform.portcheck import check_port
assert check_port("design.mat", "design.py")"""
    subprocess.run([sys.executable, "-c", code], cwd=tmp_path, check=True)
