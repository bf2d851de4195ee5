"""A handout holds the clauses, the trails, the events, each conflict and the search tree."""

from collections.abc import Iterator
from itertools import groupby
from pathlib import PurePath

from sattui.explain.assumptions import under_assumptions
from sattui.explain.conflicts.conflict import Analysis
from sattui.explain.export.blocks import Block, Heading, Paragraph, listing_of, short, texts
from sattui.explain.export.conflict_section import conflict_section
from sattui.explain.export.drawings import trail_drawing, tree_drawing
from sattui.explain.export.print_notation import PrintNotation
from sattui.explain.export.selection import MOST_WORDS, Extent
from sattui.explain.export.variable_notes import variable_notes
from sattui.explain.markup import faint, listing, mark
from sattui.explain.notation import ALGORITHM_NAMES
from sattui.explain.panes.event_rows import row_text
from sattui.explain.panes.trails import added_kind, line_at, line_text
from sattui.solver.event_effects import adds_clause
from sattui.solver.events import Conflict, End, Propagate
from sattui.support.strings import plural
from sattui.timeline.replay import Replay

MOST_CLAUSES_LISTED = 150  # Of a larger formula, only the clauses that play a part are listed.
MOST_EVENT_ROWS = 5_000
MARKS = {
    "decision": "D for a decision",
    "flip": "BK for a flipped decision",
    "initial": "UP if it was forced before any decision",
    "pure": "P for a pure literal",
    "forced": "the number of the clause that forced it",
}
CLASSIC_RULES = "Classic rules: each decision makes the lowest unassigned variable true."
TEXTBOOK_MARKS = (
    "After each literal stands its reason, such as the clause that forced it. A semicolon ends a"
    " level."
)


def handout(extent: Extent, notation: PrintNotation) -> list[Block]:
    """Return the blocks of the document. Raise TooLong as soon as they have too many words."""
    blocks = []
    words = 0
    for block in _Writer(extent, notation).blocks():
        blocks.append(block)
        words += sum(text.count(" ") + 1 for text in texts(block))
        extent.refuse_beyond(words, MOST_WORDS)
    return blocks


class _Writer:
    """The writer has a method for each section of the handout."""

    def __init__(self, extent: Extent, notation: PrintNotation) -> None:
        self.extent = extent
        self.event_log = extent.event_log
        self.notation = notation
        self.formula = self.event_log.encoded.formula
        self.events = list(self.event_log.between(extent.events.start, extent.events.stop))
        self.lines = [line_at(self.event_log, extent.position, number) for number in extent.lines]

    def blocks(self) -> Iterator[Block]:
        yield from self.opening()
        yield from self.clauses()
        yield from self.trails()
        yield from self.event_list()
        yield from self.graphs()
        if self.events:
            yield Heading("Search tree")
            yield tree_drawing(self.event_log, self.extent.events, self.notation)
        # This comes last, when it is known which variables were shown.
        yield from variable_notes(self.notation)

    def opening(self) -> Iterator[Block]:
        formula = self.formula
        options = self.event_log.options
        text = self.notation.text
        name = "a formula" if formula.source == "--formula" else text(PurePath(formula.source).name)
        yield Heading(f"{ALGORITHM_NAMES[options.algorithm]} on {name}", depth=0)
        size = plural(len(formula.variables), "variable"), plural(len(formula.clauses), "clause")
        rules = f"Options: {short(text(str(options)))}." if str(options) else CLASSIC_RULES
        by_hand = " Some steps were chosen by hand." if self.event_log.choices else ""
        yield Paragraph(f"{', '.join(size)}. {rules}{by_hand} {self.summary()}")
        last = self.events[-1] if self.events else None
        if isinstance(last, End) and last.model:
            own = [lit for lit in last.model if abs(lit) not in formula.helpers]
            yield Paragraph(f"Model: {short(self.notation.lits(own or last.model))}")

    def summary(self) -> str:
        """Say which part of the run this is, or how the run ended."""
        extent = self.extent
        end = self.event_log.end
        if not extent.is_whole:
            first, last = extent.conflicts[0], extent.conflicts[-1]
            part = f"conflict {first}" if first == last else f"conflicts {first} to {last}"
            return f"This is the part of the run that has {part}."
        if not end or extent.position < self.event_log.length:
            return (
                f"This is the run so far: {plural(extent.position, 'event')}, and no verdict yet."
            )
        verdict = mark("sat" if end.result == "SAT" else "conflict", end.result)
        verdict += under_assumptions(self.formula)
        found_several_or_all = end.models > 1 or (end.models == 1 and end.model is None)
        if found_several_or_all:
            verdict += f", with {plural(end.models, 'model')} found,"
        counts = [
            plural(end.decisions, "decision"),
            plural(end.propagations, "propagation"),
            plural(end.conflicts, "conflict"),
        ]
        return f"The verdict is {verdict} after {listing(counts)}."

    def clauses(self) -> Iterator[Block]:
        given = self.formula.clauses
        used = {entry.clause for trail, _ in self.lines for entry in trail}
        used |= {event.clause for event in self.events if isinstance(event, Conflict)}
        used |= {event.clause for event in self.events if adds_clause(event)}
        numbers = {number for number in used if number is not None}
        yield Heading("Clauses")
        if len(given) > MOST_CLAUSES_LISTED:
            yield Paragraph("Only those that play a part below are listed.")
        else:
            numbers.update(range(len(given)))
        rows = []
        for number in sorted(numbers):
            added = None if number < len(given) else self.event_log.clause_origin(number)[1]
            lits = added.lits if added else given[number]
            text = self.notation.disjunction(lits) or "the empty clause"
            origin = faint(f" ({added_kind(added)})") if added else ""
            rows.append((f"{self.notation.clause(number)}:", text + origin))
        yield listing_of(rows) if rows else Paragraph("None.")

    def trails(self) -> Iterator[Block]:
        if not self.events:
            return
        yield Heading("Trails")
        kinds = {entry.kind for trail, _ in self.lines for entry in trail}
        marks = [words for kind, words in MARKS.items() if kind in kinds]
        if marks and self.notation.textbook:
            yield Paragraph(TEXTBOOK_MARKS)
        elif marks:
            yield Paragraph(f"Each literal carries its reason: {'; '.join(marks)}.")
        rows = []
        for number, (trail, ending) in zip(self.extent.lines, self.lines, strict=True):
            rows.append((f"{number + 1}.", line_text(self.notation, trail, ending)))
        yield listing_of(rows)

    def event_list(self) -> Iterator[Block]:
        rows = []
        for is_batch, group in groupby(self.events, lambda event: isinstance(event, Propagate)):
            if is_batch:
                rows.append(("", row_text(self.notation, list(group))))
            else:
                rows += [("", row_text(self.notation, [event])) for event in group]
        if rows:
            yield Heading("Events")
            yield listing_of(rows, most=MOST_EVENT_ROWS)

    def graphs(self) -> Iterator[Block]:
        """Yield a section for each conflict, and for the last trail if it has no conflict."""
        event_log = self.event_log
        replay = None
        for number in self.extent.conflicts:
            position = event_log.index("conflict", number - 1) + 1
            if replay is None:
                replay = Replay(event_log, position)
            replay.go_to(position)
            conflict = replay.moment.event
            assert isinstance(conflict, Conflict)
            yield from conflict_section(
                number, Analysis(replay.moment, conflict.clause), self.notation
            )
        trail, ending = self.lines[-1]
        if trail and not any(isinstance(event, Conflict) for event in ending):
            yield Heading("The last trail")
            yield trail_drawing(Replay(event_log, self.extent.position).moment, self.notation)
