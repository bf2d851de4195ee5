"""Changing what is shown, and how."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING, Any

from sattui.explain.markup import Line, faint, key, left
from sattui.explain.prompt_parser import is_literal
from sattui.tui.rendering.display_settings import THEMES
from sattui.tui.widgets.base_screen import View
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
    session = screen.session
    view = session.clause_view
    session.clause_view = view._replace(simplified=not view.simplified)
    if not view.simplified:
        session.say(f"Satisfied clauses and false literals are hidden. {key('F')} shows them.")


def filter_clauses(screen: MainScreen) -> View:
    session = screen.session

    def show(only: str, variable: int = 0) -> None:
        session.clause_view = session.clause_view._replace(only=only, variable=variable)
        screen.clauses.follow_again()
        session.changed()

    def entries(text: str) -> list[Entry]:
        if is_literal(session.timeline.formula, text):
            return []
        names = (name for name in FILTERS if name.startswith(text.strip().lower()))
        return [Entry(Line(faint(FILTERS[n]), left(n, 9)), partial(show, n)) for n in names]

    def with_variable(text: str) -> None:
        show("variable", abs(session.timeline.formula.literal(text)))

    intro = "Choose which clauses to list, or type a variable to list those that have it."
    return Prompt(screen.painter, "Filter", intro, with_variable, entries, words=session.names)


def toggle_names(screen: MainScreen) -> None:
    if screen.session.timeline.formula.names:
        _choose(screen, "names", not screen.session.display.names)
    else:
        screen.session.say("This formula's variables have numbers and no names.")


def toggle_marks(screen: MainScreen) -> None:
    _choose(screen, "truth_marks", not screen.session.display.truth_marks)


def toggle_superscripts(screen: MainScreen) -> None:
    _choose(screen, "superscripts", not screen.session.display.superscripts)
    if screen.session.display.glyphs != "full":
        screen.session.say("This terminal has no superscripts.")


def next_theme(screen: MainScreen) -> None:
    display = screen.session.display
    if display.colours < 256:
        screen.session.say("Themes need 256 colours, so this terminal keeps its own.")
        return
    _choose(screen, "theme", THEMES[(THEMES.index(display.theme) + 1) % len(THEMES)])
    screen.session.say(f"Theme: {display.theme}.")


def _choose(screen: MainScreen, name: str, value: Any) -> None:
    session = screen.session
    session.display.choose(name, value)
    session.notation = session.display.notation(session.timeline.formula, session.timeline.options)
    screen.painter.restyle()
    screen.repaint()
