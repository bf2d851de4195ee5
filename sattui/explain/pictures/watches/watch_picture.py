"""The picture for stepping with `w`. It shows what each step means for propagation."""

from textwrap import wrap

from sattui.explain.markup import faint, shortened, width
from sattui.explain.notation import Notation
from sattui.explain.pictures.picture import Picture
from sattui.explain.pictures.watches import clause_scenes as scenes
from sattui.explain.pictures.watches import large_clause
from sattui.explain.pictures.watches.clauses_to_visit import clauses_to_visit
from sattui.explain.pictures.watches.large_clause import LargeClause
from sattui.explain.pictures.watches.visit_rules import rule_rows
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
    Propagate,
    Pure,
    Restart,
    Take,
    Theory,
    Visit,
)
from sattui.support.exhaustive import assert_never
from sattui.timeline.moment import Moment


def is_about_watches(moment: Moment) -> bool:
    """Every step before the answer has a picture here, so the pane stays the same under `w`."""
    return moment.options.uses_lists and not isinstance(moment.step, (Model, End))


def watch_picture(moment: Moment, notation: Notation, cells: int, rows: int) -> Picture:
    """Draw the latest step. The rules of a visit stand below it, if there is room for them."""
    used = moment.step.outcome if isinstance(moment.step, Visit) else None
    rules = rule_rows(moment.options, used)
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
            scene = scenes.visit(moment, notation, step)
        case Propagate():
            scene = scenes.forcing(moment, notation, step)
        case Conflict():
            scene = scenes.false_clause(moment, notation, step.clause)
        case Learn() | Block() | Theory():
            scene = scenes.new_clause(moment, notation, step.clause, "is new")
        case Backjump():
            scene = scenes.after_a_jump(moment, notation)
        case None if moment.clause_count > 0:
            scene = scenes.new_clause(moment, notation, 0, "at the start")
        case Restart():
            return _words("Restart", "A restart undoes values, but it changes no list.", cells)
        case Forget():
            return _words("Forgetting", "Forgotten clauses get no more visits.", cells)
        case None | Model() | End():
            return _words("Visits", "No clause needs a visit.", cells)
        case _:
            assert_never(step)
    return _scene_picture(moment, notation, scene, cells, rows)


def _words(title: str, sentence: str, cells: int) -> Picture:
    return Picture(title, wrap(sentence, max(cells, 1)))


def _scene_picture(
    moment: Moment, notation: Notation, scene: scenes.Scene, cells: int, rows: int
) -> Picture:
    clause = LargeClause(moment, notation, scene.clause, scene.labels, scene.move)
    drawing = clause.draw(cells, rows - 1 if rows > large_clause.FLAT_ROWS else rows)
    drawn = drawing.rows
    if rows > len(drawn) + 1:
        drawn = [*drawn, ""]
    if rows > len(drawn):
        note = shortened(scene.note, cells)
        drawn = [*drawn, " " * ((cells - width(note)) // 2) + note]
    return Picture(scene.title, drawn, drawing.focus, drawing.targets, faint(scene.legend))
