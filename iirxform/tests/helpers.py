"""Simple evaluations of a filter in each representation, and one request of each kind."""

import numpy as np
from scipy import signal
from scipy.optimize import linear_sum_assignment

import iirxform as ix

B, A = signal.ellip(3, 0.1, 30, 0.409)
CIRCLE = np.linspace(-0.997, 0.998, 301)

REQUESTS = [
    ("shift", (0.4, 0.7)),
    ("shift", (0.4, 0.15)),
    ("shift", (0.4, 0.4)),
    ("shift", (0, 0.3)),
    ("shift", (1, 0.3)),
    ("lp2lp", (0.4, 0.7)),
    ("lp2hp", (0.4, 0.7)),
    ("lp2bp", (0.4, [0.3, 0.65])),
    ("lp2bp", (0.5, [0.25, 0.75])),
    ("lp2bs", (0.4, [0.3, 0.65])),
    ("lp2mb", (0.5, [0.2, 0.5, 0.7])),
    ("lp2mb", (0.4, [0.2, 0.4, 0.6, 0.8], "stop")),
    ("lp2xn", ([-0.3, 0.2], [0.4, 0.6])),
    ("lp2xn", ([-0.4, 0, 0.6], [0.2, 0.3, 0.45])),
    ("shiftc", (0.1, -0.6)),
    ("lp2bpc", (0.4, [-0.2, 0.5])),
    ("lp2bsc", (0.4, [-0.2, 0.5])),
    ("lp2mbc", (0.4, [-0.7, -0.4, 0.1, 0.5])),
    ("lp2mbc", (0.4, [-1, -0.8, -0.3, 0.1, 0.4, 0.7])),
    ("lp2xc", ([-0.4, 0.3, -0.2, 0.5], [-0.6, -0.2, 0.1, 0.5])),
    ("bpc2bpc", ([-0.3, 0.5], [0.1, 0.6])),
    ("rateup", (3,)),
]


def function(form, name):
    """Return the function for a prefix and a transformation, such as 'iir' and 'lp2bp'."""
    return getattr(ix, form + name)


def ratio(b, a, x):
    """Return b(x) / a(x), for coefficients in ascending powers of x = 1 / z."""
    return np.polyval(np.ravel(b)[::-1], x) / np.polyval(np.ravel(a)[::-1], x)


def delay(w):
    """Return x = 1 / z at normalized frequencies."""
    return np.exp(-1j * np.pi * np.asarray(w))


def response(b, a, w):
    return ratio(b, a, delay(w))


def zpk_ratio(z, p, k, x):
    """Return the response at x = 1 / z. Missing zeros are delays, and missing poles are at 0."""
    top = np.prod([1 - r * x for r in z], axis=0) * x ** max(len(p) - len(z), 0)
    return k * top / np.prod([1 - r * x for r in p], axis=0)


def sos_ratio(sos, x):
    return np.prod([ratio(row[:3], row[3:], x) for row in sos], axis=0)


def assert_close(found, expected, tolerance=1e-10):
    """Assert that two arrays agree, relative to the largest expected value."""
    assert np.shape(found) == np.shape(expected)
    np.testing.assert_allclose(found, expected, rtol=0, atol=tolerance * np.abs(expected).max())


def assert_same_roots(found, expected, tolerance=1e-12):
    assert len(found) == len(expected)
    gaps = abs(np.subtract.outer(found, expected))
    assert gaps[linear_sum_assignment(gaps)].max(initial=0) < tolerance
