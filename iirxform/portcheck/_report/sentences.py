"""Put single findings into words."""

from dataclasses import replace

import numpy as np

from .._blame.origin import Origin
from .._compare.calls import differing_arguments
from .._compare.conventions import Convention, find_convention, have_same_roots
from .._compare.findings import Finding, Status
from .._compare.search import Search
from .._compare.tolerance import NOISE_MULTIPLE, compare
from .._trace.arrays import are_similar, distance, relative_difference
from .._trace.records import Kind, Record, Statement
from .._trace.reruns import measure_noise
from .._trace.values import Container, plain_name

#: An argument of a call. None is the default.
Argument = Record | str | None
_MOST_SHOWN = 6  # Elements of a value that is written out whole.
_LONGEST_CODE = 100  # Characters of a source line in a list.
_REASONS = {
    Status.LACKING: "is not in the port",
    Status.TOO_NOISY: "changes too much from run to run",
}


def name_value(finding: Finding) -> str:
    """Return what the report calls the value of a finding, such as "y" or "the plotted y"."""
    record = finding.expected
    if finding.calls:
        return f"the call of {finding.calls[0].name}"
    if record.kind in (Kind.ASSIGNED, Kind.ANALYZED, Kind.STEP, Kind.SKIPPED):
        return record.name
    if record.kind is Kind.ARGUMENT:  # The x values of a curve.
        return f"the plotted {record.name}"
    if record.kind is Kind.DRAWN:
        owner = "the filter" if record.name == "filter" else record.name
        return f"the plot of the {record.label} of {owner}"
    return f"the {record.kind} {record.name}" + (f" in {record.file}" if record.file else "")


def add_remark(finding: Finding, search: Search) -> None:
    """Say what is special about a finding, unless it has a remark or its values show it."""
    expected, found, tolerance = finding.expected, finding.found, search.tolerance
    if found is None or expected.kind is Kind.DRAWN or expected.numbers.text:
        return
    if finding.status is Status.CONVENTION and not finding.remark:
        finding.remark = find_convention(expected, found, tolerance) or Convention.ROOT_ORDER
    if finding.status is not Status.DIFFERS or finding.calls:
        return
    if finding.is_pair and not finding.remark:
        finding.remark = _describe_difference(expected, found, tolerance)
    ported = search.port.variables.get(found.variable)
    is_tuple = isinstance(ported, Container) and ported.kind == "tuple" and len(found.key) == 1
    is_other_shape = expected.numbers.shape != found.numbers.shape
    if is_tuple and is_other_shape and "nargout" not in finding.remark:
        finding.remark += ". If the port has all the outputs of a call there, pass nargout=1"


def _describe_difference(expected: Record, found: Record, tolerance: float) -> str:
    if expected.numbers.shape != found.numbers.shape:
        sizes = [" by ".join(map(str, record.numbers.shape)) for record in (expected, found)]
        remark = f"has size {sizes[0]} in the script, but {sizes[1]} in the port"
        if expected.numbers.shape == found.numbers.shape[::-1]:
            transposed = found.numbers.read().T
            if compare(expected, found, tolerance, transposed) is Status.AGREES:
                return f"{remark}, where it is transposed"
        return remark
    if (np.isnan(expected.numbers.read()) != np.isnan(found.numbers.read())).any():
        return "has a NaN on one side only"
    if expected.numbers.size > 1 and have_same_roots(expected, found, tolerance):
        return "has the same values on both sides, in another order"
    return ""


def describe_finding(finding: Finding) -> str:
    """Return one line that says where a value is, and how it compares."""
    place = finding.expected.statement.place
    where = f"{place}: " if place.line else ""
    return f"{where}{describe_status(finding)}"


def describe_status(finding: Finding) -> str:
    """Return a sentence that says how a value compares."""
    name, status = name_value(finding), finding.status
    if status is Status.TOO_NOISY and finding.expected.follows_jump:
        return f"{name} depends on a threshold that rounding can cross."
    if status is Status.LACKING and finding.expected.kind is Kind.ANALYZED:
        return f"{name} has no counterpart. To compare the curve, plot the outputs of that call."
    if status in _REASONS:
        return f"{name} {_REASONS[status]}."
    if finding.remark:
        return f"{name} {finding.remark}."
    if finding.calls or finding.expected.kind is Kind.DRAWN:
        return f"{name} {'differs' if status is Status.DIFFERS else 'agrees'}."
    difference, expected, found = measure(finding), finding.expected, finding.found
    if status is Status.DIFFERS and (expected.numbers.size == 1 or expected.numbers.text):
        return f"{name} is {_write(expected)} in the script, but {_write(found)} in the port."
    if status is Status.DIFFERS and found and not _are_partners(expected, found):
        return f"{name} has no equal in the port."
    if status is Status.DIFFERS:
        return f"{name} is off by {difference:.1e} of its peak."
    if difference and any(record and record.reruns for record in (expected, found)):
        return f"{name} agrees to {difference:.1e}, allowing for rounding noise."
    return f"{name} agrees to {difference:.1e}." if difference else f"{name} agrees."


