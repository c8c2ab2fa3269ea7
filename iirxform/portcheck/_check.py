"""The steps of a check: run each side, compare the traces, measure the noise, and report."""

import tempfile
import time
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, NamedTuple

from ..octave._locate import OctaveError
from ..octave._session import Session, require_octave, use_or_start_session
from ._blame.origin import find_origin
from ._compare.verdict import Verdict
from ._files.delivery import NewFiles
from ._port.job import Job
from ._port.running import run_port
from ._report.picture import draw_differences
from ._report.progress import showing
from ._report.report import PortError, ScriptReport
from ._report.text import Circumstances, format_ignores, make_report
from ._trace.events import PORT_CAP, Executed, Finished
from ._trace.records import Place, Record, Statement, Trace
from ._trace.replay import build_trace
from ._trace.reruns import FEWEST_RERUNS, INCLUDES_SCALARS, Rerun, add_rerun
from ._trace.snapshots import Snapshots
from ._trace.systems import add_packed_filters
from ._trace.workspace import read_workspace

_LARGEST_PINNED = 10**6  # Elements of a value that is sent along to a rerun.
#: Recording subexpressions slows a loop down, so it needs a time limit of this many plain runs.
_SLOWDOWN_OF_STEPS = 8
_NOTEBOOK_HISTORY = ("In", "Out")


class Options(NamedTuple):
    """The options of one check. `check_port` describes them."""

    tolerance: float
    timeout: float
    session: Session | None
    ignore: frozenset[str] = frozenset()
    strict: bool = False
    verbose: bool = False
    calls: tuple[str, ...] = ()
    arguments: tuple[str, ...] = ()
    plot: Path | None = None
    port_calls: tuple[str, ...] = ()  #: One for each of `calls`, which may be "".


def run_check(original: Path, port: Path | Mapping[str, Any], options: Options) -> ScriptReport:
    """Return the report for a script or a MAT-file, and a port or its variables."""
    with tempfile.TemporaryDirectory(prefix="iirxform-", ignore_cleanup_errors=True) as folder:
        check = _Check(original, port, options, Path(folder))
        try:
            is_mat = original.suffix.lower() == ".mat"
            verdict = check.compare_with_workspace() if is_mat else check.compare_with_script()
        finally:
            check.new_files.deliver(preferred=original.name)
        return check.report(verdict)


