"""The colour and weight of each role, such as "true" or "conflict".

No two roles that must be told apart differ only in colour: they also differ in weight or glyph.
True is a bluish green and false is an orange red, which most colour-blind readers can tell apart.
"""

from sattui.tui.rendering.display_settings import DisplaySettings

# Each role has its weight, and then its colour in the dark, light and terminal themes.
_ROLES = {
    "base": ("", "grey85 on grey11", "grey15 on grey100", "default on default"),
    "plain": ("", "", "", ""),
    "faint": ("", "grey58", "grey42", ""),
    "reason": ("", "grey62", "grey39", ""),
    "heading": ("bold", "grey100", "grey0", ""),
    "title": ("bold", "grey100", "grey0", ""),
    "key": ("bold", "light_goldenrod2", "color(130)", "magenta"),
    "mode": ("", "light_goldenrod2", "color(130)", "magenta"),
    "true": ("bold", "color(79)", "color(29)", "green"),
    "false": ("italic", "color(209)", "color(166)", "red"),
    # In a satisfied clause, these two go on top of "true" and "false", and make them paler.
    "pale-true": ("not bold", "color(72)", "color(72)", ""),
    "pale-false": ("", "color(137)", "color(173)", ""),
    "watch": ("underline", "on grey27", "on grey85", ""),
    "unit": ("bold", "color(221)", "color(130)", "magenta"),
    "decision": ("bold", "color(75)", "color(26)", "bright_blue"),
    "pivot": ("bold underline", "color(75)", "color(26)", "bright_blue"),
    "learned": ("", "color(75)", "color(26)", "bright_blue"),
    "flip": ("", "color(183)", "color(91)", "magenta"),
    "pure": ("", "color(116)", "color(30)", "cyan"),
    "helper": ("italic", "", "", ""),
    "conflict": ("bold", "color(203)", "color(160)", "red"),
    "sat": ("bold", "color(79)", "color(29)", "green"),
    "forgotten": ("strike", "grey50", "grey50", ""),
    "core": ("bold", "color(183)", "color(91)", "magenta"),
    "pointer": ("bold", "color(221)", "color(130)", "magenta"),
    "breakpoint": ("", "color(203)", "color(160)", "red"),
    "current": ("", "grey100", "grey0", ""),
    "uip": ("bold", "color(221)", "color(130)", "magenta"),
    "edge": ("", "grey50", "grey54", ""),
    "cut": ("bold", "color(116)", "color(30)", "cyan"),
    "bar": ("", "color(74)", "color(31)", "cyan"),
    "border": ("", "grey35", "grey66", ""),
    "focus": ("bold", "color(75)", "color(26)", "bright_blue"),
    "strip": ("", "on grey19", "on grey93", ""),
    "selected": ("", "on grey23", "on color(189)", ""),
    # The literal and the clause of the latest step have this role in every pane.
    "now": ("bold", "on color(58)", "on color(229)", ""),
    "past": ("", "grey50", "grey58", "dim"),  # This is over, or plays no part.
    "path": ("bold", "color(221)", "color(130)", "magenta"),  # The eye should follow this line.
    "cursor": ("reverse", "", "", ""),
    "warning": ("bold", "color(221)", "color(130)", "magenta"),
}


def styles_for(display: DisplaySettings) -> dict[str, str]:
    """Return the style of each role, in the words that Rich reads."""
    theme = display.theme if display.colours == 256 else "terminal"
    column = {"dark": 1, "light": 2, "terminal": 3}[theme]
    styles = {}
    for role, looks in _ROLES.items():
        weight = looks[0]
        colour = looks[column] if display.colours else ""
        styles[role] = f"{weight} {colour}".strip() or "none"
    if theme == "terminal" or not display.colours:
        styles["now"] = "bold reverse"  # These themes have no background colours.
    if display.glyphs == "console":
        # The console draws italics and underlines as colours, which would hide true and false.
        for role, style in styles.items():
            styles[role] = style.replace("italic", "").replace("underline", "").strip() or "none"
        styles["watch"] = "none" if display.truth_marks else "reverse"
    return styles
