"""The trail as people read it: the file's literals, each with its level and its reason."""

from typing import NamedTuple

from sattui.solver.events import Backjump, Backtrack, Decide, Event, Propagate, Pure, Restart


class Assignment(NamedTuple):
    lit: int
    level: int
    kind: str  # "decision", "flip", "pure", "forced", or "initial": forced before any decision
    clause: int | None = None  # the reason
    at: int = 0  # the index of its event in the run


def follow(trail: list[Assignment], event: Event, at: int, decided: bool) -> None:
    """Bring `trail` past `event`. `decided` tells whether the run has made a decision yet."""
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


def length_up_to(trail: list[Assignment], level: int) -> int:
    length = len(trail)
    while length and trail[length - 1].level > level:
        length -= 1
    return length
