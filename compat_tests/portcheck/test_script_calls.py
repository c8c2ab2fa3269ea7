"""Who answers a script's calls, in which shapes, and what Octave makes of the answers."""

import functools
import re
import threading
from pathlib import Path

import numpy as np
import pytest
from scipy import signal

from iirxform import matlab as ml
from iirxform.octave import Session, compare_script
from iirxform.portcheck import check_port
from iirxform.portcheck._script import bridge


def test_outputs_have_matlabs_shapes(compare):
    shapes = {
        "[b, a] = butter(2, 0.3); x = b": (1, 3),
        "x = butter(2, 0.3)": (1, 3),
        "[x, p, k] = butter(2, 0.3)": (2, 1),
        "[z, x] = zpklp2bp(x, p, k, 0.3, [0.2 0.4])": (4, 1),
        "[x, p, k] = cheby1(2, 1, 1, 's')": (0, 1),
        "[z, x] = bilinear(x, p, k, 10)": (2, 1),
        "[n, x] = buttord([0.2 0.4], [0.1 0.5], 3, 40)": (1, 2),
        "[n, x] = firpmord([0.2 0.3], [1 0], [0.1 0.1])": (4, 1),
        "x = fir1(4, 0.3)": (1, 5),
        "x = firlp2hp(x')": (5, 1),
        "x = freqz(b, a, 3)": (3, 1),
        "x = freqz(ones(1, 6), 1, 4)": (4, 1),
        "x = freqz(b, a, [1 2])": (1, 2),
        "[h, x] = freqz(b, a, [1; 2])": (2, 1),
        "[h, x] = impz(b, a, 4)": (4, 1),
        "[h, x] = stepz(b, a, 4)": (4, 1),
        "x = phasez(b, a, 5)": (5, 1),
        "x = phasez(b, a, [1 2])": (1, 2),
        "x = filtfilt(b, a, 1:9)": (1, 9),
        "x = filtfilt(ones(1, 6), 1, (1:20)')": (20, 1),
        "x = tf2sos(b, a)": (1, 6),
        "x = cellfun(@(w) cutoffs(w, a), {b})": (1, 1),
    }
    script = "".join(f"{line}; sizes(end + 1, :) = size(x);\n" for line in shapes)
    report = compare("sizes = [];\n" + script, {"sizes": list(shapes.values())})
    assert report.differences == {"sizes": 0}, report


def test_a_new_function_needs_no_file_for_octave(compare, monkeypatch):
    def halves(x, *, nargout=1):
        return (x / 2,) * nargout

    monkeypatch.setattr(ml, "halves", halves, raising=False)
    monkeypatch.setattr(ml, "__all__", [*ml.__all__, "halves"])
    report = compare("[u, v] = halves([2 4]);", {"u": [1, 2], "v": [1, 2]})
    assert report
    assert report.opinions == (
        "design.m, line 1, halves: Octave has no opinion: it lacks the function.",
    )


def test_our_errors_are_the_scripts_and_our_warnings_have_their_line(compare):
    script = """try, butter(4, 1200); catch ME, told = any(strfind(ME.message, 'Nyquist')); end
        for k = 1:2, [b, a] = butter(12, 0.01); end
        n = numel(a);"""
    report = compare(script, {"told": 1, "n": 13})
    assert report
    assert str(report).count("design.m, line 2: butter gives a PrecisionWarning: (b, a)") == 1


def test_the_users_own_function_wins(compare, tmp_path):
    for name in ("butter", "found/cheby1", "found/iirlp2lp"):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        text = f"function y = {name.rpartition('/')[2]}(varargin)\n  y = 7;\nend\n"
        (tmp_path / f"{name}.m").write_text(text)
    script = """d = 'fou';
        d = [d 'nd'];
        addpath(d);
        x = [butter(2, 0.3), cheby1(2, 1, 0.3), iirlp2lp(1, 1, 0.3, 0.4), fir1(2, 0.3)];
        function y = fir1(n, w), y = 7; end
    """
    report = compare(script, {"x": [7] * 4})
    assert (report.ok, report.calls) == (True, 0)


