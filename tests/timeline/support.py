"""These helpers describe a fresh search after each step, to compare a Moment with it."""

from sattui.solver.events import Detail, Take, Visit
from sattui.timeline.chunk_store import Budget
from tests.solver.support import started

# The last three budgets start a chunk at each decision. They keep all, none or a few of the
# chunks and checkpoints.
BUDGETS = {
    "usual": Budget(),
    "all kept": Budget(chunk_seconds=0, search_per_checkpoint=0, equal_chunks=10**9),
    "none kept": Budget(chunk_seconds=0, checkpoint_bytes=0, chunk_bytes=0, equal_chunks=10**9),
    "thinned": Budget(0, 0, checkpoint_bytes=9000, chunk_bytes=900, equal_chunks=10**9),
}


def fresh_views(formula, options, choices):
    """Return the view after each step, keyed by the position and the fine steps past it."""
    state, steps = started(formula, options, Detail.VISITS, choices)
    position = past = 0
    views = {(0, 0): state_view(state, None)}
    for step in steps:
        fine = isinstance(step, Take | Visit)
        position, past = (position, past + 1) if fine else (position + 1, 0)
        views[position, past] = state_view(state, step)
    return views


def state_view(state, step):
    encoded, trail = state.encoded, state.trail
    reasons = [trail.reason_of[lit >> 1] for lit in trail.lits]
    return {
        "step": step,
        "trail": [
            (encoded.in_file[lit], trail.level_of[lit >> 1], reason and reason.number)
            for lit, reason in zip(trail.lits, reasons, strict=True)
        ],
        "true": set(encoded.decode(trail.lits)),
        "clauses": {number: encoded.decode(c.lits) for number, c in state.clauses.items()},
        "clause count": state.next_number,
        "watchers": [[clause.number for clause in clauses] for clauses in state.watches],
        "unwatched": encoded.decode(state.clauses[step.clause].rest)
        if isinstance(step, Visit)
        else (),
        "pending": list(encoded.decode(trail.pending)) if state.options.uses_lists else [],
        "visits": state.stats.visits,
        "stats": None if isinstance(step, Take | Visit) else state.stats.copy(),
        "scores": list(getattr(state.heuristic, "activity", ())),
    }


def moment_view(moment):
    in_file = moment.event_log.encoded.in_file
    for entry in moment.trail:
        assert moment.event_log[entry.at].lit == entry.lit
    return {
        "step": moment.step,
        "trail": [(entry.lit, entry.level, entry.clause) for entry in moment.trail],
        "true": set(filter(moment.value, in_file)),
        "clauses": dict(moment.live_clauses()),
        "clause count": moment.clause_count,
        "watchers": [list(moment.watchers[lit]) for lit in in_file],
        "unwatched": tuple(moment.unwatched),
        "pending": list(moment.pending),
        "visits": moment.visits,
        "stats": None if moment.between_events else moment.stats,
        "scores": list(getattr(moment.heuristic, "activity", ())),
    }


def whole(timeline):
    """Return every event of the branch that is shown."""
    timeline.event_log.record()
    return list(timeline.event_log.between(0, timeline.event_log.length))
