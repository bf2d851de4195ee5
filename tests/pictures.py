"""Make every picture of the manual from the real app: python -m tests.pictures

The README's animation needs termtosvg, which is in the `dev` extra.
"""

import hashlib
import os
import shlex
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path

from sattui import Options, read_formula
from sattui.classroom.practice.levels import CDCL
from sattui.classroom.practice.round import Practice
from sattui.classroom.tour.catalogue import tour_lessons
from sattui.cli.main import main
from sattui.tui.app import Stepper
from sattui.tui.headless.driver import play_app
from sattui.tui.headless.key_script import parse_keys
from sattui.tui.practice import PracticeApp
from sattui.tui.rendering.display_settings import DisplaySettings
from sattui.tui.rendering.svg_screenshot import svg
from sattui.tui.tour_app import TourApp

ROOT = Path(__file__).parents[1]
FOLDER = ROOT / "docs" / "pictures"

# These screens open from the stepper. Each has the arguments of sattui, and the keys to press.
STEPPER_SCREENS = {
    "propagation": ("exercise.cnf", "d u"),
    "stepper": ("exercise.cnf", "c"),
    "dimacs": ("exercise.cnf --notation dimacs", "c"),
    "large": ("queens.cnf --size 140x40", "c c c"),
    "why": ("exercise.cnf", "c y type:x9 enter"),
    "graph": ("first-conflict.cnf --size 80x18", "c g"),
    "analysis": ("first-conflict.cnf", "c a"),
    "backjumping": ("thrashing.cnf --algorithm backjumping", "c c c"),
    "tree": ("thrashing.cnf --algorithm dpll", "e t"),
    "compare": ("thrashing.cnf", "v"),
    "two-trees": ("thrashing.cnf --size 120x28", "v t"),
    "watches": ("watches.cnf", "d w w"),
    "answer": ("queens.cnf", "e"),
    "proof": ("unsat.cnf", "e P"),
    "way-to-cnf": ("knights.for", "K"),
    "preprocessing": ("exercise.cnf", "E"),
    "settings": ("exercise.cnf", "s"),
    "help": ("exercise.cnf", "?"),
}


def practice_app(display):
    formula, options = read_formula(ROOT / "cnf" / "first-conflict.cnf"), CDCL.options(Options())

    def new_round(level, skills):
        return Practice(formula, options, display.notation(formula, options), skills)

    return PracticeApp([CDCL], new_round, display, (CDCL, new_round(CDCL, CDCL.skills)))


# These screens are the first of their app. Each has a function that makes the app, and the keys.
OTHER_SCREENS = {
    "picker": (lambda display: Stepper(None, display, remember=False, clock=False), ""),
    "tour": (lambda display: TourApp(display, tour_lessons()[2]), "enter space"),
    "practice": (practice_app, "= " * 13 + "type:x4 enter enter type:-x7 enter"),
}
NAMES = [*STEPPER_SCREENS, *OTHER_SCREENS]

CAST = FOLDER / "first-conflict.cast"
ANIMATION = FOLDER / "first-conflict.svg"
ANIMATION_KEYS = "d right right d u right wait:2 a wait:4 q c wait:3"


@contextmanager
def empty_folder():
    """Work in an empty folder, because the picker lists the files that are there."""
    before = Path.cwd()
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        try:
            yield
        finally:
            os.chdir(before)


def output_of(command, arguments, keys, *flags):
    example, *options = shlex.split(arguments)
    words = [command, str(ROOT / "cnf" / example), "--notation", "textbook", *options]
    with empty_folder():
        assert main([*words, "--keys", keys, *flags, "--output", "made"]) == 0
        return Path("made").read_text(encoding="utf-8")


def picture(name):
    """Return the text of the SVG file that shows this screen."""
    if name in STEPPER_SCREENS:
        return output_of("export", *STEPPER_SCREENS[name], "--format", "svg")
    make_app, keys = OTHER_SCREENS[name]
    with empty_folder():
        return svg(play_app(make_app(DisplaySettings()), parse_keys(keys))[-1].rows)


def cast():
    return output_of("record", "exercise.cnf", ANIMATION_KEYS, "--pace", "2")


def signature(cast_text):
    """Return the comment by which the animation names the recording that it was made from."""
    return f"<!-- made from the recording {hashlib.sha256(cast_text.encode()).hexdigest()} -->"


def make_all():
    for name in NAMES:
        (FOLDER / f"{name}.svg").write_text(picture(name), encoding="utf-8")
    recording = cast()
    CAST.write_text(recording, encoding="utf-8")
    convert = ["termtosvg", "render", CAST, ANIMATION, "--template", "window_frame"]
    subprocess.run([sys.executable, "-m", *convert, "--loop-delay", "3000"], check=True)
    with ANIMATION.open("a", encoding="utf-8") as stream:
        stream.write(f"\n{signature(recording)}\n")


if __name__ == "__main__":
    make_all()
