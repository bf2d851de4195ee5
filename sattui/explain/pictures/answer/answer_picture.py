"""The answer of a run: its model, or the core of its refutation. Before that, the values so far."""

from sattui.explain.assumptions import under_assumptions
from sattui.explain.markup import faint, key, left, mark, width
from sattui.explain.model_count import what_is_counted
from sattui.explain.notation import Notation
from sattui.explain.pictures.answer.board import board_of
from sattui.explain.pictures.answer.model_text import model_text
from sattui.explain.pictures.picture import Picture, Selection
from sattui.explain.pictures.text_block import COLUMN_GAP, Item, TextBlock, moved
from sattui.solver.events import End, Model
from sattui.solver.refutation.proof import Refutation
from sattui.support.errors import InputError
from sattui.support.strings import plural
from sattui.timeline.moment import Moment

BOARD_GAP = 3
LEAST_TEXT_CELLS = 12  # With less room beside the board, the text goes under it.
WIDE = 60  # From this width on, there is room for whole sentences.
MOST_CORE_CLAUSES = 500
MOST_CLAUSE_LITERALS = 40


def has_answer(moment: Moment) -> bool:
    return isinstance(moment.event, (Model, End))


def has_model(moment: Moment) -> bool:
    return isinstance(moment.event, (Model, End)) and moment.event.model is not None


def rows_of_model(moment: Moment, notation: Notation, cells: int) -> int:
    """Return the rows that the shortest form of the model takes. A board counts for all of it."""
    board = board_of(notation)
    if board and board.width > cells - BOARD_GAP - LEAST_TEXT_CELLS:
        return board.height  # The text then stands under the board, and only repeats it.
    return len(_values("", moment, notation, cells, rows=1).rows)


def answer_picture(
    moment: Moment, notation: Notation, refutation: Refutation | None, cells: int, rows: int
) -> Picture:
    """Draw the answer. `refutation` is None unless the run is at UNSAT and its proof is known."""
    event = moment.event
    if not isinstance(event, (Model, End)):
        return _values("Values so far", moment, notation, cells, rows)
    if event.model is not None:
        number = event.models if isinstance(event, End) else moment.stats.blocked + 1
        title = "Model" if number == 1 else f"Model {number:,}"
        return _values(title, moment, notation, cells, rows)
    assert isinstance(event, End)
    if event.error:
        return _heuristic_error(event.error, notation, cells)
    if event.result == "UNSAT":
        return _core(refutation, notation, cells)
    if event.result == "SAT":
        return _no_more_models(event, moment, cells)
    return _message(
        "No answer",
        "The search was stopped early. The formula may have a model, or it may have none.",
        cells,
    )


def _message(title: str, sentence: str, cells: int) -> Picture:
    text = TextBlock(cells)
    text.sentence(sentence)
    return Picture(title, text.rows)


def _heuristic_error(error: InputError, notation: Notation, cells: int) -> Picture:
    text = TextBlock(cells)
    where = f", at line {error.line}:" if error.line else "."
    text.sentence(f"Your heuristic failed{where}")
    if error.excerpt:
        text.sentence(mark("conflict", notation.text(error.excerpt.strip())))
    return Picture("No answer", text.rows)


def _no_more_models(end: End, moment: Moment, cells: int) -> Picture:
    sentence = f"The formula has exactly {mark('sat', plural(end.models, 'model'))}"
    if counted := what_is_counted(moment.formula, end.models):
        sentence += f" ({counted})"
    sentence += under_assumptions(moment.formula)
    sentence += ". The search has ruled out every other assignment."
    return _message("No more models", sentence, cells)


def _values(title: str, moment: Moment, notation: Notation, cells: int, rows: int) -> Picture:
    """Write the values, beside the board or under it."""
    is_model = has_answer(moment)
    board = board_of(notation)
    if board is None:
        text = model_text(moment, notation, is_model, cells, rows)
        return Picture(title, text.rows, targets=text.targets)

    board = board.largest_in(cells - BOARD_GAP - LEAST_TEXT_CELLS, rows)
    drawn = board.draw(moment, board.all_rows, board.all_columns)
    x = board.width + BOARD_GAP
    if cells - x >= LEAST_TEXT_CELLS:
        text = model_text(moment, notation, is_model, cells - x, rows)
        both = [left(row, x) for row in drawn.rows]
        both += [" " * x] * (len(text.rows) - len(both))
        for y, row in enumerate(text.rows):
            both[y] += row
        text_targets = moved(text.targets, x, 0)
    else:
        text = model_text(moment, notation, is_model, cells, rows)
        both = [*drawn.rows, "", *text.rows]
        text_targets = moved(text.targets, 0, board.height + 1)
    # The cursor knows a target by its selection, so a variable must have only one.
    on_board = {target.selection for target in drawn.targets}
    others = [target for target in text_targets if target.selection not in on_board]
    return drawn._replace(title=title, rows=both, targets=[*drawn.targets, *others])


def _core(refutation: Refutation | None, notation: Notation, cells: int) -> Picture:
    title = "No model" + under_assumptions(notation.formula)
    if refutation is None:
        return _message(title, "Finding the clauses that are to blame…", cells)
    core = refutation.core
    text = TextBlock(cells)
    text.sentence(_what_a_core_is(refutation, notation, is_brief=cells < WIDE))
    listed = core[:MOST_CORE_CLAUSES]
    name_width = max((width(notation.number(number)) for number in listed), default=0)
    items = []
    for number in listed:
        name = left(mark("core", notation.number(number)), name_width)
        lits = refutation.formula.clauses[number][:MOST_CLAUSE_LITERALS]
        written = notation.disjunction(lits) or f"□ {faint('(empty)')}"
        if len(lits) < len(refutation.formula.clauses[number]):
            written += " …"
        if refutation.formula.is_assumption(number):
            written += f" {faint('(assumed)')}"
        items.append(Item(f"{name} {written}", Selection(clause=number)))
    if cells < WIDE:
        text.flow(items, " " * COLUMN_GAP)
    else:
        text.columns(items)
    if len(core) > len(listed):
        text.sentence(faint(f"and {len(core) - len(listed):,} more, marked in the Clauses pane"))
    legend = f"{key('P')} {faint('shows the proof')}"
    return Picture(title, text.rows, targets=text.targets, legend=legend)


def _what_a_core_is(refutation: Refutation, notation: Notation, is_brief: bool) -> str:
    size, total = len(refutation.core), len(refutation.formula.clauses)
    these = "This clause" if size == 1 else f"These {size:,} clauses"
    have = "has" if size == 1 else "have"
    theory = f" in the {notation.theory_name()}" if refutation.axiom_lines else ""
    core = mark("core", "core")
    if is_brief:
        return f"A {core}: {these.lower()} alone {have} no model{theory}."
    if size == total:
        return (
            f"{these} {have} no model{theory}. The proof uses every clause, so all are its {core}."
        )
    if size == 1:
        return f"{these} is a {core}: it has no model{theory}, even without the others."
    return f"{these} are a {core}: they have no model{theory}, even without the others."
