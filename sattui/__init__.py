"""Step through a SAT solver. These names are the public API; everything else is internal."""

from sattui.support.garbage_collection import collector_paused

with collector_paused():  # Importing makes no garbage, so collecting would only delay the start.
    from sattui.formula.cnf import Formula
    from sattui.formula.read import parse_formula, read_formula
    from sattui.solver.api import Result, events, solve
    from sattui.solver.events import Event, as_json
    from sattui.solver.options import Options
    from sattui.support.errors import InputError, UsageError

__version__ = "0.1.0"
__all__ = [
    "Event",
    "Formula",
    "InputError",
    "Options",
    "Result",
    "UsageError",
    "as_json",
    "events",
    "parse_formula",
    "read_formula",
    "solve",
]
