"""Convert rows of second-order sections to their roots, and divide a gain among the rows."""

import math
from itertools import zip_longest
from operator import itemgetter
from typing import NamedTuple

from .._interface.types import Array, Cascade
from .factoring import factor
from .roots import Factors, scaled_quotient, zero_tiny_terms

# A row's gain is at most 2 to this power, which leaves room for its coefficients.
_MAX_ROW_EXPONENT = 1000


class Section(NamedTuple):
    """Up to two zeros and as many poles, with the gain prod(num_gains) / prod(den_gains)."""

    zeros: list[complex]
    poles: list[complex]
    num_gains: list[complex]
    den_gains: list[complex]


def split_biquads(table: Array) -> Cascade:
    """Return the numerator and the denominator of each row."""
    return [(row[:3], row[3:]) for row in table]


def factor_biquads(table: Array) -> list[Section]:
    """Return the roots and gains of each row. Roots at the origin are padding, and are left out."""
    sections = []
    for row in table.tolist():
        zeros, num_gain = factor(zero_tiny_terms(row[:3]))
        poles, den_gain = factor(row[3:])
        sections.append(
            Section([r for r in zeros if r], [r for r in poles if r], [num_gain], [den_gain])
        )
    return sections


def collect_factors(sections: list[Section]) -> tuple[Factors, Factors]:
    """Return the factored numerator and denominator of the whole cascade."""
    num, den = Factors([], []), Factors([], [])
    for zeros, poles, num_gains, den_gains in sections:
        num.roots.extend(zeros)
        num.gains.extend(num_gains)
        den.roots.extend(poles)
        den.gains.extend(den_gains)
    return num, den


def balance_sections(rows: list[Section]) -> list[Section]:
    """Return the fewest possible sections, each with as many zeros as poles.

    Only rows with fewer than two zeros or two poles are regrouped. Padding each such row with roots
    at the origin would raise the order, because a mapping moves the origin. A new section takes the
    position and the gain of the rows that its poles came from. If it has no poles, it takes those
    of the rows that its zeros came from.
    """
    short = {k: row for k, row in enumerate(rows) if len(row.zeros) + len(row.poles) < 4}
    if all(0 < len(row.zeros) == len(row.poles) for row in short.values()) and len(short) < 2:
        return rows
    zero_rows = _group_in_pairs({k: len(row.zeros) for k, row in short.items()})
    pole_rows = _group_in_pairs({k: len(row.poles) for k, row in short.items()})
    none: list[int] = []
    keyed = [(k, row) for k, row in enumerate(rows) if k not in short]
    for with_zeros, with_poles in zip_longest(zero_rows, pole_rows, fillvalue=none):
        zeros = [zero for k in with_zeros for zero in rows[k].zeros]
        poles = [pole for k in with_poles for pole in rows[k].poles]
        owners = [short.pop(k) for k in with_poles + [k for k in with_zeros if not rows[k].poles]]
        missing_zeros, missing_poles = (
            max(len(poles) - len(zeros), 0),
            max(len(zeros) - len(poles), 0),
        )
        section = _merge_sections(
            zeros + [0j] * missing_zeros, poles + [0j] * missing_poles, owners
        )
        position = with_poles[0] if with_poles else with_zeros[0]
        keyed.append((position, section))
    sections = [section for _, section in sorted(keyed, key=itemgetter(0))]
    if short:  # The remaining rows have a gain and no roots.
        first = sections[0] if sections else Section([], [], [], [])
        sections[:1] = [_merge_sections(first.zeros, first.poles, [first, *short.values()])]
    return sections


def _group_in_pairs(counts: dict[int, int]) -> list[list[int]]:
    """Return groups of rows that have two roots in total. The last group may have one root.

    `counts` gives the number of roots in each row.
    """
    singles = [k for k, count in counts.items() if count == 1]
    joined = [singles[k : k + 2] for k in range(0, len(singles), 2)]
    return [[k] for k, count in counts.items() if count == 2] + joined


def _merge_sections(zeros: list[complex], poles: list[complex], owners: list[Section]) -> Section:
    """Return a section with these roots and with the gains of all the owners."""
    section = Section(zeros, poles, [], [])
    for row in owners:
        section.num_gains.extend(row.num_gains)
        section.den_gains.extend(row.den_gains)
    return section


def split_gain(num_gains: list[complex], den_gains: list[complex], count: int) -> list[complex]:
    """Return `count` gains of equal magnitude whose product is prod(num_gains) / prod(den_gains).

    The first gain has the sign or phase. If the product is zero, the first gain is 0 and the others
    are 1.
    """
    mantissa, exponent = scaled_quotient(num_gains, den_gains)
    require_gain(exponent, count)
    if count == 1 or not mantissa:
        return [mantissa * 2.0**exponent] + [1.0] * (count - 1)
    others: list[complex] = [2.0 ** ((math.log2(abs(mantissa)) + exponent) / count)] * (count - 1)
    first, shift = scaled_quotient([mantissa], others)
    return [first * 2.0 ** (shift + exponent), *others]


def require_gain(exponent: int, rows: int) -> None:
    """Raise a ValueError if this many rows cannot represent a gain of 2**exponent."""
    if abs(exponent) > _MAX_ROW_EXPONENT * rows:
        raise ValueError(
            "the filter's gain must be within the range of double precision; got about "
            f"1e{exponent * math.log10(2):.0f}."
        )
