"""This module warns of words in named clauses that were probably not meant as variables."""

from collections.abc import Mapping, Sequence

from sattui.formula.text.diagnostics import Diagnostics

Rows = Sequence[tuple[int, tuple[int, ...]]]  # A row is a line number and the clause on it.

# These letters can be operators, but they are also ordinary names of variables.
_OPERATORS = {"v": "or", "V": "or", "X": "xor", "Λ": "and"}
_OTHER_OPERATORS = {"nand", "nor", "xnor", "equiv", "then"}


def warn_of_lookalikes(rows: Rows, variables: Mapping[str, int], diagnostics: Diagnostics) -> None:
    """Warn of variables that look like operators, and of clauses that look like comments."""
    for word, variable in variables.items():
        if word in _OPERATORS or word.lower() in _OTHER_OPERATORS:
            _warn_of_operator(rows, word, variable, diagnostics)
    _warn_of_comments(rows, variables, diagnostics)


def _warn_of_operator(rows: Rows, word: str, variable: int, diagnostics: Diagnostics) -> None:
    """Warn that `word` is read as a variable, unless it is a letter that is used like one."""
    using = [(line, clause) for line, clause in rows if variable in map(abs, clause)]
    if word not in _OPERATORS:
        advice = "the operators are not, and, or, xor, -> and <->"
    elif all(_is_between_literals(variable, clause) for _, clause in using):
        advice = f"for the operator, write '{_OPERATORS[word]}'"
    else:
        return
    diagnostics.warn(using[0][0], f"{word} is read as a variable; {advice}")


def _is_between_literals(variable: int, clause: tuple[int, ...]) -> bool:
    """Return whether `variable` stands between all other literals, as v does in `a v b v c`."""
    return len(clause) % 2 == 1 and set(clause[1::2]) == {variable}


def _warn_of_comments(rows: Rows, variables: Mapping[str, int], diagnostics: Diagnostics) -> None:
    """Warn of lines that look like DIMACS comments: a c, then words that no other line uses."""
    markers = {variables.get("c"), variables.get("C")}
    marked = {
        line: clause
        for line, clause in rows
        if len(clause) > 1 and clause[0] in markers and min(clause) > 0
    }
    if not marked:
        return
    used_elsewhere = {abs(lit) for line, clause in rows if line not in marked for lit in clause}
    words = {variable for word, variable in variables.items() if len(word) > 1 and word.isalpha()}
    unused_words = words - used_elsewhere
    # If other lines use c as a variable, one unusual word is not enough for a warning.
    enough = 2 if markers & used_elsewhere else 1
    comment_lines = [
        line for line, clause in marked.items() if len(unused_words.intersection(clause)) >= enough
    ]
    if comment_lines:
        message = "this line is read as a clause; outside DIMACS, a comment begins with #"
        diagnostics.warn(comment_lines[0], message, len(comment_lines))
