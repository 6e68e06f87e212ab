"""Finds the command, runs it, and turns whatever stops it into a message and an exit status."""

import os
import sys
import warnings
from importlib import import_module
from typing import Any

import click

from grammar_core import __version__
from grammar_core.cli.terminal import CLOSED_PIPE, INTERRUPTED, UNUSABLE, Terminal
from grammar_core.model import SyntagmaError

COMMANDS = (
    "ambiguity",
    "check",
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
        # Handled here, because click would give 1, which means a finding, for a pipe or Ctrl-C.
        try:
            status = super().invoke(ctx)
            sys.stdout.flush()
        except KeyboardInterrupt:
            status = INTERRUPTED
        except BrokenPipeError:
            _discard_output()
            status = CLOSED_PIPE
        except SyntagmaError as error:
            Terminal().error(str(error))
            status = UNUSABLE
        except MemoryError:
            Terminal().error("Out of memory.")
            status = UNUSABLE
        except OSError as error:
            _discard_output()
            Terminal().error(f"{error.filename or 'Input or output'}: {error.strerror or error}.")
            status = UNUSABLE
        ctx.exit(status)


def _discard_output() -> None:
    """Python flushes standard output as it exits, and would report the failure a second time."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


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
