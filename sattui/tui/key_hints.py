"""The key bar of the stepper offers the keys that make sense at this moment of the run."""

from sattui.solver.events import Backjump, Backtrack, Conflict, End, Learn, Model, Propagate
from sattui.timeline.moment import Moment
from sattui.tui.widgets.base_screen import Keys

STEP_KEYS = [("←→", "step"), ("d", "decision"), ("u", "propagate"), ("c", "conflict"), ("e", "end")]
OTHER_KEYS = [
    ("w", "watches"),
    ("v", "compare algorithms"),
    ("i", "what if"),
    ("s", "settings"),
    ("o", "open"),
    ("Tab", "choose a pane"),
]


def stepping_keys(moment: Moment, shows_visits: bool = False) -> Keys:
    """Return the keys for this moment. The most useful come first, as the last may not fit."""
    event = moment.event
    if isinstance(event, End):
        moves = [("←", "back"), ("r", "start again")]
        return [*_about_the_answer(moment, event), *moves, ("v", "compare"), *OTHER_KEYS[3:]]
    # The events between two visits keep these keys, so that the bar stands still under `w`.
    if moment.between_events or shows_visits:
        return [("w", "next visit"), ("W", "back"), ("key 1", "close lists"), *STEP_KEYS[1:]]
    if isinstance(event, Conflict):
        # Two keys are about this step, so the least useful of the usual ones makes way.
        step, decision, propagate, *moves = STEP_KEYS
        return [step, ("a", "analysis"), ("y", "why"), *moves, decision, propagate, *OTHER_KEYS]
    # The key for this step comes second, so that it is there in the narrowest window too.
    return [STEP_KEYS[0], *_about_the_step(moment), *STEP_KEYS[1:], *OTHER_KEYS]


def _about_the_step(moment: Moment) -> Keys:
    event = moment.event
    if not moment.position and moment.formula.helpers:
        return [("K", "way to CNF")]
    if isinstance(event, Model):
        return [("n", "next model")]
    if isinstance(event, (Learn, Backjump, Backtrack)) or _has_just_jumped(moment):
        return [("a", "analysis")]
    if isinstance(event, Propagate):
        return [("y", "why")]
    return []


def _has_just_jumped(moment: Moment) -> bool:
    """A backjump is shown together with the propagation that follows it."""
    return moment.position > 1 and isinstance(moment.event_log[moment.position - 2], Backjump)


def _about_the_answer(moment: Moment, end: End) -> Keys:
    if end.error:
        return []
    if end.result == "UNSAT":
        return [("P", "proof"), ("a", "analysis")]
    if end.model is None:
        return [("a", "analysis")]
    if moment.formula.original:
        return [("E", "extend the model"), ("y", "why")]
    if moment.options.pure:
        return [("y", "why")]  # A pure literal passes over some models, so there is no next one.
    return [("n", "next model"), ("y", "why")]
