"""A digital filter after it has been read, in each of the ways that it can be stored.

A filter keeps the representation in which it came. Sections and roots are never multiplied into
longer polynomials, because those would be less accurate.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from .._checks.noise import quietest_order
from .._forms import conversion, polynomials, roots, sections
from .._interface import arguments, limits
from .._interface.types import Array, Cascade
from .._mapping.mapping import Mapping
from .._numerics.biquads import split_biquads
from .._numerics.factoring import DELAY, factor
from .._numerics.roots import pad_roots, pair_conjugates, zero_tiny_terms
from .._numerics.tolerances import IMPORTED_CONJUGATE_TOLERANCE
from .coefficients import as_matrices


class DigitalFilter(ABC):
    """What the library can do with a filter in any representation."""

    #: The filter as (b, a) sections in series, for evaluating its response and finding its roots.
    sections: Cascade

    def is_real(self) -> bool:
        """Return whether the impulse response is real."""
        return not any(terms.imag.any() for section in self.sections for terms in section)

    def sections_for_filtering(self) -> Cascade:
        """Return the sections that run on a signal."""
        return self.sections

    @cached_property
    def all_poles(self) -> list[complex]:
        """The roots of the denominators."""
        return [pole for _, a in self.sections for pole in factor(a.tolist())[0]]

    def find_zeros(self, max_length: int) -> list[complex]:
        """Return the roots of the numerators that have at most `max_length` coefficients."""
        numerators = [b.tolist() for b, _ in self.sections if len(b) <= max_length]
        return [zero for b in numerators for zero in factor(zero_tiny_terms(b))[0]]

    def pole_zero_map(self) -> tuple[Array, Array]:
        """Return the finite zeros and the poles, including those at the origin."""
        length = max(len(b) for b, _ in self.sections)
        what = "the order of a filter in a pole-zero plot"
        limits.require_at_most(what, length - 1, limits.MAX_FACTOR_ORDER)
        zeros = [zero for zero in self.find_zeros(length) if zero != 0]
        poles = [pole for pole in self.all_poles if pole != 0]
        # Roots at the origin make the two counts equal. A delay counts as a zero at infinity.
        count = max(len(zeros), len(poles))
        zeros += [0j] * (count - len(zeros))
        poles += [0j] * (count - len(poles))
        finite_zeros = [zero for zero in zeros if zero != DELAY]
        return np.array(finite_zeros, complex), np.array(poles, complex)

    @abstractmethod
    def parts(self) -> tuple[Any, ...]:
        """Return what the filter is stored as, for example b and a."""

    @abstractmethod
    def transform(self, mapping: Mapping) -> DigitalFilter:
        """Return the transformed filter in the same representation."""

    @abstractmethod
    def transform_to_biquads(self, mapping: Mapping) -> Array:
        """Return the transformed filter as an array of second-order sections."""


class Polynomials(DigitalFilter):
    """Transfer function coefficients, or cascaded transfer functions."""

    def __init__(self, cascade: Cascade) -> None:
        self.sections = cascade

    def parts(self) -> tuple[Array, Array]:
        """Return vectors b and a for one section, and matrices for several."""
        return self.sections[0] if len(self.sections) == 1 else as_matrices(self.sections)

    def transform(self, mapping: Mapping) -> Polynomials:
        return Polynomials(polynomials.transform(self.sections, mapping))

    def transform_to_biquads(self, mapping: Mapping) -> Array:
        return sections.transform(conversion.polynomials_to_sos(self.sections), mapping)


class SecondOrderSections(DigitalFilter):
    """An array with a row [b0, b1, b2, a0, a1, a2] for each section."""

    def __init__(self, table: Array) -> None:
        self.table = table

    @cached_property
    def sections(self) -> Cascade:  # type: ignore[override]
        """The two halves of each row."""
        return split_biquads(self.table)

    def parts(self) -> tuple[Array]:
        return (self.table,)

    def transform(self, mapping: Mapping) -> SecondOrderSections:
        return SecondOrderSections(self.transform_to_biquads(mapping))

    def transform_to_biquads(self, mapping: Mapping) -> Array:
        return sections.transform(self.table, mapping)


class ZerosAndPoles(DigitalFilter):
    """Zeros, poles and gain. Missing zeros are delays, and missing poles are at the origin."""

    def __init__(self, z: object, p: object, k: object) -> None:
        self.zeros, self.poles = arguments.as_roots("z", z), arguments.as_roots("p", p)
        self.gain = arguments.as_scalar("k", k)

    @cached_property
    def sections(self) -> Cascade:  # type: ignore[override]
        """The gain, and then first-order sections, whose coefficients are the roots themselves."""
        cascade = [(np.array([self.gain]), np.ones(1))]
        for zero, pole in zip(*pad_roots(self.zeros, self.poles), strict=True):
            num = [0j, 1] if zero == DELAY else [1, -zero]
            cascade.append((np.array(num), np.array([1, -pole])))
        return cascade

    def is_real(self) -> bool:
        _, _, symmetric = pair_conjugates(self.zeros, self.poles, IMPORTED_CONJUGATE_TOLERANCE)
        return symmetric and not self.gain.imag

    def sections_for_filtering(self) -> Cascade:
        """Return second-order sections, which are real for a real filter."""
        return _quiet_biquads(tuple(self.zeros), tuple(self.poles), self.gain)

    def parts(self) -> tuple[Array, Array, complex]:
        return np.array(self.zeros, complex), np.array(self.poles, complex), self.gain

    def transform(self, mapping: Mapping) -> ZerosAndPoles:
        return ZerosAndPoles(*roots.transform(self.zeros, self.poles, self.gain, mapping))

    def transform_to_biquads(self, mapping: Mapping) -> Array:
        table, factored = conversion.roots_to_sos(self.zeros, self.poles, self.gain)
        return sections.transform(table, mapping, factored)


class Stages(DigitalFilter):
    """Several filters in series, each in its own representation."""

    def __init__(self, stages: list[DigitalFilter]) -> None:
        self.stages = stages
        self.sections = [section for stage in stages for section in stage.sections]

    def parts(self) -> tuple[DigitalFilter, ...]:
        return tuple(self.stages)

    def transform(self, mapping: Mapping) -> Stages:
        return Stages([stage.transform(mapping) for stage in self.stages])

    def transform_to_biquads(self, mapping: Mapping) -> Array:
        return np.vstack([stage.transform_to_biquads(mapping) for stage in self.stages])


@lru_cache(maxsize=64)  # The next block of a signal usually has the same filter.
def _quiet_biquads(
    zeros: tuple[complex, ...], poles: tuple[complex, ...], gain: complex
) -> Cascade:
    """Return second-order sections in an order with low rounding noise."""
    table, _ = conversion.roots_to_sos(list(zeros), list(poles), gain)
    biquads = split_biquads(table)
    order, _ = quietest_order(biquads)
    return [biquads[k] for k in order]
