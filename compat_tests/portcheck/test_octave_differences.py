"""Where Octave is not MATLAB, a script gets MATLAB's answer, or its result is not compared."""

import numpy as np
import pytest
from scipy import signal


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
    ],
)
def test_findpeaks_returns_local_maxima(compare, options, places):
    x = np.array([-3, -1, -3, 5, 5, 5, -2, 4, 1, 2, 0, 9])
    script = f"x = {x.tolist()}; [p, k] = findpeaks(x{options}); n = rows(findpeaks(x'{options}));"
    port = {"p": x[np.subtract(places, 1)], "k": places, "n": len(places)}
    report = compare(script, port)
    assert_agrees(report, port)


def test_firls_returns_a_row(compare):
    port = {"y": 2 * signal.firls(11, [0, 0.3, 0.5, 1], [1, 1, 0, 0], weight=[1, 9])}
    script = "y = firls(10, [0 0.3 0.5 1], [1 1 0 0], [1 9]) .* repmat(2, 1, 11);"
    assert_agrees(compare(script, port), port)


def test_tfdata_keeps_the_delay_of_a_sampled_system(compare):
    script = """H = c2d(tf(1, [1 1]), 0.1); [b, a] = tfdata(H, 'v');
        n = cellfun(@numel, tfdata(H)); y = filter(b, a, ones(1, 5));"""
    port = {"y": 1 - np.exp(-0.1 * np.arange(5)), "n": 2}
    assert_agrees(compare(script, port), port)
