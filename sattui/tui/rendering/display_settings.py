"""The display settings say what the terminal can show and what the user prefers to see."""

import json
import os
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from sattui.explain.notation import NOTATIONS, Notation
from sattui.formula.cnf import Formula
from sattui.solver.options import Options
from sattui.support.atomic_write import whole_file
from sattui.support.errors import InputError
from sattui.support.user_folders import config_folder

THEMES = ("dark", "light", "terminal")
PACES = (0.25, 0.5, 1, 2, 4, 8, 16)  # Autoplay can show this many events a second.
REMEMBERED: dict[str, tuple[Any, ...]] = {
    "theme": THEMES,
    "notation_style": NOTATIONS,
    "names": (True, False),
    "truth_marks": (True, False),
    "superscripts": (True, False),
    "pace": PACES,
}


@dataclass
class DisplaySettings:
    """How the screen looks. The user's own choices are remembered for the next run."""

    theme: str = "dark"
    notation_style: str = "textbook"
    names: bool = True
    truth_marks: bool = False
    superscripts: bool = True
    pace: float = 2
    glyphs: str = "full"  # This is "full", "ascii", or "console" for the Linux console's font.
    colours: int = 256  # This is 256, 16 or 0.
    chosen: dict[str, Any] = field(default_factory=dict)  # The user has chosen these values.

    @classmethod
    def for_this_terminal(cls, ascii_only: bool) -> "DisplaySettings":
        """Return the settings that suit this terminal, with the user's saved choices applied."""
        term = os.environ.get("TERM", "xterm-256color")
        colours = _colours_of(term)
        if ascii_only:
            glyphs = "ascii"
        elif term.startswith(("linux", "vt")):
            glyphs = "console"
        else:
            glyphs = "full"
        display = cls(truth_marks=colours < 256, glyphs=glyphs, colours=colours)
        for name, value in _saved_choices().items():
            display.choose(name, value)
        return display

    def choose(self, name: str, value: Any) -> None:
        """Change a setting, and note that it is the user's choice."""
        setattr(self, name, value)
        self.chosen[name] = value

    def remember(self) -> None:
        """Save the user's choices. If that fails, it is not worth interrupting the user."""
        with suppress(OSError, InputError):
            path = _preferences_path()
            path.parent.mkdir(parents=True, exist_ok=True)
            with whole_file(path) as stream:
                json.dump(self.chosen, stream, indent=2)

    def notation(self, formula: Formula, options: Options) -> Notation:
        return Notation(
            formula,
            options.first_clause_number,
            names=self.names,
            superscripts=self.superscripts and self.glyphs == "full",
            truth_marks=self.truth_marks,
            ascii=self.glyphs == "ascii",
            style=self.notation_style,
        )


def _colours_of(term: str) -> int:
    """Return how many colours to use on a terminal whose TERM variable is `term`."""
    if os.environ.get("NO_COLOR"):
        return 0
    if term == "linux":
        return 16
    if "256" in term or "direct" in term or "kitty" in term or os.environ.get("COLORTERM"):
        return 256
    return 16


def _preferences_path() -> Path:
    return config_folder() / "display.json"


def _saved_choices() -> dict[str, Any]:
    """Return the saved choices that are valid. A missing or damaged file gives none."""
    try:
        saved = dict(json.loads(_preferences_path().read_bytes()))
    except (OSError, InputError, ValueError, TypeError, RecursionError):
        return {}
    return {name: value for name, value in saved.items() if value in REMEMBERED.get(name, ())}
