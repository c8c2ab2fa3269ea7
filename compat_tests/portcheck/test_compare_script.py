"""Whole scripts in Octave, against their ports."""

import pickle
import runpy
import shutil
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
from scipy import signal
from scipy.io import savemat

import iirxform as ix
from iirxform.octave import OctaveError, Session, compare_script

SCRIPTS = Path(__file__).with_name("scripts")


@pytest.mark.parametrize(
    ("name", "count", "unported"),
    [("telephone_band", 13, ()), ("hum_removal", 12, ("yl",)), ("filter_bank", 20, ())],
)
def test_whole_scripts_pass(octave, tmp_path, capfd, name, count, unported):
    folder = shutil.copytree(SCRIPTS, tmp_path / "scripts")
    before = sorted(folder.rglob("*"))
    report = compare_script(
        folder / f"{name}.m", runpy.run_path(str(SCRIPTS / f"{name}.py")), session=octave
    )
    assert report, report
    assert (len(report.differences), report.script_only, report.notes) == (count, unported, ())
    assert sorted(folder.rglob("*")) == before
    assert capfd.readouterr() == ("", "")


def test_a_port_with_freqzs_outputs_swapped_fails(octave):
    port = runpy.run_path(str(SCRIPTS / "telephone_band.py"))
    port["H"], port["f"] = signal.freqz(port["num"], port["den"], 1024, fs=port["Fs"])
    report = compare_script(SCRIPTS / "telephone_band.m", port, session=octave)
    assert not report
    assert report.failed == ("H", "f")
    assert str(report).startswith("telephone_band.m: NOT ok.")
    assert "The first value that differs is H:\n    telephone_band.m, line 10" in str(report)
    assert "telephone_band.m, line 10: f is off by 1.0e+00 of its peak." in report.differing


def test_the_transformations_that_a_script_is_given(compare):
    """Octave's iirlp2mb, or its bilinear, confirms each but those of FIR filters."""
    lines, port = [], {}

    def add(name, *args, count, **options):
        spelled = [
            repr(a) if isinstance(a, str) else str(np.atleast_2d(a).tolist()).replace("], [", "; ")
            for a in args
        ]
        names = [f"{name}_{len(lines)}_{k}" for k in range(count)]
        lines.append(f"[{', '.join(names)}] = {name}({', '.join(spelled)});")
        results = getattr(ix.matlab, name)(*args, **options)
        port.update(zip(names, results if count > 1 else [results], strict=True))

    sos = signal.ellip(4, 1, 40, 0.3, output="sos")
    b, a = signal.ellip(3, 1, 40, 0.3)
    prototypes = [(b, a), (b[:, None], 2 * a[:, None]), ([0, 1], a), ([1, 2, 1], 1), (2, 1)]
    prototypes += [(sos[:, :3], sos[:, 3:]), (sos[:, :3], 1), ([1, 1j], [2, 0.5j])]
    for name, *request in [
        *[(name, 0.3, 0.6) for name in ("lp2lp", "lp2hp")],
        *[(name, 0.3, [0.7, 0.4]) for name in ("lp2bp", "lp2bs")],
        *[("shift", 0.4, wt) for wt in (0.1, 0.4, 0.8)],
        ("lp2mb", 0.5, [0.6, 0.2, 0.4]),
        ("lp2mb", 0.3, [0.2, 0.4, 0.6], "Stop"),
    ]:
        add(f"allpass{name}", *request, count=2)
        for prototype in prototypes:
            add(f"iir{name}", *prototype, *request, count=4, nargout=4)
    for taps in ([1, 2, 1], [1, 2, 5, 2, 1], [1, 2, 1, 0, 0], [1, 3, 3, 1], [5, 3, 2, 1]):
        add("firlp2hp", taps, count=1)
    for taps in ([0.1, 0.2, 0.4, 0.2, 0.1], [0, 0, 0.2, 0.6, 0.2]):
        add("firlp2hp", taps, "wide", count=1)
    for rates in ([4], [4, 0.5]):
        add("bilinear", [0, 1, 3], [1, 2, 2, 1], *rates, count=2)
        add("bilinear", [[2j], [-2j]], [[-1], [-2], [-3]], 2, *rates, count=3, nargout=3)
    add("butter", 3, 2, "s", count=2)
    add("impinvar", [1, 3], [1, 2, 2, 1], 4, count=2)
    report = compare("\n".join(lines), port, tolerance=1e-11)
    assert report, report.failed
    assert report.differences.keys() == port.keys()
    silent = [line for line in report.opinions if "Octave agrees" not in line]
    assert all("firlp2hp" in line or "shift: Octave has no opinion" in line for line in silent)
    assert len(silent) == 7 + 9


