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
from sattui.timeline.event_log import History
from sattui.tui.open_run import Session
from sattui.tui.screens.comparison import Contender, TotalsScreen
from sattui.tui.widgets.base_screen import View
from sattui.tui.widgets.prompt import Entry, Prompt

if TYPE_CHECKING:
    from sattui.tui.main_screen import MainScreen


def choose_decision(screen: MainScreen) -> View:
    """Ask for a literal in place of the decision just made, else the next one, else the latest."""
    timeline = screen.session.timeline
    history, position = timeline.history, timeline.position
    index = history.latest("decision", position)
    is_next = history.reaches(position + 1) and isinstance(history[position], Decide)
    if is_next and index != position - 1:
        index = position
    while index is None and history.reaches(position + 1):  # only propagation has happened
        index = position if isinstance(history[position], Decide) else None
        position += 1
    if index is None:
        raise UsageError("this run makes no decision: propagation settles it all")
    return decision_prompt(screen.session, index)


def decision_prompt(session: Session, index: int) -> View:
    timeline, notation = session.timeline, session.notation
    formula, event = timeline.formula, timeline.history[index]
    assert isinstance(event, Decide)
    assigned = {abs(entry.lit) for entry in timeline.history.trail_at(index)}
    free = [lit for lit in timeline.problem.in_file if abs(lit) not in assigned]
    free.sort(key=lambda lit: lit != event.lit)

    def decide(lit: int) -> None:
        if abs(lit) in assigned:
            name = plain(notation.lit(abs(lit)))
            raise UsageError(f"{name} already has a value at this decision")
        branches = len(timeline.branches)
        timeline.decide(index, lit)
        made = len(timeline.branches) > branches
        session.say(*[f"This is a new branch. {key('B')} lists them all."] * made)

    def entries(text: str) -> list[Entry]:
        if is_literal(formula, text) or text.strip("- ").isdigit():
            return []
        found = (lit for lit in free if text.strip() in plain(notation.lit(lit)))
        return [Entry(Line(notation.lit(lit)), partial(decide, lit)) for lit in found]

    whose = "You chose" if event.origin == "user" else "The solver's choice is"
    number = timeline.history.count("decision", index + 1)
    prompt = Prompt(
        session.painter,
        f"Decision {number:,}, which opens level {event.level}",
        f"{whose} {notation.lit(event.lit)}. Type the literal to decide, or pick one.",
        submit=lambda text: decide(formula.literal(text)),
        entries=entries,
        words=session.names,
    )
    return prompt.add_class("grid")


def toggle_manual(screen: MainScreen) -> None:
    screen.player.manual = not screen.player.manual
    on = f"Manual mode: each step that comes to a decision asks you for it. {key('m')} ends that."
    screen.session.say(on if screen.player.manual else "The solver makes its own decisions again.")


def branches(screen: MainScreen) -> View:
    session = screen.session
    timeline = session.timeline

    def switch(number: int) -> None:
        timeline.switch(number)
        session.moved()

    contenders = [
        Contender(str(n + 1), b.history, partial(switch, n), _story(session.notation, b.history))
        for n, b in enumerate(timeline.branches)
    ]
    intro = f"Each branch, run to its end. In the stepper, {key('i')} makes a new one."
    return TotalsScreen(session, "Branches", intro, contenders, timeline.branch_number)


def _story(notation: Notation, history: History) -> str:
    def told(choice: Choice) -> str:
        if choice.kind == "decide":
            return f"decide {notation.lit(choice.lit)} at #{choice.at + 1}"
        return f"FAIL {notation.number(choice.clause)} at #{choice.at + 1}"

    own = [told(choice) for choice in history.choices if choice.kind in ("decide", "blame")]
    return listing(own) if own else "the solver's own"


def compare(screen: MainScreen) -> View:
    session = screen.session
    timeline = session.timeline
    names = ["backtracking", "dpll", "backjumping", "cdcl"]
    contenders = []
    for name in names:
        options = timeline.options.under(name)
        restart = partial(session.restart, options)
        flags = str(options.replace(algorithm=None))
        history = History(timeline.problem, options)
        contenders.append(Contender(ALGORITHM_NAMES[name], history, restart, flags))
    intro = "Each algorithm on this formula, with those of your options that it can use."
    intro = f"{intro} {mark('warning', session.restart_warning)}".strip()
    return TotalsScreen(
        session, "Compare", intro, contenders, names.index(timeline.options.algorithm)
    )


def breakpoints(screen: MainScreen) -> View | None:
    session, chosen = screen.session, screen.selection()
    points, notation = session.timeline.breakpoints, session.notation

    def toggle(point: Breakpoint) -> None:
        points.symmetric_difference_update({point})
        what = breakpoint_text(notation, point)
        done = f"{key('e')} and autoplay will stop at" if point in points else "Cleared"
        session.say(f"{done} the breakpoint: {what}.")

    def entries(text: str) -> list[Entry]:
        lines = {p: Line(breakpoint_text(notation, p), faint("clear: ")) for p in sorted(points)}
        return [] if text else [Entry(line, partial(toggle, p)) for p, line in lines.items()]

    if chosen.conflict is not None:
        number = session.timeline.history.count("conflict", chosen.conflict + 1)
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
            words=session.names,
        )
    return None
