"""Print a script that makes Tab complete sattui's commands, options and files."""

from argparse import ArgumentParser, Namespace, _SubParsersAction
from importlib import import_module

import shtab

from sattui.cli import stepper
from sattui.cli.main import COMMANDS

EXAMPLE = 'eval "$(sattui completion bash)"     # put this line in ~/.bashrc'
PATHS = {"FILE", "TRACE", "FOLDER", "PATH"}


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("shell", choices=("bash", "zsh", "tcsh"))


def run(args: Namespace) -> int:
    print(shtab.complete(_whole_tree(), args.shell))
    return 0


def _whole_tree() -> ArgumentParser:
    """One parser for all commands. The real command line loads only the one that it needs."""
    root = ArgumentParser(prog="sattui")
    stepper.configure(root)
    # The first word is a command or a file, and shtab wants that as one argument.
    root._actions[:] = [action for action in root._actions if action.option_strings]
    commands = root.add_subparsers(metavar="FILE")
    for name, about in COMMANDS.items():
        import_module(f"sattui.cli.{name}").configure(commands.add_parser(name, help=about))
    _mark_paths(root)
    return root


def _mark_paths(parser: ArgumentParser) -> None:
    for action in parser._actions:
        if action.metavar in PATHS:
            action.complete = shtab.FILE  # type: ignore[attr-defined]
        if isinstance(action, _SubParsersAction):
            for command in action.choices.values():
                _mark_paths(command)