def test_bilinear_is_matlabs_for_the_user_alone(compare, octave, tmp_path):
    (tmp_path / "lib").mkdir()
    helper = "function b = {}(fs)\n  [b, a] = bilinear(1, [1 1], fs);\nend\n"
    (tmp_path / "beside.m").write_text(helper.format("beside"))
    (tmp_path / "lib/below.m").write_text(helper.format("below"))
    (tmp_path / "setup.m").write_text("clear all\nb = bilinear(1, [1 1], 4);\n")
    script = """run('setup.m'); addpath('lib');
        c = beside(4); d = below(4); e = local(4); designed = butter(2, 0.3);
    """
    b = signal.bilinear(1, [1, 1], 4)[0]
    port = dict.fromkeys("bcde", b) | {"designed": signal.butter(2, 0.3)[0]}
    report = compare(script + helper.format("local"), port)
    assert report
    assert len(report.differences) == 5
    assert octave.call("bilinear", 1, [1, 1], 1 / 4, nout=2)[0] == pytest.approx(b)


@pytest.mark.parametrize(
    ("value", "port", "gap", "note"),
    [
        ("[1; 2; 4]", [[1, 2, 4]], 0, ""),
        ("int8(3)", np.array([3]), 0, ""),
        ("[true false]", (1, 0), 0, ""),
        ("zeros(0, 3)", [], 0, ""),
        ("sparse([1 0; 0 2])", [[1, 0], [0, 2]], 0, ""),
        ("[NaN -Inf 1]", [np.nan, -np.inf, 1], 0, ""),
        ("[-Inf 2]", [-np.inf, 3], 0.5, ""),
        ("1e-30", 2e-30, 1, ""),
        ("[0 0]", [0, 0.25], 0.25, ""),
        ("1i", -1j, 2, ""),
        ("[Inf 1]", [-np.inf, 1], np.inf, ""),
        ("[1 2]", [2, 1], 0.5, "in another order"),
        ("[1 2]", [1, np.nan], np.inf, "NaN on one side"),
        ("[1 NaN]", [1, 2], np.inf, "NaN on one side"),
        ("[1 2]", np.ma.array([1, 2], mask=[0, 1]), np.inf, "NaN on one side"),
        ("[1 1]", 1, np.inf, "size 2 in the script, but 1 in the port"),
        ("ones(2, 3)", np.ones((3, 2)), np.inf, "size 2 by 3 in the script, but 3 by 2"),
        ("ones(2)", np.ones(4), np.inf, "size 2 by 2"),
        ("1", "1", np.inf, "not numeric"),
        ("NaN", None, np.inf, "not numeric"),
        ("[1 2]", ([1, 2], 3), np.inf, "not numeric"),
    ],
)
def test_how_values_are_compared(compare, value, port, gap, note):
    report = compare(f"x = {value}", {"x": port})
    assert (report.ok, report.differences) == (gap == 0, {"x": gap})
    assert note in "".join(report.notes)
    assert bool(note) == bool(report.notes)


def test_which_names_are_compared(compare):
    script = "angle = 3; s.a = 'one'; t = 'text'; fig = figure; x = 2; 5"
    report = compare(script, {"angle": np.angle, "s": 1, "t": 2, "fig": 1, "x": 2, "ans": 0, 7: 7})
    assert (report.ok, report.differences, report.script_only) == (True, {"x": 0}, ("angle",))
    for script in ("y = 2", "clear all", ""):
        report = compare(script, {"x": 1})
        assert not report
        assert "no numeric variable in common" in str(report)
    assert not compare("x = 1", {"x": 1 + 1e-8})
    assert compare("x = 1", {"x": 1 + 1e-8}, tolerance=1e-7)


