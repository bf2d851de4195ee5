"""These actions change what the main screen shows, and how it looks."""

from functools import partial
from typing import Any

from sattui.explain.markup import Line, faint, key, left, plain
from sattui.explain.notation import Notation
from sattui.explain.prompt_parser import example_variable, is_literal
from sattui.tui.actions.context import ActionContext
from sattui.tui.rendering.display_settings import THEMES
from sattui.tui.widgets.base_screen import BaseScreen
from sattui.tui.widgets.prompt import Entry, Prompt

FILTERS = {
    "all": "every clause",
    "open": "not yet satisfied and not false, unit ones too",
    "unit": "one literal left, which must be made true",
    "learned": "added by CDCL",
    "core": "used by the refutation, once the run has reached UNSAT",
}


def leave(context: ActionContext) -> None:
    """Leave the active pane, or the picture that has the whole window."""
    context.zoom(None)


def toggle_zoom(context: ActionContext, kind: str) -> None:
    """Give the whole window to a picture, or take it back if that picture has it."""
    context.zoom(None if context.zoomed == kind else kind)


def close_or_quit(context: ActionContext) -> None:
    """As on every other screen, q first closes what covers the stepper."""
    if context.zoomed:
        context.zoom(None)
    else:
        context.quit()


def toggle_side(context: ActionContext, name: str) -> None:
    """Open the side pane of this name, or close it if it is open."""
    if context.zoomed:
        context.zoom(None)
        context.show_side(name)
    elif context.side_name == name:
        context.show_side(None)
    else:
        context.show_side(name)


def simplify(context: ActionContext) -> None:
    """Hide the satisfied clauses and the false literals, or show them again."""
    open_run = context.open_run
    view = open_run.clause_view
    open_run.clause_view = view._replace(simplified=not view.simplified)
    if not view.simplified:
        open_run.show_message(
            f"Satisfied clauses and false literals are hidden. {key('F')} shows them."
        )


def filter_clauses(context: ActionContext) -> BaseScreen:
    """Ask which clauses the clauses pane should list."""
    open_run = context.open_run
    notation = open_run.notation

    def show(only: str, variable: int = 0) -> None:
        open_run.clause_view = open_run.clause_view._replace(only=only, variable=variable)
        context.clauses.follow_again()
        open_run.changed()

    def entries(text: str) -> list[Entry]:
        if is_literal(notation, text):
            return []
        names = (name for name in FILTERS if name.startswith(text.strip().lower()))
        return [
            Entry(Line(faint(FILTERS[name]), left(name, 9)), partial(show, name)) for name in names
        ]

    def with_variable(text: str) -> None:
        show("variable", abs(notation.read_literal(text)))

    example = key(plain(notation.lit(example_variable(notation))))
    intro = f"Choose which clauses to list, or type a variable, such as {example}, for its clauses."
    return Prompt(context.painter, "Filter", intro, with_variable, entries)


def toggle_notation(context: ActionContext) -> None:
    if context.open_run.notation.textbook:
        _choose(context, "notation_style", "dimacs")
        said = "DIMACS notation: variables and clauses are bare numbers, as in SAT-IT."
    else:
        _choose(context, "notation_style", "textbook")
        said = f"Textbook notation: {_sample_of(context.open_run.notation)}."
    context.open_run.show_message(f"{said} {key('L')} changes it back.")


def _sample_of(notation: Notation) -> str:
    variable = example_variable(notation)
    negated = f"{notation.lit(-variable)} means that {notation.lit(variable)} is false"
    return f"{negated}, and {notation.or_sign} means or"


def toggle_names(context: ActionContext) -> None:
    if context.open_run.timeline.formula.names:
        _choose(context, "names", not context.open_run.display.names)
    else:
        context.open_run.show_message("This formula's variables have numbers and no names.")


def toggle_marks(context: ActionContext) -> None:
    _choose(context, "truth_marks", not context.open_run.display.truth_marks)


def toggle_superscripts(context: ActionContext) -> None:
    _choose(context, "superscripts", not context.open_run.display.superscripts)
    if context.open_run.notation.textbook:
        context.open_run.show_message(f"Only DIMACS notation ({key('L')}) has raised reasons.")
    elif context.open_run.display.glyphs != "full":
        context.open_run.show_message("This terminal has no superscripts.")


def next_theme(context: ActionContext) -> None:
    display = context.open_run.display
    if display.colours < 256:
        context.open_run.show_message("Themes need 256 colours, so this terminal keeps its own.")
        return
    following = (THEMES.index(display.theme) + 1) % len(THEMES)
    _choose(context, "theme", THEMES[following])
    context.open_run.show_message(f"Theme: {display.theme}.")


def _choose(context: ActionContext, name: str, value: Any) -> None:
    """Change one display setting, and draw the screen with it."""
    open_run = context.open_run
    open_run.display.choose(name, value)
    open_run.notation = open_run.display.notation(
        open_run.timeline.formula, open_run.timeline.options
    )
    context.painter.restyle()
    context.repaint()
