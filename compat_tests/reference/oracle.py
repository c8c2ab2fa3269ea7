"""The mathematical definitions in mpmath, at 80 digits or more. No code comes from iirxform."""

import mpmath
import numpy as np

mp = mpmath.mp.clone()
mp.dps = 120  # With close edges, the linear system loses up to 40 digits.


def numbers(values):
    return [mp.mpmathify(value) for value in np.ravel(values).tolist()]


def point_mapping(wo, wt, flag):
    """Return the real mapping from each wo to its wt, by solving the interpolation problem."""
    sign, f = (1, mp.sinpi) if flag == "stop" else (-1, mp.cospi)
    order = np.size(wt)
    rows = [
        [f(t * (i - mp.mpf(order) / 2) + o / 2) for i in range(order + 1)]
        for o, t in zip(numbers(wo), numbers(wt), strict=True)
    ]
    tail = mp.lu_solve(mp.matrix([row[1:] for row in rows]), mp.matrix([-row[0] for row in rows]))
    den = [mp.mpf(1), *tail]
    return [sign * term for term in reversed(den)], den


def band_mapping(wo, wt, flag):
    """Return the real mapping from wo to the band edges."""
    first = wo if flag == "stop" else -wo
    return point_mapping(first * (-1) ** np.arange(np.size(wt)), wt, flag)


def complex_band_mapping(wo, wt, points):
    """Return the values of the factored form that defines lp2mbc."""
    h, edges, values = mp.expjpi(mp.mpf(wo) / 2), numbers(wt), []
    for x in points:
        factors = [mp.expjpi(w / 2) * (x - mp.expjpi(-w)) for w in edges]
        lower, upper = mp.fprod(factors[::2]), mp.fprod(factors[1::2])
        values.append((upper * h - lower / h) / (upper / h - lower * h))
    return values


def value(terms, x):
    total = mp.mpf(0)
    for term in reversed(terms):
        total = total * x + term
    return total


def response(sections, points):
    """Return the response of a cascade of (b, a) at values of 1/z."""
    sections = [(numbers(b), numbers(a)) for b, a in sections]
    return [mp.fprod(value(b, x) / value(a, x) for b, a in sections) for x in points]


def zpk_response(z, p, k, points):
    z, p, [k] = numbers(z), numbers(p), numbers(k)
    return [k * mp.fprod(1 / x - r for r in z) / mp.fprod(1 / x - r for r in p) for x in points]


def biquads(sos):
    return [(row[:3], row[3:]) for row in sos]


def circle(w):
    return [mp.expjpi(-f) for f in numbers(w)]


def mapped_response(sections, mapping, points):
    return response(sections, response([mapping], points))


def error(found, truth):
    """Return the largest difference, relative to the peak of the true response."""
    return float(max(abs(f - t) for f, t in zip(found, truth, strict=True)) / max(map(abs, truth)))


def _product(u, v):
    return [
        mp.fsum(u[i] * v[k - i] for i in range(max(0, k - len(v) + 1), min(k + 1, len(u))))
        for k in range(len(u) + len(v) - 1)
    ]


def rounded_substitution(b, a, allpass_num, allpass_den):
    """Return the exact substitution, scaled so that den[0] == 1 and rounded once."""
    size = max(np.size(b), np.size(a))
    p, q = numbers(allpass_num), numbers(allpass_den)
    p_powers, q_powers = [[1]], [[1]]
    for _ in range(size - 1):
        p_powers.append(_product(p_powers[-1], p))
        q_powers.append(_product(q_powers[-1], q))
    basis = [_product(u, v) for u, v in zip(p_powers, reversed(q_powers), strict=True)]
    num, den = (
        [mp.fdot(zip(numbers(side), column, strict=False)) for column in zip(*basis, strict=True)]
        for side in (b, a)
    )
    kind = complex if any(map(np.iscomplexobj, (b, a, allpass_num))) else float
    return tuple(np.array([kind(term / den[0]) for term in side]) for side in (num, den))


def is_stable(den):
    terms = numbers(den)
    while len(terms) > 1:
        k = terms[-1] / mp.conj(terms[0])
        if abs(k) >= 1:
            return False
        terms = [terms[i] - k * mp.conj(terms[-1 - i]) for i in range(len(terms) - 1)]
    return True


def grid(edges, whole=False):
    """Return frequencies that sample every band, and are densest on both sides of each edge."""
    stops = np.unique([-1 if whole else 0, *edges, 1])
    widths = np.diff(stops)
    parts = [np.linspace(stops[:-1], stops[1:], max(9, 200 // len(stops))).ravel()]
    steps = np.geomspace(1e-5, 3, max(14, 240 // len(stops)))
    for edge, width in zip(stops[1:-1], np.minimum(widths[:-1], widths[1:]), strict=True):
        parts += [edge - width * steps, edge + width * steps]
    w = np.unique(np.concatenate(parts))
    return w[(w >= stops[0]) & (w <= 1)]
