"""This module generates families of formulas. The same arguments give the same formula."""

from collections import defaultdict
from itertools import groupby, product
from math import isqrt
from random import Random

from sattui.formula.cnf import Formula
from sattui.formula.generators.cnf_builder import CnfBuilder, require
from sattui.formula.logic.tseitin import definition
from sattui.support.strings import plural

_MAX_EDGES_LISTED = 40


def queens(size: int) -> Formula:
    """Encode placing `size` queens on a chessboard so that none attacks another."""
    require(size >= 1, "a board has at least one square")
    builder = CnfBuilder(4 * size**3)
    sides = range(1, size + 1)
    square = {(r, c): builder.variable(f"q{r}_{c}") for r, c in product(sides, sides)}
    for row in sides:
        builder.heading(f"Row {row} has exactly one queen.")
        builder.exactly_one([square[row, column] for column in sides])
    lines = defaultdict(list)  # This maps each column and each diagonal to its variables.
    for (row, column), queen in square.items():
        lines["column", column].append(queen)
        lines["falling", row - column].append(queen)
        lines["rising", row + column].append(queen)
    for kind, group in groupby(sorted(lines), key=lambda line: line[0]):
        what = kind if kind == "column" else f"{kind} diagonal"
        builder.heading(f"Each {what} has at most one queen.")
        for line in group:
            builder.at_most_one(lines[line])
    return builder.formula(
        f"queens {size}",
        f"Place {plural(size, 'queen')} on a {size} by {size} board so that none attacks another.",
        "qR_C is a queen in row R and column C.",
        "Each row has exactly one; each column and each diagonal has at most one.",
    )


def pigeonhole(pigeons: int, holes: int) -> Formula:
    """Encode putting pigeons into holes so that no two pigeons share a hole."""
    require(pigeons >= 1 and holes >= 1, "there is at least one pigeon and one hole")
    builder = CnfBuilder(pigeons**2 * holes)
    # The variable sits[p][h] says that pigeon p sits in hole h.
    sits = [[builder.variable(f"p{p + 1}h{h + 1}") for h in range(holes)] for p in range(pigeons)]
    builder.heading("Each pigeon is in some hole.")
    for pigeon in sits:
        builder.add(pigeon)
    for number, hole in enumerate(zip(*sits, strict=True), 1):
        builder.heading(f"No two pigeons share hole {number}.")
        builder.at_most_one(hole)
    return builder.formula(
        f"pigeonhole {pigeons} {holes}",
        f"Put {plural(pigeons, 'pigeon')} in {plural(holes, 'hole')} so that no two share one.",
        "pPhH is pigeon P in hole H.",
        "Each pigeon is in at least one hole; each hole has at most one pigeon.",
    )


def random_ksat(variables: int, clauses: int, k: int = 3, seed: int = 0) -> Formula:
    """Make random clauses of `k` different variables each."""
    require(k >= 1 and clauses >= 0, "k is at least 1, and the number of clauses at least 0")
    require(variables >= k, f"clauses of {k} different variables need at least {k} variables")
    builder = CnfBuilder(variables + clauses * k)
    random = Random(seed)
    pool = [builder.variable(f"x{number}") for number in range(1, variables + 1)]
    for _ in range(clauses):
        chosen = sorted(random.sample(pool, k))
        builder.add(random.choice((variable, -variable)) for variable in chosen)
    return builder.formula(
        f"random {variables} {clauses}",
        f"Random {k}-SAT: {plural(clauses, 'clause')} over {plural(variables, 'variable')}, "
        f"from seed {seed}.",
        f"Each clause has {plural(k, 'different variable')}, each negated on the toss of a coin.",
    )


def colouring(vertices: int, edges: int, colours: int = 3, seed: int = 0) -> Formula:
    """Encode colouring a random graph so that the two ends of every edge differ."""
    require(vertices >= 1 and colours >= 1, "there is at least one vertex and one colour")
    most = vertices * (vertices - 1) // 2
    require(0 <= edges <= most, f"a graph of that size has from 0 to {plural(most, 'edge')}")
    builder = CnfBuilder(vertices * colours**2 + 2 * edges * colours)
    # The variable has[v][c] says that vertex v has colour c.
    has = [[builder.variable(f"v{v + 1}c{c + 1}") for c in range(colours)] for v in range(vertices)]
    builder.heading("Each vertex has exactly one colour.")
    for vertex in has:
        builder.exactly_one(vertex)
    pair_numbers = Random(seed).sample(range(most), edges)
    graph = sorted(_nth_pair(number) for number in pair_numbers)
    builder.heading("The two ends of an edge have different colours.")
    for (a, b), colour in product(graph, range(colours)):
        builder.at_most_one((has[a][colour], has[b][colour]))
    return builder.formula(
        f"colouring {vertices} {edges}",
        f"Colour a random graph (seed {seed}) with {plural(colours, 'colour')}.",
        "vVcC is vertex V in colour C.",
        "Each vertex has exactly one colour; the two ends of an edge do not share one.",
        *_edge_list(graph),
    )


