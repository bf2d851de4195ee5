"""The practice question about the first UIP. A wrong answer is refuted in the graph."""

from sattui.classroom.practice.question import FIRST_UIP, AnswerParser, Question, Quiz
from sattui.classroom.practice.student_run import StudentRun
from sattui.classroom.rules.mistake import Mistake
from sattui.explain.conflicts.implication_graph import CONFLICT, Graph, conflict_graph
from sattui.explain.markup import plain
from sattui.explain.notation import Notation


def uip_quiz(run: StudentRun, answers: AnswerParser, conflict: int) -> Quiz:
    """Ask for the first UIP of the conflict at which the run stands."""
    run.update_timeline()
    graph = conflict_graph(run.timeline.moment, conflict)
    uips, name = graph.uips(), run.notation.lit
    first, decision = uips[0], uips[-1]

    def check(text: str) -> str:
        lit = answers.literal(text)
        if lit != first:
            raise Mistake("wrong UIP", _why_not(lit, graph, run.notation))
        if first == decision:
            return f"Only the decision {name(first)} is on every path, so it is the first UIP."
        return f"Every path from {name(decision)} to the conflict passes through {name(first)}."

    prompt = (
        f"Find the literals that are on every path from {name(decision)} to the conflict."
        " Which of them is nearest to the conflict (the first UIP)?"
    )
    example = f"a literal, as in {answers.example_literal}"
    hint = (
        f"Start at the conflict, and follow the arrows of level {graph.level} backwards."
        " Stop at the first literal where all the paths meet."
    )
    question = Question(FIRST_UIP, prompt, example, conflict, shows_graph=True)
    return Quiz(question, check, hint, plain(name(first)))


def _why_not(lit: int, graph: Graph, notation: Notation) -> str:
    name = notation.lit
    levels = {entry.lit: entry.level for entry in graph.nodes}
    if -lit in levels:
        return f"Check the sign: the graph has {name(-lit)}, and not {name(lit)}."
    if lit not in levels:
        return f"{name(lit)} is not in the graph: no path leads from it to the conflict."
    if levels[lit] < graph.level:
        return f"{name(lit)} is of level {levels[lit]}, but the paths are in level {graph.level}."
    if lit in graph.uips():
        return f"{name(lit)} is on every path, but it is not the nearest one to the conflict."
    path = ", ".join(map(name, _path_around(lit, graph)))
    return f"This path reaches the conflict without {name(lit)}: {path}."


def _path_around(avoided: int, graph: Graph) -> list[int]:
    """Return a path from the latest decision to the conflict that does not have `avoided`."""
    decision = graph.uips()[-1]
    paths = {decision: [decision]}
    # The nodes are in the order of the trail, so the causes of a node come before it.
    for node in (*(entry.lit for entry in graph.nodes), CONFLICT):
        reached = [paths[cause] for cause in graph.causes[node] if cause in paths]
        if reached and node != avoided:
            paths[node] = [*min(reached, key=len), node]
    return paths[CONFLICT][:-1]
