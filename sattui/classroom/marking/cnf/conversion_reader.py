"""Reads a conversion to CNF. Each of its formulas is read as a formula's file would be."""

import re
from collections import Counter
from dataclasses import dataclass
from typing import NamedTuple

from sattui.classroom.marking.cnf.comparison import Formulas
from sattui.classroom.marking.cnf.law_names import without_law_names
from sattui.classroom.marking.cnf.statements import Piece, statements
from sattui.classroom.marking.notations.layout import is_title, lines_of
from sattui.classroom.marking.notations.scanner import Cell, Scanner
from sattui.classroom.marking.notations.tables import is_rule
from sattui.classroom.marking.written import WrittenAnswer, read_answer
from sattui.classroom.rules.literal_parser import LiteralParser
from sattui.formula.cnf import NEGATIONS, Formula
from sattui.formula.logic.circuit import TRUE
from sattui.formula.notations.letter_operators import with_or_signs
from sattui.formula.read import parse_formula
from sattui.formula.text.decode import normalise
from sattui.formula.text.diagnostics import Diagnostics
from sattui.formula.text.normalize import spelling_key
from sattui.formula.text.plain_text import PlainText
from sattui.formula.text.tokens import NAME
from sattui.support.errors import InputError

SAMPLE = (
    "Write one formula on each line, with = between the steps, and put # before a comment. "
    "See sattui check --help"
)
_DIMACS_HEADER = re.compile(r"(?m)^\s*p\s+cnf\s")
_LINE_START = re.compile(r"\s*(?:(?:[0-9]+[.):]|\([0-9]+\))(?=\s+[^\s∧&])|\*(?=\s))?")
_LEFT_OVER_COMMENT = re.compile(r"#.*")
_TITLE_OF_FORMULA = re.compile(rf"({NAME})|(?:CNF|NNF|cnf|[A-Za-z]{{1,8}})\(\s*\w'?\s*\)")
_DOUBLE_NEGATION = re.compile(rf"(?:[{NEGATIONS}]|\bnot\b)[\s(]*(?:[{NEGATIONS}](?!>)|not\b)")
_SUBFORMULA_INDEX = re.compile(r"(?<=\w)_(?:\{[^{}\n]{0,200}[¬∧∨→↔⊕⇒⇔][^{}\n]{0,200}\})")
_SIGN_WORDS = dict(
    zip("¬∧∨→⇒↔⇔⊕()", ("not", "and", "or", "to", "to", "iff", "iff", "xor", "L", "R"), strict=True)
)
# A column after some clauses may say which definition they come from.
_SIDE_NOTE = re.compile(rf"(?m)(?<=[)∧])[ ]*\t[ \t]{{0,40}}(?:for\s+)?[(\[]?{NAME}\s*↔[^\t\n≡=:]*$")
_NEGATED_CONSTANT = re.compile(rf"[{NEGATIONS}][TF](?!\w)")
_CONSTANTS = {"T": TRUE, "F": -TRUE}


@dataclass(frozen=True)
class Expression:
    """One formula of the answer. Unless it is a CNF, its clauses may hold whole subformulas."""

    clauses: list[list[int]]
    node: int
    is_cnf: bool
    piece: Piece
    defines: int = 0  # The formula says what this new variable stands for.


class Conversion(NamedTuple):
    answer: WrittenAnswer
    formulas: Formulas
    given: int  # This node is the formula that was to be converted.
    own: dict[int, int]  # This maps the node of each of that formula's variables to the variable.
    statements: list[list[Expression]]
    warnings: tuple[str, ...]


