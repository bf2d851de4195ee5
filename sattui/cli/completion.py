"""Print a script that makes Tab complete sattui's commands, options and files.

The script asks sattui what may come next, so it never goes out of date.
"""

from argparse import REMAINDER, SUPPRESS, ArgumentParser, Namespace, _SubParsersAction

from sattui.cli.main import COMMANDS, parser_for

EXAMPLE = 'eval "$(sattui completion bash)"     # put this line in ~/.bashrc'
FILES = ":files"  # among the candidates: the shell should add file names
PATHS = {"FILE", "TRACE", "PATH", "SHEET"}
SCRIPTS = {
    "bash": r"""
_sattui() {
    local word current=${COMP_WORDS[COMP_CWORD]}
    COMPREPLY=()
    while read -r word; do
        if [ "$word" = :files ]; then
            while read -r word; do COMPREPLY+=("$word"); done < <(compgen -f -- "$current")
        else
            COMPREPLY+=("$word")
        fi
    done < <("${1/#\~/$HOME}" completion bash --after "${COMP_WORDS[@]:1:COMP_CWORD}" 2>/dev/null)
}
complete -o filenames -F _sattui sattui sattui.pyz
""",
    "zsh": r"""
_sattui() {
    local -a found=(${(f)"$(${~words[1]} completion zsh --after "${(@)words[2,CURRENT]}")"})
    compadd -- ${found:#:files}
    (( ${found[(I):files]} )) && _files
    return 0
}
compdef _sattui sattui sattui.pyz
""",
}


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("shell", choices=SCRIPTS)
    parser.add_argument("--after", nargs=REMAINDER, help=SUPPRESS)


def run(args: Namespace) -> int:
    print("\n".join(candidates(args.after)) if args.after else SCRIPTS[args.shell].strip())
    return 0


def candidates(words: list[str]) -> list[str]:
    """What the last of `words` could become."""
    *before, begun = words
    parser = parser_for(before.pop(0) if before and before[0] in COMMANDS else "stepper")
    for action in parser._actions:
        if isinstance(action, _SubParsersAction) and before and before[0] in action.choices:
            parser = action.choices[before[0]]

    flags = {flag: a for a in parser._actions if a.help != SUPPRESS for flag in a.option_strings}
    if before and before[-1] in flags and flags[before[-1]].nargs != 0:
        expected = [flags[before[-1]]]
    elif begun.startswith("-"):
        return [flag for flag in flags if flag.startswith(begun)]
    else:
        expected = [action for action in parser._actions if not action.option_strings]
    choices = [str(choice) for action in expected for choice in action.choices or ()]
    choices += COMMANDS if len(words) == 1 else ()
    files = any(action.metavar in PATHS for action in expected)
    return [choice for choice in choices if choice.startswith(begun)] + [FILES] * files
