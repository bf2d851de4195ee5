"""Experiments: a decision of one's own, branches, breakpoints, other algorithms."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from sattui.explain.markup import Line, faint, key, listing, mark, plain
from sattui.explain.notation import ALGORITHM_NAMES, Notation
from sattui.explain.prompt_parser import breakpoint_text, is_literal, read_breakpoint
from sattui.solver.choices import Choice
from sattui.solver.events import Decide
from sattui.support.errors import UsageError
from sattui.timeline.breakpoints import Breakpoint
from sattui.timeline.event_log import EventLog
from sattui.tui.open_run import OpenRun
from sattui.tui.screens.comparison import ComparisonScreen, Contender
from sattui.tui.widgets.base_screen import BaseScreen
from sattui.tui.widgets.prompt import Entry, Prompt

if TYPE_CHECKING:
    from sattui.tui.main_screen import MainScreen


def choose_decision(screen: MainScreen) -> BaseScreen:
    """Ask for a literal in place of the decision just made, else the next one, else the latest."""
    timeline = screen.open_run.timeline
    event_log, position = timeline.event_log, timeline.position
    index = event_log.latest("decision", position)
    is_next = event_log.reaches(position + 1) and isinstance(event_log[position], Decide)
    if is_next and index != position - 1:
        index = position
    while index is None and event_log.reaches(position + 1):  # only propagation has happened
        index = position if isinstance(event_log[position], Decide) else None
        position += 1
    if index is None:
        raise UsageError("this run makes no decision: propagation settles it all")
    return decision_prompt(screen.open_run, index)


def decision_prompt(open_run: OpenRun, index: int) -> BaseScreen:
    timeline, notation = open_run.timeline, open_run.notation
    formula, event = timeline.formula, timeline.event_log[index]
    assert isinstance(event, Decide)
    assigned = {abs(entry.lit) for entry in timeline.event_log.trail_at(index)}
    free = [lit for lit in timeline.encoded.in_file if abs(lit) not in assigned]
    free.sort(key=lambda lit: lit != event.lit)

    def decide(lit: int) -> None:
        if abs(lit) in assigned:
            name = plain(notation.lit(abs(lit)))
            raise UsageError(f"{name} already has a value at this decision")
        branches = len(timeline.branches)
        timeline.decide(index, lit)
        made = len(timeline.branches) > branches
        open_run.say(*[f"This is a new branch. {key('B')} lists them all."] * made)

    def entries(text: str) -> list[Entry]:
        if is_literal(formula, text) or text.strip("- ").isdigit():
            return []
        found = (lit for lit in free if text.strip() in plain(notation.lit(lit)))
        return [Entry(Line(notation.lit(lit)), partial(decide, lit)) for lit in found]

    whose = "You chose" if event.origin == "user" else "The solver's choice is"
    number = timeline.event_log.count("decision", index + 1)
    prompt = Prompt(
        open_run.painter,
        f"Decision {number:,}, which opens level {event.level}",
        f"{whose} {notation.lit(event.lit)}. Type the literal to decide, or pick one.",
        submit=lambda text: decide(formula.literal(text)),
        entries=entries,
        words=open_run.names,
    )
    return prompt.add_class("grid")


def toggle_manual(screen: MainScreen) -> None:
    screen.playback.manual = not screen.playback.manual
    on = f"Manual mode: each step that comes to a decision asks you for it. {key('m')} ends that."
    screen.open_run.say(
        on if screen.playback.manual else "The solver makes its own decisions again."
    )


def branches(screen: MainScreen) -> BaseScreen:
    open_run = screen.open_run
    timeline = open_run.timeline

    def switch(number: int) -> None:
        timeline.switch(number)
        open_run.moved()

    contenders = [
        Contender(
            str(n + 1), b.event_log, partial(switch, n), _story(open_run.notation, b.event_log)
        )
        for n, b in enumerate(timeline.branches)
    ]
    intro = f"Each branch, run to its end. In the stepper, {key('i')} makes a new one."
    return ComparisonScreen(open_run, "Branches", intro, contenders, timeline.branch_number)


def _story(notation: Notation, event_log: EventLog) -> str:
    def told(choice: Choice) -> str:
        if choice.kind == "decide":
            return f"decide {notation.lit(choice.lit)} at #{choice.at + 1}"
        return f"FAIL {notation.number(choice.clause)} at #{choice.at + 1}"

    own = [told(choice) for choice in event_log.choices if choice.kind in ("decide", "blame")]
    return listing(own) if own else "the solver's own"


def compare(screen: MainScreen) -> BaseScreen:
    open_run = screen.open_run
    timeline = open_run.timeline
    names = ["backtracking", "dpll", "backjumping", "cdcl"]
    contenders = []
    for name in names:
        options = timeline.options.under(name)
        restart = partial(open_run.restart, options)
        flags = str(options.replace(algorithm=None))
        event_log = EventLog(timeline.encoded, options)
        contenders.append(Contender(ALGORITHM_NAMES[name], event_log, restart, flags))
    intro = "Each algorithm on this formula, with those of your options that it can use."
    intro = f"{intro} {mark('warning', open_run.restart_warning)}".strip()
    return ComparisonScreen(
        open_run, "Compare", intro, contenders, names.index(timeline.options.algorithm)
    )


def breakpoints(screen: MainScreen) -> BaseScreen | None:
    open_run, chosen = screen.open_run, screen.selection()
    points, notation = open_run.timeline.breakpoints, open_run.notation

    def toggle(point: Breakpoint) -> None:
        points.symmetric_difference_update({point})
        what = breakpoint_text(notation, point)
        done = f"{key('e')} and autoplay will stop at" if point in points else "Cleared"
        open_run.say(f"{done} the breakpoint: {what}.")

    def entries(text: str) -> list[Entry]:
        lines = {p: Line(breakpoint_text(notation, p), faint("clear: ")) for p in sorted(points)}
        return [] if text else [Entry(line, partial(toggle, p)) for p, line in lines.items()]

    if chosen.conflict is not None:
        number = open_run.timeline.event_log.count("conflict", chosen.conflict + 1)
        toggle(Breakpoint("conflict", number))
    elif chosen.lit is not None:
        toggle(Breakpoint("variable", abs(chosen.lit)))
    elif chosen.clause is not None:
        toggle(Breakpoint("clause", chosen.clause))
    else:
        examples = ", ".join(map(key, ("variable 4", "literal -4", "clause 12", "conflict 3")))
        return Prompt(
            screen.painter,
            "Breakpoints",
            f"Type where to stop: {examples}. A clause stops it on becoming unit or false.",
            submit=lambda text: toggle(read_breakpoint(notation, text)),
            entries=entries,
            words=open_run.names,
        )
    return None
