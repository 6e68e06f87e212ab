"""The sdist, and the two wheels that are built from it, which proves it complete."""

import re
import shutil
import sys
import tempfile
import tomllib
import zipfile
from collections.abc import Callable
from functools import cache
from importlib import metadata
from pathlib import Path

from scripts.environment import fingerprint, recorded
from scripts.steps import ROOT, announce, run

DIST = ROOT / "dist"
BINARIES = {".so", ".pyd"}
PYPROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))

_SDIST = "import sys, setuptools.build_meta as backend; backend.build_sdist(sys.argv[1])"


def source_files() -> list[Path]:
    """What the sdist is built from."""
    top = ["pyproject.toml", "setup.py", "README.md", "LICENSE"]
    packages = [ROOT / "grammar_core", ROOT / "server" / "grammar_server"]
    files = [ROOT / name for name in top] + [file for one in packages for file in one.rglob("*")]
    return [file for file in files if file.is_file() and file.suffix not in {".pyc", *BINARIES}]


def copy_sources(folder: Path) -> None:
    for file in source_files():
        target = folder / file.relative_to(ROOT)
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(file, target)


def reused_or_built(name: str, state: str, build: Callable[[Path], object]) -> Path:
    """The file in dist/ that `build` writes into the empty folder it is given.

    It is built again only when `state` has changed, and appears whole or not at all.
    """
    stamp = DIST / f".{name.lower().replace(' ', '-')}"
    earlier_state, _, earlier = (recorded(stamp) or "").partition(" ")
    if earlier_state == state and (DIST / earlier).is_file():
        return DIST / earlier
    announce(f"Building the {name}")
    DIST.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory(dir=DIST, prefix=".") as folder:
        build(Path(folder))
        [made] = Path(folder).iterdir()
        made.replace(DIST / made.name)
    if earlier and earlier != made.name:
        (DIST / earlier).unlink(missing_ok=True)
    stamp.write_text(f"{state} {made.name}", encoding="utf-8")
    return DIST / made.name


def build_sdist() -> Path:
    def build(output: Path) -> None:
        # In a copy, since setuptools would also pack whatever an earlier build had listed.
        with tempfile.TemporaryDirectory() as folder:
            copy_sources(Path(folder))
            run(sys.executable, "-c", _SDIST, output, cwd=Path(folder), env=_tools(), quiet=True)

    return reused_or_built("sdist", fingerprint(source_files()), build)


def build_wheel() -> Path:
    """The abi3 wheel. Where nothing can be compiled, it holds the kernels as source only."""
    return _wheel("abi3 wheel", {})


def build_pure_wheel() -> Path:
    return _wheel("pure wheel", {"SYNTAGMA_KERNELS": "interpreted"})


def is_compiled(wheel: Path) -> bool:
    with zipfile.ZipFile(wheel) as archive:
        return any(Path(name).suffix in BINARIES for name in archive.namelist())


def _wheel(name: str, env: dict[str, str]) -> Path:
    sdist = build_sdist()

    def build(output: Path) -> None:
        options = ["--no-deps", "--no-build-isolation", "--no-cache-dir", f"--wheel-dir={output}"]
        run(sys.executable, "-m", "pip", "wheel", *options, sdist, env=env | _tools(), quiet=True)

    return reused_or_built(name, fingerprint([sdist]), build)


@cache
def _tools() -> dict[str, str]:
    """The variables under which the build's requirements can be imported.

    Where this Python lacks them, they are installed once for all three builds, beside it.
    """
    requirements = PYPROJECT["build-system"]["requires"]
    if all(map(_is_installed, requirements)):
        return {}
    folder = ROOT / "build" / "tools"
    shutil.rmtree(folder, ignore_errors=True)
    run(sys.executable, "-m", "pip", "install", "--target", folder, *requirements, quiet=True)
    return {"PYTHONPATH": str(folder)}


def _is_installed(requirement: str) -> bool:
    name, _, oldest = requirement.partition(">=")
    try:
        return _numbers(metadata.version(name)) >= _numbers(oldest)
    except metadata.PackageNotFoundError:
        return False


def _numbers(version: str) -> list[int]:
    return [int(part) for part in re.findall(r"\d+", version)]
