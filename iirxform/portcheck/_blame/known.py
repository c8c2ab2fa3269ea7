"""Recognize the script's values in the port, also in the other forms that a right port may use."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import cached_property

import numpy as np
import scipy

from ..._interface.types import Array
from .._compare.search import Search
from .._trace.arrays import MOST_ROOTS, peak
from .._trace.events import SCRIPT_CAP
from .._trace.records import Kind, Record, Role, Statement
from .._trace.series import group_series
from .._trace.values import Numbers, are_whole
from .sides import bare_name

_CLOSE = 1e-8  # Two forms of one value agree to this fraction of their peak.
_SAME_NUMBER = 1e-12  # Among a million numbers, a looser fit could be chance.
_MOST_NUMBERS = 10**6  # A larger array is recognized only as it is.


class KnownValues:
    """The values of the script, including those of its subexpressions."""

    def __init__(self, search: Search) -> None:
        self._search = search
        self._records = [r for r in search.original.records if r.numbers.size <= _MOST_NUMBERS]
        self._names = {bare_name(record) for record in search.original.records if record.key}
        self._ported_names = {bare_name(record) for record in search.ported if record.key}

    def has_equal(self, record: Record) -> bool:
        """Return whether the script has a value of the port. A shared name narrows the search."""
        if record.key and record.identity.run > SCRIPT_CAP.runs:
            return True  # The script's later passes were not recorded.
        equals = self._search.originals.get(record, [])
        if bare_name(record) not in self._names:
            return bool(equals)
        readers = self._search.port.readers[record.statement].get(record.variable, ())
        is_step = any(record.variable in reader.targets for reader in readers)
        if is_step and any(equal.kind is Kind.STEP for equal in equals):
            return True  # The port builds the variable in several steps.
        return any(bare_name(equal) == bare_name(record) for equal in equals)

    def is_in_port(self, record: Record) -> bool:
        """Return whether the port has a value of the script, under its name if it has the name."""
        equals = self._search.equals(record)
        if bare_name(record) not in self._ported_names:
            return bool(equals)
        return any(bare_name(equal) == bare_name(record) for equal in equals)

    def has_other_form(self, record: Record) -> bool:
        """Return whether the script has a value in another shape, as a loop or as (b, a)."""
        value = record.numbers.read()
        if not value.any():
            return True  # It only reserves memory, or starts a sum.
        # Of a long loop, the script has only the first passes and the last one.
        ends = np.append(value.flat[: SCRIPT_CAP.runs // 2], value.flat[-1])
        is_long = value.size > SCRIPT_CAP.runs and not are_whole(ends).all()
        if is_long and _are_among(ends, self._long_loops):
            return True
        forms = _list_forms(value) if value.size <= _MOST_NUMBERS else ()
        return any(all(map(self._has_array, parts)) for parts in forms) or self._is_response(record)

    def has_elements(self, record: Record) -> bool:
        """Return whether a value is made of whole numbers, or of numbers that the script has."""
        return _are_among(record.numbers.read().flat[:_MOST_NUMBERS], self._numbers)

    def step_of(self, record: Record) -> Statement | None:
        """Return the script's statement, if a value equals only one of its subexpressions."""
        equals = self._search.originals.get(record, [])
        is_step = equals and all(equal.kind is Kind.STEP for equal in equals)
        return equals[0].statement if is_step else None

    def is_index(self, record: Record) -> bool:
        """Return whether a value may count from 0, where the script counts from 1."""
        value = record.numbers.read()
        return bool(are_whole(value).all()) and any(
            other.numbers.shape == value.shape
            and (value.size > 1 or other.statement in self._after_indices)
            and np.array_equal(other.numbers.read(), value + 1)
            for other in self._records
        )

    def _has_array(self, value: Array) -> bool:
        limit = _CLOSE * peak(value)
        alike = (array for array in self._arrays[len(value)] if abs(array[-1] - value[-1]) <= limit)
        return any(np.allclose(array, value, 0, limit) for array in alike)

    def _is_response(self, record: Record) -> bool:
        """Return whether a value is the response of a drawn filter, or its frequencies."""
        drawn = [replace(r, label="magnitude") for r in self._records if r.kind is Kind.DRAWN]
        run = record.identity[:2]
        siblings = (
            [r for r in self._search.ported if r.identity[:2] == run and r.key] if drawn else []
        )
        if len(siblings) != 2 or len({sibling.numbers.shape for sibling in siblings}) > 1:
            return False
        w, h = sorted(siblings, key=lambda sibling: sibling.numbers.dtype.kind == "c")
        if h.numbers.dtype.kind != "c" or record is w:
            return h.numbers.dtype.kind == "c"
        curve = replace(h, kind=Kind.PLOTTED, numbers=Numbers(np.abs(h.numbers.read())), axis=w)
        return any(self._search.agree(filter_, curve) for filter_ in drawn)

    @cached_property
    def _arrays(self) -> dict[int, list[Array]]:
        """The flattened values, and the joined passes of each loop, by their length."""
        arrays = defaultdict(list)
        for series in group_series(self._records):
            values = [record.numbers.read().ravel() for record in series[: SCRIPT_CAP.runs]]
            if sum(map(len, values)) <= _MOST_NUMBERS:
                values.append(np.concatenate(values))
            for value in values:
                arrays[len(value)].append(value)
        return arrays

    @cached_property
    def _numbers(self) -> Array:
        return _sorted_numbers(self._records)

    @cached_property
    def _long_loops(self) -> Array:
        """The numbers of the loops that were recorded only at their start."""
        cut = {record.statement for record in self._records if record.is_cut}
        return _sorted_numbers(record for record in self._records if record.statement in cut)

    @cached_property
    def _after_indices(self) -> set[Statement]:
        statements = {record.statement for record in self._records}
        starts = [s for s in statements if s.indices or s.role is Role.LOOP]
        later = self._search.original.downstream(starts)
        return {statement for statement in later if not statement.calls} | set(starts)


def _list_forms(value: Array) -> Iterator[list[Array]]:
    """Yield the other forms of a value. The script must have every part of a form."""
    if value.size > 1:
        yield from ([value.ravel(order)] for order in ("C", "F"))
    elif np.isfinite(value).all():  # A port may multiply by 1 / fs where the script divides by fs.
        yield [1 / value]
    if value.ndim == 2 and value.shape[1] == 6 and value[:, :3].any(1).all() and value[:, 3].all():
        yield [np.trim_zeros(terms, "b") for terms in scipy.signal.sos2tf(value)]
    if value.ndim == 1 and np.iscomplexobj(value) and len(value) <= MOST_ROOTS:
        yield [np.poly(value)]


def _sorted_numbers(records: Iterable[Record]) -> Array:
    arrays = {record.numbers.fingerprint: record.numbers for record in records}.values()
    return np.unique(np.concatenate([[0, 1], *(array.read().real.ravel() for array in arrays)]))


def _are_among(values: Array, numbers: Array) -> bool:
    """Return whether the real part of each value is whole, or is one of some sorted numbers."""
    above = np.searchsorted(numbers, values.real).clip(1, len(numbers) - 1)
    gaps = np.minimum(*(np.abs(numbers[k] - values.real) for k in (above - 1, above)))
    return bool((are_whole(values) | (gaps <= _SAME_NUMBER * peak(values))).all())
