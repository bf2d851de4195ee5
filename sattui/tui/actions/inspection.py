"""Asking about the run: analysis, why, graph, tree."""

from __future__ import annotations

from typing import TYPE_CHECKING

from sattui.explain.conflicts.why import source_conflict, why_literal
from sattui.explain.markup import BLANK, Line, heading, key, mark
from sattui.explain.pictures.implication_graph import trail_graph
from sattui.explain.prompt_parser import split_kind
from sattui.support.strings import plural
from sattui.tui.open_run import Session
from sattui.tui.screens.analysis import AnalysisScreen
from sattui.tui.screens.clause_origin import WhyClauseScreen
from sattui.tui.screens.graph import GraphPane
from sattui.tui.screens.tree import TreeScreen
from sattui.tui.widgets.base_screen import View
from sattui.tui.widgets.prompt import Prompt
from sattui.tui.widgets.single_pane_screen import Sheet, text_sheet

if TYPE_CHECKING:
    from sattui.tui.main_screen import MainScreen


def analysis(screen: MainScreen) -> View | None:
    timeline, chosen = screen.session.timeline, screen.selection()
    index = chosen.conflict
    if index is None and chosen.clause is not None:
        index = source_conflict(timeline.moment, chosen.clause)
    if index is None:
        index = timeline.history.latest("conflict", timeline.position)
    if index is None:
        screen.session.say(f"There has been no conflict to analyse. {key('c')} runs to the next.")
        return None
    return AnalysisScreen(screen.session, index)


def graph(screen: MainScreen) -> View:
    session = screen.session
    intro = [] if session.moment.trail else [Line("The trail is empty, and so is its graph.")]
    return Sheet(GraphPane(session, "Implication graph", trail_graph(session.moment), intro))


def tree(screen: MainScreen) -> View:
    return TreeScreen(screen.session)


def why(screen: MainScreen) -> View:
    session, chosen = screen.session, screen.selection()
    if chosen.lit is not None and chosen.position is not None:
        return _why_literal(session, chosen.lit, chosen.position)
    if chosen.clause is not None:
        return WhyClauseScreen(session, chosen.clause)
    newest = session.moment.trail[-1].lit if session.moment.trail else None

    def answer(text: str) -> View:
        kind, rest = split_kind(text, ["clause"])
        if kind:
            return WhyClauseScreen(session, session.notation.read_clause(rest))
        lit = session.timeline.formula.literal(rest) if rest or newest is None else newest
        return _why_literal(session, lit, session.timeline.position)

    intro = f"Type a literal, or {key('clause')} and a number."
    if newest is not None:
        intro += f" {key('Enter')} alone asks about {session.notation.lit(newest)}."
    return Prompt(
        screen.painter,
        "Why?",
        intro,
        submit=answer,
        takes_nothing=newest is not None,
        words=session.names,
    )


def _why_literal(session: Session, lit: int, position: int) -> View:
    moment = session.timeline.moment_at(position)
    lines, behind = why_literal(moment, session.notation, lit)
    title = f"Why {session.notation.lit(moment.assigned[abs(lit)].lit)}?"
    return Sheet(GraphPane(session, title, behind, lines))


def about(screen: MainScreen) -> View:
    timeline, text = screen.session.timeline, screen.session.notation.text
    formula = timeline.formula
    size = f"{plural(len(formula.variables), 'variable')}, {plural(len(formula.clauses), 'clause')}"
    lines = [Line(f"{text(formula.source)}: {size}")]
    sections = {
        "Warnings": [mark("warning", "warning: ") + text(warning) for warning in formula.warnings],
        "Notes": list(map(text, formula.notes)),
        "The file says": list(map(text, formula.comment.splitlines())),
        "Options": [str(timeline.options) or "the classic rules"],
    }
    for title, paragraphs in sections.items():
        if paragraphs:
            lines += [BLANK, heading(title), *map(Line, paragraphs)]
    return text_sheet(screen.painter, "About this formula", lines)
