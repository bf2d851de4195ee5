"""Print a script that makes Tab complete sattui's commands, options and files.

The script asks sattui what may come next, so it never goes out of date.
"""

from argparse import REMAINDER, SUPPRESS, ArgumentParser, Namespace, _SubParsersAction

from sattui.cli.common.parser import COMMANDS, parser_for

EXAMPLE = 'eval "$(sattui completion bash)"     # put this line in ~/.bashrc'
FILES = ":files"  # This candidate tells the shell's script to add file names.
PATH_METAVARS = {"FILE", "TRACE", "PATH", "SHEET"}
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
    if args.after:
        print("\n".join(candidates(args.after)))
    else:
        print(SCRIPTS[args.shell].strip())
    return 0


def candidates(words: list[str]) -> list[str]:
    """Return the words that the last of `words`, which is unfinished, could become."""
    *before, prefix = words
    command = "stepper"
    if before and before[0] in COMMANDS:
        command = before.pop(0)
    parser = parser_for(command)
    for action in parser._actions:
        if isinstance(action, _SubParsersAction) and before and before[0] in action.choices:
            parser = action.choices[before[0]]

    visible = [action for action in parser._actions if action.help != SUPPRESS]
    flags = {flag: action for action in visible for flag in action.option_strings}
    previous_flag = flags.get(before[-1]) if before else None
    if previous_flag is not None and previous_flag.nargs != 0:
        expected = [previous_flag]  # The unfinished word is this flag's value.
    elif prefix.startswith("-"):
        return [flag for flag in flags if flag.startswith(prefix)]
    else:
        expected = [action for action in parser._actions if not action.option_strings]

    choices = [str(choice) for action in expected for choice in action.choices or ()]
    if len(words) == 1:
        choices.extend(COMMANDS)
    matching = [choice for choice in choices if choice.startswith(prefix)]
    if any(action.metavar in PATH_METAVARS for action in expected):
        matching.append(FILES)
    return matching
