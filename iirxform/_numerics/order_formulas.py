"""The order that each classical lowpass filter needs to meet a specification.

The inverse selectivity is the analog stopband edge divided by the passband edge. The inverse
discrimination is the stopband's ripple factor divided by the passband's.
"""

import math
from collections.abc import Callable

#: A function of the inverse selectivity and the inverse discrimination that returns the order.
OrderFormula = Callable[[float, float], float]


def butterworth_order(inverse_selectivity: float, inverse_discrimination: float) -> float:
    """Return the order of a Butterworth filter, before it is rounded up."""
    return math.log(inverse_discrimination) / math.log(inverse_selectivity)


def chebyshev_order(inverse_selectivity: float, inverse_discrimination: float) -> float:
    """Return the order of a Chebyshev filter, before it is rounded up."""
    return math.acosh(inverse_discrimination) / math.acosh(inverse_selectivity)


def elliptic_order(inverse_selectivity: float, inverse_discrimination: float) -> float:
    """Return the order of an elliptic filter, before it is rounded up."""
    return _period_ratio(inverse_discrimination) / _period_ratio(inverse_selectivity)


def _period_ratio(inverse_modulus: float) -> float:
    """Return the ratio K' / K of the complete elliptic integrals."""
    import scipy.special

    m = inverse_modulus**-2
    return float(scipy.special.ellipkm1(m) / scipy.special.ellipk(m))