@pytest.mark.parametrize("mention", ["% as in other.m", "other;", "run('other.m')"])
def test_a_local_function_is_its_own_scripts_alone(compare, tmp_path, mention):
    function = "function y = {}(varargin)\n  y = {};\nend\n"
    (tmp_path / "gain.m").write_text(function.format("gain", 2))
    (tmp_path / "twice.m").write_text(function.format("twice", "2 * scale()"))
    (tmp_path / "scale.m").write_text(function.format("scale", 5))
    locals_ = function.format("gain", 3) + function.format("fir1", 3)
    (tmp_path / "other.m").write_text(f"z = feval('gain') + fir1();\n{locals_}")
    script = f"z = 6;\n{mention}\nx = [gain(), twice(), scale()]; b = fir1(1, 0.5);\n"
    port = {"x": [2, 10, 1], "z": 6, "b": [0.5, 0.5]}
    assert compare(script + function.format("scale", 1), port)


def test_a_form_that_we_do_not_support_goes_to_octave(compare):
    report = compare("x = 1;\n[A, B, C, D] = butter(2, 0.3); n = rows(A);", {"n": 2})
    assert report
    assert "line 2: iirxform does not support this form of butter, so Octave" in report.notes[0]


def test_long_loops_are_left_to_octave(compare):
    script = """rng(1); z = 0; y = zeros(1, 20000);
        for k = 1:20000, [y(k), z] = filter(1, [1 -0.5], conv(randn, 2), z); end"""
    x = 2 * np.random.RandomState(1).randn(20000)
    report = compare(script, {"y": signal.lfilter([1], [1, -0.5], x)})
    assert report
    assert report.calls == report.confirmed == 200


def test_random_numbers_are_numpys(compare):
    script = """first = rand; rng(7); a = randn(1, 200); b = rand(2, 3); c = randi(6, 1, 4);
        for k = 1:9, d(k) = randn(1); end
        clear all
        e = randi([-2 2], 2); f = randperm(5); g = randperm(9, 2); h = randn(size(f));
        s = rng; i = rand(1, 2, 'single'); rng(s); j = rand(1, 2);
        rng('default'); l = rand; randn('state', 3); m = randn;
        rng(7, 'twister'); a = randn(200, 1);
    """
    numpy = np.random.RandomState(7)
    port = {"a": numpy.randn(200)}
    numpy.rand(2, 3), numpy.randint(1, 7, 4), numpy.randn(9)
    port |= {"e": numpy.randint(-2, 3, (2, 2)), "f": numpy.permutation(5) + 1}
    port |= {"g": numpy.permutation(9)[:2] + 1, "h": numpy.randn(5), "j": numpy.rand(2)}
    port |= {"l": np.random.RandomState(0).rand(), "m": np.random.RandomState(3).randn()}
    report = compare(script, port | {"i": np.float32(port["j"])})
    assert report, report
    assert len(report.differences) == 9
    assert "not MATLAB's" in report.notes[0]
    assert compare("x = rand(2, 3);", {"x": np.random.RandomState(0).rand(2, 3)})


