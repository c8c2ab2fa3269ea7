"""Real code runs under the check as it does without it."""

import numpy as np
import pytest

from iirxform.octave import OctaveError
from iirxform.portcheck import PortError, check_port

from .mat_files import write_version_7_3

pytestmark = pytest.mark.usefixtures("forked_ports")
X = np.cos(np.arange(9))


@pytest.fixture
def check(octave, tmp_path):
    """Write a script, a port and other files, and check the port strictly."""

    def check(script, port, files=(), names=("design.m", "design.py"), **options):
        for name, text in [*zip(names, (script, port), strict=True), *dict(files).items()]:
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_text(text)
        paths = (tmp_path / name for name in names)
        return check_port(*paths, session=octave, **{"strict": True} | options)

    return check


@pytest.mark.parametrize(
    "between",
    [
        "n = 2;",
        "for k = 1:2, v(k) = k; end",
        "h(2) = plot(1:3);",
        "n = 2; save kept n; load kept",
        "disp(1); fprintf('%d', 2); b = butter(2, 0.3); hold on",
        "try, error('no'); catch, end",
    ],
)
def test_tracing_leaves_ans_alone(compare, between):
    report = compare(f"sum([3 4]);\n{between}\ny = ans / 2;", {"y": 3.5})
    assert report.differences == {"y": 0}, report


@pytest.mark.parametrize("matrix", ["speye(50000)", "eye(50000)"])
def test_a_large_sparse_matrix_is_not_made_dense(compare, matrix):
    script = f"A = {matrix} / 3; y = sum(A * ones(50000, 1)) * 0.3; B = 2 * A;"
    report = compare(script, {"y": 5000})
    assert (report.ok, report.not_compared) == (
        True,
        ("design.m, line 1: B is a large sparse matrix.",),
    )
    assert compare(script, {"y": 5001}).failed == ("y",)


def test_a_script_loads_version_7_3_with_its_classes(compare, tmp_path):
    write_version_7_3(tmp_path / "data.mat", has_object=False)
    script = """load data
        facts = [islogical(mask), isequal(size(none), [0 3]), isequal(label, ['ab'; 'cd']), ...
                 iscell(C), issparse(S), isa(f.k, 'int16'), isa(f.b, 'single'), ...
                 isequal(fieldnames(f), {'k'; 'b'}), isequal(size(s), [1 2]), ...
                 strcmp(unit, '5 µs 😀')];
        y = [M(2, mask), z, C{2}, s(2).x, full(S(2, 2))];"""
    report = compare(script, {"facts": [True] * 10, "y": [4, 1 + 2j, 1.5, 1.5, 2]})
    assert report.differences == {"facts": 0, "y": 0}, report


def test_an_object_in_a_file_of_version_7_3_is_refused(compare, tmp_path):
    write_version_7_3(tmp_path / "data.mat")
    assert compare("d = load('data.mat', 'M', 'z'); n = numfields(d);", {"n": 2}).differences == {
        "n": 0
    }
    with pytest.raises(
        OctaveError, match=r"cannot load Hd from data\.mat, because it contains an obj"
    ):
        compare("load data.mat", {})


@pytest.mark.parametrize(
    ("decorator", "is_traced"),
    [
        ("command(description='a script')", True),
        ("add_jitter()", True),
        ("np.vectorize", True),
        ("numba.njit(cache=True)", False),
        ("partial(numba.jit(), 1)", False),
    ],
)
def test_only_a_compiling_decorator_turns_tracing_off(check_workspace, decorator, is_traced):
    port = f"""import numpy as np
command = add_jitter = partial = lambda *_, **__: lambda function: function
class numba: jit = njit = command
@{decorator}
def compute():
    y = np.cos(np.arange(9))
compute()"""
    assert check_workspace({"y": X}, port).ok == is_traced


def test_a_plot_may_name_the_columns_of_its_data(check):
    script = "t = (1:9) / 7; plot(t, cos(t), 'o'); bar(t, sin(t));"
    port = """import numpy as np, matplotlib.pyplot as plt
u = np.arange(1, 10) / 7
frame = {"x": u, "y": np.cos(u), "z": np.sin(u)}
plt.plot("x", "y", "o", data=frame)
plt.gca().bar(x="x", height="z", data=np.rec.fromarrays(frame.values(), names=list(frame)))"""
    assert check(script, port)
    assert not check(script, port.replace('"y", "o"', '"z", "o"'), strict=False)


HALVE = "function y = halve(x)\ny = x / 2;\nend"
TOOLS = "def scale(x, k):\n    return x * k"


