"""The picture for stepping with `w`. It shows what each step means for the watches."""

from collections.abc import Sequence
from textwrap import wrap
from typing import NamedTuple

from sattui.explain.markup import faint, shortened, width
from sattui.explain.notation import Notation
from sattui.explain.pictures import large_clause
from sattui.explain.pictures.clauses_to_visit import clauses_to_visit
from sattui.explain.pictures.large_clause import Label, LargeClause
from sattui.explain.pictures.picture import Picture
from sattui.explain.pictures.visit_rules import rule_rows
from sattui.explain.spare_search import SpareSearch, spare_search
from sattui.solver.events import (
    Backjump,
    Backtrack,
    Block,
    Conflict,
    Decide,
    End,
    Forget,
    Learn,
    Model,
    Outcome,
    Propagate,
    Pure,
    Restart,
    Take,
    Theory,
    Visit,
)
from sattui.support.exhaustive import assert_never
from sattui.timeline.moment import Moment

LEGEND = "a false watch looks for a new place"
MOST_IN_ORDER = 6  # A note lists this many literals of the solver's order.


class Scene(NamedTuple):
    """What to say about one clause."""

    clause: int
    title: str
    labels: dict[int, Label]
    note: str
    move: tuple[int, int] | None = None


def is_about_watches(moment: Moment) -> bool:
    """Every step before the answer has a picture here, so the pane stays the same under `w`."""
    return moment.options.watches and not isinstance(moment.step, (Model, End))


def watch_picture(moment: Moment, notation: Notation, cells: int, rows: int) -> Picture:
    """Draw the latest step. The rules of a visit stand below it, if there is room for them."""
    rules = rule_rows(moment.step.outcome if isinstance(moment.step, Visit) else None)
    own_rows = large_clause.BOXED_ROWS + 3
    if rows < own_rows + len(rules):
        own_rows = large_clause.FLAT_ROWS + 2
    rules_width = max(map(width, rules))
    if rows < own_rows + len(rules) or cells < rules_width:
        return _step_picture(moment, notation, cells, rows)
    picture = _step_picture(moment, notation, cells, own_rows - 1)
    padding = [""] * max(own_rows - len(picture.rows), 1)
    indent = " " * ((cells - rules_width) // 2)
    return picture._replace(rows=[*picture.rows, *padding, *(indent + rule for rule in rules)])


def _step_picture(moment: Moment, notation: Notation, cells: int, rows: int) -> Picture:
    step = moment.step
    match step:
        case Take() | Decide() | Pure() | Backtrack():
            return clauses_to_visit(moment, notation, -step.lit, cells)
        case Visit():
            scene = _visit_scene(moment, notation, step)
        case Propagate():
            scene = _forcing_scene(moment, notation, step)
        case Conflict():
            scene = _plain_scene(moment, notation, step.clause, "is false", "No literal is left.")
        case Learn() | Block() | Theory():
            scene = _plain_scene(
                moment, notation, step.clause, "is new", "It watches its first two literals."
            )
        case Backjump():
            scene = _plain_scene(
                moment,
                notation,
                moment.clause_count - 1,
                "after the jump",
                "Going back moves no watch.",
            )
        case None if moment.clause_count > 0:
            scene = _plain_scene(
                moment, notation, 0, "at the start", "It watches its first two literals."
            )
        case Restart():
            return _words("Restart", "A restart undoes values, but it moves no watch.", cells)
        case Forget():
            return _words("Forgetting", "Forgotten clauses get no more visits.", cells)
        case None | Model() | End():
            return _words("Watches", "No clause needs a visit.", cells)
        case _:
            assert_never(step)
    return _scene_picture(moment, notation, scene, cells, rows)


def _words(title: str, sentence: str, cells: int) -> Picture:
    return Picture(title, wrap(sentence, max(cells, 1)))


def _scene_picture(
    moment: Moment, notation: Notation, scene: Scene, cells: int, rows: int
) -> Picture:
    clause = LargeClause(moment, notation, scene.clause, scene.labels, scene.move)
    drawing = clause.draw(cells, rows - 1 if rows > large_clause.FLAT_ROWS else rows)
    drawn = drawing.rows
    if rows > len(drawn) + 1:
        drawn = [*drawn, ""]
    if rows > len(drawn):
        note = shortened(scene.note, cells)
        drawn = [*drawn, " " * ((cells - width(note)) // 2) + note]
    return Picture(scene.title, drawn, drawing.focus, drawing.targets, faint(LEGEND))


def _watch_labels(moment: Moment, number: int) -> dict[int, Label]:
    return dict.fromkeys(moment.watches(number), large_clause.WATCH)


def _plain_scene(moment: Moment, notation: Notation, number: int, what: str, note: str) -> Scene:
    labels = _watch_labels(moment, number)
    if len(moment.clause(number)) < 2:
        note = "It is too short to need watches."
    elif not labels:
        note = "It is not kept, so it has no watches."
    title = f"{notation.clause_phrase(number, starts_sentence=True)} {what}"
    return Scene(number, title, labels, note)


def _forcing_scene(moment: Moment, notation: Notation, event: Propagate) -> Scene:
    what = f"forces {notation.lit(event.lit)}"
    note = f"{notation.lit(event.lit)} is true now, and waits its turn."
    scene = _plain_scene(moment, notation, event.clause, what, note)
    is_watched = event.lit in scene.labels
    scene.labels[event.lit] = large_clause.FORCED_WATCH if is_watched else large_clause.FORCED
    return scene


def _visit_scene(moment: Moment, notation: Notation, visit: Visit) -> Scene:
    search = spare_search(moment, visit)
    labels = dict.fromkeys(search.passed_over, large_clause.TRIED)
    labels[search.other_watch] = large_clause.WATCH
    title = f"Visit to {notation.clause_phrase(visit.clause)}"
    if visit.outcome is Outcome.MOVED:
        labels[visit.falsified] = large_clause.OLD_WATCH
        labels[visit.lit] = large_clause.NEW_WATCH
        note = _why_this_spare(notation, visit.lit, search)
        move = (visit.falsified, visit.lit)
        return Scene(visit.clause, f"{title}: the watch moves", labels, note, move)

    labels[visit.falsified] = large_clause.STAYING_WATCH
    other = notation.lit(search.other_watch)
    if visit.outcome is Outcome.SATISFIED:
        result, note = "the watch stays", f"The other watch, {other}, is true."
    elif visit.outcome is Outcome.UNIT:
        result, note = "it is unit", f"Nowhere to move: {other} must be true."
    else:
        result, note = "it is false", f"Nowhere to move, and {other} is false."
    return Scene(visit.clause, f"{title}: {result}", labels, note)


def _why_this_spare(notation: Notation, spare: int, search: SpareSearch) -> str:
    if search.is_users_choice:
        return f"You chose {notation.lit(spare)}, which is not false."
    if search.needs_the_order:
        return f"The solver's order: {_in_order(notation, search.order, spare)}"
    return f"First unwatched and not false: {notation.lit(spare)}"


def _in_order(notation: Notation, order: Sequence[int], spare: int) -> str:
    """List the part of the solver's order that has the spare in it."""
    start = max(order.index(spare) - 1, 0)
    words = [notation.lit(lit) for lit in order[start : start + MOST_IN_ORDER]]
    if start > 0:
        words.insert(0, "…")
    if start + MOST_IN_ORDER < len(order):
        words.append("…")
    return ", ".join(words)
