"""How a model of the simplified formula becomes a model of the original one."""

from collections.abc import Sequence

from sattui.explain.markup import Line, and_more, faint, listing, mark, table
from sattui.explain.notation import Notation
from sattui.explain.shown_step import ShownStep, clause_text
from sattui.solver.preprocessing.extension import Extension, Restored
from sattui.solver.preprocessing.steps import Step
from sattui.support.strings import plural

MOST_VALUES_LISTED = 500


class ExtensionWording:
    """The steps are the given model, one for each removed variable, and the whole model."""

    def __init__(self, notation: Notation, steps: Sequence[Step], extension: Extension) -> None:
        self._notation = notation
        self._steps = steps
        self._extension = extension
        self._true = set(extension.model)

    def __len__(self) -> int:
        return len(self._extension.restored) + 2

    def shown(self, index: int) -> ShownStep:
        if index == 0:
            return self._start()
        if index == len(self) - 1:
            return self._finish()
        return self._restoring(self._extension.restored[index - 1])

    def values_after(self, index: int) -> Line:
        """List the literals that are true after this step."""
        extension = self._extension
        lits = [*extension.given, *extension.free, *(r.lit for r in extension.restored[:index])]
        return self._values("Values so far", lits)

    def _values(self, heading: str, lits: Sequence[int]) -> Line:
        listed = lits[:MOST_VALUES_LISTED]
        text = self._notation.lits(listed) + and_more(len(lits), len(listed))
        return Line(text or faint("none"), f"{faint(heading + ':')} ")

    def _start(self) -> ShownStep:
        given, free = self._extension.given, self._extension.free
        sentence = (
            "The removed variables have no value yet. The steps are now undone, the last one"
            " first. Each gives its variable a value that makes its clauses true."
        )
        lines = [self._values("The simplified formula's model", given)]
        if free:
            sentence += " A variable that only lost its clauses may start with either value."
            lines.append(self._values("Chosen freely", free))
        return ShownStep("Extend a model to the removed variables", sentence, lines)

    def _restoring(self, restored: Restored) -> ShownStep:
        notation = self._notation
        step = self._steps[restored.step_index]
        lit, variable = notation.lit(restored.lit), notation.lit(abs(restored.lit))
        this_step = f"Step {restored.step_index + 1:,}"
        if step.rule != "elimination":
            kind = "forced" if step.rule == "unit" else "pure"
            sentence = f"{this_step} made {lit} true, since it was {kind}. It keeps that value."
        elif restored.needed_by:
            needy = notation.clause_phrase(restored.needed_by.number)
            sentence = (
                f"{this_step} eliminated {variable} with these clauses. The other literals of"
                f" {needy} are false, so {lit} must be true."
            )
        else:
            sentence = (
                f"{this_step} eliminated {variable} with these clauses. Each has another true"
                " literal, so either value will do."
            )
        rows = [(notation.clause(n), self._valued(lits, abs(step.lit))) for n, lits in step.removed]
        value = "true" if restored.lit > 0 else "false"
        heading = f"Undo {this_step.lower()}: {variable} is {mark(value, value)}"
        return ShownStep(heading, sentence, table(rows))

    def _valued(self, lits: Sequence[int], variable: int) -> str:
        """Write a clause, and name its true literals."""
        notation = self._notation
        true = [mark("true", notation.lit(lit)) for lit in lits if lit in self._true]
        return f"{clause_text(notation, lits, variable)}   {faint('true:')} {listing(true)}"

    def _finish(self) -> ShownStep:
        formula = self._notation.formula
        own = [lit for lit in self._extension.model if abs(lit) not in formula.helpers]
        clauses = plural(len(formula.clauses), "clause")
        sentence = f"Every variable has a value. This was checked against the original {clauses}."
        title = f"{mark('sat', 'A model')} of the original formula"
        return ShownStep(title, sentence, [self._values("Model", own)])
