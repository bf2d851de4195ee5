"""Finds the clause that a step names by its number, by its label or by its literals."""

from sattui.classroom.marking.steps import ClauseName
from sattui.classroom.rules.mistake import Mistake
from sattui.classroom.rules.step_checker import StepChecker


class ClauseFinder:
    """A student may write a clause whole, or without the literals that are false by now."""

    def __init__(self, checker: StepChecker) -> None:
        self._checker = checker
        self._student = checker.student
        self._phrases = checker.phrases

    def named(self, name: ClauseName) -> int | None:
        """Return the index that a number or a label gives. No clause need have that index."""
        if name.number is None:
            return name.labelled
        return name.number - self._checker.options.first_clause_number

    def find(self, name: ClauseName | None) -> int | None:
        """Return the index of the clause, or None if the step leaves open which one it is."""
        if name is None:
            return None
        if name.lits is None:
            return self.named(name)
        matching = self.matching(name)
        whole = [
            each for each in matching if len(self._student.clauses[each]) == len(set(name.lits))
        ]
        if whole:
            return whole[0]
        return matching[0] if len(matching) == 1 else None

    def matching(self, name: ClauseName) -> list[int]:
        """Return every clause that `name` may mean. Raise Mistake if it has literals of none."""
        student, phrases = self._student, self._phrases
        index = self.named(name)
        if index is not None:
            self._checker.require_usable(index, "wrong clause")
            if name.lits is not None and not self._is_written_as(index, name.lits):
                actual = phrases.bracketed(student.clauses[index])
                clause = phrases.clause_name(index, starts_sentence=True)
                why = f"{clause} is {actual}, and not {phrases.bracketed(name.lits)}."
                raise Mistake("wrong clause", why, phrases.clause(index))
            return [index]
        if not name.lits:
            return student.false_clauses()
        lits = name.lits
        found = [each for each in student.usable_with(lits[0]) if self._is_written_as(each, lits)]
        if not found:
            why = f"{phrases.bracketed(lits)} is not a clause of the formula, nor a learned one."
            raise Mistake("wrong clause", why)
        return found

    def _is_written_as(self, index: int, lits: tuple[int, ...]) -> bool:
        clause = set(self._student.clauses[index])
        return clause.issuperset(lits) and self._student.false.issuperset(clause.difference(lits))
