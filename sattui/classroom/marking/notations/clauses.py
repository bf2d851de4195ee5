"""Reads the clauses in a line of an answer: by name, by their literals, or as a set."""

import re

from sattui.classroom.marking.notations.scanner import Scanner
from sattui.classroom.marking.steps import ClauseName
from sattui.formula.text.normalize import spelling_key

OR = re.compile(r"(?i)∨|\\/|\|\|?|\+(?=\s)|(?:or|v)(?![\w'])")
STRICT_OR = re.compile(r"(?i)∨|\\/|(?:or|v)(?![\w'])")  # A bar may also stand between levels.
AND = re.compile(r"∧|/\\|&&?|∪")
COMMA = re.compile(r",")
OPENING = re.compile(r"[({\[⟨]")
CLOSING = re.compile(r"[)}\]⟩]")
EMPTY_CLAUSE = re.compile(r"(?i)[□⊥▢◻☐]|\(empty\)|(?:the\s+)?empty(?:\s+clause)?(?!\w)")
EMPTY_SET = re.compile(r"[∅Øø](?!\w)")
_TRUE = re.compile("⊤")
_NUMBER = re.compile(r"(?:#\s*)?([0-9]{1,18})(?![\w^])")
_NUMBERED = re.compile(
    r"""(?ix) (?: (?P<word> clauses? \s* (?:no\.?|number|\#)? \s* )
                | (?: clauses? \s* )? (?: cl? | k+ | ω | w | omega ) _? )
        (?: \{ (?P<braced>[0-9]{1,18}) \} | (?P<number>[0-9]{1,18}) ) (?![\w^])"""
)
_LABEL = re.compile(r"(?i)(?:clause\s+)?(?P<label>[^\W\d][\w']*(?:\{[^{}]{1,20}\})?)")
_DEFINES = re.compile(r"(?i)(?::?=|:|≡|(?:is|becomes|reduces\s+to)(?:\s+now)?(?!\w))?")
_VERB_OF_CLAUSE = re.compile(r"(?i)\s+(?:is|becomes|false)(?!\w)")
_NEGATED_GROUP = re.compile(r"[-¬~!]\s*\(")


def numbered_clause(scanner: Scanner, number: int) -> ClauseName:
    """Return what "clause 2" means. Where the file has a label such as ω2, it means that one."""
    stem = scanner.formula.labels.get(0, "").rstrip("0123456789")
    labelled = scanner.formula.labelled_clause(f"{stem}{number}")
    return ClauseName(number=number) if labelled is None else ClauseName(labelled=labelled)


def clause_name(scanner: Scanner, allows_number: bool = False) -> ClauseName | None:
    """Read C2, clause 2, ω2 or a label. A bare 2 is a clause only with `allows_number`."""
    if label := scanner.peek(_LABEL):
        labelled = scanner.formula.labelled_clause(label["label"])
        own = scanner.own_labels.get(spelling_key(label["label"])) if scanner.own_labels else None
        if labelled is not None or own is not None:
            scanner.position = label.end()
            return ClauseName(labelled=labelled) if own is None else ClauseName(lits=own)
    found = scanner.peek(_NUMBERED)
    if found and not scanner.literal_parser.is_name(found[0]):
        scanner.position = found.end()
        number = int(found["number"] or found["braced"])
        return numbered_clause(scanner, number) if found["word"] else ClauseName(number=number)
    if allows_number and (found := scanner.take(_NUMBER)):
        return numbered_clause(scanner, int(found[1]))
    return None


def named_clause(scanner: Scanner, allows_number: bool = False) -> ClauseName | None:
    """Read a clause's name, and its literals if they follow, as in `C2 = (¬p ∨ r)`."""
    name = clause_name(scanner, allows_number)
    if name is None:
        return None
    position = scanner.position
    link = scanner.take(_DEFINES)
    has_link = bool(link and link[0])
    lits = clause_literals(scanner)
    if lits is None and link and "=" in link[0] and (lit := scanner.bare_literal()):
        lits = (lit,)
    # More brackets after these show that they begin the set of the remaining clauses.
    if lits is None or (not has_link and set_goes_on(scanner)):
        scanner.go_back_to(position)
        return name
    return name._replace(lits=lits)


def set_goes_on(scanner: Scanner) -> bool:
    """Tell whether another clause of the same set comes next."""
    with scanner.looking_ahead():
        if scanner.take(AND):
            return True
        scanner.take(COMMA)
        return bracketed(scanner) is not None


