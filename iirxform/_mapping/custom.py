"""Mappings that the caller passes as coefficients."""

import math

import numpy as np
from numpy.typing import ArrayLike

from .._interface import arguments, limits
from .._interface.types import Array
from .._interface.warnings import UnstableFilterWarning, warn
from .._numerics.arrays import pad_to_length, trim_trailing_zeros
from .._numerics.exact import ExactPolynomial
from .._numerics.stability import is_stable, is_well_conditioned
from .._numerics.tolerances import ROUNDED_ALLPASS_TOLERANCE
from .mapping import Call, Mapping, monomial


def mapping_from_coefficients(
    allpass_num: ArrayLike | None, allpass_den: ArrayLike | None
) -> Mapping:
    """Return the caller's own mapping, or the identity if both arguments are None."""
    if allpass_num is None and allpass_den is None:
        return monomial(1.0, 1, Call("ftransf({})"))
    num, den = as_mapping_coefficients(allpass_num, 1 if allpass_den is None else allpass_den)
    mapping = classify_mapping(num, den)
    if allpass_den is None:
        mapping = mapping._replace(call=Call("ftransf({}, allpass_num)"))
    if not mapping.stable:
        warn(
            "the mapping is unstable, and so is the result: allpass_den has a root on or outside "
            "the unit circle. If rounding put it there, call the named sos function instead, for "
            "example soslp2bp, which does not use these coefficients.",
            UnstableFilterWarning,
        )
    return mapping


def classify_mapping(num: Array, den: Array) -> Mapping:
    """Return a Mapping that records whether the coefficients are allpass, stable or a monomial."""
    with limits.reject_overflow(allpass_num=num, allpass_den=den):
        allpass = allpass_error(num, den) < ROUNDED_ALLPASS_TOLERANCE
        well_conditioned = is_well_conditioned(den)
        stable = is_stable(den)
    power = 0
    if allpass and den[0] == 1 and np.count_nonzero(den) == np.count_nonzero(num) == 1:
        place = int(np.flatnonzero(num)[0])
        power = place if num[place].imag or abs(num[place]) == 1 else 0
    call = Call("ftransf({}, allpass_num, allpass_den)")
    exact = None
    if not (power or well_conditioned):
        exact = ExactPolynomial.from_floats(num), ExactPolynomial.from_floats(den)
    return Mapping(num, den, call, power, None, stable, allpass, exact)


def as_mapping_coefficients(allpass_num: object, allpass_den: object) -> tuple[Array, Array]:
    """Return a mapping's coefficients with equal lengths and dtypes, after checking them."""
    num = arguments.as_vector("allpass_num", allpass_num)
    den = arguments.as_denominator("allpass_den", allpass_den)
    size, kind = max(len(num), len(den)), np.result_type(num, den)
    num, den = (pad_to_length(part.astype(kind), size) for part in (num, den))
    with limits.reject_overflow(allpass_num=num, allpass_den=den):
        varies = (num[1:] / den[0] * den[0] - num[0] / den[0] * den[1:]).any()
    if not varies:
        raise ValueError(
            "allpass_num / allpass_den must depend on frequency; got the constant "
            f"{arguments.format_value(allpass_num)} / {arguments.format_value(allpass_den)}."
        )
    return num, den


def allpass_error(num: Array, den: Array) -> float:
    """Return how far num / den is from an allpass, relative to the largest coefficient of den.

    The numerator of an allpass is its denominator reversed and conjugated, times a delay and a
    constant of magnitude 1.
    """
    num, den = trim_trailing_zeros(num), trim_trailing_zeros(den)
    if len(num) < len(den):
        return math.inf
    with np.errstate(all="ignore"):  # An overflow means that it is not an allpass.
        mirror = pad_to_length(den.conj(), len(num))[::-1] * (num[-1] / den[0].conj())
        error = max(np.abs(num - mirror).max(), abs(abs(num[-1]) - abs(den[0]))) / abs(den).max()
    return math.inf if np.isnan(error) else float(error)
