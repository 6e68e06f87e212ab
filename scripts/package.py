"""Build the wheel and the VSIX into dist/. Run it with the Python that Syntagma is installed in."""

import re
import shutil
import sys
import tempfile
import tomllib
import zipfile
from importlib import metadata
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from scripts.environment import (
    EXTENSION,
    fingerprint,
    install_npm_packages,
    node_obstacle,
    recorded,
)
from scripts.steps import ROOT, StepFailed, announce, finish, run

DIST = ROOT / "dist"
VSIX = DIST / "syntagma.vsix"
TERMINAL_ONLY = {"click", "rich"}
BINARIES = {".so", ".pyd"}


def source_files() -> list[Path]:
    """What the wheel is built from."""
    top = ["pyproject.toml", "setup.py", "MANIFEST.in", "README.md", "LICENSE"]
    packages = [ROOT / "grammar_core", ROOT / "server" / "grammar_server"]
    files = [ROOT / name for name in top] + [file for one in packages for file in one.rglob("*")]
    return [file for file in files if file.is_file() and file.suffix not in {".pyc", *BINARIES}]


def copy_sources(folder: Path) -> None:
    for file in source_files():
        _copy(file, folder / file.relative_to(ROOT))


def build_wheel() -> Path:
    """The wheel, with compiled kernels if there is a C compiler. An up-to-date one is reused."""
    state = fingerprint(source_files())
    stamp = DIST / ".wheel-sources"
    wheels = list(DIST.glob("syntagma-*.whl"))
    if len(wheels) == 1 and recorded(stamp) == state:
        return wheels[0]
    announce("Building the wheel")
    for wheel in wheels:
        wheel.unlink()
    # In a copy, since setuptools would also pack whatever an earlier build left in build/.
    with tempfile.TemporaryDirectory() as folder:
        copy_sources(Path(folder))
        run(sys.executable, "-m", "pip", "wheel", "--no-deps", "-w", DIST, folder, quiet=True)
    stamp.write_text(state, encoding="utf-8")
    return next(DIST.glob("syntagma-*.whl"))


def server_dependencies() -> list[metadata.Distribution]:
    """The installed packages that the server imports: the versions that the tests ran on."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    found: dict[str, metadata.Distribution] = {}
    pending: list[str] = list(project["dependencies"])
    while pending:
        requirement, _, marker = pending.pop().partition(";")
        name = re.split(r"[^\w.-]", requirement)[0].lower().replace("_", "-")
        if name in found or name in TERMINAL_ONLY or "extra" in marker:
            continue
        try:
            found[name] = metadata.distribution(name)
        except metadata.PackageNotFoundError:
            if marker:
                continue
            raise StepFailed(f"{name} is not installed for {sys.executable}.") from None
        pending += found[name].requires or []
    return list(found.values())


def bundle_server(wheel: Path, folder: Path) -> None:
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(folder)
    shutil.rmtree(folder / "grammar_core" / "cli", ignore_errors=True)
    for dependency in server_dependencies():
        for file in dependency.files or []:
            if file.suffix in BINARIES:
                raise StepFailed(f"The VSIX cannot carry {dependency.name}: it is not pure Python.")
            if file.suffix not in {".pyc", ".pyi"} and ".." not in file.parts:
                _copy(Path(file.locate()), folder / file)


def build_vsix() -> Path:
    if reason := node_obstacle():
        raise StepFailed(f"Cannot build the extension: {reason}.")
    install_npm_packages()
    wheel = build_wheel()
    announce("Building the extension")
    shutil.rmtree(EXTENSION / "dist", ignore_errors=True)
    bundle_server(wheel, EXTENSION / "dist" / "python")
    _copy(ROOT / "LICENSE", EXTENSION / "LICENSE")
    run("npm", "run", "build", cwd=EXTENSION, quiet=True)
    run("npm", "run", "package", "--", "--out", VSIX, cwd=EXTENSION, quiet=True)
    print(f"{VSIX} ({VSIX.stat().st_size / 1e6:.1f} MB)")
    return VSIX


def _copy(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(source, target)


if __name__ == "__main__":
    finish(build_vsix)
