"""The explanation line at the end of a run."""

from sattui.explain.assumptions import under_assumptions
from sattui.explain.markup import key, listing, mark
from sattui.explain.model_count import count_over_declared
from sattui.explain.notation import Notation
from sattui.explain.sentences import first_that_fits
from sattui.solver.events import End
from sattui.support.strings import plural, printable
from sattui.timeline.moment import Moment


def verdict_sentence(moment: Moment, end: End) -> str:
    if end.error:
        return f"{mark('conflict', 'error:')} {printable(str(end.error))}."
    counts = [
        plural(end.decisions, "decision"),
        plural(end.propagations, "propagation"),
        plural(end.conflicts, "conflict"),
    ]
    totals = f"It took {listing(counts)}."
    if end.model is not None:
        return _satisfiable(moment, end, totals)
    if end.models:
        return _no_more_models(moment, end, totals)
    return _unsatisfiable(moment, totals)


def _satisfiable(moment: Moment, end: End, totals: str) -> str:
    sat, why = mark("sat", "SAT"), "makes every clause true"
    if moment.formula.original:
        return (
            f"{sat}: the trail {why} in the simplified formula. Press {key('E')} to extend this"
            " model to the variables that were removed."
        )
    if unassigned := len(moment.formula.variables) - len(moment.trail):
        left = plural(unassigned, "variable")
        found = f"{sat}: the trail {why}, so the solver leaves {left} without a value."
        return first_that_fits(f"{found} {totals}", found)
    which = f"model {end.models:,}" if end.models > 1 else "a model"
    found = f"{sat}: the trail is {which}"
    more = "" if moment.options.pure else f" Press {key('n')} for another."
    return first_that_fits(
        f"{found} (a solution): it {why}. {totals}{more}",
        f"{found}: it {why}. {totals}{more}",
        f"{found}: it {why}.{more}",
    )


def about_undone_choice(moment: Moment, notation: Notation) -> str:
    """Warn if the model contradicts a what-if. The user might think that no model can have it."""
    end = moment.event
    if not (isinstance(end, End) and end.model):
        return ""
    chosen = [choice.lit for choice in moment.event_log.choices if choice.kind == "decide"]
    undone = [lit for lit in chosen if -lit in end.model]
    if not undone:
        return ""
    lit = notation.lit(undone[-1])
    return (
        f"Your decision {lit} was undone on the way. To ask whether any model has {lit},"
        f" press {key('s')} and set assume."
    )


def _no_more_models(moment: Moment, end: End, totals: str) -> str:
    count = f"{end.models:,} in all"
    if moment.formula.unused_count > 0:
        total = count_over_declared(moment.formula, end.models)
        count += f", leaving out the variables that are in no clause ({total} with them)"
    done = f"No model is left{under_assumptions(moment.formula)}: that makes {count}."
    return first_that_fits(f"{done} {totals}", done)


def _unsatisfiable(moment: Moment, totals: str) -> str:
    why = "is to blame for this conflict" if moment.level else "is left to undo"
    if under := under_assumptions(moment.formula):
        # The screen adds which assumptions are to blame.
        return f"{mark('conflict', 'UNSAT')}{under}."
    refuted = f"{mark('conflict', 'UNSAT')}: no decision {why}, so the formula has no model"
    more = f"Press {key('P')} to see why."
    if moment.options.learns:
        return f"{refuted} (no solution). {more}"  # The screen adds a sentence about the core.
    return first_that_fits(f"{refuted}. {totals} {more}", f"{refuted}. {more}")
