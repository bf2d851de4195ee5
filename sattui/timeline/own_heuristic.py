"""How a timeline records and saves the decisions of the user's own function."""

from typing import Any

from sattui.solver.heuristics.own.function import OwnFunction
from sattui.solver.options import Options
from sattui.support.strings import printable
from sattui.timeline.saved_values import read_literal


def with_record(options: Options) -> Options:
    """Return options under which every replay gets the decisions of the first search."""
    if isinstance(options.heuristic, OwnFunction):
        return options.replace(heuristic=options.heuristic.with_record())
    return options


def dump_options(options: Options) -> dict[str, Any]:
    """Return the options for a saved run. A function becomes its name and its decisions."""
    own = options.heuristic
    if not isinstance(own, OwnFunction):
        return options.given
    answers = (own.record or {}).items()
    decisions = {question: lit for question, lit in answers if isinstance(lit, int)}
    return {**options.given, "heuristic": {"name": own.label, "decisions": decisions}}


def read_options(given: dict[str, Any]) -> Options:
    """Return the options of a saved run. The name of a function is only shown, and never run."""
    saved = given.get("heuristic")
    if isinstance(saved, dict):
        decisions = {question: read_literal(lit) for question, lit in saved["decisions"].items()}
        own = OwnFunction(printable(saved["name"]), None, {**decisions})
        given = {**given, "heuristic": own}
    return Options(**given)
