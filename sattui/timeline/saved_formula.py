"""This module writes and reads the part of a saved run that holds the formula."""

from pathlib import PurePath
from typing import Any

from sattui.formula.assumptions import with_assumptions
from sattui.formula.cnf import Formula, Helper, Original
from sattui.support.errors import UsageError
from sattui.theories.base import TheoryDefinition
from sattui.theories.known import THEORIES
from sattui.timeline.saved_values import (
    compact_json,
    read_count,
    read_list,
    read_literal,
    read_string,
)

OPERATORS = ("and", "or", "xor", "implies", "iff", "true")


def dump_formula(formula: Formula) -> str:
    """Return the formula's part of the file, as JSON."""
    return compact_json(_fields_of(formula))


def _fields_of(formula: Formula) -> dict[str, Any]:
    formula = with_assumptions(formula, ())  # The options hold the assumptions.
    # Only the name is saved, because a path would show the student's folders to the teacher.
    name = PurePath(formula.source).name
    optional = {
        "name": formula.name,
        "original": _dump_original(formula.original),
        "labels": list(formula.labels.items()),
        "headings": list(formula.headings.items()),
        "counting_warnings": [w.replace(formula.source, name) for w in formula.counting_warnings],
    }
    return {
        "source": name,
        "comment": formula.comment,
        "warnings": [w.replace(formula.source, name) for w in formula.warnings],
        "notes": [n.replace(formula.source, name) for n in formula.notes],
        "declared": formula.declared,
        "names": list(formula.names.items()),
        "helpers": [
            (v, helper.operator, helper.operands, helper.clauses.start, helper.clauses.stop)
            for v, helper in formula.helpers.items()
        ],
        **_dump_theory(formula.theory),
        "clauses": formula.clauses,
        **{key: value for key, value in optional.items() if value},
    }


def _dump_original(original: Original | None) -> dict[str, Any] | None:
    if original is None:
        return None
    return {"formula": _fields_of(original.formula), "kept": sorted(original.kept)}


def _dump_theory(theory: TheoryDefinition | None) -> dict[str, list[Any]]:
    """Return one key for each known theory. A theory that the formula does not use has no rows."""
    rows: dict[str, list[Any]] = {known.saved_as: [] for known in THEORIES}
    if theory is not None:
        rows[theory.saved_as] = theory.save()
    return rows


def read_saved_formula(saved: dict[str, Any]) -> Formula:
    """Return the formula that `dump_formula` wrote. Raise UsageError if its parts do not fit."""
    formula = Formula(
        clauses=[tuple(read_list(clause)) for clause in read_list(saved["clauses"])],
        declared=read_count(saved["declared"]),
        source=read_string(saved["source"]),
        names={read_count(v): read_string(name) for v, name in read_list(saved["names"])},
        helpers={read_count(row[0]): _read_helper(*row[1:]) for row in read_list(saved["helpers"])},
        given_theory=_read_theory(saved),
        comment=read_string(saved["comment"]),
        warnings=_read_strings(saved["warnings"]),
        notes=_read_strings(saved["notes"]),
        # A file has the following keys only if its formula needs them.
        name=read_string(saved.get("name", "")),
        original=_read_original(saved["original"]) if "original" in saved else None,
        labels=_read_clause_texts(saved, "labels"),
        headings=_read_clause_texts(saved, "headings"),
        counting_warnings=_read_strings(saved.get("counting_warnings", [])),
    )
    _refuse_wrong_helpers(formula)
    return formula


def _read_original(saved: dict[str, Any]) -> Original:
    kept = frozenset(map(read_count, read_list(saved["kept"])))
    return Original(read_saved_formula(saved["formula"]), kept)


def _read_strings(value: Any) -> tuple[str, ...]:
    return tuple(map(read_string, read_list(value)))


def _read_helper(operator: Any, operands: Any, start: Any, stop: Any) -> Helper:
    lits = tuple(map(read_literal, read_list(operands)))
    if operator not in OPERATORS:
        raise UsageError("a helper variable has an unknown connective")
    if operator in ("implies", "iff") and len(lits) != 2:
        raise UsageError(f"an '{operator}' of a helper variable does not have two sides")
    if (operator == "true") != (not lits):
        raise UsageError("a helper variable has the wrong number of operands")
    return Helper(operator, lits, range(read_count(start), read_count(stop)))


def _refuse_wrong_helpers(formula: Formula) -> None:
    """A helper may rest only on the user's variables and on earlier helpers."""
    if not formula.helpers:
        return
    known = set(formula.variables).difference(formula.helpers)
    for variable, helper in sorted(formula.helpers.items()):
        if not known.issuperset(map(abs, helper.operands)):
            raise UsageError(f"the helper variable {variable} is made from an unknown variable")
        clauses = formula.clauses[helper.clauses.start : helper.clauses.stop]
        defining = [clause for clause in clauses if variable in map(abs, clause)]
        if not defining or len(defining) < helper.clauses.stop - helper.clauses.start:
            raise UsageError(f"the helper variable {variable} is not in the clauses that define it")
        known.add(variable)


def _read_clause_texts(saved: dict[str, Any], key: str) -> dict[int, str]:
    """Return the labels or the headings, by the index of their clause."""
    rows = read_list(saved.get(key, []))
    texts = {read_count(clause): read_string(text) for clause, text in rows}
    if any(clause >= len(saved["clauses"]) for clause in texts):
        raise UsageError(f"one of the {key} has no clause")
    return texts


def _read_theory(saved: dict[str, Any]) -> TheoryDefinition | None:
    for theory in THEORIES:
        rows = saved.get(theory.saved_as, [])  # A file that is older than a theory lacks its key.
        if rows != []:
            return theory.load(rows)
    return None
