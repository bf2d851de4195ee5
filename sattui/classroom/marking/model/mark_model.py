"""Marks an assignment. It is a model if the formula is true whatever the other variables are."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

from sattui.classroom.marking.mark import Mark, number_notes
from sattui.classroom.marking.model.model_reader import Value, WrittenModel
from sattui.classroom.rules.model_search import find_model
from sattui.explain.markup import listing, plain
from sattui.explain.notation import Notation
from sattui.formula.logic.subformula import subformula

MOST_CONFLICTS = 20_000


def mark_model(written: WrittenModel, notation: Notation) -> Mark:
    mark = _ModelChecker(written, notation).mark()
    notes = number_notes(notation.formula, written.numbers)
    if mark.kind == "open clause" and all(value.lit > 0 for value in written.values):
        # Some courses write a model as the set of its true variables.
        formula = notation.formula
        left_out = set(formula.variables).difference(
            formula.helpers, (v.lit for v in written.values)
        )
        whole = [*written.values, *(Value(-variable, 0, 0) for variable in left_out)]
        if _ModelChecker(written._replace(values=whole), notation).mark().result == "right":
            notes += ("If the variables that are left out are false, this is a model. Say so.",)
    return replace(mark, notes=notes, counts="value")


class _ModelChecker:
    def __init__(self, written: WrittenModel, notation: Notation) -> None:
        self._written = written
        self._notation = notation
        self._formula = notation.formula
        self._true: dict[int, Value] = {}
        defining = {index for helper in self._formula.helpers.values() for index in helper.clauses}
        self._definitions = [self._formula.clauses[index] for index in sorted(defining)]
        self._own = [index for index in range(len(self._formula.clauses)) if index not in defining]

    def mark(self) -> Mark:
        lit_text = self._notation.lit
        for value in self._written.values:
            if -value.lit in self._true:
                why = f"{lit_text(abs(value.lit))} cannot be both true and false."
                return self._wrong("two values", why, [value.lit], value)
            self._true.setdefault(value.lit, value)
        theory = self._formula.theory
        if theory and (clause := theory.conflict_in(self._true)):
            clash = listing([lit_text(-lit) for lit in clause])
            return self._wrong(
                "theory conflict", f"The theory of {theory.name} rules out {clash}.", clause
            )
        if self._formula.helpers and not self._can_be_true([]):
            why = "The values of the helper variables are not those of their subformulas."
            return self._wrong("false clause", why, [])
        unsatisfied = [index for index in self._own if not self._is_satisfied(index)]
        for index in unsatisfied:
            if not self._can_be_true([self._formula.clauses[index]]):
                return self._false(index)
        return self._open(unsatisfied[0]) if unsatisfied else Mark("right", len(self._true))

    def _needs_search(self, lits: tuple[int, ...]) -> bool:
        return bool(self._formula.theory) or any(abs(lit) in self._formula.helpers for lit in lits)

    def _can_be_true(self, clauses: list[tuple[int, ...]]) -> bool:
        """Tell whether the open variables have values that make `clauses` true."""
        if len(clauses) == 1 and not self._needs_search(clauses[0]):
            return any(-lit not in self._true for lit in clauses[0])
        given = [*self._definitions, *((lit,) for lit in self._true), *clauses]
        return find_model(given, MOST_CONFLICTS, self._formula.theory) is not None

    def _is_satisfied(self, index: int) -> bool:
        clause = self._formula.clauses[index]
        if any(lit in self._true or -lit in clause for lit in clause):
            return True
        return self._needs_search(clause) and not self._can_be_true([(-lit,) for lit in clause])

    def _false(self, index: int) -> Mark:
        variables = self._variables_of(index)
        values = [lit for lit in self._true if abs(lit) in variables]
        why = f"{self._clause_text(index)} is false"
        if values:
            why += f", because the answer has {listing(list(map(self._notation.lit, values)))}"
        return self._wrong("false clause", f"{why}.", values)

    def _open(self, index: int) -> Mark:
        variables = sorted(self._variables_of(index).difference(map(abs, self._true)))
        names = listing(list(map(self._notation.lit, variables)))
        why = f"{self._clause_text(index)} is open: it is not true yet, and needs a value for "
        why += f"one of {names}." if len(variables) > 1 else f"{names}."
        if not self._written.values:
            return Mark("unfinished", 0, why=why, is_empty=True)
        return self._wrong("open clause", why, [])

    def _wrong(self, kind: str, why: str, lits: list[int], value: Value | None = None) -> Mark:
        """Place the mistake at the last of the values that take part in it."""
        variables = set(map(abs, lits))
        taking_part = [each for each in self._true.values() if abs(each.lit) in variables]
        value = value or (taking_part[-1] if taking_part else None)
        if value is None:
            return Mark("wrong", len(self._true), None, kind, why)
        place = self._written.answer.place(value.start, value.end)
        return Mark("wrong", self._written.values.index(value), place, kind, why)

    def _variables_of(self, index: int) -> set[int]:
        """Return the user's variables in a clause, and in the subformulas of its helpers."""
        helpers = self._formula.helpers
        found = set(map(abs, self._formula.clauses[index]))
        for helper in sorted(helpers, reverse=True):
            if helper in found:
                found.update(map(abs, helpers[helper].operands))
        return found.difference(helpers)

    def _clause_text(self, index: int) -> str:
        notation, formula = self._notation, self._formula
        clause = formula.clauses[index]
        if formula.helpers.keys().isdisjoint(map(abs, clause)):
            name = notation.clause_phrase(index, starts_sentence=True)
            return f"{name} ({notation.disjunction(clause) or 'empty'})"

        def spelled(lit: int) -> str:
            if abs(lit) not in formula.helpers:
                return notation.lit(lit)
            text = subformula(formula, abs(lit), notation.lit, ascii_only=notation.ascii)
            return f"({text})" if lit > 0 else f"{notation.not_sign}({text})"

        return "The part " + f" {notation.or_sign or '|'} ".join(map(spelled, clause))


def described_lines(written: WrittenModel, notation: Notation) -> Iterator[tuple[int, str]]:
    """Yield the number of each line that was read, and its true literals."""

    def line_of(value: Value) -> int:
        return written.answer.place(value.start, value.end).line

    for line, values in groupby(written.values, line_of):
        yield line, plain(notation.lits(value.lit for value in values))
