"""This module turns the LaTeX of an exercise sheet into plain text, in one pass.

A command that it does not know stays as it is. The reader then refuses that command by name,
which is better than to drop a connective in silence.
"""

import re
from functools import partial

from sattui.formula.text import latex_commands as commands
from sattui.formula.text.latex_editor import Group, LatexEditor
from sattui.formula.text.plain_text import PlainText
from sattui.formula.text.tokens import NAME

# The operators /\ and \/ come first, so that their backslash does not begin a command.
_EVIDENCE = re.compile(r"/\\|\\/|(\\[A-Za-z(\[{\\,;]|(?<![\w$])\$(?=[^$]*\$))")
_TOKEN = re.compile(
    r"/\\|\\/|\\(?P<command>[A-Za-z]+|[\s\S])|%.*|\$\$?|[{}&~^\n\t]|(?<! ) *_(?= *[{\\])"
)
_OPTION = re.compile(r"\*?(?:\[(?P<option>[^\[\]\n]*)\])?")
_SHORT_GROUP = re.compile(r"\s*\{(?P<inside>(?:[^{}]|\{[^{}]*\}){0,200})\}")
_OPENING_BRACE = re.compile(r"\s*\{")
_SPACES = re.compile(r"(?: |\\[,;:! ])*")
_BRACE_LABEL = re.compile(r"\s*[_^]\s*(?:(?P<brace>\{)|(?P<letter>\w))")
# These patterns find a set whose braces have no backslash, and any sign for 'not' except ~.
_BARE_SET = re.compile(r"(?<![\w^}])\{[^{},]*,[^{}]*\}|\}\s*,\s*\{")
_OTHER_NEGATION = re.compile(r"\\(neg|lnot|sim|bar|overline)|¬")
_TILDE_BEFORE_NAME = re.compile(r"(?<![^\s($])~[\w(]")


def is_latex(text: str) -> bool:
    """Return whether `text` has a LaTeX command, or mathematics between dollar signs."""
    if "\\" not in text and "$" not in text:
        return False
    return any(found[1] for found in _EVIDENCE.finditer(text))


def without_latex(plain: PlainText) -> PlainText:
    """Return `plain` with each LaTeX command that is known replaced by its text."""
    translator = _Translator(plain)
    translator.translate()
    result = plain.edited(translator.edits)
    result.is_latex = True
    result.warnings += tuple((line, message) for message, line in translator.warnings.items())
    return result


