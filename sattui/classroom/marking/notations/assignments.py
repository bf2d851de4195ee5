"""Reads a list of true literals, such as `[x1 = 0, x2 = 1]`, `p^d q` or `∅`."""

import re

from sattui.classroom.marking.notations import clauses
from sattui.classroom.marking.notations.scanner import Scanner, WrittenLiteral
from sattui.classroom.marking.steps import ClauseName, Kind, Step

_SIGN = re.compile(
    r"""(?ix) (?P<decision> [•◆] ) | (?P<ends> [)}\]⟩∅Øøεϵ] | empty(?!\w) | -+ \s* $ )
        | [({\[⟨,;∧·] | :: | \|(?!\|) | and(?!\w)"""
)
_RAISED = re.compile(r"[\^_]\s*(?P<bracket>[({])?|(?=[*•†])")
_IN_BRACKETS = re.compile(r"\s*(?P<bracket>[(\[])")
_MARK = re.compile(
    r"""(?ix) (?: (?P<D> d | dec | decided | decision | guess ) | (?P<BK> bk | flip(?:ped)? )
                | (?P<P> pure ) | (?P<UP> up | u | unit | forced | implied ) ) (?!\w)
        | (?P<star> [*•†Δ] )"""
)


def assignment(scanner: Scanner, row: int) -> tuple[Step, ...]:
    """Return a step for each literal of the list, with the marks that it has."""
    entries = []
    position = scanner.position
    follows_bullet = False
    while True:
        start = scanner.skip_spaces()
        if written := scanner.literal():
            entry = Step(Kind.LITERAL, row, start, scanner.here, written.lit)
            entry.has_value = written.link is not None
            entry.reason = "D" if follows_bullet else None
            read_marks(scanner, written, entry)
            if scanner.text.startswith("@", scanner.position):
                entry.level = scanner.level()
            _read_mark(scanner, entry, _IN_BRACKETS)
            entry.end = scanner.here
            entries.append(entry)
            follows_bullet = False
            position = scanner.position
        elif sign := scanner.take(_SIGN):
            follows_bullet = bool(sign["decision"])
            if sign["ends"]:
                position = scanner.position
        else:
            scanner.go_back_to(position)
            return tuple(entries)


def read_marks(scanner: Scanner, written: WrittenLiteral, step: Step) -> None:
    """Give `step` the reason that is raised after its literal, as in p^d, p* or q^{ω2}."""
    if written.mark is None:
        _read_mark(scanner, step, _RAISED)
    elif isinstance(written.mark, str):
        step.reason = written.mark
    else:
        step.reason, step.clause = "UP", ClauseName(number=written.mark)
        # In q^C2 the mark may be one of the formula's own labels.
        before = scanner.text[max(0, scanner.position - 30) : scanner.position]
        label = before.rpartition("^")[2].strip("{}() ")
        if label[:1].isalpha() and (labelled := scanner.formula.labelled_clause(label)) is not None:
            step.clause = ClauseName(labelled=labelled)
            step.annotate()


def _read_mark(scanner: Scanner, step: Step, opening_pattern: re.Pattern[str]) -> None:
    position = scanner.position
    opening = opening_pattern.match(scanner.text, position)
    if opening is None:
        return
    scanner.position = opening.end()
    clause = None
    mark = scanner.take(_MARK)
    if mark is None:
        lits = clauses.disjunction(scanner, least=2) if opening["bracket"] else None
        clause = ClauseName(lits=lits) if lits else clauses.clause_name(scanner, allows_number=True)
    if not (mark or clause) or (opening["bracket"] and not scanner.take(clauses.CLOSING)):
        scanner.go_back_to(position)
        return
    reason = mark.lastgroup if mark else "UP"
    step.reason, step.clause = "D" if reason == "star" else reason, clause
    step.end = scanner.here
    step.annotate()
