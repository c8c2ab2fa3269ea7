"""Group the values of a loop's passes, join them into a vector, or split a vector into them."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace

import numpy as np

from ..._interface.types import Array
from .records import Record, Series
from .values import Numbers, are_whole

#: A zero in an array may be off by this fraction of the array's peak, through rounding alone.
_ROUNDING = 100 * np.finfo(float).eps


def group_series(records: Iterable[Record]) -> list[Series]:
    """Group the values that one statement gave under one name."""
    series = defaultdict(list)
    for record in records:
        series[record.site, record.name].append(record)
    return list(series.values())


def count_elements(records: Iterable[Record]) -> int:
    """Return how many numbers the records have together."""
    return sum(record.numbers.size for record in records)


def is_count(record: Record) -> bool:
    """Return whether a record is a single whole number, which may equal another by chance."""
    return record.numbers.size == 1 and bool(are_whole(record.numbers.read()))


def join(records: Sequence[Record]) -> Record:
    """Return one record that has the elements of all the records, row by row."""
    if len(records) == 1:
        return records[0]
    runs = min(len(record.reruns) for record in records)
    axes = [record.axis for record in records if record.axis]
    alternative = None
    if any(record.alternative for record in records):
        alternative = _concatenate(record.alternative or record.numbers for record in records)
    return replace(
        records[-1],
        numbers=_concatenate(record.numbers for record in records),
        reruns=[_concatenate(record.reruns[k] for record in records) for k in range(runs)],
        axis=join(axes) if len(axes) == len(records) else None,
        alternative=alternative,
    )


def select(record: Record, chosen: Array, shape: tuple[int, ...]) -> Record:
    """Return a record that has the elements of a mask, in this shape."""

    def pick(numbers: Numbers) -> Numbers:
        return Numbers(numbers.original().ravel()[chosen].reshape(shape))

    has_axis = record.axis is not None and record.axis.numbers.size == len(chosen)
    return replace(
        record,
        numbers=pick(record.numbers),
        reruns=list(map(pick, record.reruns)),
        axis=select(record.axis, chosen, shape) if record.axis and has_axis else None,
        alternative=record.alternative and pick(record.alternative),
    )


def split(record: Record) -> list[Record]:
    """Return one record for each element, row by row. They lie between two whole orders."""
    values = record.numbers.original().ravel()
    others = [numbers.original().ravel() for numbers in record.reruns]
    alternative = record.alternative.original().ravel() if record.alternative else None
    rounding = min(_ROUNDING * np.abs(values[np.isfinite(values)]).max(initial=0), 0.5)
    return [
        replace(
            record,
            numbers=Numbers(values[k : k + 1]),
            reruns=[Numbers(other[k : k + 1]) for other in others],
            alternative=None if alternative is None else Numbers(alternative[k : k + 1]),
            resolution=record.resolution + (0 if values[k] else rounding),
            order=record.order + k / len(values),
        )
        for k in range(len(values))
    ]


def _concatenate(parts: Iterable[Numbers]) -> Numbers:
    return Numbers(np.concatenate([part.original().ravel() for part in parts]))