class _Translator(LatexEditor):
    """A _Translator knows what each command and sign of LaTeX becomes."""

    def __init__(self, plain: PlainText) -> None:
        super().__init__(plain)
        self.open_tables = 0
        self.item_number: int | None = None  # This counts the items of an `enumerate`.
        self.has_rows = "\\\\" in self.text
        self.has_lone_brace = "\\right." in self.text  # A tall brace stands before the rows.
        self.has_plus = "+" in self.text
        self.braces_are_sets = "\\{" not in self.text and bool(_BARE_SET.search(self.text))
        self.has_other_negation = bool(_OTHER_NEGATION.search(self.text))

    def translate(self) -> None:
        while token := _TOKEN.search(self.text, self.position):
            self.position = token.end()
            if token["command"]:
                self.command(token["command"], token.start())
            else:
                self.sign(token[0], token.start())
        if self.groups:
            opening = self.edits[self.groups[-1].first_edit]
            raise self.plain.error(opening.end - 1, "this '{' is never closed")

    def sign(self, sign: str, start: int) -> None:
        """Translate a character that has a meaning of its own in LaTeX."""
        if sign == "{":
            is_set = self.braces_are_sets
            self.open(start, "{" if is_set else "", partial(self.end_with, "}" if is_set else ""))
        elif sign == "}":
            if not self.groups:
                raise self.plain.error(start, "this '}' closes no '{'")
            self.write(start, "")
            group = self.groups.pop()
            group.close(group)
        elif sign.endswith("_") or sign == "^":
            if self.take(_OPENING_BRACE):
                self.open(start, sign.strip() + "{", self.end_index)
            elif sign == "^" and self.take(r"\\prime\b|'"):
                self.write(start, "'")
        elif sign == "~":
            self.tilde(start)
        elif sign == "&" and (self.open_tables or self.has_rows):
            self.write(start, "\t")
        elif sign == "\t" or (sign == "\n" and self.open_tables and self.has_rows):
            self.write(start, " ")
        elif sign[0] in "%$":
            self.write(start, "\n" if sign == "$$" else "")

    def command(self, name: str, start: int) -> None:
        if name in commands.SKIPPED_ARGUMENTS:
            self.take(_OPTION)
            for _ in range(commands.SKIPPED_ARGUMENTS[name]):
                self.take(_SHORT_GROUP)
        if commands.SYMBOLS.get(name) == "¬" or name in commands.BARS:
            self.negation(start, is_bar=name in commands.BARS)
        elif name in commands.SYMBOLS:
            if name in ("left", "right") and self.text.startswith(".", self.position):
                self.position += 1
            elif name == "left" and self.has_lone_brace:
                self.take(r"\\\{(?=\s*\\begin)")
            self.write(start, commands.SYMBOLS[name])
        elif name in commands.AROUND_ARGUMENT:
            before, after = commands.AROUND_ARGUMENT[name]
            if self.take(r"\*?\s*\{"):
                self.open(start, before, partial(self.end_with, after))
            elif not before:
                self.take(_SPACES)
                self.write(start, "")
        elif name in commands.SKIPPED_ARGUMENTS:
            self.write(start, "")
        elif name in commands.LABELLED_BRACES and self.take(_OPENING_BRACE):
            self.open(start, "(", self.end_labelled)
        elif name in commands.STACKS and self.take(_OPENING_BRACE):
            self.open(start, "(", self.end_stack_top)
        elif name in ("begin", "end") and (argument := self.take(_SHORT_GROUP)):
            self.environment(argument["inside"].rstrip("*"), start, begins=name == "begin")
        elif name == "not" and (relation := self.take(r"\s*(=|\\equiv)")):
            self.write(start, "≠" if relation[1] == "=" else "⊕")
        elif name == "item":
            self.item(start)
        elif name == "\\":
            self.take(r"\*?(\[-?[\d.]+ ?[a-z]{2}\])?")
            self.write(start, "\n")

    def environment(self, name: str, start: int, begins: bool) -> None:
        option = self.take(_OPTION) if begins and name not in commands.TABLES else None
        if begins and name in commands.WITH_COLUMNS:
            self.take(_OPTION)
            self.take(_SHORT_GROUP)
        if name in commands.TABLES:
            self.open_tables = max(0, self.open_tables + (1 if begins else -1))
        # An option may ask for other numbers than 1, 2, 3, so then the items get none.
        counts = name == "enumerate" and option is not None and not option[0]
        if name in ("enumerate", "itemize"):
            self.item_number = 0 if counts else None
        self.write(start, "\n")

    def item(self, start: int) -> None:
        if self.take(r" *\["):
            label = self.take(r"([^\[\]\n]{0,80})\]")
            name = without_latex(PlainText(label[1], self.plain.source)).text if label else ""
            name = name.strip(" ():.")
            self.write(start, f"\n{name}: " if re.fullmatch(rf"{NAME}|\d+", name) else "\n")
        elif self.item_number is None:
            self.write(start, "\n")
        else:
            self.item_number += 1
            self.write(start, f"\n{self.item_number}. ")

    def negation(self, start: int, is_bar: bool) -> None:
        self.take(_SPACES)
        if self.take(r"\{"):
            self.open(start, "¬(", partial(self.end_negation, is_bar))
        else:
            self.write(start, "¬")

    def tilde(self, start: int) -> None:
        """LaTeX prints ~ as a space, but someone who types ~p may mean 'not'."""
        if not _TILDE_BEFORE_NAME.match(self.text, start):
            self.write(start, " ")
        elif self.has_other_negation:
            self.warn(start, "in LaTeX, ~ is a space; for 'not', write \\neg")
            self.write(start, " ")
        else:
            self.warn(start, "~ is read as 'not', though LaTeX prints a space; write \\neg or \\,")

    def end_with(self, text: str, _group: Group) -> None:
        self.change(-1, text)

    def end_index(self, group: Group) -> None:
        """Write x_{1} as x_1, so that both are one name. Only x_{1,2} needs its braces."""
        sign = self.edits[group.first_edit].text[0]
        index = self.inside(group)
        if index is None:
            self.change(-1, "}")
            return
        index = "".join(index.split())
        if re.fullmatch("'+", index):
            self.rewrite(group, index)
        else:
            self.rewrite(group, sign + (index if re.fullmatch(r"\w+", index) else f"{{{index}}}"))

    def end_negation(self, is_bar: bool, group: Group) -> None:
        """Keep the brackets of a negation only if it covers more than one name."""
        inside = (self.inside(group) or "").strip()
        # Where + means 'or', AB may be a product of two variables.
        name = r"[^\W\d][\d_{},]*" if self.has_plus else rf"{NAME}|\d+"
        if re.fullmatch(rf"¬*(?:{name})", inside):
            self.rewrite(group, "¬" + inside)
        elif self.inside(group) == "":
            self.rewrite(group, "¬")
        else:
            self.change(-1, ")")
            if not is_bar and re.match(r"[^(]*[∧∨→⇒↔⇔]", inside):
                message = "\\neg{...} is read as \\neg(...), though LaTeX prints no brackets"
                self.warn(self.edits[group.first_edit].start, message)

    def end_labelled(self, group: Group) -> None:
        """Write \\underbrace{a \\lor b}_{c_1} as (c_1: a ∨ b)."""
        opening = self.edits[group.first_edit]
        is_set = re.compile(r"\s*(\\left)?\\\{").match(self.text, opening.end)
        bracket = "" if is_set else "("
        self.change(group.first_edit, bracket)
        self.change(-1, "" if is_set else ")")

        def name_it(label: str) -> None:
            if re.fullmatch(rf"{NAME}|\d+", label):
                self.change(group.first_edit, f"{bracket}{label}: ")

        def end_label(label_group: Group) -> None:
            name_it(
                "".join((self.inside(label_group) or "").split()).strip("()").removeprefix("=:")
            )
            self.rewrite(label_group, "")

        start = self.position
        if label := self.take(_BRACE_LABEL):
            if label["brace"]:
                self.open(start, "", end_label)
            else:
                name_it(label["letter"])
                self.write(start, "")

    def end_stack_top(self, group: Group) -> None:
        """Write \\stackrel{Decide}{\\to} as → (Decide), and \\stackrel{def}{=} as :=."""
        top = (self.inside(group) or "").strip()
        self.rewrite(group, "")
        start = self.position
        if self.take(r"\s*\{\s*=\s*\}"):
            self.write(start, ":=")
        elif self.take(_OPENING_BRACE):
            self.open(start, "", partial(self.end_with, f" ({top})"))
