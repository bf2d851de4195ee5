"""The steps of the two methods that give each subformula a name: Tseitin's, and the one-sided."""

from collections.abc import Iterator, Sequence

from sattui.explain.conversion.common import ConversionStep, first_step, last_step, part_name
from sattui.explain.conversion.term_text import in_signs, sign_of, term_text
from sattui.explain.markup import Line, faint, listing, table
from sattui.explain.notation import Notation
from sattui.explain.shown_step import ShownStep, clause_text
from sattui.formula.cnf import Formula
from sattui.formula.conversion.parse_tree import Term

MOST_NODES_TO_REPEAT = 200  # A larger part is not written out again after each step.
PLAN = "Each inner subformula gets a name, which is a new variable: a helper."
BOTH_SIDES = "Each model of the formula extends to exactly one model of these clauses."
ONE_SIDE = (
    "Without the helpers, the models of these clauses are exactly those of the formula. But a"
    " helper may now differ from its subformula, so the clauses may have more models."
)


class NamingSteps:
    """`notation` is that of Tseitin's clauses. `result` has them all, or only the needed ones."""

    def __init__(self, notation: Notation, parts: Sequence[Term], result: Formula) -> None:
        self._notation = notation
        self._parts = parts
        self._result = result
        self._named: set[int] = set()

    def __iter__(self) -> Iterator[ConversionStep]:
        yield first_step(self._notation, self._parts, PLAN)
        for index, part in enumerate(self._parts):
            for term in self._unnamed_in(part):
                yield ConversionStep(self._naming(index, term), part, term)
            if not part.is_clause:
                yield ConversionStep(self._top_clause(index), part, part)
        has_both_sides = len(self._result.clauses) == len(self._notation.formula.clauses)
        yield last_step(self._notation, self._result, BOTH_SIDES if has_both_sides else ONE_SIDE)

    def _unnamed_in(self, part: Term) -> list[Term]:
        """Return the terms whose helpers are still to be defined, the innermost first."""
        found: dict[int, Term] = {}
        unvisited = [part]
        while unvisited:
            term = unvisited.pop()
            if term.helper not in self._named and term.helper not in found:
                unvisited += term.operands
                if term.helper:
                    found[term.helper] = term
        return [found[helper] for helper in sorted(found)]

    def _naming(self, index: int, term: Term) -> ShownStep:
        notation, part = self._notation, self._parts[index]
        name = notation.lit(term.helper)
        meaning = self._meaning(term)
        self._named.add(term.helper)
        lines = table(self._definition(term.helper))
        if part.size <= MOST_NODES_TO_REPEAT:
            now = faint(f"{part_name(self._parts, index).capitalize()} is now:")
            lines.append(Line(term_text(notation, part, term, self._named), f"{now} "))
        title = f"Name a subformula: {name} stands for {meaning}"
        return ShownStep(title, self._which_sides(term, meaning), lines)

    def _meaning(self, term: Term) -> str:
        """Write a term whose operands all have their names."""
        operands = self._notation.formula.helpers[term.helper].operands
        if not operands:
            return "true"
        return f" {sign_of(self._notation, term.operator)} ".join(map(self._notation.lit, operands))

    def _numbers(self, helper: int) -> range:
        defined = self._result.helpers.get(helper)
        return defined.clauses if defined else range(0)

    def _definition(self, helper: int) -> Iterator[tuple[str, str, str]]:
        """Yield each clause of a helper, with the same clause as an if-then sentence."""
        notation = self._notation
        for number in self._numbers(helper):
            lits = self._result.clauses[number]
            own, *others = lits
            # A clause with ¬t reads best as "if t", and a clause with t as "then t".
            conditions, outcome = (lits[:-1], lits[-1]) if own < 0 else (others, own)
            condition = listing([notation.lit(-lit) for lit in conditions])
            reading = f"if {condition}, then {notation.lit(outcome)}" if conditions else ""
            yield notation.number(number), clause_text(notation, lits), faint(reading)

    def _which_sides(self, term: Term, meaning: str) -> str:
        notation, helper = self._notation, term.helper
        name, negated = notation.lit(helper), notation.lit(-helper)
        numbers = self._numbers(helper)
        iff, implies = sign_of(notation, "iff"), sign_of(notation, "implies")
        if len(numbers) == len(notation.formula.helpers[helper].clauses):
            return (
                f"These clauses say {name} {iff} ({meaning}): the two always have the same value."
            )
        if not numbers:
            return f"No clause is needed, since no other clause asks for {negated}."
        if self._result.clauses[numbers[0]][0] < 0:
            used, unused, side = name, negated, f"{name} {implies} ({meaning})"
        else:
            used, unused, side = negated, name, f"({meaning}) {implies} {name}"
        return f"Other clauses need {used}, but never {unused}. So one side is enough: {side}."

    def _top_clause(self, index: int) -> ShownStep:
        notation, part = self._notation, self._parts[index]
        name = part_name(self._parts, index)
        rest = term_text(notation, part, named=self._named)
        sentence = f"{name.capitalize()} is now {rest}, and that must be true."
        if sign_of(notation, "implies") in rest:
            sentence += in_signs(notation, " It is a clause, since A → B is the same as ¬A ∨ B.")
        clause = clause_text(notation, self._result.clauses[index])
        rows = [(notation.number(index), clause)]
        return ShownStep(f"Write {name} as a clause", sentence, table(rows))
