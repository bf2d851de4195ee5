"""What a key will do, in the words that follow "Press c". They depend on where the key leads."""

from sattui.classroom.tour.run_point import RunPoint
from sattui.solver.events import Conflict, Decide, End, Propagate, Step, Take, Visit

USUAL_EFFECTS = {
    "Space": "for one step",
    "d": "to run to the next decision",
    "u": "to run unit propagation",
    "c": "to run to the next conflict",
    "e": "to run to the end",
    "w": "for one small step",
    "W": "to take back one small step",
    "D": "to go back to the last decision",
    "U": "to go back to the last unit propagation",
    "C": "to go back to the last conflict",
    "r": "to start again",
}
SMALL_STEPS: dict[type[Step], str] = {
    Decide: "to let the solver decide",
    Take: "to see which clauses get a visit",
    Visit: "for the next visit",
    Propagate: "to make the forced literal true",
    Conflict: "to see the conflict",
}


def key_effect(name: str, before: RunPoint, after: RunPoint) -> str:
    """Describe the key `name`, which leads from `before` to `after`."""
    reached = after.timeline().moment
    if name == "w" and reached.step:
        return SMALL_STEPS.get(type(reached.step), USUAL_EFFECTS[name])
    if name in ("d", "u", "c") and isinstance(reached.event, End):
        return USUAL_EFFECTS["e"]
    if name == "c" and isinstance(before.timeline().moment.event, Conflict):
        return "to let the solver go back from this conflict"
    return USUAL_EFFECTS[name]
