"""Everything that there is to say about one conflict, before it is put into words or pictures."""

from dataclasses import dataclass
from functools import cached_property

from sattui.explain.pictures.implication_graph import Graph, conflict_graph
from sattui.solver.conflicts.resolution_steps import Derivation, derive
from sattui.solver.events import Conflict, Event
from sattui.timeline.moment import Moment


@dataclass(frozen=True)
class Analysis:
    moment: Moment  # just after the Conflict event
    clause: int  # the false clause that is analysed, which need not be the solver's

    @property
    def reported(self) -> int:
        """The false clause that the solver found."""
        assert isinstance(self.moment.event, Conflict)
        return self.moment.event.clause

    @cached_property
    def answer(self) -> Event:
        """What the solver does about the clause that it found."""
        self.moment.event_log.reaches(self.moment.position + 1)
        return self.moment.event_log[self.moment.position]

    @cached_property
    def false_clauses(self) -> list[int]:
        moment = self.moment
        if moment.kind(self.reported) in ("theory", "blocking"):
            return [self.reported]  # these come when no other clause is false
        false = {-entry.lit for entry in moment.trail}
        return [number for number, lits in moment.live_clauses() if false.issuperset(lits)]

    @cached_property
    def graph(self) -> Graph:
        return conflict_graph(self.moment, self.clause)

    @cached_property
    def derivation(self) -> Derivation | None:
        """The resolution chain. Only CDCL has one."""
        options = self.moment.options
        return self.under(options.learn) if options.learns else None

    def under(self, scheme: str) -> Derivation:
        moment = self.moment
        lits = moment.clause(self.clause)
        return derive(moment.trail, moment.clause, lits, scheme, moment.options.minimize)
