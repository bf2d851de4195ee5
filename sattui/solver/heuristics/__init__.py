"""Decision heuristics. Ties go to the lowest variable, then to true."""

from sattui.solver.encoded_formula import EncodedFormula
from sattui.solver.heuristics import static_order
from sattui.solver.heuristics.base import Heuristic
from sattui.solver.heuristics.dlis_moms import Dlis, Moms
from sattui.solver.heuristics.random_choice import RandomChoice
from sattui.solver.heuristics.vsids import Vsids
from sattui.solver.options import Options


def make_heuristic(encoded: EncodedFormula, options: Options) -> Heuristic:
    match options.heuristic:
        case "vsids":
            return Vsids(encoded.size, options.var_decay)
        case "dlis":
            return Dlis()
        case "moms":
            return Moms()
        case "random":
            return RandomChoice(options.seed)
        case name:
            return static_order.StaticOrder(static_order.RANKINGS[name](encoded))
