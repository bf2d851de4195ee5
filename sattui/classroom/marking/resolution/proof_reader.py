"""Reads a refutation. Each line has a clause, and may have a label and the clause's parents.

6. ¬A    from 2 and 5                 C7 = {Z}   resolve C6 and C3 on Y
8  {a}   Resolution 1 6               Res(C1, C2) = q
"""

import re
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from sattui.classroom.marking.notations import clauses
from sattui.classroom.marking.notations.errors import input_error
from sattui.classroom.marking.notations.layout import is_title, lines_of
from sattui.classroom.marking.notations.remarks import ANSWER, without_remarks
from sattui.classroom.marking.notations.scanner import Cell, Scanner, Unreadable
from sattui.classroom.marking.notations.tables import is_rule
from sattui.classroom.marking.resolution import proof_words as words
from sattui.classroom.marking.written import WrittenAnswer, read_answer
from sattui.classroom.rules.literal_parser import LiteralParser
from sattui.formula.cnf import Formula

SAMPLE = (
    "Write one clause on each line, such as '1. p v q  premise' or '5. q  from 1 and 2'. "
    "See sattui check --help"
)
_NAME = r"[^\W\d][\w']*(?:\{[^{}]{1,20}\})?"
_LABEL = re.compile(
    rf"""(?ix) (?:step\s+)? (?P<dotted>[0-9]{{1,18}}) [.):]
        | [(\[] (?P<bracketed>\w{{1,18}}) [)\]]:?
        | (?P<named>{_NAME}) \s* (?: :?= | [:.)] | (?<=[0-9])(?=\s) )"""
)
_BARE_LABEL = re.compile(r"\s*([0-9]{1,18})\s+(?=[^\s∨|,+]|\|\s)(?!v\s|or\s|and\s|with\s)")
_TWO_PARENTS = re.compile(r"(?i)\w+\s+(?:\+|&|and|with)\s")
_LABEL_AFTERWARDS = re.compile(r"(?:\(|=|as\s)\s*(\w*[0-9])\)?")
_REFERENCE = re.compile(rf"#?([0-9]{{1,18}}|{_NAME})(?!\w)")
_BRACKETED_NUMBER = re.compile(r"[(\[]([0-9]{1,18})[)\]]")
_NUMBER = re.compile(r"[-¬~!]?\s*[0-9]")
_BULLET = re.compile(r"\s*-\s")
_GAP = re.compile(r"\s\s|\t")
_NARROW_GAP = re.compile(r"\s*[∧&]\s*|(?<![)}\]])(?: ?[,;] ?| )(?=\S)")
_WIDE_GAP = re.compile(r"\s{3}|\s*\t")
_NUMBER_OR_RULE = re.compile(rf"{_NUMBER.pattern}|R\(")
_END_OF_DIMACS_CLAUSE = re.compile(r"0(?!\w)")
_GIVES = re.compile(
    r"""(?ix) => | -> | \|- | [:=⇒→⟹⟶⊢]
        | (?: gives? | giving | yields? | (?:to|we)\s+(?:get|obtain|derive)
            | results\s+in ) \b :?"""
)
_PUNCTUATION = re.compile(r"[-,;:.&+|│∧()\[\]{}←/]|<-")


class Parent(NamedTuple):
    """A parent is named by a label or a number, or else by its literals."""

    name: str = ""
    lits: tuple[int, ...] | None = None


@dataclass
class ProofLine:
    """One clause of a refutation. `start` and `end` are positions in the plain text."""

    start: int
    end: int
    label: str = ""
    lits: tuple[int, ...] = ()
    role: str = ""  # The line says "premise", "axiom" or "derived", or leaves that open.
    parents: list[Parent] = field(default_factory=list)
    pivot: int = 0


class Proof(NamedTuple):
    answer: WrittenAnswer
    lines: list[ProofLine]
    numbers: list[int]  # These bare numbers stood for variables.


