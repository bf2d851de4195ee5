"""Writes a simulated student's run in many notations. It shares no code with the readers."""

import re
from typing import NamedTuple

from sattui.formula.cnf import Formula

NAMES = ("pqrstuvwz", "abcdefghi", "ABCDEFGHI", [f"x{n}" for n in range(1, 10)])


class Move(NamedTuple):
    """One step of a run, with the state after it."""

    kind: str  # It is D, UP, BK, FAIL, LEARNED, JUMP, SAT or UNSAT.
    lit: int
    clause: int | None
    trail: list  # Each entry is a literal, its reason and its level.
    clauses: list

    @property
    def level(self):
        return self.trail[-1][2] if self.trail else 0


def with_names(formula, rng):
    return Formula(formula.clauses, names=dict(enumerate(rng.choice(NAMES), 1)))


def moves_of(student):
    """Return the steps of the student's trace, without the literals that a new line repeats."""
    moves, trail, clauses = [], [], list(student.formula.clauses)

    def add(kind, lit=0, clause=None):
        moves.append(Move(kind, lit, clause, list(trail), list(clauses)))

    for words in student.lines:
        kept = 0
        while kept < len(trail) and words[kept] == "{}^{}".format(*trail[kept]):
            kept += 1
        del trail[kept:]
        if moves and moves[-1].kind == "LEARNED":
            add("JUMP")
        for word in words[kept:]:
            numbers = [int(number) for number in re.findall(r"-?\d+", word)]
            if "^" in word:
                reason = word.split("^")[1]
                level = (trail[-1][2] if trail else 0) + (reason == "D")
                trail.append((numbers[0], reason, level))
                add("UP", *numbers) if reason.isdigit() else add(reason, numbers[0])
            elif word.startswith("LEARNED"):
                clauses.append(numbers[1:])
                add("LEARNED", clause=numbers[0])
            elif word != "BACKTRACK":
                add(word.split()[0], 0, *numbers)
    return moves


class Writer:
    """Each notation is a method that writes one move on one line."""

    def __init__(self, formula):
        self.formula = formula

    def lit(self, lit, sign="¬"):
        return (sign if lit < 0 else "") + self.formula.names[abs(lit)]

    def value(self, lit, link=" = ", values=("0", "1")):
        return self.formula.names[abs(lit)] + link + values[lit > 0]

    def clause(self, move, sign=" ∨ ", negation="¬"):
        return sign.join(self.lit(lit, negation) for lit in move.clauses[move.clause])

    def words(self, move):
        match move.kind:
            case "D" | "BK":
                verb = "Decide" if move.kind == "D" else "Backtrack:"
                return f"{verb} {self.value(move.lit, values=('false', 'true'))}"
            case "UP":
                return f"{self.value(move.lit)} (unit, C{move.clause})"
            case "FAIL":
                return f"Conflict in clause {move.clause}"
            case "LEARNED":
                return f"Learn C{move.clause} = {self.clause(move)}"
            case "JUMP":
                return f"Backjump to level {move.level}"
        return move.kind

    def levels(self, move):
        if move.kind not in ("D", "UP", "BK"):
            return self.words(move)
        reason = {"D": "decision", "BK": "flipped", "UP": f"ω{move.clause}"}[move.kind]
        return f"{self.lit(move.lit)}@{move.level}  {reason}"

    def log(self, move):
        if move.kind in ("D", "BK"):
            return f"Decision: {self.value(move.lit, '=')}"
        if move.kind not in ("UP", "FAIL"):
            return self.words(move)
        clause = f"[{self.clause(move, ',', '~')}]"
        if move.kind == "FAIL":
            return f"Conflict: {clause}"
        return f"Propagate: {self.lit(move.lit, '~')} ({self.value(move.lit, '=')}) from {clause}"

    def markdown(self, move):
        values = ", ".join(self.value(lit) for lit, _, _ in move.trail)
        return f"| {move.level} | {self.words(move)} | {values} |"

    def latex(self, move):
        cells = re.sub(r"(?<=[Cx])(\d+)", r"_{\1}", self.markdown(move).strip("|"))
        cells = cells.replace("¬", "\\neg ").replace("∨", "\\lor")
        return " & ".join(rf"$\text{{{cell}}}$" for cell in cells.split("|")) + r" \\ \hline"

    def clause_sets(self, move):
        if move.kind not in ("D", "UP", "BK"):
            return self.words(move)
        true = {lit for lit, _, _ in move.trail}
        left = [[lit for lit in c if -lit not in true] for c in move.clauses if true.isdisjoint(c)]
        sets = ", ".join("{" + ", ".join(map(self.lit, clause)) + "}" for clause in left)
        verb = {"D": "split", "UP": "unit", "BK": "backtrack"}[move.kind]
        return f"{verb} {self.value(move.lit, ' := ', ('false', 'true'))}    {sets or '∅'}"

    def states(self, move):
        rules = {"D": "Decide", "UP": "UnitPropagate", "BK": "Backtrack", "LEARNED": "Learn"}
        if move.kind not in rules:
            return "" if move.kind == "JUMP" else self.words(move)
        trail = " ".join(self.lit(lit) + "^d" * (why == "D") for lit, why, _ in move.trail)
        learned = move.clauses[len(self.formula.clauses) :]
        clauses = "".join(", " + " ∨ ".join(map(self.lit, clause)) for clause in learned)
        return f"==> {trail} || N{clauses}   ({rules[move.kind]})"

    def text(self, notation, moves):
        """Return the text, in which the move at index n stands on line n + 3."""
        before, after = {
            "markdown": ("| Level | Action | Assignment |\n|---|---|---|", ""),
            "latex": ("\\begin{tabular}{lll}\nLevel & Action & Assignment \\\\", "\\end{tabular}"),
        }.get(notation, ("# Homework\n", ""))
        return "\n".join([before, *map(getattr(self, notation), moves), after])


NOTATIONS = ("words", "levels", "log", "markdown", "latex", "clause_sets", "states")
