"""The definition of each transformation: which frequencies map to which.

The allpass substitutions are those of Constantinides (1970). For mappings of higher order, see
Krukowski, Cain and Kale (1996). docs/methods.md has the references.
"""

import math

from .._interface import arguments, limits
from .._interface.frequencies import (
    as_real_list,
    band_edges,
    complex_band_edges,
    normalize,
    nyquist,
)
from .._interface.warnings import MatlabQuirkWarning, warn
from .mapping import Bands, Call, Mapping, cispi, monomial
from .points import complex_points, real_points
from .solver import build_mapping, complex_bands, real_bands

# The mapping's sign is its value at DC.
_KEEP_DC = 1  # DC maps to DC, so it stays in a passband.
_STOP_DC = -1  # The prototype's Nyquist frequency maps to DC, which is then in a stopband.


def _describe_call(name: str, wo: object, fs: object, options: str = "") -> Call:
    """Return the record of a call. wo and fs must already have been checked."""
    if fs is None:
        return Call(f"{name}({{}}, wo, wt{options})")
    hertz, half_rate = as_real_list("wo", wo), nyquist(fs)
    small = 0 < max(map(abs, hertz)) < 1 < half_rate
    return Call(f"{name}({{}}, wo, wt{options}, fs=fs)", tuple(hertz) if small else (), half_rate)


def _one_frequency(name: str, value: object, fs: object) -> float:
    return normalize(name, value, fs, 1)[0]


def _parse_flag(pass_: object) -> tuple[int, str]:
    """Return the mapping's sign, and the flag's text for use in a suggested call."""
    if arguments.as_pass_flag(pass_) == "pass":
        return _STOP_DC, ""
    return _KEEP_DC, ", 'stop'"


def _require_same_length(wo: list[float], wt: list[float]) -> None:
    if len(wo) != len(wt):
        raise ValueError(
            f"wo and wt must have the same length, one target for each feature; "
            f"got {len(wo)} and {len(wt)} frequencies."
        )


def shift(wo: object, wt: object, fs: object) -> Mapping:
    """Return the mapping from wo to wt. It is a band mapping with one pole at the origin."""
    [old], new = normalize("wo", wo, fs, 1, "half_circle"), _one_frequency("wt", wt, fs)
    call = _describe_call("shift", wo, fs)
    if new == old:
        return monomial(1.0, 1, call, order=2)._replace(shift=0)
    if old in (0, 1):
        return _shift_from_end(new, old == 0, call)
    if new > old:
        mapping = real_bands(old, [new - old, new], _STOP_DC, call)
    else:
        mapping = real_bands(old, [new, 1 - (old - new)], _KEEP_DC, call)
    mapping.num[0] = mapping.den[2] = 0
    return mapping._replace(shift=1 if new > old else -1)


def _shift_from_end(wt: float, from_dc: bool, call: Call) -> Mapping:
    """Return the shift from DC or Nyquist to wt, whose denominator is 1 - cos(pi * wt) x.

    As a band mapping, this shift has both its edges at wt, but the factored form needs different
    edges. Any band with cos(pi * centre) = cos(pi * wt) * cos(pi * width / 2) gives the same shift.
    """
    width = 2.0 ** math.floor(math.log2(min(wt, 1 - wt)))  # Then 1 - width is exact.
    target, half_band = cispi(wt), cispi(width / 2)
    cosine = target.real * half_band.real
    sine = math.hypot(target.imag, target.real * half_band.imag)
    centre = math.atan2(sine, cosine) / math.pi
    edges = [centre - width / 2, centre + width / 2]
    sign = _STOP_DC if from_dc else _KEEP_DC
    bands = real_bands(width if from_dc else 1 - width, edges, sign, call).bands
    den = [1.0, 0.0 - target.real, 0.0]
    num = [sign * term + 0.0 for term in reversed(den)]
    return build_mapping(num, den, call, bands)._replace(shift=1 if from_dc else -1)


def lp2lp(wo: object, wt: object, fs: object) -> Mapping:
    """Return the mapping from wo to wt."""
    old, new = _one_frequency("wo", wo, fs), _one_frequency("wt", wt, fs)
    return real_bands(old, [new], _KEEP_DC, _describe_call("lp2lp", wo, fs))


def lp2hp(wo: object, wt: object, fs: object) -> Mapping:
    """Return the mapping from -wo to wt."""
    old, new = _one_frequency("wo", wo, fs), _one_frequency("wt", wt, fs)
    return real_bands(old, [new], _STOP_DC, _describe_call("lp2hp", wo, fs))


def lp2bp(wo: object, wt: object, fs: object) -> Mapping:
    """Return the mapping from -wo and wo to the two band edges."""
    old, edges = _one_frequency("wo", wo, fs), band_edges("wt", wt, fs, 2)
    return real_bands(old, edges, _STOP_DC, _describe_call("lp2bp", wo, fs))


