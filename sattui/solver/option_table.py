"""The option table. It feeds the flags, the settings screen, saved runs and the reference page."""

from collections.abc import Mapping
from typing import Any

from sattui.solver.heuristics import HEURISTIC_CLASSES
from sattui.solver.option_types import Option, Range, Technique
from sattui.solver.restarts import RESTART_POLICIES

ALGORITHMS = ("cdcl", "dpll", "backtracking", "backjumping")
HEURISTICS = tuple(HEURISTIC_CLASSES)
SCHEMES = ("1uip", "2uip", "last-uip", "decision")
MINIMIZATIONS = ("none", "level0", "local", "recursive")

WHOLE = Range(int, lambda n: True, "a whole number")
POSITIVE = Range(int, lambda n: 1 <= n <= 10**9, "a whole number from 1 to 1000000000")
ZERO_OR_ONE = Range(int, lambda n: n in (0, 1), "0 or 1")
DECAY = Range(float, lambda x: 0.001 <= x <= 1, "a number from 0.001 to 1")
SHARE = Range(float, lambda x: 0 <= x <= 1, "a number from 0 to 1")
# With intervals that never grow, the solver could restart for ever.
GROWTH = Range(float, lambda x: 1 < x <= 1000, "a number above 1, up to 1000")

_ACTIVITY_BASED = " or ".join(n for n, kind in HEURISTIC_CLASSES.items() if kind.uses_conflicts)
_RANDOM = " or ".join(n for n, kind in HEURISTIC_CLASSES.items() if kind.uses_seed)

CDCL = Technique("CDCL", lambda options: options.learns, is_part_of_cdcl=True)
RESTARTS = Technique(
    "--restarts " + " or ".join(RESTART_POLICIES),
    lambda options: options.restarts != "none",
    is_part_of_cdcl=True,
)
FORGETTING = Technique("--forget", lambda options: options.forget, is_part_of_cdcl=True)
ACTIVITY = Technique(
    f"--heuristic {_ACTIVITY_BASED}",
    lambda options: options.heuristic_class.uses_conflicts,
    is_part_of_cdcl=True,
)
SAVED_PHASES = Technique("--phase saved", lambda options: options.phase == "saved")
PROPAGATION = Technique("an algorithm that propagates", lambda options: options.propagates)
WATCHES = Technique("watched literals", lambda options: options.watches)
LISTS = Technique("watched literals or occurrence lists", lambda options: options.uses_lists)
# Only whole models can be counted one by one.
ONE_MODEL = Technique(
    "a search for one model, without --all", lambda options: not options.all_models
)
RANDOMNESS = Technique(
    f"--heuristic {_RANDOM} or --random-frequency",
    lambda options: options.heuristic_class.uses_seed or options.makes_random_decisions,
)

# The columns are the name, the values, the default, the help, and the technique that it needs.
_ROWS = (
    Option("algorithm", ALGORITHMS, "cdcl", "how to search; backjumping is graph-based"),
    Option("preset", ("classic", "minisat"), "classic", "a set of options; others override it"),
    Option("heuristic", HEURISTICS, "order", "how to choose the variable of a decision"),
    Option("phase", ("true", "false", "saved"), None,
           "the sign of a decision; unset, it is the heuristic's or true"),
    Option("first_phase", ("true", "false"), "true",
           "the saved phase before there is one", SAVED_PHASES),
    Option("decide", list, (), "decide the first of these literals whose variable is unassigned"),
    Option("propagation", ("watched", "occurrences", "scan"), "watched",
           "visit the clauses that watch a false literal, those that have it, or all", PROPAGATION),
    Option("pending", ("stack", "queue"), "stack",
           "how assigned literals wait to be propagated", LISTS),
    Option("watch_rule", ("keep", "move"), "keep",
           "what a false watch does when the other watch is true", WATCHES),
    Option("pure", bool, False, "assign pure literals; under CDCL only before the first decision"),
    Option("learn", SCHEMES, "1uip", "which clause to learn from a conflict", CDCL),
    Option("minimize", MINIMIZATIONS, "none", "which redundant literals to take out of it", CDCL),
    Option("restarts", ("none", *RESTART_POLICIES), "none", "when to undo every decision", CDCL),
    Option("restart_first", POSITIVE, 100, "conflicts before the first restart", RESTARTS),
    Option("restart_factor", GROWTH, None,
           "how restart intervals grow; unset, 2 for luby and 1.5 for geometric", RESTARTS),
    Option("forget", bool, False,
           "delete inactive learned clauses, and clauses satisfied at level 0", CDCL),
    Option("forget_first", POSITIVE, None,
           "learned clauses kept at first; unset, a third of the formula, at least 100",
           FORGETTING),
    Option("var_decay", DECAY, 0.95, "how much VSIDS activity outlasts a conflict", ACTIVITY),
    Option("clause_decay", DECAY, 0.999,
           "how much clause activity outlasts a conflict", FORGETTING),
    Option("random_frequency", SHARE, 0.0, "the share of VSIDS decisions made at random", ACTIVITY),
    Option("assume", list, (), "look only for models in which these literals are true"),
    Option("stop", ("assigned", "satisfied"), "assigned",
           "SAT when every variable has a value, or as soon as every clause is satisfied",
           ONE_MODEL),
    Option("all_models", bool, False, "go on after a model, until all are found"),
    Option("seed", WHOLE, 0, "fixes everything random", RANDOMNESS),
    Option("first_clause_number", ZERO_OR_ONE, 0, "the number that people give the first clause"),
)  # fmt: skip
TABLE = {option.name: option for option in _ROWS}

PRESETS: Mapping[str, Mapping[str, Any]] = {
    "classic": {},
    "minisat": {
        "heuristic": "vsids",
        "phase": "saved",
        "first_phase": "false",
        "pending": "queue",
        "minimize": "recursive",
        "restarts": "luby",
        "forget": True,
    },
}
