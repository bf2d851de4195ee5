"""These tests compare the looks that the manual does not show with pictures.

After you change a screen on purpose, run `pytest --snapshot-update` and look at the pictures.
"""

import pytest
from syrupy.extensions.image import SVGImageSnapshotExtension

from sattui.tui.rendering.display_settings import DisplaySettings
from sattui.tui.rendering.svg_screenshot import picture_of
from tests.tui.driving import running, stepper

SMALL = (80, 24)
POOR = DisplaySettings(glyphs="ascii", colours=0, truth_marks=True)
SCREENS = {
    "start": ("exercise.cnf", "", SMALL, None),
    "light": ("unsat.cnf", "e", SMALL, DisplaySettings(theme="light")),
    "poor": ("exercise.cnf", "c", (60, 18), POOR),
}


@pytest.mark.parametrize("name", SCREENS)
async def test_screen(name, snapshot):
    formula, keys, size, display = SCREENS[name]
    async with running(stepper(formula, display=display, notation="textbook"), size) as user:
        await user.press(keys)
        await user.until(lambda: not user.app.busy)
        await user.press("")
        assert picture_of(user.app.screen) == snapshot(extension_class=SVGImageSnapshotExtension)
