"""Apply a mapping to a filter given as zeros, poles and gain."""

import math
import sys
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._checks.precision import check_mapping, check_roots
from .._interface import arguments, limits
from .._mapping.images import make_image_finder, map_roots
from .._mapping.mapping import Mapping
from .._numerics.factoring import DELAY
from .._numerics.roots import Factors, pad_roots, pair_conjugates, scaled_quotient
from .._numerics.tolerances import CONJUGATE_TOLERANCE
from .errors import pole_at_infinity_error, require_order


def transform(
    z: ArrayLike, p: ArrayLike, k: ArrayLike, mapping: Mapping, nargout: int = 3
) -> tuple[Any, ...]:
    """Return z, p and k, followed by the mapping's coefficients if nargout asks for them."""
    count = arguments.check_nargout(nargout, (3, 4, 5))
    with limits.reject_overflow(z=z, p=p, k=k):
        result = _map_filter(z, p, k, mapping)
    if count > 3:
        check_mapping(mapping)
    return (*result, mapping.num, mapping.den)[:count]


def _map_filter(z: ArrayLike, p: ArrayLike, k: ArrayLike, mapping: Mapping) -> tuple[Any, ...]:
    zeros, poles = arguments.as_roots("z", z), arguments.as_roots("p", p)
    gain = arguments.as_scalar("k", k)
    require_order("z and p", max(len(zeros), len(poles)), mapping)

    real = False
    if mapping.real and abs(gain.imag) <= CONJUGATE_TOLERANCE * abs(gain.real):
        zeros, poles, real = pair_conjugates(zeros, poles)
    zeros, poles = pad_roots(zeros, poles)

    images = make_image_finder(mapping)
    num, den = map_roots(zeros, images, real), map_roots(poles, images, real)
    if DELAY in den.roots:
        raise pole_at_infinity_error("p", p)
    mantissa, exponent = scaled_quotient([gain, *num.gains], den.gains)
    if mantissa and not sys.float_info.min_exp <= exponent < sys.float_info.max_exp:
        raise ValueError(
            f"k must stay within the range of double precision; got {arguments.format_value(k)}, "
            f"which becomes about 1e{exponent * math.log10(2):.0f}. Use second-order sections, "
            f"which divide the gain among the sections: {mapping.format_call('sos', 'sos')}."
        )
    new_gain = (mantissa.real if real else complex(mantissa)) * 2.0**exponent

    prototype = Factors(zeros, [gain]), Factors(poles, [])
    result = Factors(num.roots, [new_gain]), Factors(den.roots, [])
    check_roots(prototype, result, mapping)
    new_zeros = np.array([zero for zero in num.roots if zero != DELAY], complex)
    new_poles = np.array(den.roots, complex)
    return new_zeros, new_poles, np.array(new_gain)[()]
