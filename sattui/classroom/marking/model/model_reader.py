"""Reads a whole or partial assignment, such as `p ¬q`, `[x1=1, x2=0]`, a `v` line or a table."""

import re
from dataclasses import replace
from typing import NamedTuple

from sattui.classroom.marking.notations.assignments import assignment
from sattui.classroom.marking.notations.errors import input_error
from sattui.classroom.marking.notations.layout import is_title, lines_of
from sattui.classroom.marking.notations.remarks import ANSWER, without_remarks
from sattui.classroom.marking.notations.scanner import Cell, Scanner, Unreadable
from sattui.classroom.marking.notations.tables import is_rule
from sattui.classroom.marking.written import WrittenAnswer, read_answer
from sattui.classroom.rules.literal_parser import LiteralParser
from sattui.formula.cnf import MOST_UNUSED_LISTED, Formula

SAMPLE = "Write values such as 'p = true, q = false', or literals such as 'p ~q'"
_LINE_START = re.compile(r"\s*(?:[0-9]+[.)](?=\s)|[-*](?=\s+\S+\s*(?:[=:↦]|is\s)))?")
_V_LINE = re.compile(r"\s*v(?=(?:\s+-?[0-9]+)+\s*$)")
_FROM_A_SOLVER = re.compile(r"(?m)^v(?: +-?[0-9]+)+ *$")
_QUOTED_KEY = re.compile(r"""(['"])(\w+)\1(?=:)""")  # Python prints a model as {'p': True}.
_TRUTH = r"(?:true|false|tt|ff|[tf01⊤⊥])(?![\w'])"
_GROUP = re.compile(r"(?i)(?P<truth>true|false)(?:\s+variables)?\s*[:=]")
_TUPLES = re.compile(rf"(?i)[(\[]([^()=]+)[)\]]\s*:?=\s*[(\[]((?:\s*{_TRUTH},?)+)\s*[)\]]")
_ONLY_VALUES = re.compile(rf"(?i)[\s|]*(?:value[\s|]+)?(?:(?:{_TRUTH}|-)[\s|,]*)+")
_ONE_VALUE = re.compile(rf"(?i){_TRUTH}|-")
_OPEN = re.compile(
    r"(?i)[=:]?\s*(?:(?:is|are)\s+)?(?:[*?]|any(?:thing)?|arbitrary|don'?t\s+care|unassigned|free)"
)
_WORDS = re.compile(
    r"""(?ix) (?: (?: sat(?:isfiable)? | model | satisfying | assignment | solution | valuation
                    | interpretation | partial | the | an? | one | is | with | set | let | formula
                    | answer | result | yes | for | example | e\.g\. | variables? | values? | truth
                    | and | so ) (?!\w)
            | [\s:=,;.|│!✓()\[\]{}]+ )"""
)
_INTRODUCES = re.compile(r"(?i)a(?=\s+(?:model|satisfying|solution))|\w'?(?=\s*:?=\s*[({\[])")
_ROW_OF_TABLE = re.compile(
    rf"(?i)[\s|]*(?P<name>[^\W\d][^\s|,=:]*)[\s|,;]+(?P<truth>{_TRUTH})[\s|]*"
)
_EQUALS = re.compile("=")
_END_OF_DIMACS_LINE = re.compile(r"0\s*$")
_UNSAT = re.compile(r"(?i)(?:s\s+)?unsat")


class Value(NamedTuple):
    """A true literal, and its place in the plain text."""

    lit: int
    start: int
    end: int


class WrittenModel(NamedTuple):
    answer: WrittenAnswer
    values: list[Value]
    numbers: list[int]  # These bare numbers stood for variables.


