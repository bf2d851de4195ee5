"""What each kind of event does to the trail and to the clauses.

Every `match` here names all the kinds. So when a kind is added, the type checker asks about it.
"""

from typing import TypeGuard

from sattui.solver.events import (
    AddsClause,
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


def assigned_literal(event: Event) -> int | None:
    """Return the literal that `event` puts on the trail, if it puts one there."""
    match event:
        case Propagate() | Decide() | Backtrack() | Pure():
            return event.lit
        case Conflict() | Learn() | Backjump() | Restart() | Forget():
            return None
        case Theory() | Model() | Block() | End():
            return None
        case _:
            assert_never(event)


def undoes_to(event: Event) -> int | None:
    """Return the level that `event` goes back to, if it goes back."""
    match event:
        case Propagate() | Decide() | Conflict() | Learn() | Pure() | Forget():
            return None
        case Backtrack() | Backjump():
            return event.level
        case Restart():
            return 0
        case Theory() | Model() | Block() | End():
            return None
        case _:
            assert_never(event)


def level_after(event: Event) -> int | None:
    """Return the decision level after `event`. None means that the event does not tell it."""
    match event:
        case Propagate() | Decide() | Conflict() | Backtrack() | Backjump() | Pure():
            return event.level
        case Restart():
            return 0
        case Learn() | Forget() | Theory() | Model() | Block() | End():
            return None
        case _:
            assert_never(event)


def named_clause(event: Event) -> int | None:
    """Return the number of the one clause that `event` is about, if there is such a clause."""
    match event:
        case Propagate() | Conflict() | Learn() | Theory() | Block():
            return event.clause
        case Decide() | Backtrack() | Backjump() | Pure() | Restart():
            return None
        case Forget() | Model() | End():
            return None
        case _:
            assert_never(event)


def adds_clause(event: Event) -> TypeGuard[AddsClause]:
    """Tell whether `event` adds a clause, which then has the next free number."""
    match event:
        case Propagate() | Decide() | Conflict() | Backtrack() | Backjump() | Pure():
            return False
        case Learn() | Theory() | Block():
            return True
        case Restart() | Forget() | Model() | End():
            return False
        case _:
            assert_never(event)
