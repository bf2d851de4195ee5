"""Congruence closure: the classes of equal terms, where a = b also makes f(a) equal to f(b).

The signature of a function term is its function, with the classes of its arguments. Two terms with
one signature are congruent, and their classes are merged. After a merge, only the terms that have
an argument in the smaller class get a new signature.
"""

from collections.abc import Mapping
from typing import NamedTuple

from sattui.theories.terms import Application
from sattui.theories.union_find import UnionFind


class Link(NamedTuple):
    """A Link is one reason why two terms are equal."""

    left: str
    right: str
    lit: int | None  # This literal says that they are equal. It is None for a congruence.


class _Union(NamedTuple):
    """What one union changed, so that it can be undone."""

    link: int  # This is the index of the link that caused it.
    small: str  # This root went under the root `large`.
    large: str
    new_signatures: list[Application]


class CongruenceClosure:
    """The classes of equal terms, and the links that made them, oldest first."""

    def __init__(self, applications: Mapping[str, Application]) -> None:
        self.applications = applications
        self.classes = UnionFind()
        self.links: list[Link] = []
        self._unions: list[_Union] = []
        # At first each term is a class of its own, so an application is its own signature.
        self._term_with = {application: term for term, application in applications.items()}
        # For each root, these function terms have an argument in its class.
        self._users: dict[str, list[str]] = {}
        for term, application in applications.items():
            for argument in application.arguments:
                self._users.setdefault(argument, []).append(term)

    def are_equal(self, left: str, right: str) -> bool:
        return self.classes.find(left) == self.classes.find(right)

    def add_equality(self, left: str, right: str, lit: int) -> None:
        """Merge the classes of two terms, and then all classes that become congruent."""
        congruent = self._merge(Link(left, right, lit))
        for link in congruent:  # The list grows while the loop runs.
            if not self.are_equal(link.left, link.right):
                congruent += self._merge(link)

    def undo_to(self, link_count: int) -> None:
        """Forget every link after the first `link_count`."""
        del self.links[link_count:]
        while self._unions and self._unions[-1].link >= link_count:
            union = self._unions.pop()
            self.classes.undo(union.small)
            for signature in union.new_signatures:
                del self._term_with[signature]
            for _ in self._users.get(union.small, ()):
                self._users[union.large].pop()

    def _merge(self, link: Link) -> list[Link]:
        """Record `link`, and join its classes. Return the congruences that follow directly."""
        self.links.append(link)
        small = self.classes.union(link.left, link.right)
        if small is None:
            return []
        union = _Union(len(self.links) - 1, small, self.classes.find(small), [])
        self._unions.append(union)
        congruent = []
        for term in self._users.get(small, ()):
            self._users.setdefault(union.large, []).append(term)
            signature = self._signature(term)
            if signature in self._term_with:
                congruent.append(Link(term, self._term_with[signature], None))
            else:
                self._term_with[signature] = term
                union.new_signatures.append(signature)
        return congruent

    def _signature(self, term: str) -> Application:
        function, arguments = self.applications[term]
        return Application(function, tuple(map(self.classes.find, arguments)))
