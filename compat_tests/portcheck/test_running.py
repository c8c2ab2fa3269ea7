"""Real code runs under the check as it does without it."""

import numpy as np
import pytest

from iirxform.octave import OctaveError
from iirxform.portcheck import check_port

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
                 isequal(fieldnames(f), {'k'; 'b'}), isequal(size(s), [1 2])];
        y = [M(2, mask), z, C{2}, s(2).x, full(S(2, 2))];"""
    report = compare(script, {"facts": [True] * 9, "y": [4, 1 + 2j, 1.5, 1.5, 2]})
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
