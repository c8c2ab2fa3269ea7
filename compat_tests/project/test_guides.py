"""The claims of the guides that their own printed output does not show."""

import runpy

import numpy as np
import pytest
from matplotlib import pyplot
from scipy import signal

import iirxform as ix
from iirxform.tests.test_design import assert_meets

from .manual import ROOT, code_blocks, read


def test_the_page_on_the_seven_shows_the_calls_of_its_pictures():
    page = read("transformations.md").replace('"', "'")
    for function, *args in runpy.run_path(str(ROOT / "docs/examples/demo.py"))["CALLS"]:
        assert f"{function.__name__}(b, a, {', '.join(map(repr, args))})" in page


@pytest.fixture(autouse=True)
def scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    pyplot.switch_backend("agg")
    yield
    pyplot.close("all")


def run_guide(page, blocks, changes=None):
    """Run some of a page's Python blocks with other numbers, and return the variables."""
    code = "\n".join([code for kind, code in code_blocks(read(page)) if kind == "python"][blocks])
    for old, new in (changes or {}).items():
        assert old in code
        code = code.replace(old, new)
    names = {}
    exec(code, names)
    return names


#: The sample rate, wp and ws of bandpass filters that the guide does not show.
BANDPASSES = [
    (48000, [300, 3400], [200, 4000]),
    (48000, [990, 1010], [950, 1050]),
    (48000, [20, 200], [10, 300]),
    (44100, [8000, 20000], [7000, 21000]),
    (360, [0.5, 40], [0.1, 60]),
    (250, [8, 12], [7, 13]),
]


@pytest.mark.parametrize(("fs", "wp", "ws"), BANDPASSES)
def test_the_design_guide_meets_other_specifications(fs, wp, ws):
    changes = {"fs = 8000": f"fs = {fs}", "[1000, 1500]": str(wp), "[700, 2200]": str(ws)}
    names = run_guide("designing-a-bandpass.md", slice(3), changes)
    for sos in (names["sos"], names["by_hand"]):
        assert_meets(sos, np.divide(wp, fs / 2), np.divide(ws, fs / 2), 0.5, 50)
    assert len(names["fig"].axes[0].collections) == 3


@pytest.mark.parametrize(("fs", "wp", "ws"), BANDPASSES)
def test_the_analog_route_is_right_or_warns(fs, wp, ws, recwarn):
    changes = {"fs = 8000": f"fs = {fs}", "[1000, 1500]": str(wp), "[700, 2200]": str(ws)}
    changes["[700, 1000, 1500, 2200]"] = str([*wp, *ws])
    names = run_guide("designing-a-bandpass.md", slice(3, 4), changes)
    is_right = abs(np.roots(names["den"])).max() < 1 and max(abs(names["loss"][:2] - 0.5)) < 0.01
    assert is_right or ix.PrecisionWarning in [warning.category for warning in recwarn]


@pytest.mark.parametrize(
    ("fs", "hum", "count"), [(48000, 60, 8), (1000, 50, 9), (500, 50, 5), (360, 60, 3)]
)
def test_the_multiband_guide_places_other_notches(fs, hum, count):
    changes = {
        "fs = 44100": f"fs = {fs}",
        "50 * np.arange(1, 6)": f"{hum}.0 * np.arange(1, {count + 1})",
    }
    if hum * count == fs / 2:
        changes |= {".ravel()": ".ravel()[:-1]", "len(harmonics))": "len(harmonics))[:-1]"}
    names = run_guide("multiband.md", slice(3), changes)
    gain = names["gain_in_db"]
    np.testing.assert_allclose(gain(names["by_edges"], names["edges"]), -10 * np.log10(2))
    assert gain(names["by_nulls"], names["harmonics"]).max() < -150
    assert gain(names["by_nulls"], names["harmonics"] - hum / 2).min() > -0.1


@pytest.mark.parametrize(
    "design", ["signal.butter(4,", "signal.ellip(5, 0.5, 60,", "signal.cheby2(6, 50,"]
)
@pytest.mark.parametrize("call", ["soslp2bs", "soslp2bp"])
@pytest.mark.parametrize("band", [[49, 51], [990, 1010], [100, 23000]])
def test_the_scaling_recipe_finds_the_true_peaks(design, call, band):
    changes = {"signal.ellip(4, 0.5, 60,": design, "soslp2bs": call, "[300, 3400]": str(band)}
    scaled = run_guide("running-elsewhere.md", slice(2), changes)["scaled"]
    f = np.r_[np.linspace(0, 24000, 50_000), np.linspace(0.9 * band[0], 1.1 * band[0], 50_000)]
    responses = [signal.freqz(row[:3], row[3:], f, fs=48000)[1] for row in scaled]
    np.testing.assert_allclose(abs(np.cumprod(responses, axis=0)).max(axis=1), 1, atol=1e-3)


def run_as_cmsis(rows, x):
    for b0, b1, b2, a1, a2 in rows:
        x, y = np.append([0, 0], x), np.zeros(len(x) + 2)
        for n in range(2, len(x)):
            y[n] = b0 * x[n] + b1 * x[n - 1] + b2 * x[n - 2] + a1 * y[n - 1] + a2 * y[n - 2]
        x = y[2:]
    return x


def test_the_cmsis_tables_are_the_unscaled_filter():
    recipes = run_guide("running-elsewhere.md", slice(None))
    x = np.random.default_rng(0).uniform(-1, 1, 300)
    shift = 2.0 ** recipes["post_shift"]
    q15 = recipes["q15"].reshape(-1, 6)
    assert not q15[:, 1].any()
    for table, tolerance in [
        (recipes["coefficients"].astype(float), 1e-4),
        (recipes["q31"] * shift / 2**31, 1e-5),
        (np.delete(q15, 1, axis=1) * shift / 2**15, 0.1),
    ]:
        y = run_as_cmsis(table.reshape(-1, 5), x)
        np.testing.assert_allclose(y, signal.sosfilt(recipes["sos"], x), rtol=0, atol=tolerance)
