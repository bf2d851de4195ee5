"""The pictures of the manual are the real screens. `python -m tests.pictures` makes them again."""

import re

import pytest

from tests import pictures

STALE = "the screen has changed: run python -m tests.pictures, and look at the new picture"


@pytest.mark.parametrize("name", pictures.NAMES)
def test_a_picture_is_the_real_screen(name):
    is_current = pictures.picture(name) == (pictures.FOLDER / f"{name}.svg").read_text("utf-8")
    assert is_current, STALE


def test_the_animation_is_made_from_a_recording_of_the_real_screen():
    recording = pictures.cast()
    is_current = recording == pictures.CAST.read_text("utf-8")
    assert is_current, STALE
    assert pictures.signature(recording) in pictures.ANIMATION.read_text("utf-8"), STALE


def test_the_manual_shows_each_picture_and_no_other():
    pages = [pictures.ROOT / "README.md", *pictures.FOLDER.parent.glob("*.md")]
    text = "".join(page.read_text("utf-8") for page in pages)
    shown = set(re.findall(r"!\[[^]]+\]\((?:docs/)?pictures/(.+)\.svg\)", text))
    assert shown == {path.stem for path in pictures.FOLDER.glob("*.svg")}
    assert shown == {*pictures.NAMES, pictures.ANIMATION.stem}
