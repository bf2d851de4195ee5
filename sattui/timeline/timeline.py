"""A run with its branches and breakpoints, and the place in it that is on show."""

from collections.abc import Iterable
from dataclasses import dataclass

from sattui.formula.cnf import Formula
from sattui.solver.choices import Choice
from sattui.solver.encoded_formula import EncodedFormula
from sattui.solver.events import Conflict, Decide
from sattui.solver.options import Options
from sattui.solver.state import refuse_mismatch
from sattui.support.errors import UsageError
from sattui.support.garbage_collection import collector_paused
from sattui.timeline.breakpoints import Breakpoint
from sattui.timeline.chunk_store import Budget
from sattui.timeline.event_log import EventLog
from sattui.timeline.moment import Moment
from sattui.timeline.replay import Replay
from sattui.timeline.stop_conditions import Stop


@dataclass
class Branch:
    event_log: EventLog
    position: int = 0
    furthest: int = 0  # that anyone has looked


class Timeline:
    def __init__(
        self,
        formula: Formula,
        options: Options,
        choices: Iterable[Choice] = (),
        budget: Budget | None = None,
    ) -> None:
        refuse_mismatch(formula, options)
        with collector_paused():
            self.formula, self.options, self.encoded = formula, options, EncodedFormula(formula)
        self.branches = [Branch(EventLog(self.encoded, options, tuple(choices), budget))]
        self.branch_number = 0
        self.breakpoints: set[Breakpoint] = set()
        self._replay: Replay | None = None
        self._moved = False  # since the replay was last brought here

    @property
    def branch(self) -> Branch:
        return self.branches[self.branch_number]

    @property
    def event_log(self) -> EventLog:
        return self.branch.event_log

    @property
    def position(self) -> int:
        return self.branch.position

    @property
    def at_end(self) -> bool:
        return self.event_log.end is not None and self.position == self.event_log.length

    @property
    def moment(self) -> Moment:
        """The solver as it is here. The object is reused: read it again after any move."""
        return self._caught_up().moment

    @property
    def steps_past_event(self) -> int:
        """How many of the finest steps have been taken since the latest event."""
        replay = self._replay
        current = replay is not None and replay.event_log is self.event_log and not self._moved
        return replay.steps_past_event if replay and current else 0

    def moment_at(self, position: int) -> Moment:
        """Another moment, without moving."""
        if position == self.position and not self.moment.between_events:
            return self.moment
        return Replay(self.event_log, position).moment

    def _caught_up(self) -> Replay:
        self.event_log.reaches(self.position)
        if self._replay is None or self._replay.event_log is not self.event_log:
            self._replay = Replay(self.event_log, self.position)
        elif self._moved:
            self._replay.go_to(self.position)
        self._moved = False
        return self._replay

    # Moving

    def seek(self, position: int) -> None:
        """Go to a position, or to the end if that comes first. The moment follows lazily."""
        self.event_log.reaches(position)
        self._stand_at(max(0, min(position, self.event_log.length)))
        self._moved = True

    def _stand_at(self, position: int) -> None:
        self.branch.position = position
        self.branch.furthest = max(self.branch.furthest, position)

    def back_to(self, stop: Stop) -> None:
        position = self.position if self.steps_past_event else self.position - 1
        while position > 0 and not stop(self.event_log, position):
            position -= 1
        self.seek(position)

    def visit(self) -> None:
        """The finest step forward: a literal taken up, a clause visited, or an event."""
        if self.event_log.reaches(self.position + 1):
            replay = self._caught_up()
            replay.forward()
            self._stand_at(replay.moment.position)

    @property
    def solver_decides_next(self) -> bool:
        """Whether the next of the finest steps is a decision that nobody chose."""
        step = self._caught_up().peek() if self.event_log.reaches(self.position + 1) else None
        return isinstance(step, Decide) and step.origin != "user"

    def visit_back(self) -> None:
        replay = self._caught_up()
        replay.back()
        self._stand_at(replay.moment.position)

    # Branching

    def decide(self, index: int, lit: int) -> None:
        """Put `lit` in place of the decision at `index`, and stand just after it."""
        event = self.event_log[index]
        assert isinstance(event, Decide)
        if lit not in self.encoded.coded:
            raise UsageError(f"no clause has a variable '{abs(lit)}'")
        if any(abs(entry.lit) == abs(lit) for entry in self.event_log.trail_at(index)):
            raise UsageError(f"variable {abs(lit)} already has a value at this decision")
        if lit != event.lit:
            self._fork(Choice(index, "decide", lit))
        self.seek(index + 1)

    def blame(self, index: int, clause: int) -> None:
        """Go on from the conflict at `index` with another false clause, and stand just after it."""
        event = self.event_log[index]
        assert isinstance(event, Conflict)
        if clause != event.clause:
            moment = self.moment_at(index)
            if clause not in dict(moment.live_clauses()) or moment.status(clause) != "false":
                number = clause + self.options.first_clause_number
                raise UsageError(f"clause {number} is not false at this conflict")
            scripted = any(c.at == index and c.kind == "fail" for c in self.event_log.choices)
            self._fork(Choice(index, "fail" if scripted else "blame", clause=clause))
        self.seek(index + 1)

    def go_past_model(self) -> None:
        """Let the run that has ended here in SAT go on, to look for another model."""
        if not (self.at_end and self.event_log.end and self.event_log.end.model is not None):
            raise UsageError("the run has not ended in a model, so there is none to go on from")
        if self.options.pure:
            raise UsageError("with --pure there is no next model: a pure literal passes over some")
        choice = Choice(self.position - 1, "more")
        self.branch.event_log = self.event_log.fork(choice.at, (*self.event_log.choices, choice))
        self.seek(self.position)

    def switch(self, number: int) -> None:
        if number != self.branch_number:
            self.event_log.rest()
            self.branch_number = number
            self.seek(self.position)

    def _fork(self, choice: Choice) -> None:
        earlier = (
            c for c in self.event_log.choices if c.at < choice.at or _moves_before(c, choice)
        )
        choices = (*earlier, choice)
        for number, branch in enumerate(self.branches):
            if _makes(branch.event_log, choices):
                return self.switch(number)
        event_log = self.event_log.fork(choice.at, choices)
        # Choices made one after another, with nothing seen beyond them, are one line of thought.
        if self.branch_number and self.branch.furthest <= choice.at:
            self.branch.event_log = event_log
            return None
        self.branches.append(Branch(event_log))
        return self.switch(len(self.branches) - 1)


def _makes(event_log: EventLog, choices: tuple[Choice, ...]) -> bool:
    """Whether this run has the `choices`, though the last may be the solver's own."""
    *earlier, last = choices
    if list(event_log.choices) != earlier or not event_log.reaches(last.at + 1):
        return event_log.choices == choices
    event = event_log[last.at]
    if isinstance(event, Conflict):
        return event.clause == last.clause
    return isinstance(event, Decide) and event.lit == last.lit


def _moves_before(choice: Choice, other: Choice) -> bool:
    return choice.kind == "watch" and choice.at == other.at