class ModelReader:
    def __init__(self, formula: Formula) -> None:
        # A solver also gives values to the variables that are declared, but are in no clause.
        declared = (
            range(1, formula.declared + 1) if formula.unused_count <= MOST_UNUSED_LISTED else ()
        )
        self._formula = replace(formula, clauses=[(*formula.variables, *declared)])
        self._literal_parser = LiteralParser(self._formula)

    def read(self, text: str, source: str) -> WrittenModel:
        plain = without_remarks(text, source, self._literal_parser, keeps_values=True)
        if _FROM_A_SOLVER.search(plain.text):
            plain = plain.replace(r"(?m)^c(?: .*)?$", "")
        answer = read_answer(plain.replace(_QUOTED_KEY, lambda key: key[2]), self._formula)
        self._scanner = scanner = Scanner(self._formula, self._literal_parser)
        lines = [line for line in lines_of(answer) if not is_rule(line.text)]
        values: list[Value] = []
        try:
            while lines:
                line = lines.pop(0)
                if lines and (columns := self._columns(line, lines[0])):
                    values += columns
                    lines.pop(0)
                elif not is_title(line, scanner):
                    values += self._line(line)
        except Unreadable as unreadable:
            raise input_error(unreadable, answer, scanner, SAMPLE) from None
        return WrittenModel(answer, values, scanner.distinct_numbers())

    def _columns(self, names: Cell, values: Cell) -> list[Value]:
        """Read a row of variables, with their values in the row below."""
        if not _ONLY_VALUES.fullmatch(values.text):
            return []
        words = [word for word in re.findall(r"[^\s|,]+", names.text) if word.lower() != "variable"]
        variables = [self._literal_parser.named(word) for word in words if not word[0].isdigit()]
        truths = list(_ONE_VALUE.finditer(values.text))
        if len(variables) != len(truths) or not all(variables):
            return []
        return [
            Value(
                _with_value(variable, truth[0]),
                values.start + truth.start(),
                values.start + truth.end(),
            )
            for variable, truth in zip(variables, truths, strict=True)
            if truth[0] != "-"
        ]

    def _line(self, line: Cell) -> list[Value]:
        scanner = self._scanner
        scanner.begin(line)
        row = _ROW_OF_TABLE.fullmatch(line.text)
        variable = self._literal_parser.named(row["name"]) if row else 0
        if (
            row
            and variable
            and ("|" in line.text or not self._literal_parser.is_name(row["truth"]))
        ):
            start, end = line.start + row.start("name"), line.start + row.end("truth")
            return [Value(_with_value(variable, row["truth"]), start, end)]
        if scanner.peek(_UNSAT):
            cause = "UNSAT is not a model; to show that there is none, use --as resolution"
            raise Unreadable(scanner.skip_spaces(), line.start + len(line.text), cause)
        if ANSWER.fullmatch(line.text):
            return []
        if _V_LINE.match(line.text):  # A solver's numbers need no warning.
            with scanner.looking_ahead():
                scanner.take(_V_LINE)
                return self._values()
        scanner.take(_LINE_START)
        return self._values()

    def _values(self) -> list[Value]:
        scanner = self._scanner
        values: list[Value] = []
        sign = 1  # After "false:", the variables of the list are false.
        while not scanner.at_end() and not scanner.take(_END_OF_DIMACS_LINE):
            start = scanner.skip_spaces()
            if group := scanner.take(_GROUP):
                sign = _with_value(1, group["truth"])
            elif tuples := scanner.take(_TUPLES):
                values += self._paired(tuples, start)
            elif scanner.take(_INTRODUCES):
                pass  # In `A model is` and `M = {...}`, the first word is no variable.
            elif found := self._list():
                values += [value._replace(lit=sign * value.lit) for value in found]
            elif scanner.here == start and not scanner.take(_WORDS):
                raise Unreadable(start, start)
        return values

    def _list(self) -> list[Value]:
        """Read a list of literals. In `p = q = 0`, all of them get the value."""
        scanner = self._scanner
        values: list[Value] = []
        chained: list[Value] = []
        while entries := assignment(scanner, 0):
            found = [Value(entry.lit, entry.start, entry.end) for entry in entries]
            if entries[0].has_value:
                sign = 1 if entries[0].lit > 0 else -1
                values += [value._replace(lit=sign * value.lit) for value in chained]
                chained.clear()
            if entries[-1].has_value or not (scanner.peek(_OPEN) or scanner.peek(_EQUALS)):
                values += found
                break
            if scanner.take(_OPEN):
                values += [value for value, e in zip(found, entries, strict=True) if e.has_value]
                if not any(entry.has_value for entry in entries):
                    values += found[:-1]
            else:
                scanner.take(_EQUALS)
                values += found[:-1]
                chained.append(found[-1])
        if chained:
            raise Unreadable(scanner.skip_spaces(), scanner.here)
        return values

    def _paired(self, tuples: re.Match[str], start: int) -> list[Value]:
        """Read `(p, q) = (1, 0)`."""
        variables = [self._literal_parser.named(name) for name in re.findall(r"[^\s,]+", tuples[1])]
        truths = _ONE_VALUE.findall(tuples[2])
        end = self._scanner.here
        if len(variables) != len(truths) or not all(variables):
            raise Unreadable(start, end, "these are not variables with one value for each")
        pairs = zip(variables, truths, strict=True)
        return [Value(_with_value(variable, truth), start, end) for variable, truth in pairs]


def _with_value(lit: int, truth: str) -> int:
    return lit if truth.lower() in ("true", "tt", "t", "1", "⊤") else -lit
