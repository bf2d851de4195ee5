"""Decision heuristics. A tie goes to the lowest variable, and then to the value true.

To add a heuristic, write a subclass of `Heuristic` in a new file, and add it to the list below.
"""

from sattui.solver.heuristics.base import Heuristic
from sattui.solver.heuristics.dlis_moms import Dlis, Moms
from sattui.solver.heuristics.name_order import NameOrder
from sattui.solver.heuristics.random_choice import RandomChoice
from sattui.solver.heuristics.static_order import (
    JeroslowWang,
    LeastConstrained,
    LowestFirst,
    MostConstrained,
)
from sattui.solver.heuristics.vsids import Vsids

_REGISTERED: list[type[Heuristic]] = [
    LowestFirst,
    NameOrder,
    MostConstrained,
    LeastConstrained,
    RandomChoice,
    Moms,
    Dlis,
    JeroslowWang,
    Vsids,
]
HEURISTIC_CLASSES = {heuristic.name: heuristic for heuristic in _REGISTERED}


def heuristic_class(option: object) -> type[Heuristic]:
    """Return the class for a value of --heuristic: a name, or the user's own function."""
    if isinstance(option, str):
        return HEURISTIC_CLASSES[option]
    # This import is late so that a run with a built-in heuristic starts sooner.
    from sattui.solver.heuristics.own.heuristic import OwnHeuristic

    return OwnHeuristic
