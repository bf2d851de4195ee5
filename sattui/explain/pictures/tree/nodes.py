"""The search tree of a run. Its nodes are found one at a time, so a huge tree costs nothing.

A branch starts with a decision or a jump, and lasts until a later jump undoes that. Here a jump is
any event that goes back: a flip, a backjump or a restart. One of four nodes hangs from each branch.

    Leaf    The branch made no decision. It ends in a conflict or a model, or is not over yet.
    Chain   Decisions of which only one value was tried.
    Fork    A decision of which both values were tried.
    Jump    A jump came back here, and went on with something else than the decision's other value.

Under CDCL the learned clause may force any literal. So a backjump makes a Fork only if that literal
is the negation of the undone decision. Otherwise it makes a Jump, and so does a restart.
"""

from typing import NamedTuple

from sattui.explain.pictures.tree.run_index import RunIndex
from sattui.solver.event_effects import assigned_literal, level_after
from sattui.solver.events import Backjump, Backtrack, Decide, End, Learn, Restart

ROOT = -1  # The branch above the whole tree starts at this index, before the first event.


class Branch(NamedTuple):
    """The events from index `start` up to `stop`. The event at `stop`, if any, is a jump."""

    start: int
    stop: int


class Leaf(NamedTuple):
    """The fields are indexes of events. A model is followed by a conflict if the run goes on."""

    model: int | None
    conflict: int | None
    learn: int | None
    end: int | None

    @property
    def has_notes(self) -> bool:
        """Whether there is more to tell than the model and the conflict."""
        return self.learn is not None or self.end not in (None, self.model)


class Chain(NamedTuple):
    decisions: range  # These are the decisions' numbers in the run, from the top down.
    below: Branch


class Fork(NamedTuple):
    first: Branch  # This starts with the decision.
    second: Branch  # This starts with the jump that gave the variable its other value.


class Jump(NamedTuple):
    first: Branch | None  # The jump undid these events. A restart at level 0 undoes nothing.
    second: Branch


Node = Leaf | Chain | Fork | Jump


def branches_of(node: Node) -> list[Branch]:
    """Return the branches that hang from `node`, from left to right."""
    if isinstance(node, Leaf):
        return []
    if isinstance(node, Chain):
        return [node.below]
    return [node.second] if node.first is None else [node.first, node.second]


