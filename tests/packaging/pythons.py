"""The Pythons of this machine, by version."""

import shutil
import subprocess
import sys
from functools import cache
from pathlib import Path

import pytest

from scripts.environment import tool
from tests.packaging.use import run

VERSIONS = ("3.11", "3.12", "3.13")
CURRENT = "{}.{}".format(*sys.version_info)

_PROBE = "import sys; print('%d.%d' % sys.version_info[:2], sys.executable)"


def _output(*command):
    """Nothing where the command is missing or fails, as a shim for an unselected version does."""
    if not (program := shutil.which(command[0])):
        return ""
    done = subprocess.run([program, *command[1:]], capture_output=True, text=True)
    return "" if done.returncode else done.stdout.strip()


def _candidates(version):
    yield [sys.executable]
    yield [f"python{version}"]
    yield ["py", f"-{version}"]
    if root := _output("pyenv", "root"):
        yield from ([file] for file in sorted(Path(root).glob(f"versions/{version}.*/bin/python")))
    if managed := _output("uv", "python", "find", version):
        yield [managed]


@cache
def _find(version):
    for command in _candidates(version):
        found, _, path = _output(*command, "-c", _PROBE).partition(" ")
        if found == version:
            return path
    return None


def bare_python(version, folder):
    """The Python of a new environment that has nothing in it, not even pip."""
    python = _find(version)
    if python is None:
        pytest.skip(f"Python {version} is not on PATH, nor known to py, pyenv or uv")
    run(python, "-m", "venv", "--without-pip", folder, cwd=folder.parent)
    return tool("python", folder)
