"""The file picker lists the examples and a folder's files. It also takes a path or a formula."""

import os
import re
import threading
from collections.abc import Callable
from functools import lru_cache, partial
from pathlib import Path
from time import perf_counter

from sattui.explain.formula_reading import reading
from sattui.explain.markup import BLANK, Line, faint, key, left, mark
from sattui.formula.cnf import Formula
from sattui.formula.examples import examples
from sattui.formula.read import parse_formula
from sattui.support.errors import InputError, UsageError
from sattui.support.strings import printable
from sattui.timeline.loader import Loader, OptionsFor
from sattui.timeline.run_file import is_saved_run
from sattui.timeline.timeline import Timeline
from sattui.tui.rendering.painter import Painter
from sattui.tui.terminal_input.dragged_file import looks_dragged, names_a_file, path_in
from sattui.tui.widgets.base_screen import Action, BaseScreen, Keys
from sattui.tui.widgets.prompt import Entry, Prompt

SUFFIXES = {
    *(".cnf", ".dimacs", ".for", ".formula", ".clauses", ".sat", ".tex", ".txt"),
    *(".json", ".gz", ".bz2", ".xz"),
}
INTRO = f"Pick a formula, or type a path, or a formula such as {key('(p -> q) & !q')}"
TOUR_ROW = Line(
    "New here? Learn how a SAT solver works, in eight lessons.",
    left(mark("mode", "Take the tour"), 19),
)
ON_THE_SERVER = "Over SSH, sattui sees only the server's files. You can paste the file's text here."
SECONDS_BEFORE_PROGRESS = 0.3  # A file that opens in this time shows no progress line.
AS_FORMULA = Line("Step through this as a formula")
SIGN_OF_A_FORMULA = re.compile("[\n∨∧¬→&|{=;]")
LONGEST_PREVIEWED = 10_000  # To read a longer text at every key would make typing slow.
ROWS_BESIDE_CLAUSES = 16  # The frame, the field, the summary and the warnings need about these.
FEWEST_CLAUSES_SHOWN = 3


