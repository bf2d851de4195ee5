"""The three methods of `convert --method`: the result of each, and its steps."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from sattui.explain.conversion.common import ConversionStep, last_step
from sattui.explain.conversion.distribution_steps import distribution_steps
from sattui.explain.conversion.naming_steps import NamingSteps
from sattui.explain.notation import Notation
from sattui.formula.cnf import Formula
from sattui.formula.conversion.distribute import MOST_CLAUSES, distributed
from sattui.formula.conversion.one_sided import one_sided
from sattui.formula.conversion.parse_tree import Term, parts_of

METHODS = {"tseitin": "Tseitin", "one-sided": "one-sided Tseitin", "distribute": "distribution"}


def was_read_as_clauses(formula: Formula) -> bool:
    return formula.parsed is None and not formula.helpers


def converted(formula: Formula, method: str, most_clauses: int = MOST_CLAUSES) -> Formula:
    """Return the CNF by `method`. The reader has made `formula` by Tseitin's method."""
    if method == "tseitin" or was_read_as_clauses(formula):
        return formula
    return one_sided(formula) if method == "one-sided" else distributed(formula, most_clauses)


def conversion_steps(
    notation: Notation, method: str, result: Formula, parts: Sequence[Term] = ()
) -> Iterator[ConversionStep]:
    """Yield the numbered steps from the formula of `notation` to `result`.

    A caller that draws the formula's `parts` passes them, so that the steps point to its own nodes.
    """
    formula = notation.formula
    if was_read_as_clauses(formula):
        yield last_step(notation, result, "The formula is in CNF already, so no step is needed.")
        return
    parts = parts or parts_of(formula)
    if method == "distribute":
        steps = distribution_steps(replace(notation, formula=result), parts, result)
    else:
        steps = iter(NamingSteps(notation, parts, result))
    for number, step in enumerate(steps):
        if step.part is None:  # The first and the last step are about the whole formula.
            yield step
        else:
            yield step._replace(shown=step.shown._replace(title=f"{number:,}. {step.shown.title}"))
