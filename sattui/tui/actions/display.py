"""Changing what is shown, and how."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING, Any

from sattui.explain.markup import Line, faint, key, left
from sattui.explain.prompt_parser import is_literal
from sattui.tui.rendering.display_settings import THEMES
from sattui.tui.widgets.base_screen import BaseScreen
from sattui.tui.widgets.prompt import Entry, Prompt

if TYPE_CHECKING:
    from sattui.tui.main_screen import MainScreen

FILTERS = {
    "all": "every clause",
    "open": "not yet satisfied and not false, unit ones too",
    "unit": "one literal left, which must be made true",
    "learned": "added by CDCL",
    "core": "used by the refutation, once CDCL has reached UNSAT",
}


def leave(screen: MainScreen) -> None:
    screen.follow_again()


def toggle_side(screen: MainScreen, name: str) -> None:
    screen.show_side(None if screen.side_name == name else name)


def simplify(screen: MainScreen) -> None:
    open_run = screen.open_run
    view = open_run.clause_view
    open_run.clause_view = view._replace(simplified=not view.simplified)
    if not view.simplified:
        open_run.say(f"Satisfied clauses and false literals are hidden. {key('F')} shows them.")


def filter_clauses(screen: MainScreen) -> BaseScreen:
    open_run = screen.open_run

    def show(only: str, variable: int = 0) -> None:
        open_run.clause_view = open_run.clause_view._replace(only=only, variable=variable)
        screen.clauses.follow_again()
        open_run.changed()

    def entries(text: str) -> list[Entry]:
        if is_literal(open_run.timeline.formula, text):
            return []
        names = (name for name in FILTERS if name.startswith(text.strip().lower()))
        return [Entry(Line(faint(FILTERS[n]), left(n, 9)), partial(show, n)) for n in names]

    def with_variable(text: str) -> None:
        show("variable", abs(open_run.timeline.formula.literal(text)))

    intro = "Choose which clauses to list, or type a variable to list those that have it."
    return Prompt(screen.painter, "Filter", intro, with_variable, entries, words=open_run.names)


def toggle_names(screen: MainScreen) -> None:
    if screen.open_run.timeline.formula.names:
        _choose(screen, "names", not screen.open_run.display.names)
    else:
        screen.open_run.say("This formula's variables have numbers and no names.")


def toggle_marks(screen: MainScreen) -> None:
    _choose(screen, "truth_marks", not screen.open_run.display.truth_marks)


def toggle_superscripts(screen: MainScreen) -> None:
    _choose(screen, "superscripts", not screen.open_run.display.superscripts)
    if screen.open_run.display.glyphs != "full":
        screen.open_run.say("This terminal has no superscripts.")


def next_theme(screen: MainScreen) -> None:
    display = screen.open_run.display
    if display.colours < 256:
        screen.open_run.say("Themes need 256 colours, so this terminal keeps its own.")
        return
    _choose(screen, "theme", THEMES[(THEMES.index(display.theme) + 1) % len(THEMES)])
    screen.open_run.say(f"Theme: {display.theme}.")


def _choose(screen: MainScreen, name: str, value: Any) -> None:
    open_run = screen.open_run
    open_run.display.choose(name, value)
    open_run.notation = open_run.display.notation(
        open_run.timeline.formula, open_run.timeline.options
    )
    screen.painter.restyle()
    screen.repaint()
