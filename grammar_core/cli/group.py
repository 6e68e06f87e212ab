"""Finds the command, and runs it."""

import warnings
from importlib import import_module
from typing import Any

import click

from grammar_core import __version__
from grammar_core.cli.ending import ending_cleanly
from grammar_core.cli.terminal import Terminal

COMMANDS = (
    "ambiguity",
    "check",
    "completion",
    "convert",
    "evaluate",
    "format",
    "generate",
    "induce",
    "parse",
    "test",
    "trace",
    "train",
    "transform",
)


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        command: click.Command = import_module(f"grammar_core.cli.commands.{cmd_name}").command
        return command

    def invoke(self, ctx: click.Context) -> Any:
        warnings.simplefilter("default", UnicodeWarning)
        warnings.showwarning = lambda message, *_, **__: Terminal().warning(str(message))
        with ending_cleanly():
            status = super().invoke(ctx)
        ctx.exit(status)

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        with ending_cleanly():  # --help and --version are printed here.
            return super().parse_args(ctx, args)


def _show_version(context: click.Context, _: click.Parameter, wanted: bool) -> None:
    if wanted:
        from grammar_core.engine import kernel_kind

        click.echo(f"syntagma {__version__} ({kernel_kind()} kernels)")
        context.exit()


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.option(
    "--version",
    is_flag=True,
    is_eager=True,
    expose_value=False,
    callback=_show_version,
    help="Show the version and which kernels are in use.",
)
def syntagma() -> None:
    """Check context-free and probabilistic grammars, and parse with them.

    The exit status is 0 for success, 1 for a finding (an error in a grammar, a rejected sentence)
    and 2 for wrong usage or input that cannot be used.
    """
