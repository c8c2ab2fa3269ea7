"""Put single findings into words."""

from .._compare.calls import Argument, argument_pair
from .._compare.findings import Finding, Status
from .._compare.tolerance import find_worst_element, relative_difference
from .._trace.records import Kind, Record, Role, Statement, Trace

_MOST_SHOWN = 6  # Elements of a value that is written out whole.
_LONGEST_CODE = 100  # Characters of a source line in a list.
_REASONS = {
    Status.LACKING: "is not in the port",
    Status.TOO_NOISY: "changes too much from run to run",
    Status.MAYBE_INDEX: "is 1 less in the port, so it may be an index",
}


def name_value(finding: Finding) -> str:
    """Return what the report calls the value of a finding, such as "y" or "the plotted y"."""
    record = finding.expected
    if finding.calls:
        return f"the call of {record.name}"
    if record.kind is Kind.ASSIGNED or record.kind is Kind.ANALYZED:
        return record.name
    if record.kind is Kind.ARGUMENT:  # The x values of a curve.
        return f"the plotted {record.name}"
    return f"the {record.kind} {record.name}"


def describe_finding(finding: Finding) -> str:
    """Return one line that says where a value is, and how it compares."""
    place = finding.expected.statement.place
    where = f"{place}: " if place.line else ""
    return f"{where}{describe_status(finding)}"


def describe_status(finding: Finding) -> str:
    """Return a sentence that says how a value compares."""
    name, status = name_value(finding), finding.status
    if status is Status.NOT_NUMERIC:
        return f"{name} is {finding.remark}."
    if status in _REASONS:
        return f"{name} {_REASONS[status]}."
    if finding.remark:
        return f"{name} {finding.remark}."
    if finding.calls and status is Status.DIFFERS:
        return f"{name} differs{_describe_call(finding)}."
    difference, expected, found = measure(finding), finding.expected, finding.found
    if status is Status.DIFFERS and expected.numbers.size == 1:
        return f"{name} is {_write(expected)} in the script, but {_write(found)} in the port."
    if status is Status.DIFFERS:
        return f"{name} is off by {difference:.1e} of its peak."
    if difference and any(record and record.reruns for record in (expected, found)):
        return f"{name} agrees to {difference:.1e}, allowing for rounding noise."
    return f"{name} agrees to {difference:.1e}." if difference else f"{name} agrees."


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


def describe_first(finding: Finding, port: Trace, tolerance: float) -> str:
    """Return the paragraph that shows a difference, with both source lines and both values."""
    expected, found = finding.expected, finding.found
    assert found is not None
    if finding.calls:
        head = f"The first call that differs is {expected.name}{_describe_call(finding)}"
        shown = ("", "")
        if finding.argument:
            shown = _contrast(
                finding.argument, finding.argument, *argument_pair(finding), tolerance
            )
    else:
        head = f"The first value that differs is {name_value(finding)}"
        shown = _contrast(expected.name, found.name, expected, found, tolerance)
        shown = shown if finding.is_pair else (shown[0], "")
    lines = [f"{head}. It {finding.remark}:" if finding.remark else f"{head}:"]
    statements = expected.statement, blamed_statement(found, port)
    for statement, value in zip(statements, shown, strict=True):
        lines.append(f"  {quote(statement)}")
        if value:
            lines.append(f"      {value}")
    return "\n".join(lines)


def blamed_statement(record: Record, trace: Trace) -> Statement:
    """Return the statement that gave a value. For a parameter, that is the function's caller."""
    statement = record.statement
    default = statement.defaults.get(record.variable)
    is_default = record.numbers.size == 1 and record.numbers.read().item() == default
    if statement.role is Role.ENTRY and not is_default:
        return trace.callers.get(statement, statement)
    return statement


def quote(statement: Statement) -> str:
    """Return a statement's place and its first line."""
    code = statement.code
    if len(code) > _LONGEST_CODE:
        code = f"{code[:_LONGEST_CODE]} ..."
    return f"{statement.place}: {code}" if code else f"{statement.place}:"


def _describe_call(finding: Finding) -> str:
    assert finding.calls is not None
    expected, found = finding.calls
    if found is not None and found.name != expected.name:
        return f", for which the port calls {found.name}"
    return f", in {finding.argument}" if finding.argument else ""


def _contrast(
    first_name: str, second_name: str, first: Argument, second: Argument, tolerance: float
) -> tuple[str, str]:
    """Write out the script's value and the port's: whole if short, or else the worst element."""
    if (
        not (isinstance(first, Record) and isinstance(second, Record))
        or first.numbers.shape != second.numbers.shape
        or first.numbers.size <= _MOST_SHOWN
    ):
        return f"{first_name} = {_write(first)}", f"{second_name} = {_write(second)}"
    index = find_worst_element(first, second, tolerance)
    from_one, from_zero = (", ".join(str(k + base) for k in index) for base in (1, 0))
    return (
        f"{first_name}({from_one}) = {_write_number(first.numbers.read()[index])}",
        f"{second_name}[{from_zero}] = {_write_number(second.numbers.read()[index])}",
    )


def _write(value: Argument) -> str:
    if not isinstance(value, Record):
        return "the default" if value is None else repr(value)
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