def _are_partners(expected: Record, found: Record) -> bool:
    is_namesake = bool(expected.key) and plain_name(expected.name) == plain_name(found.name)
    return is_namesake or are_similar(expected.numbers.read(), found.numbers.read())


def measure(finding: Finding) -> float:
    """Return the largest difference divided by the script's largest value."""
    expected, found = finding.expected, finding.found
    if found is None:
        return 0.0
    if not finding.is_pair:
        return float("inf")
    if finding.status is Status.AGREES and expected.numbers.shape != found.numbers.shape:
        return 0.0
    return relative_difference(expected.numbers.read(), found.numbers.read())


def describe_origin(origin: Origin, search: Search) -> str:
    """Return the paragraph that shows a difference, with both source lines and both values."""
    finding = origin.finding
    expected, found = finding.expected, finding.found
    assert found is not None
    if finding.status is Status.LACKING:
        name = name_value(replace(finding, expected=found))
        return f"In the port, {name} has no equal in the script:\n  {quote(origin.statement)}"
    head = f"The first value that differs is {name_value(finding)}"
    shown = ("", "")
    if finding.calls:
        call, other = finding.calls
        head = f"The first call that differs is {call.name}"
        if other.name != call.name:
            head += f", for which the port calls {other.name}"
        elif names := differing_arguments(search, call, other):
            head += f", in {names[0]}"
            shown = _contrast(
                names[0], names[0], call.arguments.get(names[0]), other.arguments.get(names[0])
            )
    elif finding.is_pair:
        shown = _contrast(expected.name, found.name, expected, found)
    lines = [f"{head}. It {finding.remark}:" if finding.remark else f"{head}:"]
    for statement, value in zip((expected.statement, origin.statement), shown, strict=True):
        lines.append(f"  {quote(statement)}")
        if value:
            lines.append(f"      {value}")
    if found.callers and origin.statement is not found.callers[0]:
        lines.append(f"  That line was called from {quote(found.callers[0])}")
    return "\n".join(lines)


def quote(statement: Statement) -> str:
    """Return a statement's place and its first line."""
    code = statement.code
    if len(code) > _LONGEST_CODE:
        code = f"{code[:_LONGEST_CODE]} ..."
    return f"{statement.place}: {code}" if code else f"{statement.place}:"


def _contrast(
    first_name: str, second_name: str, first: Argument, second: Argument
) -> tuple[str, str]:
    """Write out the script's value and the port's: whole if short, or else the worst element."""
    if (
        not (isinstance(first, Record) and isinstance(second, Record))
        or first.numbers.shape != second.numbers.shape
        or first.numbers.size <= _MOST_SHOWN
        or first.numbers.text
    ):
        return f"{first_name} = {_write(first)}", f"{second_name} = {_write(second)}"
    index = _find_worst_element(first, second)
    from_one, from_zero = (", ".join(str(k + base) for k in index) for base in (1, 0))
    return (
        f"{first_name}({from_one}) = {_write_number(first.numbers.read()[index])}",
        f"{second_name}[{from_zero}] = {_write_number(second.numbers.read()[index])}",
    )


def _find_worst_element(expected: Record, found: Record) -> tuple[int, ...]:
    """Return the index of the element whose difference is furthest above its noise."""
    u = expected.numbers.read()
    error = distance(u, found.numbers.read())
    for noise in (measure_noise(expected), measure_noise(found)):
        if noise is not None and (error > NOISE_MULTIPLE * noise).any():
            error = np.where(error > NOISE_MULTIPLE * noise, error, 0)
    if expected.is_logarithmic:
        error = error / np.maximum(np.abs(u), np.finfo(float).tiny)
    return tuple(map(int, np.unravel_index(np.nan_to_num(error).argmax(), u.shape)))


def _write(value: Argument) -> str:
    if not isinstance(value, Record):
        return "the default" if value is None else repr(value)
    if value.numbers.text:
        return value.numbers.text
    array = value.numbers.read()
    shown = ", ".join(map(_write_number, array.flat[:_MOST_SHOWN]))
    if array.size == 1:
        return shown
    if array.size <= _MOST_SHOWN and array.ndim == 1:
        return f"[{shown}]"
    more = ", ..." if array.size > _MOST_SHOWN else ""
    return f"[{shown}{more}], of size {' by '.join(map(str, array.shape))}"


def _write_number(value: complex) -> str:
    return f"{value if value.imag else value.real:.12g}"