def test_structs_and_cells(compare):
    script = """f.num = [1 2]; f.more.k = 3; f.name = 'x'; B = {1, [2 3], 'text'}; G = {1, 2; 3, 4};
        s(1).x = 1; s(2).x = {5}; E = cell(1, 2); E{2} = 7;"""
    port = {
        "f": SimpleNamespace(num=(1, 2), more={"k": 3}),
        "B": (1, np.array([2, 3]), "text"),
        "G": [[1, 2], [3, 4]],
        "s": [{"x": 1}, SimpleNamespace(x=[5])],
        "E": {2: 7, 1: None},
    }
    report = compare(script, port)
    assert report, report
    assert " ".join(report.differences) == (
        "f.num f.more.k B{1} B{2} G{1,1} G{1,2} G{2,1} G{2,2} s(1).x s(2).x{1} E{1} E{2}"
    )
    for change, failed in [
        ({"f": {"num": [1, 2.5]}}, ("f.num",)),
        ({"B": [1, [3, 2], ""]}, ("B{2}",)),
        ({"B": [1, [2, 3], "text", 4]}, ("B{1}", "B{2}")),
        ({"G": np.array([[1, 3], [2, 4]])}, ("G{1,2}", "G{2,1}")),
        ({"s": [{"x": 1}, {"x": [6]}]}, ("s(2).x{1}",)),
    ]:
        assert compare(script, port | change).failed == failed
    assert compare(script, port | {"f": {"num": [1, 2]}}).script_only == ("f.more.k",)


@pytest.mark.parametrize("wn", [0.05, 0.001])
@pytest.mark.filterwarnings("ignore::scipy.signal.BadCoefficients")
def test_each_vector_of_a_matrix_has_its_own_scale(compare, wn):
    script = f"""[b, a] = butter(8, {wn}); T = [b; a]; C = [b' a'];
        [z, p, k] = butter(8, {wn}); S = zp2sos(z, p, k);"""
    b, a = signal.butter(8, wn)
    sos = ix.matlab.zp2sos(*signal.butter(8, wn, output="zpk"), nargout=1)
    assert compare(script, {"T": [b, a], "C": np.c_[b, a], "S": sos})
    b, sos[0, :3] = 1.001 * b, 1.001 * sos[0, :3]
    assert compare(script, {"T": [b, a], "C": np.c_[b, a], "S": sos}).failed == ("T", "C", "S")


def test_rounding_noise_in_a_matrix_is_not_judged(compare):
    script = "t = 0:1/8000:1; X = [sin(2*pi*1000*t); sin(2*pi*2000*t)]; M = [1:4; sin(pi*(1:4))];"
    t = np.arange(8001) / 8000
    tones = np.sin(2 * np.pi * np.outer([1000, 2000], t))
    assert compare(script, {"X": tones, "M": [[1, 2, 3, 4], [0, 0, 0, 0]]})
    assert not compare("T = [1e-12 * [1 2 1]; 1 -1 0.5];", {"T": [[1e-12] * 3, [1, -1, 0.5]]})


@pytest.mark.parametrize(
    ("script", "right", "wrong"),
    [
        ("for x = 1:3, end", 2, 1),
        ("[~, x] = max([1 5 2]);", 1, 0),
        ("x = find([0 1 1]);", [1, 2], [0, 1]),
        ("x = roots([1 4 6 4 1]);", [-1] * 4, [-1, -1, -1, -1.001]),
        ("u = 0.1 + 0.2; v = 0.3; e = u - v; x = abs(e);", 1e-16, 1e-6),
        ("x = 20 * log10(abs([1 sin(pi)]));", [0, -330], [0.1, -330]),
    ],
)
def test_what_differs_in_a_right_port_too(compare, script, right, wrong):
    port = {"one": 1, "x": right, "e": right}
    report = compare(f"one = 1; {script}", port)
    assert report
    assert report.notes[-1].startswith("x ")
    assert "x" in compare(f"one = 1; {script}", port | {"x": wrong, "e": wrong}).failed


