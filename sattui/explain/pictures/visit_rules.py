"""The rules of a visit, as a slide would list them, with a pointer at the one that was used."""

from sattui.explain.markup import faint, left, mark, width
from sattui.solver.events import Outcome

# Each rule has its condition, its action and the outcome that it gives.
Rule = tuple[str, str, Outcome]

SATISFIED: Rule = ("The other watch is true:", "do nothing.", Outcome.SATISFIED)
MOVED: Rule = ("An unwatched literal is not false:", "move the watch to it.", Outcome.MOVED)
UNIT: Rule = ("The other watch is open:", "force it to be true.", Outcome.UNIT)
FALSE: Rule = ("The other watch is false:", "report a conflict.", Outcome.FALSE)


def rule_rows(used: Outcome | None) -> list[str]:
    """Write the rules. `used` is None at a step that is no visit."""
    rules = [SATISFIED, MOVED, UNIT, FALSE]
    rows = [mark("heading", "When a watch becomes false, use the first rule that fits.")]
    condition_cells = max(width(condition) for condition, _, _ in rules)
    for number, (condition, action, outcome) in enumerate(rules, start=1):
        words = f"{number}. {left(condition, condition_cells)} {action}"
        rows.append(mark("path", f"▶ {words}") if outcome is used else faint(f"  {words}"))
    return rows
