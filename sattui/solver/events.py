"""The events that the search yields, and the finer steps of propagation.

Literals here are the file's own numbers, and clauses are numbered from 0.
"""

from enum import Enum, IntEnum
from typing import Any

from sattui.support.errors import InputError
from sattui.support.exhaustive import assert_never
from sattui.support.lazy_dataclass import dataclass


class Detail(IntEnum):
    """How much the search reports. It takes the same steps at every level of detail."""

    OUTLINE = 0  # The search may leave out Propagate events, which saves time.
    EVENTS = 1  # The search yields every event.
    VISITS = 2  # The search also yields every visit to a clause.


@dataclass(slots=True)
class Decide:
    """The solver opens a new level with a literal that nothing forces."""

    lit: int
    level: int
    # The other origins are "user", "list" for --decide, and "chance" for --random-frequency.
    origin: str = "heuristic"
    score: float = 0.0  # The heuristic gave the literal this score.


@dataclass(slots=True)
class Propagate:
    """`clause` forces `lit` to be true, because all its other literals are false."""

    lit: int
    level: int
    clause: int


@dataclass(slots=True)
class Pure:
    """`lit` becomes true, because no unsatisfied clause holds its negation."""

    lit: int
    level: int


@dataclass(slots=True)
class Conflict:
    """Every literal of `clause` is false."""

    clause: int
    level: int


@dataclass(slots=True)
class Learn:
    """The analysis of a conflict ends in a new clause, and the solver keeps it."""

    clause: int
    # The literal that the clause will force comes first. The others follow, newest first.
    lits: tuple[int, ...]


@dataclass(slots=True)
class Backjump:
    """The solver goes back to `level`, where the learned clause forces a literal."""

    level: int
    skipped: int = 0  # This many levels were undone besides the latest one.


@dataclass(slots=True)
class Backtrack:
    """The solver goes back to `level`, and assigns `lit`, the opposite of a decision, there."""

    level: int
    lit: int
    skipped: int = 0
    culprits: tuple[int, ...] = ()  # Graph-based backjumping blamed these decisions.


@dataclass(slots=True)
class Restart:
    """The solver undoes every decision, and keeps what it has learned."""

    conflicts: int  # There were this many conflicts since the last restart.


@dataclass(slots=True)
class Forget:
    """These clauses are deleted. Their numbers are not used again."""

    clauses: tuple[int, ...]
    satisfied: bool  # True means that they were satisfied at level 0; False, that they were idle.


@dataclass(slots=True)
class Theory:
    """The theory gives a clause that explains why the trail cannot hold."""

    clause: int
    lits: tuple[int, ...]


@dataclass(slots=True)
class Model:
    """The solver has found a model, and will go on to look for another."""

    model: tuple[int, ...]


@dataclass(slots=True)
class Block:
    """The solver adds a clause that rules out the latest model."""

    clause: int
    lits: tuple[int, ...]


@dataclass(slots=True)
class End:
    """The run is over. This is the last event of every run."""

    result: str  # The result is "SAT", "UNSAT" or "UNKNOWN".
    model: tuple[int, ...] | None  # It is also None after a search for all the models.
    decisions: int
    propagations: int
    conflicts: int
    models: int
    # These assumptions are to blame for UNSAT. Only `api.run` works them out.
    failed: tuple[int, ...] | None = None
    error: InputError | None = None  # In the stepper, a mistake in the user's heuristic ends a run.


Event = (
    Decide | Propagate | Pure | Conflict | Learn | Backjump | Backtrack
    | Restart | Forget | Theory | Model | Block | End
)  # fmt: skip
AddsClause = Learn | Theory | Block


@dataclass(slots=True)
class Take:
    """Propagation takes a waiting literal, to visit the clauses on the list of its negation."""

    lit: int


class Outcome(Enum):
    """What a visit to a clause finds."""

    SATISFIED = "a literal is true"
    MOVED = "the watch moves"
    UNIT = "a literal is forced"
    FALSE = "the clause is false"
    OPEN = "several literals are unassigned"  # Only a visit without watches ends like this.


@dataclass(slots=True)
class Visit:
    """Propagation looks at a clause, because a watch has become false.

    With occurrence lists, any literal that becomes false causes a visit.
    """

    clause: int
    falsified: int  # This literal became false.
    outcome: Outcome
    # If the watch moved, this is the new watch. Otherwise it is the other watch.
    # Without watches, it is the first true literal, or else the first unassigned one.
    lit: int


Step = Event | Take | Visit


def as_json(event: Event) -> dict[str, Any]:
    """Return the object that `solve --json` prints for `event`."""
    return {"event": type(event).__name__.lower(), **_json_fields(event)}


def _json_fields(event: Event) -> dict[str, Any]:
    """Other programs read these fields, so those that only the screen needs are left out."""
    match event:
        case Propagate():
            return {"lit": event.lit, "level": event.level, "clause": event.clause}
        case Decide() | Pure():
            return {"lit": event.lit, "level": event.level}
        case Conflict():
            return {"clause": event.clause}
        case Learn() | Theory() | Block():
            return {"clause": event.clause, "lits": list(event.lits)}
        case Backjump():
            return {"level": event.level}
        case Backtrack():
            fields: dict[str, Any] = {"level": event.level, "lit": event.lit}
            if event.culprits:
                fields["culprits"] = list(event.culprits)
            return fields
        case Restart():
            return {}
        case Forget():
            return {"clauses": list(event.clauses)}
        case Model():
            return {"model": list(event.model)}
        case End():
            return _end_fields(event)
        case _:
            assert_never(event)


def _end_fields(end: End) -> dict[str, Any]:
    fields: dict[str, Any] = {"result": end.result}
    if end.model is not None:
        fields["model"] = list(end.model)
    fields.update(decisions=end.decisions, propagations=end.propagations, conflicts=end.conflicts)
    if end.model is None and end.models > 0:
        fields["models"] = end.models
    if end.failed is not None:
        fields["failed"] = list(end.failed)
    return fields
