"""From the steps of a trace to the judge's rules.

A trace says less than the judge needs. A literal may have no reason, and going back is not
spelled out: it shows in how much of the trail the next line repeats.
"""

from sattui.classroom.marking.trace_parser import Step
from sattui.classroom.rules.conflict_checker import ConflictChecker, WayBack
from sattui.classroom.rules.mistake import Mistake
from sattui.classroom.rules.step_checker import StepChecker
from sattui.explain.notation import REASON_MARKS
from sattui.solver.assignment import Assignment, length_up_to
from sattui.solver.events import Conflict, End, Learn, Model, Restart


class TraceChecker:
    def __init__(self, steps: list[Step], judge: StepChecker) -> None:
        self._steps, self._judge, self._recovery = steps, judge, ConflictChecker(judge)
        self._board, self._say, self._options = judge.board, judge.say, judge.options
        self._marks_decisions = any(step.reason == "D" for step in steps)
        self._at = 0
        self._repeated = 0  # how many events there were when a line last repeated the trail
        self.places: list[Step] = []  # for each event on the board

    @property
    def step(self) -> Step:
        """The step that is being judged."""
        return self._steps[self._at]

    def take_all(self) -> None:
        while self._at < len(self._steps):
            try:
                (self._literal if self.step.kind == "literal" else self._word)(self.step)
            finally:
                self.places += [self.step] * (len(self._board.events) - len(self.places))
            self._at += 1

    def _word(self, step: Step) -> None:
        judge, recovery = self._judge, self._recovery
        match step.kind:
            case "fail":
                judge.fail(None if step.number is None else self._clause(step.number))
            case "learned" | "theory" | "blocking":
                self._require_next_number(step)
                rules = {"learned": recovery.learn, "theory": judge.theory, "blocking": judge.block}
                rules[step.kind](step.lits)
            case "back" if step.number is not None:
                recovery.way_to(step.number)
            case "back":
                recovery.ways_back()
            case "restart":
                judge.restart()
            case "sat":
                judge.sat()
            case _:
                recovery.give_verdict(no_more_models=step.kind == "exhausted")

    def _literal(self, step: Step) -> None:
        board, latest = self._board, self._board.latest
        if isinstance(latest, Conflict | Learn):
            self._go_back()
        elif self._starts_again(step):
            self._repeated = len(board.events)
            self._repeat(board.trail)
            self._at -= 1
        elif isinstance(latest, End) and latest.model is not None:
            raise Mistake("out of turn", "The run ends at its first model, unless --all is given.")
        else:
            self._assign(step)

    def _starts_again(self, step: Step) -> bool:
        """Whether the trail is written out anew here. Any other line carries on the one before."""
        board = self._board
        if not board.trail or self._repeated == len(board.events) or isinstance(board.latest, End):
            return False
        if isinstance(board.latest, Restart | Model):
            return True
        return step.lit == board.trail[0].lit and step.line > self._steps[self._at - 1].line

    def _assign(self, step: Step) -> None:
        judge, lit = self._judge, step.lit
        match self._unsaid_reason(lit) if step.reason is None else step.reason:
            case "D":
                judge.decide(lit)
            case "P":
                judge.pure(lit)
            case "BK":
                judge.require_searching()
                raise Mistake("wrong flip", "A decision is flipped only in answer to a conflict.")
            case int(number):
                judge.force(lit, self._clause(number))
            case _:
                judge.force(lit)

    def _unsaid_reason(self, lit: int) -> str:
        board, propagates = self._board, self._options.propagates
        if propagates and board.reasons(lit):
            return "UP"
        if board.allows_pure and board.is_pure(lit):
            return "P"
        # One who marks decisions says, by leaving the mark out, that this is none.
        if propagates and self._marks_decisions:
            return "UP"
        return "D" if all(map(self._judge.may_be_forgotten, board.urgent()[1])) else "UP"

    def _go_back(self) -> None:
        """Read a line from its start to the literal that the answer to a conflict assigns."""
        trail, recovery, start = self._board.trail, self._recovery, self._at
        ways, same = recovery.ways_back(), 0
        for step, entry in zip(self._steps[start : start + len(trail)], trail, strict=False):
            if step.lit != entry.lit:
                break
            same += 1
        way = next((way for way in ways if length_up_to(trail, way.level) == same), ways[0])
        kept = length_up_to(trail, way.level)
        self._repeat(trail[: min(same, kept)])
        if self._at == len(self._steps):
            self._at -= 1
            return
        step = self.step
        if same > kept:
            raise recovery.wrong_level(trail[same - 1].level)
        if same < kept:
            if step.lit in (way.lit, -trail[same].lit) and trail[same].kind == "decision":
                raise recovery.wrong_level(trail[same].level - 1)
            raise self._miscopied(trail[same])
        if step.kind != "literal":
            raise Mistake("out of turn", "Going back always ends by assigning one more literal.")
        if step.lit != way.lit:
            raise recovery.wrong_literal(step.lit)
        self._require_mark(step, way)
        recovery.go_back(way)

    def _require_mark(self, step: Step, way: WayBack) -> None:
        lit = self._say.lit(way.lit)
        if not self._options.learns and step.reason not in (None, "BK"):
            why = f"{lit} is a flipped decision: no clause forces it, and it opens no level."
            raise Mistake("wrong reason", why, self._say.because(way.lit, "BK"))
        number = way.clause + self._options.first_clause_number
        if self._options.learns and step.reason not in (None, "UP", number):
            why = f"After the jump it is the learned clause that forces {lit}."
            raise Mistake("wrong reason", why, self._say.because(way.lit, way.clause))

    def _repeat(self, entries: list[Assignment]) -> None:
        for entry in entries:
            if self._at == len(self._steps):
                return
            step = self.step
            if step.lit != entry.lit or not self._is_same_reason(step, entry):
                raise self._miscopied(entry)
            self._at += 1

    def _is_same_reason(self, step: Step, entry: Assignment) -> bool:
        if isinstance(step.reason, int):
            return self._clause(step.reason) in self._board.meant.get(entry.at, ())
        return step.reason in (None, REASON_MARKS.get(entry.kind, "UP"))

    def _miscopied(self, entry: Assignment) -> Mistake:
        reason = REASON_MARKS[entry.kind] if entry.clause is None else entry.clause
        stays = self._say.because(entry.lit, reason)
        why = f"A new line repeats the whole trail, and {stays} of level {entry.level} stays."
        return Mistake("trail not repeated", why, stays)

    def _require_next_number(self, step: Step) -> None:
        following = self._say.number(len(self._board.clauses))
        if step.number not in (None, int(following)):
            why = f"A new clause takes the next free number, which is {following}."
            raise Mistake("wrong number", why, f"the number {following}")

    def _clause(self, typed: int) -> int:
        return typed - self._options.first_clause_number
