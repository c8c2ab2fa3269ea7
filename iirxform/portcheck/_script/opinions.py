"""Octave's second opinion on each call that iirxform answered, lest we check only ourselves."""

from collections import defaultdict
from pathlib import Path
from typing import Any, Literal, NamedTuple

import numpy as np

from ...octave._locate import OctaveError
from ...octave._session import Session, as_bytes
from . import bridge
from .calls import Call
from .questions import Question, aligned, question
from .quirks import quirk
from .values import relative_gap

_AGREES = 1e-9  # Of the largest value of each output.
_WORDS = {
    "agrees": "Octave agrees{reason}",
    "quirk": "Octave differs{by}, a known quirk: {reason}",
    "unexplained": "Octave differs{by} for no known reason. The fault may be iirxform's",
    "none": "Octave has no opinion: {reason}",
}


class Opinion(NamedTuple):
    """What Octave made of one call."""

    call: Call
    verdict: Literal["agrees", "quirk", "unexplained", "none"]
    reason: str = ""
    gap: float = 0.0


def second_opinions(
    session: Session, stage: Path, calls: list[Call], seconds: float
) -> list[Opinion]:
    """Run Octave's own functions on the same arguments, for up to half of this time."""
    with np.errstate(all="ignore"):
        asked = [(call, question(call)) for call in calls if call.results]
        questions = [q for _, q in asked if isinstance(q, Question)]
        answers = iter(_answers(session, stage / "questions", questions, seconds))
        return [
            _judged(call, q, next(answers)) if isinstance(q, Question) else Opinion(call, "none", q)
            for call, q in asked
        ]


def _answers(session: Session, file: Path, questions: list[Question], seconds: float) -> list[Any]:
    if not questions:
        return []
    bridge.save(file, [q[:3] for q in questions])
    try:
        with session._apart():
            session._ask("iirxform_opinions", [as_bytes(file), seconds / 2], 0, seconds)
    except OctaveError:
        return ["it failed while it was asked"] * len(questions)
    return list(bridge.load(file).items.flat)


def _judged(call: Call, asked: Question, answer: Any) -> Opinion:
    if isinstance(answer, str):
        return Opinion(call, "none", answer)
    theirs = list(answer.items.flat)
    if not all(isinstance(part, np.ndarray) for part in theirs):
        return Opinion(call, "none", "it gives no numbers for this call")
    pairs = aligned(asked, theirs)
    gap = max(relative_gap(*pair) for pair in pairs)
    if gap <= _AGREES:
        return Opinion(call, "agrees", ", through iirlp2mb" * (asked.name != call.name), gap)
    reason = quirk(asked, pairs, gap)
    return Opinion(call, "quirk" if reason else "unexplained", reason, gap)


def by_line(opinions: list[Opinion]) -> list[tuple[Opinion, str]]:
    """Word the worst of each group of like opinions on one line."""
    groups = defaultdict(list)
    for opinion in opinions:
        groups[opinion.call.place, opinion.call.name, *opinion[1:3]].append(opinion)
    lines = []
    for group in groups.values():
        worst = max(group, key=lambda opinion: opinion.gap)
        by = f" by {worst.gap:.1e}" if worst.gap < np.inf else ""
        times = f", {len(group)} calls" if len(group) > 1 else ""
        text = _WORDS[worst.verdict].format(by=by, reason=worst.reason)
        lines.append((worst, f"{worst.call.place}, {worst.call.name}{times}: {text}."))
    return lines
