"""Where Octave is not MATLAB, a script gets MATLAB's answer, or its result is not compared."""

import re

import numpy as np
import pytest
from scipy import signal

from iirxform.octave import OctaveError


def assert_agrees(report, names):
    assert (report.ok, report.not_compared) == (True, ()), report
    assert report.differences.keys() == set(names), report


def test_complex_numbers_are_ordered_by_their_real_parts(compare):
    script = """z = [-3 + 1i, 1 - 5i, 2]; w = -1 + 9i; real = 4; name = "low";
        either = name; either = z; m = 0; if(w)<0, m = 1; end
        a = z > 0; b = z <= w; c = z < 1.5 & -z >= -1 | z == 2; d = [z(1) < 3i, 'b' > 'a', w > -2];
        e = z == 2 < 1; f = z(z(end) > (1:3) + 1i); g = cellfun(@(v) v < ...
            0, {w, 1i}); h = name == "low" & z > 0; k = either > 0; n = 0;
        while w < 1 && ~(w >= real), w = w + 1; n = n + 1; end"""
    port = {"a": [0, 1, 1], "b": [1, 0, 0], "c": [1, 1, 1], "d": [1, 1, 1], "e": [1, 1, 0]}
    port |= {"f": -3 + 1j, "g": [1, 0], "h": [0, 1, 1], "k": [0, 1, 1], "n": 2}
    port |= {"m": 1, "w": 1 + 9j}
    assert_agrees(compare(script, port), port)


@pytest.mark.parametrize("seed", range(2))
def test_rewriting_a_comparison_keeps_the_precedence(compare, octave, seed):
    generator = np.random.default_rng(seed)
    operators = ["<", ">", "<=", ">=", "==", "~=", "&", "|", "&&", "||", "+", "-", "*"]
    operands = ["p", "q", "-p", "~q", "0", "2", "q'", "(p - q)", "abs(-q)", "1:1", "p^2"]
    expressions = []
    for _ in range(150):
        words = np.column_stack([generator.choice(side, 5) for side in (operands, operators)])
        expressions.append(" ".join(words.flat[:-1]))
    script = "p = 1; q = 3; y = [];\n" + "".join(f"y(end + 1) = sum({e});\n" for e in expressions)
    plain = ", ".join(f"double(sum({e}))" for e in expressions)
    port = {"y": octave.call("eval", f"(@(p, q) [{plain}])(1, 3)")}
    assert_agrees(compare(script, port), port)


def test_strcat_keeps_the_trailing_spaces_of_strings(compare):
    script = """a = strlength(strcat("a ", "b")); b = numel(strcat('a ', 'b'));
        c = strlength(strcat(["a ", "bc "], "d ", 'e')); d = strcat("a ", "b") == "a b";"""
    port = {"a": 3, "b": 2, "c": [5, 6], "d": True}
    assert_agrees(compare(script, port), port)


def cosine_window(terms, phase):
    return sum((-1) ** k * term * np.cos(k * phase) for k, term in enumerate(terms))


def test_the_windows_have_matlabs_definitions(compare):
    script = """a = hanning(8); b = hanning(8, 'periodic'); c = hann(8); d = hanning(1);
        names = {'hanning'}; e = feval(names{1}, 5); f = window(@hanning, 5); g = size(hanning(3));
        h = nuttallwin(9); k = flattopwin(8, "periodic");
        m = 0; for n = [2 2 3 2], m = m + sum(hanning(n)); end"""
    turn = 2 * np.pi * np.arange(9)
    port = {"a": (1 - np.cos(turn[1:] / 9)) / 2, "b": (1 - np.cos(turn[:8] / 8)) / 2, "d": 1}
    port |= {"c": (1 - np.cos(turn[:8] / 7)) / 2, "g": [3, 1], "m": 6.5}
    port |= dict.fromkeys("ef", (0.25, 0.75, 1, 0.75, 0.25))
    port["h"] = cosine_window([0.3635819, 0.4891775, 0.1365995, 0.0106411], turn / 8)
    flat_top = [0.21557895, 0.41663158, 0.277263158, 0.083578947, 0.006947368]
    port["k"] = cosine_window(flat_top, turn[:8] / 8)
    assert_agrees(compare(script, port), port)


