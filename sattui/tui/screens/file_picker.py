"""The picker: the examples, the files of a folder, and a box for a path or a formula."""

import os
import threading
from collections.abc import Callable
from functools import partial
from pathlib import Path
from time import perf_counter

from sattui.explain.markup import Line, faint, key, left, mark
from sattui.formula.examples import examples
from sattui.support.errors import InputError, UsageError
from sattui.support.strings import printable
from sattui.timeline.loader import Loader, OptionsFor
from sattui.timeline.timeline import Timeline
from sattui.tui.rendering.painter import Painter
from sattui.tui.widgets.base_screen import BaseScreen
from sattui.tui.widgets.prompt import FREE_TEXT, Entry, Prompt

SUFFIXES = {".cnf", ".dimacs", ".for", ".clauses", ".json", ".txt", ".gz", ".bz2", ".xz"}
INTRO = f"Pick a formula, or type a path, or a formula such as {key('(p -> q) & !q')}"
AT_ONCE = 0.3  # seconds to wait for a file before showing progress


class FilePicker(Prompt):
    DEFAULT_CLASSES = "over"

    def __init__(
        self,
        painter: Painter,
        options_for: OptionsFor,
        start: Callable[[Timeline], None],
        alone: bool = False,
    ) -> None:
        """When it is `alone` there is no run behind it, and closing it quits."""
        self._options_for, self._start, self._alone = options_for, start, alone
        self._folder = Path()
        self.opening: Loader | None = None
        title = "sattui: watch a SAT solver work" if alone else "Open"
        words = [*FREE_TEXT, *(path.name for path in _listing(self._folder))]
        super().__init__(painter, title, INTRO, entries=self._matching, words=words)
        self.set_class(alone, "alone")

    def close(self) -> None:
        if self.opening:
            self.opening.cancelled = True
        if self._alone and self.app.screen is self:
            self.app.exit()
        else:
            super().close()

    def _matching(self, typed: str) -> list[Entry]:
        text = typed.strip()
        offered = [
            self._entry(example.path, faint(example.about))
            for example in examples()
            if text.lower() in example.path.name and self._folder == Path()
        ]
        offered += [
            self._entry(p) for p in _listing(self._folder) if text.lower() in p.name.lower()
        ]
        if not text:
            return offered
        path = self._folder / os.path.expanduser(text)  # noqa: PTH111
        as_path = Entry(Line("Open this path"), partial(self._open, path))
        as_formula = Entry(Line("Step through this as a formula"), partial(self._open, None))
        if os.path.exists(path):  # noqa: PTH110
            return [as_path, *offered, as_formula]
        if path.suffix[1:].isalpha() or ("/" in text and "\\" not in text):
            return [*offered, as_path, as_formula]
        return [*offered, as_formula]

    def _entry(self, path: Path, about: str = "") -> Entry:
        folder = os.path.isdir(path)  # noqa: PTH112
        name = mark("learned", printable(path.name) + "/") if folder else printable(path.name)
        line = Line(about, left(name, 18) + " ") if about else Line(name)
        return Entry(line, partial(self._open, path))

    def _open(self, path: Path | None) -> BaseScreen:
        if path and os.path.isdir(path):  # noqa: PTH112
            self._folder = Path(os.path.normpath(path))
            self.intro = INTRO if self._folder == Path() else f"In {printable(str(self._folder))}:"
            self.field.clear()
            self.refill()
        elif not self.opening:
            self.opening = opening = Loader(self._options_for)
            # With its folder spelled out, a file called - is not standard input.
            where = path and (str(path) if str(path) != "-" else "./-")
            read = partial(opening.file, where) if where else partial(opening.text, self.field.text)
            thread = threading.Thread(target=opening.attempt, args=[read], daemon=True)
            thread.start()
            thread.join(AT_ONCE)
            self._await(opening, thread, perf_counter())
        return self

    def _await(self, opening: Loader, thread: threading.Thread, began: float) -> None:
        if thread.is_alive():
            self.remarks = [mark("mode", opening.progress(AT_ONCE + perf_counter() - began))]
            self.set_timer(0.1, partial(self._await, opening, thread, began))
        else:
            self.opening = None
            try:
                self._start(opening.result())
            except (InputError, UsageError) as error:
                self.complain(error)
        self.list.invalidate()
        self.redraw_soon()


def _listing(folder: Path) -> list[Path]:
    try:
        found = sorted(os.scandir(folder), key=lambda entry: (entry.is_dir(), entry.name))
    except OSError:
        found = []
    shown = (e for e in found if e.is_dir() or Path(e.name).suffix.lower() in SUFFIXES)
    return [*(folder / entry.name for entry in shown if entry.name[0] != "."), folder / ".."]