class ConversionReader:
    def __init__(self, formula: Formula) -> None:
        self._formula = formula
        own = [variable for variable in formula.variables if variable not in formula.helpers]
        self._own = set(own)
        self._named = {
            spelling_key(
                formula.names.get(variable, f"{formula.number_prefix}{variable}")
            ): variable
            for variable in own
        }
        self._named |= {formula.names[each]: each for each in own if each in formula.names}

    def _variable(self, name: str) -> int:
        """Return the formula's variable with this name or number, or 0 if the name is new."""
        if name.isascii() and name.isdigit():
            return int(name) if len(name) < 20 and int(name) in self._own else 0
        theory = self._formula.theory
        atom = theory.read_literal(name) if theory else 0
        return atom or self._named.get(name) or self._named.get(spelling_key(name), 0)

    def _is_own(self, name: str) -> bool:
        is_number = name.isdigit() and bool(self._formula.names) and self._has_only_names()
        return not is_number and bool(self._variable(name))

    def _has_only_names(self) -> bool:
        return self._own.issubset(self._formula.names)

    def read(self, text: str, source: str) -> Conversion:
        self._formulas = formulas = Formulas()
        self._warnings: list[str] = []
        self._constants: dict[str, int] = {}
        own = {formulas.variable(f" {variable}"): variable for variable in sorted(self._own)}
        clauses = formulas.clauses_of(self._formula, lambda v: formulas.variable(f" {v}"))
        plain = PlainText(normalise(text), source)
        if _DIMACS_HEADER.search(plain.text):
            self._answer = WrittenAnswer(plain)
            found = [[self._dimacs(plain)]]
        else:
            found = self._statements(plain)
        given = formulas.conjunction(clauses)
        return Conversion(self._answer, formulas, given, own, found, tuple(self._warnings))

    def _dimacs(self, plain: PlainText) -> Expression:
        header = _DIMACS_HEADER.search(plain.text)
        assert header
        parsed = parse_formula(plain.text, source=plain.source, input_format="dimacs")
        return self._expression(parsed, Piece(header[0].strip(), header.end() - 6, True))

    def _statements(self, plain: PlainText) -> list[list[Expression]]:
        plain = read_answer(plain, self._formula).plain.replace(_LEFT_OVER_COMMENT, "")
        plain = plain.replace(_SUBFORMULA_INDEX, _as_name).replace(_SIDE_NOTE, "")
        scanner = Scanner(self._formula, LiteralParser(self._formula))
        plain = plain.replace(
            r"(?m)^.+$",
            lambda line: _without_frame(Cell(line[0], line.start()), scanner),
        )
        plain = without_law_names(plain, self._is_own)
        plain = with_or_signs(plain, Diagnostics(plain.source))
        self._answer = WrittenAnswer(plain)
        has_equalities = self._formula.theory is not None
        chains = list(statements(lines_of(self._answer), self._is_own, has_equalities))
        # A name alone at the start is a title, as in `F = ...`, unless a formula uses it.
        used = Counter(
            spelling_key(name)
            for chain in chains
            for piece in chain[1 if _is_titled(chain) else 0 :]
            for name in re.findall(NAME, piece.text)
        )
        new = {name for name in used if not self._variable(name)}
        if new <= _CONSTANTS.keys() and not _NEGATED_CONSTANT.search(plain.text):
            self._constants = _CONSTANTS
        return [self._statement(chain, used) for chain in chains]

    def _statement(self, chain: list[Piece], used: Counter[str]) -> list[Expression]:
        title = chain[0]
        if not _is_titled(chain) or self._is_own(title.text):
            return list(map(self._parse, chain))
        first, *rest = map(self._parse, chain[1:])
        if spelling_key(title.text) not in used or title.text in self._constants:
            return [first, *rest]
        variable = self._atom(title.text)
        node = self._formulas.gate("iff", variable, first.node)
        text = self._answer.plain.text[title.start : first.piece.end]
        return [Expression([[node]], node, False, title._replace(text=text), variable), *rest]

    def _parse(self, piece: Piece) -> Expression:
        text = piece.text.strip(" ,;∧&") or piece.text
        if self._has_only_names() and not re.fullmatch(r"[-0-9\s]*", text):
            text = re.sub(r"(?<![\w{,\[])[01](?![\w}])", lambda digit: "⊥⊤"[int(digit[0])], text)
        try:
            parsed = parse_formula(text, source="")
        except InputError as error:
            raise self._answer.error(piece.start, piece.end, f"{error.cause}. {SAMPLE}") from None
        line = self._answer.place(piece.start, piece.end).line
        for warning in parsed.warnings:
            message = warning.partition(": ")[2]
            if not (self._constants and re.search(r"\b[TF]\b", message)):
                self._warnings.append(f"Warning for line {line}: {message}.")
        return self._expression(parsed, piece)

    def _atom(self, name: str) -> int:
        if lit := self._variable(name):
            node = self._formulas.variable(f" {abs(lit)}")  # No name begins with a space.
            return node if lit > 0 else -node
        return self._constants.get(name) or self._formulas.variable(spelling_key(name))

    def _expression(self, parsed: Formula, piece: Piece) -> Expression:
        formulas = self._formulas
        clauses = formulas.clauses_of(parsed, lambda v: self._atom(parsed.names.get(v, str(v))))
        # The reader makes a clause of p → q and of ¬¬p, but a student must do that by hand.
        gates = parsed.parsed.gates.values() if parsed.parsed else ()
        has_arrow = any(operator == "implies" for operator, _ in gates)
        is_cnf = not (parsed.helpers or has_arrow or _DOUBLE_NEGATION.search(piece.text))
        return Expression(
            clauses, formulas.conjunction(clauses), is_cnf, piece, self._defined(parsed)
        )

    def _defined(self, parsed: Formula) -> int:
        """Return the new variable t of a formula such as t ↔ (p ∧ q), or else 0."""
        written = parsed.parsed
        gate = written.gates.get(written.parts[0]) if written and len(written.parts) == 1 else None
        if written is None or gate is None or gate[0] not in ("iff", "implies"):
            return 0
        atoms = [node for node in gate[1] if node > 0 and node not in written.gates]
        names = [parsed.names.get(written.variables[atom], "") for atom in atoms]
        new = [name for name in names if name and not self._variable(name)]
        return self._atom(new[0]) if new and not self._constants else 0


def _as_name(index: re.Match[str]) -> str:
    """Turn the index of a name such as x_{p∧q} into letters, which a name may have."""
    return "_" + "_".join(
        _SIGN_WORDS.get(part, part) for part in re.findall(r"\w+|[^\s{}]", index[0][1:])
    )


def _is_titled(chain: list[Piece]) -> bool:
    return len(chain) > 1 and bool(_TITLE_OF_FORMULA.fullmatch(chain[0].text))


def _without_frame(line: Cell, scanner: Scanner) -> str:
    """Put spaces for headings and line numbers, and colons for the bars of a Markdown table."""
    text = line.text
    if is_rule(text) or is_title(line, scanner):
        return " " * len(text)
    if row := re.fullmatch(r"(\s*\|(?:\s*[0-9]+\s*\|)?)(.*)\|\s*", text):
        cells = re.sub(r"(?<!\\)\|", ":", row[2]).replace("\\|", " |").rstrip(": ")
        return (" " * len(row[1]) + cells).ljust(len(text))
    start = _LINE_START.match(text)
    assert start  # The pattern also matches the empty text.
    return " " * start.end() + text[start.end() :]
