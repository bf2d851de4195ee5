"""Reads a trace in any notation into steps. None of them is checked here."""

from collections.abc import Mapping
from operator import attrgetter

from sattui.classroom.marking.notations import remarks
from sattui.classroom.marking.notations.errors import input_error
from sattui.classroom.marking.notations.joining import joined
from sattui.classroom.marking.notations.layout import Layout
from sattui.classroom.marking.notations.new_clauses import new_clause
from sattui.classroom.marking.notations.scanner import Cell, Scanner, Unreadable
from sattui.classroom.marking.notations.sentences import SentenceReader
from sattui.classroom.marking.notations.states import without_states
from sattui.classroom.marking.notations.value_lists import with_shared_values
from sattui.classroom.marking.steps import VERDICTS, Kind, Step, Trace, is_in_words
from sattui.classroom.marking.written import read_answer
from sattui.classroom.rules.literal_parser import LiteralParser
from sattui.explain.markup import plain
from sattui.explain.notation import Notation
from sattui.formula.cnf import Formula
from sattui.formula.text.decode import normalise
from sattui.formula.text.plain_text import PlainText
from sattui.support.errors import InputError


class TraceReader:
    """Reads traces of one formula. `numbered` gives bare numbers another meaning."""

    def __init__(self, formula: Formula, numbered: Mapping[int, int] | None = None) -> None:
        self._formula = formula
        self._literal_parser = LiteralParser(formula, numbered)

    def read(self, text: str, source: str) -> Trace:
        """Read a whole trace. Raise InputError at the first word that cannot be read."""
        plain_text = remarks.without_remarks(text, source, self._literal_parser)
        answer = read_answer(plain_text, self._formula)
        scanner = Scanner(self._formula, self._literal_parser)
        try:
            layout = Layout(answer, scanner)
            steps = self._steps(layout, scanner)
            for step in steps:
                if step.entries:
                    step.entries = tuple(with_shared_values(step.entries, answer.plain.text))
            if is_in_words(steps):
                if layout.solvers_answer:
                    _add_solvers_verdict(steps, layout.solvers_answer)
                steps = joined(without_states(steps, answer.plain.text))
        except Unreadable as unreadable:
            raise input_error(unreadable, answer, scanner, self._sample()) from None
        return Trace(answer, steps, scanner.distinct_numbers(), layout.headings)

    def _steps(self, layout: Layout, scanner: Scanner) -> list[Step]:
        reader = SentenceReader(scanner)
        steps: list[Step] = []
        doubtful = []  # These lines start with the variable c, or else they are comments.
        for row, cells in enumerate(layout.rows):
            if len(cells) == 1 and remarks.may_be_remark(cells[0].text, self._literal_parser):
                doubtful.append(row)
            else:
                steps += reader.read(cells, row)
        if doubtful and is_in_words(steps):
            steps += [step for row in doubtful for step in reader.read(layout.rows[row], row)]
            steps.sort(key=attrgetter("row"))
        return steps

    def _sample(self) -> str:
        notation = Notation(self._formula, style="textbook")
        variables = [*self._formula.variables[:2], 1, 1]
        first, second = (plain(notation.lit(variable)) for variable in variables[:2])
        clause = plain(notation.number(1))
        return (
            f"Write lines such as 'decide {first} = true', '{second} = false (unit, {clause})' or "
            f"'conflict {clause}', and put # before a comment. See sattui check --help"
        )

    def clause(self, text: str) -> tuple[int, ...]:
        """Read a clause that is typed on its own, with or without "learn" before it."""
        answer = read_answer(PlainText(normalise(text), "answer"), self._formula)
        scanner = Scanner(self._formula, self._literal_parser)
        scanner.begin(Cell(answer.plain.text, 0))
        try:
            lits = new_clause(scanner).lits
        except Unreadable as unreadable:
            raise InputError("answer", unreadable.cause) from None
        if rest := scanner.text[scanner.position :].strip(" .,;)]}").split():
            raise InputError("answer", f"no clause has a variable '{rest[0][:40]}'")
        return lits or ()


def _add_solvers_verdict(steps: list[Step], line: Cell) -> None:
    """The event list of `solve` has no row for the verdict. Its `s` line gives that."""
    result = line.text.split()[1].lower()
    if result == "unknown" or (steps and steps[-1].kind in VERDICTS):
        return
    kind = Kind.UNSAT if result == "unsatisfiable" else Kind.SAT
    if any(step.kind is Kind.SAT for step in steps):
        kind = Kind.NO_MORE_MODELS
    steps.append(Step(kind, steps[-1].row + 1, line.start, line.start + len(line.text)))
