"""Each way of getting Syntagma, used from outside the checkout."""

import json
import math
import os
import shutil
import subprocess
import sys
import zipfile
from concurrent.futures import ThreadPoolExecutor

import pytest

from scripts import package
from scripts.environment import node_obstacle, tool
from scripts.steps import ROOT
from tests.packaging.conversation import converse

GRAMMAR = """\
S -> NP VP [1.0]
VP -> V NP [0.7] | VP PP [0.3]
NP -> NP PP [0.2] | 'owls' [0.4] | 'mice' [0.3] | 'barns' [0.1]
PP -> P NP [1.0]
V -> 'hunt' [1.0]
P -> 'near' [1.0]
Unused -> Nuon [1.0]
Broken -> 'never closed [1.0]
"""
SENTENCE = "owls hunt mice near barns"
BEST = "(S (NP owls) (VP (VP (V hunt) (NP mice)) (PP (P near) (NP barns))))"
FAULTS = {"left-recursion", "syntax", "undefined-symbol", "unreachable"}

ENVIRONMENT = {
    name: value
    for name, value in os.environ.items()
    if name not in {"PYTHONPATH", "SYNTAGMA_KERNELS", "VIRTUAL_ENV"}
}
HAS_COMPILER = any(map(shutil.which, ["cc", "cl"]))
COMPILED = "compiled" if HAS_COMPILER else "interpreted"
KERNELS = {"wheel": COMPILED, "git": COMPILED, "no compiler": "interpreted"}


def run(*command, cwd, status=0, **env):
    done = subprocess.run(
        command, cwd=cwd, env={**ENVIRONMENT, **env}, capture_output=True, encoding="utf-8"
    )
    assert done.returncode == status, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """The sources as they are now, committed under the project's ignore rules."""
    folder = tmp_path_factory.mktemp("repository")
    package.copy_sources(folder)
    shutil.copy(ROOT / ".gitignore", folder)
    identity = ["-c", "user.name=test", "-c", "user.email=test", "-c", "commit.gpgsign=false"]
    for arguments in (["init"], ["add", "."], [*identity, "commit", "-m", "Sources"]):
        run("git", *arguments, cwd=folder)
    return f"git+{folder.as_uri()}"


@pytest.fixture(scope="module")
def installs(tmp_path_factory, repository):
    """A fresh virtual environment for each route. They build side by side, to save time."""
    folder = tmp_path_factory.mktemp("installs")
    failing_compiler = f'"{sys.executable}" -c "raise SystemExit(1)"'

    def install(route):
        venv = folder / route
        requirement = package.build_wheel() if route == "wheel" else repository
        env = {"CC": failing_compiler} if route == "no compiler" else {}
        run(sys.executable, "-m", "venv", venv, cwd=folder)
        run(tool("python", venv), "-m", "pip", "install", requirement, cwd=folder, **env)
        return venv

    with ThreadPoolExecutor() as pool:
        return {route: pool.submit(install, route) for route in KERNELS}


@pytest.fixture(params=KERNELS)
def route(request):
    return request.param


@pytest.fixture
def venv(installs, route):
    return installs[route].result()


@pytest.fixture
def grammar(tmp_path):
    file = tmp_path / "owls.pcfg"
    file.write_text(GRAMMAR, encoding="utf-8")
    return file


def assert_right(parse):
    assert parse["count"] == "2"
    assert parse["trees"][0]["bracketed"] == BEST
    assert math.exp(parse["trees"][0]["log_probability"]) == pytest.approx(0.00252)
    assert math.exp(parse["log_probability"]) == pytest.approx(0.00252 + 0.00168)


def assert_serves(command, grammar):
    """Returns what the server wrote to standard error."""
    diagnostics, parses, errors = converse(command, grammar, SENTENCE, ENVIRONMENT)
    assert {diagnostic["code"] for diagnostic in diagnostics} >= FAULTS
    assert [parse["algorithm"] for parse in parses] == ["earley", "cky"]
    for parse in parses:
        assert_right(parse)
    return errors


def test_version_names_the_kernels(venv, route, tmp_path):
    assert KERNELS[route] in run(tool("syntagma", venv), "--version", cwd=tmp_path)


def test_check(venv, grammar):
    output = run(tool("syntagma", venv), "check", grammar, "--json", cwd=grammar.parent, status=1)
    assert {diagnostic["code"] for diagnostic in json.loads(output)["diagnostics"]} >= FAULTS


@pytest.mark.parametrize("algorithm", ["earley", "cky"])
def test_parse(venv, grammar, algorithm):
    command = [tool("syntagma", venv), "parse", grammar, SENTENCE, "--algorithm", algorithm]
    assert_right(json.loads(run(*command, "--json", cwd=grammar.parent)))


def test_server(venv, grammar):
    assert_serves([tool("syntagma-lsp", venv)], grammar)


@pytest.fixture(scope="module")
def extension(tmp_path_factory):
    if reason := node_obstacle():
        pytest.skip(f"The VSIX cannot be built: {reason}")
    folder = tmp_path_factory.mktemp("vsix")
    with zipfile.ZipFile(package.build_vsix()) as archive:
        archive.extractall(folder)
    return folder / "extension"


# Runs boot.py as the extension does, and on the way out names the kernels that did the parsing.
WATCHED_BOOT = """
import atexit, runpy, sys

@atexit.register
def report():
    for name in ("earley", "cky"):
        print(sys.modules[f"grammar_core.engine.kernels.{name}"].__file__, file=sys.stderr)

runpy.run_path(sys.argv.pop(), run_name="__main__")
"""


def kernels_serving(extension, grammar):
    command = [sys.executable, "-I", "-S", "-c", WATCHED_BOOT, extension / "boot.py"]
    files = assert_serves(command, grammar).splitlines()
    assert [file.startswith(str(extension)) for file in files] == [True, True], files
    return {"interpreted" if file.endswith(".py") else "compiled" for file in files}


def test_vsix_runs_its_own_kernels(extension, grammar):
    assert kernels_serving(extension, grammar) == {COMPILED}


def test_vsix_from_another_platform_runs_interpreted(extension, grammar, tmp_path):
    foreign = shutil.copytree(extension, tmp_path / "extension")
    for file in foreign.rglob("*"):
        if file.suffix in package.BINARIES:
            file.write_bytes(b"machine code for another processor" * 10)
    assert kernels_serving(foreign, grammar) == {"interpreted"}


def test_vsix_has_the_version_of_the_library(extension):
    version = json.loads((extension / "package.json").read_text(encoding="utf-8"))["version"]
    command = [sys.executable, "-I", "-S", extension / "boot.py", "--version"]
    assert version in run(*command, cwd=extension).split()
