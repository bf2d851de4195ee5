"""These actions open the screens that explain the run: analysis, why and about."""

from sattui.explain.markup import BLANK, Line, heading, key, mark, plain
from sattui.explain.prompt_parser import example_clause, example_variable, is_literal, split_kind
from sattui.explain.why import last_made_true, source_conflict
from sattui.solver.events import End
from sattui.support.errors import UsageError
from sattui.support.strings import plural
from sattui.tui.actions.context import ActionContext
from sattui.tui.open_run import OpenRun
from sattui.tui.screens.analysis import AnalysisScreen
from sattui.tui.screens.clause_origin import ClauseOriginScreen
from sattui.tui.screens.why import WhyScreen, why_it_was_true
from sattui.tui.widgets.base_screen import BaseScreen
from sattui.tui.widgets.prompt import Prompt
from sattui.tui.widgets.single_pane_screen import text_screen


def analysis(context: ActionContext) -> BaseScreen | None:
    """Analyse the conflict that the cursor points to, or else the latest conflict."""
    timeline, chosen = context.open_run.timeline, context.selection()
    index = chosen.conflict
    if index is None and chosen.clause is not None:
        index = source_conflict(timeline.moment, chosen.clause)
    if index is None:
        index = timeline.event_log.latest("conflict", timeline.position)
    if index is None:
        so_far = f"There has been no conflict to analyse yet. {key('c')} looks for one."
        has_ended = isinstance(timeline.moment.event, End)
        context.open_run.show_message(
            "This run had no conflict to analyse." if has_ended else so_far
        )
        return None
    return AnalysisScreen(context.open_run, index)


def why(context: ActionContext) -> BaseScreen:
    """Explain the literal or clause under the cursor. With no cursor, ask which one to explain."""
    open_run, chosen = context.open_run, context.selection()
    notation = open_run.notation
    if chosen.lit is not None and chosen.position is not None:
        return WhyScreen(open_run, open_run.timeline.moment_at(chosen.position), chosen.lit)
    if chosen.clause is not None:
        return ClauseOriginScreen(open_run, chosen.clause)
    newest = open_run.moment.trail[-1].lit if open_run.moment.trail else None

    def answer(text: str) -> BaseScreen:
        if not text.strip() and newest is not None:
            return WhyScreen(open_run, open_run.moment, newest)
        return _answer_why(open_run, text)

    variable = abs(newest) if newest else example_variable(notation)
    intro = (
        f"Type a literal, such as {key(plain(notation.lit(variable)))},"
        f" or a clause, such as {key(example_clause(notation))}."
    )
    if newest is not None:
        intro += f" {key('Enter')} alone asks about {notation.lit(newest)}."
    return Prompt(context.painter, "Why?", intro, submit=answer, takes_nothing=newest is not None)


def _answer_why(open_run: OpenRun, text: str) -> BaseScreen:
    """Explain what the user typed. A name or a number is a variable if it can be, else a clause."""
    notation = open_run.notation
    kind, rest = split_kind(text, ["clause"])
    is_a_number = rest.isascii() and rest.isdigit()
    may_be_a_clause = is_a_number or notation.is_clause_name(rest)
    if not kind and (is_literal(notation, rest) or not may_be_a_clause):
        moment, lit = open_run.moment, notation.read_literal(rest)
        if moment.value(lit) is None and (position := last_made_true(moment, lit)):
            return why_it_was_true(open_run, lit, position)
        return WhyScreen(open_run, moment, lit)
    try:
        return ClauseOriginScreen(open_run, notation.read_clause(rest))
    except UsageError as error:
        if kind or not is_a_number:
            raise
        raise UsageError(f"no clause has a variable '{rest}', and {error}") from None


def about(context: ActionContext) -> BaseScreen:
    """Show the formula's size, warnings, notes and comments, and the solver's options."""
    timeline, text = context.open_run.timeline, context.open_run.notation.text
    formula = timeline.formula
    size = f"{plural(len(formula.variables), 'variable')}, {plural(len(formula.clauses), 'clause')}"
    lines = [Line(f"{text(formula.source)}: {size}")]
    label = mark("warning", "warning: ")
    sections = {
        "Warnings": [label + text(warning) for warning in context.open_run.warnings],
        "Notes": list(map(text, formula.notes)),
        "The file says": list(map(text, formula.comment.splitlines())),
        "Options": [str(timeline.options) or "the classic rules"],
    }
    for title, paragraphs in sections.items():
        if paragraphs:
            lines += [BLANK, heading(title), *map(Line, paragraphs)]
    return text_screen(context.painter, "About this formula", lines)
