"""Each way of installing Syntagma with pip, used from outside the checkout."""

import json
import shutil
import sys
import tarfile
import zipfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path, PurePosixPath

import pytest

from scripts import distributions
from scripts.distributions import build_pure_wheel, build_sdist, build_wheel
from scripts.environment import tool
from scripts.steps import ROOT
from scripts.third_party import dependencies, importable_files
from tests.packaging.pythons import CURRENT, VERSIONS, bare_python
from tests.packaging.use import FAULTS, SENTENCE, assert_right, assert_serves, run

ROUTES = [
    *(("abi3 wheel", version) for version in sorted({*VERSIONS, CURRENT})),
    ("pure wheel", CURRENT),
    ("sdist", CURRENT),
    ("git", CURRENT),
]
FAILING_COMPILER = f'"{sys.executable}" -c "raise SystemExit(1)"'
SITE_PACKAGES = "import sysconfig; print(sysconfig.get_path('purelib'))"


@pytest.fixture(scope="module")
def shared(tmp_path_factory):
    """The declared dependencies and no others. They are pure Python, so one copy serves all."""
    folder = tmp_path_factory.mktemp("dependencies")
    for package in dependencies():
        for file in importable_files(package):
            (folder / file).parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(file.locate(), folder / file)
    return folder


def repository(folder):
    """The sources as they are now, committed under the project's ignore rules."""
    if not shutil.which("git"):
        pytest.skip("There is no git")
    distributions.copy_sources(folder)
    shutil.copy(ROOT / ".gitignore", folder)
    identity = ["-c", "user.name=test", "-c", "user.email=test", "-c", "commit.gpgsign=false"]
    for arguments in (["init"], ["add", "."], [*identity, "commit", "-m", "Sources"]):
        run("git", *arguments, cwd=folder)
    return f"git+{folder.as_uri()}"


def install(kind, version, folder, built, shared):
    """Compiling takes a minute, so only the abi3 wheel does it, and that is made from the sdist.

    The two installs from source take the two ways of doing without: asking, and having no compiler.
    """
    venv = folder / "my environment"
    python = bare_python(version, venv)
    site_packages = Path(run(python, "-c", SITE_PACKAGES, cwd=folder).strip())
    (site_packages / "shared.pth").write_text(str(shared), encoding="locale")
    if kind == "git":
        wanted, env = [repository(folder / "repository")], {"CC": FAILING_COMPILER}
    elif kind == "sdist":
        wanted, env = [built(build_sdist)], {"SYNTAGMA_KERNELS": "interpreted"}
    else:
        wheel = built(build_wheel if kind == "abi3 wheel" else build_pure_wheel)
        wanted, env = ["--no-index", wheel], {}
    pip = [sys.executable, "-m", "pip", "--python", python]
    run(*pip, "install", "--no-compile", *wanted, cwd=folder, **env)
    return venv


@pytest.fixture(scope="module")
def installs(built, shared, tmp_path_factory):
    """The later environments are made while the earlier ones are tested."""
    with ThreadPoolExecutor(2) as pool:
        yield {
            route: pool.submit(install, *route, tmp_path_factory.mktemp("install"), built, shared)
            for route in ROUTES
        }


@pytest.fixture(scope="module", params=ROUTES, ids=" on ".join)
def route(request):
    return request.param


@pytest.fixture
def venv(installs, route):
    return installs[route].result()


def test_version_names_the_kernels(venv, route, native_kernels, tmp_path):
    # The compiler of Windows is not chosen by CC.
    compiles = route[0] == "abi3 wheel" or (route[0] == "git" and sys.platform == "win32")
    expected = native_kernels if compiles else "interpreted"
    assert expected in run(tool("syntagma", venv), "--version", cwd=tmp_path)


def test_check(venv, grammar):
    output = run(tool("syntagma", venv), "check", grammar, "--json", cwd=grammar.parent, status=1)
    assert {diagnostic["code"] for diagnostic in json.loads(output)["diagnostics"]} >= FAULTS


def test_parse_in_worker_processes(venv, grammar):
    sentences = grammar.with_name("sentences.txt")
    sentences.write_text(SENTENCE, encoding="utf-8")
    command = [tool("syntagma", venv), "parse", grammar, "--sentences", sentences, "--jobs", "2"]
    assert_right(json.loads(run(*command, "--json", cwd=grammar.parent)))


def test_server(venv, grammar):
    assert_serves([tool("syntagma-lsp", venv)], grammar)


def test_the_sdist_holds_every_source_and_nothing_built(built):
    with tarfile.open(built(build_sdist)) as archive:
        names = {each.name.partition("/")[2] for each in archive if each.isfile()}
    sources = {file.relative_to(ROOT).as_posix() for file in distributions.source_files()}
    metadata = {name for name in names if ".egg-info/" in name} | {"PKG-INFO", "setup.cfg"}
    assert names - metadata == sources


def test_the_wheels_differ_in_the_compiled_kernels_alone(built, native_kernels):
    def contents(wheel):
        with zipfile.ZipFile(wheel) as archive:
            return {PurePosixPath(name) for name in archive.namelist()}

    native, pure = built(build_wheel), built(build_pure_wheel)
    assert "-cp311-abi3-" in native.name
    assert pure.name.endswith("-py3-none-any.whl")
    assert contents(pure) <= contents(native)
    declared = [file.stem for file in contents(pure) if file.suffix == ".pxd"]
    added = [file.name.partition(".")[0] for file in contents(native) - contents(pure)]
    assert sorted(added) == (sorted(declared) if native_kernels == "compiled" else [])
    typed = {str(file.parent) for file in contents(pure) if file.name == "py.typed"}
    assert typed == {"grammar_core", "grammar_server"}
