"""All that is shown of preprocessing: the formula, each step, the result, and the extension.

A large formula takes many thousands of steps, so an entry is written only when it is asked for.
"""

from collections import Counter
from collections.abc import Iterator, Sequence

from sattui.explain.markup import Line, faint, listing, mark, table
from sattui.explain.notation import Notation
from sattui.explain.preprocessing import rules
from sattui.explain.preprocessing.extension import ExtensionWording
from sattui.explain.shown_step import ShownStep, clause_text
from sattui.formula.cnf import Formula
from sattui.solver.preprocessing.extension import extend
from sattui.solver.preprocessing.simplifier import Simplifier
from sattui.support.strings import plural

MOST_CLAUSES_LISTED = 150


def size_of(formula: Formula) -> str:
    variables = plural(len(formula.variables), "variable")
    return f"{variables} and {plural(len(formula.clauses), 'clause')}"


class Report:
    """Entry 0 is the formula, so each step's entry has that step's number."""

    def __init__(
        self, simplifier: Simplifier, notation: Notation, model: Sequence[int] | None = None
    ) -> None:
        """`model` is a model of the simplified formula, if one is known."""
        self._simplifier = simplifier
        self._notation = notation
        self._steps = simplifier.steps
        self.simplified = simplifier.result()
        self.result_entry = len(self._steps) + 1
        if model is None and not (self.simplified.clauses or simplifier.kept):
            model = ()  # No search is needed to find a model of no clauses.
        self.extension = None
        if model is not None:
            self.extension = ExtensionWording(notation, self._steps, extend(simplifier, model))

    def __len__(self) -> int:
        return self.result_entry + 1 + len(self.extension or ())

    def __iter__(self) -> Iterator[ShownStep]:
        """Yield every entry. To keep a printed list short, each rule is explained only once."""
        explained = set()
        for entry in range(len(self)):
            shown = self.shown(entry)
            if 0 < entry < self.result_entry:
                rule = self._steps[entry - 1].rule
                shown = shown._replace(sentence="") if rule in explained else shown
                explained.add(rule)
            yield shown

    def title(self, entry: int) -> str:
        """Return an entry's title. For a step, this saves writing all of its clauses."""
        if 0 < entry < self.result_entry:
            return f"{entry:,}. {rules.title(self._notation, self._steps[entry - 1])}"
        return self.shown(entry).title

    def shown(self, entry: int) -> ShownStep:
        if entry == 0:
            return self._start()
        if entry < self.result_entry:
            shown = rules.shown_step(self._notation, self._steps[entry - 1])
            return shown._replace(title=self.title(entry))
        if entry == self.result_entry:
            return self._result()
        assert self.extension
        return self.extension.shown(entry - self.result_entry - 1)

    def clauses_after(self, entry: int) -> list[str]:
        """Write the clauses that are left after an entry. A large formula is not listed."""
        formula, notation = self._simplifier.formula, self._notation
        if entry > self.result_entry or len(formula.clauses) > MOST_CLAUSES_LISTED:
            return []
        clauses = dict(enumerate(formula.clauses))
        for step in self._steps[:entry]:
            step.apply_to(clauses)
        return [
            f"{faint(notation.clause(number))} {clause_text(notation, lits)}"
            for number, lits in clauses.items()
        ]

    def values_after(self, entry: int) -> list[Line]:
        """List the values that are known after an entry in which a variable gets one."""
        if self.extension and self.result_entry + 1 < entry < len(self) - 1:
            return [self.extension.values_after(entry - self.result_entry - 1)]
        return []

    def _start(self) -> ShownStep:
        sentence = (
            "Preprocessing makes a formula smaller before the search. No step changes whether the"
            " formula has a model."
        )
        if kept := sorted(self._simplifier.kept):
            names = listing([self._notation.lit(variable) for variable in kept])
            sentence += f" Assumed variables and a theory's atoms must stay: {names}."
        return ShownStep(f"The formula: {size_of(self._simplifier.formula)}", sentence)

    def _result(self) -> ShownStep:
        if self._simplifier.has_empty_clause:
            size = "the empty clause"
            sentence = f"It cannot be true, so the formula is {mark('conflict', 'UNSAT')}."
        elif not self.simplified.clauses:
            size = "no clause is left"
            sentence = f"Nothing can be false, so the formula is {mark('sat', 'SAT')}."
        else:
            size = size_of(self.simplified)
            sentence = (
                "No rule applies any more. These clauses have a model exactly if the formula has"
                " one, but the number of models may differ."
            )
        counts = Counter(step.rule for step in self._steps)
        rows = [(rules.RULE_NAMES[rule], plural(count, "step")) for rule, count in counts.items()]
        return ShownStep(f"Result: {size}", sentence, table(rows))
