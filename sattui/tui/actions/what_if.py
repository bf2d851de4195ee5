"""These actions are experiments: the user's own decisions, branches, breakpoints, comparisons."""

from functools import partial

from sattui.explain.markup import Line, faint, key, listing, mark, plain
from sattui.explain.notation import ALGORITHM_NAMES, Notation
from sattui.explain.pictures.tree.captions import AFTER_A_CONFLICT
from sattui.explain.prompt_parser import (
    breakpoint_text,
    example_clause,
    example_variable,
    how_to_negate,
    is_literal,
    number_remarks,
    read_breakpoint,
)
from sattui.formula.cnf import NEGATIONS
from sattui.solver.choices import Choice
from sattui.solver.events import Decide
from sattui.solver.option_table import TABLE
from sattui.support.errors import UsageError
from sattui.timeline.breakpoints import Breakpoint
from sattui.timeline.event_log import EventLog
from sattui.tui.actions.context import ActionContext
from sattui.tui.open_run import OpenRun
from sattui.tui.screens.comparison import Comparison, ComparisonScreen
from sattui.tui.screens.two_trees import ComparedRun
from sattui.tui.widgets.base_screen import BaseScreen
from sattui.tui.widgets.prompt import Entry, Prompt

# Each row has a name, the option that asks for that way, its value, and a caption for its tree.
WAYS_TO_PROPAGATE = (
    ("Scan", "propagation", "scan", "visits every clause"),
    ("Occurrences", "propagation", "occurrences", "visits those with the false literal"),
    ("Watches", "watch_rule", "keep", "visits those that watch it"),
    ("Moving watches", "watch_rule", "move", "moves a watch even in a satisfied clause"),
)


def choose_decision(context: ActionContext) -> BaseScreen:
    """Ask for a literal to decide in place of the solver's choice.

    It replaces the decision that was just made. If there is none, it replaces the decision that is
    about to be made, or else the latest one, or else the first one of the run.
    """
    timeline = context.open_run.timeline
    event_log, position = timeline.event_log, timeline.position
    index = event_log.latest("decision", position)
    is_next = event_log.record_up_to(position + 1) and isinstance(event_log[position], Decide)
    if is_next and index != position - 1:
        index = position
    # If only propagation has happened so far, look ahead for the first decision.
    while index is None and event_log.record_up_to(position + 1):
        if isinstance(event_log[position], Decide):
            index = position
        position += 1
    if index is None:
        raise UsageError("this run makes no decision: propagation settles it all")
    return decision_prompt(context.open_run, index)


def decision_prompt(open_run: OpenRun, index: int) -> BaseScreen:
    """Ask for a literal to replace the Decide event at `index`."""
    timeline, notation = open_run.timeline, open_run.notation
    event = timeline.event_log[index]
    assert isinstance(event, Decide)
    assigned = {abs(entry.lit) for entry in timeline.event_log.trail_at(index)}
    free = [lit for lit in timeline.encoded.in_file if abs(lit) not in assigned]
    free.sort(key=lambda lit: lit != event.lit)  # This puts the present choice first.

    def decide(lit: int) -> None:
        if abs(lit) in assigned:
            name = plain(notation.lit(abs(lit)))
            raise UsageError(f"{name} already has a value at this decision")
        branches_before = len(timeline.branches)
        timeline.decide(index, lit)
        if len(timeline.branches) > branches_before:
            open_run.show_message(f"This is a new branch. {key('B')} lists them all.")
        else:
            open_run.show_message()  # With no lines, this clears the message.

    def decide_typed(text: str) -> None:
        decide(notation.read_literal(text))
        open_run.show_message(*number_remarks(notation, text), *open_run.message)

    def entries(text: str) -> list[Entry]:
        typed = text.strip()
        if typed.startswith(tuple(NEGATIONS)):
            typed = notation.not_sign + typed[1:]
        if is_literal(notation, text) or typed.lstrip(NEGATIONS + " ").isdigit():
            return []
        found = (lit for lit in free if typed in plain(notation.lit(lit)))
        return [Entry(Line(notation.lit(lit)), partial(decide, lit)) for lit in found]

    whose = "You chose" if event.origin == "user" else "The solver's choice is"
    number = timeline.event_log.count("decision", index + 1)
    intro = f"{whose} {notation.lit(event.lit)}. Type the literal to decide, or pick one."
    prompt = Prompt(
        open_run.painter,
        f"Decision {number:,}, which opens level {event.level}",
        f"{intro} {how_to_negate(notation, abs(event.lit))}".strip(),
        submit=decide_typed,
        entries=entries,
    )
    return prompt.add_class("grid")


def toggle_manual(context: ActionContext) -> None:
    context.playback.manual = not context.playback.manual
    if context.playback.manual:
        context.open_run.show_message(
            f"Manual mode: each step that comes to a decision asks you for it."
            f" {key('m')} ends that."
        )
    else:
        context.open_run.show_message("The solver makes its own decisions again.")


def branches(context: ActionContext) -> BaseScreen:
    """Show the totals of every branch, and let the user switch to one."""
    open_run = context.open_run
    timeline = open_run.timeline

    def switch(number: int) -> None:
        timeline.switch(number)
        open_run.moved()

    runs = []
    for number, branch in enumerate(timeline.branches):
        about = _choices_text(open_run.notation, branch.event_log)
        name, choose = str(number + 1), partial(switch, number)
        caption = f"Choices: {about}."
        runs.append(ComparedRun(name, about, f"Branch {name}", caption, branch.event_log, choose))
    intro = f"Each branch, run to its end. In the stepper, {key('i')} makes a new one."
    current = timeline.branch_number
    rival = len(runs) - 1 if current == 0 else 0
    return ComparisonScreen(open_run, Comparison("Branches", intro, runs, current, rival))