class ProofReader:
    def __init__(self, formula: Formula) -> None:
        self._formula = formula
        self._literal_parser = LiteralParser(formula)

    def read(self, text: str, source: str) -> Proof:
        answer = read_answer(without_remarks(text, source, self._literal_parser), self._formula)
        self._scanner = scanner = Scanner(self._formula, self._literal_parser)
        rows = [_without_bars(line) for line in lines_of(answer)]
        rows = [row for row in rows if not self._says_nothing(row)]
        if len(rows) > 1 and all(_BULLET.match(row.text) for row in rows):
            rows = [row.after(row.text.index("-") + 1) for row in rows]
        has_bare_labels = _are_counted(rows, may_skip=bool(self._formula.names))
        lines: list[ProofLine] = []
        try:
            for row in rows:
                scanner.begin(row)
                lines += self._lines(has_bare_labels)
        except Unreadable as unreadable:
            raise input_error(unreadable, answer, scanner, SAMPLE) from None
        return Proof(answer, lines, scanner.distinct_numbers())

    def _says_nothing(self, row: Cell) -> bool:
        """Tell whether a line is a heading, a rule, or words such as "So F is unsatisfiable"."""
        self._scanner.begin(row)
        if self._scanner.at_end() or is_rule(row.text) or ANSWER.fullmatch(row.text):
            return True
        return is_title(row, self._scanner) or words.is_only_words(row.text, self._literal_parser)

    def _lines(self, has_bare_labels: bool) -> list[ProofLine]:
        scanner = self._scanner
        label = "" if scanner.peek(_TWO_PARENTS) else self._label(has_bare_labels)
        start = scanner.skip_spaces()
        if premises := self._several_premises():
            return [ProofLine(start, scanner.here, lits=lits, role="premise") for lits in premises]
        line = self._with_parents_first(start)
        if line is None:
            line = ProofLine(start, start)
            while not scanner.at_literal() and (word := scanner.take(words.BEFORE_CLAUSE)):
                line.role = words.role_of(word[0]) or line.role
            if line.role == "derived" and scanner.peek(_NUMBER) and self._formula.names:
                raise Unreadable(start, scanner.here, "this line names parents, but no clause")
            line.lits = self._clause()
        self._refuse_loose_literal()
        line.label = line.label or label
        line.end = scanner.here
        if line.parents and (own_label := scanner.take(_LABEL_AFTERWARDS)):
            line.label = own_label[1]
        self._read_reasons(line)
        return [line]

    def _refuse_loose_literal(self) -> None:
        """In `p ∨ q, r` and `p ∧ r`, r must not be taken for a parent or for the pivot."""
        scanner = self._scanner
        gap = _NARROW_GAP.match(scanner.text, scanner.position)
        if gap is None:
            return
        with scanner.looking_ahead():
            scanner.position = gap.end()
            start = scanner.here
            if not scanner.peek(_NUMBER_OR_RULE) and scanner.literal():
                cause = "this is not joined to the clause: put ∨ between all literals of a clause"
                raise Unreadable(start, scanner.here, cause)

    def _label(self, may_be_bare: bool) -> str:
        scanner = self._scanner
        if may_be_bare and (number := scanner.take(_BARE_LABEL)):
            return number[1]
        position = scanner.position
        starts_with_name = scanner.at_literal() and not scanner.peek(_NUMBER)
        label = None if starts_with_name else scanner.take(_LABEL)
        name = label[label.lastgroup or 0] if label else ""
        # In `(p)` and `(2) from 1, 3`, the brackets hold the clause.
        is_clause = bool(label and label["bracketed"] and self._literal_parser.named(name))
        if (is_clause and not (name.isdigit() and self._is_at_clause())) or words.role_of(name):
            scanner.position = position
            return ""
        return name

    def _is_at_clause(self) -> bool:
        scanner = self._scanner
        return scanner.at_literal() or any(map(scanner.peek, (clauses.OPENING, words.EMPTY)))

    def _several_premises(self) -> list[tuple[int, ...]]:
        """Read a line such as `{p, q}, {¬p}`, which lists clauses of the formula."""
        scanner = self._scanner
        position = scanner.position
        scanner.take(words.BEFORE_CLAUSE)
        with scanner.looking_ahead():
            has_and = clauses.disjunction(scanner) and scanner.peek(clauses.AND)
        found = clauses.clause_set(scanner, is_expected=bool(has_and)) or ()
        listed = [clause.lits for clause in found if clause.lits is not None]
        written = scanner.text[position : scanner.position]
        if len(listed) > 1 and scanner.at_end() and not re.search(r"[\w)}\]]\s+[(\[]\d", written):
            return listed
        scanner.go_back_to(position)
        return []

    def _with_parents_first(self, start: int) -> ProofLine | None:
        """Read `resolve 1 and 2 on p: q`, or return None."""
        scanner = self._scanner
        position = scanner.position
        if not _GIVES.search(scanner.text, position):
            return None
        line = ProofLine(start, start, role="derived")
        if self._read_reasons(line, up_to=_GIVES) and len(line.parents) > 1:
            line.label = (
                "" if scanner.peek(_NUMBER) and not self._formula.names else self._label(False)
            )
            line.lits = self._clause()
            return line
        scanner.go_back_to(position)
        return None

    def _clause(self) -> tuple[int, ...]:
        scanner = self._scanner
        if not scanner.at_literal() and scanner.take(words.EMPTY):
            return ()
        if (in_brackets := clauses.bracketed(scanner)) is not None:
            return in_brackets
        lits = clauses.disjunction(scanner, least=2) or self._literal_list()
        if not (scanner.take(_END_OF_DIMACS_CLAUSE) or lits):
            raise Unreadable(scanner.skip_spaces(), scanner.here)
        return lits

    def _literal_list(self) -> tuple[int, ...]:
        """Read literals with spaces or commas between them. The parents' numbers may follow."""
        scanner = self._scanner
        are_numbers = bool(scanner.peek(_NUMBER))
        lits = []
        position = scanner.position
        while bool(scanner.peek(_NUMBER)) == are_numbers and (lit := scanner.bare_literal()):
            lits.append(lit)
            position = scanner.position
            if (_GAP if are_numbers else _WIDE_GAP).match(scanner.text, position):
                break
            scanner.take(clauses.COMMA)
        scanner.go_back_to(position)
        return tuple(lits)

    def _read_reasons(self, line: ProofLine, up_to: re.Pattern[str] | None = None) -> bool:
        """Read the parents, the pivot, and words such as "premise". Return whether all is read."""
        scanner = self._scanner
        while not scanner.at_end():
            if up_to and len(line.parents) > 1 and scanner.take(up_to):
                return True
            start = scanner.skip_spaces()
            if not self._read_reason(line):
                if up_to:
                    return False
                raise Unreadable(start, start)
            line.end = scanner.here
        return up_to is None

    def _read_reason(self, line: ProofLine) -> bool:
        scanner = self._scanner
        position = scanner.position
        if scanner.take(words.PIVOT) and (pivot := scanner.bare_literal()):
            line.pivot = pivot
            return True
        scanner.go_back_to(position)
        is_variable = scanner.at_literal() and not scanner.peek(_NUMBER_OR_RULE)
        if not is_variable and (word := scanner.take(words.ANY_WORD)):
            line.role = words.role_of(word[0]) or line.role
        elif number := scanner.take(_BRACKETED_NUMBER):
            line.parents.append(Parent(number[1]))
        elif (lits := self._written_parent(line)) is not None:
            line.parents.append(Parent(lits=lits))
        elif is_variable:
            line.pivot = scanner.bare_literal() or 0
            return bool(line.pivot)
        elif (name := scanner.peek(_REFERENCE)) and self._may_be_label(name[1]):
            scanner.position = name.end()
            line.parents.append(Parent(name[1]))
        else:
            return bool(scanner.take(_PUNCTUATION))
        return True

    def _written_parent(self, line: ProofLine) -> tuple[int, ...] | None:
        """Read a parent that is written out. After two parents, a lone variable is the pivot."""
        scanner = self._scanner
        with scanner.looking_ahead():
            is_set = scanner.text.startswith("{", scanner.position)
            scanner.take(clauses.OPENING)
            has_numbers = scanner.peek(_NUMBER) and not is_set
        if has_numbers or len(line.parents) > 1:
            return None
        lits = clauses.bracketed(scanner)
        return clauses.disjunction(scanner, clauses.STRICT_OR) if lits is None else lits

    def _may_be_label(self, name: str) -> bool:
        is_short = len(name) <= 2 or any(map(str.isdigit, name))
        return is_short or self._formula.labelled_clause(name) is not None


def _without_bars(line: Cell) -> Cell:
    """Put tabs for the bars of a Markdown table, and a space for a bullet."""
    if re.match(r"\s*\|", line.text):
        return line._replace(text=re.sub(r"(?<!\\)\|", "\t", line.text))
    return line._replace(text=re.sub(r"^(\s*)\*(?=\s)", r"\1 ", line.text))


def _are_counted(rows: list[Cell], may_skip: bool) -> bool:
    """Tell whether the lines begin with numbers that count them, and that are no variables."""
    found = [_BARE_LABEL.match(row.text) for row in rows]
    numbers = [int(number[1]) for number in found if number]
    counts_up = all(b > a if may_skip else b == a + 1 for a, b in pairwise(numbers))
    return 2 * len(numbers) > len(rows) and counts_up
