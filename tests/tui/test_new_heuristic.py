"""A new heuristic is one new file and its registration. The screen needs no other change."""

import shutil
import sys
from pathlib import Path

import sattui
from tests.terminal import LEFT, RIGHT, Terminal

NEW_FILE = """
from sattui.solver.heuristics.base import Heuristic, best_first
from sattui.solver.literals import make_literal


class HighestFirst(Heuristic):
    name = "highest"
    caption = "The highest variable first"

    def ranking(self, encoded, trail):
        scores = [(make_literal(variable), variable + 1) for variable in range(encoded.size)]
        return best_first((lit, score) for lit, score in scores if trail.is_free(lit))

    def reason(self, score, literal_text):
        return f"{literal_text} is the highest, with score {score}"
"""
IMPORT = "from sattui.solver.heuristics.highest_first import HighestFirst\n"
LIST_START = "_REGISTERED: list[type[Heuristic]] = ["
MAIN = "import sys; from sattui.cli.main import main; sys.exit(main())"


def copy_with_new_heuristic(folder):
    """Copy the package into `folder`, and add the heuristic to the copy."""
    shutil.copytree(Path(sattui.__file__).parent, folder / "sattui")
    heuristics = folder / "sattui" / "solver" / "heuristics"
    (heuristics / "highest_first.py").write_text(NEW_FILE)
    registry = heuristics / "__init__.py"
    text = registry.read_text()
    assert LIST_START in text
    registry.write_text(text.replace(LIST_START, f"{IMPORT}{LIST_START}HighestFirst,"))


def ranked_variables(terminal):
    """Return the variables in the scores pane, from the top. Each of its rows has a bar."""
    rows = [row.split("││")[-1] for row in terminal.rows if "■" in row]
    return [row.split()[0] for row in rows]


def expect_ranking(terminal, variables):
    terminal.until(lambda: ranked_variables(terminal) == variables.split(), variables)
    assert "The highest variable first" in terminal.text


def test_a_new_heuristic_is_stepped_with_its_caption_ranking_and_reason(tmp_path):
    copy_with_new_heuristic(tmp_path)
    (tmp_path / "four.cnf").write_text("p cnf 4 2\n1 2 3 4 0\n-1 -2 -3 -4 0\n")
    command = sys.executable, "-c", MAIN, "four.cnf", "--heuristic=highest", "--notation=dimacs"
    environment = {"PYTHONPATH": str(tmp_path)}
    with Terminal(*command, size=(120, 40), env=environment, cwd=tmp_path) as terminal:
        terminal.expect("Clauses")
        terminal.press(RIGHT, "4ᴰ", "4 is the highest, with score 4")
        terminal.press("2", "Scores")
        expect_ranking(terminal, "3 2 1")

        terminal.press(RIGHT, "4ᴰ 3ᴰ", "3 is the highest, with score 3")
        expect_ranking(terminal, "2 1")

        terminal.press(LEFT, "4 is the highest, with score 4")
        expect_ranking(terminal, "3 2 1")
        terminal.until(lambda: "3ᴰ" not in terminal.text, "the second decision to go")

        terminal.send(LEFT)
        expect_ranking(terminal, "4 3 2 1")
