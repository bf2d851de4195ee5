"""Asking about the run: analysis, why, graph, tree."""

from __future__ import annotations

from typing import TYPE_CHECKING

from sattui.explain.conflicts.why import source_conflict, why_literal
from sattui.explain.markup import BLANK, Line, heading, key, mark
from sattui.explain.pictures.implication_graph import trail_graph
from sattui.explain.prompt_parser import split_kind
from sattui.support.strings import plural
from sattui.tui.open_run import OpenRun
from sattui.tui.screens.analysis import AnalysisScreen
from sattui.tui.screens.clause_origin import ClauseOriginScreen
from sattui.tui.screens.graph import GraphPane
from sattui.tui.screens.tree import TreeScreen
from sattui.tui.widgets.base_screen import BaseScreen
from sattui.tui.widgets.prompt import Prompt
from sattui.tui.widgets.single_pane_screen import SinglePaneScreen, text_screen

if TYPE_CHECKING:
    from sattui.tui.main_screen import MainScreen


def analysis(screen: MainScreen) -> BaseScreen | None:
    timeline, chosen = screen.open_run.timeline, screen.selection()
    index = chosen.conflict
    if index is None and chosen.clause is not None:
        index = source_conflict(timeline.moment, chosen.clause)
    if index is None:
        index = timeline.event_log.latest("conflict", timeline.position)
    if index is None:
        screen.open_run.say(f"There has been no conflict to analyse. {key('c')} runs to the next.")
        return None
    return AnalysisScreen(screen.open_run, index)


def graph(screen: MainScreen) -> BaseScreen:
    open_run = screen.open_run
    intro = [] if open_run.moment.trail else [Line("The trail is empty, and so is its graph.")]
    return SinglePaneScreen(
        GraphPane(open_run, "Implication graph", trail_graph(open_run.moment), intro)
    )


def tree(screen: MainScreen) -> BaseScreen:
    return TreeScreen(screen.open_run)


def why(screen: MainScreen) -> BaseScreen:
    open_run, chosen = screen.open_run, screen.selection()
    if chosen.lit is not None and chosen.position is not None:
        return _why_literal(open_run, chosen.lit, chosen.position)
    if chosen.clause is not None:
        return ClauseOriginScreen(open_run, chosen.clause)
    newest = open_run.moment.trail[-1].lit if open_run.moment.trail else None

    def answer(text: str) -> BaseScreen:
        kind, rest = split_kind(text, ["clause"])
        if kind:
            return ClauseOriginScreen(open_run, open_run.notation.read_clause(rest))
        lit = open_run.timeline.formula.literal(rest) if rest or newest is None else newest
        return _why_literal(open_run, lit, open_run.timeline.position)

    intro = f"Type a literal, or {key('clause')} and a number."
    if newest is not None:
        intro += f" {key('Enter')} alone asks about {open_run.notation.lit(newest)}."
    return Prompt(
        screen.painter,
        "Why?",
        intro,
        submit=answer,
        takes_nothing=newest is not None,
        words=open_run.names,
    )


def _why_literal(open_run: OpenRun, lit: int, position: int) -> BaseScreen:
    moment = open_run.timeline.moment_at(position)
    lines, behind = why_literal(moment, open_run.notation, lit)
    title = f"Why {open_run.notation.lit(moment.assigned[abs(lit)].lit)}?"
    return SinglePaneScreen(GraphPane(open_run, title, behind, lines))


def about(screen: MainScreen) -> BaseScreen:
    timeline, text = screen.open_run.timeline, screen.open_run.notation.text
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
    return text_screen(screen.painter, "About this formula", lines)
