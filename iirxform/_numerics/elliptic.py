"""Design elliptic filters whose transition band is too narrow for SciPy's method.

The elliptic modulus k is the passband edge divided by the stopband edge. When k is close to 1,
SciPy loses digits. For example, its roots for ellipap(20, 0.1, 10) are wrong by 1e-6. This module
works from the complementary modulus, sqrt(1 - k**2), which keeps all of its digits.
"""

import math

import numpy as np

from .._interface.types import Array
from .tolerances import ROUNDOFF

# Below this complementary modulus, the relative error of SciPy's roots can exceed 1e-13.
_NARROW_TRANSITION = 0.01


def ripple_factor(decibels: float) -> float:
    """Return the number e for which the gain 1 / sqrt(1 + e**2) is this many decibels below 1."""
    return math.sqrt(math.expm1(decibels * math.log(10) / 10))


def design_elliptic(
    order: int, rp: float, rs: float, edges: Array, band: str, analog: bool, output: str
) -> tuple[Array, Array, float]:
    """Return the zeros, poles and gain. The arguments are those of `scipy.signal.ellip`."""
    import scipy.signal

    epsilon = ripple_factor(rp)
    discrimination = epsilon / ripple_factor(rs)
    complement = _complementary_modulus(order, discrimination)
    if order == 1 or complement >= _NARROW_TRANSITION:
        z, p, k = scipy.signal.ellip(order, rp, rs, edges, band, analog, output)
        return z, p, k

    prototype = _analog_prototype(order, epsilon, discrimination, complement)
    w = edges if analog else np.tan(np.pi / 2 * edges)
    if band == "lowpass":
        z, p, k = scipy.signal.lp2lp_zpk(*prototype, w)
    elif band == "highpass":
        z, p, k = scipy.signal.lp2hp_zpk(*prototype, w)
    else:
        transform = scipy.signal.lp2bp_zpk if band == "bandpass" else scipy.signal.lp2bs_zpk
        z, p, k = transform(*prototype, np.sqrt(w[0] * w[1]), w[1] - w[0])
    if not analog:
        z, p, k = scipy.signal.bilinear_zpk(z, p, k, fs=0.5)
    return z, p, k


def _complementary_modulus(order: int, discrimination: float) -> float:
    """Solve the degree equation for sqrt(1 - k**2).

    The theta series are cut short, so a result is accurate to double precision only if it is small.
    """
    import scipy.special

    m = discrimination**2
    log_nome = -math.pi * order * float(scipy.special.ellipk(m) / scipy.special.ellipkm1(m))
    nome = math.exp(log_nome)
    theta_ratio = (1 + nome**2) / (1 + 2 * nome + 2 * nome**4)
    return 4 * math.exp(log_nome / 2) * theta_ratio**2


def _analog_prototype(
    order: int, epsilon: float, discrimination: float, complement: float
) -> tuple[Array, Array, float]:
    """Return the zeros, poles and gain of the lowpass filter whose passband ends at 1 rad/s."""
    import scipy.special

    m = discrimination**2
    # The poles lie this far from the real axis in the argument of the elliptic function.
    integral = scipy.special.elliprf(epsilon**2, epsilon**2 + m, 1 + epsilon**2)
    shift = integral / (order * scipy.special.ellipk(m))
    u = np.arange(1, order, 2) / order
    zeros = 1j / (math.sqrt(1 - complement**2) * _jacobi_cd(u, complement))
    poles = 1j * _jacobi_cd(u - 1j * shift, complement)
    gain = float(np.prod(np.abs(poles / zeros) ** 2))
    zeros = np.append(zeros, zeros.conj())
    poles = np.append(poles, poles.conj())
    if order % 2 == 0:  # DC is at the bottom of the passband ripple.
        return zeros, poles, gain / math.hypot(1, epsilon)
    [real_pole] = (1j * _jacobi_cd(np.array([1 - 1j * shift]), complement)).real
    return zeros, np.append(poles, real_pole), -real_pole * gain


def _jacobi_cd(u: Array, complement: float) -> Array:
    """Return Jacobi's function cd(u K, k), where K is the quarter period.

    Landen's transformation reduces the modulus to zero, where cd is the cosine.
    """
    if complement == 0:
        raise OverflowError
    moduli = [math.sqrt(1 - complement**2)]
    while moduli[-1] > ROUNDOFF**2:
        moduli.append((moduli[-1] / (1 + complement)) ** 2)
        complement = 2 * math.sqrt(complement) / (1 + complement)
    value: Array = np.cos(np.pi / 2 * u)
    for modulus in reversed(moduli[1:]):
        value = (1 + modulus) * value / (1 + modulus * value**2)
    return value