def test_a_sensitive_filter_is_allowed_its_noise_and_no_more(compare):
    script = "[b, a] = butter(5, [0.1 0.13]); y = filter(b, a, sin(1:900)); u = 2 * y; v = 1;"
    y = signal.lfilter(*signal.butter(5, [0.1, 0.13], "bandpass"), np.sin(np.arange(1, 901)))
    assert compare(script, {"y": y, "u": 2 * y, "v": 1})
    assert compare(script, {"y": 1.001 * y, "u": 2 * y, "v": 1 + 1e-8}).failed == ("y", "v")


@pytest.mark.parametrize(
    ("rest", "shared", "missing"),
    [
        ("[num, den] = iirlp2hp(b, a, 0.3, 0.6); t = 1;\ny = num;", {"t": 1}, "num, den, y"),
        ("[n, d] = iirlp2hp(b, a, .3, .6); [h, w] = freqz(n, d, 1);", {"w": 0}, "n, d, h."),
        ("f.b = b; [f.num, f.den] = iirlp2hp(b, a, 0.3, 0.6);", {"f": {"b": [0.5] * 2}}, "f.num"),
        ("y = g(b, a);\nfunction y = g(b, a)\ny = iirlp2hp(b, a, 0.3, 0.6);\nend", {}, "y"),
    ],
)
def test_sharing_only_the_inputs_is_not_ok(compare, rest, shared, missing):
    port = {"fs": 8000, "b": [0.5, 0.5], "a": [1, 0]} | shared
    report = compare(f"fs = 8000; [b, a] = butter(1, 0.5);\n{rest}\n", port)
    assert (report.ok, report.failed) == (False, ())
    assert f"is compared. Add to the port: {missing}" in str(report)


def test_a_result_that_the_port_lacks_is_listed(compare):
    script = "u = iirlp2hp([1 1], 2, .5, .5);\nv = iirlp2lp([1 1], 2, .3, .6);"
    report = compare(script, {"renamed": [0.5, -0.5]})
    assert report
    assert str(report).startswith("design.m: partly checked. 1 of 2 results agrees, and 1 was not")
    assert report.not_compared == ("design.m, line 2: v is not in the port.",)


def test_a_renamed_wrong_value_is_found_among_the_variables(compare):
    script = "[b, a] = butter(2, 0.3); Y = filter(b, a, 1:9);"
    b, a = signal.butter(2, 0.3)
    assert compare(script, {"b": b, "a": a, "y": signal.lfilter(b, a, np.arange(1, 10))})
    assert not compare(script, {"b": b, "a": a, "y": signal.lfilter(b, a, np.arange(9))})


@pytest.mark.parametrize(
    "line",
    [
        "try\n x = filtdesign(2);\ncatch ME\n disp(ME.message)\nend",
        "try,\n x = feval('filtdesign', 2); end",
        "try % filtdesign = a design\n filtdesign = filtdesign(2); end",
        "try, f = @filtdesign;\n x = f(2); catch, end",
        "try\n x = iirlp2xn(1, 1, 0.3, 0.4, 'pass', 5); catch end",
    ],
)
def test_a_lacking_function_is_noticed_though_the_script_catches_it(compare, line):
    report = compare(f"x = 1; {line}", {"x": 1})
    assert not report
    assert "design.m, line 2: the script caught an error" in report.notes[0]
    assert compare("try, x; catch, x = 1; end\ntry, error('no'); end", {"x": 1})


def test_the_report_unpacks_as_seven_fields_and_can_be_pickled(compare):
    report = compare("b = butter(1, 0.5);", {"b": [0.5, 0.5]})
    name, ok, differences, failed, script_only, notes, _ = report
    assert (name, ok, list(differences)) == ("design.m", True, ["b"])
    assert failed == script_only == notes == ()
    assert repr(pickle.loads(pickle.dumps(report))) == str(report)