CALLS = [
    "[x, y] = ellip(4, 0.5, 40, 0.3)",
    "[x, y] = buttord(0.3, 0.5, 1, 40)",
    "[x, y] = buttord(0.3, 0.5, -1, -40)",
    "[x, y] = cheb2ord(0.3, 0.5, 1, 40)",
    "[x, y] = cheb1ord([0.1, 0.7], [0.25, 0.3], 1, 40)",
    "[x, y] = ellipord([0.1, 0.7], [0.25, 0.3], 1, 40)",
    "[x, y] = ellip(2, 0.5, 80, [0.3, 0.32], 'stop')",
    "x = fir1(20, 0.3)",
    "x = fir1(32, [0.1, 0.12], 'stop')",
    "x = fir1(30, [0.2, 0.5])",
    "x = fir1(10, 0.6, 'high')",
    "[b, a] = butter(4, [0.02, 0.05]); [x, y] = freqz(b, a)",
    "[x, y] = impinvar(1e-8, [1, 0.026, 3.4e-4, 2.6e-6, 1e-8], 1)",
    "x = cplxpair([1-1j, 1+1j, 1+2j, 1-2j])",
    "x = firpm(20, [0, 0.3, 0.4, 1], [1, 1, 0, 0])",
    "[x, y, u, v] = firpmord([0.3, 0.4], [1, 0], [0.01, 0.1])",
    "[x, y] = impz(1, [1, -0.9])",
    "[x, y] = stepz(1, [1, -0.9])",
    "[b, a] = ellip(3, 1, 40, [0.25, 0.6]); [x, y] = phasez(b, a, 8)",
    "[x, y] = freqz([1, 1j], 1, 8)",
    "[x, y] = grpdelay(1, [1, 0.5], [0.1, 0.2])",
    "[x, y] = grpdelay([1, 2, 1], [1, 0.5], 8, 'whole')",
    "x = filtfilt([1, 1j], [1, 0.5j], [1, 2, 3, 4, 5, 7])",
    "[x, y] = tf2sos([1, 2, 1], [1, -0.5, 0.3])",
    "[b, a] = butter(5, 0.2); [x, y, k] = tf2zp(b, a)",
    "[x, y, k] = ellipap(4, 0.5, 40)",
    "[x, y] = lp2hp(1, [1, 2, 2, 1], 1000)",
    "[x, y] = freqs(1, [1, 2, 2, 1])",
    "[x, y] = zp2sos([-1, 0.5], [0.2, 0.3], 2)",
    "[b, a] = butter(8, 0.02); [x, y] = iirlp2lp(b, a, 0.02, 0.5)",
]


@pytest.mark.filterwarnings("ignore:Wn equals Wp")
@pytest.mark.parametrize("call", CALLS)
def test_where_octave_may_differ_the_port_is_ok_and_the_reason_known(compare, call):
    port = dict(vars(ml))
    exec(call, port)
    report = compare(f"% Not ellip(1) or fir1(1).\nlabel = 'buttord(1)';\n{call};", port)
    assert report
    assert not report.unexplained
    assert re.match(
        r"design.m, line 3, \w+: Octave (agrees|.*quirk|has no op)", report.opinions[-1]
    )


@pytest.mark.parametrize(
    ("name", "args"),
    [
        ("cheby1", "4, 1, 0.3"),
        ("ellip", "4, 1, 40, 0.3"),
        ("freqz", "[1, 1], [1, 0.5], 8"),
        ("iirlp2bp", "[1, 1], [1, 0.5], 0.3, [0.2, 0.4]"),
        ("bilinear", "1, [1, 1], 4, 0.5"),
    ],
)
def test_a_fault_of_ours_stands_in_the_verdict(compare, monkeypatch, name, args):
    script, right = f"x = 1;\n[x, y] = {name}({args});", getattr(ml, name)
    assert not compare(script, {}).unexplained

    @functools.wraps(right)
    def wrong(*args, **options):
        first, second = right(*args, **options)
        return first * (1 + 1e-7), second

    monkeypatch.setattr(ml, name, wrong)
    report = compare(script, {"x": wrong(*eval(args))[0]})
    assert (report.ok, report.calls, report.confirmed) == (True, 1, 0)
    verdict = str(report).splitlines()[0]
    assert verdict.endswith(f"differs for no known reason in {name} at design.m, line 2.")


def test_octave_confirms_roots_and_biquads_through_iirlp2mb(compare):
    script = """[z, p, k] = cheby2(3, 40, 0.3); sos = [1 2 1 1 -0.5 0.3; 1 1 0 1 0.2 0];
        [z, p, k] = zpklp2bs(z, p, k, 0.3, [0.2 0.5]); sos = soslp2hp(sos, 0.3, 0.6);
        [n, d] = iirlp2bpc(1, [1 0.5], 0.3, [0.2 0.5]);"""
    report = compare(script, {})
    assert (report.confirmed, report.calls) == (3, 4)
    assert "confirmed 3 of 4 calls" in report.details