def _choices_text(notation: Notation, event_log: EventLog) -> str:
    """List the choices that the user made on this branch."""

    def choice_text(choice: Choice) -> str:
        if choice.kind == "decide":
            step = f"decide {notation.lit(choice.lit)}"
        elif notation.textbook:
            step = f"conflict in {notation.number(choice.clause)}"
        else:
            step = f"FAIL {notation.number(choice.clause)}"
        place = "event " if notation.textbook else "#"
        return f"{step} at {place}{choice.at + 1}"

    own = [
        choice_text(choice) for choice in event_log.choices if choice.kind in ("decide", "blame")
    ]
    return listing(own) if own else "the solver's own"


def compare(context: ActionContext) -> BaseScreen:
    """Run every algorithm on this formula, and show their totals."""
    open_run = context.open_run
    timeline = open_run.timeline
    names = ["backtracking", "dpll", "backjumping", "cdcl"]
    runs = []
    for name in names:
        options = timeline.options.under(name)
        restart = partial(open_run.restart, options)
        flags = str(options.replace(algorithm=None))
        event_log = EventLog(timeline.encoded, options)
        title = ALGORITHM_NAMES[name]
        runs.append(ComparedRun(title, flags, title, AFTER_A_CONFLICT[name], event_log, restart))
    intro = "Each algorithm on this formula, with those of your options that it can use."
    intro = f"{intro} {mark('warning', open_run.restart_warning)}".strip()
    current = names.index(timeline.options.algorithm)
    rival = names.index("dpll" if timeline.options.learns else "cdcl")
    return ComparisonScreen(open_run, Comparison("Compare", intro, runs, current, rival))


def compare_propagation(context: ActionContext) -> BaseScreen:
    """Run each way to propagate on this formula, and show how many clauses it visits."""
    open_run = context.open_run
    timeline = open_run.timeline
    now = timeline.options if timeline.options.propagates else timeline.options.under("dpll")
    plain_watches = now.replace(propagation=None, watch_rule=None)
    runs = []
    for name, option, value, caption in WAYS_TO_PROPAGATE:
        base = plain_watches.replace(pending=None) if value == "scan" else plain_watches
        options = base.replace(**{option: value})
        event_log = EventLog(timeline.encoded, options)
        restart = partial(open_run.restart, options)
        flag = TABLE[option].spell(value)
        runs.append(ComparedRun(name, flag, name, caption, event_log, restart))
    values = [value for _, _, value, _ in WAYS_TO_PROPAGATE]
    current = values.index(now.watch_rule if now.watches else now.propagation)
    intro = "A visit is one look at a clause."
    if now.algorithm != "dpll":
        intro += " The searches may differ."
    intro = f"{ALGORITHM_NAMES[now.algorithm]} in four ways. {intro}"
    intro = f"{intro} {mark('warning', open_run.restart_warning)}".strip()
    rival = 1 if current != 1 else 2
    comparison = Comparison("Ways to propagate", intro, runs, current, rival, "visits")
    return ComparisonScreen(open_run, comparison)


def breakpoints(context: ActionContext) -> BaseScreen | None:
    """Set or clear a breakpoint on what is under the cursor. With no cursor, ask for one."""
    open_run, chosen = context.open_run, context.selection()
    points, notation = open_run.timeline.breakpoints, open_run.notation

    def toggle(point: Breakpoint) -> None:
        what = breakpoint_text(notation, point)
        if point in points:
            points.remove(point)
            open_run.show_message(f"Cleared the breakpoint: {what}.")
        else:
            points.add(point)
            open_run.show_message(f"{key('e')} and autoplay will stop at the breakpoint: {what}.")

    def toggle_typed(text: str) -> None:
        point = read_breakpoint(notation, text)
        toggle(point)
        if point.kind in ("variable", "literal"):
            open_run.show_message(*number_remarks(notation, text), *open_run.message)

    def entries(text: str) -> list[Entry]:
        if text:
            return []
        return [
            Entry(Line(breakpoint_text(notation, point), faint("clear: ")), partial(toggle, point))
            for point in sorted(points)
        ]

    if chosen.conflict is not None:
        number = open_run.timeline.event_log.count("conflict", chosen.conflict + 1)
        toggle(Breakpoint("conflict", number))
    elif chosen.lit is not None:
        toggle(Breakpoint("variable", abs(chosen.lit)))
    elif chosen.clause is not None:
        toggle(Breakpoint("clause", chosen.clause))
    else:
        return Prompt(
            context.painter,
            "Breakpoints",
            _breakpoint_intro(notation),
            submit=toggle_typed,
            entries=entries,
        )
    return None


def _breakpoint_intro(notation: Notation) -> str:
    variable = example_variable(notation)
    name = plain(notation.lit(variable))
    return (
        f"Type where to stop: {key(name)} (when it gets a value),"
        f" {key(plain(notation.lit(-variable)))} (when {name} becomes false),"
        f" {key(example_clause(notation))} (when it becomes unit or false) or {key('conflict 3')}."
        f" {how_to_negate(notation, variable)}"
    ).strip()
