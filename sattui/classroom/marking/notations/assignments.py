"""Reads a list of true literals, such as `[x1 = 0, x2 = 1]`, `p^d q` or `∅`."""

import re
from dataclasses import replace

from sattui.classroom.marking.notations import clauses
from sattui.classroom.marking.notations.scanner import Scanner, Unreadable, WrittenLiteral
from sattui.classroom.marking.steps import ClauseName, Kind, Step

_SIGN = re.compile(
    r"""(?ix) (?P<decision> [•◆] ) | (?P<ends> [)}\]⟩∅Øøεϵ] | empty(?!\w) | -+ \s* $ )
        | [({\[⟨,;∧·] | :: | \|(?!\|) | and(?!\w)"""
)
_EQUALS = re.compile("=(?![=>])")
_RAISED = re.compile(r"[\^_]\s*(?P<bracket>[({])?|(?=[*•†])")
_IN_BRACKETS = re.compile(r"\s*(?P<bracket>[(\[])")
_MARK = re.compile(
    r"""(?ix) (?: (?P<D> d | dec | decided | decision | guess ) | (?P<BK> bk | flip(?:ped)? )
                | (?P<P> pure ) | (?P<UP> up | u | unit | forced | implied ) ) (?!\w)
        | (?P<star> [*•†Δ] )"""
)
_ANY_VALUE = re.compile(
    r"""(?ix) (?P<link> :?= | [:↦]
                | (?: (?: is | are | can | may | be | have | take | both | all ) \s+ ){0,4} ) \s*
        (?P<word> [*?] | (?: any (?: thing | \s+value )? | arbitrary | don'?t\s+care | unassigned
            | (?: either \s+ )? (?: true\s+or\s+false | 0\s+or\s+1 ) | either | free | irrelevant
            | (?: does\s+not | doesn'?t | do\s+not | don'?t ) \s+matter ) (?!\w) )"""
)


def assignment(scanner: Scanner, row: int, is_model: bool = False) -> tuple[Step, ...]:
    """Return a step for each literal of the list, with the marks that it has.

    A model may also leave a variable open.
    """
    entries = []
    position = scanner.position
    follows_bullet = False
    while True:
        start = scanner.skip_spaces()
        if is_model and (variable := _open_variable(scanner)):
            entry = Step(Kind.LITERAL, row, start, scanner.here, variable)
            entry.has_value = entry.is_open = True
            entries.append(entry)
            position = scanner.position
        elif written := scanner.literal():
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


def model_entries(scanner: Scanner, row: int) -> tuple[Step, ...]:
    """Read the list of a model. In `p = q = 0`, both variables get the value."""
    values: list[Step] = []
    chained: list[Step] = []
    while entries := assignment(scanner, row, is_model=True):
        first, last = entries[0], entries[-1]
        if first.has_value:
            sign = 1 if first.lit > 0 else -1
            values += [
                replace(each, lit=sign * each.lit, has_value=True, is_open=first.is_open)
                for each in chained
            ]
            chained.clear()
        if last.has_value or not scanner.take(_EQUALS):
            values += entries
            break
        values += entries[:-1]
        chained.append(last)
    if chained:
        raise Unreadable(scanner.skip_spaces(), scanner.here)
    return tuple(values)


def _open_variable(scanner: Scanner) -> int:
    """Read `s = any` or `s does not matter`. Return the variable, or else 0."""
    parsed = scanner.parsed_at(scanner.next_start())
    if parsed is None:
        return 0
    position, scanner.position = scanner.position, parsed.end
    found = scanner.take(_ANY_VALUE)
    # Without a link, a star marks a decision, and a word such as "free" may be a variable.
    if found and (
        found["link"] or not (found["word"] == "*" or scanner.literal_parser.named(found["word"]))
    ):
        return abs(parsed.lit)
    scanner.position = position
    return 0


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
