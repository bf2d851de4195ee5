"""How the heuristic ranks the candidates for the next decision, at one moment of a run."""

from weakref import WeakKeyDictionary

from sattui.solver.heuristics.base import Scored
from sattui.solver.trail import Trail
from sattui.timeline.moment import Moment

# The scores pane and the graph of neighbours both ask for the ranking, so the latest one is kept.
_latest_ranking: WeakKeyDictionary[Moment, tuple[int, list[Scored]]] = WeakKeyDictionary()


def ranked_literals(moment: Moment) -> list[Scored]:
    """Return the literals that could be decided next, with their scores, the best one first."""
    position, ranking = _latest_ranking.get(moment, (None, []))
    if position != moment.position:
        ranking = _ranking(moment)
        _latest_ranking[moment] = (moment.position, ranking)
    return ranking


def _ranking(moment: Moment) -> list[Scored]:
    encoded = moment.event_log.encoded
    # The heuristic works on the solver's own trail, so one is rebuilt for this moment.
    trail = Trail(encoded.size)
    for entry in moment.trail:
        trail.assign(encoded.coded[entry.lit])
    ranking = moment.heuristic.ranking(encoded, trail)
    return [(encoded.in_file[lit], score) for lit, score in ranking]
