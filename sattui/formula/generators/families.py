"""Families of formulas. The same arguments and seed always give the same formula."""

from collections import defaultdict
from itertools import product
from math import isqrt
from random import Random

from sattui.formula.cnf import Formula
from sattui.formula.generators.cnf_builder import CnfBuilder, require
from sattui.formula.logic.tseitin import definition
from sattui.support.strings import plural


def queens(size: int) -> Formula:
    require(size >= 1, "a board has at least one square")
    encoding = CnfBuilder(4 * size**3)
    sides = range(1, size + 1)
    square = {(r, c): encoding.variable(f"q{r}_{c}") for r, c in product(sides, sides)}
    for row in sides:
        encoding.exactly_one([square[row, column] for column in sides])
    lines = defaultdict(list)
    for (row, column), queen in square.items():
        for line in (("column", column), ("falling", row - column), ("rising", row + column)):
            lines[line].append(queen)
    for line in sorted(lines):
        encoding.at_most_one(lines[line])
    return encoding.formula(
        f"queens {size}",
        f"Place {plural(size, 'queen')} on a {size} by {size} board so that none attacks another.",
        "qR_C is a queen in row R and column C.",
        "Each row has exactly one; each column and each diagonal has at most one.",
    )


def pigeonhole(pigeons: int, holes: int) -> Formula:
    require(pigeons >= 1 and holes >= 1, "there is at least one pigeon and one hole")
    encoding = CnfBuilder(pigeons**2 * holes)
    sits = [[encoding.variable(f"p{p + 1}h{h + 1}") for h in range(holes)] for p in range(pigeons)]
    for pigeon in sits:
        encoding.add(pigeon)
    for hole in zip(*sits, strict=True):
        encoding.at_most_one(hole)
    return encoding.formula(
        f"pigeonhole {pigeons} {holes}",
        f"Put {plural(pigeons, 'pigeon')} in {plural(holes, 'hole')} so that no two share one.",
        "pPhH is pigeon P in hole H.",
        "Each pigeon is in at least one hole; each hole has at most one pigeon.",
    )


def random_ksat(variables: int, clauses: int, k: int = 3, seed: int = 0) -> Formula:
    require(k >= 1 and clauses >= 0, "k is at least 1, and the number of clauses at least 0")
    require(variables >= k, f"clauses of {k} different variables need at least {k} variables")
    encoding, random = CnfBuilder(variables + clauses * k), Random(seed)
    pool = [encoding.variable(f"x{number}") for number in range(1, variables + 1)]
    for _ in range(clauses):
        encoding.add(v * random.choice((1, -1)) for v in sorted(random.sample(pool, k)))
    return encoding.formula(
        f"random {variables} {clauses}",
        f"Random {k}-SAT: {plural(clauses, 'clause')} over {plural(variables, 'variable')}, "
        f"from seed {seed}.",
        f"Each clause has {plural(k, 'different variable')}, each negated on the toss of a coin.",
    )


def colouring(vertices: int, edges: int, colours: int = 3, seed: int = 0) -> Formula:
    require(vertices >= 1 and colours >= 1, "there is at least one vertex and one colour")
    most = vertices * (vertices - 1) // 2
    require(0 <= edges <= most, f"a graph of that size has from 0 to {plural(most, 'edge')}")
    encoding = CnfBuilder(vertices * colours**2 + 2 * edges * colours)
    has = [
        [encoding.variable(f"v{v + 1}c{c + 1}") for c in range(colours)] for v in range(vertices)
    ]
    for vertex in has:
        encoding.exactly_one(vertex)
    graph = sorted(map(_nth_pair, Random(seed).sample(range(most), edges)))
    for (a, b), colour in product(graph, range(colours)):
        encoding.at_most_one((has[a][colour], has[b][colour]))
    return encoding.formula(
        f"colouring {vertices} {edges}",
        f"Colour a random graph (seed {seed}) with {plural(colours, 'colour')}.",
        "vVcC is vertex V in colour C.",
        "Each vertex has exactly one colour; the two ends of an edge do not share one.",
        *_edge_list(graph),
    )


def tseitin_parity(
    vertices: int, degree: int = 4, satisfiable: bool = False, seed: int = 0
) -> Formula:
    require(vertices >= 3, "the graph has at least 3 vertices")
    require(2 <= degree <= 16, "the degree is from 2 to 16")
    encoding, random = CnfBuilder(vertices * degree * 2 ** (degree - 1)), Random(seed)
    touching: list[list[int]] = [[] for _ in range(vertices)]
    for a, b in _ring_with_chords(vertices, degree, random):
        edge = encoding.variable(f"e{a + 1}_{b + 1}")
        touching[a].append(edge)
        touching[b].append(edge)
    odd = sorted(random.sample(range(vertices), 2 if satisfiable else 1))
    for vertex, edges in enumerate(touching):
        # One clause rules out each way to choose the wrong number of edges.
        for chosen in product((False, True), repeat=len(edges)):
            if sum(chosen) % 2 != (vertex in odd):
                encoding.add(-e if taken else e for e, taken in zip(edges, chosen, strict=True))
    return encoding.formula(
        f"tseitin {vertices}",
        f"Tseitin's parity problem on a connected graph of {vertices} vertices (seed {seed}).",
        "eA_B chooses the edge between vertices A and B.",
        f"An odd number of chosen edges meets vertex {' and '.join(str(v + 1) for v in odd)}, "
        "and an even number meets every other.",
        "An edge has two ends, so this can be done only if the odd vertices come in pairs.",
    )


def equivalence_chain(length: int, satisfiable: bool = False, seed: int = 0) -> Formula:
    require(length >= 2, "a chain has at least 2 variables")
    encoding = CnfBuilder(24 * length)
    links = [encoding.variable(f"x{number}") for number in range(1, length + 1)]
    shuffled = Random(seed).sample(links, length)
    for letter, order, sign in (("a", links, 1), ("b", shuffled, 1 if satisfiable else -1)):
        chain = order[0]
        for count, link in enumerate(order[1:], 2):
            longer = encoding.variable(f"{letter}{count}")
            encoding.clauses += definition(longer, "iff", (chain, link))
            chain = longer
        encoding.add([sign * chain])
    return encoding.formula(
        f"equivalence-chain {length}",
        f"The chain x1 <-> ... <-> x{length} is true, and the same chain shuffled (seed {seed}) "
        f"is {'true' if satisfiable else 'false'}.",
        "aK and bK stand for the first K links of each chain.",
        "Order makes no difference to <->, but a solver has to find that out case by case.",
    )


def _nth_pair(index: int) -> tuple[int, int]:
    """The pairs (0, 1), (0, 2), (1, 2), (0, 3) and so on, without listing them."""
    high = (1 + isqrt(1 + 8 * index)) // 2
    return index - high * (high - 1) // 2, high


def _ring_with_chords(vertices: int, degree: int, random: Random) -> list[tuple[int, int]]:
    """A connected graph in which no vertex has more than `degree` edges."""
    ring = [(vertex, (vertex + 1) % vertices) for vertex in range(vertices)]
    ends = list(range(vertices)) * (degree - 2)
    random.shuffle(ends)
    chords = zip(ends[::2], ends[1::2], strict=False)
    return sorted({(min(a, b), max(a, b)) for a, b in (*ring, *chords) if a != b})


def _edge_list(graph: list[tuple[int, int]]) -> list[str]:
    """The edges as a line of comment, where they are few enough to draw."""
    edges = " ".join(f"{a + 1}-{b + 1}" for a, b in graph)
    return [f"The edges are {edges}."] if 0 < len(graph) <= 40 else []
