"""A small CDCL solver, as a student might write it, with bugs that can be switched on.

    python student_solver.py BUG STYLE [FORMULA [ANSWER_FILE]]

BUG is `none` or one of BUGS. STYLE is one of STYLES. Without FORMULA, it reads standard input.
Three bugs belong to DPLL, so with those it backtracks and does not learn.
"""

import sys

DPLL_BUGS = ("missed-flip", "stale-value", "wrong-pure")
BUGS = (*DPLL_BUGS, "lost-watch", "jump-too-far", "table-by-clauses", "crash", "endless-loop")


def parse(text):
    variables, clauses, clause = 0, [], []
    for words in map(str.split, text.splitlines()):
        if words and words[0] == "p":
            variables = int(words[2])
        elif words and words[0] != "c":
            for lit in map(int, words):
                if lit:
                    clause.append(lit)
                else:
                    clauses.append(list(dict.fromkeys(clause)))
                    clause = []
    return variables, clauses


class Solver:
    def __init__(self, variables, clauses, bug):
        self.variables, self.clauses, self.bug = variables, clauses, bug
        size = len(clauses) if bug == "table-by-clauses" else variables
        self.value = [None] * (size + 1)
        self.first_value = {}
        self.level, self.reason = {}, {}
        self.trail, self.decisions, self.head = [], [], 0
        self.watches = {lit: [] for v in range(1, variables + 1) for lit in (v, -v)}
        for clause in clauses:
            self.watch(clause)

    def watch(self, clause):
        if len(clause) > 1:
            self.watches[clause[0]].append(clause)
            self.watches[clause[1]].append(clause)

    def truth(self, lit):
        value = self.value[abs(lit)]
        return None if value is None else value == (lit > 0)

    def assign(self, lit, reason=None):
        self.value[abs(lit)] = lit > 0
        self.first_value.setdefault(abs(lit), lit > 0)
        self.level[abs(lit)], self.reason[abs(lit)] = len(self.decisions), reason
        self.trail.append(lit)

    def undo_to(self, level):
        while len(self.decisions) > level:
            self.head = self.decisions.pop()
            while len(self.trail) > self.head:
                self.value[abs(self.trail.pop())] = None

    def propagate(self):
        while self.head < len(self.trail):
            false = -self.trail[self.head]
            self.head += 1
            waiting, self.watches[false] = self.watches[false], []
            for place, clause in enumerate(waiting):
                if not self.visit(clause, false):
                    if self.bug != "lost-watch":
                        self.watches[false] += waiting[place + 1 :]
                    return clause
        return None

    def visit(self, clause, false):
        """Move the false watch, or force the other one. Return False for a conflict."""
        if clause[0] == false:
            clause[0], clause[1] = clause[1], clause[0]
        for place in range(2, len(clause)):
            if self.truth(clause[place]) is not False:
                clause[1], clause[place] = clause[place], clause[1]
                self.watches[clause[1]].append(clause)
                return True
        self.watches[false].append(clause)
        if self.truth(clause[0]) is None:
            self.assign(clause[0], clause)
        return self.truth(clause[0])

    def flip(self):
        decision = self.trail[self.decisions[-1]]
        level = len(self.decisions) - 1
        if self.bug == "missed-flip" and level == 1:
            decision, level = self.trail[self.decisions[0]], 0
        self.undo_to(level)
        self.assign(-decision)

    def learn(self, conflict):
        lits = set(conflict)
        for lit in reversed(self.trail):
            current = [other for other in lits if self.level[abs(other)] == len(self.decisions)]
            if len(current) == 1:
                break
            if -lit in lits:
                lits = (lits | set(self.reason[abs(lit)])) - {lit, -lit}
        learned = sorted(lits, key=lambda lit: (-self.level[abs(lit)], lit))
        levels = [self.level[abs(lit)] for lit in learned[1:]]
        if self.bug == "crash":
            self.undo_to(max(levels))  # A learned clause of one literal has no other level.
        self.undo_to((min if self.bug == "jump-too-far" else max)(levels, default=0))
        if self.bug == "endless-loop" and len(learned) > 1:
            return  # Nothing is learned, so the same conflict comes again.
        self.watch(learned)
        self.assign(learned[0], learned)

    def assign_pure_literals(self):
        clauses = self.clauses[:-1] if self.bug == "wrong-pure" else self.clauses
        lits = {lit for clause in clauses for lit in clause}
        for lit in sorted(lits):
            if -lit not in lits and self.truth(lit) is None:
                self.assign(lit)

    def solve(self):
        """Return a model, or None."""
        for clause in self.clauses:
            if not clause or (len(clause) == 1 and self.truth(clause[0]) is False):
                return None
            if len(clause) == 1 and self.truth(clause[0]) is None:
                self.assign(clause[0], clause)
        self.assign_pure_literals()
        everything = range(1, self.variables + 1)
        while True:
            conflict = self.propagate()
            if conflict and not self.decisions:
                return None
            if conflict and self.bug in DPLL_BUGS:
                self.flip()
            elif conflict:
                self.learn(conflict)
            elif free := [v for v in everything if self.value[v] is None]:
                self.decisions.append(len(self.trail))
                self.assign(free[0])
            else:
                values = self.first_value if self.bug == "stale-value" else self.value
                return [v if values[v] else -v for v in everything]


