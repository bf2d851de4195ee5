"""The words that stand above two search trees when they are compared."""

from sattui.explain.markup import mark
from sattui.explain.notation import verdict
from sattui.support.strings import plural
from sattui.timeline.event_log import EventLog

AFTER_A_CONFLICT = {
    "backtracking": "It forces nothing. After a conflict it flips the latest decision.",
    "dpll": "After a conflict it flips the latest decision, and learns nothing.",
    "backjumping": "After a conflict it flips the latest decision that may be to blame.",
    "cdcl": "After a conflict it learns a clause, and jumps back to use it.",
}


def totals(event_log: EventLog, position: int) -> str:
    """Count the decisions and the conflicts up to `position`, and give the verdict if it is in."""
    decisions = plural(event_log.count("decision", position), "decision")
    conflicts = plural(event_log.count("conflict", position), "conflict")
    counts = mark("heading", f"{decisions}, {conflicts}")
    if position < event_log.length:
        return counts
    return f"{counts}: {verdict(event_log.end)}" if event_log.end else f"{counts} so far"


def difference(names: list[str], event_logs: list[EventLog]) -> str:
    """Say in one sentence how many conflicts each of two runs meets."""
    first, second = (event_log.count("conflict", event_log.length) for event_log in event_logs)
    start = "" if all(event_log.end for event_log in event_logs) else "So far, "
    return f"{start}{names[0]} meets {plural(first, 'conflict')}, and {names[1]} meets {second:,}."
