"""Checks the working that a trace shows for a learned clause: its resolutions and its UIP."""

from sattui.classroom.marking.steps import ClauseName, Kind, Step
from sattui.classroom.marking.trace.clause_finder import ClauseFinder
from sattui.classroom.rules.learned_clause_checker import follows_by_propagation
from sattui.classroom.rules.mistake import Mistake
from sattui.classroom.rules.step_checker import StepChecker
from sattui.solver.events import Conflict

_WRONG_RESOLVENT = "wrong resolvent"


class AnalysisChecker:
    """The run must stand at a conflict, or at the clause that was learned from it."""

    def __init__(self, checker: StepChecker) -> None:
        self._student = checker.student
        self._phrases = checker.phrases
        self._clauses = ClauseFinder(checker)
        self._resolvents: list[frozenset[int]] = []
        self._conflict_at = -1  # The resolvents belong to the conflict that has this index.

    def check(self, step: Step) -> None:
        events = self._student.events
        at = next(at for at in reversed(range(len(events))) if isinstance(events[at], Conflict))
        if at != self._conflict_at:
            self._conflict_at, self._resolvents = at, []
        if step.kind is Kind.RESOLVENT:
            self._resolution(step)
        else:
            self._uip(step)

    def _false_clauses(self) -> list[int]:
        return self._student.possible_clauses[self._conflict_at]

    def _resolution(self, step: Step) -> None:
        phrases = self._phrases
        parents = [self._literals(name) for name in step.clauses]
        written = (
            None if not step.clause or step.clause.lits is None else frozenset(step.clause.lits)
        )
        if len(parents) == 1:
            parents.insert(0, self._latest_clause(parents[0]))
        if not parents:
            if written is not None and not follows_by_propagation(
                self._student.clauses, [*written]
            ):
                raise Mistake(_WRONG_RESOLVENT, "Resolution does not give this clause.")
            self._resolvents += [] if written is None else [written]
            return
        resolvent = parents[0]
        for parent in parents[1:]:
            resolvent = self._resolve(resolvent, parent, step.lit if len(parents) == 2 else 0)
        of_level_0 = {-entry.lit for entry in self._student.trail if entry.level == 0}
        if written is not None and not resolvent - of_level_0 <= written <= resolvent:
            right = phrases.bracketed(sorted(resolvent, key=abs))
            raise Mistake(_WRONG_RESOLVENT, "This is not the resolvent of these clauses.", right)
        self._resolvents.append(resolvent if written is None else written)

    def _latest_clause(self, other_parent: frozenset[int]) -> frozenset[int]:
        """Return the parent that a line leaves out: the latest resolvent, or the false clause."""
        if self._resolvents:
            return self._resolvents[-1]
        false = [frozenset(self._student.clauses[clause]) for clause in self._false_clauses()]
        return max(false, key=lambda lits: any(-lit in lits for lit in other_parent))

    def _literals(self, name: ClauseName) -> frozenset[int]:
        if not name.has_name and frozenset(name.lits or ()) in self._resolvents:
            return frozenset(name.lits or ())
        index = self._clauses.named(name)
        # A theory's clause cannot be used later, but it can be in its own conflict.
        matching = [each for each in self._false_clauses() if each == index]
        matching = matching or self._clauses.matching(name)
        candidates = [frozenset(self._student.clauses[clause]) for clause in matching]
        return min(candidates, key=len) if candidates else frozenset()

    def _resolve(self, first: frozenset[int], second: frozenset[int], pivot: int) -> frozenset[int]:
        clashing = [lit for lit in first if -lit in second]
        if len(clashing) == 1 and abs(pivot) in (0, abs(clashing[0])):
            return (first | second) - {clashing[0], -clashing[0]}
        one, other = (self._phrases.bracketed(sorted(lits, key=abs)) for lits in (first, second))
        on = f" on {self._phrases.lit(abs(pivot))}" if pivot else ""
        why = (
            f"{one} and {other} cannot be resolved{on}: exactly one variable must be positive in "
            "one of them and negative in the other."
        )
        raise Mistake(_WRONG_RESOLVENT, why)

    def _uip(self, step: Step) -> None:
        student, phrases = self._student, self._phrases
        of_level = [entry for entry in student.trail if entry.level == student.level]
        if any(len(student.possible_clauses.get(entry.at, ())) > 1 for entry in of_level):
            return  # The trace leaves reasons open, and the UIPs depend on them.
        choices = [self._uips(clause) for clause in self._false_clauses()]
        if step.kind is Kind.FIRST_UIP:
            choices = [uips[:1] for uips in choices]
        if not any(abs(step.lit) in map(abs, uips) for uips in choices):
            which = "the first UIP" if step.kind is Kind.FIRST_UIP else "a UIP"
            why = (
                f"{phrases.lit(step.lit)} is not {which}. Every path from the latest decision to "
                "the conflict passes through a UIP, and the first is nearest to the conflict."
            )
            raise Mistake("wrong UIP", why, phrases.listed(choices[0]))

    def _uips(self, false_clause: int) -> list[int]:
        """Return the UIPs of the conflict, the first one first."""
        student = self._student
        current = {entry.lit for entry in student.trail if entry.level == student.level}
        open_ends = {-lit for lit in student.clauses[false_clause]} & current
        uips = []
        for entry in reversed(student.trail):
            if entry.lit not in open_ends:
                continue
            if len(open_ends) == 1:
                uips.append(entry.lit)
            if entry.clause is not None:
                open_ends.remove(entry.lit)
                open_ends |= {-lit for lit in student.clauses[entry.clause]} & current
        return uips
