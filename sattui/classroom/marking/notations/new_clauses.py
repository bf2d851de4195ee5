"""Reads a clause that a step adds to the run, as in `learn C7 = x1 ∨ ¬x2` or `LEARNED 7: 1 -2`."""

import re

from sattui.classroom.marking.notations import clauses
from sattui.classroom.marking.notations.scanner import Scanner, Unreadable
from sattui.classroom.marking.notations.vocabulary import NOTHING, TRAIL_WORD, phrase_at
from sattui.classroom.marking.steps import ClauseName, Kind
from sattui.formula.text.normalize import spelling_key

COLON = re.compile(r":?=|:")
OWN_LABEL = re.compile(r"([^\W\d][\w']*(?:\{[^{}]{1,20}\})?)\s*(?::?=|:)")
_NUMBER_AND_COLON = re.compile(r"([0-9]{1,18})\s*(?::?=|:)")
_ARROW = re.compile(r"->|=>|[→⇒]")
_NUMBER_ALONE = re.compile(r"[0-9]{1,18}(?!\w)")
_NAME_AFTERWARDS = re.compile(r"(?i)as(?!\w)|\(")
# A semicolon may also end the clause. It does not if only bare literals follow it.
_SEPARATOR = re.compile(r"[,(){}\[\]]|;(?=[-~!¬\w\s,;]{1,400}$)")
_END_OF_DIMACS_CLAUSE = re.compile(r"0(?!\w)(?![\s,]*[-0-9])")


def new_clause(scanner: Scanner) -> ClauseName:
    """Read the clause with its name, which may come first or last, or be left out."""
    _skip_words_without_meaning(scanner)
    has_colon = scanner.take(COLON) or scanner.take(_ARROW)
    name = _name_before(scanner)
    own_label = None if name or scanner.at_literal() else scanner.take(OWN_LABEL)
    lits = clause_body(scanner)
    if lits is None and not (name or has_colon) and (number := scanner.take(_NUMBER_ALONE)):
        cause = f"write the literals after a colon, as in LEARNED {number[0]}: ..."
        raise Unreadable(scanner.here - len(number[0]), scanner.here, cause)
    if own_label and lits is not None:
        scanner.own_labels[spelling_key(own_label[1])] = lits
    return (name or _name_afterwards(scanner) or ClauseName())._replace(lits=lits)


def _skip_words_without_meaning(scanner: Scanner) -> None:
    while not scanner.at_literal():
        phrase = phrase_at(scanner.text, scanner.next_start())
        if not phrase or phrase.meaning not in (NOTHING, Kind.LEARN):
            return
        scanner.position = phrase.end


def _name_before(scanner: Scanner) -> ClauseName | None:
    if number := scanner.take(_NUMBER_AND_COLON):
        return ClauseName(number=int(number[1]))
    position = scanner.position
    may_be_literal = scanner.at_literal()
    name = clauses.clause_name(scanner)
    if name and name.has_name and (scanner.take(COLON) or not may_be_literal):
        return name
    scanner.go_back_to(position)
    return None


def _name_afterwards(scanner: Scanner) -> ClauseName | None:
    position = scanner.position
    opening = scanner.take(_NAME_AFTERWARDS)
    name = clauses.clause_name(scanner) if opening else None
    if opening and name and (opening[0] != "(" or scanner.take(clauses.CLOSING)):
        return name
    scanner.go_back_to(position)
    return None


def clause_body(scanner: Scanner) -> tuple[int, ...] | None:
    """Read the literals of a clause in any form. Return None if nothing is written."""
    lits = None
    if not scanner.at_literal():
        if scanner.take(clauses.EMPTY_CLAUSE) or scanner.take(clauses.EMPTY_SET):
            return ()
        lits = clauses.negated_conjunction(scanner) or clauses.bracketed(scanner)
        if lits is not None and not scanner.peek(clauses.STRICT_OR):
            return lits
    found = (*(lits or ()), *_loose_literals(scanner))
    _refuse_marked_literal(scanner)
    return found or None


def _loose_literals(scanner: Scanner) -> list[int]:
    """Read literals with spaces, commas or signs for "or" between them."""
    lits = []
    position = scanner.position
    has_or = after_comma = False
    while not (after_comma and _is_at_trail_word(scanner)):
        if lit := clauses.clause_literal(scanner):
            lits.append(lit)
            position, after_comma = scanner.position, False
        elif scanner.take(_END_OF_DIMACS_CLAUSE):
            position = scanner.position
        elif scanner.take(clauses.OR):
            has_or = True
        elif not has_or and (sign := scanner.take(_SEPARATOR)):
            after_comma = sign[0] in ",;"
        else:
            break
    scanner.go_back_to(position)
    return lits


def _is_at_trail_word(scanner: Scanner) -> bool:
    """After a comma, a word such as FAIL ends the clause, even if a variable has that name."""
    phrase = phrase_at(scanner.text, scanner.next_start())
    return bool(phrase and TRAIL_WORD.fullmatch(phrase.words))


def _refuse_marked_literal(scanner: Scanner) -> None:
    with scanner.looking_ahead():
        start = scanner.skip_spaces()
        written = scanner.literal()
        if written and written.mark is not None:
            cause = "the literals of a clause have no reasons; start a new line after it"
            raise Unreadable(start, scanner.here, cause)
