"""Check the ripple and the attenuation of a design."""

from . import arguments

# The range of a ripple or an attenuation. A smaller one, as a power ratio, differs from 1 only in
# its last few digits. A larger one overflows.
_MIN_DECIBELS = 1e-12
_MAX_DECIBELS = 3000


def as_decibels(named_values: dict[str, object], ignore_sign: bool = False) -> list[float]:
    """Return the ripple, the attenuation, or both in that order, as positive numbers."""
    levels = [_as_level(name, value, ignore_sign) for name, value in named_values.items()]
    if len(levels) == 2:
        (ripple, attenuation), (rp, rs) = named_values, levels
        if rp >= rs:
            raise ValueError(
                f"{attenuation} must be greater than {ripple}; got {ripple} = {rp} and "
                f"{attenuation} = {rs}."
            )
    return levels


def _as_level(name: str, value: object, ignore_sign: bool) -> float:
    number = arguments.as_scalar(name, value)
    level = abs(number) if ignore_sign else number.real
    if number.imag or not _MIN_DECIBELS <= level <= _MAX_DECIBELS:
        raise ValueError(
            f"{name} must be from {_MIN_DECIBELS} to {_MAX_DECIBELS} dB; got "
            f"{arguments.format_value(value)}."
        )
    return level
