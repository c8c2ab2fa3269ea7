"""Ask Octave for a second opinion on each call that iirxform answered.

Both the script and the port may use iirxform, so they would agree even if iirxform were wrong.
"""

import tempfile
from collections import defaultdict
from pathlib import Path
from typing import Any, Literal, NamedTuple

import numpy as np

from ...octave._locate import OctaveError
from ...octave._session import Session, SessionAccess, as_bytes
from .._compare.tolerance import NOISE_MULTIPLE
from .._trace.arrays import relative_difference
from .._trace.reruns import disturb
from .._trace.values import Numbers
from . import bridge
from .questions import Answered, Question, align_outputs, make_question
from .quirks import Pairs, find_quirk

_AGREES = 1e-9  # Relative to the largest value of each output.
_NOISE_TRIALS = 4
_SENTENCES = {
    "agrees": "Octave agrees{reason}",
    "quirk": "Octave differs{by}, a known quirk: {reason}",
    "unexplained": "Octave differs{by} for no known reason. The fault may be iirxform's",
    "none": "Octave has no opinion: {reason}",
}


class Opinion(NamedTuple):
    """What Octave made of one call."""

    call: Answered
    verdict: Literal["agrees", "quirk", "unexplained", "none"]
    reason: str = ""
    difference: float = 0.0

    def describe(self, count: int) -> str:
        """Return a sentence for this opinion, which stands for `count` calls on its line."""
        by = f" by {self.difference:.1e}" if self.difference < np.inf else ""
        times = f", {count} calls" if count > 1 else ""
        text = _SENTENCES[self.verdict].format(by=by, reason=self.reason)
        return f"{self.call.place}, {self.call.name}{times}: {text}."


def ask_second_opinions(session: Session, calls: list[Answered], seconds: float) -> list[Opinion]:
    """Run Octave's own functions on the same arguments, for up to half of this time."""
    with np.errstate(all="ignore"):
        asked = [(call, make_question(call)) for call in calls]
        answers = iter(_ask(session, [q for _, q in asked if isinstance(q, Question)], seconds))
        opinions, doubtful = [], []
        for call, question in asked:
            answer = next(answers) if isinstance(question, Question) else question
            if isinstance(question, str) or isinstance(answer, str):
                opinions.append(Opinion(call, "none", str(answer)))
                continue
            opinions.append(_judge(call, question, align_outputs(question, answer)))
            if opinions[-1].verdict == "unexplained":
                doubtful.append((len(opinions) - 1, question, answer))

        trials = [_with_noise(q, salt) for _, q, _ in doubtful for salt in range(_NOISE_TRIALS)]
        answers = iter(_ask(session, trials, seconds))
        for position, question, answer in doubtful:
            others = [next(answers) for _ in range(_NOISE_TRIALS)]
            if _is_rounding(question, answer, [o for o in others if not isinstance(o, str)]):
                reason = "its own rounding errors are as large here"
                opinions[position] = opinions[position]._replace(verdict="quirk", reason=reason)
    return opinions


def summarize_by_line(opinions: list[Opinion]) -> list[tuple[Opinion, str]]:
    """Return the worst of each group of like opinions on one line, with its sentence."""
    groups = defaultdict(list)
    for opinion in opinions:
        call = opinion.call
        groups[call.place, call.name, opinion.verdict, opinion.reason].append(opinion)
    worst = [(max(g, key=lambda opinion: opinion.difference), len(g)) for g in groups.values()]
    return [(opinion, opinion.describe(count)) for opinion, count in worst]


def _ask(session: Session, questions: list[Question], seconds: float) -> list[list[Any] | str]:
    """Return Octave's outputs for each question, or the reason why there are none."""
    if not questions:
        return []
    access = SessionAccess(session)
    with (
        access.reserve() as scratch,
        tempfile.TemporaryDirectory(dir=scratch, ignore_cleanup_errors=True) as folder,
    ):
        file = Path(folder, "questions")
        bridge.save(file, [(q.name, q.nargout, q.args) for q in questions])
        try:
            with access.without_user_files():
                access.run("iirxform_opinions", [as_bytes(file), seconds / 2], seconds)
        except OctaveError:
            return ["it failed while it was asked"] * len(questions)
        replies = bridge.load(file)
    return [reply if isinstance(reply, str) else _as_arrays(reply.items) for reply in replies]


def _as_arrays(outputs: list[Any]) -> list[Any] | str:
    if not all(isinstance(output, Numbers) for output in outputs):
        return "it gives no numbers for this call"
    return [output.read().reshape(output.original_shape) for output in outputs]


def _judge(call: Answered, question: Question, pairs: Pairs) -> Opinion:
    difference = max(relative_difference(*pair) for pair in pairs)
    if difference <= _AGREES:
        through = "" if question.name == call.name else f", through {question.name}"
        return Opinion(call, "agrees", through, difference)
    reason = find_quirk(question, pairs)
    return Opinion(call, "quirk" if reason else "unexplained", reason, difference)


def _with_noise(question: Question, salt: int) -> Question:
    """Return the question with its coefficients changed in the last bit.

    Exact coefficients are changed too, because Octave's function rounds what it computes from them.
    """
    args = (
        disturb(arg, salt, includes_exact=True) if isinstance(arg, np.ndarray) else arg
        for arg in question.args
    )
    return question._replace(args=tuple(args))


def _is_rounding(question: Question, answer: list[Any], others: list[list[Any]]) -> bool:
    """Return whether Octave's outputs move about as far in the trials as they are from ours."""
    pairs, trials = align_outputs(question, answer), [align_outputs(question, o) for o in others]
    for k, (ours, theirs) in enumerate(pairs):
        moves = [relative_difference(theirs, trial[k][1]) for trial in trials]
        noise = max((move for move in moves if move < np.inf), default=0)
        if not relative_difference(ours, theirs) <= _AGREES + NOISE_MULTIPLE * noise:
            return False
    return True
