"""The definitions that the legality checker holds a run against, each as a textbook gives it."""

from fractions import Fraction
from itertools import count, repeat
from math import inf
from types import SimpleNamespace


def neighbours(clauses, variable):
    shared = (clause for clause in clauses if variable in clause or -variable in clause)
    return {abs(lit) for clause in shared for lit in clause} - {variable}


def decisions(checker):
    """The literals that the options allow as the next decision: one, unless chance has a say."""
    options = checker.options
    free = [v for v in checker.variables if not {v, -v} & checker.true]
    for lit in options.decide:
        if abs(lit) in free:
            return [lit]
    lits = [lit for v in free for lit in (v, -v)]
    if options.heuristic == "vsids" and options.random_frequency:
        lits = free
    elif not isinstance(options.heuristic, str):
        lits = [options.heuristic.function(SimpleNamespace(unassigned=free))]
    elif options.heuristic != "random":
        lits = [max(lits, key=scorer(checker))]  # of equals, max keeps the first
    if options.phase == "saved":
        sign = 1 if options.first_phase == "true" else -1
        return [checker.saved.get(abs(lit), sign * abs(lit)) for lit in lits]
    return [{"true": abs(lit), "false": -abs(lit), None: lit}[options.phase] for lit in lits]


def scorer(checker):
    clauses = checker.originals
    left = [checker.not_false(clause) for clause in clauses if checker.true.isdisjoint(clause)]
    fewest = min(map(len, left), default=0)
    return {
        "order": lambda lit: 0,
        "name": lambda lit: 0,  # The variables of these formulas are x1, x2 and so on.
        "most-constrained": lambda lit: len(neighbours(clauses, abs(lit))),
        "least-constrained": lambda lit: -len(neighbours(clauses, abs(lit))),
        "dlis": lambda lit: sum(lit in clause for clause in left),
        "moms": lambda lit: sum(lit in clause for clause in left if len(clause) == fewest),
        "jw": lambda lit: sum(Fraction(1, 2 ** len(c)) for c in clauses if lit in c),
        "vsids": lambda lit: checker.activity[abs(lit)],
    }[checker.options.heuristic]


def learned(clauses, trail, false, options):
    """The learned clause, newest literal first, and every literal that resolution met."""
    entry = {-e.lit: e for e in reversed(trail)}  # by false literal, newest first
    resolvent, met = set(false), set(false)

    def reason(lit):
        why = entry[lit].why
        return set(clauses[why]) - {-lit} if isinstance(why, int) else None

    def resolve(level, all_the_way):
        while True:
            here = [lit for lit in entry if lit in resolvent and entry[lit].level == level]
            if not here or reason(here[0]) is None or (len(here) == 1 and not all_the_way):
                return
            resolvent.remove(here[0])
            resolvent.update(reason(here[0]))
            met.update(resolvent)

    top = trail[-1].level
    resolve(top, all_the_way=options.learn in ("last-uip", "decision"))
    second = max((entry[lit].level for lit in resolvent if entry[lit].level < top), default=0)
    if options.learn == "2uip" and second:
        resolve(second, all_the_way=False)
    if options.learn == "decision":
        for level in reversed(range(top)):
            resolve(level, all_the_way=True)

    def redundant(lit):
        if entry[lit].level == 0:
            return options.minimize != "none"
        if options.minimize in ("none", "level0") or reason(lit) is None:
            return False
        return all(
            cause in resolvent
            or entry[cause].level == 0
            or (options.minimize == "recursive" and redundant(cause))
            for cause in reason(lit)
        )

    first, *others = [lit for lit in entry if lit in resolvent]
    return [first, *(lit for lit in others if not redundant(lit))], met


def to_blame(clauses, trail, false, kept):
    """Graph-based backjumping's set of decision variables."""
    place = {abs(entry.lit): n for n, entry in enumerate(trail)}
    blamed = {abs(lit) for lit in false}
    while forced := [v for v in blamed if trail[place[v]].why != "decision"]:
        v = max(forced, key=place.get)
        blamed.remove(v)
        blamed |= {other for other in neighbours(clauses, v) if place.get(other, inf) < place[v]}
        if trail[place[v]].why == "flip":
            blamed |= kept[v]
    return blamed


def restart_intervals(options):
    if options.restarts == "none":
        return repeat(inf)
    factor = options.restart_factor or {"luby": 2, "geometric": 1.5}[options.restarts]
    exponents = count() if options.restarts == "geometric" else luby_exponents()
    return (int(options.restart_first * factor**exponent) for exponent in exponents)


def luby_exponents():
    so_far = [0]
    yield 0
    for top in count(1):
        more = [*so_far, top]
        yield from more
        so_far += more


def consistent(atoms, true):
    """Whether no false atom has its two terms joined by the true ones."""
    same = {term: {term} for pair in atoms.values() for term in pair}
    for variable, (a, b) in atoms.items():
        if variable in true:
            joined = same[a] | same[b]
            same |= dict.fromkeys(joined, joined)
    return not any(-variable in true and b in same[a] for variable, (a, b) in atoms.items())
