"""The solver takes the steps that a round does not ask for. This module tells the student so."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from sattui.explain.markup import listing
from sattui.explain.notation import Notation
from sattui.solver.events import (
    Backjump,
    Backtrack,
    Block,
    Conflict,
    Decide,
    End,
    Event,
    Forget,
    Learn,
    Model,
    Propagate,
    Pure,
    Restart,
    Theory,
)
from sattui.support.exhaustive import assert_never

MOST_PHRASES = 5


def steps_in_words(events: Sequence[Event], notation: Notation) -> str:
    """Return a sentence about `events`, or nothing if there are none."""
    phrases = list(_phrases(events, notation))
    if len(phrases) > MOST_PHRASES:
        return f"The solver did the next steps. At the end it {listing(phrases[-2:])}."
    return f"The solver did the next steps: it {listing(phrases)}." if phrases else ""


def _phrases(events: Sequence[Event], notation: Notation) -> Iterator[str]:
    for kind, group in groupby(events, type):
        alike = list(group)
        lits = [notation.lit(e.lit) for e in alike if isinstance(e, Decide | Propagate | Pure)]
        if kind is Decide:
            yield f"decided {listing(lits)}"
        elif lits:
            yield f"made {listing(lits)} true"
        elif phrase := _phrase(alike[-1], notation):
            yield phrase


def _phrase(event: Event, notation: Notation) -> str:
    match event:
        case Conflict():
            return f"found a conflict in {notation.clause_phrase(event.clause)}"
        case Learn():
            return f"learned {notation.clause_phrase(event.clause)}"
        case Backjump():
            return f"jumped back to level {event.level}"
        case Backtrack():
            return f"flipped {notation.lit(-event.lit)} to {notation.lit(event.lit)}"
        case Model():
            return "found a model"
        case End():
            return f"answered {event.result}"
        case Decide() | Propagate() | Pure():
            return ""  # A series of these gets one phrase for all its literals.
        case Restart() | Forget() | Theory() | Block():
            return ""  # Practice never asks for these, so the student does not miss them.
        case _:
            assert_never(event)
