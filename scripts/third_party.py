"""Other people's packages that the VSIX carries, and the notices that their licences ask for."""

import json
import re
import sys
from collections.abc import Collection, Iterable
from importlib import metadata
from pathlib import Path

from scripts.distributions import PYPROJECT
from scripts.steps import StepFailed

TERMINAL_ONLY = {"click", "rich"}

_LICENCE = re.compile(r"(licen[cs]e|copying|notice|third-?party-?notices)(\.(md|txt|rst))?", re.I)
_PREFACE = """\
Syntagma: third-party notices

This extension contains the packages below, each under its own licence.
"""


def dependencies(without: Collection[str] = ()) -> list[metadata.Distribution]:
    """The installed packages that Syntagma needs: the versions that the tests ran on."""
    found: dict[str, metadata.Distribution] = {}
    pending: list[str] = list(PYPROJECT["project"]["dependencies"])
    while pending:
        requirement, _, marker = pending.pop().partition(";")
        name = re.split(r"[^\w.-]", requirement)[0].lower().replace("_", "-")
        if name in found or name in without or "extra" in marker:
            continue
        try:
            found[name] = metadata.distribution(name)
        except metadata.PackageNotFoundError:
            if marker:
                continue
            raise StepFailed(f"{name} is not installed for {sys.executable}.") from None
        pending += found[name].requires or []
    return [found[name] for name in sorted(found)]


def server_dependencies() -> list[metadata.Distribution]:
    return dependencies(without=TERMINAL_ONLY)


def importable_files(package: metadata.Distribution) -> list[metadata.PackagePath]:
    """Its modules, data and metadata, without its commands, stubs and bytecode."""
    files = package.files or []
    return [
        file for file in files if file.suffix not in {".pyc", ".pyi"} and ".." not in file.parts
    ]


def notices(python: Iterable[metadata.Distribution], npm: Iterable[Path]) -> str:
    """Each package's name, version and licence in full. An npm package is given by its folder."""
    sections = [
        _section(
            f"{package.name} {package.version} (Python)",
            [Path(file.locate()) for file in importable_files(package)],
        )
        for package in python
    ]
    for folder in npm:
        manifest = json.loads((folder / "package.json").read_text(encoding="utf-8"))
        sections.append(
            _section(f"{manifest['name']} {manifest['version']} (npm)", folder.iterdir())
        )
    return "\n".join([_PREFACE, *dict.fromkeys(sections)])


def _section(title: str, files: Iterable[Path]) -> str:
    licences = sorted(file for file in files if _LICENCE.fullmatch(file.name))
    if not licences:
        raise StepFailed(f"The VSIX cannot carry {title}: it has no licence file.")
    texts = (file.read_text(encoding="utf-8", errors="replace").strip() for file in licences)
    rule = "=" * 80
    return "\n\n".join([f"{rule}\n{title}\n{rule}", *texts]) + "\n"
