"""A table of biquads as sections of roots, and the gain that its rows share."""

import math
from itertools import zip_longest
from operator import itemgetter
from typing import NamedTuple

from .._interface.types import Array
from .factoring import factor
from .roots import Factors, quotient, significant

_ROW_EXPONENT = 1000  # A row's gain is within 2 to this power, which leaves room for its terms.


class Section(NamedTuple):
    """Up to two zeros and as many poles, with the gain prod(above) / prod(below)."""

    zeros: list[complex]
    poles: list[complex]
    above: list[complex]
    below: list[complex]


def factored(table: Array) -> list[Section]:
    """Factor each row, leaving out the roots at the origin that only pad it."""
    sections = []
    for row in table.tolist():
        zeros, above = factor(significant(row[:3]))
        poles, below = factor(row[3:])
        sections.append(Section([r for r in zeros if r], [r for r in poles if r], [above], [below]))
    return sections


def as_factors(sections: list[Section]) -> tuple[Factors, Factors]:
    """Give the whole cascade's numerator and denominator."""
    top, bottom = Factors([], []), Factors([], [])
    for zeros, poles, above, below in sections:
        top.roots.extend(zeros)
        top.gains.extend(above)
        bottom.roots.extend(poles)
        bottom.gains.extend(below)
    return top, bottom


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
    for top, bottom in zip_longest(zero_rows, pole_rows, fillvalue=none):
        zeros = [zero for k in top for zero in rows[k].zeros]
        poles = [pole for k in bottom for pole in rows[k].poles]
        owners = [short.pop(k) for k in bottom + [k for k in top if not rows[k].poles]]
        excess = len(zeros) - len(poles)
        keyed.append(
            ((bottom + top)[0], _joined(zeros + [0j] * -excess, poles + [0j] * excess, owners))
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
        section.above.extend(row.above)
        section.below.extend(row.below)
    return section


def shares(above: list[complex], below: list[complex], count: int) -> list[complex]:
    """Split prod(above) / prod(below) into equal gains. The first has the sign, or is the 0."""
    mantissa, exponent = quotient(above, below)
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
            "the filter's gain must be within the range of doubles; got about "
            f"1e{exponent * math.log10(2):.0f}."
        )
