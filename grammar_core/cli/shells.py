"""Completion scripts, made from the commands' own declarations.

Click's scripts start Python at every Tab. These hold all that they need.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from shlex import quote
from typing import NamedTuple

import click

_NAMES_A_FILE = re.compile("FILE|PATH|GRAMMAR")


class Flag(NamedTuple):
    names: Sequence[str]
    help: str
    value: str | None
    """What its value is called, if it takes one."""
    choices: Sequence[str]

    @property
    def takes_file(self) -> bool:
        return bool(self.value and _NAMES_A_FILE.search(self.value))


class Usage(NamedTuple):
    name: str
    help: str
    flags: Sequence[Flag]
    choices: Sequence[str]
    """For its arguments, which are otherwise files."""


def describe(root: click.Context) -> list[Usage]:
    """The program itself, then each command."""
    group = root.command
    assert isinstance(group, click.Group)
    names = group.list_commands(root)
    commands = filter(None, (group.get_command(root, name) for name in names))
    return [_usage(group, root)._replace(choices=names), *(_usage(c, root) for c in commands)]


def _usage(command: click.Command, root: click.Context) -> Usage:
    flags: list[Flag] = []
    arguments: list[str] = []
    for each in command.get_params(root):
        choices = [*map(str, each.type.choices)] if isinstance(each.type, click.Choice) else []
        if not isinstance(each, click.Option):
            arguments += choices
        elif not each.hidden:
            value = None if each.is_flag or each.count else each.metavar or "VALUE"
            summary = (each.help or "").split(". ")[0].rstrip(".")
            flags.append(Flag([*each.opts, *each.secondary_opts], summary, value, choices))
    return Usage(command.name or "", command.get_short_help_str(80).rstrip("."), flags, arguments)


def _bash(usages: Sequence[Usage]) -> Iterator[str]:
    yield "_syntagma() {"
    yield "  local word=$2 before=$3 command= words="
    yield "  ((COMP_CWORD > 1)) && command=${COMP_WORDS[1]}"
    yield "  # Bash splits --flag=value into three words."
    yield "  [[ $before == = ]] && before=${COMP_WORDS[COMP_CWORD - 2]}"
    yield "  [[ $word == = ]] && word="
    yield "  COMPREPLY=()"
    yield '  case "$command $before" in'
    for index, usage in enumerate(usages):
        name = usage.name if index else ""
        for flag in usage.flags:
            if flag.value:
                pattern = "|".join(quote(f"{name} {each}") for each in flag.names)
                action = "return" if flag.takes_file else f"words={quote(' '.join(flag.choices))}"
                yield f"    {pattern}) {action} ;;"
        flags = quote(" ".join(each for flag in usage.flags for each in flag.names))
        rest = f"words={quote(' '.join(usage.choices))}" if usage.choices else "return"
        yield f"    {quote(name + ' ')}*)"
        yield f"      if [[ $word == -* ]]; then words={flags}; else {rest}; fi ;;"
    yield "  esac"
    yield "  compopt +o default 2>/dev/null"
    yield '  COMPREPLY=($(compgen -W "$words" -- "$word"))'
    yield "}"
    yield "complete -o default -F _syntagma syntagma"


def _zsh(usages: Sequence[Usage]) -> Iterator[str]:
    program, *commands = usages
    yield "#compdef syntagma"
    yield "_syntagma() {"
    yield "  if ((CURRENT == 2)) && [[ $PREFIX != -* ]]; then"
    yield f"    local -a names=({' '.join(quote(f'{c.name}:{c.help}') for c in commands)})"
    yield "    _describe command names"
    yield "    return"
    yield "  elif ((CURRENT == 2)); then"
    yield f"    _arguments {' '.join(_zsh_flags(program))}"
    yield "    return"
    yield "  fi"
    yield "  shift words"
    yield "  ((CURRENT--))"
    yield "  case $words[1] in"
    for usage in commands:
        rest = f"1:value:({' '.join(usage.choices)})" if usage.choices else "*:file:_files"
        yield f"    {usage.name}) _arguments -S {' '.join(_zsh_flags(usage))} {quote(rest)} ;;"
    yield "  esac"
    yield "}"
    yield "if [[ $zsh_eval_context[-1] == loadautofunc ]]; then"
    yield '  _syntagma "$@"'
    yield "else"
    yield "  compdef _syntagma syntagma"
    yield "fi"


def _zsh_flags(usage: Usage) -> Iterator[str]:
    for flag in usage.flags:
        summary = re.sub(r"[][\\:]", r"\\\g<0>", flag.help)
        for name in flag.names:
            if flag.value is None:
                yield quote(f"{name}[{summary}]")
                continue
            choices = f"({' '.join(flag.choices)})" if flag.choices else " "
            joint = "=" if name.startswith("--") else "+"
            value = flag.value.replace(":", r"\:")
            action = "_files" if flag.takes_file else choices
            yield quote(f"*{name}{joint}[{summary}]:{value}:{action}")


def _fish(usages: Sequence[Usage]) -> Iterator[str]:
    first = "complete -c syntagma -n 'test (count (commandline -opc)) = 1'"
    yield "function __syntagma_is"
    yield "    set -l words (commandline -opc)"
    yield '    test "$words[2]" = $argv[1]'
    yield "end"
    for index, usage in enumerate(usages):
        within = f"complete -c syntagma -n '__syntagma_is {usage.name}'" if index else first
        if index:
            yield f"{first} -f -a {usage.name} -d {_fish_quote(usage.help)}"
            if usage.choices:
                yield f"{within} -f -a {_fish_quote(' '.join(usage.choices))}"
        for flag in usage.flags:
            parts = [
                f"-l {name[2:]}" if name[1] == "-" else f"-s {name[1:]}" for name in flag.names
            ]
            if flag.value:
                parts.append("-r -F" if flag.takes_file else "-x")
            if flag.choices:
                parts.append(f"-a {_fish_quote(' '.join(flag.choices))}")
            yield f"{within} {' '.join(parts)} -d {_fish_quote(flag.help)}"


def _fish_quote(text: str) -> str:
    return "'" + re.sub(r"['\\]", r"\\\g<0>", text) + "'"


SCRIPTS: dict[str, Callable[[Sequence[Usage]], Iterator[str]]] = {
    "bash": _bash,
    "zsh": _zsh,
    "fish": _fish,
}
