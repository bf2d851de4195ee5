"""This module finds what each label names: the whole formula, one clause, or several clauses."""

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from sattui.formula.cnf import Formula
from sattui.formula.notations.labels import CLAUSE_LIKE, FORMULA_LIKE, TITLE, Label, is_usual_name
from sattui.formula.notations.sentences import warn_of_conclusion
from sattui.formula.notations.signs import AND, matching_brackets
from sattui.formula.text.diagnostics import Diagnostics, quoted
from sattui.formula.text.normalize import spelling_key
from sattui.formula.text.plain_text import Edit, PlainText
from sattui.formula.text.tokens import NAME


class LabelTargets:
    """LabelTargets keeps the labels of a text until its clauses are read."""

    def __init__(self, plain: PlainText, labels: list[Label], diagnostics: Diagnostics) -> None:
        """`plain` is the text without its labels, and the labels' positions refer to it."""
        self.plain = plain
        self._labels = labels
        self._diagnostics = diagnostics
        closing = matching_brackets(plain) if any(label.in_brackets for label in labels) else {}
        self._ends = []  # Each label reaches to this position.
        next_outer = len(plain.text)
        for label in reversed(labels):
            if label.in_brackets:
                self._ends.append(closing.get(plain.text.rindex("(", 0, label.start), label.end))
            else:
                self._ends.append(next_outer)
                next_outer = label.start
        self._ends.reverse()
        self._summary = self._find_summary()

    def without_summary(self) -> PlainText:
        """Return the text without a line such as `F = C1 ∧ C2`, which only lists the labels."""
        if self._summary is None:
            return self.plain
        span = self._labels[self._summary].end, self._ends[self._summary]
        return self.plain.edited([Edit(*span, "")])

    def _find_summary(self) -> int | None:
        if len(self._labels) < 2:
            return None
        keys = [spelling_key(label.name) for label in self._labels]
        for index in (0, len(self._labels) - 1):
            body = self.plain.text[self._labels[index].end : self._ends[index]]
            if _lists_all(body, keys[:index] + keys[index + 1 :]):
                return index
        return None

    def applied(self, formula: Formula, starts: Sequence[int]) -> Formula:
        """Return `formula` with its name and labels. `starts` are positions in the user's text."""
        if not self._labels:
            return formula
        self._check_names(formula)
        position = self.plain.original_position
        name_at = self._summary
        labels = {}
        headings = {}
        for index, (label, end) in enumerate(zip(self._labels, self._ends, strict=True)):
            first = bisect_left(starts, position(label.end))
            count = bisect_left(starts, position(end)) - first
            if index == 0 and name_at is None and self._names_formula(first, count):
                name_at = 0
            elif count == 1 or (count > 1 and self._is_alone_on_line(starts, first)):
                labels[first] = self._shown(label, formula)
            elif count > 1:
                headings[first] = self._shown(label, formula)
        self._warn(name_at)
        uses = Counter(labels.values())
        # A label that several clauses have could mean the wrong one, so it only heads its clause.
        headings |= {clause: label for clause, label in labels.items() if uses[label] > 1}
        return replace(
            formula,
            name="" if name_at is None else self._labels[name_at].name,
            labels={clause: label for clause, label in labels.items() if uses[label] == 1},
            headings=headings | dict(formula.headings),
        )

    def _names_formula(self, first: int, count: int) -> bool:
        label = self._labels[0]
        if label.in_brackets or first > 0 or not re.fullmatch(NAME, label.name):
            return False
        is_alone = all(other.in_brackets for other in self._labels[1:])
        return count == 0 or (is_alone and not CLAUSE_LIKE.fullmatch(label.name))

    def _is_alone_on_line(self, starts: Sequence[int], clause: int) -> bool:
        """Return whether the clauses after a labelled one merely have no label of their own."""
        between = self.plain.original[starts[clause] : starts[clause + 1]]
        return "\n" in between and not re.search(rf"{AND}|\\(land|wedge)|\^", between)

    def _shown(self, label: Label, formula: Formula) -> str:
        """Clause number 2 of a sheet is called C2, as a bare number could be a variable."""
        return formula.clause_prefix + label.name if label.name[0].isdigit() else label.name

    def _check_names(self, formula: Formula) -> None:
        """Refuse a word that is both a label and a variable. It was meant as a definition."""
        variables = {name for v, name in formula.names.items() if v not in formula.helpers}
        for label in self._labels:
            if label.name in variables and label.sign != TITLE:
                cause = f"{quoted(label.name)} is both a label and a variable"
                advice = f"to define the variable, write <-> for '{label.sign}'"
                raise self.plain.error(label.start, f"{cause}; {advice}")

    def _warn(self, name_at: int | None) -> None:
        """Warn of labels that may be more than labels."""

        def warn(label: Label, message: str) -> None:
            self._diagnostics.warn(self.plain.line_at(label.end - 1), message)

        for label in self._labels:
            if warn_of_conclusion(label.name, self.plain.line_at(label.end - 1), self._diagnostics):
                break
        equations = [label for label in self._labels if label.sign == "="]
        unusual = [label for label in equations if not is_usual_name(label.name)]
        is_list = bool(unusual) and re.match(r"\s*[\[{]", self.plain.text[unusual[0].end :])
        if unusual and not is_list and (unusual[0].name.islower() or name_at is None):
            name = quoted(unusual[0].name)
            warn(unusual[0], f"{name} is read as a label; for a variable, write <-> in place of =")
        parts = [
            label
            for index, label in enumerate(self._labels)
            if index != name_at and _names_a_formula(label.name)
        ]
        if len(parts) > 1:
            names = f"{quoted(parts[0].name)} and {quoted(parts[1].name)}"
            warn(parts[1], f"{names} are read as one formula; to solve only one, delete the other")


def _lists_all(text: str, labels: list[str]) -> bool:
    """Return whether `text` is like `C1 ∧ C2 ∧ C3`, or like `{C1, ..., C3}, where`."""
    signs = rf"{AND}|[,;:()]|(?<!_)\{{|\}}(?=[\s,;:]*(?:where|with|$))|\b(?:where|with)\b"
    listed = re.sub(signs, " ", text).split()
    keys = [spelling_key(word) for word in listed if word not in ("…", "...", "···")]
    if len(keys) < len(listed):
        return keys == labels[: len(keys) - 1] + labels[-1:]
    return sorted(keys) == sorted(labels)


def _names_a_formula(name: str) -> bool:
    """Return whether `name` is like F, or like the letter (a) of a part of an exercise."""
    is_part = re.fullmatch(r"\([a-h]\)", name) is not None
    return is_part or bool(FORMULA_LIKE.fullmatch(name) and not name[-1].isdigit())
