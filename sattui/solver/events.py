"""What the search yields. Literals are the file's own numbers, and clauses count from 0."""

from dataclasses import dataclass
from enum import Enum, IntEnum
from typing import Any


class Detail(IntEnum):
    """How much the search tells. It takes the same steps whoever watches."""

    OUTLINE = 0  # may keep quiet about propagated literals, and then makes no object for them
    EVENTS = 1  # every event
    VISITS = 2  # and every look at a watched clause


@dataclass(slots=True)
class Decide:
    """Open a new level with a literal that nothing forces."""

    lit: int
    level: int
    origin: str = "heuristic"  # or "list" (--decide), "user", "chance" (--random-frequency)
    score: float = 0.0  # what the heuristic thought of it


@dataclass(slots=True)
class Propagate:
    """`clause` has no other way left to be true."""

    lit: int
    level: int
    clause: int


@dataclass(slots=True)
class Pure:
    """No unsatisfied clause holds the negation of `lit`."""

    lit: int
    level: int


@dataclass(slots=True)
class Conflict:
    """Every literal of `clause` is false."""

    clause: int
    level: int


@dataclass(slots=True)
class Learn:
    """The clause that analysis of the conflict ends in."""

    clause: int
    lits: tuple[int, ...]  # the literal that it will force, then the others from newest to oldest


@dataclass(slots=True)
class Backjump:
    """Undo to `level`, where the learned clause forces a literal."""

    level: int
    skipped: int = 0  # levels undone beyond the latest


@dataclass(slots=True)
class Backtrack:
    """Undo to `level` and assign the flipped literal there."""

    level: int
    lit: int
    skipped: int = 0
    culprits: tuple[int, ...] = ()  # the decisions that graph-based backjumping blamed


@dataclass(slots=True)
class Restart:
    """Undo every decision, and keep what has been learned."""

    conflicts: int  # since the last restart


@dataclass(slots=True)
class Forget:
    """These clauses are deleted. Their numbers are not used again."""

    clauses: tuple[int, ...]
    satisfied: bool  # at level 0; otherwise they were inactive


@dataclass(slots=True)
class Theory:
    """The clause that explains a theory conflict: a = b, or one link of the chain is false."""

    clause: int
    lits: tuple[int, ...]


@dataclass(slots=True)
class Model:
    """A model after which the search goes on."""

    model: tuple[int, ...]


@dataclass(slots=True)
class Block:
    """The clause that rules out the latest model."""

    clause: int
    lits: tuple[int, ...]


@dataclass(slots=True)
class End:
    """The last event of every run."""

    result: str  # "SAT", "UNSAT" or "UNKNOWN"
    model: tuple[int, ...] | None  # None too when the search went on until none was left
    decisions: int
    propagations: int
    conflicts: int
    models: int


Event = (
    Decide | Propagate | Pure | Conflict | Learn | Backjump | Backtrack
    | Restart | Forget | Theory | Model | Block | End
)  # fmt: skip
AddsClause = Learn | Theory | Block


@dataclass(slots=True)
class Take:
    """Propagation takes up a waiting literal, to visit the clauses that watch its negation."""

    lit: int


class Outcome(Enum):
    SATISFIED = "the other watch is true"
    MOVED = "the watch moves"
    UNIT = "the other watch is forced"
    FALSE = "the clause is false"


@dataclass(slots=True)
class Visit:
    """One look at a clause whose watch has become false."""

    clause: int
    falsified: int  # the watch that became false
    outcome: Outcome
    lit: int  # where the watch moved to, or else the other watch


Step = Event | Take | Visit

_FOR_THE_SCREEN = {"origin", "score", "skipped", "satisfied"}


def as_json(event: Event) -> dict[str, Any]:
    """The object that `solve --json` prints for `event`."""
    fields = {name: getattr(event, name) for name in event.__slots__ if name not in _FOR_THE_SCREEN}
    match event:
        case Conflict():
            del fields["level"]
        case Restart():
            del fields["conflicts"]
        case Backtrack(culprits=()):
            del fields["culprits"]
        case End(model=None):
            del fields["model"]
    if isinstance(event, End) and (event.model is not None or not event.models):
        del fields["models"]
    plain = {name: list(value) if type(value) is tuple else value for name, value in fields.items()}
    return {"event": type(event).__name__.lower(), **plain}