@pytest.mark.usefixtures("octave")
def test_the_time_limit_holds_during_an_answer(tmp_path, monkeypatch):
    release = threading.Event()
    monkeypatch.setattr(ml, "fir1", functools.wraps(ml.fir1)(lambda *_, **__: release.wait(60)))
    (tmp_path / "slow.m").write_text("b = fir1(2, 0.3);")
    with Session() as session, pytest.raises(TimeoutError, match=r"slow\.m took over 1 s"):
        compare_script(tmp_path / "slow.m", {}, session=session, timeout=1)
    release.set()


@pytest.mark.usefixtures("octave")
def test_a_temporary_folder_behind_a_link(tmp_path, monkeypatch):
    (tmp_path / "real").mkdir()
    (tmp_path / "link").symlink_to(tmp_path / "real")
    monkeypatch.setenv("TMPDIR", str(tmp_path / "link"))
    (tmp_path / "design.m").write_text("b = iirlp2hp([1 1], 2, 0.5, 0.5);")
    assert compare_script(tmp_path / "design.m", {"b": [0.5, -0.5]})


@pytest.mark.usefixtures("forked_ports")
def test_a_fault_of_ours_fails_a_strict_check(octave, tmp_path, monkeypatch):
    right = ml.iirlp2bp
    wrong = functools.wraps(right)(lambda *args, **_: (4.3 * right(*args)[0], right(*args)[1]))
    monkeypatch.setattr(ml, "iirlp2bp", wrong)
    line = "[num, den] = iirlp2bp([1, 1], [1, 0.5], 0.3, [0.2, 0.4]);"
    files = tmp_path / "design.m", tmp_path / "design.py"
    files[0].write_text(line)
    files[1].write_text(f"from iirxform.matlab import iirlp2bp\n{line}")
    assert check_port(*files, session=octave)
    report = check_port(*files, session=octave, strict=True)
    assert (report.ok, report.unexplained) == (False, ("iirlp2bp at design.m, line 1",))


@pytest.mark.parametrize("failures", [3, 10**9])
def test_a_locked_reply_file_is_retried_and_then_reported(compare, monkeypatch, failures):
    replace, attempts = Path.replace, []

    def locked(self, target):
        attempts.append(target.name)
        if target.name == "reply" and attempts.count("reply") <= failures:
            raise PermissionError(13, "The file is being used by another process")
        return replace(self, target)

    monkeypatch.setattr(Path, "replace", locked)
    monkeypatch.setattr(bridge, "_LOCK_SECONDS", 0.5)
    if failures == 3:
        assert compare("b = butter(1, 0.5);", {"b": [0.5, 0.5]})
    else:
        with pytest.raises(OSError, match="used by another process"):
            compare("b = butter(1, 0.5);", {"b": [0.5, 0.5]})


def test_the_patterns_for_a_windows_package_have_no_backslash(octave):
    package = r"struct('dir', 'C:\Octave\pkg', 'archprefix', 'C:\Octave\lib')"
    patterns = octave.call("eval", f"strjoin(iirxform_package_files({package}, 'tf'))")
    assert patterns == "C:/Octave/pkg/tf.m C:/Octave/pkg/*/tf.m C:/Octave/lib/*/tf.oct"


def test_no_two_copies_have_names_that_differ_only_in_case(compare, tmp_path):
    (tmp_path / "Filter.m").write_text("function y = Filter(x)\ny = 10 * x;\n")
    script = """y = Filter(1) + gain() + Gain();
        names = lower(readdir(fileparts(dbstack()(1).file)));
        clashes = numel(names) - numel(unique(names));
        function g = gain(), g = 1; end
        function g = Gain(), g = 2; end"""
    assert compare(script, {"y": 13, "clashes": 0}).differences == {"y": 0, "clashes": 0}