class Tree:
    """The tree of a run's first `stop` events."""

    def __init__(self, run: RunIndex, stop: int) -> None:
        self.run = run
        self.stop = stop

    def level(self, start: int) -> int:
        """Return the decision level of the branch that starts at this index."""
        return 0 if start == ROOT else level_after(self.run[start]) or 0

    def branch_at(self, position: int) -> Branch:
        """Return the lowest branch that the run is in at `position`."""
        start = self._start_before(position)
        return Branch(start, self.run.jump_below(self.level(start), position, self.stop))

    def literal(self, start: int) -> int | None:
        """Return the literal with which a branch starts. After a restart there is none."""
        if isinstance(self.run[start], Backjump):
            return self.learned_before(start).lits[0]
        return assigned_literal(self.run[start])

    def learned_before(self, backjump: int) -> Learn:
        learn = self.run[backjump - 1]
        assert isinstance(learn, Learn)
        return learn

    def given_up_at(self, chain: Chain) -> int | None:
        """Return the index of the event after which the chain's other values are never tried."""
        if chain.below.stop < self.stop:
            return chain.below.stop
        # Graph-based backjumping ends the run when no decision is to blame for a conflict.
        last = self.run[self.stop - 1]
        is_exhausted = isinstance(last, End) and last.model is None and not last.error
        return self.stop - 1 if is_exhausted else None

    # Going down

    def below(self, branch: Branch) -> Node:
        """Return the node that hangs from `branch`."""
        if leaf := self.leaf(branch):
            return leaf
        level = self.level(branch.start)
        decisions = self.run.between("decision", branch.start + 1, branch.stop)
        jump = self._lowest_jump(branch)
        if jump is not None and self.level(jump) == level:
            return self._split(branch, jump)
        if jump is not None:
            decisions = decisions[: self.level(jump) - level]
        return self._chain(decisions, branch.stop)

    def leaf(self, branch: Branch) -> Leaf | None:
        """Return the node that hangs from `branch`, but only if it is a leaf."""
        run, start, stop = self.run, branch.start + 1, branch.stop
        first = run.first("node", start, stop)
        if first is not None and isinstance(run[first], (Decide, Restart)):
            return None
        conflict = run.first("conflict", start, stop)
        last = run[stop - 1] if stop > start else None
        return Leaf(
            model=run.first("model", start, stop),
            conflict=conflict,
            learn=stop - 1 if isinstance(last, Learn) else None,
            end=stop - 1 if isinstance(last, End) else None,
        )

    def _lowest_jump(self, branch: Branch) -> int | None:
        """Return the first of the jumps within `branch` that go back furthest."""
        run, start, stop = self.run, branch.start + 1, branch.stop
        level = self.level(branch.start)
        # Most often a jump comes back to the branch's own level, so that is tried first.
        jump = run.jump_below(level + 1, start, stop)
        if jump < stop:
            return jump
        lowest = None
        jump = run.jump_below(len(run.event_log.encoded.in_file), start, stop)
        while jump < stop:
            lowest = jump
            jump = run.jump_below(self.level(jump), jump, stop)
        return lowest

    def _chain(self, decisions: range, stop: int) -> Chain:
        return Chain(decisions, Branch(self.run.index("decision", decisions[-1]), stop))

    def _split(self, branch: Branch, jump: int) -> Fork | Jump:
        """Return the node at which `jump` comes back to `branch`."""
        second = Branch(jump, branch.stop)
        decision = self.undone_decision(jump)
        if decision is None:
            return Jump(None, second)
        if self._negates_decision(jump):
            return Fork(Branch(decision, jump), second)
        return Jump(Branch(branch.start, jump), second)

    def undone_decision(self, jump: int) -> int | None:
        """Return the index of the earliest decision that `jump` undoes."""
        if self.level(self._start_before(jump)) == 0:
            return None
        return self.run.decision_of(self.level(jump) + 1, jump)

    def _negates_decision(self, jump: int) -> bool:
        decision, lit = self.undone_decision(jump), self.literal(jump)
        return decision is not None and lit is not None and self.literal(decision) == -lit

    def _start_before(self, position: int) -> int:
        """Return the index of the latest decision or jump before `position`."""
        for nth in reversed(range(self.run.count("node", position))):
            index = self.run.index("node", nth)
            if isinstance(self.run[index], (Decide, Backtrack, Backjump, Restart)):
                return index
        return ROOT

    # Going up

    def above(self, branch: Branch) -> tuple[Branch, Node] | None:
        """Return the next higher branch, and its node from which `branch` hangs."""
        start, stop = branch
        level = self.level(start)
        ends_at_level = self.level(stop) if stop < self.stop else None
        if ends_at_level == level:
            return self._split_above(start, stop)
        if start == ROOT:
            return None
        if not isinstance(self.run[start], Decide):
            decision = self.undone_decision(start)
            higher = Branch(self._start_before(start if decision is None else decision), stop)
            return higher, self._split(higher, start)

        # The chain reaches up to the latest jump, or to where the jump at `stop` comes back.
        top_level = self._level_of_latest_jump(start)
        if ends_at_level is not None:
            fork_level = ends_at_level + 1 if self._negates_decision(stop) else ends_at_level
            top_level = max(top_level, fork_level)
        if top_level == level:
            return self._split_above(self._start_before(start), stop)
        after = self.run.count("decision", start + 1)
        decisions = range(after - (level - top_level), after)
        top = self._start_before(self.run.index("decision", decisions[0]))
        return Branch(top, stop), self._chain(decisions, stop)

    def _split_above(self, start: int, jump: int) -> tuple[Branch, Node]:
        higher = Branch(start, self.run.jump_below(self.level(start), jump, self.stop))
        return higher, self._split(higher, jump)

    def _level_of_latest_jump(self, decision: int) -> int:
        """Return the level after the latest jump before `decision`, or 0 if there was no jump."""
        # A Block starts a line too, but a jump always stands between it and the next decision.
        lines = self.run.count("line", decision)
        return self.level(self.run.index("line", lines - 1)) if lines else 0