@pytest.mark.parametrize(
    ("port", "imports", "files"),
    [
        ("pkg/halve.py", "from .tools import scale", {"pkg/tools.py": TOOLS}),
        (
            "halve/halve.py",
            "from .signal import scale\nimport signal\nsignal.SIGINT",
            {"halve/__init__.py": "from .halve import halve", "halve/signal.py": TOOLS},
        ),
        (
            "pkg/sub/halve.py",
            "from . import more\nfrom ..tools import scale",
            {"pkg/__init__.py": "", "pkg/sub/more.py": "import pkg.tools", "pkg/tools.py": TOOLS},
        ),
        (
            "pkg/halve.py",
            "from pkg.tools import scale",
            {"pkg/__init__.py": "", "pkg/tools.py": TOOLS},
        ),
        (
            "pkg/halve.py",
            "from tools import scale",
            {"pkg/__init__.py": "1 / 0", "pkg/tools.py": TOOLS},
        ),
    ],
)
def test_a_port_may_be_a_module_of_a_package(check, port, imports, files):
    code = f"{imports}\ndef halve(x):\n    return scale(x, 0.5)"
    names, call = ("halve.m", port), "y = halve(cos(1:9))"
    assert check(HALVE, code, files, names, call=call)
    assert check(
        "y = cos(1:9) / 2;",
        f"{code}\nimport numpy\ny = halve(numpy.cos(range(1, 10)))",
        files,
        ("design.m", port),
    )
    wrong = {name: text.replace("x * k", "x + k") for name, text in files.items()}
    assert "return x + k" in str(check(HALVE, code, wrong, names, call=call))


def test_a_missing_helper_is_first_taken_for_the_users_own(check, monkeypatch, tmp_path):
    script, port = "function y = design(x)\ny = halve(x);\nend", "from tools import scale\n"
    port += "def design(x):\n    return scale(x, 0.5)"
    files = {"lib/halve.m": HALVE, "lib/tools.py": TOOLS}
    with pytest.raises(OctaveError, match=r"'halve'. If it is your own function, add its folder"):
        check(script, port, files, call="y = design(3)")
    call = "addpath('lib'); y = design(3)"
    with pytest.raises(PortError, match="add its folder to PYTHONPATH"):
        check(script, port, files, call=call)
    monkeypatch.syspath_prepend(tmp_path / "lib")
    assert check(script, port, files, call=call)


@pytest.mark.parametrize(
    "setup",
    [
        "[b, a] = butter(2, 0.2); x = cos(1:30);",
        "[b, a] = butter(2, 0.2), c = sqrt(2), y = 3\nx = cos(1:30); plot(x); disp(a) % Show.\n",
        "b = 1; a = [1 0.5]; for k = 1:3, x(k) = k / 7; end; x = resample(x, 3, 1);",
        "rng(3); [b, a] = deal([1 2], 1); x = randn(1, 9);",
    ],
)
def test_what_comes_before_the_call_is_not_compared(check, setup):
    script = "function y = design(b, a, x)\ny = filter(b, a, x);\nend"
    port = """from iirxform.matlab import butter, filter
b, a = butter(3, 0.4)
def design(b, a, x):
    return filter(b, a, x)"""
    call = f"{setup} y = design(b, a, x)"
    assert str(check(script, port, call=call)) == "design.m: ok. The only result agrees."
    assert not check(script, port.replace("return", "return 2 *"), call=[call, call], strict=False)


BAND = """function [y, peak] = design(x, k, lambda, varargin)
y = lambda * x(k:end); [~, peak] = max(y); y = y + numel(varargin);
end"""
PORTED_BAND = """import numpy as np
def apply_band(start, samples, gain, extra=0):
    out = gain * samples[start:]
    return out + extra, np.argmax(out) + 1"""


def test_the_ports_call_may_be_any_expression(check):
    calls = ["[y, n] = design(cos(1:9), 3, 0.5)", "y = design(sin(1:9), 2, 2, 'a', 'b')"]
    expression = "apply_band(k - 1, np.array([v for v in x]), lambda_, len(varargin))"
    assert check(BAND, PORTED_BAND, call=calls, port_call=expression)
    assert check(BAND, PORTED_BAND, call=calls, port_call=["apply_band(2, x, 0.5)", expression])
    assert not check(BAND, PORTED_BAND, call=calls, port_call=expression.replace("k - 1", "k"))
    report = check(BAND, PORTED_BAND.replace("gain *", "gain +"), call=calls, port_call=expression)
    assert "Look at design.py, line 3." in str(report)


@pytest.mark.parametrize(
    ("options", "error", "message"),
    [
        ({}, PortError, r'pass --port-call "name\(x, k, lambda, varargin\)"'),
        ({"port_call": "apply_band(j)"}, PortError, "--port-call: NameError: name 'j'"),
        ({"port_call": "y = apply_band(x)"}, ValueError, "must be a Python expression"),
        ({"port_call": ["x", "x"]}, ValueError, "once for each --call; got 2 for 1"),
        ({"port_call": "x", "call": ()}, ValueError, "--port-call needs --call"),
        ({"port_call": 3}, TypeError, "port_call must be a string"),
        ({"call": "y = design(1, 1, 1); y = 2 * y"}, ValueError, "must end with one call"),
    ],
)
def test_a_call_that_cannot_be_made(check, options, error, message):
    with pytest.raises(error, match=message):
        check(BAND, PORTED_BAND, **{"call": "y = design(1:3, 1, 2)"} | options)


@pytest.mark.parametrize(("module", "place"), [("vendored", "design.py"), ("own", "own.py")])
def test_an_installed_library_is_not_traced_wherever_it_lies(check, module, place):
    code = "import numpy as np\ndef wave(n):\n    y = np.sin(np.arange(n))\n    return y"
    files = {"vendored/__init__.py": code, "own.py": code}
    files["vendored-1.0.dist-info/RECORD"] = "vendored/__init__.py,,\n"
    report = check("n = 9; y = cos(0:n - 1);", f"from {module} import wave\ny = wave(9)", files)
    assert f"Look at {place}," in str(report)
