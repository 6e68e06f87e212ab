"""`syntagma completion`."""

import click

from grammar_core.cli.shells import SCRIPTS, describe
from grammar_core.cli.terminal import SUCCESS, Terminal


@click.command("completion", short_help="Print the script that completes commands in a shell.")
@click.argument("shell", type=click.Choice(list(SCRIPTS)))
def command(shell: str) -> int:
    """Print the script that makes Tab complete commands, flags and files.

    \b
      syntagma completion bash > ~/.syntagma.bash   and source that in ~/.bashrc
      syntagma completion zsh > ~/.syntagma.zsh     and source that in ~/.zshrc
      syntagma completion fish > ~/.config/fish/completions/syntagma.fish
    """
    root = click.get_current_context().find_root()
    Terminal().write_utf8(SCRIPTS[shell](describe(root)))
    return SUCCESS