def clause_literals(scanner: Scanner) -> tuple[int, ...] | None:
    """Read literals that are plainly a clause: they are in brackets, or have "or" between them."""
    lits = bracketed(scanner)
    return disjunction(scanner, STRICT_OR, least=2) if lits is None else lits


def disjunction(
    scanner: Scanner, sign: re.Pattern[str] = OR, least: int = 1
) -> tuple[int, ...] | None:
    """Read at least `least` literals with `sign` between them."""
    start = position = scanner.position
    lits: list[int] = []
    while lit := clause_literal(scanner) or (lits and _last_literal(scanner)):
        lits.append(lit)
        position = scanner.position
        if not take_sign(scanner, sign):
            break
    scanner.go_back_to(position if len(lits) >= least else start)
    return tuple(lits) if len(lits) >= least else None


def _last_literal(scanner: Scanner) -> int | None:
    """In `p ∨ q is false`, the value is that of the whole clause. Read q without it."""
    parsed = scanner.literal_parser.read(scanner.text, scanner.next_start(), with_reason=False)
    if parsed is None or not _VERB_OF_CLAUSE.match(scanner.text, parsed.end):
        return None
    scanner.position = parsed.end
    return parsed.lit


def take_sign(scanner: Scanner, sign: re.Pattern[str] = OR) -> bool:
    """Move past a sign for "or", unless it is the name of a variable."""
    found = scanner.peek(sign)
    if found is None or scanner.literal_parser.named(found[0]):
        return False
    scanner.position = found.end()
    return True


def clause_literal(scanner: Scanner) -> int | None:
    lit = scanner.bare_literal()
    if lit and scanner.text.startswith("@", scanner.position):
        scanner.level()  # The level is a help for finding the jump, and is no part of the clause.
    return lit


def bracketed(scanner: Scanner) -> tuple[int, ...] | None:
    """Read one clause in brackets of any shape. It may be empty."""
    position = scanner.position
    if scanner.take(OPENING):
        lits = disjunction(scanner, least=2) or literal_list(scanner)
        if scanner.take(CLOSING):
            return lits
    scanner.go_back_to(position)
    return None


def literal_list(scanner: Scanner) -> tuple[int, ...]:
    """Read literals with commas or spaces between them."""
    lits = []
    position = scanner.position
    while lit := clause_literal(scanner):
        lits.append(lit)
        position = scanner.position
        scanner.take(COMMA)
    scanner.go_back_to(position)
    return tuple(lits)


def negated_conjunction(scanner: Scanner) -> tuple[int, ...] | None:
    """Read a clause that is written as ¬(p ∧ q)."""
    position = scanner.position
    if scanner.take(_NEGATED_GROUP):
        lits = disjunction(scanner, AND)
        if lits and scanner.take(CLOSING):
            return tuple(-lit for lit in lits)
    scanner.go_back_to(position)
    return None


def clause_set(scanner: Scanner, is_expected: bool) -> tuple[ClauseName, ...] | None:
    """Read `{a, b}, {c}`, `(a ∨ b) ∧ c` or `∅`, with or without brackets around the whole.

    Unless the set `is_expected`, a clause without brackets belongs to it only after an "and".
    """
    position = scanner.position
    if scanner.take(EMPTY_SET) or scanner.take(_TRUE):
        return ()
    if clauses := _clause_list(scanner, is_expected, is_inside=False):
        return clauses
    if scanner.take(OPENING):
        clauses = _clause_list(scanner, is_expected=True, is_inside=True)
        has_literals = any(clause.lits is not None for clause in clauses)
        if (has_literals or is_expected) and scanner.take(CLOSING):
            return clauses
    scanner.go_back_to(position)
    return None


def _clause_list(scanner: Scanner, is_expected: bool, is_inside: bool) -> tuple[ClauseName, ...]:
    clauses: list[ClauseName] = []
    position = scanner.position
    may_be_bare = is_expected
    while True:
        lits = bracketed(scanner)
        if lits is None and (may_be_bare or clauses):
            is_empty = scanner.take(EMPTY_CLAUSE) or (is_inside and scanner.take(EMPTY_SET))
            lits = () if is_empty else None
        if lits is None and may_be_bare:
            lits = disjunction(scanner)
        clause = ClauseName(lits=lits) if lits is not None else None
        if clause is None and may_be_bare:
            clause = named_clause(scanner)
        if clause is None:
            break
        clauses.append(clause)
        position = scanner.position
        after_and = bool(scanner.take(AND))
        may_be_bare = is_expected or after_and
        if not after_and:
            scanner.take(COMMA)
    scanner.go_back_to(position)
    return tuple(clauses)
