"""These actions open, save and export runs, and start a run again with other settings."""

import os
from collections.abc import Callable
from functools import partial
from pathlib import Path, PurePath

from sattui.explain.markup import Line, faint, key, left
from sattui.support.atomic_write import refuse_overwrite, whole_file
from sattui.support.errors import UsageError
from sattui.timeline.run_file import dump_run
from sattui.tui.actions.context import ActionContext
from sattui.tui.open_run import OpenRun
from sattui.tui.screens.file_picker import FilePicker
from sattui.tui.screens.settings import SettingsScreen
from sattui.tui.widgets.base_screen import BaseScreen
from sattui.tui.widgets.prompt import Entry, Prompt

ABOUT_FORMATS = {
    "latex": "a document for pdflatex, with the graphs in TikZ",
    "markdown": "with the graphs in Mermaid",
    "dot": "the graphs, for Graphviz",
    "svg": "this screen as a picture",
}


def settings(context: ActionContext) -> BaseScreen:
    return SettingsScreen(context.open_run)


def open_file(context: ActionContext) -> BaseScreen:
    open_run = context.open_run
    # The literals of --decide belong to this formula, so the next formula does not get them.
    options = open_run.timeline.options.replace(decide=None)
    return FilePicker(context.painter, lambda formula: options, open_run.start, open_run.tour)


def save(context: ActionContext) -> BaseScreen:
    open_run = context.open_run
    intro = f"The file holds the formula too: {key('sattui')} opens it on any machine."
    return _ask_where(
        open_run, "Save the run", intro, "-run.json", lambda: dump_run(open_run.timeline)
    )


def export(context: ActionContext) -> BaseScreen:
    def entries(text: str) -> list[Entry]:
        return [
            Entry(Line(faint(about), left(name, 10)), partial(_export_as, context, name))
            for name, about in ABOUT_FORMATS.items()
            if name.startswith(text.strip().lower())
        ]

    return Prompt(context.painter, "Export the run so far", "Choose a format.", entries=entries)


def _export_as(context: ActionContext, format: str) -> BaseScreen:
    """Ask where to write the export. For a long run, first ask which conflicts it should hold."""
    # The exporters are slow to import, and the first key should not wait for them.
    from sattui.explain.export import FORMATS, document, parse_range

    open_run = context.open_run
    title = f"Export as {format}"
    timeline = open_run.timeline
    if format == "svg":
        return _ask_where(open_run, title, "", ".svg", context.screenshot)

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
    """Ask for a file name, and write `content()` there. Replacing a file takes a second Enter."""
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
        open_run.show_message(f"Wrote {open_run.notation.text(str(path))}.")

    ask = f"Type a file name, or press {key('Enter')} for {open_run.notation.text(suggested)}."
    return Prompt(open_run.painter, title, f"{ask} {intro}", write, takes_nothing=True)
