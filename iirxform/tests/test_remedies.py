"""Every call that a message suggests runs as it is written, and gives an accurate filter."""

import re

import numpy as np
import pytest
from scipy import signal

import iirxform as ix

from .helpers import assert_close, delay, function, ratio, sos_ratio, zpk_ratio

B, A = signal.ellip(8, 0.5, 60, 0.4)
SOS = signal.ellip(8, 0.5, 60, 0.4, output="sos")
PROTOTYPES = {
    "vectors": (B, A),
    "matrices": (np.array([B, B]), np.array([A, A])),
    "a matrix over 1": (np.array([signal.firwin(12, 0.4)] * 2), 1),
    "1 over a matrix": (1, np.array([A, A])),
}
NARROW = [
    ("lp2lp", 0.001, (), {}),
    ("lp2hp", 0.999, (), {}),
    ("lp2bp", [0.1, 0.101], (), {}),
    ("lp2bs", [0.1, 0.9999], (), {}),
    ("lp2bp", [50, 60], (), {"fs": 8000}),
    ("lp2mb", [0.1, 0.101], (), {"exact": True}),
    ("lp2mb", [0.001], ("stop",), {}),
    ("lp2bpc", [0.1, 0.101], (), {}),
]


@pytest.fixture(params=[ix, ix.matlab], ids=["iirxform", "matlab"])
def run(request):
    def run_suggested_call(message, **names):
        [call] = re.findall(r"\b(?:sos|zpk)\w+\((?:[^()]|\([^()]*\))*\)", str(message))
        return eval(call, vars(request.param) | names)

    return run_suggested_call


def gain_at_cutoff(b, a):
    rows = np.broadcast_arrays(np.atleast_2d(b)[:, :1], np.atleast_2d(a)[:, :1])[0]
    return abs(ratio(np.atleast_2d(b)[0], np.atleast_2d(a)[0], delay(0.4))) ** len(rows)


@pytest.mark.parametrize("prototype", PROTOTYPES)
@pytest.mark.parametrize(("name", "wt", "flag", "options"), NARROW)
def test_from_polynomials_to_biquads(run, prototype, name, wt, flag, options):
    (b, a), nyquist = PROTOTYPES[prototype], options.get("fs", 2) / 2
    with pytest.warns(ix.PrecisionWarning) as caught:
        function("iir", name)(b, a, 0.4 * nyquist, wt, *flag, **options)
    sos = run(caught[0].message, b=b, a=a, wo=0.4 * nyquist, wt=wt, fs=2 * nyquist)
    found = abs(sos_ratio(sos, delay(np.ravel(wt)[0] / nyquist)))
    assert found == pytest.approx(gain_at_cutoff(b, a), rel=1e-6)


def test_from_a_custom_mapping_to_biquads(run):
    top, bottom = ix.allpasslp2lp(0.4, 0.001)
    with pytest.warns(ix.PrecisionWarning) as caught:
        ix.iirftransf(B, A, top, bottom)
    sos = run(caught[0].message, b=B, a=A, allpass_num=top, allpass_den=bottom)
    assert abs(sos_ratio(sos, delay(0.001))) == pytest.approx(gain_at_cutoff(B, A), rel=1e-6)


def test_from_biquads_to_roots(run):
    with pytest.warns(ix.PrecisionWarning) as caught:
        ix.soslp2lp(SOS, 0.4, 1e-8)
    z, p, k = signal.sos2zpk(SOS)
    found = zpk_ratio(*run(caught[0].message, z=z, p=p, k=k, wo=0.4, wt=1e-8), delay(1e-8))
    assert abs(found) == pytest.approx(gain_at_cutoff(B, A), rel=1e-4)


def test_from_a_gain_out_of_range_or_a_mapping_to_biquads(run):
    with pytest.raises(ValueError, match="k must") as refused:
        ix.zpklp2lp(*signal.butter(200, 0.4, output="zpk"), 0.4, 0.001)
    sos = run(refused.value, sos=signal.butter(200, 0.4, output="sos"), wo=0.4, wt=0.001)
    assert abs(sos_ratio(sos, delay(0.001))) == pytest.approx(0.5**0.5, rel=1e-6)
    wt = np.linspace(0.01, 0.02, 12)
    with pytest.warns(ix.PrecisionWarning) as caught:
        ix.allpasslp2mb(0.4, wt, "stop")
    found = sos_ratio(run(caught[0].message, sos=SOS, wo=0.4, wt=wt), delay(wt))
    assert_close(abs(found), np.full(12, gain_at_cutoff(B, A)), 1e-6)


def test_from_a_limit_to_biquads(run):
    b, wt = np.array([signal.firwin(31, 0.4)] * 2), np.arange(1, 21) / 21
    with pytest.raises(ValueError, match="at most 512") as refused:
        ix.iirlp2mb(b, 1, 0.4, wt, "stop")
    found = sos_ratio(run(refused.value, b=b, a=1, wo=0.4, wt=wt), delay(wt))
    assert_close(abs(found), np.full(20, gain_at_cutoff(b, 1)))
    with pytest.raises(ValueError, match=r"got 3000\. To get an FIR"):
        ix.iirlp2lp(np.ones(3001), 1, 0.4, 0.2)


def test_from_analog_polynomials_to_scipys_roots():
    with pytest.warns(ix.PrecisionWarning) as caught:
        ix.analoglp2bp(*signal.butter(8, 1, analog=True), 1, [1000, 1001])
    [name] = re.findall(r"scipy\.signal\.(\w+)", str(caught[0].message))
    zpk = getattr(signal, name)(*signal.buttap(8), np.sqrt(1001000), 1)
    assert_close(abs(signal.freqs_zpk(*zpk, [1000.0, 1001.0])[1]), [0.5**0.5] * 2)
