"""The propagation of watched.py again, written for speed. Read watched.py first.

The search uses this version when nobody follows the visits. Half of a run's time is spent here.
The function keeps everything in local names, and calls no function for a clause or a literal.
That makes it several times as fast, and it takes exactly the same steps.
"""

from collections.abc import Generator

from sattui.solver.clause import Clause
from sattui.solver.events import Detail, Propagate, Step
from sattui.solver.state import State


def propagate(state: State) -> Generator[Step, None, Clause | None]:
    """Propagate until no literal is pending. If a clause becomes false, stop and return it."""
    trail, watches, stats, in_file = state.trail, state.watches, state.stats, state.encoded.in_file
    is_true, is_false, lits, pending = trail.is_true, trail.is_false, trail.lits, trail.pending
    level_of, place_of, reason_of = trail.level_of, trail.place_of, trail.reason_of
    negation_table, variable_table, level = trail.negation_table, trail.variable_table, trail.level
    take_pending = pending.pop if state.options.pending == "stack" else pending.popleft
    yields_events = state.detail is not Detail.OUTLINE
    place = len(lits)  # The next forced literal goes to this place on the trail.
    counted = place  # The propagations before this place are already counted in `stats`.
    visits = 0
    conflict = None

    while pending:
        false_watch = negation_table[take_pending()]
        watchers = watches[false_watch]
        if not watchers:
            continue
        # Building a new list is quicker than removing each clause whose watch moves.
        staying = watches[false_watch] = []
        for clause in watchers:
            other_watch = clause.first
            if other_watch == false_watch:
                other_watch = clause.second
            if is_true[other_watch]:
                staying.append(clause)
                continue

            rest = clause.rest
            if rest:
                # The first spare is usually not false, and then no loop is needed.
                spare = rest[0]
                if not is_false[spare]:
                    rest[0] = false_watch
                    clause.first, clause.second = other_watch, spare
                    watches[spare].append(clause)
                    continue
                for spare in rest:
                    if not is_false[spare]:
                        rest[rest.index(spare)] = false_watch
                        clause.first, clause.second = other_watch, spare
                        watches[spare].append(clause)
                        break
                if not is_false[spare]:
                    continue

            staying.append(clause)
            if is_false[other_watch]:
                conflict = clause
                break

            # The clause is unit. These lines do what `State.force` does.
            variable = variable_table[other_watch]
            is_true[other_watch] = is_false[negation_table[other_watch]] = True
            level_of[variable] = level
            place_of[variable] = place
            reason_of[variable] = clause
            lits.append(other_watch)
            pending.append(other_watch)
            place += 1
            if yields_events:
                stats.propagations += 1
                counted = place
                yield Propagate(in_file[other_watch], level, clause.number)

        if conflict is not None:
            # The clauses after the false one were not visited, so they keep this watch.
            visited = watchers.index(conflict) + 1
            staying += watchers[visited:]
            visits += visited
            break
        visits += len(watchers)

    # A propagation that was not yielded is an event all the same.
    stats.propagations += place - counted
    stats.events += place - counted
    stats.visits += visits
    return conflict