def test_octaves_syntax_and_the_users_function_keep_their_meaning(compare, octave, tmp_path):
    (tmp_path / "own.m").write_text("function w = own()\n  w = hanning(4);  # Octave\nendfunction")
    (tmp_path / "pwelch.m").write_text("function p = pwelch(x)\n  p = 2 * x;\nend")
    port = {"a": np.hanning(6)[1:-1], "b": octave.call("hanning", 4), "c": 6}
    assert_agrees(compare("a = hanning(4); b = own(); c = pwelch(3);", port), port)


X = 1 + np.cos(0.01 * np.arange(1000.0) ** 2)


def two_sided_density(x, window, overlap, nfft, fs):
    starts = range(0, len(x) - len(window) + 1, len(window) - overlap)
    spectra = [np.fft.fft(x[k : k + len(window)] * window, nfft) for k in starts]
    return np.mean(np.abs(spectra) ** 2, axis=0) / (fs * window @ window)


@pytest.mark.parametrize(
    ("arguments", "window", "overlap", "nfft", "fs"),
    [
        ("", np.hamming(222), 111, 256, 2 * np.pi),
        (", 301", np.hamming(301), 150, 512, 2 * np.pi),
        (", [], 24", np.hamming(146), 24, 256, 2 * np.pi),
        (", hann(64), 0, 65, 8000", np.hanning(64), 0, 65, 8000),
        (", hann(64)', [], [], []", np.hanning(64), 32, 256, 1),
    ],
)
def test_pwelch_has_matlabs_defaults(compare, arguments, window, overlap, nfft, fs):
    script = f"""x = 1 + cos(0.01 * (0:999).^2); [p, f] = pwelch(x{arguments});
        shape = size([p, f]);
        both = pwelch([x', 2 * x']{arguments}); complex = pwelch(x + 1i{arguments});
        [c, g] = pwelch(x{arguments}, 'centered', 'power');"""
    density, k = two_sided_density(X, window, overlap, nfft, fs), np.arange(nfft // 2 + 1)
    p = density[k] * np.where(2 * k % nfft, 2, 1)
    centered = np.arange(nfft // 2 - nfft, nfft // 2) + 1
    port = {"p": p, "f": k * fs / nfft, "shape": [len(k), 2], "both": np.c_[p, 4 * p]}
    port |= {"complex": two_sided_density(X + 1j, window, overlap, nfft, fs)}
    port |= {"c": density[centered] * fs * (window @ window) / window.sum() ** 2}
    port |= {"g": centered * fs / nfft}
    assert_agrees(compare(script, port), port)


@pytest.mark.parametrize(
    ("options", "places"),
    [
        ("", [2, 4, 8, 10]),
        (", 'MinPeakHeight', 2", [4, 8]),
        (", MinPeakProminence=1.5", [2, 4, 8]),
        (", 'minpeakdistance', 3", [4, 8]),
        (", 'NPeaks', 3", [2, 4, 8]),
        (", 'SortStr', 'descend', 'NPeaks', 3", [4, 8, 10]),
        (", 'SortStr', 'ascend'", [2, 10, 8, 4]),
    ],
)
def test_findpeaks_returns_local_maxima(compare, options, places):
    x = np.array([-3, -1, -3, 5, 5, 5, -2, 4, 1, 2, 0, 9])
    script = f"x = {x.tolist()}; [p, k] = findpeaks(x{options}); n = rows(findpeaks(x'{options}));"
    port = {"p": x[np.subtract(places, 1)], "k": places, "n": len(places)}
    report = compare(script, port)
    assert_agrees(report, port)


@pytest.mark.parametrize(
    ("locations", "expected"),
    [
        ("10", [0.1, 0.3, 0.7]),
        ("10, 'MinPeakDistance', 0.3", [0.3, 0.7]),
        ("10, 'MinPeakDistance', 0.05", [0.1, 0.3, 0.7]),
        ("(0:8).^2", [1, 9, 49]),
        ("5 + (0:8)' / 2, 'MinPeakDistance', 1.2", [6.5, 8.5]),
    ],
)
def test_findpeaks_takes_locations_or_a_sample_rate(compare, locations, expected):
    port = {"k": expected}
    assert_agrees(compare(f"[~, k] = findpeaks([0 1 0 5 0 0 0 4 0], {locations});", port), port)


def test_firls_returns_a_row(compare):
    port = {"y": 2 * signal.firls(11, [0, 0.3, 0.5, 1], [1, 1, 0, 0], weight=[1, 9])}
    script = "y = firls(10, [0 0.3 0.5 1], [1 1 0 0], [1 9]) .* repmat(2, 1, 11);"
    assert_agrees(compare(script, port), port)


@pytest.mark.parametrize(
    ("arguments", "order", "cutoffs", "passes_dc"),
    [  # For a ripple of 0.01, Kaiser's estimate is (40 - 7.95) / (2.285 * pi * width).
        ("[0.3 0.32], [1 0], [0.01 0.05]", 224, 0.31, True),
        ("[0.3 0.4], [0 1], [0.05 0.01]", 46, 0.35, False),
        ("[800 1200 2000 2800], [0 1 0], [0.01 0.05 0.01], 8000", 45, [0.25, 0.6], False),
        ("[0.2 0.3 0.5 0.6], [1 0 1], [0.05 0.01 0.05]", 46, [0.25, 0.55], True),
    ],
)
def test_kaiserord_has_kaisers_formula(compare, arguments, order, cutoffs, passes_dc):
    script = f"""[n, w, beta, kind] = kaiserord({arguments});
        b = fir1(n, w, kind, kaiser(n + 1, beta));"""
    window = "kaiser", 0.5842 * 19**0.4 + 0.07886 * 19
    port = {"n": order, "b": signal.firwin(order + 1, cutoffs, window=window, pass_zero=passes_dc)}
    assert_agrees(compare(script, port), port)


def test_tfdata_keeps_the_delay_of_a_sampled_system(compare):
    script = """H = c2d(tf(1, [1 1]), 0.1); [b, a] = tfdata(H, 'v');
        n = cellfun(@numel, tfdata(H)); y = filter(b, a, ones(1, 5));"""
    port = {"y": 1 - np.exp(-0.1 * np.arange(5)), "n": 2}
    assert_agrees(compare(script, port), port)


def assert_only_these_are_judged(compare, script, judged, unjudged, function="resample"):
    """Give every variable a wrong value, and see which of them are blamed."""
    report = compare(script, dict.fromkeys([*judged, *unjudged], -7.25))
    assert set(report.failed) == set(judged), report
    reasons = [note for note in report.notes if f"from Octave's {function}," in note]
    assert {note.split()[0] for note in reasons} == set(unjudged), report


@pytest.mark.parametrize(
    "call",
    [
        "y = resample(x, 3, 2)",
        "y = decimate(x, 2, 'fir')",
        "y = interp(x, 2)",
        "[y, ~] = residuez([1; 1], [0.5; 0.25], [])",
        "y = cpsd(x, x)",
        "y = mscohere(x, x)",
        "y = tfestimate(x, x)",
        "y = pburg(x, 2)",
        "y = pyulear(x, 2)",
        "y = specgram(x, 16)",
        "y = stft(x')",
        "y = periodogram(x, [], 128, 1, 'power')",
        "y = chirp(x, 1, 3, 20, 'logarithmic')",
        "y = fir2(8, [0 0.3 0.3 1], [1 1 0 0])",
        "y = firls(9, [0 0.3 0.5 1], [1 1 0 0])",
        "y = findpeaks(2 + x, 'MinPeakWidth', 2)",
        "y = findpeaks([0 2 0 0 1 0], 'MinPeakDistance', 3)",
        "y = kaiserord([0.2 0.21 0.5 0.6], [1 0 1], [0.1 0.1 0.001])",
        "y = pwelch(x, 16, 0.5, 8)",
        "y = c2d(tf(1, [1 1]), 0.1, 'impulse'); y = dcgain(y)",
    ],
)
def test_an_unreliable_call_neither_agrees_nor_differs(compare, call):
    function = re.search(r"= (\w+)", call)[1]
    script = f"x = sin(0.3 * (1:100)); {call}; z = sum(y(:)); other = sum(x);"
    assert_only_these_are_judged(compare, script, ["other"], ["y", "z"], function)


def test_the_other_forms_of_those_functions_are_judged(compare):
    script = """x = sin(1:64); a = residuez([1 2], [1 0.5]); b = periodogram(x); c = chirp(x);
        d = fir2(8, [0 1], [1 0]); e = dcgain(c2d(tf(1, [1 1]), 0.1));"""
    assert_only_these_are_judged(compare, script, "abcde", "")


FLOWS = {
    "fields": (
        "s.a = y; s.b = x; a = s.a(1); b = s.b(1); w = y; w(1) = 0; c = w(2); w = x; d = w(2);",
        "bd",
        "ac",
    ),
    "helpers": (
        """a = level(y);
        b = level(x);
        [c, d] = both(x);
        [e, f] = pair(x, y);
        g = level(y) - level(x);
        h = level(resample(x, 2, 3));
        function v = level(u)
          v = 0;
          for k = 1:numel(u), if u(k) > 0, v = v + u(k); end, end
        end
        function [p, q] = both(u), p = resample(u, 2, 1); q = numel(u); end
        function [p, q] = pair(u, v), p = sum(u); q = sum(v); end""",
        "bde",
        "acfgh",
    ),
    "branches": (
        """a = 1; if max(y) > 9, a = 2; end
        b = 1; if max(x) < 9, b = 2; end
        for c = 1:20, if y(c) > 0.9, break; end, end
        d = 0; while d < numel(y) / 7, d = d + 1; end
        if max(resample(x, 2, 1)) < 9, e = 1; end
        f = 3;""",
        "bf",
        "acde",
    ),
    "long loops": (
        """a = zeros(1, 700); b = a; c = 0;
        for k = 1:700, a(k) = y(1); b(k) = k; c = c + y(2); end""",
        "b",
        "ac",
    ),
    "anonymous functions": ("f = @(v) resample(v, 2, 1);\na = f(x);\nb = 2 * x;", "b", "a"),
    "a file that cannot be parsed": ("a = {2, y}{2};", "", "a"),
    "text": ("t = num2str(y(1)); a = str2double(t); b = str2double('1');", "b", "a"),
}


@pytest.mark.parametrize("name", FLOWS)
def test_only_what_comes_from_an_unreliable_call_is_left_out(compare, name):
    script, judged, unjudged = FLOWS[name]
    start = "x = sin(0.3 * (1:40));\ny = resample(x, 3, 2);\n"
    assert_only_these_are_judged(compare, start + script, judged, unjudged)


def test_an_error_in_an_unreliable_call_names_the_remedy(compare):
    with pytest.raises(
        OctaveError, match=r"Octave's resample is not MATLAB's, so check .* MAT-file"
    ):
        compare("y = resample(1:9, 'no', 'form', {});", {})


def test_a_file_in_octaves_syntax_has_no_unreliable_call(compare):
    assert_only_these_are_judged(compare, "y = resample(1:9, 2, 1);  # Octave", "y", "")
