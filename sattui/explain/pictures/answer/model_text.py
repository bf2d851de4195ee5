"""The values of the user's own variables, in words. Helper variables are left out."""

from sattui.explain.markup import faint, key, mark
from sattui.explain.notation import Notation
from sattui.explain.pictures.answer.board import board_of, selection_of
from sattui.explain.pictures.answer.board_layout import BoardLayout
from sattui.explain.pictures.text_block import Item, TextBlock, words
from sattui.support.strings import plural
from sattui.timeline.moment import Moment

MOST_WITH_A_WORD_EACH = 60
MOST_COUNTED_BY_EYE = 9
MOST_LISTED_IN_A_MODEL = 5_000
MOST_LISTED_DURING_A_RUN = 120  # This text is written again at every step, so it must stay short.
VALUE_WORDS = {True: mark("true", "true"), False: mark("false", "false"), None: faint("no value")}


def model_text(
    moment: Moment, notation: Notation, is_model: bool, cells: int, rows: int
) -> TextBlock:
    """Write the fullest form that fits in `rows`, or else the shortest one."""
    writer = _ModelWriter(moment, notation, is_model)
    forms = [writer.with_a_word_each, writer.with_both_lists, writer.with_the_true_ones]
    if board_of(notation) or len(writer.variables) > MOST_WITH_A_WORD_EACH:
        # A board shows the false ones, and a long list of them would hide the few that are true.
        forms = forms[2:]
    for form in forms:
        text = TextBlock(cells)
        writer.theory_facts(text)
        form(text)
        if len(text.rows) <= rows:
            break
    writer.notes(text)
    return text


class _ModelWriter:
    """Each of the three `with_` methods writes all the values, in its own form."""

    def __init__(self, moment: Moment, notation: Notation, is_model: bool) -> None:
        self.moment = moment
        self.notation = notation
        self.is_model = is_model
        self.formula = formula = moment.formula
        self.variables = formula.variables
        lits = [entry.lit for entry in moment.trail]
        if formula.helpers:
            self.variables = [v for v in self.variables if v not in formula.helpers]
            lits = [lit for lit in lits if abs(lit) not in formula.helpers]
        self.true = sorted([lit for lit in lits if lit > 0])
        self.false_count = len(lits) - len(self.true)
        self.open_count = len(self.variables) - len(lits)

    def with_a_word_each(self, text: TextBlock) -> None:
        items = [self._item(v, f" {VALUE_WORDS[self.moment.value(v)]}") for v in self.variables]
        if not items:
            text.sentence("No variable needs a value.")
        one_row = TextBlock(text.cells)
        one_row.flow(items, faint(" · "))
        if len(one_row.rows) > 1:
            text.columns(items)
        else:
            text.flow(items, faint(" · "))

    def with_both_lists(self, text: TextBlock) -> None:
        for value in VALUE_WORDS:
            variables = [v for v in self.variables if self.moment.value(v) is value]
            if variables:
                self._list(text, value, variables)

    def with_the_true_ones(self, text: TextBlock) -> None:
        board = board_of(self.notation)
        listed = self.true
        if board and board.layout.digits:
            # The digits say all that their variables' names would say, and more clearly.
            listed = [variable for variable in self.true if variable not in board.layout.place_of]
            self._how_to_read_digits(text, board.layout)
        if listed:
            self._list(text, True, listed)
        if self.open_count:
            text.sentence(faint(f"{self.false_count:,} false, {self.open_count:,} with no value"))
        elif not self.true:
            text.sentence(f"Every variable is {VALUE_WORDS[False]}.")
        elif self.false_count:
            text.sentence(f"All the others are {VALUE_WORDS[False]}.")

    def _how_to_read_digits(self, text: TextBlock, layout: BoardLayout) -> None:
        example = next((variable for variable in self.true if variable in layout.place_of), None)
        if example is None:
            return
        row, column = layout.place_of[example]
        digit = layout.digits[layout.cells[row, column].index(example)]
        place = f"row {layout.rows[row]}, column {layout.columns[column]}"
        text.sentence(
            f"Each digit is a {VALUE_WORDS[True]} variable:"
            f" {self.notation.lit(example)} {self.notation.text(f'puts {digit} in {place}')}."
        )

    def _list(self, text: TextBlock, value: bool | None, variables: list[int]) -> None:
        most = MOST_LISTED_IN_A_MODEL if self.is_model else MOST_LISTED_DURING_A_RUN
        count = f" ({len(variables):,})" if len(variables) > MOST_COUNTED_BY_EYE else ""
        items = words(f"{VALUE_WORDS[value]}{count}:")
        items += map(self._item, variables[:most])
        if len(variables) > most:
            items += words(faint(f"and {len(variables) - most:,} more"))
        text.flow(items)

    def _item(self, variable: int, ending: str = "") -> Item:
        return Item(self.notation.lit(variable) + ending, selection_of(self.moment, variable))

    def theory_facts(self, text: TextBlock) -> None:
        """Write what the values mean in the theory, such as the classes of equal terms."""
        if self.formula.theory is None:
            return
        lits = [entry.lit for entry in self.moment.trail]
        for title, facts in self.formula.theory.describe_trail(lits):
            said = " ".join(self.notation.text(fact.text) for fact in facts)
            text.sentence(f"{mark('heading', f'{title}:')} {said}")

    def notes(self, text: TextBlock) -> None:
        """Say which variables the values leave out, and why."""
        if self.is_model and self.open_count and self.formula.theory is None:
            text.sentence(faint("A variable with no value may take either."))
        if self.is_model and self.formula.unused_count:
            unused = plural(self.formula.unused_count, "variable")
            text.sentence(faint(f"Left out: {unused} in no clause, where either value will do."))
        if self.formula.helpers:
            helpers = plural(len(self.formula.helpers), "helper variable")
            what = faint(f"Left out: {helpers}. A helper stands for a part of the formula.")
            text.sentence(f"{what} {faint('Press')} {key('5')} {faint('to see which.')}")
