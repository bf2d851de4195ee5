"""The loader turns a formula file or a saved run into a timeline that is ready to be shown."""

from collections.abc import Callable

from sattui.formula.cnf import Formula
from sattui.formula.read import MAX_SIZE, parse_formula
from sattui.formula.text.decode import read_text, source_name
from sattui.solver.options import Options
from sattui.timeline.run_file import is_saved_run, loading
from sattui.timeline.timeline import Timeline

OptionsFor = Callable[[Formula], Options]


class Loader:
    """Loading can be slow, so another thread may read its progress and set `cancelled`."""

    def __init__(
        self, options_for: OptionsFor, input_format: str | None = None, max_size: int = MAX_SIZE
    ) -> None:
        self._options_for = options_for
        self._input_format = input_format
        self._max_size = max_size
        self._activity = "reading"
        self._outcome: Timeline | Exception = RuntimeError("nothing was opened")
        self.was_saved_run = False
        self.cancelled = False

    def progress(self, seconds: float) -> str:
        """Return the line that is shown after `seconds` of loading."""
        return f"Opening: {self._activity}, {seconds:.1f} s"

    def file(self, path: str) -> Timeline:
        """Load the file at `path`."""
        return self.text(read_text(path, self._max_size), source_name(path))

    def text(self, text: str, source: str = "formula") -> Timeline:
        """Load `text`, which messages call `source`."""
        self.was_saved_run = is_saved_run(text)
        if self.was_saved_run:
            for timeline, share in loading(text, source):
                self._activity = f"replaying the run, {share:.0%}"
                if self.cancelled:
                    return timeline
        else:
            formula = parse_formula(text, source=source, input_format=self._input_format)
            self._activity = "setting up the watches"
            timeline = Timeline(formula, self._options_for(formula))
        # The next event and the moment are made now, so the first frame and key are quick.
        timeline.event_log.record_up_to(timeline.position + 1)
        _ = timeline.moment
        return timeline

    def attempt(self, read: Callable[[], Timeline]) -> None:
        """Keep what `read` returns or raises, for `result` to hand to another thread."""
        try:
            self._outcome = read()
        except Exception as error:
            self._outcome = error

    def result(self) -> Timeline:
        """Return the timeline that `attempt` loaded, or raise the error that it met."""
        if isinstance(self._outcome, Exception):
            raise self._outcome
        return self._outcome
