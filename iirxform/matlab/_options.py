"""Read arguments by MATLAB's rules, and reject the forms of a call that are not supported."""

from collections.abc import Iterable, Sequence
from typing import Any

from .._interface import arguments, frequencies, limits
from .._interface.errors import NotSupportedError
from .._interface.types import Array

#: SciPy's name for each band type. The keys are MATLAB's names and their longer spellings.
BANDS = {
    "low": "lowpass",
    "high": "highpass",
    "bandpass": "bandpass",
    "stop": "bandstop",
    "lowpass": "lowpass",
    "highpass": "highpass",
    "bandstop": "bandstop",
}


def parse_flags(options: Iterable[object], *groups: Iterable[str]) -> list[str | None]:
    """Return the flag that was chosen from each group, or None if there is none.

    The flags in a group exclude each other, as ``'low'`` and ``'high'`` do. The options may come
    in any order.
    """
    group_of_flag = {flag: index for index, group in enumerate(groups) for flag in group}
    chosen: list[str | None] = [None] * len(groups)
    for option in options:
        if arguments.is_default(option):
            continue
        try:
            flag = arguments.as_choice("an option", option, tuple(group_of_flag))
        except (TypeError, ValueError) as error:
            raise NotSupportedError(
                f"{error} Other forms of this call are not supported."
            ) from None
        index = group_of_flag[flag]
        if chosen[index] not in (None, flag):
            raise ValueError(
                f"the options must not contradict each other; got {chosen[index]!r} and {flag!r}."
            )
        chosen[index] = flag
    return chosen


def parse_properties(pairs: Sequence[Any], **keywords: Any) -> list[Any]:
    """Return the value of each keyword, which MATLAB's older syntax passes as 'Name', value."""
    names = {name.lower(): name for name in keywords}
    for k in range(0, len(pairs), 2):
        given = pairs[k]
        if not (isinstance(given, str) and given.lower() in names):
            raise NotSupportedError(
                f"a property's name must be {arguments.join_words(map(repr, keywords), 'or')}; got "
                f"{arguments.format_value(given)}. Other properties are not supported."
            )
        name = names[given.lower()]
        if k + 1 == len(pairs):
            raise ValueError(f"the property {given!r} must be followed by its value; got none.")
        if not arguments.is_default(keywords[name]):
            raise ValueError(
                f"{name} must be passed only once; got {arguments.format_value(keywords[name])} "
                f"and {arguments.format_value(pairs[k + 1])}."
            )
        keywords[name] = pairs[k + 1]
    return list(keywords.values())


def reject_extra_args(extra: Iterable[object], call: str) -> None:
    """Raise an error for extra arguments, which in MATLAB would select another form of the call."""
    for value in extra:
        if not arguments.is_default(value):
            raise NotSupportedError(
                f"the call must have the form {call}; got the extra argument "
                f"{arguments.format_value(value)}. That form of the call is not supported."
            )


def as_band_edges(name: str, value: object, analog: bool = False) -> list[float]:
    """Return the band edges in increasing order."""
    if analog:
        return frequencies.sort_distinct(name, value, frequencies.as_positive(name, value))
    edges = frequencies.as_real_list(name, value)
    for edge in (max(edges), min(edges)):
        if not 0 < edge < 1:
            hint = " To normalize a frequency in hertz, divide it by fs / 2." if edge > 1 else ""
            raise ValueError(
                f"{name} must lie strictly between 0 and 1, where 1 is Nyquist; got "
                f"{arguments.format_element(value, edges.index(edge))}.{hint}"
            )
    return frequencies.sort_distinct(name, value, edges)


def as_sample_rate(fs: object) -> float | None:
    """Return the sample rate, or None if it was omitted."""
    if arguments.is_default(fs):
        return None
    return 2 * frequencies.nyquist(fs)


def as_point_count(n: Array) -> int:
    """Return the number of frequencies or samples, from an array with one element."""
    try:
        count = arguments.as_positive_int("n", n.item())
    except ValueError as error:
        raise ValueError(
            f"{error} A single number is the number of points. To choose the points yourself, "
            "pass two or more."
        ) from None
    limits.require_at_most("n", count, limits.MAX_SAMPLES)
    return count
