"""Arguments as MATLAB takes them, and its forms that are not offered."""

from collections.abc import Iterable

from .._interface import arguments, frequencies, limits
from .._interface.errors import NargoutError, NotSupportedError
from .._interface.types import Array
from .._numerics.arrays import trim_trailing_zeros

_DECIBELS = 1e-12, 3000  # As a power ratio, less is 1 to a few digits, and more overflows.

#: The band types, under MATLAB's names and their longer spellings, with SciPy's.
BANDS = {
    "low": "lowpass",
    "high": "highpass",
    "bandpass": "bandpass",
    "stop": "bandstop",
    "lowpass": "lowpass",
    "highpass": "highpass",
    "bandstop": "bandstop",
}


def check_nargout(nargout: object, offered: tuple[int, ...]) -> int:
    """Give nargout, if it is one of those offered."""
    number = nargout if type(nargout) is int else arguments.as_scalar("nargout", nargout)
    if number not in offered:
        raise NargoutError(
            f"nargout must be {' or '.join(map(str, offered))}; got "
            f"{arguments.format_value(nargout)}. Other outputs are not offered."
        )
    return int(number.real)


def parse_flags(options: Iterable[object], *groups: Iterable[str]) -> list[str | None]:
    """Give the one word, or None, that the options hold of each group. They come in any order."""
    known = [tuple(group) for group in groups]
    found: list[str | None] = [None] * len(known)
    for option in options:
        if arguments.is_default(option):
            continue
        try:
            word = arguments.as_choice("an option", option, sum(known, ()))
        except (TypeError, ValueError) as error:
            raise NotSupportedError(f"{error} Other forms of this call are not offered.") from None
        k = next(k for k, group in enumerate(known) if word in group)
        if found[k] not in (None, word):
            raise ValueError(f"options must not contradict; got {found[k]!r} and {word!r}.")
        found[k] = word
    return found


def reject_extra_args(extra: tuple[object, ...], call: str) -> None:
    """Refuse further arguments, which in MATLAB select a form that is not offered."""
    for value in extra:
        if not arguments.is_default(value):
            raise NotSupportedError(
                f"the arguments must be those of {call}; got {arguments.format_value(value)} as "
                "well. That form of the call is not offered."
            )


def as_band_edges(name: str, value: object, analog: bool = False) -> list[float]:
    """Give band edges, sorted."""
    if analog:
        return frequencies.sort_distinct(name, value, frequencies.as_positive(name, value))
    found = frequencies.as_real_list(name, value)
    if not 0 < min(found) <= max(found) < 1:
        hint = " Divide hertz by fs / 2." if max(found) > 1 else ""
        raise ValueError(
            f"{name} must lie between 0 and 1, where 1 is Nyquist; got "
            f"{arguments.format_value(value)}." + hint
        )
    return frequencies.sort_distinct(name, value, found)


def as_decibels(decibels: dict[str, object], signed: bool = False) -> list[float]:
    """Give the sizes of Rp and Rs, or of either."""
    sizes = [_level(name, value, signed) for name, value in decibels.items()]
    if len(sizes) == 2 and sizes[0] >= sizes[1]:
        raise ValueError(f"Rs must be above Rp; got Rp = {sizes[0]} and Rs = {sizes[1]}.")
    return sizes


def _level(name: str, value: object, signed: bool) -> float:
    number = arguments.as_scalar(name, value)
    size = abs(number) if signed else number.real
    if number.imag or not _DECIBELS[0] <= size <= _DECIBELS[1]:
        raise ValueError(
            f"{name} must be from {_DECIBELS[0]} to {_DECIBELS[1]} dB; got "
            f"{arguments.format_value(value)}."
        )
    return size


def as_sample_rate(fs: object, default: float) -> float:
    """Give a sample rate."""
    return default if arguments.is_default(fs) else 2 * frequencies.nyquist(fs)


def as_analog_filter(names: tuple[str, str], b: object, a: object) -> tuple[Array, Array]:
    """Give an analog filter ascending in s, without leading zeros."""
    num, den = (
        trim_trailing_zeros(arguments.as_vector(*pair)[::-1])
        for pair in zip(names, (b, a), strict=True)
    )
    if not den.any():
        raise ValueError(f"{names[1]} must not be all zeros; got {arguments.format_value(a)}.")
    limits.require_at_most(f"the order of {names[1]}", len(den) - 1, limits.MAX_ANALOG_ORDER)
    return num, den


def as_point_count(n: Array) -> int:
    """Give the number of frequencies or samples that a lone number asks for."""
    try:
        count = arguments.as_positive_int("n", n.item())
    except ValueError as error:
        raise ValueError(f"{error} For chosen points, give two or more.") from None
    limits.require_at_most("n", count, limits.MAX_SAMPLES)
    return count
