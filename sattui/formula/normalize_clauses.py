"""Clauses as a file gave them, made fit for a Formula, with notes on the unusual ones."""

from collections.abc import Iterable, Sequence

from sattui.formula.cnf import CleanClauses
from sattui.formula.text.diagnostics import Diagnostics


def tidy(
    written: Iterable[tuple[int, ...]], lines: Sequence[int], report: Diagnostics
) -> CleanClauses:
    """Drop repeated literals. `lines` gives the line on which each clause begins."""
    clauses = CleanClauses(written)
    empty, repeating, always_true = [], [], []
    for index, clause in enumerate(clauses):
        if not clause:
            empty.append(lines[index])
        elif (variables := len(set(map(abs, clause)))) < len(clause):
            clauses[index] = distinct = tuple(dict.fromkeys(clause))
            if len(distinct) < len(clause):
                repeating.append(lines[index])
            if variables < len(distinct):
                always_true.append(lines[index])
    hopeless = "empty, so nothing can satisfy the formula"
    report.note(empty, f"is {hopeless}", f"are {hopeless}")
    both = "a literal and its negation"
    report.note(always_true, f"is always true: it has {both}", f"are always true: each has {both}")
    report.note(repeating, "repeats a literal, kept once", "repeat a literal, kept once")
    if not clauses:
        report.notes += ("there are no clauses, so every assignment satisfies the formula",)
    return clauses