def words(items, between=" "):
    return between.join(map(str, items))


def pairs(model, form, true, false, between=" "):
    return words((form.format(abs(lit), true if lit > 0 else false) for lit in model), between)


def competition(model):
    print(f"s SATISFIABLE\nv {words(model)} 0" if model else "s UNSATISFIABLE")


def minisat_file(model):
    print(f"SAT\n{words(model)} 0" if model else "\nUNSAT")


def verdict_only(model):
    print("SATISFIABLE" if model else "UNSATISFIABLE")


def swapped_status(model):
    verdict_only(model)
    sys.exit(20 if model else 10)


def true_only(model):
    print(f"SAT\n{[lit for lit in model if lit > 0]}" if model else "UNSAT")


def result_lines(model):
    print(f"RESULT: SAT\nASSIGNMENT: {pairs(model, '{}={}', 1, 0)}" if model else "RESULT: UNSAT")


def json_line(model):
    solution = f'"SAT", "Solution": "{pairs(model, "{} {}", "true", "false")}"' if model else ""
    print('{"Instance": "x.cnf", "Time": 0.5, "Result": ' + (solution or '"UNSAT"') + "}")


def write(name, text):
    with open(name, "w") as file:  # noqa: PTH123  (Importing pathlib would double the run time.)
        file.write(text)


def challenge_file(model):
    lines = [f"s cnf {int(bool(model))} 3 3", "t cnf 1 3 3 0.5", *(f"v {n}" for n in model or ())]
    write(sys.argv[3].removesuffix(".cnf") + ".solDPLL", words(lines, "\n"))


def menu(model):
    write("solution.res", f"S {1 if model else -1}\nV {words(model or ())} \nT 7 ms\n")


def output_argument(model):
    write(sys.argv[4], words(model) + " " if model else "0")


def chatter(model):
    print("SAT solver at work\nTime:7ms\n" + ("satisfiable" if model else "unsatisfiable"))
    if model:
        write("Values.txt", pairs(model, "{}:{}", "TRUE", "FALSE", "\n"))


def two_lists(model):
    print("Formula is:", "SAT" if model else "UNSAT")
    if model:
        print("Variables assigned TRUE:\n" + words(lit for lit in model if lit > 0))
        print("Variables assigned FALSE:\n" + words(-lit for lit in model if lit < 0))
    sys.exit(10 if model else 20)


STYLES = {
    style.__name__: style
    for style in (
        competition, minisat_file, verdict_only, swapped_status, true_only, result_lines,
        json_line, challenge_file, menu, output_argument, chatter, two_lists,
    )
}  # fmt: skip


def main(bug, style, path=None, *_):
    if style == "menu":
        if input("1: solve a file, 0: leave\n") != "1":
            return
        path = input("File: ")
    with open(path or 0) as file:  # noqa: PTH123
        STYLES[style](Solver(*parse(file.read()), bug).solve())


if __name__ == "__main__":
    main(*sys.argv[1:])
