"""What a command is, and what it may use of the main screen.

Actions take an `ActionContext` and never name `MainScreen`. So the main screen can import the
actions without an import circle.
"""

from collections.abc import Callable, Iterable
from typing import Literal, NamedTuple, Protocol

from sattui.explain.markup import key
from sattui.explain.pictures.picture import Selection
from sattui.tui.open_run import OpenRun
from sattui.tui.panes.clauses import ClausesPane
from sattui.tui.playback import Playback
from sattui.tui.rendering.painter import Painter
from sattui.tui.widgets.base_screen import KEY_LABELS, BaseScreen
from sattui.tui.widgets.frame import Frame


class ActionContext(Protocol):
    """The part of the main screen that actions use."""

    open_run: OpenRun
    playback: Playback
    painter: Painter
    clauses: ClausesPane
    active: Frame | None  # This pane has the focus.
    side_name: str | None  # This is the name of the side pane that is open.
    zoomed: str | None  # This kind of picture has the whole window.

    def selection(self) -> Selection:
        """Return what is under the cursor of the active pane."""

    def activate(self, pane: Frame | None) -> None:
        """Give the focus to `pane`, or to no pane."""

    def follow_again(self) -> None:
        """Remove the cursor, and make every pane scroll with the run again."""

    def show_side(self, name: str | None) -> None:
        """Open the side pane of this name in place of the open one. None only closes that one."""

    def zoom(self, kind: str | None) -> None:
        """Give the whole window to a picture of this kind. None brings the other panes back."""

    def repaint(self) -> None:
        """Paint every row again, as is needed when the colours have changed."""

    def screenshot(self) -> str:
        """Return the main screen as an SVG picture."""

    def copy(self, what: str, lines: Iterable[str]) -> None:
        """Put `lines` on the clipboard. `what` names them for the user."""

    def run_command(self, command: "Command") -> BaseScreen | None:
        """Run `command` as if its key had been pressed."""

    def quit(self) -> None:
        """End the app."""


class Command(NamedTuple):
    """One row of the key table. Its `action` may return a screen to open."""

    keys: str  # These are Textual's names for the keys, with spaces between them.
    help: str
    action: Callable[[ActionContext], BaseScreen | None]
    # This says what the key does during a long step or autoplay. A key that "interrupts" stops
    # them and then acts. A key that "pauses" only stops them. A key that "leaves" lets them run.
    while_running: Literal["interrupts", "pauses", "leaves"] = "interrupts"

    @property
    def label(self) -> str:
        """The keys as the help and the command palette show them."""
        names = [name for name in self.keys.split() if not name.startswith("ctrl+")]
        return " ".join(key(KEY_LABELS.get(name, name)) for name in names)
