"""The length of the proof with learning and without it, so that a student can compare the two."""

from itertools import islice

from sattui.explain.notation import ALGORITHM_NAMES
from sattui.solver.api import run
from sattui.solver.encoded_formula import EncodedFormula
from sattui.solver.events import Detail
from sattui.solver.options import Options
from sattui.solver.refutation.recorder import Recorder
from sattui.solver.state import State
from sattui.support.strings import plural

# The other search runs while a key waits, so it is only tried within these limits.
MOST_CLAUSES = 200
MOST_EVENTS = 600


def other_proof(encoded: EncodedFormula, options: Options) -> str:
    """Say how long DPLL's proof is, or CDCL's if `options` do not learn. It may be unknown."""
    if len(encoded.clauses) > MOST_CLAUSES:
        return ""
    algorithm = "dpll" if options.learns else "cdcl"
    # A student who changes the algorithm in the settings gets these options too.
    state = State(encoded, options.under(algorithm))
    state.detail = Detail.OUTLINE
    recorder = Recorder(state)
    for event in islice(run(state), MOST_EVENTS):
        recorder.observe(event)
    if not recorder.is_complete:
        return ""
    steps = plural(len(recorder.trimmed_refutation().step_lines), "step")
    how = "without learning" if options.learns else "with learning"
    return f"{ALGORITHM_NAMES[algorithm]}, {how}: {steps}"
