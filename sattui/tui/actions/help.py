"""These actions open the help and the palette. Both list the commands of the key table."""

from collections.abc import Mapping, Sequence
from functools import partial

from sattui.explain.glossary.examples import Examples
from sattui.explain.markup import Line, left
from sattui.tui.actions.context import ActionContext, Command
from sattui.tui.open_run import OpenRun
from sattui.tui.panes.pictures import main_kind
from sattui.tui.screens.help import LABEL_CELLS, HelpScreen, Topic, term_entries
from sattui.tui.screens.help_pages import first_page, key_lines, mouse_page
from sattui.tui.widgets.base_screen import BaseScreen
from sattui.tui.widgets.prompt import Entry, Prompt


def show_help(context: ActionContext, groups: Mapping[str, Sequence[Command]]) -> BaseScreen:
    """Open the help. Each group of commands is one of its topics."""
    open_run, painter = context.open_run, context.painter
    # During a long step, reading the moment would hold the help up.
    is_at_rest = not context.playback.long_step.busy
    picture = context.zoomed or (main_kind(open_run, context.side_name) if is_at_rest else "graph")

    def start() -> list[Line]:
        return first_page(painter, open_run.notation, picture, screen.app.size.width)

    topics = [Topic("Start", "this screen and its main keys", start)]
    for title, commands in groups.items():
        rows = [(command.label, command.help) for command in commands]
        name = title.split()[0]
        topics.append(Topic(name, f"keys: {title.lower()}", partial(key_lines, painter, rows)))
    topics.append(Topic("Mouse", "the cursor, the mouse and copying", partial(mouse_page, painter)))
    examples = _examples(open_run) if is_at_rest and not context.playback.playing else None
    screen = HelpScreen(painter, topics, open_run.notation, examples)
    return screen


def show_palette(context: ActionContext, commands: Sequence[Command]) -> BaseScreen:
    """Open the palette, which finds a command by the words of its help, or a term by its name."""
    examples = _examples(context.open_run)

    def entries(text: str) -> list[Entry]:
        words = text.lower().split()
        found = []
        for command in commands:
            if all(word in command.help.lower() for word in words):
                line = Line(command.help, left(context.painter.spelled(command.label), LABEL_CELLS))
                found.append(Entry(line, partial(context.run_command, command)))
        return [*found, *term_entries(context.painter, examples, text)]

    intro = "Type part of a command's name, or a term that you want explained."
    return Prompt(context.painter, "Commands and terms", intro, entries=entries)


def _examples(open_run: OpenRun) -> Examples:
    return Examples(open_run.moment, open_run.notation, open_run.refutation)
