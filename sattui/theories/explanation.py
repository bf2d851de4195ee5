"""Why two terms are equal: a chain of links between them, and the literals behind those links."""

from collections.abc import Sequence

from sattui.theories.congruence import CongruenceClosure, Link


def literals_behind(closure: CongruenceClosure, left: str, right: str) -> list[int]:
    """Return true literals that make `left` equal to `right`. The two must be in one class."""
    links = closure.links
    needed = shortest_chain(left, right, links)
    seen = set(needed)
    for index in needed:  # The list grows while the loop runs.
        if links[index].lit is None:
            for pair in differing_arguments(closure, links[index]):
                # Only older links may explain a congruence, or it could explain itself.
                new = [i for i in shortest_chain(*pair, links[:index]) if i not in seen]
                seen.update(new)
                needed += new
    return [lit for index in needed if (lit := links[index].lit) is not None]


def differing_arguments(closure: CongruenceClosure, congruence: Link) -> list[tuple[str, str]]:
    """Return [(a, b)] for the congruence g(a,c) = g(b,c). It holds because a = b."""
    left, right = closure.applications[congruence.left], closure.applications[congruence.right]
    pairs = dict.fromkeys(zip(left.arguments, right.arguments, strict=True))
    return [(one, other) for one, other in pairs if one != other]


def shortest_chain(start: str, goal: str, links: Sequence[Link]) -> list[int]:
    """Return the indexes of the fewest `links` that lead from `start` to `goal`.

    A chain must exist.
    """
    edges: dict[str, list[tuple[int, str]]] = {}
    for index, link in enumerate(links):
        edges.setdefault(link.left, []).append((index, link.right))
        edges.setdefault(link.right, []).append((index, link.left))

    # A breadth-first search from the goal tells each term its next step towards the goal.
    next_step: dict[str, tuple[int, str]] = {}
    queue = [goal]
    for term in queue:
        for index, neighbour in edges.get(term, ()):
            if neighbour != goal and neighbour not in next_step:
                next_step[neighbour] = (index, term)
                queue.append(neighbour)

    chain = []
    term = start
    while term != goal:
        index, term = next_step[term]
        chain.append(index)
    return chain
