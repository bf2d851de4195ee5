"""The settings screen shows the option table. Enter starts the run again under the new rules."""

from collections.abc import Sequence
from typing import Any

from sattui.explain.markup import BLANK, Line, faint, key, left, mark, plain
from sattui.solver.option_table import TABLE
from sattui.solver.option_types import Option
from sattui.solver.options import Options, read_literals
from sattui.solver.state import refuse_mismatch
from sattui.support.errors import InputError, UsageError
from sattui.tui.open_run import OpenRun
from sattui.tui.widgets.base_screen import BaseScreen, Keys, error_lines
from sattui.tui.widgets.pane import Pane
from sattui.tui.widgets.prompt import Prompt
from sattui.tui.widgets.single_pane_screen import SinglePaneScreen

ROWS = list(TABLE.values())
HELP_ROWS = 2  # The help is padded to this height, so that the list stays still under it.
FLAG_CELLS = 21
VALUE_WORDS: dict[Any, str] = {None: "unset", True: "on", False: "off"}


class SettingsPane(Pane):
    """One row for each option, below the help of the option that the cursor is on."""

    title = "Solver settings"
    selectable = True

    def __init__(self, open_run: OpenRun) -> None:
        super().__init__(open_run.painter)
        self.notation, self.options = open_run.notation, open_run.timeline.options
        self.remark = ""  # An error goes here, and is shown in place of the help.
        self._first_heuristic = self.options.heuristic
        self._warning = open_run.restart_warning

    @property
    def option(self) -> Option:
        return ROWS[self.cursor.line if self.cursor else 0]

    def values_of(self, option: Option) -> list[Any]:
        """Return the values that the arrow keys go through. An option that is typed has none."""
        if option.values is bool:
            return [False, True]
        if not isinstance(option.values, tuple):
            return []
        if option.name == "heuristic" and not isinstance(self._first_heuristic, str):
            return [self._first_heuristic, *option.values]  # The first is the user's own function.
        return [None, *option.values] if option.default is None else list(option.values)

    def pinned(self) -> list[Line]:
        text = self.remark or self._help(self.option)
        blanks = HELP_ROWS - len(self.painter.wrap(Line(text), self.cells))
        return [Line(text), *[BLANK] * blanks]

    def footer(self) -> str:
        return mark("warning", self._warning)

    def contents(self) -> Sequence[Line]:
        return [self._line(option) for option in ROWS]

    def _lacks_cdcl(self, option: Option) -> bool:
        return option.needs_cdcl and not self.options.learns

    def _help(self, option: Option) -> str:
        """Return the option's help. For a dimmed option, also say why it is dimmed."""
        text = f"{key(option.flag)}: {option.help}."
        if option.needs and option.is_idle(self.options) and not self._lacks_cdcl(option):
            text += " " + mark("mode", f"It has no effect now: it needs {option.needs.words}.")
        return text

    def _line(self, option: Option) -> Line:
        """Return the option's row, which is dimmed if the option's technique is off."""
        name = option.flag.removeprefix("--")
        if self._lacks_cdcl(option):
            return Line(faint("needs CDCL"), left(name, FLAG_CELLS))
        if option.is_idle(self.options):
            return Line(faint(plain(self._values(option))), left(faint(name), FLAG_CELLS))
        return Line(self._values(option), left(name, FLAG_CELLS))

    def _values(self, option: Option) -> str:
        """Return the option's choices with the current one in brackets, or its typed value."""
        value = getattr(self.options, option.name)
        choices = self.values_of(option)
        if not choices:
            shown = self.notation.lits(value) if option.values is list else value
            return faint("unset") if shown in (None, "") else mark("true", str(shown))
        words = []
        for choice in choices:
            word = self.notation.text(VALUE_WORDS.get(choice, str(choice)))
            words.append(mark("true", f"[{word}]") if choice == value else faint(word))
        return " ".join(words)


class SettingsScreen(SinglePaneScreen):
    """The screen on which the user changes the solver's options."""

    def __init__(self, open_run: OpenRun) -> None:
        self._open_run = open_run
        self._settings = SettingsPane(open_run)
        # Choosing DPLL drops the options of CDCL. They are kept here, so that they come back.
        self._under_cdcl = open_run.timeline.options
        super().__init__(self._settings)

    def keys(self) -> Keys:
        has_values = self._settings.values_of(self._settings.option)
        change = ("←→", "change") if has_values else ("→", "type a value")
        return [("↑↓", "option"), change, ("Enter", "restart with these"), ("q", "cancel")]

    def press(self, name: str) -> None:
        self._settings.remark = ""
        super().press(name)
        self._settings.invalidate()

    def show_error(self, error: InputError | UsageError) -> None:
        self._settings.remark = error_lines(error)[0]

    def act(self, name: str) -> BaseScreen | None:
        option, options = self._settings.option, self._settings.options
        if name == "enter":
            self.close()
            self._open_run.restart(options)
        elif name in ("left", "right", "space") and self._settings.values_of(option):
            self._cycle(option, -1 if name == "left" else 1)
        elif name in ("right", "space"):
            intro = f"{option.help.capitalize()}. Nothing takes it back to the default."
            return Prompt(self.painter, option.flag, intro, self._typed, takes_nothing=True)
        return super().act(name)

    def _cycle(self, option: Option, by: int) -> None:
        """Go to the next value that is allowed here. If a value was refused on the way, say why."""
        values = self._settings.values_of(option)
        refusal = None
        here = values.index(getattr(self._settings.options, option.name))
        for distance in range(1, len(values)):
            try:
                self._change(option.name, values[(here + by * distance) % len(values)])
                break
            except UsageError as error:
                refusal = error
        if refusal:
            raise refusal

    def _typed(self, text: str) -> None:
        option, formula = self._settings.option, self._open_run.timeline.formula
        value = read_literals(formula, option.name, text) if option.values is list else text.strip()
        self._change(option.name, value or None)
        self._settings.invalidate()

    def _change(self, name: str, value: Any) -> None:
        """Set one option, and adjust those that depend on it. Raise UsageError if it is refused."""
        options = self._settings.options
        if name == "algorithm":
            changed = self._under_cdcl.under(value)
        elif name == "preset":
            # The options that the user set to something other than the old preset's value stay.
            usual = Options(preset=options.preset)
            own = {
                option: given
                for option, given in options.given.items()
                if given != getattr(usual, option)
            }
            changed = Options(preset=value, **own)
        elif (name, value) == ("propagation", "scan"):
            changed = options.replace(propagation=value, pending=None)
        else:
            changed = options.replace(**{name: value})
        if name == "phase" and changed.phase != value:
            raise UsageError(f"--preset {options.preset} sets --{name}, so it cannot be unset")
        refuse_mismatch(self._open_run.timeline.formula, changed)
        self._settings.options = changed
        if name != "algorithm":
            self._under_cdcl = changed