def test_what_matlab_has_and_octave_lacks(compare):
    script = """
        r = [round(pi, 2), round(1250, -2), round(0.012345, 3, 'significant'), round(-2.5)];
        h = bodeplot(tf(1, [1 1])); o = getoptions(h); o.Grid = 'on'; setoptions(h, o);
        p = audioplayer(zeros(9, 1), 8000); play(p); playblocking(p); pause(p); stop(p);
        n = 12; title("Order " + n + " filter, " + ...
            1e+3 + " Hz"); legend("N = " + [1 2], 'Location', 'best');
        texts = {"a" + (n + 1) + 'b', "c" + string(2.5) "d"};
        joined = isequal(texts, {'a13b', 'c2.5', 'd'});
    """
    assert compare(script, {"r": [3.14, 1300, 0.0123, -3], "joined": True})


def test_a_script_that_stops_has_a_report_of_what_ran(compare):
    with pytest.raises(OctaveError, match="line 2") as caught:
        compare("x = 1; y = 2; z = 3;\nerror('stop');\nz = 4;", {"x": 1, "y": 3, "z": 4})
    report = caught.value.report
    assert (report.ok, report.differences, report.failed) == (False, {"x": 0, "y": 0.5}, ("y",))


def test_a_loop_in_which_the_script_stops_is_not_blamed(compare):
    script = (
        "n = 3; total = 0;\nfor k = 1:n\n total = total + k;\n if k == 2, error('stop'), end\nend"
    )
    with pytest.raises(OctaveError) as caught:
        compare(script, {"n": 3, "total": 6, "k": 2})
    assert (caught.value.report.differences, caught.value.report.astray) == ({"n": 0}, ())


def test_the_package_that_has_a_function_is_named(compare, octave):
    if octave.call("eval", "numel(pkg('list', 'communications'))"):
        pytest.skip("the communications package is installed")
    with pytest.raises(OctaveError, match=r"its communications package\. To install it"):
        compare("y = awgn(1:3, 10);", {})


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("s = no_such_function(x);", "Octave has no function or variable 'no_such_function'"),
        ("y = (x + ;", "Octave cannot parse this"),
        ("iirlp2bp(1, 1, 0.3, 0.4)", "iirlp2bp: wt must contain 2 frequencies"),
        ("error('trop élevé')", "trop élevé"),
        ("n = input('Order? ');", "input waits for a person"),
        ("exit", "exit would end Octave"),
    ],
)
def test_a_failure_names_the_line(compare, line, message):
    with pytest.raises(OctaveError) as caught:
        compare(f"clear all\r\n% 滤波器\r\nx = 1;\r\n{line}\r\n", {"x": 1}, name="lab 3 (2).m")
    assert str(caught.value).startswith(f"lab 3 (2).m, line 4: {message}")
    assert str(caught.value).endswith(line)


def test_a_failure_in_a_local_function_names_its_line(compare):
    with pytest.raises(OctaveError, match=r"design\.m, line 4: .* 'filtdesign'"):
        compare("x = f(1);\n\nfunction y = f(x)\n  y = filtdesign(x);\nend\n", {})


@pytest.mark.parametrize(
    ("encoding", "word"),
    [
        *[(name, "données") for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "latin-1")],
        ("gbk", "滤波器"),
        ("shift_jis", "表"),
    ],
)
def test_files_as_editors_save_them(compare, tmp_path, encoding, word):
    savemat(tmp_path / f"{word}.mat", {"x": [1, 2]})
    script = (
        f"""%{{\n{word}\n%}}\nload('{word}.mat') % {word}\ntitle("{word}")\ny = [x ... {word}\n3]"""
    )
    data = script.replace("\n", "\r\n").encode(encoding)
    assert compare(data, {"y": [1, 2, 3]}, name=f"it's {word}; (2).m")


def test_pictures_of_every_kind_are_skipped(compare, tmp_path):
    script = """
        f = figure('Name', 'one'); f.Position(3:4) = [600 400]; tiledlayout(2, 1); nexttile
        h = zeros(1, 2); kept = [];
        for k = 1:2, h(k) = plot(1:3); kept(end + 1) = line([0 1], ylim); end
        h(1).LineWidth = 2; legend([h(1) h(2)], {'a', 'b'}); ax = gca; ax.XAxis.FontSize = 9;
        text(ax.XLim(2), max(ylim), 'x'); colours = get(gca, 'ColorOrder'); colormap(jet);
        pkg load signal; [hz, hp] = zplane([1 2], [1 0.5]); set(hz, 'Color', colours(2, :));
        freqs(1, [1 1], 1:3); bode(tf(1, [1 1])); periodogram(1:8); phasez(1, 1); hist(1:3)
        soundsc(1:9); pause(100); sgtitle('all'); print('-dpng', 'a.png'); close(f)
        area = [5 6]; y = [0 0]; y(2) = area(2);
        figures = numel(__go_figure_handles__(true));
    """
    report = compare(script, {"y": [0, 6], "figures": 0, "h": 1})
    assert report
    assert list(report.differences) == ["y", "figures"]
    assert [path.name for path in tmp_path.iterdir()] == ["design.m"]


