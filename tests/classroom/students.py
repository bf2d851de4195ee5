"""Formulas, options, and a simulated student who shares no code with the checkers."""

import re
from pathlib import Path
from random import Random

from sattui.classroom.marking.markers import Exercise, marker_for
from sattui.classroom.marking.read_trace import TraceReader
from sattui.classroom.marking.trace.conventions import mark
from sattui.classroom.marking.trace.mark_trace import Rules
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

WAYS_TO_PROPAGATE = (
    {},
    {"propagation": "scan"},
    {"pending": "queue"},
    {"propagation": "occurrences"},
    {"watch_rule": "move"},
)


def marked(formula, text, strict=False, abstract=False, **given):
    """Mark the trace `text`. The keywords are solver options, or one whole `options`."""
    options = given.pop("options", None) or Options(**given)
    trace = TraceReader(formula).read(text, "trace")
    notation = Notation(formula, options.first_clause_number)
    return mark(trace, notation, Rules(options, strict, abstract))


def marked_as(kind, formula, text, first_clause_number=0):
    """Mark an answer of any kind, with the report in the textbook notation."""
    notation = Notation(formula, first_clause_number, style="textbook")
    rules = Rules(Options(first_clause_number=first_clause_number))
    answer, found, reading = marker_for(kind, Exercise(formula, rules, lambda _: notation))(
        text, "a"
    )
    assert all(1 <= line <= len(answer.lines) and words for line, words in reading)
    return found


def samples(name):
    """Return the answers in a file of samples/. A line that starts with === names the next one."""
    text = (Path(__file__).parent / "samples" / f"{name}.txt").read_text(encoding="utf-8")
    _, *parts = re.split(r"(?m)^=== (.*)\n", text)
    return dict(zip(parts[::2], parts[1::2], strict=True))


def random_formula(rng, most=9):
    size = rng.randint(3, most)
    lengths = rng.choice([(3,), (2, 3, 3, 3), (2, 3, 3, 3, 4), (1, 2, 2, 2, *[3] * 12)])
    picks = (min(size, rng.choice(lengths)) for _ in range(rng.randint(size, 5 * size)))
    variables = (rng.sample(range(1, size + 1), length) for length in picks)
    return Formula([[v * rng.choice((1, -1)) for v in chosen] for chosen in variables])


def random_equalities(rng):
    def atom():
        return rng.choice((" = ", " = ", " != ")).join(rng.sample("abcd", 2))

    clauses = (" | ".join(atom() for _ in range(rng.randint(1, 3))) for _ in range(6))
    return parse_formula(" & ".join(f"({clause})" for clause in clauses))


def random_setting(seed):
    """Return a random formula and random options. Over many seeds, every option is used."""
    rng = Random(seed)
    formula = random_equalities(rng) if seed % 7 == 0 else random_formula(rng)
    given = {
        "algorithm": rng.choice(("cdcl", "cdcl", *ALGORITHMS)),
        "heuristic": rng.choice(HEURISTICS[:-1]),
        "phase": rng.choice((None, "true", "false", "saved")),
        "first_clause_number": rng.randint(0, 1),
        "seed": seed,
        **rng.choice(WAYS_TO_PROPAGATE),
        **rng.choice(({}, {}, {"all_models": True}, {"pure": not formula.theory})),
    }
    if rng.random() < 0.2:
        given["decide"] = [-formula.variables[-1]]
    if given["algorithm"] == "cdcl":
        given |= {"learn": rng.choice(SCHEMES), "minimize": rng.choice(MINIMIZATIONS)}
        given |= rng.choice(({}, {"heuristic": "vsids", "random_frequency": 0.2}))
        given |= rng.choice(({}, {"restarts": "luby", "restart_first": 1}))
        given |= rng.choice(({}, {"forget": True, "forget_first": 1}))
    return formula, Options(**given)


