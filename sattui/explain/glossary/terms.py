"""The terms of the glossary. Each is defined in two sentences."""

from typing import NamedTuple


class Term(NamedTuple):
    """One entry of the glossary."""

    name: str
    definition: str
    other_names: tuple[str, ...] = ()  # A search for one of these finds the term too.


def _term(names: str, definition: str) -> Term:
    name, *other_names = names.split(", ")
    return Term(name, definition, tuple(other_names))


_FORMULAS = {
    "variable": "A variable is a name that gets the value true or false."
    " Until it has a value, it is unassigned.",
    "literal, negation": "A literal is a variable, or its negation, which is written with ¬ or -."
    " The negation is true exactly when the variable is false.",
    "clause": "A clause is a list of literals, joined by ∨, which means or."
    " At least one of its literals must be true.",
    "formula, CNF, conjunctive normal form": "A formula is a list of clauses, which must all be"
    " satisfied. This shape is called conjunctive normal form, or CNF.",
    "assignment, unassigned, unset": "An assignment gives values to some or all of the variables,"
    " as the solver does on its trail. A variable with no value is unassigned, or unset for short.",
    "satisfied": "A clause is satisfied when at least one of its literals is true."
    " Its other literals then do not matter.",
    "open": "A clause is open when no literal is true and at least two are unassigned."
    " It forces nothing yet.",
    "model, solution": "A model is an assignment that satisfies every clause."
    " A formula may have none, one or many.",
    "SAT, satisfiable": "SAT is short for satisfiable: the formula has a model."
    " A solver shows that by finding one.",
    "UNSAT, unsatisfiable": "UNSAT is short for unsatisfiable: the formula has no model."
    " A solver knows that when it meets a conflict and has no decision left to undo.",
    "DIMACS": "DIMACS is the usual file format for formulas. A variable is a number, a minus sign"
    " negates it, and 0 ends a clause.",
    "helper variable, Tseitin, subformula": "A helper variable is a new variable that stands for"
    " a part of a longer formula. Tseitin's method adds such variables to turn any formula into a"
    " short list of clauses.",
    "assumption, assumed, failed assumption": "An assumption is a literal that you ask to be true"
    " for one run, without changing the formula. If the answer is UNSAT, the failed assumptions"
    " are those that the proof needed.",
}
_SEARCH = {
    "trail": "The trail lists the literals that are true now, in the order in which they became"
    " true. To go back, the solver removes literals from its end.",
    "event": "An event is one step of the run, such as a decision, a forced literal or a conflict."
    " The arrow keys move by one event.",
    "decision, decide, decided, guess": "A decision is a guess: the solver makes a literal true"
    " although no clause forces it. If the guess leads to a conflict, it can be undone.",
    "level, decision level, DL, @": "Each decision opens a new level, which also holds the"
    " literals that are forced after it. Level 0 holds what is true without any decision.",
    "unit, unit clause": "A clause is unit when one literal is unassigned and all the others are"
    " false. The unassigned literal must become true.",
    "unit propagation, propagation, forced, UP": "Unit propagation makes the unassigned"
    " literal of a unit clause true, and we call that literal forced. It goes on until no clause"
    " is unit, or until a clause is false.",
    "reason, antecedent": "The reason for a forced literal is the clause that was unit and forced"
    " it. A decision has no reason.",
    "conflict, false clause, FAIL": "A conflict is a clause in which every literal is false."
    " No model has all the literals of the trail, so the solver must go back.",
    "backtracking, backtrack, flip, flipped": "Backtracking undoes the latest decision and all"
    " that came after it. It then flips the decision, which means that it tries the other value.",
    "DPLL": "DPLL is backtracking with unit propagation, so it guesses only when nothing is"
    " forced. The letters stand for Davis, Putnam, Logemann and Loveland.",
    "pure literal": "A literal is pure when its negation is in no clause that still has to be"
    " satisfied. So it is safe to make it true.",
    "search tree": "The search tree draws every decision of the run, with a line for each value"
    " that was tried. Each path ends in a conflict or a model, or where the solver left it.",
    "thrashing": "A solver is thrashing when it fails again and again for the same cause."
    " That happens when it flips decisions that did not cause the conflict.",
    "blocking clause": "A blocking clause forbids a model that was just found."
    " The solver adds one to look for the next model.",
}
_LEARNING = {
    "CDCL": "CDCL is short for conflict-driven clause learning. After each conflict it learns a"
    " clause that forbids the cause, and jumps back to where that clause forces a literal.",
    "implication graph, graph, node": "The implication graph has a node for each true literal."
    " Arrows lead to each forced literal from the literals that made its reason unit.",
    "UIP, unique implication point, first UIP, 1UIP": "A unique implication point (UIP) is a"
    " literal on every path from the latest decision to the conflict. The decision itself is"
    " always one, and the first UIP is the one nearest to the conflict.",
    "cut, reason side, conflict side": "A cut splits the implication graph into a reason side,"
    " with the decisions, and a conflict side. The literals whose arrows cross it cause the"
    " conflict, so their negations form a clause that can be learned.",
    "resolution, resolve, resolvent, pivot": "Resolution joins a clause that has a variable with"
    " a clause that has its negation, and drops that variable, the pivot. From a ∨ b and ¬b ∨ c"
    " it makes the resolvent a ∨ c, which every model of the two satisfies.",
    "learned clause, learn": "A learned clause is made from a conflict by resolution, and added to"
    " the formula. The models stay the same, but the solver cannot repeat the mistake.",
    "asserting, asserting clause": "A learned clause is asserting when exactly one of its literals"
    " is of the conflict's level. After the backjump the clause is unit, and forces that literal.",
    "backjump, jump, BKJMP": "A backjump goes back from a conflict, and can undo several levels"
    " at once. CDCL jumps to the second-highest level in the learned clause, or to level 0 if the"
    " clause has one literal.",
    "culprit, graph-based backjumping, neighbour": "Graph-based backjumping follows shared clauses"
    " back from a conflict, and the decisions that it reaches are the culprits. It flips the"
    " latest culprit, and learns nothing.",
    "scheme, learning scheme": "A learning scheme says when the resolution of a conflict stops."
    " The usual one, 1uip, stops at the first UIP.",
    "minimisation, minimise, minimize": "Minimisation removes a literal from a learned clause if"
    " the other literals already make it false. The shorter clause becomes unit sooner.",
    "LBD, literal block distance, glue": "The literal block distance (LBD) of a learned clause is"
    " the number of different levels among its literals. Clauses with a low LBD are often the"
    " most useful.",
    "restart": "A restart undoes every decision, but keeps the learned clauses and the scores."
    " So the solver can replace bad early guesses.",
    "forgetting, forget, forgotten": "Forgetting deletes learned clauses that were not often"
    " useful. It keeps propagation fast, and does not change the answer.",
}
_SPEED = {
    "watch, watched literal": "A clause watches two of its literals, and cannot be unit or false"
    " while neither of them is false. So the solver looks at the clause only when a watch becomes"
    " false.",
    "watch list": "The watch list of a literal holds the clauses that watch it."
    " When the literal becomes false, these clauses get a visit.",
    "visit": "A visit is one look at a clause during propagation."
    " It may move a watch, force a literal, find a conflict, or change nothing.",
    "waiting, pending, stack, queue": "A true literal is waiting until the solver has visited the"
    " clauses that it may have made unit. A stack takes the newest waiting literal first, and a"
    " queue takes the oldest.",
    "occurrence list": "The occurrence list of a literal holds every clause that contains it."
    " A solver without watches visits all of them when the literal becomes false.",
    "heuristic, score": "A heuristic is a rule that chooses the next decision, often by giving"
    " each variable a score. It changes how long the search takes, but not whether it ends in SAT.",
    "VSIDS, activity, bump, decay": "VSIDS is a heuristic that decides the variable with the"
    " highest activity. Each conflict raises (bumps) the activity of its variables, and older"
    " activity shrinks (decays).",
    "phase, saved phase": "The phase of a decision is the value that it tries: true or false."
    " A saved phase is the value that the variable had last time.",
    "subsumption, subsume": "A clause subsumes another if all its literals are in the other too,"
    " as a ∨ b subsumes a ∨ b ∨ c. The longer clause adds nothing, and can be removed.",
    "variable elimination, preprocessing": "Variable elimination replaces all the clauses of a"
    " variable by their resolvents on it. The new formula is without that variable, and has a model"
    " exactly when the old one has.",
}
_PROOFS_AND_THEORIES = {
    "empty clause": "The empty clause has no literal, so nothing can satisfy it."
    " If resolution leads to it, the formula has no model.",
    "refutation, proof": "A refutation is a proof of UNSAT."
    " It is a list of resolution steps that starts from the clauses and ends in the empty clause.",
    "core, unsatisfiable core": "The core is the set of the formula's clauses that the refutation"
    " uses. These clauses alone have no model, and a part of them may have none too.",
    "theory, theory clause, atom, SMT": "A theory gives a meaning to some variables, called atoms,"
    " such as a = b. If the trail contradicts that meaning, the theory adds a clause that forbids"
    " it.",
    "congruence": "Congruence is the rule that a function gives equal results for equal"
    " arguments. So if a = b is true, then f(a) = f(b) must be true too.",
}
_THE_STEPPER = {
    "stepper": "The stepper is the main screen of sattui."
    " It shows the solver's work one step at a time, and can go back too.",
    "run": "A run is all the steps that the solver takes on one formula."
    " It ends with the answer SAT or UNSAT.",
    "earlier trail": "An earlier trail is the trail as it was just before the solver went back."
    " The Trail pane shows such trails above the current one.",
    "folded, fold": "A part of a picture or of the trail is folded when there is no room for it."
    " A short sign then stands in its place, and says how much is hidden.",
    "branch, what if": "A branch is another version of the run, in which you made a choice"
    " yourself. The older branches stay, so you can compare them.",
    "breakpoint": "A breakpoint is a mark on a variable, a clause or a conflict."
    " A run to the end stops when it gets there.",
}

_ENTRIES = {**_FORMULAS, **_SEARCH, **_LEARNING, **_SPEED, **_PROOFS_AND_THEORIES, **_THE_STEPPER}
TERMS = sorted(map(_term, _ENTRIES, _ENTRIES.values()), key=lambda term: term.name.lower())


def terms_matching(text: str) -> list[Term]:
    """Return the terms that have a name with all the words of `text`, the closest first."""
    wanted = text.lower().split()

    def distance(term: Term) -> int | None:
        names = [name.lower() for name in (term.name, *term.other_names)]
        if " ".join(wanted) in names or " ".join(wanted).removesuffix("s") in names:
            return 0
        matches = [all(word in name for word in wanted) for name in names]
        if matches[0]:
            return 1
        return 2 if any(matches) else None

    distances = {term: distance(term) for term in TERMS}
    return [term for step in range(3) for term in TERMS if distances[term] == step]
