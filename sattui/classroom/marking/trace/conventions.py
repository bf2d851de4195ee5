"""Marks a trace, and never blames its student for a convention.

Courses differ: some count clauses from 1, and some stop as soon as every clause is satisfied. So a
wrong trace is marked again under the nearby conventions. If one of them gets further, a note names
its flag and says what it finds. The mark itself stays that of the flags that were given.
"""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

from sattui.classroom.marking.mark import finding, number_notes
from sattui.classroom.marking.read_trace import TraceReader
from sattui.classroom.marking.steps import Kind, Trace
from sattui.classroom.marking.trace.mark_trace import Rules, TraceMark, mark_by
from sattui.explain.markup import listing
from sattui.explain.misleading_numbers import NameIndexes
from sattui.explain.notation import ALGORITHM_NAMES, Notation
from sattui.solver.events import Learn
from sattui.solver.option_table import SCHEMES, TABLE
from sattui.solver.options import Options
from sattui.solver.state import refuse_mismatch
from sattui.support.errors import InputError, UsageError


class Convention(NamedTuple):
    """One solver option with another value."""

    option: str
    value: Any
    meaning: str

    @property
    def flag(self) -> str:
        flag = TABLE[self.option].flag
        return flag if self.value is True else f"{flag} {self.value}"

    def applied_to(self, options: Options) -> Options:
        if self.option == "algorithm":
            return options.under(self.value)
        return options.replace(**{self.option: self.value})


class Attempt(NamedTuple):
    """The mark under the conventions that were changed."""

    changed: tuple[Convention, ...]
    rules: Rules
    mark: TraceMark


def mark(trace: Trace, notation: Notation, rules: Rules) -> TraceMark:
    found = mark_by(rules, trace, notation)
    notes = [*_note_on_numbers(trace, notation, rules)]
    conclusion = ""
    if found.result == "wrong":
        for attempt in _worth_naming(trace, notation, Attempt((), rules, found)):
            notes.append(_note(trace, attempt))
            if attempt.mark.result == "right":
                conclusion = conclusion or notes[-1]
        if _may_hide_decisions(trace, rules, found):
            notes.append(
                "With --forget, a decision may be taken for a forced literal: mark each with ^D."
            )
    return replace(found, notes=(*notes, *found.notes), conclusion=conclusion)


def _may_hide_decisions(trace: Trace, rules: Rules, found: TraceMark) -> bool:
    has_learned = any(isinstance(event, Learn) for event in found.events)
    return rules.options.forget and not trace.marks_decisions and has_learned


def _worth_naming(trace: Trace, notation: Notation, given: Attempt) -> list[Attempt]:
    best = _furthest(trace, notation, given)
    named = [best]
    # The abstract rules allow most of what the others do, so they are named only if they add more.
    # But plain backtracking may excuse an early decision only by chance.
    to_beat = given if best.rules.options.algorithm == "backtracking" else best
    if not given.rules.abstract and to_beat.mark.kind not in ("", "not the heuristic's"):
        rules = Rules(given.rules.options, abstract=True)
        abstract = _furthest(trace, notation, _attempt(trace, notation, (), rules))
        if abstract.mark.reached > to_beat.mark.reached:
            is_by_chance = to_beat is given and best.mark.reached < abstract.mark.reached
            named = [abstract] if is_by_chance else [best, abstract]
    return [attempt for attempt in named if attempt is not given]


def _furthest(trace: Trace, notation: Notation, attempt: Attempt) -> Attempt:
    """Change one convention after another, for as long as that gets further."""
    while attempt.mark.result == "wrong":
        tried = list(_one_change_from(trace, notation, attempt))
        best = max(tried, key=lambda each: each.mark.reached, default=attempt)
        if best.mark.reached <= attempt.mark.reached:
            break
        attempt = best
    return attempt