class FilePicker(Prompt):
    """A prompt that reads the chosen formula, and passes its timeline to `start`."""

    DEFAULT_CLASSES = "over"

    def __init__(
        self,
        painter: Painter,
        options_for: OptionsFor,
        start: Callable[[Timeline], None],
        tour: Action | None = None,
        alone: bool = False,
    ) -> None:
        """If `alone` is true, there is no run behind the picker, and closing it quits the app."""
        self._options_for = options_for
        self._start = start
        self._tour = tour
        self._alone = alone
        self._folder = Path()
        self.loader: Loader | None = None
        title = "sattui: watch a SAT solver work" if alone else "Open"
        super().__init__(painter, title, INTRO, entries=self._matching)
        self.set_class(alone, "alone")

    def close(self) -> None:
        if self.loader:
            self.loader.cancelled = True
        if self._alone and self.app.screen is self:
            self.app.exit()
        else:
            super().close()

    def keys(self) -> Keys:
        *others, closing = super().keys()
        return [*others, ("Esc", "quit") if self._alone else closing]

    def heading(self) -> list[Line]:
        """While Enter would open the text as a formula, also show how it is read."""
        cursor = self.list.cursor
        if self.remarks or not cursor or self.entries[cursor.line].line is not AS_FORMULA:
            return super().heading()
        return [*super().heading(), BLANK, *self._reading(self.field.text), BLANK]

    def _reading(self, text: str) -> list[Line]:
        if len(text) > LONGEST_PREVIEWED or is_saved_run(text):
            return [Line(faint("This text is read when you press Enter."))]
        try:
            formula = _typed_formula(text)
            options = self._options_for(formula)
        except (InputError, UsageError) as error:
            # Half a formula is no mistake, so this is not shown as an error.
            cause = error.cause if isinstance(error, InputError) else str(error)
            return [Line(faint(f"Not a formula yet: {printable(cause)}"))]
        most_clauses = max(self.app.size.height - ROWS_BESIDE_CLAUSES, FEWEST_CLAUSES_SHOWN)
        return reading(self.painter.display.notation(formula, options), most_clauses)

    def paste(self, text: str) -> None:
        """Put the text into the field. If it is a dragged file, open that file at once."""
        is_dragged = names_a_file(text) and not self.field.text
        super().paste(text)
        if is_dragged and not os.path.isdir(path := self._path_of(text)):  # noqa: PTH112
            self._open(path)
            if "SSH_CONNECTION" in os.environ and not os.path.lexists(path):
                self.remarks.append(ON_THE_SERVER)

    def _path_of(self, text: str) -> Path:
        text = path_in(text) if looks_dragged(text) else text.strip()
        return self._folder / os.path.expanduser(text)  # noqa: PTH111

    def _matching(self, typed: str) -> list[Entry]:
        """Return the entries that fit the typed text. The most likely meaning comes first."""
        text = typed.strip()
        offered = []
        if self._tour and self._folder == Path() and "tour".startswith(text.lower()):
            offered.append(Entry(TOUR_ROW, partial(self._open_tour, self._tour)))
        offered += [
            self._entry(example.path, faint(example.about))
            for example in examples()
            if text.lower() in example.path.name and self._folder == Path()
        ]
        offered += [
            self._entry(p) for p in _listing(self._folder) if text.lower() in p.name.lower()
        ]
        if not text:
            return offered
        path = self._path_of(text)
        as_path = Entry(Line("Open this path"), partial(self._open, path))
        as_formula = Entry(AS_FORMULA, partial(self._open, None))
        if os.path.exists(path):  # noqa: PTH110
            return [as_path, *offered, as_formula]
        if SIGN_OF_A_FORMULA.search(text) and not looks_dragged(text):
            return [*offered, as_formula]
        # A slash suggests a path, unless it is part of the operators /\ and \/.
        if path.suffix[1:].isalpha() or looks_dragged(text) or ("/" in text and "\\" not in text):
            return [*offered, as_path, as_formula]
        return [*offered, as_formula]

    def _open_tour(self, tour: Action) -> BaseScreen:
        """The picker stays open below the tour, so that leaving the tour leads back to it."""
        self.attempt(tour)
        return self

    def _entry(self, path: Path, about: str = "") -> Entry:
        folder = os.path.isdir(path)  # noqa: PTH112
        name = mark("learned", printable(path.name) + "/") if folder else printable(path.name)
        line = Line(about, left(name, 18) + " ") if about else Line(name)
        return Entry(line, partial(self._open, path))

    def _open(self, path: Path | None) -> BaseScreen:
        """Enter a folder, or start to read a file. If `path` is None, read the typed formula."""
        if path and os.path.isdir(path):  # noqa: PTH112
            self._folder = Path(os.path.normpath(path))
            self.intro = INTRO if self._folder == Path() else f"In {printable(str(self._folder))}:"
            self.field.clear()
            self.refill()
        elif not self.loader:
            loader = Loader(self._options_for)
            self.loader = loader
            if path is None:
                read = partial(loader.text, self.field.text)
            elif str(path) == "-":
                # With its folder in front, a file called - is not taken for standard input.
                read = partial(loader.file, "./-")
            else:
                read = partial(loader.file, str(path))
            thread = threading.Thread(target=loader.attempt, args=[read], daemon=True)
            thread.start()
            thread.join(SECONDS_BEFORE_PROGRESS)
            self._wait_for_loader(loader, thread, perf_counter())
        return self

    def _wait_for_loader(self, loader: Loader, thread: threading.Thread, began: float) -> None:
        """Show the progress while `thread` reads. Then start the run, or show the error."""
        if thread.is_alive():
            seconds = SECONDS_BEFORE_PROGRESS + perf_counter() - began
            self.remarks = [mark("mode", loader.progress(seconds))]
            self.set_timer(0.1, partial(self._wait_for_loader, loader, thread, began))
        else:
            self.loader = None
            try:
                self._start(loader.result())
            except (InputError, UsageError) as error:
                self.show_error(error)
        self.list.invalidate()
        self.redraw_soon()


@lru_cache(maxsize=1)
def _typed_formula(text: str) -> Formula:
    """Read the text once, however often the picker is drawn."""
    return parse_formula(text)


def _listing(folder: Path) -> list[Path]:
    """Return a folder's formula files, then its folders, then its parent."""
    try:
        found = sorted(os.scandir(folder), key=lambda entry: (entry.is_dir(), entry.name))
    except OSError:
        found = []
    paths = []
    for entry in found:
        if entry.name.startswith("."):
            continue
        if entry.is_dir() or Path(entry.name).suffix.lower() in SUFFIXES:
            paths.append(folder / entry.name)
    return [*paths, folder / ".."]
