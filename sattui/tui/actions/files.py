"""Opening, saving and exporting, and starting again with other settings."""

from __future__ import annotations

import os
from collections.abc import Callable
from functools import partial
from pathlib import Path, PurePath
from typing import TYPE_CHECKING

from sattui.explain.markup import Line, faint, key, left
from sattui.support.atomic_write import refuse_overwrite, whole_file
from sattui.support.errors import UsageError
from sattui.timeline.run_file import dump_run
from sattui.tui.open_run import OpenRun
from sattui.tui.screens.file_picker import FilePicker
from sattui.tui.screens.settings import SettingsScreen
from sattui.tui.widgets.base_screen import BaseScreen
from sattui.tui.widgets.prompt import FREE_TEXT, Entry, Prompt

if TYPE_CHECKING:
    from sattui.tui.main_screen import MainScreen

ABOUT_FORMATS = {
    "latex": "a document for pdflatex, with the graphs in TikZ",
    "markdown": "with the graphs in Mermaid",
    "dot": "the graphs, for Graphviz",
    "svg": "this screen as a picture",
}


def leave_app(screen: MainScreen) -> None:
    screen.app.exit()


def settings(screen: MainScreen) -> BaseScreen:
    return SettingsScreen(screen.open_run)


def open_file(screen: MainScreen) -> BaseScreen:
    open_run = screen.open_run
    options = open_run.timeline.options.replace(decide=None)  # those literals were this formula's
    return FilePicker(screen.painter, lambda formula: options, open_run.start)


def save(screen: MainScreen) -> BaseScreen:
    open_run = screen.open_run
    intro = f"The file holds the formula too: {key('sattui')} opens it on any machine."
    return _ask_where(
        open_run, "Save the run", intro, "-run.json", lambda: dump_run(open_run.timeline)
    )


def export(screen: MainScreen) -> BaseScreen:
    def entries(text: str) -> list[Entry]:
        return [
            Entry(Line(faint(about), left(name, 10)), partial(_export_as, screen, name))
            for name, about in ABOUT_FORMATS.items()
            if name.startswith(text.strip().lower())
        ]

    return Prompt(screen.painter, "Export the run so far", "Choose a format.", entries=entries)


def _export_as(screen: MainScreen, format: str) -> BaseScreen:
    from sattui.explain.export import FORMATS, document, parse_range
    from sattui.tui.rendering.svg_screenshot import picture_of

    open_run, title = screen.open_run, f"Export as {format}"
    timeline = open_run.timeline
    if format == "svg":
        return _ask_where(open_run, title, "", ".svg", lambda: picture_of(screen))

    def with_conflicts(conflicts: range | None) -> BaseScreen:
        text = document(timeline.event_log, timeline.position, open_run.notation, format, conflicts)
        return _ask_where(open_run, title, "", FORMATS[format], lambda: text)

    try:
        return with_conflicts(None)
    except UsageError:
        count = timeline.event_log.count("conflict", timeline.position)
        if not count:
            raise
        intro = f"The run is too long to print whole. Which of conflicts 1 to {count:,}? As in 3-7."
        return Prompt(
            open_run.painter, title, intro, lambda text: with_conflicts(parse_range(text))
        )


def _ask_where(
    open_run: OpenRun, title: str, intro: str, ending: str, content: Callable[[], str]
) -> BaseScreen:
    source = open_run.timeline.formula.source
    suggested = (PurePath(source).stem.strip("-") or "formula") + ending
    warned: set[Path] = set()

    def write(text: str) -> None:
        path = Path(os.path.expanduser(text.strip() or suggested))  # noqa: PTH111
        if str(path) == "-":
            raise UsageError("standard output is the screen: name a file")
        if os.path.lexists(path) and path not in warned:
            refuse_overwrite(path, [source])
            warned.add(path)
            raise UsageError(f"{path} is already there: press Enter again to replace it")
        with whole_file(path, [source]) as stream:
            stream.write(content())
        open_run.say(f"Wrote {open_run.notation.text(str(path))}.")

    ask = f"Type a file name, or press {key('Enter')} for {open_run.notation.text(suggested)}."
    return Prompt(
        open_run.painter, title, f"{ask} {intro}", write, takes_nothing=True, words=FREE_TEXT
    )