def _one_change_from(trace: Trace, notation: Notation, attempt: Attempt) -> Iterator[Attempt]:
    options = attempt.rules.options
    changed = {convention.option for convention in attempt.changed}
    learns = any(step.kind is Kind.LEARN for step in trace.steps)
    for convention in _nearby(attempt.rules, attempt.mark.kind, learns):
        if convention.option in changed or getattr(options, convention.option) == convention.value:
            continue
        with suppress(UsageError):  # Some options cannot be combined.
            rules = attempt.rules._replace(options=convention.applied_to(options))
            refuse_mismatch(notation.formula, rules.options)
            yield _attempt(trace, notation, (*attempt.changed, convention), rules)


def _attempt(
    trace: Trace, notation: Notation, changed: tuple[Convention, ...], rules: Rules
) -> Attempt:
    renumbered = replace(notation, first_clause_number=rules.options.first_clause_number)
    return Attempt(changed, rules, mark_by(rules, trace, renumbered))


def _nearby(rules: Rules, kind: str, learns: bool) -> Iterator[Convention]:
    """Yield the conventions that could excuse a mistake of this kind, the likeliest first."""
    if kind == "not the heuristic's":
        yield Convention("heuristic", "name", "variables are decided in the order of their names")
        yield Convention("heuristic", "order", "variables are decided in the order of the file")
        yield Convention("phase", "false", "a decision tries false first")
        yield Convention("phase", "true", "a decision tries true first")
        return
    for first in (0, 1):
        yield Convention("first_clause_number", first, f"clauses count from {first}")
    if kind == "out of turn":
        yield Convention("all_models", True, "the run finds every model")
    if rules.abstract:
        return
    for algorithm in ("cdcl",) if learns else ("dpll", "cdcl", "backjumping", "backtracking"):
        yield Convention("algorithm", algorithm, f"the algorithm is {ALGORITHM_NAMES[algorithm]}")
    if kind == "early verdict":
        yield Convention("stop", "satisfied", "a run may stop when every clause is satisfied")
    if kind in ("not pure", "not forced"):
        yield Convention("pure", True, "pure literals are assigned")
    if kind == "wrong restart":
        yield Convention("restarts", "luby", "a run may restart")
    if kind == "wrong forgetting":
        yield Convention("forget", True, "clauses may be forgotten")
    if kind == "not the scheme's clause":
        yield Convention("minimize", "level0", "literals of level 0 leave a learned clause")
        yield Convention("minimize", "none", "a learned clause keeps all its literals")
        for scheme in SCHEMES:
            yield Convention("learn", scheme, "another clause is learned")
        for way in ("local", "recursive"):
            yield Convention("minimize", way, "a learned clause is made shorter")


def _note(trace: Trace, attempt: Attempt) -> str:
    flags = [convention.flag for convention in attempt.changed]
    meanings = [convention.meaning for convention in attempt.changed]
    if attempt.rules.abstract:
        flags.append("--rules abstract")
        meanings.append("any sound step is right")
    found = finding(trace.answer, attempt.mark, "trace")
    return f"With {' '.join(flags)} ({listing(meanings)}), {found}"


def _note_on_numbers(trace: Trace, notation: Notation, rules: Rules) -> Iterator[str]:
    """Warn if a bare 1 is x3. Say what the mark would be if 1 meant x1."""
    warnings = number_notes(notation.formula, trace.numbers)
    if not warnings:
        return
    yield from warnings
    indexes = NameIndexes(notation.formula)
    meant = indexes.variable_with
    number = next((n for n in trace.numbers if meant.get(n, n) != n), None)
    if number is None:
        return
    with suppress(InputError):
        reader = TraceReader(notation.formula, meant)
        other = reader.read(trace.answer.plain.original, trace.answer.source)
        found = mark_by(rules, other, notation)
        verdict = "the trace is wrong, and " if found.result == "wrong" else ""
        verdict += finding(other.answer, found, "trace")
        yield f"If {number} means {indexes.name(meant[number])}, {verdict}"
