"""The rules of a visit, as a slide would list them, with a pointer at the one that was used."""

from sattui.explain.markup import faint, left, mark, width
from sattui.solver.events import Outcome
from sattui.solver.options import Options

# Each rule has its condition, its action and the outcome that it gives.
Rule = tuple[str, str, Outcome]

SATISFIED: Rule = ("The other watch is true:", "do nothing.", Outcome.SATISFIED)
MOVED: Rule = ("An unwatched literal is not false:", "move the watch to it.", Outcome.MOVED)
UNIT: Rule = ("The other watch has no value:", "force it to be true.", Outcome.UNIT)
FALSE: Rule = ("The other watch is false:", "report a conflict.", Outcome.FALSE)
WITHOUT_WATCHES: list[Rule] = [
    ("A literal is true:", "do nothing.", Outcome.SATISFIED),
    ("Two or more have no value:", "do nothing.", Outcome.OPEN),
    ("One literal has no value:", "force it to be true.", Outcome.UNIT),
    ("Every literal is false:", "report a conflict.", Outcome.FALSE),
]


def rule_rows(options: Options, used: Outcome | None) -> list[str]:
    """Write the rules of a run. `used` is None at a step that is no visit."""
    if not options.watches:
        cause, rules = "literal", WITHOUT_WATCHES
    elif options.watch_rule == "keep":
        cause, rules = "watch", [SATISFIED, MOVED, UNIT, FALSE]
    else:
        cause, rules = "watch", [MOVED, SATISFIED, UNIT, FALSE]
    rows = [mark("heading", f"When a {cause} becomes false, use the first rule that fits.")]
    condition_cells = max(width(condition) for condition, _, _ in rules)
    for number, (condition, action, outcome) in enumerate(rules, start=1):
        words = f"{number}. {left(condition, condition_cells)} {action}"
        rows.append(mark("path", f"▶ {words}") if outcome is used else faint(f"  {words}"))
    return rows
