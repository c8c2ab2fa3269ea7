"""Turn what Octave recorded during a run into the events of a trace."""

from collections import Counter
from collections.abc import Iterable, Iterator

from .._trace.events import Capped, Event, Executed, Finished, Output, unfinished_variables
from .._trace.records import Kind, Place, Role, Statement
from .._trace.values import Container, Numbers, Value, with_text
from . import bridge
from .host import Host
from .outputs import Site, read_outputs
from .program import ARGUMENTS, Program


def read_events(
    program: Program, recorded: list[Container | Numbers], variables: dict[str, Value], host: Host
) -> Iterator[Event]:
    """Yield Octave's events and the host's, in the order in which they happened.

    `iirxform_probe.m`, `iirxform_output.m` and `iirxform_step.m` describe the recorded events.
    """
    hidden = program.incidental_names()

    def keep(values: dict[str, Value], is_main_program: bool) -> dict[str, Value]:
        returned = (program.returned or ()) if is_main_program else ()
        kept = {name: value for name, value in values.items() if name not in hidden}
        return kept | {name: with_text(kept[name]) for name in returned if name in kept}

    sites: list[Site] = []
    runs: Counter[int] = Counter()
    calls = list(reversed(host.events))
    for position, event in enumerate(recorded):
        while calls and calls[-1][0] <= position:
            yield calls.pop()[1]
        head, *values = _items_of(event)
        if isinstance(head, str):
            sites.append(_read_site(program, head, values))
            continue
        assert isinstance(head, Numbers)
        number, is_capped, *is_defined = map(int, head.read().real)
        if not number:
            statement, code = program.steps[is_defined[0] - 1]
            arrays = (value for value in values if isinstance(value, Numbers))
            yield from (Output(statement, Kind.STEP, array, code) for array in arrays)
        elif number < 0 and is_capped:
            yield Capped(sites[-number - 1].statement, is_output=True)
        elif number < 0:
            yield from read_outputs(sites[-number - 1], values, runs[number])
            runs[number] += 1
        elif is_capped:
            yield Capped(program.probes[number - 1].statement)
        else:
            statement, names = program.probes[number - 1]
            callers: tuple[Statement, ...] = ()
            if statement.role is Role.ENTRY:
                outer = _read_frames(program, *values[-2:])[1:]
                values, callers = values[:-2], program.statements_at(outer, statement.function)
            rows = zip(names, values, is_defined, strict=True)
            defined = {name: value for name, value, exists in rows if exists}
            yield Executed(statement, keep(defined, not statement.scope), callers)
    yield from (event for _, event in reversed(calls))

    script = program.script
    last = {name: variables[name] for name in script.words | variables if name in variables}
    unfinished = None
    if host.failure:
        unfinished = unfinished_variables(program.probes, Place(script.path, host.script_line))
    yield Finished(Statement(Place(script.path)), keep(last, True), unfinished)


def without_arguments(events: Iterable[Event]) -> Iterator[Event]:
    """Leave out how the arguments of ``--call`` were computed, because both sides get them."""
    is_inside = False
    for event in events:
        if isinstance(event, Executed) and event.statement.function.startswith(ARGUMENTS):
            is_inside = event.statement.role is Role.ENTRY
        elif not is_inside or isinstance(event, Capped | Finished):
            yield event


def _items_of(event: Container | Numbers) -> list[Value]:
    """Return the head of an event and its values. A row has them side by side."""
    if isinstance(event, Container):
        return event.items
    row = event.read()
    values = (value if value.imag else value.real for value in row[2:].reshape(-1, 1))
    return [Numbers(row[:2]), *map(Numbers, values)]


def _read_site(program: Program, function: str, values: list[Value]) -> Site:
    file, files, lines = values
    assert isinstance(file, str)
    statement, *callers = program.statements_at(_read_frames(program, files, lines), function)
    return Site(statement, function, file, tuple(callers))


def _read_frames(program: Program, files: Value, lines: Value) -> bridge.Stack:
    assert isinstance(files, str)
    assert isinstance(lines, Numbers)
    return program.users_frames(bridge.read_stack(files, lines))
