"""This module gathers the facts about one conflict. Others put them into words or pictures."""

from dataclasses import dataclass
from functools import cached_property

from sattui.explain.conflicts.implication_graph import Graph, conflict_graph
from sattui.solver.conflicts.resolution_steps import Derivation, derive
from sattui.solver.events import Conflict, Event
from sattui.timeline.moment import Moment
from sattui.timeline.replay import Replay


@dataclass(frozen=True)
class Analysis:
    """An analysis looks at one false clause. It computes each fact when it is first needed."""

    moment: Moment  # This is the moment just after the Conflict event.
    clause: int  # This false clause is analysed. The solver may have found another one.

    @property
    def reported(self) -> int:
        """Return the false clause that the solver found."""
        assert isinstance(self.moment.event, Conflict)
        return self.moment.event.clause

    @cached_property
    def answer(self) -> Event:
        """Return the next event, in which the solver deals with the clause that it found."""
        self.moment.event_log.record_up_to(self.moment.position + 1)
        return self.moment.event_log[self.moment.position]

    @cached_property
    def false_clauses(self) -> list[int]:
        """Return the number of every clause that is false at this moment."""
        moment = self.moment
        if moment.kind(self.reported) in ("theory", "blocking"):
            return [self.reported]  # These kinds are added only when no other clause is false.
        false = {-entry.lit for entry in moment.trail}
        return [number for number, lits in moment.live_clauses() if false.issuperset(lits)]

    @cached_property
    def graph(self) -> Graph:
        return conflict_graph(self.moment, self.clause)

    @cached_property
    def derivation(self) -> Derivation | None:
        """Return the resolution chain. Only CDCL has one."""
        options = self.moment.options
        return self.under(options.learn) if options.learns else None

    def under(self, scheme: str) -> Derivation:
        """Return the resolution chain that the learning scheme `scheme` would make."""
        if scheme not in self._derivations:
            moment = self.moment
            lits = moment.clause(self.clause)
            derived = derive(moment.trail, moment.clause, lits, scheme, moment.options.minimize)
            self._derivations[scheme] = derived
        return self._derivations[scheme]

    @cached_property
    def _derivations(self) -> dict[str, Derivation]:
        return {}

    def level_of(self, lit: int) -> int:
        """Return the level at which the variable of `lit` got its value."""
        return self.moment.assigned[abs(lit)].level


def latest_conflict(moment: Moment) -> Analysis | None:
    """Return the analysis of the latest conflict up to `moment`, if there has been one."""
    index = moment.event_log.latest("conflict", moment.position)
    if index is None:
        return None
    then = moment if index + 1 == moment.position else Replay(moment.event_log, index + 1).moment
    assert isinstance(then.event, Conflict)
    return Analysis(then, then.event.clause)