class _Check:
    def __init__(
        self, original: Path, port: Path | Mapping[str, Any], options: Options, folder: Path
    ) -> None:
        self._original, self._port, self._options, self._folder = original, port, options, folder
        self.new_files = NewFiles(folder)
        self._facts = Circumstances(original.name, options.strict, options.verbose)
        self._facts.has_options = isinstance(port, Path)
        self._script_error = self._port_error = ""
        self._skipped: dict[str, str] = {}  # The message and the line of each skip not ignored.
        self._steps: list[Record] = []

    def compare_with_workspace(self) -> Verdict:
        expected = read_workspace(self._original)
        found = self._trace_port(self._job(), expected)
        if not isinstance(self._port, Path):
            return self._judge(expected, found)
        return self._judge_with_noise(
            expected,
            found,
            found,
            lambda verdict: verdict.search.originals,
            lambda rerun: self._run_port(self._job()._replace(rerun=rerun)),
        )

    def compare_with_script(self) -> Verdict:
        # A check against a MAT-file must work without tree-sitter.
        from ._script.function_calls import plan_program, with_values
        from ._script.host import Host
        from ._script.opinions import ask_second_opinions, summarize_by_line
        from ._script.parsing import main_function
        from ._script.running import ScriptRunner
        from ._script.source import SourceFile, read_text

        options, facts, path = self._options, self._facts, self._original
        ignored = options.ignore
        source = SourceFile(path, read_text(path))
        program, calls = plan_program(source, options.calls)
        job, found = self._job(), None
        if not calls and main_function(source.syntax) is not None:
            job = job._replace(function=path.stem)
        if isinstance(self._port, Path) and not calls:
            # The port runs first. Then it cannot see any file that the script writes, not even
            # through another program, and it does not need its memory while Octave does.
            if options.session is None:
                require_octave()
            found = self._run_port(job)
        with showing("Starting Octave"):
            context = use_or_start_session(options.session, options.timeout)
        with context as session:
            runner = ScriptRunner(session, program, self._folder)

            def run_script(rerun: Rerun | None = None) -> tuple[Trace, Host]:
                with self._running(path, "in Octave", _purpose(rerun), lambda: runner.created):
                    return runner.run(options.timeout, rerun)

            start = time.monotonic()
            trace, host = run_script()
            seconds = time.monotonic() - start
            self._script_error = host.failure
            skipped = [(place.as_option(), text) for (place, _), text in host.skipped.items()]
            self._skipped = {text: option for option, text in skipped if option not in ignored}
            if host.failure and calls:  # The port's function may have no arguments to get.
                raise OctaveError(self._describe_errors())
            with showing("Asking Octave for its second opinion"):
                opinions = ask_second_opinions(session, host.answered, options.timeout)

            pairs = zip(calls, options.port_calls, strict=True)
            job = job._replace(calls=tuple(with_values(c, trace.variables, e) for c, e in pairs))
            verdict = self._judge_with_noise(
                trace,
                found or self._trace_port(job, trace),
                trace,
                lambda verdict: (r for r in trace.records if r.key and verdict.search.equals(r)),
                lambda rerun: run_script(rerun)[0],
            )
            is_quick = _SLOWDOWN_OF_STEPS * seconds < options.timeout
            if verdict.failures and is_quick and isinstance(self._port, Path):
                with (
                    suppress(TimeoutError, OctaveError),
                    self._running(path, "in Octave", "find the line", lambda: runner.created),
                ):
                    self._steps = runner.record_steps(options.timeout)

        lines = summarize_by_line(opinions)
        facts.is_unreliable = host.caught_lacking
        doubts = [(o.call, text) for o, text in lines if o.verdict == "unexplained"]
        facts.notes[:0] = [*host.notes.values(), *(text for _, text in doubts)]
        facts.minor_notes = host.minor_notes + [text for o, text in lines if o.verdict == "quirk"]
        facts.octave_version = session.version
        facts.octaves_functions = runner.inventory.signal_functions - program.files.keys()
        facts.opinions = [text for _, text in lines]
        facts.calls, facts.confirmed = len(opinions), sum(o.verdict == "agrees" for o in opinions)
        calls_in_doubt = [call for call, _ in doubts if call.place.as_option() not in ignored]
        facts.unexplained = [f"{call.name} at {call.place}" for call in calls_in_doubt]
        return verdict

    def report(self, verdict: Verdict) -> ScriptReport:
        """Return the report, or raise the error that stopped either side."""
        facts = self._facts
        facts.files = self.new_files.notes
        facts.is_unreliable |= bool(self._script_error or self._port_error)
        facts.is_unfinished = bool(self._skipped)
        if self._options.plot is not None:
            facts.files.append(draw_differences(verdict, self._options.plot))
        origin = find_origin(verdict, self._steps) if verdict.failures else None
        report = make_report(verdict, origin, facts)
        if not (message := self._describe_errors()):
            return report
        error = OctaveError(message) if self._script_error or self._skipped else PortError(message)
        error.report = report
        raise error

    def _describe_errors(self) -> str:
        lines = [*self._skipped, self._script_error]
        if self._skipped and self._facts.has_options:
            options = format_ignores(self._skipped.values())
            lines.append(f"To check the rest of the script without those lines, pass: {options}")
        return "\n".join(filter(None, [*lines, self._port_error]))

    def _judge(self, expected: Trace, found: Trace) -> Verdict:
        with showing("Comparing"):
            return Verdict(expected, found, self._options.tolerance, self._options.ignore)

    def _judge_with_noise(
        self,
        expected: Trace,
        found: Trace,
        disturbed: Trace,
        list_agreeing: Callable[[Verdict], Iterable[Record]],
        run_again: Callable[[Rerun], Trace],
    ) -> Verdict:
        """Compare two traces. While something differs, measure the noise of `disturbed`."""
        add_packed_filters(found, expected)
        verdict = self._judge(expected, found)
        if not verdict.failures:
            return verdict
        pinned = {
            record.identity: record.numbers
            for record in list_agreeing(verdict)
            if record.key
            and record.numbers.size <= _LARGEST_PINNED
            and record.identity.run <= PORT_CAP.runs
        }
        deadline = time.monotonic() + self._options.timeout
        for number, includes_scalars in enumerate(INCLUDES_SCALARS, 1):
            try:
                add_rerun(disturbed, run_again(Rerun(number, includes_scalars, pinned)))
            except (TimeoutError, OctaveError):
                self._facts.notes.append("A rerun did not finish, so the noise may be understated.")
                break
            verdict = self._judge(expected, found)
            is_decided = number >= FEWEST_RERUNS and verdict.is_clearly_wrong
            if not verdict.failures or is_decided or time.monotonic() > deadline:
                break
        return verdict

    def _job(self) -> Job:
        port = self._port if isinstance(self._port, Path) else Path()
        workspace = self._original if self._original.suffix.lower() == ".mat" else None
        return Job(port, self._folder, self._options.arguments, workspace=workspace)

    def _trace_port(self, job: Job, expected: Trace) -> Trace:
        if isinstance(self._port, Path):
            return self._run_port(job)
        return _trace_variables(self._port, expected)

    def _run_port(self, job: Job) -> Trace:
        job = job._replace(folder=Path(tempfile.mkdtemp(prefix="port-", dir=self._folder)))
        created: list[Path] = []
        with self._running(job.port, "in Python", _purpose(job.rerun), lambda: created):
            reply = run_port(job, self._options.timeout)
            created += reply.created
        if job.rerun is None:
            self._port_error = reply.error
            self._facts.notes += [
                f"{job.port.name}: withheld {what}, which was there before the port ran."
                for what in reply.withheld
            ]
            if reply.withheld and reply.compiled_readers:
                self.new_files.notes.append(
                    f"{job.port.name} uses {' and '.join(reply.compiled_readers)}, which may have "
                    f"read a file's old data, because the check withheld "
                    f"{', '.join(reply.withheld)}. If the port writes a file and then reads it, "
                    "move the old file away and check again."
                )
        return build_trace(reply.events)

    @contextmanager
    def _running(
        self, program: Path, where: str, purpose: str, created: Callable[[], Iterable[Path]]
    ) -> Iterator[None]:
        """Surround one run, so that the next one finds the user's folders as they were.

        A repeated run has a `purpose`, and the files that it writes are discarded.
        """
        again = f" again, to {purpose}" if purpose else ""
        port = self._port if isinstance(self._port, Path) else self._original
        with (
            showing(f"Running {program.name} {where}{again}"),
            self.new_files.watching(program, self._original if program == port else port),
        ):
            try:
                yield
            finally:
                self.new_files.take(created(), None if purpose else program.name)


def _purpose(rerun: Rerun | None) -> str:
    return "" if rerun is None else "measure its rounding noise"


def _trace_variables(variables: Mapping[str, Any], expected: Trace) -> Trace:
    """Return a trace that has only last values, from a mapping such as ``globals()``."""
    snapshots, values = Snapshots(None), {}
    for name, value in list(variables.items()):
        if not isinstance(name, str) or name.startswith("_"):
            continue
        # Reading an unrelated object, such as a lazy array, could take any amount of time.
        is_data = type(value).__module__ in ("builtins", "numpy") and name not in _NOTEBOOK_HISTORY
        if is_data or name.rstrip("_") in expected.variables or name in expected.variables:
            values[name] = snapshots.take(value)
    statement = Statement(Place(Path("the port")), targets=tuple(values))
    return build_trace([Executed(statement, values), Finished(statement, values)], False)