def tseitin_parity(
    vertices: int, degree: int = 4, satisfiable: bool = False, seed: int = 0
) -> Formula:
    """Encode choosing edges of a graph so that only given vertices meet an odd number of them."""
    require(vertices >= 3, "the graph has at least 3 vertices")
    require(2 <= degree <= 16, "the degree is from 2 to 16")
    builder = CnfBuilder(vertices * degree * 2 ** (degree - 1))
    random = Random(seed)
    # The list touching[v] holds the variables of the edges at vertex v.
    touching: list[list[int]] = [[] for _ in range(vertices)]
    for a, b in _ring_with_chords(vertices, degree, random):
        edge = builder.variable(f"e{a + 1}_{b + 1}")
        touching[a].append(edge)
        touching[b].append(edge)
    odd = sorted(random.sample(range(vertices), 2 if satisfiable else 1))
    for vertex, edges in enumerate(touching):
        parity = 1 if vertex in odd else 0
        amount = "odd" if parity else "even"
        builder.heading(f"An {amount} number of chosen edges meets vertex {vertex + 1}.")
        # One clause rules out each way to choose the wrong number of edges.
        for chosen in product((False, True), repeat=len(edges)):
            if chosen.count(True) % 2 != parity:
                builder.add(-e if taken else e for e, taken in zip(edges, chosen, strict=True))
    return builder.formula(
        f"tseitin {vertices}",
        f"Tseitin's parity problem on a connected graph of {vertices} vertices (seed {seed}).",
        "eA_B chooses the edge between vertices A and B.",
        f"An odd number of chosen edges meets vertex {' and '.join(str(v + 1) for v in odd)}, "
        "and an even number meets every other.",
        "An edge has two ends, so this can be done only if the odd vertices come in pairs.",
    )


def equivalence_chain(length: int, satisfiable: bool = False, seed: int = 0) -> Formula:
    """Encode a chain x1 <-> x2 <-> ... that is true, and the same chain in a shuffled order.

    The shuffled chain must be true if `satisfiable` is set, and false otherwise.
    """
    require(length >= 2, "a chain has at least 2 variables")
    builder = CnfBuilder(24 * length)
    links = [builder.variable(f"x{number}") for number in range(1, length + 1)]
    shuffled = Random(seed).sample(links, length)
    builder.heading("The chain is true.")
    first_chain = _define_chain(builder, "a", links)
    builder.add([first_chain])
    builder.heading(f"The shuffled chain is {'true' if satisfiable else 'false'}.")
    second_chain = _define_chain(builder, "b", shuffled)
    builder.add([second_chain if satisfiable else -second_chain])
    return builder.formula(
        f"equivalence-chain {length}",
        f"The chain x1 <-> ... <-> x{length} is true, and the same chain shuffled (seed {seed}) "
        f"is {'true' if satisfiable else 'false'}.",
        "aK and bK stand for the first K links of each chain.",
        "Order makes no difference to <->, but a solver has to find that out case by case.",
    )


def _define_chain(builder: CnfBuilder, letter: str, links: list[int]) -> int:
    """Return a variable that stands for `links` joined by <->. New names start with `letter`."""
    chain = links[0]
    for count, link in enumerate(links[1:], 2):
        longer = builder.variable(f"{letter}{count}")
        builder.clauses += definition(longer, "iff", (chain, link))
        chain = longer
    return chain


def _nth_pair(index: int) -> tuple[int, int]:
    """Return the pair at `index` in the sequence (0, 1), (0, 2), (1, 2), (0, 3) and so on."""
    # There are high * (high - 1) / 2 pairs before (0, high). This line solves that for `high`.
    high = (1 + isqrt(1 + 8 * index)) // 2
    low = index - high * (high - 1) // 2
    return low, high


def _ring_with_chords(vertices: int, degree: int, random: Random) -> list[tuple[int, int]]:
    """Return the edges of a connected graph in which no vertex has more than `degree` edges."""
    ring = [(vertex, (vertex + 1) % vertices) for vertex in range(vertices)]
    # The ring uses two edges of each vertex. The remaining ends are paired at random.
    ends = list(range(vertices)) * (degree - 2)
    random.shuffle(ends)
    chords = zip(ends[::2], ends[1::2], strict=False)
    return sorted({(min(a, b), max(a, b)) for a, b in (*ring, *chords) if a != b})


def _edge_list(graph: list[tuple[int, int]]) -> list[str]:
    """Return a comment line that lists the edges, or no line if there are too many to draw."""
    if not graph or len(graph) > _MAX_EDGES_LISTED:
        return []
    edges = " ".join(f"{a + 1}-{b + 1}" for a, b in graph)
    return [f"The edges are {edges}."]
