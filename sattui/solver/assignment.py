"""The trail as people read it: the file's literals, each with its level and its reason."""

from typing import NamedTuple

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


class Assignment(NamedTuple):
    """One true literal of the trail, and how it became true."""

    lit: int
    level: int
    # The kind is "decision", "flip", "pure" or "forced". Before any decision, forced is "initial".
    kind: str
    clause: int | None = None  # This clause forced the literal.
    at: int = 0  # The literal's event has this index in the run.


def follow(trail: list[Assignment], event: Event, at: int, decided: bool) -> None:
    """Change `trail` as `event` changes it. `decided` says whether the run has had a decision."""
    match event:
        case Propagate():
            kind = "forced" if decided else "initial"
            trail.append(Assignment(event.lit, event.level, kind, event.clause, at))
        case Decide():
            trail.append(Assignment(event.lit, event.level, "decision", None, at))
        case Pure():
            trail.append(Assignment(event.lit, event.level, "pure", None, at))
        case Backtrack():
            del trail[length_up_to(trail, event.level) :]
            trail.append(Assignment(event.lit, event.level, "flip", None, at))
        case Backjump():
            del trail[length_up_to(trail, event.level) :]
        case Restart():
            del trail[length_up_to(trail, 0) :]
        case Conflict() | Learn() | Forget() | Theory() | Model() | Block() | End():
            pass
        case _:
            assert_never(event)


def length_up_to(trail: list[Assignment], level: int) -> int:
    """Count the literals of `trail` that belong to `level` or to a lower level."""
    length = len(trail)
    while length > 0 and trail[length - 1].level > level:
        length -= 1
    return length
