"""Extending a model of the simplified formula to the variables that were removed.

The steps are undone from the last to the first. Each one puts some clauses back, and gives its
variable a value that makes them true.
"""

from collections.abc import Sequence
from typing import NamedTuple

from sattui.solver.early_stop import whole_model
from sattui.solver.preprocessing.simplifier import Simplifier
from sattui.solver.preprocessing.steps import Numbered, Step


class Restored(NamedTuple):
    """A removed variable gets its value back: `lit` is true."""

    lit: int
    step_index: int  # This step removed the variable.
    needed_by: Numbered | None  # This clause of the step has no other true literal.


class Extension(NamedTuple):
    """The way from a model of the simplified formula to `model`, a model of the original one."""

    given: Sequence[int]
    free: list[int]  # No step chose these values. Their variables lost all their clauses.
    restored: list[Restored]
    model: list[int]


def extend(simplifier: Simplifier, given: Sequence[int]) -> Extension:
    """Extend `given`, a model of the simplifier's result, and check it on the original formula."""
    formula = simplifier.formula
    removals = [
        (index, step)
        for index, step in enumerate(simplifier.steps)
        if step.rule in ("unit", "pure", "elimination") and abs(step.lit) not in simplifier.kept
    ]
    not_free = {abs(step.lit) for _, step in removals}.union(map(abs, given))
    free = [lit for lit in whole_model(formula, given) if abs(lit) not in not_free]

    true = {*given, *free}
    restored = []
    for index, step in reversed(removals):
        needy = next((clause for clause in step.removed if true.isdisjoint(clause.lits)), None)
        lit = _literal_to_make_true(step, needy)
        true.add(lit)
        restored.append(Restored(lit, index, needy))

    if any(map(true.isdisjoint, formula.clauses)):
        raise AssertionError("the extended assignment is no model")
    return Extension(given, free, restored, sorted(true, key=abs))


def _literal_to_make_true(step: Step, needy: Numbered | None) -> int:
    """Choose the value of the step's variable.

    Two clauses cannot need opposite values of an eliminated variable. Their resolvent would be
    false, and the model makes every resolvent true.
    """
    if step.rule != "elimination":
        return step.lit
    return step.lit if needy and step.lit in needy.lits else -step.lit
