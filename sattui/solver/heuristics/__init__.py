"""Decision heuristics. Ties go to the lowest variable, then to true."""

from sattui.solver.heuristics import fixed
from sattui.solver.heuristics.base import Heuristic
from sattui.solver.heuristics.chance import Chance
from sattui.solver.heuristics.counting import Dlis, Moms
from sattui.solver.heuristics.vsids import Vsids
from sattui.solver.options import Options
from sattui.solver.problem import Problem


def make_heuristic(problem: Problem, options: Options) -> Heuristic:
    match options.heuristic:
        case "vsids":
            return Vsids(problem.size, options.var_decay)
        case "dlis":
            return Dlis()
        case "moms":
            return Moms()
        case "random":
            return Chance(options.seed)
        case name:
            return fixed.FixedOrder(fixed.RANKINGS[name](problem))
