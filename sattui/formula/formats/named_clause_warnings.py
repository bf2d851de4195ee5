"""In named clauses every word is a variable, even one that was meant as something else."""

from collections.abc import Mapping, Sequence

from sattui.formula.text.diagnostics import Diagnostics

Rows = Sequence[tuple[int, tuple[int, ...]]]  # each clause as written, with its line

_OPERATORS = {"v": "or", "V": "or", "X": "xor"}
_OTHER_OPERATORS = {"nand", "nor", "xnor", "equiv", "then"}


def warn_of_lookalikes(rows: Rows, variables: Mapping[str, int], report: Diagnostics) -> None:
    for word, variable in variables.items():
        if word in _OPERATORS or word.lower() in _OTHER_OPERATORS:
            _warn_of_operator(rows, word, variable, report)
    _warn_of_comments(rows, variables, report)


def _warn_of_operator(rows: Rows, word: str, variable: int, report: Diagnostics) -> None:
    using = [(line, clause) for line, clause in rows if variable in map(abs, clause)]
    if word not in _OPERATORS:
        advice = "the operators are not, and, or, xor, -> and <->"
    elif all(len(clause) % 2 and set(clause[1::2]) == {variable} for _, clause in using):
        advice = f"for the operator, write '{_OPERATORS[word]}'"
    else:
        return
    report.warn(using[0][0], f"{word} is read as a variable; {advice}")


def _warn_of_comments(rows: Rows, variables: Mapping[str, int], report: Diagnostics) -> None:
    """A DIMACS comment shows as c followed by whole words that no other line uses."""
    markers = {variables.get("c"), variables.get("C")}
    marked = {line: c for line, c in rows if len(c) > 1 and c[0] in markers and min(c) > 0}
    if not marked:
        return
    elsewhere = {abs(lit) for line, clause in rows if line not in marked for lit in clause}
    words = {v for word, v in variables.items() if len(word) > 1 and word.isalpha()} - elsewhere
    enough = 2 if markers & elsewhere else 1
    if prose := [line for line, c in marked.items() if len(words.intersection(c)) >= enough]:
        message = "this line is read as a clause; outside DIMACS, a comment begins with #"
        report.warn(prose[0], message, len(prose))