def lp2bs(wo: object, wt: object, fs: object) -> Mapping:
    """Return the mapping from wo and -wo to the two band edges."""
    old, edges = _one_frequency("wo", wo, fs), band_edges("wt", wt, fs, 2)
    return real_bands(old, edges, _KEEP_DC, _describe_call("lp2bs", wo, fs))


def lp2mb(wo: object, wt: object, pass_: object, fs: object, exact: object) -> Mapping:
    """Return the mapping from wo and -wo, alternately, to the band edges.

    With 'pass', MATLAB uses 1 - wo in place of wo. So does this function, unless `exact` is true.
    """
    feature, edges = _one_frequency("wo", wo, fs), band_edges("wt", wt, fs)
    sign, options = _parse_flag(pass_)
    move_wo = exact is not None and arguments.as_bool("exact", exact)
    if sign == _STOP_DC and feature != 0.5:
        options += f", exact={move_wo}"
        if exact is None:
            warn(
                "with 'pass', lp2mb follows MATLAB and moves the prototype's frequency 1 - wo = "
                f"{1 - feature:.6g} to the band edges, not wo = {feature:.6g} (both are fractions "
                "of Nyquist). Pass exact=True to move wo, or exact=False to keep MATLAB's numbers "
                "without this warning.",
                MatlabQuirkWarning,
            )
        feature = feature if move_wo else 1 - feature
    return real_bands(feature, edges, sign, _describe_call("lp2mb", wo, fs, options))


def lp2xn(wo: object, wt: object, pass_: object, fs: object) -> Mapping:
    """Return the real mapping from each wo[k] to wt[k]."""
    old, new = normalize("wo", wo, fs, span="signed"), normalize("wt", wt, fs, span="signed")
    _require_same_length(old, new)
    if not all(new):
        raise ValueError(
            "wt must not contain 0, because pass_ decides which frequency maps to DC; got "
            f"{arguments.format_value(wt)}."
        )
    sign, options = _parse_flag(pass_)
    return real_points(old, new, sign, _describe_call("lp2xn", wo, fs, options))


def shiftc(wo: object, wt: object, fs: object) -> Mapping:
    """Return the mapping that rotates the whole unit circle by wt - wo."""
    [old], [new] = normalize("wo", wo, fs, 1, "circle"), normalize("wt", wt, fs, 1, "circle")
    return monomial(cispi(new - old) + 0j, 1, _describe_call("shiftc", wo, fs))


def lp2bpc(wo: object, wt: object, fs: object) -> Mapping:
    """Return the complex mapping from -wo and wo to the two band edges."""
    half_width, (low, high) = _one_frequency("wo", wo, fs), complex_band_edges("wt", wt, fs, 2)
    return complex_bands(Bands([low], [high], False, half_width), _describe_call("lp2bpc", wo, fs))


def lp2bsc(wo: object, wt: object, fs: object) -> Mapping:
    """Return the complex mapping from wo and -wo to the edges. The passband includes Nyquist."""
    half_width, (low, high) = _one_frequency("wo", wo, fs), complex_band_edges("wt", wt, fs, 2)
    return complex_bands(Bands([high], [low], True, half_width), _describe_call("lp2bsc", wo, fs))


def lp2mbc(wo: object, wt: object, fs: object) -> Mapping:
    """Return the complex mapping from -wo and wo to each pair of band edges."""
    half_width, edges = _one_frequency("wo", wo, fs), complex_band_edges("wt", wt, fs)
    bands = Bands(edges[::2], edges[1::2], False, half_width)
    return complex_bands(bands, _describe_call("lp2mbc", wo, fs))


def lp2xc(wo: object, wt: object, fs: object) -> Mapping:
    """Return the complex mapping from each wo[k] to wt[k]."""
    old, new = normalize("wo", wo, fs, span="circle"), complex_band_edges("wt", wt, fs)
    _require_same_length(old, new)
    return complex_points(old, new, _describe_call("lp2xc", wo, fs))


def bpc2bpc(wo: object, wt: object, fs: object) -> Mapping:
    """Return the mapping from the edges and centre of one band to those of another band."""
    old, new = complex_band_edges("wo", wo, fs, 2), complex_band_edges("wt", wt, fs, 2)
    return complex_points(old, new, _describe_call("bpc2bpc", wo, fs))


def rateup(n: object) -> Mapping:
    """Return the mapping that repeats the response n times around the unit circle."""
    power = arguments.as_positive_int("n", n)
    limits.require_at_most("n", power, limits.MAX_SPARSE_ORDER)
    return monomial(1.0, power, Call("rateup({}, n)"))
