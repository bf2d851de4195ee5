"""The table of commands. The keys, the command palette and the help all come from it."""

from functools import partial

from sattui.timeline import stop_conditions
from sattui.tui.actions import (
    copying,
    display,
    files,
    inspection,
    proof,
    stepping,
    transformation,
    what_if,
)
from sattui.tui.actions.context import ActionContext, Command
from sattui.tui.actions.help import show_help, show_palette
from sattui.tui.widgets.base_screen import BaseScreen


def _forward(keys: str, help: str, stop: stop_conditions.Stop | None) -> Command:
    return Command(keys, help, partial(stepping.forward, stop=stop), "pauses")


def _back(keys: str, help: str, stop: stop_conditions.Stop) -> Command:
    return Command(keys, help, partial(stepping.back, stop=stop), "pauses")


def _side(keys: str, help: str, name: str) -> Command:
    return Command(keys, help, partial(display.toggle_side, name=name))


def _zoom(keys: str, help: str, kind: str) -> Command:
    return Command(keys, help, partial(display.toggle_zoom, kind=kind), "leaves")


def _help(context: ActionContext) -> BaseScreen:
    return show_help(context, GROUPS)


def _palette(context: ActionContext) -> BaseScreen:
    return show_palette(context, COMMANDS)


GROUPS = {
    "Step": [
        _forward("right space", "One event forward", stop_conditions.every_event),
        _back("left", "One event back", stop_conditions.every_event),
        _forward("d", "Run to the next decision", stop_conditions.decision),
        _forward("u", "Run to the end of the next unit propagation", stop_conditions.propagation),
        _forward("c", "Run to the next conflict, backtrack or backjump", stop_conditions.conflict),
        _forward("e", "Run to the end", None),
        _back("D", "Back to the last decision", stop_conditions.decision),
        _back("U", "Back to the last unit propagation", stop_conditions.propagation),
        _back("C", "Back to the last conflict, backtrack or backjump", stop_conditions.conflict),
        Command("r", "Back to the start", stepping.rewind),
        Command("w", "Watch by watch: one clause visit forward", stepping.visit, "pauses"),
        Command("W", "Watch by watch: one clause visit back", stepping.visit_back, "pauses"),
        Command("j", "Jump to an event, conflict, decision or clause", stepping.jump),
        Command("n", "Next model, after SAT", stepping.next_model),
        Command("p", "Autoplay, or pause it", stepping.play, "pauses"),
        Command("+", "Autoplay faster", partial(stepping.change_pace, by=1), "leaves"),
        Command("-", "Autoplay slower", partial(stepping.change_pace, by=-1), "leaves"),
    ],
    "Understand": [
        Command("a", "Analysis of the latest conflict", inspection.analysis),
        Command("y", "Why? The reason for a literal, the origin of a clause", inspection.why),
        _zoom("g", "Implication graph, in the whole window", "graph"),
        _zoom("t", "Search tree, in the whole window", "tree"),
        _zoom("G", "Graph of the variables that share a clause", "constraints"),
        _zoom("A", "Answer so far: the model, the board or the core", "answer"),
        Command("K", "The way to CNF: the parse tree, and each rule", transformation.way_to_cnf),
        Command("P", "Proof of UNSAT: the refutation by resolution", proof.refutation),
        _side("1", "Watch lists pane", "watches"),
        _side("2", "Scores pane: how the next decision is chosen", "scores"),
        _side("3", "Statistics pane", "statistics"),
        _side("4", "Equality pane: the classes of equal terms", "theory"),
        _side("5", "Helper variables pane: their subformulas", "helpers"),
        Command("f", "Filter the clauses", display.filter_clauses),
        Command("F", "Simplify the formula under the trail, or stop", display.simplify),
        Command("enter", "Go to the literal or event under the cursor", stepping.choose),
        Command("escape", "Leave the pane and follow the run again", display.leave, "pauses"),
    ],
    "Experiment": [
        Command("i", "What if? Choose a decision yourself, as a branch", what_if.choose_decision),
        Command("m", "Manual mode: ask at every decision, or stop", what_if.toggle_manual),
        Command("B", "Branches: switch between them, compare their totals", what_if.branches),
        Command("b", "Breakpoints: set or clear one", what_if.breakpoints),
        Command("s", "Settings of the solver: algorithm, techniques, assumptions", files.settings),
        Command("E", "Preprocess the formula, or extend a model", transformation.preprocessing),
        Command("v", "Compare the algorithms on this formula", what_if.compare),
        Command("V", "Compare the ways to propagate", what_if.compare_propagation),
    ],
    "Files and display": [
        Command("o", "Open a file or an example, or type a formula", files.open_file),
        Command("S", "Save the run", files.save),
        Command("x", "Export the run so far", files.export),
        Command("Y", "Copy the trail, the chosen clause or the analysis as text", copying.copy),
        Command("!", "About this formula: comments, warnings, options", inspection.about),
        Command("L", "Notation: textbook or DIMACS", display.toggle_notation, "leaves"),
        Command("N", "Names or numbers for variables", display.toggle_names, "leaves"),
        Command("T", "Theme: dark, light or the terminal's own", display.next_theme, "leaves"),
        Command("M", "Mark values in words as well as colour", display.toggle_marks, "leaves"),
        Command("R", "Reasons as superscripts or after ^", display.toggle_superscripts, "leaves"),
        Command(": ctrl+p", "Command palette", _palette),
        Command("?", "Help", _help, "leaves"),
        Command("q", "Quit", display.close_or_quit),
    ],
}
COMMANDS = [command for group in GROUPS.values() for command in group]
BY_KEY = {name: command for command in COMMANDS for name in command.keys.split()}
