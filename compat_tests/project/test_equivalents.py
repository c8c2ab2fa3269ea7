"""The table of Python equivalents in docs/porting.md. Each test runs the code on the page."""

import wave
from decimal import ROUND_HALF_UP, Decimal

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import signal
from scipy.io import wavfile

from .manual import code_blocks, read, section, translations

TEXT = section(read("porting.md"), "Python equivalents")
[(_, IMPORTS)] = code_blocks(TEXT)
PYTHON = dict(translations(TEXT))

AUDIOREAD = "[y, fs] = audioread('in.wav')"
AUDIOWRITE = "audiowrite('out.wav', x, fs)"
ROUND = "y = round(x)"
HAMMING = "y = hamming(64)"
HANNING = "y = hanning(64)"
PWELCH = "[p, f] = pwelch(x, 64, 16, 128, fs)"
DOWNSAMPLE = "y = downsample(x, 3)"
DECIMATE = "y = decimate(x, 3)"
DECIMATE_FIR = "y = decimate(x, 2, 'fir')"
RESAMPLE = "y = resample(x, 3, 2)"
RESAMPLE_WITH_FILTER = "y = resample(x, 3, 2, h)"
MAG2DB = "y = mag2db(x)"
SOSFILT = "y = sosfilt(sos, x)"
SOS2TF = "[b, a] = sos2tf(sos, g)"
SOS2ZP = "[z, p, k] = sos2zp(sos, g)"
IIRNOTCH = "[b, a] = iirnotch(wo, bw)"
LOWPASS = (
    "d = designfilt('lowpassiir', FilterOrder=8, PassbandFrequency=900, PassbandRipple=0.2, "
    "SampleRate=fs)"
)
BANDPASS = (
    "d = designfilt('bandpassiir', FilterOrder=8, HalfPowerFrequency1=500, "
    "HalfPowerFrequency2=900, SampleRate=fs)"
)
SOS_OBJECT = "f = dsp.SOSFilter(B, A); y = f(x)"
FOURTH_ORDER_OBJECT = "f = dsp.FourthOrderSectionFilter(B, A); y = f(x)"
RESIDUEZ = "[r, p, k] = residuez(b, a)"
INVERSE_RESIDUEZ = "[b, a] = residuez(r, p, k)"
TF = "H = tf(b, a, 1 / fs)"
FILT = "H = filt(b, a, 1 / fs)"
C2D = "[bd, ad] = tfdata(c2d(tf(b, a), 1 / fs), 'v')"

CHIRP = np.cos(0.05 * np.arange(109) ** 1.3) + np.linspace(0, 1, 109)
#: Filters whose numerators are shorter than, as long as, and longer than their denominators.
FILTERS = [([2, 1], [1, -0.6, 0.25]), ([1, 2, 3], [2, -1, 0.5]), ([1, 2, 3, 4], [1, -0.75, 0.125])]


@pytest.fixture(autouse=True)
def scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def run_python(row, **variables):
    """Run the Python equivalent of a MATLAB line, and return the variables."""
    exec(IMPORTS + PYTHON[row], variables)
    return variables


def run_note(code, **variables):
    """Evaluate an expression that one of the table's notes recommends."""
    assert f"`{code}`" in TEXT
    return eval(code, {"np": np, "signal": signal, **variables})