class Student:
    """Takes legal steps at random until the run ends, and writes them down as a trace."""

    def __init__(self, formula, algorithm, rng):
        self.formula = formula
        self.algorithm = algorithm
        self.rng = rng
        self.clauses = [list(clause) for clause in formula.clauses]
        self.trail = []  # Each entry is a literal, its reason and its level.
        self.kept = {}  # This maps a flipped variable to the other variables that were blamed.
        self.lines = [[]]  # Each line of the trace is a list of words.
        # Each entry is a line, a place in it, a wrong word for that place, and the kind of mistake.
        self.wrong_words = []
        while self.step():
            pass

    @property
    def text(self):
        return "\n".join(map(" ".join, self.lines))

    @property
    def level(self):
        return self.trail[-1][2] if self.trail else 0

    def left(self, clause):
        """Return the literals of `clause` that are not false."""
        false = {-lit for lit, _, _ in self.trail}
        return [lit for lit in clause if lit not in false]

    def note_wrong_word(self, word, kind):
        """Record that `word` would be a mistake of this kind as the next word."""
        self.wrong_words.append((len(self.lines) - 1, len(self.lines[-1]), word, kind))

    def assign(self, lit, reason):
        level = self.level + 1 if reason == "D" else self.level
        self.trail.append((lit, reason, level))
        self.lines[-1].append(f"{lit}^{reason}")

    def step(self):
        """Take one step, and return whether the run goes on."""
        pick = self.rng.choice
        assigned = {abs(lit) for lit, _, _ in self.trail}
        free = [v * pick((1, -1)) for v in self.formula.variables if v not in assigned]
        left = [self.left(clause) for clause in self.clauses]
        false = [n for n, lits in enumerate(left) if not lits]
        units = [n for n, lits in enumerate(left) if len(lits) == 1 and abs(*lits) not in assigned]
        if self.algorithm == "backtracking":
            units = []
        self.note_wrong_steps(free, left, false, units)
        if false and (not units or self.rng.random() < 0.5):
            return self.conflict(pick(false))
        if units:
            reason = pick(units)
            self.assign(left[reason][0], reason)
        elif free:
            self.assign(pick(free), "D")
        else:
            self.lines[-1].append("SAT")
            return False
        return True

    def note_wrong_steps(self, free, left, false, units):
        pick = self.rng.choice
        numbers = range(len(self.clauses))
        if unforced := [lit for lit in free if [lit] not in left]:
            self.note_wrong_word(f"{pick(unforced)}^{pick(numbers)}", "not forced")
        if units:
            lit = left[pick(units)][0]
            if others := [n for n in numbers if left[n] != [lit]]:
                self.note_wrong_word(f"{lit}^{pick(others)}", "wrong reason")
        if free and (units or false):
            self.note_wrong_word(f"{pick(free)}^D", "early decision")
        if standing := [n for n in numbers if left[n]]:
            self.note_wrong_word(f"FAIL {pick(standing)}", "not false")
        if false or free:
            self.note_wrong_word("SAT", "wrong verdict" if false else "early verdict")
        if not false:
            self.note_wrong_word("UNSAT", "early verdict")

    def conflict(self, number):
        """Answer the conflict in clause `number`, and return whether the run goes on."""
        self.lines[-1].append(f"FAIL {number}")
        blamed = self.blamed(self.clauses[number])
        if not blamed:
            self.note_wrong_word("SAT", "wrong verdict")
            self.lines[-1].append("UNSAT")
            return False
        self.note_wrong_word("UNSAT", "early verdict")
        if self.algorithm == "cdcl":
            self.go_back(*self.learn(self.clauses[number]))
        else:
            self.lines[-1].append("BACKTRACK")
            lit, _, level = blamed[-1]
            self.kept[abs(lit)] = {abs(entry[0]) for entry in blamed[:-1]}
            self.go_back(level - 1, -lit, "BK")
        return True

    def blamed(self, clause):
        """Return the decisions that are blamed for a false clause, oldest first."""
        if self.algorithm != "backjumping":
            return [entry for entry in self.trail if entry[1] == "D"]
        suspects = set(map(abs, clause))
        found = []
        for lit, reason, level in reversed(self.trail):
            if abs(lit) in suspects and reason == "D":
                found.insert(0, (lit, reason, level))
            elif abs(lit) in suspects:
                suspects |= {abs(x) for c in self.clauses if lit in c or -lit in c for x in c}
                if reason == "BK":
                    suspects |= self.kept[abs(lit)]
        return found

    def learn(self, false):
        """Learn the 1UIP clause. Return the level to jump to, the forced literal and its reason."""
        level_of = {-lit: level for lit, _, level in self.trail}
        learned = set(false)

        def word(lits):
            return f"LEARNED {len(self.clauses)}: {' '.join(map(str, sorted(lits)))}"

        for lit, reason, _ in reversed(self.trail):
            if sum(level_of[other] == self.level for other in learned) == 1:
                break
            if -lit in learned:
                self.note_wrong_word(word(learned), "clause not asserting")
                learned = learned.union(self.clauses[reason]) - {lit, -lit}
        for extra, level in level_of.items():
            if level < self.level and extra not in learned:
                self.note_wrong_word(word({*learned, extra}), "not the scheme's clause")
        self.lines[-1].append(word(learned))
        self.clauses.append(sorted(learned, key=level_of.get, reverse=True))
        first, *others = self.clauses[-1]
        jump_level = level_of[others[0]] if others else 0
        return jump_level, first, len(self.clauses) - 1

    def go_back(self, level, lit, reason):
        """Start a new line with the trail up to `level`, and then assign `lit`."""
        old = self.trail
        self.trail = []
        self.lines.append([])
        for kept, kept_reason, kept_level in old:
            if kept_level > level:
                self.note_wrong_word(f"{kept}^D", "wrong level")
                break
            if kept_reason == "D":
                self.note_wrong_word(f"{lit}^{reason}", "wrong level")
            self.assign(kept, kept_reason)
        if reason == "BK" and old[-1][0] != -lit:
            self.note_wrong_word(f"{-old[-1][0]}^BK", "wrong flip")
        self.note_wrong_word(f"{lit}^D", "wrong reason")
        self.assign(lit, reason)
