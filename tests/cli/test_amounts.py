import click
from click.testing import CliRunner

from grammar_core.cli.group import COMMANDS, syntagma


def test_no_flag_takes_nan():
    flags = [
        (name, option.opts[0])
        for name in COMMANDS
        for option in syntagma.get_command(click.Context(syntagma), name).params
        if isinstance(option.type, click.types.FloatParamType)
    ]
    assert ("test", "--time-limit") in flags
    for name, flag in flags:
        result = CliRunner().invoke(syntagma, [name, flag, "nan"])
        assert result.exit_code == 2
        assert f"'{flag}': nan is not a number." in result.stderr
