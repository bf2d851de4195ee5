"""Formulas, options, and a student who works by the book and shares no code with the judge."""

from random import Random

from sattui.classroom.marking.mark_trace import mark
from sattui.classroom.marking.trace_parser import TraceReader
from sattui.explain.notation import Notation
from sattui.formula.cnf import Formula
from sattui.formula.read import parse_formula
from sattui.solver.option_table import ALGORITHMS, HEURISTICS, MINIMIZATIONS, SCHEMES
from sattui.solver.options import Options

# Deciding 1, 2 and 3 ends in a conflict whose first UIP is 4, and whose clause jumps over level 2.
JUMP = Formula([(-3, 4), (-1, -4, 5), (-1, -4, 6), (-5, -6), (2, 7), (3, 7, 4)])
JUMP_CONFLICT = "1^D 2^D 3^D 4^0 5^1 6^2 FAIL 3"
JUMP_LEARNED = f"{JUMP_CONFLICT}, LEARNED 6: -4 -1"
JUMP_TRACE = f"{JUMP_LEARNED}\n1^D -4^6 -3^0 7^5 2^D 5^D -6^3 SAT"


def marked(formula, text, strict=False, **given):
    options = given.pop("options", None) or Options(**given)
    trace = TraceReader(formula).read(text, "trace")
    return mark(trace, Notation(formula, options.first_clause_number), options, strict)


def random_formula(dice, most=9):
    size = dice.randint(3, most)
    lengths = dice.choice([(3,), (2, 3, 3, 3), (2, 3, 3, 3, 4), (1, 2, 2, 2, *[3] * 12)])
    picks = (min(size, dice.choice(lengths)) for _ in range(dice.randint(size, 5 * size)))
    variables = (dice.sample(range(1, size + 1), length) for length in picks)
    return Formula([[v * dice.choice((1, -1)) for v in chosen] for chosen in variables])


def random_equalities(dice):
    def atom():
        return dice.choice((" = ", " = ", " != ")).join(dice.sample("abcd", 2))

    clauses = (" | ".join(atom() for _ in range(dice.randint(1, 3))) for _ in range(6))
    return parse_formula(" & ".join(f"({clause})" for clause in clauses))


def random_setting(seed):
    """A formula and options, with every option in play."""
    dice = Random(seed)
    formula = random_equalities(dice) if seed % 7 == 0 else random_formula(dice)
    given = {
        "algorithm": dice.choice(("cdcl", "cdcl", *ALGORITHMS)),
        "heuristic": dice.choice(HEURISTICS[:-1]),
        "phase": dice.choice((None, "true", "false", "saved")),
        "first_clause_number": dice.randint(0, 1),
        "seed": seed,
        **dice.choice(({}, {"propagation": "scan"}, {"pending": "queue"})),
        **dice.choice(({}, {}, {"all_models": True}, {"pure": not formula.equalities})),
    }
    if dice.random() < 0.2:
        given["decide"] = [-formula.variables[-1]]
    if given["algorithm"] == "cdcl":
        given |= {"learn": dice.choice(SCHEMES), "minimize": dice.choice(MINIMIZATIONS)}
        given |= dice.choice(({}, {"heuristic": "vsids", "random_frequency": 0.2}))
        given |= dice.choice(({}, {"restarts": "luby", "restart_first": 1}))
        given |= dice.choice(({}, {"forget": True, "forget_first": 1}))
    return formula, Options(**given)


