"""Hard cases that the tests, the accuracy tables and the benchmark share."""

import warnings

import numpy as np
from scipy import signal

#: A prototype from a public script. Plain floating point turns it into an unstable notch filter.
NOTCH = [0, 1.32320189e-05, 1.29700104e-05], [1, -2.9400045, 2.88179524, -0.94176453]
NOTCH_CALL = 0.03, [0.01, 0.0105]

HUM = np.array([50 * k + side for k in range(1, 9) for side in (-1, 1)]) / 24000

#: Targets for ellip(order, 0.1, 80, 0.5): a name, the order, wt, the flag, and the allowed error.
BANDS = [
    ("0.2 to 0.3", 8, [0.2, 0.3], "pass", 1e-12),
    ("0.1 to 0.101", 10, [0.1, 0.101], "pass", 2e-10),
    ("0.1 to 0.1001", 20, [0.1, 0.1001], "pass", 1e-7),
    ("0.001 to 0.008", 8, [0.001, 0.008], "pass", 4e-9),
    ("lowpass at 0.0001", 12, [1e-4], "stop", 1e-6),
    ("32 even edges", 6, np.arange(1, 33) / 33, "pass", 5e-12),
    ("8 edges, 0.1 to 0.17", 6, np.linspace(0.1, 0.17, 8), "pass", 1e-11),
    ("8 hum notches at 48 kHz", 4, HUM, "stop", 2e-8),
]

#: Ordinary calls that the first step of the precision check is unlikely to accept: the function,
#: the prototype, wo and wt.
HARD_CALLS = [
    ("iirlp2bp", "butter(4, 0.5)", 0.5, [0.064, 0.104]),
    ("iirlp2bs", "ellip(5, 0.1, 60, 0.25)", 0.25, [0.8, 0.88]),
    ("iirlp2hp", "butter(7, 0.05)", 0.05, 0.85),
    ("iirlp2bpc", "ellip(6, 0.2, 70, 0.02)", 0.1, [0.1, 0.3]),
    ("iirlp2bs", "the notch prototype", *NOTCH_CALL),
    ("iirlp2bp", "cheby1(16, 0.0873, 0.3)", 0.3, [0.5, 0.7]),
    ("iirlp2lp", "butter(8, 0.02)", 0.02, 0.5),
    ("iirlp2bs", "butter(4, 0.2)", 0.2, [0.09, 0.11]),
    ("iirlp2hp", "cheby2(8, 60, 0.4)", 0.4, 0.025),
    ("iirlp2bp", "ellip(8, 0.1, 80, 0.5)", 0.5, [0.2, 0.3]),
    ("iirlp2mb", "ellip(4, 0.1, 60, 0.5)", 0.5, [0.1, 0.15, 0.3, 0.35]),
    ("iirshift", "ellip(7, 0.1, 70, 0.1)", 0.1, 0.4),
]

#: Calls whose prototype is so narrow that plain floating point cannot find its poles reliably.
NARROW_CALLS = [
    ("iirlp2bpc", "ellip(7, 0.2, 80, 0.011)", 0.011, [0.1, 0.122]),
    ("iirlp2lp", "butter(5, 0.001)", 0.001, 0.3),
]

#: Calls that need the full measurement, because the prototype's gain has no finite peak.
DOUBTFUL_CALLS = [
    ("iirlp2lp", "an integrator", 0.1, 0.3),
]


def prototype(name):
    named = {"the notch prototype": ([*NOTCH[0], 0], NOTCH[1]), "an integrator": ([1, 1], [1, -1])}
    return named.get(name) or eval(name, vars(signal))


def record(function, *args, **options):
    """Return a call's result, and the categories of its warnings."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        result = function(*args, **options)
    return result, [warning.category for warning in caught]