def test_a_script_finds_its_files_and_leaves_the_session_as_it_was(
    compare, octave, tmp_path, monkeypatch
):
    (tmp_path / "lab").mkdir()
    (tmp_path / "x.txt").write_text("7\n")
    octave.call("assignin", "base", "mine", 5, nout=0)
    before = [octave.call(name) for name in ("pwd", "path")]
    script = """
        fresh = ~exist('mine', 'var') && ~exist('x', 'var'); x = load('../x.txt');
        y = load(fullfile(fileparts(mfilename('fullpath')), '..', 'x.txt')); cd ..; addpath(pwd)
        clear all; load x.txt; y = f(x);
        function y = f(x), y = x(end)' + 1; end
    """
    assert compare(script.replace("clear all;", ""), {"fresh": 1, "y": 8}, name="lab/one.m")
    monkeypatch.chdir(tmp_path / "lab")
    Path("one.m").write_text(script.replace("f(x);", "f(x) + 1;"))
    assert compare_script("one.m", {"y": 9}, session=octave)
    assert [octave.call(name) for name in ("pwd", "path")] == before
    assert octave.call("evalin", "base", "mine") == 5
    assert [octave.call("exist", name) for name in ("f", "iirlp2bp", "fvtool")] == [0, 0, 0]


@pytest.mark.usefixtures("octave")
def test_the_time_limit(tmp_path):
    (tmp_path / "endless.m").write_text("x = 1; while true, x, end")
    with Session() as session, pytest.raises(TimeoutError, match=r"endless\.m took over 0\.5 s"):
        compare_script(tmp_path / "endless.m", {}, session=session, timeout=0.5)


def test_bad_arguments_are_refused_before_octave_starts(monkeypatch, tmp_path):
    pytest.importorskip("tree_sitter_matlab")
    monkeypatch.setenv("OCTAVE_EXECUTABLE", "no-such-octave")
    monkeypatch.chdir(tmp_path)
    Path("a.m").write_text("x = 1")
    Path("f.m").write_text("% Help.\nfunction f(y)\nx = 1")
    Path("live.mlx").write_bytes(b"PK\x03\x04\x14\x00\x00\x00\x08")
    for args, options, error, message in [
        (("b.m", {}), {}, ValueError, "path must be a file that can be read; got 'b.m'"),
        ((".", {}), {}, ValueError, "path must be a file"),
        (("f.m", {}), {}, ValueError, "path must be a script"),
        (("live.mlx", {}), {}, ValueError, "Save a live script"),
        ((3, {}), {}, TypeError, "path must be the name of a file; got 3"),
        (("a.m", [1]), {}, TypeError, "variables must be a mapping"),
        (("a.m", {}), {"tolerance": -1}, ValueError, "tolerance"),
        (("a.m", {}), {"timeout": 0}, ValueError, "timeout"),
        (("a.m", {}), {"session": "octave"}, TypeError, "session"),
    ]:
        with pytest.raises(error, match=message):
            compare_script(*args, **options)


@pytest.mark.parametrize(
    ("script", "port"),
    [
        ("clock = [1 0]; x = 2 * clock;", {"clock": [1, 0], "x": [2, 1]}),
        ("one = 1; x = 20 * log10([1 -1]);", {"one": 1, "x": [0, 0]}),
        ("for k = 1:3, x = k; end", {"k": 2}),
    ],
)
def test_a_wrong_value_does_not_pass_as_noise_or_convention(compare, script, port):
    assert not compare(script, port)
