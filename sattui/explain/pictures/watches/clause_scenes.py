"""What the large drawing of a clause says at each step: its title, its labels and a note."""

from collections.abc import Sequence
from typing import NamedTuple

from sattui.explain.notation import Notation
from sattui.explain.pictures.watches import large_clause
from sattui.explain.pictures.watches.large_clause import Label
from sattui.explain.spare_search import SpareSearch, spare_search
from sattui.solver.events import Outcome, Propagate, Visit
from sattui.timeline.moment import Moment

MOST_IN_ORDER = 6  # A note lists this many literals of the solver's order.
WHEN_TO_VISIT = "only a false watch causes a visit"
WHY_TO_MOVE = "while 2 are not false, it is not unit"
WITHOUT_WATCHES = "each false literal causes a visit"


class Scene(NamedTuple):
    """What to say about one clause."""

    clause: int
    title: str
    labels: dict[int, Label]
    note: str
    legend: str
    move: tuple[int, int] | None = None  # These are the old watch and the new one.


# Events


def new_clause(moment: Moment, notation: Notation, number: int, what: str) -> Scene:
    lits = moment.clause(number)
    if not lits:
        note = "It has no literal."
    elif moment.options.watches and len(lits) == 1:
        note = "It is too short to need watches."
    elif number not in moment.watchers[lits[0]]:
        note = "It is not kept, so it is on no list."
    elif moment.options.watches:
        note = "It watches its first two literals."
    else:
        note = "It is on the list of each literal."
    return _event_scene(moment, notation, number, what, note)


def forcing(moment: Moment, notation: Notation, event: Propagate) -> Scene:
    lit = notation.lit(event.lit)
    note = f"{lit} is true now, and waits its turn."
    scene = _event_scene(moment, notation, event.clause, f"forces {lit}", note)
    is_watched = event.lit in scene.labels
    scene.labels[event.lit] = large_clause.FORCED_WATCH if is_watched else large_clause.FORCED
    return scene


def false_clause(moment: Moment, notation: Notation, number: int) -> Scene:
    return _event_scene(moment, notation, number, "is false", "No literal can be true: a conflict.")


def after_a_jump(moment: Moment, notation: Notation) -> Scene:
    note = "Going back moves no watch." if moment.options.watches else "Going back changes no list."
    return _event_scene(moment, notation, moment.clause_count - 1, "after the jump", note)


def _event_scene(moment: Moment, notation: Notation, number: int, what: str, note: str) -> Scene:
    title = f"{notation.clause_phrase(number, starts_sentence=True)} {what}"
    labels = dict.fromkeys(moment.watches(number), large_clause.WATCH)
    legend = WHEN_TO_VISIT if moment.options.watches else WITHOUT_WATCHES
    return Scene(number, title, labels, note, legend)


# Visits


def visit(moment: Moment, notation: Notation, step: Visit) -> Scene:
    if moment.options.watches:
        scene = _with_watches(moment, notation, step)
    else:
        scene = _without_watches(moment, notation, step)
    return scene._replace(title=f"Visit to {notation.clause_phrase(step.clause)}: {scene.title}")


def _with_watches(moment: Moment, notation: Notation, step: Visit) -> Scene:
    search = spare_search(moment, step)
    labels = dict.fromkeys(search.passed_over, large_clause.TRIED)
    labels[search.other_watch] = large_clause.WATCH
    if step.outcome is Outcome.MOVED:
        labels[step.falsified] = large_clause.OLD_WATCH
        labels[step.lit] = large_clause.NEW_WATCH
        note = _why_this_spare(notation, step.lit, search)
        move = (step.falsified, step.lit)
        return Scene(step.clause, "the watch moves", labels, note, WHY_TO_MOVE, move)

    labels[step.falsified] = large_clause.STAYING_WATCH
    other = notation.lit(search.other_watch)
    if step.outcome is Outcome.UNIT:
        result, note = "it is unit", f"Nowhere to move: {other} must be true."
    elif step.outcome is Outcome.FALSE:
        result, note = "it is false", f"Nowhere to move, and {other} is false."
    elif moment.options.watch_rule == "keep":
        result, note = "the watch stays", f"The other watch, {other}, is true."
    else:
        result, note = "the watch stays", f"Nowhere to move, but {other} is true."
    return Scene(step.clause, result, labels, note, WHEN_TO_VISIT)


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


def _without_watches(moment: Moment, notation: Notation, step: Visit) -> Scene:
    labels = {step.falsified: large_clause.JUST_FALSE}
    lit = notation.lit(step.lit)
    if step.outcome is Outcome.SATISFIED:
        labels[step.lit] = Label("✓", "✓", "true")
        result, note = "it is satisfied", f"{lit} is true, so nothing is forced."
    elif step.outcome is Outcome.UNIT:
        labels[step.lit] = Label("last", "the last", "unit")
        result, note = "it is unit", f"Only {lit} is left: it must be true."
    elif step.outcome is Outcome.FALSE:
        result, note = "it is false", "No literal can be true."
    else:
        first, second, *_ = (lit for lit in moment.clause(step.clause) if moment.value(lit) is None)
        labels[first] = Label("1st", "1st", remark="unset")
        labels[second] = Label("2nd", "2nd", remark="unset")
        result, note = "nothing is forced", "Two literals can still become true."
    return Scene(step.clause, result, labels, note, WITHOUT_WATCHES)
