"""What the terminal can show and what the user likes to see, and remembering the latter."""

import json
import os
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from sattui.explain.notation import Notation
from sattui.formula.cnf import Formula
from sattui.solver.options import Options
from sattui.support.atomic_write import whole_file
from sattui.support.errors import InputError

THEMES = ("dark", "light", "terminal")
PACES = (0.25, 0.5, 1, 2, 4, 8, 16)  # events a second
REMEMBERED: dict[str, tuple[Any, ...]] = {
    "theme": THEMES,
    "names": (True, False),
    "truth_marks": (True, False),
    "superscripts": (True, False),
    "pace": PACES,
}


@dataclass
class DisplaySettings:
    theme: str = "dark"
    names: bool = True
    truth_marks: bool = False
    superscripts: bool = True
    pace: float = 2
    glyphs: str = "full"  # or "console", for the Linux console's small font, or "ascii"
    colours: int = 256  # or 16, or 0
    chosen: dict[str, Any] = field(default_factory=dict)  # by the user, now or another day

    @classmethod
    def for_this_terminal(cls, ascii_only: bool) -> "DisplaySettings":
        term = os.environ.get("TERM", "xterm-256color")
        many = "256" in term or "direct" in term or "kitty" in term or os.environ.get("COLORTERM")
        colours = 0 if os.environ.get("NO_COLOR") else 256 if many and term != "linux" else 16
        glyphs = (
            "ascii" if ascii_only else "console" if term.startswith(("linux", "vt")) else "full"
        )
        display = cls(truth_marks=colours < 256, glyphs=glyphs, colours=colours)
        for name, value in _recall().items():
            display.choose(name, value)
        return display

    def choose(self, name: str, value: Any) -> None:
        setattr(self, name, value)
        self.chosen[name] = value

    def remember(self) -> None:
        with suppress(OSError, InputError):  # a preference is not worth an interruption
            path = _preferences()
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
        )


def _preferences() -> Path:
    from platformdirs import user_config_path

    return user_config_path("sattui", appauthor=False) / "display.json"


def _recall() -> dict[str, Any]:
    try:
        saved = dict(json.loads(_preferences().read_bytes()))
    except (OSError, ValueError, TypeError, RecursionError):
        return {}
    return {name: value for name, value in saved.items() if value in REMEMBERED.get(name, ())}
