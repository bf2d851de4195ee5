"""Reads a whole or partial assignment, such as `p ¬q`, `[x1=1, x2=0]`, a `v` line or a table."""

import re
from dataclasses import replace
from typing import NamedTuple

from sattui.classroom.marking.notations.assignments import model_entries
from sattui.classroom.marking.notations.errors import input_error
from sattui.classroom.marking.notations.layout import is_title, lines_of
from sattui.classroom.marking.notations.remarks import ANSWER, without_remarks
from sattui.classroom.marking.notations.scanner import TRUE_WORDS, Cell, Scanner, Unreadable
from sattui.classroom.marking.notations.tables import is_rule
from sattui.classroom.marking.notations.value_lists import with_shared_values
from sattui.classroom.marking.steps import Kind, Step
from sattui.classroom.marking.written import WrittenAnswer, read_answer
from sattui.classroom.rules.literal_parser import LiteralParser
from sattui.formula.cnf import MOST_UNUSED_LISTED, Formula

SAMPLE = "Write values such as 'p = true, q = false', or literals such as 'p ~q'"
_LINE_START = re.compile(r"\s*(?:[0-9]+[.)](?=\s)|[-*](?=\s+\S+\s*(?:[=:↦]|is\s)))?")
_V_LINE = re.compile(r"\s*v(?=(?:\s+-?[0-9]+)+\s*$)")
_FROM_A_SOLVER = re.compile(r"(?m)^v(?: +-?[0-9]+)+ *$")
_QUOTED_KEY = re.compile(r"""(['"])(\w+)\1(?=:)""")  # Python prints a model as {'p': True}.
_TRUTH = r"(?:true|false|tt|ff|[tf01⊤⊥])(?![\w'])"
_GROUP = re.compile(r"(?i)(?P<truth>true|false|[tf])(?:\s+variables)?\s*[:=]")
_SET_T = re.compile(r"(?<!\w)T\s*(?::|=\s*[{∅])")
_TUPLES = re.compile(rf"(?i)[(\[]([^()=]+)[)\]]\s*:?=\s*[(\[]((?:\s*{_TRUTH},?)+)\s*[)\]]")
_BARE_TUPLES = re.compile(
    rf"(?i)(\w+(?:\s*,\s*\w+)+)\s*:?=\s*({_TRUTH}(?:\s*,\s*{_TRUTH})+)(?=\s*(?:$|[;.]))"
)
_ONLY_VALUES = re.compile(rf"(?i)[\s|]*(?:value[\s|]+)?(?:(?:{_TRUTH}|-)[\s|,]*)+")
_ONE_VALUE = re.compile(rf"(?i){_TRUTH}|-")
_WORDS = re.compile(
    r"""(?ix) (?: (?: sat(?:isfiable)? | model | satisfying | assignment | solution | valuation
                    | interpretation | partial | the | an? | one | is | with | set | let | formula
                    | answer | result | yes | for | example | e\.g\. | variables? | values? | truth
                    | and | so ) (?!\w)
            | [\s:=,;.|│!✓()\[\]{}]+ )"""
)
_INTRODUCES = re.compile(r"(?i)a(?=\s+(?:model|satisfying|solution))|\w'?(?=\s*:?=\s*[({\[])")
_PAIR = re.compile(rf"(?i)(?<!\w)(?P<name>[^\W\d][^\s|,=:]*)[\s|,;]+(?P<truth>{_TRUTH})")
_END_OF_DIMACS_LINE = re.compile(r"0\s*$")
_ENDS_IN_LINK = re.compile(r"(?:[:=]|\bis)\s*$")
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
        self._group = ""  # This is the value of the variables after a word such as "false:".
        self._group_is_heading = False  # That word ends its line, so it holds for the next ones.
        self._has_set_t = bool(_SET_T.search(answer.plain.text))
        entries: list[Step] = []
        try:
            while lines:
                line = lines.pop(0)
                if lines and (columns := self._columns(line, lines[0])):
                    entries += columns
                    lines.pop(0)
                elif not is_title(line, scanner):
                    entries += self._line(line)
            entries = with_shared_values(entries, answer.plain.text)
        except Unreadable as unreadable:
            raise input_error(unreadable, answer, scanner, SAMPLE) from None
        values = [Value(each.lit, each.start, each.end) for each in entries if not each.is_open]
        return WrittenModel(answer, values, scanner.distinct_numbers())

    def _columns(self, names: Cell, values: Cell) -> list[Step]:
        """Read a row of variables, with their values in the row below."""
        if not _ONLY_VALUES.fullmatch(values.text):
            return []
        words = [word for word in re.findall(r"[^\s|,]+", names.text) if word.lower() != "variable"]
        variables = [self._literal_parser.named(word) for word in words if not word[0].isdigit()]
        truths = list(_ONE_VALUE.finditer(values.text))
        if len(variables) != len(truths) or not all(variables):
            return []
        return [
            _entry(variable, truth[0], values.start + truth.start(), values.start + truth.end())
            for variable, truth in zip(variables, truths, strict=True)
            if truth[0] != "-"
        ]

    def _line(self, line: Cell) -> list[Step]:
        scanner = self._scanner
        scanner.begin(line)
        if pairs := self._pairs(line):
            return pairs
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

    def _pairs(self, line: Cell) -> list[Step]:
        """Read `| p | 1 |` or `p 1, q 0`, in which no word joins a variable to its value."""
        if _PAIR.sub("", line.text).strip(" \t|,;."):
            return []
        found = []
        for pair in _PAIR.finditer(line.text):
            variable = self._literal_parser.named(pair["name"])
            is_name = "|" not in line.text and self._literal_parser.is_name(pair["truth"])
            if is_name or not variable:
                return []
            start, end = (line.start + position for position in pair.span())
            found.append(_entry(variable, pair["truth"], start, end))
        return found

    def _values(self) -> list[Step]:
        scanner = self._scanner
        values: list[Step] = []
        while not scanner.at_end():
            start = scanner.skip_spaces()
            if self._take_last_zero():
                break
            if (group := scanner.peek(_GROUP)) and self._is_group(group["truth"]):
                scanner.position = group.end()
                self._group, self._group_is_heading = group["truth"], scanner.at_end()
            elif tuples := scanner.take(_BARE_TUPLES if self._is_at_bare_tuples() else _TUPLES):
                values += self._paired(tuples, start)
            elif scanner.take(_INTRODUCES):
                pass  # In `A model is` and `M = {...}`, the first word is no variable.
            elif found := model_entries(scanner, 0):
                values += map(self._in_group, found)
            elif scanner.here == start and not scanner.take(_WORDS):
                raise Unreadable(start, start)
        if not self._group_is_heading:
            self._group = ""
        return values

    def _take_last_zero(self) -> bool:
        """Move past the 0 that ends a line of DIMACS. In `{p, q}: 0`, the 0 is a value."""
        scanner = self._scanner
        is_value = _ENDS_IN_LINK.search(scanner.text[: scanner.position][-10:])
        return not is_value and bool(scanner.take(_END_OF_DIMACS_LINE))

    def _is_group(self, word: str) -> bool:
        """`F = {p}` lists the false variables only if a set T lists the true ones."""
        return len(word) > 1 or (self._has_set_t and not self._literal_parser.is_name(word))

    def _in_group(self, entry: Step) -> Step:
        """After "false:", a variable without a value of its own is false."""
        if entry.has_value or not self._group:
            return entry
        if entry.lit < 0:
            cause = f"a negation after '{self._group}' is not clear: write only the variable"
            raise Unreadable(entry.start, entry.end, cause)
        return _entry(entry.lit, self._group, entry.start, entry.end)

    def _is_at_bare_tuples(self) -> bool:
        """In `p, q = 0, f`, the last word may be a variable."""
        found = self._scanner.peek(_BARE_TUPLES)
        words = _ONE_VALUE.findall(found[2]) if found else []
        return bool(words) and not any(map(self._literal_parser.is_name, words))

    def _paired(self, tuples: re.Match[str], start: int) -> list[Step]:
        """Read `(p, q) = (1, 0)`, with or without its brackets."""
        variables = [self._literal_parser.named(name) for name in re.findall(r"[^\s,]+", tuples[1])]
        truths = _ONE_VALUE.findall(tuples[2])
        end = self._scanner.here
        if len(variables) != len(truths) or not all(variables):
            raise Unreadable(start, end, "these are not variables with one value for each")
        pairs = zip(variables, truths, strict=True)
        return [_entry(variable, truth, start, end) for variable, truth in pairs]


def _entry(variable: int, truth: str, start: int, end: int) -> Step:
    is_true = truth.lower() in TRUE_WORDS
    return Step(Kind.LITERAL, 0, start, end, variable if is_true else -variable, has_value=True)
