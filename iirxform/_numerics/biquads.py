"""A table of biquads as sections of roots, and the gain that its rows share."""

import math
from itertools import zip_longest
from operator import itemgetter
from typing import NamedTuple

from .._interface.types import Array
from .factoring import factor
from .roots import Factors, quotient, zero_tiny_terms

_ROW_EXPONENT = 1000  # A row's gain is within 2 to this power, which leaves room for its terms.


class Section(NamedTuple):
    """Up to two zeros and as many poles, with the gain prod(num_gains) / prod(den_gains)."""

    zeros: list[complex]
    poles: list[complex]
    num_gains: list[complex]
    den_gains: list[complex]


def factor_biquads(table: Array) -> list[Section]:
    """Factor each row, leaving out the roots at the origin that only pad it."""
    sections = []
    for row in table.tolist():
        zeros, num_gain = factor(zero_tiny_terms(row[:3]))
        poles, den_gain = factor(row[3:])
        sections.append(
            Section([r for r in zeros if r], [r for r in poles if r], [num_gain], [den_gain])
        )
    return sections


def collect_factors(sections: list[Section]) -> tuple[Factors, Factors]:
    """Give the whole cascade's numerator and denominator."""
    num, den = Factors([], []), Factors([], [])
    for zeros, poles, num_gains, den_gains in sections:
        num.roots.extend(zeros)
        num.gains.extend(num_gains)
        den.roots.extend(poles)
        den.gains.extend(den_gains)
    return num, den


def balanced(rows: list[Section]) -> list[Section]:
    """Regroup short rows into as few sections as may be, each with as many zeros as poles.

    Padding would not do, since a mapping moves the origin. A section takes the place and
    the gain of the rows that its poles came from, or else its zeros.
    """
    short = {k: row for k, row in enumerate(rows) if len(row.zeros) + len(row.poles) < 4}
    if all(0 < len(row.zeros) == len(row.poles) for row in short.values()) and len(short) < 2:
        return rows
    zero_rows = _in_twos({k: len(row.zeros) for k, row in short.items()})
    pole_rows = _in_twos({k: len(row.poles) for k, row in short.items()})
    none: list[int] = []
    keyed = [(k, row) for k, row in enumerate(rows) if k not in short]
    for with_zeros, with_poles in zip_longest(zero_rows, pole_rows, fillvalue=none):
        zeros = [zero for k in with_zeros for zero in rows[k].zeros]
        poles = [pole for k in with_poles for pole in rows[k].poles]
        owners = [short.pop(k) for k in with_poles + [k for k in with_zeros if not rows[k].poles]]
        excess = len(zeros) - len(poles)
        keyed.append(
            (
                (with_poles + with_zeros)[0],
                _joined(zeros + [0j] * -excess, poles + [0j] * excess, owners),
            )
        )
    sections = [section for _, section in sorted(keyed, key=itemgetter(0))]
    if short:  # Rows that are only a gain.
        first = sections[0] if sections else Section([], [], [], [])
        sections[:1] = [_joined(first.zeros, first.poles, [first, *short.values()])]
    return sections


def _in_twos(counts: dict[int, int]) -> list[list[int]]:
    """Group rows, given how many roots each has, so that each group has two or the last one."""
    singles = [k for k, count in counts.items() if count == 1]
    joined = [singles[k : k + 2] for k in range(0, len(singles), 2)]
    return [[k] for k, count in counts.items() if count == 2] + joined


def _joined(zeros: list[complex], poles: list[complex], owners: list[Section]) -> Section:
    section = Section(zeros, poles, [], [])
    for row in owners:
        section.num_gains.extend(row.num_gains)
        section.den_gains.extend(row.den_gains)
    return section


def shares(num_gains: list[complex], den_gains: list[complex], count: int) -> list[complex]:
    """Split prod(num_gains) / prod(den_gains) evenly. The first has the sign, or is the 0."""
    mantissa, exponent = quotient(num_gains, den_gains)
    require_gain(exponent, count)
    if count == 1 or not mantissa:
        return [mantissa * 2.0**exponent] + [1.0] * (count - 1)
    others: list[complex] = [2.0 ** ((math.log2(abs(mantissa)) + exponent) / count)] * (count - 1)
    first, shift = quotient([mantissa], others)
    return [first * 2.0 ** (shift + exponent), *others]


def require_gain(exponent: int, rows: int) -> None:
    """Refuse a gain of 2**exponent that so many rows cannot hold."""
    if abs(exponent) > _ROW_EXPONENT * rows:
        raise ValueError(
            "the filter's gain must be within the range of double precision; got about "
            f"1e{exponent * math.log10(2):.0f}."
        )
