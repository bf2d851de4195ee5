"""The manual against the tables that the program runs on."""

import doctest
import re
from pathlib import Path

import pytest

import sattui as package
from sattui.cli.common.parser import COMMANDS
from sattui.explain.markup import plain
from sattui.solver.option_table import TABLE
from sattui.solver.option_types import Range
from sattui.tui import key_table

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def page(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


def test_the_options_page_is_the_option_table():
    section = page("commands.md").split("## Solver options")[1].split("\n## ")[0]
    rows = [row.split("|")[1:-1] for row in section.splitlines() if row.startswith("| `--")]
    for row, option in zip(rows, TABLE.values(), strict=True):
        flag, values, default, meaning = (cell.strip().replace("`", "") for cell in row)
        assert flag == option.flag
        assert meaning == option.help + " (CDCL only)" * option.needs_cdcl
        assert default == (
            "" if str(option.default) in ("None", "False", "()") else str(option.default)
        )
        if isinstance(option.values, tuple | Range):
            assert values == getattr(option.values, "words", None) or values == ", ".join(
                option.values
            )


def test_every_command_key_and_public_name_is_in_the_manual():
    for name in COMMANDS:
        assert f"`sattui {name}`" in page("commands.md")
    for command in key_table.COMMANDS:
        keys = " ".join(f"`{name}`" for name in plain(command.label).split())
        assert f"| {keys} | {command.help} |" in page("screen.md")
    for name in package.__all__:
        assert f"`{name}" in page("api.md")


def test_no_two_commands_share_a_key():
    names = [name for command in key_table.COMMANDS for name in command.keys.split()]
    assert len(names) == len(set(names))


def test_the_api_examples_run(monkeypatch):
    monkeypatch.chdir(ROOT)
    failed, tried = doctest.testfile("docs/api.md", module_relative=False, encoding="utf-8")
    assert tried and not failed


@pytest.mark.parametrize("path", PAGES, ids=lambda path: path.name)
def test_links_lead_somewhere(path):
    targets = re.findall(r"\]\((?!http)([^)#]+)", path.read_text(encoding="utf-8"))
    assert [target for target in targets if not (path.parent / target).exists()] == []
