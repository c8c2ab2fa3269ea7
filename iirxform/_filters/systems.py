"""Read and build the system objects of SciPy and python-control, without importing either.

Their polynomials are in descending powers of z, so a numerator that is shorter than the denominator
includes a delay.
"""

from typing import Any

import numpy as np

from .._interface import arguments
from .._interface.errors import NotSupportedError
from .._numerics.arrays import trim_trailing_zeros
from .representations import Polynomials, ZerosAndPoles


def read_system(name: str, system: Any) -> Polynomials | ZerosAndPoles:
    """Return the filter of a discrete system that has one input and one output."""
    kind = type(system).__name__
    if not getattr(system, "dt", None):
        raise NotSupportedError(
            f"{name} must be a digital filter; got the analog system {kind}, which has no sample "
            "time. Convert it with system.to_discrete(dt, 'bilinear') in SciPy, or with "
            "system.sample(dt, 'bilinear') in python-control."
        )
    if hasattr(system, "gain"):
        _require_causal(name, np.size(system.zeros), np.size(system.poles))
        return ZerosAndPoles(system.zeros, system.poles, system.gain)
    return read_descending(name, *read_polynomials(name, system))


def read_polynomials(name: str, system: Any) -> tuple[Any, Any]:
    """Return the numerator and the denominator of a system with one input and one output."""
    kind = type(system).__name__
    if not hasattr(system, "num"):
        raise NotSupportedError(
            f"{name} must be a transfer function; got {kind}. Convert a state-space system with "
            "system.to_zpk() in SciPy, or with control.tf(system) in python-control."
        )
    if not (system.issiso() if _is_from_control(system) else np.ndim(system.num) == 1):
        raise NotSupportedError(
            f"{name} must have one input and one output; got a {kind} with more. Pass the transfer "
            "function from one input to one output."
        )
    return system.num, system.den


def read_descending(name: str, numerator: Any, denominator: Any) -> Polynomials:
    """Return the filter of two polynomials in descending powers of z."""
    num = arguments.as_vector(f"{name}.num", numerator)
    den = arguments.as_denominator(f"{name}.den", denominator)
    _require_causal(name, len(num) - 1, len(den) - 1)
    return Polynomials([(np.pad(num, (len(den) - len(num), 0)), den)])


def build_system(original: Any, parts: tuple[Any, ...]) -> Any:
    """Return a system of the original's class and sample time, from (b, a) or (z, p, k)."""
    if len(parts) == 3:
        return type(original)(*parts, dt=original.dt)
    num, den = trim_trailing_zeros(parts[0][::-1])[::-1], parts[1]
    if not _is_from_control(original):
        system = type(original)(1, den, dt=original.dt)
        system.num = num  # SciPy's constructor would drop leading terms that are merely small.
        return system
    if np.iscomplexobj(num):
        raise NotSupportedError(
            "Hd must be a form that can be complex; got a system of python-control, which has "
            "real coefficients. Pass a tuple (b, a) or SciPy's dlti to this transformation."
        )
    return type(original)(num, den, dt=original.dt)


def _is_from_control(system: Any) -> bool:
    return hasattr(system, "issiso")


def _require_causal(name: str, zero_count: int, pole_count: int) -> None:
    if zero_count > pole_count:
        raise ValueError(
            f"{name} must be causal; got a system with {zero_count} zeros and {pole_count} poles. "
            "A system is in powers of z. If your coefficients are in powers of 1/z, pass the tuple "
            "(b, a) instead."
        )