class Student:
    """Takes any legal step at random. `lines` holds the words of each line of the trace."""

    def __init__(self, formula, algorithm, dice):
        self.formula, self.algorithm, self.dice = formula, algorithm, dice
        self.clauses = [list(clause) for clause in formula.clauses]
        self.trail = []  # literal, reason, level
        self.kept = {}
        self.lines = [[]]
        self.chances = []  # line, word, a wrong word that could stand there, and its kind
        while self.step():
            pass

    @property
    def text(self):
        return "\n".join(map(" ".join, self.lines))

    @property
    def level(self):
        return self.trail[-1][2] if self.trail else 0

    def left(self, clause):
        false = {-lit for lit, _, _ in self.trail}
        return [lit for lit in clause if lit not in false]

    def could_slip(self, word, kind):
        self.chances.append((len(self.lines) - 1, len(self.lines[-1]), word, kind))

    def assign(self, lit, reason):
        self.trail.append((lit, reason, self.level + (reason == "D")))
        self.lines[-1].append(f"{lit}^{reason}")

    def step(self):
        pick, assigned = self.dice.choice, {abs(lit) for lit, _, _ in self.trail}
        free = [v * pick((1, -1)) for v in self.formula.variables if v not in assigned]
        left = [self.left(clause) for clause in self.clauses]
        false = [n for n, lits in enumerate(left) if not lits]
        units = [n for n, lits in enumerate(left) if len(lits) == 1 and abs(*lits) not in assigned]
        units = [] if self.algorithm == "backtracking" else units
        self.note_slips(free, left, false, units)
        if false and (not units or self.dice.random() < 0.5):
            return self.conflict(pick(false))
        if units:
            self.assign(left[reason := pick(units)][0], reason)
        elif free:
            self.assign(pick(free), "D")
        else:
            self.lines[-1].append("SAT")
            return False
        return True

    def note_slips(self, free, left, false, units):
        pick, numbers = self.dice.choice, range(len(self.clauses))
        if unforced := [lit for lit in free if [lit] not in left]:
            self.could_slip(f"{pick(unforced)}^{pick(numbers)}", "not forced")
        if units:
            lit = left[pick(units)][0]
            if others := [n for n in numbers if left[n] != [lit]]:
                self.could_slip(f"{lit}^{pick(others)}", "wrong reason")
        if free and (units or false):
            self.could_slip(f"{pick(free)}^D", "early decision")
        if standing := [n for n in numbers if left[n]]:
            self.could_slip(f"FAIL {pick(standing)}", "not false")
        if false or free:
            self.could_slip("SAT", "wrong verdict" if false else "early verdict")
        if not false:
            self.could_slip("UNSAT", "early verdict")

    def conflict(self, number):
        self.lines[-1].append(f"FAIL {number}")
        blamed = self.blamed(self.clauses[number])
        if not blamed:
            self.could_slip("SAT", "wrong verdict")
            self.lines[-1].append("UNSAT")
            return False
        self.could_slip("UNSAT", "early verdict")
        if self.algorithm == "cdcl":
            self.go_back(*self.learn(self.clauses[number]))
        else:
            self.lines[-1].append("BACKTRACK")
            lit, _, level = blamed[-1]
            self.kept[abs(lit)] = {abs(entry[0]) for entry in blamed[:-1]}
            self.go_back(level - 1, -lit, "BK")
        return True

    def blamed(self, clause):
        if self.algorithm != "backjumping":
            return [entry for entry in self.trail if entry[1] == "D"]
        suspects, found = set(map(abs, clause)), []
        for lit, reason, level in reversed(self.trail):
            if abs(lit) in suspects and reason == "D":
                found.insert(0, (lit, reason, level))
            elif abs(lit) in suspects:
                suspects |= {abs(x) for c in self.clauses if lit in c or -lit in c for x in c}
                suspects |= self.kept[abs(lit)] if reason == "BK" else set()
        return found

    def learn(self, false):
        level_of, learned = {-lit: level for lit, _, level in self.trail}, set(false)

        def word(lits):
            return f"LEARNED {len(self.clauses)}: {' '.join(map(str, sorted(lits)))}"

        for lit, reason, _ in reversed(self.trail):
            if sum(level_of[other] == self.level for other in learned) == 1:
                break
            if -lit in learned:
                self.could_slip(word(learned), "clause not asserting")
                learned = learned.union(self.clauses[reason]) - {lit, -lit}
        for extra in (lit for lit in level_of if level_of[lit] < self.level and lit not in learned):
            self.could_slip(word({*learned, extra}), "not the scheme's clause")
        self.lines[-1].append(word(learned))
        self.clauses.append(sorted(learned, key=level_of.get, reverse=True))
        first, *others = self.clauses[-1]
        return level_of[others[0]] if others else 0, first, len(self.clauses) - 1

    def go_back(self, level, lit, reason):
        old, self.trail = self.trail, []
        self.lines.append([])
        for kept, kept_reason, kept_level in old:
            if kept_level > level:
                self.could_slip(f"{kept}^D", "wrong level")
                break
            if kept_reason == "D":
                self.could_slip(f"{lit}^{reason}", "wrong level")
            self.assign(kept, kept_reason)
        if reason == "BK" and old[-1][0] != -lit:
            self.could_slip(f"{-old[-1][0]}^BK", "wrong flip")
        self.could_slip(f"{lit}^D", "wrong reason")
        self.assign(lit, reason)
