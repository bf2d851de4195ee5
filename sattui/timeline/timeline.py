"""A timeline is a run with its branches, its breakpoints and the position that is shown."""

from collections.abc import Iterable
from dataclasses import dataclass

from sattui.formula.assumptions import with_assumptions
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
from sattui.timeline.own_heuristic import with_record
from sattui.timeline.replay import Replay
from sattui.timeline.stop_conditions import Stop


@dataclass
class Branch:
    """One version of the run. Branches differ in the choices that the user made."""

    event_log: EventLog
    position: int = 0
    furthest: int = 0  # The user has seen the run up to this position.


class Timeline:
    """The screen moves through a run with this class. It shows one branch at a time."""

    def __init__(
        self,
        formula: Formula,
        options: Options,
        choices: Iterable[Choice] = (),
        budget: Budget | None = None,
    ) -> None:
        refuse_mismatch(formula, options)
        self.formula = with_assumptions(formula, options.assume)
        self.options = options = with_record(options)
        with collector_paused():
            self.encoded = EncodedFormula(self.formula)
        self.branches = [Branch(EventLog(self.encoded, options, tuple(choices), budget))]
        self.branch_number = 0
        self.breakpoints: set[Breakpoint] = set()
        self._replay: Replay | None = None
        self._moved = False  # It is True while the replay has not followed a seek.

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
        """The solver at this position. The object is reused, so read it again after a move."""
        return self._current_replay().moment

    @property
    def steps_past_event(self) -> int:
        """The number of fine steps that have been taken since the latest event."""
        replay = self._replay
        if replay is None or replay.event_log is not self.event_log or self._moved:
            return 0
        return replay.steps_past_event

    def moment_at(self, position: int) -> Moment:
        """Return the moment at any position, without moving there."""
        if position == self.position and not self.moment.between_events:
            return self.moment
        return Replay(self.event_log, position).moment

    def prepare_to_step(self) -> None:
        """Do now what the first step after a pause would have to do. The screen has time for it."""
        if self._replay and not self._moved:
            self._replay.own_search()

    def _current_replay(self) -> Replay:
        """Bring the replay to the current branch and position, and return it."""
        self.event_log.record_up_to(self.position)
        if self._replay is None or self._replay.event_log is not self.event_log:
            self._replay = Replay(self.event_log, self.position)
        elif self._moved:
            self._replay.go_to(self.position)
        self._moved = False
        return self._replay

    # Moving

    def seek(self, position: int) -> None:
        """Go to a position, or to the end if that comes first. The moment follows when read."""
        self.event_log.record_up_to(position)
        self._set_position(max(0, min(position, self.event_log.length)))
        self._moved = True

    def _set_position(self, position: int) -> None:
        self.branch.position = position
        self.branch.furthest = max(self.branch.furthest, position)

    def back_to(self, stop: Stop) -> None:
        """Go back to the nearest position where `stop` holds, or else to the start."""
        position = self.position if self.steps_past_event else self.position - 1
        while position > 0 and not stop(self.event_log, position):
            position -= 1
        self.seek(position)

    def visit(self) -> None:
        """Take the smallest step forward: take up a literal, visit a clause, or pass an event."""
        if self.event_log.record_up_to(self.position + 1):
            replay = self._current_replay()
            replay.forward()
            self._set_position(replay.moment.position)

    @property
    def solver_decides_next(self) -> bool:
        """Whether the next step is a decision that the user did not choose."""
        if not self.event_log.record_up_to(self.position + 1):
            return False
        step = self._current_replay().peek()
        return isinstance(step, Decide) and step.origin != "user"

    def visit_back(self) -> None:
        """Take the smallest step back."""
        replay = self._current_replay()
        replay.back()
        self._set_position(replay.moment.position)

    # Branching

    def decide(self, index: int, lit: int) -> None:
        """Put `lit` in place of the decision at `index`, and move to just after it."""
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
        """Use another false clause for the conflict at `index`, and move to just after it."""
        event = self.event_log[index]
        assert isinstance(event, Conflict)
        if clause != event.clause:
            moment = self.moment_at(index)
            if clause not in dict(moment.live_clauses()) or moment.status(clause) != "false":
                number = clause + self.options.first_clause_number
                raise UsageError(f"clause {number} is not false at this conflict")
            # If the user's own choice made this conflict, the new choice must be of that kind too.
            was_chosen = any(c.at == index and c.kind == "fail" for c in self.event_log.choices)
            self._fork(Choice(index, "fail" if was_chosen else "blame", clause=clause))
        self.seek(index + 1)

    def go_past_model(self) -> None:
        """Continue a run that has ended here with a model, to look for another model."""
        if not (self.at_end and self.event_log.end and self.event_log.end.model is not None):
            raise UsageError("the run has not ended in a model, so there is none to go on from")
        if self.options.pure:
            raise UsageError("with --pure there is no next model: a pure literal passes over some")
        choice = Choice(self.position - 1, "more")
        self.branch.event_log = self.event_log.fork(choice.at, (*self.event_log.choices, choice))
        self.seek(self.position)

    def switch(self, number: int) -> None:
        """Show the branch with this number, at the position where it was left."""
        if number != self.branch_number:
            self.event_log.free_memory()
            self.branch_number = number
            self.seek(self.position)

    def _fork(self, choice: Choice) -> None:
        """Show a branch that makes `choice`. Add a new branch only if one is needed."""
        earlier = [old for old in self.event_log.choices if _comes_before(old, choice)]
        choices = (*earlier, choice)
        for number, branch in enumerate(self.branches):
            if _makes_choices(branch.event_log, choices):
                self.switch(number)
                return
        event_log = self.event_log.fork(choice.at, choices)
        is_first_branch = self.branch_number == 0
        if not is_first_branch and self.branch.furthest <= choice.at:
            # The user has seen nothing beyond this choice, so the branch can take it without loss.
            self.branch.event_log = event_log
        else:
            self.branches.append(Branch(event_log))
            self.switch(len(self.branches) - 1)


def _makes_choices(event_log: EventLog, choices: tuple[Choice, ...]) -> bool:
    """Return whether this run makes the `choices`. The solver may make the last one by itself."""
    *earlier, last = choices
    if list(event_log.choices) != earlier or not event_log.record_up_to(last.at + 1):
        return event_log.choices == choices
    event = event_log[last.at]
    if isinstance(event, Conflict):
        return event.clause == last.clause
    return isinstance(event, Decide) and event.lit == last.lit


def _comes_before(choice: Choice, other: Choice) -> bool:
    """Return whether `choice` is made first. A watch moves before the event at the same index."""
    return choice.at < other.at or (choice.at == other.at and choice.kind == "watch")
