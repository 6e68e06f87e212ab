"""Build the sdist, the abi3 and pure wheels, and this platform's and the universal VSIX into dist/.

Run it with the Python that Syntagma is installed in. What is up to date is not built again.
"""

import argparse
import json
import os
import re
import shutil
import sys
import zipfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from scripts.distributions import (
    BINARIES,
    DIST,
    build_pure_wheel,
    build_sdist,
    build_wheel,
    is_compiled,
    reused_or_built,
)
from scripts.environment import EXTENSION, fingerprint, install_npm_packages, node_obstacle
from scripts.steps import ROOT, StepFailed, announce, finish, run
from scripts.third_party import importable_files, notices, server_dependencies

VSIX = DIST / "syntagma.vsix"
UNIVERSAL = "universal"
MOST_VSIX_BYTES = 5_000_000

# A wheel's platform tag, and VS Code's name for that platform.
_TARGETS = {
    r"(many)?linux.*_x86_64": "linux-x64",
    r"(many)?linux.*_aarch64": "linux-arm64",
    r"musllinux.*_x86_64": "alpine-x64",
    r"musllinux.*_aarch64": "alpine-arm64",
    r"macosx.*_x86_64": "darwin-x64",
    r"macosx.*_arm64": "darwin-arm64",
    r"win_amd64": "win32-x64",
    r"win_arm64": "win32-arm64",
}
_GENERATED = {"node_modules", "dist", "LICENSE", "ThirdPartyNotices.txt"}


def target_of(wheel: Path) -> str:
    """Universal where VS Code has no name for the platform: foreign kernels do no harm."""
    tag = wheel.stem.rpartition("-")[2]
    return next((name for tags, name in _TARGETS.items() if re.fullmatch(tags, tag)), UNIVERSAL)


def native_target(wheel: Path) -> str:
    """The target of a wheel that was built here. On Alpine it is tagged as if for any Linux."""
    target = target_of(wheel)
    return target.replace("linux", "alpine") if Path("/etc/alpine-release").exists() else target


def build_vsix() -> Path:
    """The VSIX for this platform."""
    _need_node()
    wheel = build_wheel()
    vsix = _vsix("VSIX for this platform", wheel, native_target(wheel), VSIX.name)
    if not (EXTENSION / "dist" / "python").exists():
        _assemble(wheel)
    return vsix


def build_vsix_from(wheel: Path) -> Path:
    """The VSIX for the platform of the wheel, which need not be this one."""
    _need_node()
    if not zipfile.is_zipfile(wheel):
        raise StepFailed(f"{wheel} is not a wheel.")
    target = target_of(wheel)
    if (target != UNIVERSAL) != is_compiled(wheel):
        raise StepFailed(f"{wheel.name} is neither pure nor compiled for a platform of VS Code.")
    return _vsix(f"{target} VSIX", wheel, target, f"syntagma-{target}.vsix")


def _need_node() -> None:
    if reason := node_obstacle():
        raise StepFailed(f"Cannot build the extension: {reason}.")


def _vsix(name: str, wheel: Path, target: str, file: str) -> Path:
    def build(output: Path) -> None:
        _assemble(wheel)
        options = [] if target == UNIVERSAL else ["--target", target]
        options += ["--out", str(output / file)]
        run("npm", "run", "package", "--", *options, cwd=EXTENSION, quiet=True)
        if (size := (output / file).stat().st_size) >= MOST_VSIX_BYTES:
            raise StepFailed(f"The {name} has grown to {size:,} bytes, of {MOST_VSIX_BYTES:,}.")

    return reused_or_built(name, fingerprint([wheel, *_extension_sources()]), build)


def _extension_sources() -> list[Path]:
    files = [ROOT / "scripts" / "package.py", ROOT / "scripts" / "third_party.py"]
    for folder, folders, names in os.walk(EXTENSION):
        folders[:] = set(folders) - _GENERATED
        files += [Path(folder, name) for name in set(names) - _GENERATED]
    for package in server_dependencies():
        files += [Path(file.locate()) for file in package.files or [] if file.name == "METADATA"]
    return files


def _assemble(wheel: Path) -> None:
    """Put all that the extension runs on into its own folder, where VS Code can also run it."""
    built = EXTENSION / "dist"
    shutil.rmtree(built, ignore_errors=True)
    install_npm_packages()
    _bundle_server(wheel, built / "python")
    _copy(ROOT / "LICENSE", EXTENSION / "LICENSE")
    run("npm", "run", "build", cwd=EXTENSION, quiet=True)
    bundled = json.loads((built / "bundled.json").read_text(encoding="utf-8"))
    text = notices(server_dependencies(), [EXTENSION / folder for folder in bundled])
    (EXTENSION / "ThirdPartyNotices.txt").write_text(text, encoding="utf-8")


def _bundle_server(wheel: Path, folder: Path) -> None:
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(folder)
    shutil.rmtree(folder / "grammar_core" / "cli", ignore_errors=True)
    for dependency in server_dependencies():
        for file in importable_files(dependency):
            if file.suffix in BINARIES:
                raise StepFailed(f"The VSIX cannot carry {dependency.name}: it is not pure Python.")
            _copy(Path(file.locate()), folder / file)


def _copy(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(source, target)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    only = parser.add_mutually_exclusive_group()
    only.add_argument("--native", action="store_true", help="only this platform's VSIX")
    only.add_argument("--pure", action="store_true", help="only what needs no compiler")
    only.add_argument(
        "--wheels", nargs="+", type=Path, metavar="WHEEL", help="only a VSIX for each of these"
    )
    chosen = parser.parse_args()
    built: list[Path] = []
    if chosen.wheels:
        built += [build_vsix_from(wheel.resolve()) for wheel in chosen.wheels]
    if not chosen.wheels and not chosen.native:
        built += [build_sdist(), build_pure_wheel(), build_vsix_from(build_pure_wheel())]
    if not chosen.wheels and not chosen.pure:
        built += [build_wheel(), build_vsix()]
        if not is_compiled(build_wheel()):
            announce("The kernels were not compiled: they will run as source, more slowly")
    print()
    for file in built:
        print(f"{file} ({file.stat().st_size / 1e6:.1f} MB)")


if __name__ == "__main__":
    finish(main)
