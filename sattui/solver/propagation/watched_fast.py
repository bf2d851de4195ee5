"""The propagation of watched.py again, for when nobody follows the visits. Read that one first.

Half of a run's time goes here. With the fields in locals, and no call for a clause or a literal,
it takes the same steps several times as fast.
"""

from collections.abc import Generator

from sattui.solver.clause import Clause
from sattui.solver.events import Detail, Propagate, Step
from sattui.solver.state import State


def propagate(state: State) -> Generator[Step, None, Clause | None]:
    trail, watches, stats, in_file = state.trail, state.watches, state.stats, state.encoded.in_file
    is_true, is_false, lits, pending = trail.is_true, trail.is_false, trail.lits, trail.pending
    level_of, place_of, reason_of = trail.level_of, trail.place_of, trail.reason_of
    negation, variable_of, level = trail.negation, trail.variable_of, trail.level
    take = pending.pop if state.options.pending == "stack" else pending.popleft
    show_events = state.detail is not Detail.OUTLINE
    counted = place = len(lits)
    visits = 0

    while pending:
        falsified = negation[take()]
        watchers = watches[falsified]
        if not watchers:
            continue
        staying = watches[falsified] = []
        for clause in watchers:
            other = clause.first
            if other == falsified:
                other = clause.second
            if is_true[other]:
                staying.append(clause)
                continue

            rest = clause.rest
            if rest:
                lit = rest[0]
                if not is_false[lit]:  # the usual case needs no loop
                    rest[0] = falsified
                    clause.first, clause.second = other, lit
                    watches[lit].append(clause)
                    continue
                for lit in rest:
                    if not is_false[lit]:
                        rest[rest.index(lit)] = falsified
                        clause.first, clause.second = other, lit
                        watches[lit].append(clause)
                        break
                if not is_false[lit]:
                    continue

            staying.append(clause)
            if is_false[other]:
                visited = watchers.index(clause) + 1
                staying += watchers[visited:]
                stats.visits += visits + visited
                stats.propagations += place - counted
                return clause
            variable = variable_of[other]
            is_true[other] = is_false[negation[other]] = True
            level_of[variable] = level
            place_of[variable] = place
            reason_of[variable] = clause
            lits.append(other)
            pending.append(other)
            place += 1
            if show_events:
                stats.propagations += 1
                counted = place
                yield Propagate(in_file[other], level, clause.number)
        visits += len(watchers)
    stats.visits += visits
    stats.propagations += place - counted
    return None