def write_wav(samples, bits):
    """Write integers to in.wav, in two channels, without SciPy."""
    offset = 128 if bits == 8 else 0  # Only 8-bit WAV samples are unsigned.
    data = [(n + offset).to_bytes(bits // 8, "little", signed=bits > 8) for n in samples]
    with wave.open("in.wav", "wb") as file:
        file.setparams((2, bits // 8, 8000, 0, "NONE", ""))
        file.writeframes(b"".join(data))


def test_every_row_has_a_test():
    assert list(PYTHON) == [
        *(AUDIOREAD, AUDIOWRITE, ROUND, HAMMING, HANNING, PWELCH, DOWNSAMPLE, DECIMATE),
        *(DECIMATE_FIR, RESAMPLE, RESAMPLE_WITH_FILTER, MAG2DB, SOSFILT, SOS2TF, SOS2ZP, IIRNOTCH),
        *(LOWPASS, BANDPASS, SOS_OBJECT, FOURTH_ORDER_OBJECT),
        *(RESIDUEZ, INVERSE_RESIDUEZ, TF, FILT, C2D),
    ]


@pytest.mark.parametrize("bits", [8, 16, 24, 32])
def test_audioread(octave, tmp_path, bits):
    full_scale = 2 ** (bits - 1)
    write_wav([-full_scale, full_scale - 1, 0, 1, -77, full_scale // 2], bits)
    expected, fs = octave.call("audioread", str(tmp_path / "in.wav"), nout=2)
    result = run_python(AUDIOREAD)
    _, integers = wavfile.read("in.wav")
    if bits == 8:
        result["y"] = run_note("y / 128 - 1", y=integers)
    elif bits > 16:
        result["y"] = integers / run_note("2**31")
    assert result["fs"] == fs
    assert_allclose(result["y"], expected, rtol=0, atol=1e-15)


def test_audiowrite_is_within_one_step_and_clips(octave, tmp_path):
    x = np.column_stack([CHIRP, -CHIRP])  # Some samples are beyond full scale.
    run_python(AUDIOWRITE, x=x, fs=8000)
    y, fs = octave.call("audioread", str(tmp_path / "out.wav"), nout=2)
    assert fs == 8000
    assert_allclose(y, np.clip(x, -1, 1), rtol=0, atol=2**-15)

    octave.call("audiowrite", str(tmp_path / "octave.wav"), x, 8000, nout=0)
    assert_allclose(y, octave.call("audioread", str(tmp_path / "octave.wav")), rtol=0, atol=2**-15)


def test_round_takes_halves_away_from_zero():
    halves = np.array([0.5, 1.5, 2.5, 1000.5, 2**51 + 0.5])
    x = np.r_[halves, np.nextafter(halves, 0), np.nextafter(halves, np.inf), 0, 2**52 + 1]
    x = np.r_[x, -x]
    expected = [float(Decimal(value).to_integral_value(ROUND_HALF_UP)) for value in x]
    assert_array_equal(run_python(ROUND, x=x)["y"], expected)


def test_hamming():
    phase = 2 * np.pi * np.arange(64)
    assert_allclose(run_python(HAMMING)["y"], 0.54 - 0.46 * np.cos(phase / 63))
    assert_allclose(run_note('signal.get_window("hamming", 64)'), 0.54 - 0.46 * np.cos(phase / 64))


def test_hanning():
    expected = 0.5 * (1 - np.cos(2 * np.pi * np.arange(1, 65) / 65))
    assert_allclose(run_python(HANNING)["y"], expected)


def test_pwelch_averages_the_periodograms_of_its_segments():
    x, window = np.r_[CHIRP, 1, 2, 3], np.hamming(64)
    spectra = [np.fft.rfft(x[start : start + 64] * window, 128) for start in (0, 48)]
    expected = np.mean(np.abs(spectra) ** 2, axis=0) / (8000 * window @ window)
    expected[1:-1] *= 2
    result = run_python(PWELCH, x=x, fs=8000)
    assert_allclose(result["p"], expected)
    assert_allclose(result["f"], np.arange(65) * 8000 / 128)


def test_c2d(compare):
    port = run_python(C2D, b=[1, 2], a=[1, 3, 5], fs=10)
    [port["bt"]], _, _ = signal.cont2discrete(([1, 2], [1, 3, 5]), 0.1, method="bilinear")
    script = f"""b = [1 2]; a = [1 3 5]; fs = 10; {C2D};
        bt = tfdata(c2d(tf(b, a), 0.1, 'tustin'), 'v');"""
    report = compare(script, port)
    assert report
    assert {"bd", "ad", "bt"} <= report.differences.keys()


def test_downsample(octave):
    assert_array_equal(run_python(DOWNSAMPLE, x=CHIRP)["y"], octave.call("downsample", CHIRP, 3))
    assert_array_equal(run_note("x[1::3]", x=CHIRP), octave.call("downsample", CHIRP, 3, 1))


def test_decimate(octave):
    # With 109 samples, the result is the same whether it is aligned to the first or the last.
    y = run_python(DECIMATE, x=CHIRP)["y"]
    assert_allclose(y, octave.call("decimate", CHIRP, 3), rtol=0, atol=1e-10)


@pytest.mark.parametrize("length", [199, 200, 201])
def test_decimate_keeps_the_last_sample(length):
    y = run_python(DECIMATE, x=np.arange(length) + 1.0)["y"]
    gain = 10 ** (-2 * 0.05 / 20)  # Both passes are at the bottom of the ripple at DC.
    assert_allclose(y, gain * np.arange(length, 0, -3)[::-1], rtol=0, atol=0.05)


def test_decimate_with_an_fir_filter():
    # MATLAB's decimate(1:109, 2, 'fir') ends at 109, in StackOverflow question 76823269.
    y = run_python(DECIMATE_FIR, x=np.arange(1.0, 110))["y"]
    assert y[-1] == pytest.approx(109)
    # A linear-phase filter with a gain of 1 at DC leaves a ramp unchanged.
    assert_allclose(y, np.arange(1, 110, 2))


def test_resample_is_close(octave):
    y, expected = run_python(RESAMPLE, x=CHIRP)["y"], octave.call("resample", CHIRP, 3, 2)
    assert_allclose(y, expected, rtol=0, atol=0.01 * abs(expected).max())


def test_resample_with_a_given_filter(octave):
    h = 3 * signal.firwin(41, 1 / 3)
    y = run_python(RESAMPLE_WITH_FILTER, x=CHIRP, h=h)["y"]
    assert_allclose(y, octave.call("resample", CHIRP, 3, 2, h), rtol=0, atol=1e-12)


def test_mag2db():
    assert_allclose(run_python(MAG2DB, x=np.array([1, 10, 0.01]))["y"], [0, 20, -40])


def test_sosfilt(octave):
    sos, x = signal.ellip(5, 1, 40, 0.3, output="sos"), np.c_[CHIRP, CHIRP[::-1]]
    expected = np.transpose([octave.call("sosfilt", sos, column) for column in x.T])
    assert_allclose(run_python(SOSFILT, sos=sos, x=x)["y"], expected, rtol=0, atol=1e-12)


def test_sos2tf_and_sos2zp():
    sos = np.array([[0, 2, 1, 1, -0.5, 0], [1, 0, 1, 1, 0, -0.64]])
    result = run_python(SOS2TF, sos=sos, g=3)
    assert_allclose(result["b"], [0, 6, 3, 6, 3])
    assert_allclose(result["a"], [1, -0.5, -0.64, 0.32, 0])
    sos[0, :3] = 2, 1, 0
    result = run_python(SOS2ZP, sos=sos, g=3)
    assert_allclose(np.poly(result["z"]), np.poly([0, -0.5, 1j, -1j]), atol=1e-15)
    assert_allclose(np.sort_complex(result["p"]), [-0.8, 0, 0.5, 0.8])
    assert result["k"] == 6


@pytest.mark.parametrize(("wo", "bw"), [(0.4, 0.05), (0.1, 0.02)])
def test_iirnotch_has_this_bandwidth_at_half_power(wo, bw):
    result = run_python(IIRNOTCH, wo=wo, bw=bw)
    w = np.linspace(0, 1, 100_001)
    power = abs(signal.freqz(result["b"], result["a"], w, fs=2)[1]) ** 2
    assert w[power.argmin()] == pytest.approx(wo)
    assert np.ptp(w[power < 0.5]) == pytest.approx(bw, abs=2e-5)


@pytest.mark.parametrize("fs", [4000, 48000])
@pytest.mark.parametrize(
    ("row", "edges", "level"), [(LOWPASS, [900], -0.2), (BANDPASS, [500, 900], -10 * np.log10(2))]
)
def test_designfilt_meets_its_specification(row, edges, level, fs):
    sos = run_python(row, fs=fs)["d"]
    assert 2 * len(sos) == 8
    assert_allclose(
        20 * np.log10(abs(signal.sosfreqz(sos, np.array(edges, float), fs=fs)[1])), level
    )


@pytest.mark.parametrize(("row", "order"), [(SOS_OBJECT, 2), (FOURTH_ORDER_OBJECT, 4)])
def test_filter_objects_run_block_by_block(row, order):
    B, A = np.stack([signal.butter(order, 0.3), signal.cheby1(order, 1, 0.4)], axis=1)
    first = run_python(row, B=B, A=A, x=CHIRP[:50])
    rest = first["ctffilt"](B, A, CHIRP[50:], zi=first["zf"])
    expected = signal.lfilter(B[1], A[1], signal.lfilter(B[0], A[0], CHIRP))
    assert_allclose(np.r_[first["y"], rest], expected, rtol=0, atol=1e-12)


@pytest.mark.parametrize(("b", "a"), FILTERS)
def test_residuez_sums_to_the_filter(b, a):
    result = run_python(RESIDUEZ, b=b, a=a)
    w, expected = signal.freqz(b, a, 16)
    delay = np.exp(-1j * w)
    fractions = sum(r / (1 - p * delay) for r, p in zip(result["r"], result["p"], strict=True))
    direct_terms = sum(k * delay**n for n, k in enumerate(result["k"]))
    assert_allclose(fractions + direct_terms, expected)


def test_inverse_residuez():
    # 1 / (1 - 0.5 x) + 1 / (1 - 0.25 x) = (2 - 0.75 x) / (1 - 0.75 x + 0.125 x^2), with x = 1/z.
    result = run_python(INVERSE_RESIDUEZ, r=[1, 1], p=[0.5, 0.25], k=[])
    assert_allclose(result["b"], [2, -0.75])
    assert_allclose(result["a"], [1, -0.75, 0.125])


@pytest.mark.parametrize(("b", "a"), FILTERS)
def test_tf_uses_powers_of_z(b, a):
    system = run_python(TF, b=b, a=a, fs=8000)["H"]
    w = np.linspace(0, 3, 16)
    z = np.exp(1j * w)
    assert system.dt == 1 / 8000
    assert_allclose(system.freqresp(w)[1], np.polyval(b, z) / np.polyval(a, z))
    analog = run_note("signal.lti(b, a)", b=b, a=a)
    assert_allclose(analog.freqresp(w)[1], np.polyval(b, 1j * w) / np.polyval(a, 1j * w))


@pytest.mark.parametrize(("b", "a"), FILTERS)
def test_filt_uses_powers_of_one_over_z(b, a):
    system = run_python(FILT, b=b, a=a, fs=8000)["H"]
    w, expected = signal.freqz(b, a, 16)
    assert system.dt == 1 / 8000
    assert_allclose(system.freqresp(w)[1], expected)


def test_a_dlti_converts_back_with_leading_zeros():
    system = signal.dlti([2], [1, -0.5, 0.1])
    b = np.pad(system.num, (len(system.den) - len(system.num), 0))
    w, response = signal.freqz(b, system.den, 16)
    assert_allclose(response, system.freqresp(w)[1])
