"""The one-sided transformation, by Plaisted and Greenbaum. It leaves out half of Tseitin's clauses.

Tseitin's clauses for a helper t say `t → subformula`, and also `subformula → t`. Where a clause
uses t, only the first is needed. Where a clause uses ¬t, only the second is needed.
"""

from dataclasses import replace

from sattui.formula.cnf import CleanClauses, Formula
from sattui.formula.conversion.parse_tree import top_clause_count

REMARK = "One-sided: a helper may only imply its subformula, or only follow from it."


def needed_clauses(formula: Formula) -> set[int]:
    """Return the numbers of the clauses that are kept."""
    needed = set(range(top_clause_count(formula)))
    used = {lit for number in needed for lit in formula.clauses[number]}
    # A helper is used only by later helpers, so one pass from the last to the first is enough.
    for helper in reversed(list(formula.helpers.values())):
        for number in helper.clauses:
            own, *others = formula.clauses[number]  # The helper's own literal comes first.
            if -own in used:
                needed.add(number)
                used.update(others)
    return needed


def one_sided(formula: Formula) -> Formula:
    """Turn the result of Tseitin's transformation into that of the one-sided transformation."""
    needed = needed_clauses(formula)
    clauses = CleanClauses(formula.clauses[: top_clause_count(formula)])
    helpers = {}
    for variable, helper in formula.helpers.items():
        start = len(clauses)
        clauses += [formula.clauses[number] for number in helper.clauses if number in needed]
        if len(clauses) > start:
            helpers[variable] = replace(helper, clauses=range(start, len(clauses)))
    declared = max([formula.declared, *formula.variables[-1:]])
    comment = f"{formula.comment}\n{REMARK}".strip() if helpers else formula.comment
    return replace(formula, clauses=clauses, helpers=helpers, declared=declared, comment=comment)
