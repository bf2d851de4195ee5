"""This module prepares the clauses of a file for a Formula, and notes the unusual ones."""

from collections.abc import Iterable, Sequence

from sattui.formula.cnf import CleanClauses
from sattui.formula.text.diagnostics import Diagnostics


def normalize_clauses(
    written: Iterable[tuple[int, ...]], lines: Sequence[int], diagnostics: Diagnostics
) -> CleanClauses:
    """Return the clauses without repeated literals. `lines` gives each clause's first line."""
    clauses = CleanClauses(written)
    # These lists collect the line numbers of each kind of unusual clause.
    empty = []
    repeating = []
    always_true = []
    for index, clause in enumerate(clauses):
        if not clause:
            empty.append(lines[index])
        elif (variable_count := len(set(map(abs, clause)))) < len(clause):
            # Some variable occurs twice, either with the same sign or with both signs.
            distinct = tuple(dict.fromkeys(clause))
            clauses[index] = distinct
            if len(distinct) < len(clause):
                repeating.append(lines[index])
            if variable_count < len(distinct):
                always_true.append(lines[index])
    empty_note = "empty, so nothing can satisfy the formula"
    diagnostics.note(empty, f"is {empty_note}", f"are {empty_note}")
    both = "a literal and its negation"
    diagnostics.note(
        always_true, f"is always true: it has {both}", f"are always true: each has {both}"
    )
    diagnostics.note(repeating, "repeats a literal, kept once", "repeat a literal, kept once")
    if not clauses:
        diagnostics.notes += ("there are no clauses, so every assignment satisfies the formula",)
    return clauses
