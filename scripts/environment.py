"""The checkout's virtual environment and npm packages, installed when missing or out of date."""

import hashlib
import os
import shutil
import subprocess
import sys
from collections.abc import Iterable
from pathlib import Path

from scripts.steps import ROOT, StepFailed, announce, run

VENV = ROOT / ".venv"
EXTENSION = ROOT / "vscode-extension"
KERNELS = ROOT / "grammar_core" / "engine" / "kernels"
OLDEST_PYTHON = (3, 11)
OLDEST_NODE = 20


def tool(name: str, venv: Path = VENV) -> Path:
    return venv / "Scripts" / f"{name}.exe" if os.name == "nt" else venv / "bin" / name


def fingerprint(files: Iterable[Path]) -> str:
    """Changes whenever what is built from these files would."""
    digest = hashlib.sha256(os.environ.get("SYNTAGMA_KERNELS", "").encode())
    for file in sorted(files):
        digest.update(hashlib.sha256(os.fsencode(file) + b"\0" + file.read_bytes()).digest())
    return digest.hexdigest()


def recorded(stamp: Path) -> str | None:
    return stamp.read_text(encoding="utf-8") if stamp.exists() else None


def install_project(*, development: bool) -> None:
    """Install the checkout into .venv, editable. Its compiled kernels are the abi3 wheel's."""
    if sys.version_info < OLDEST_PYTHON:
        raise StepFailed(f"Syntagma needs Python 3.11 or newer; this is {sys.version.split()[0]}.")
    if not tool("python").exists():
        announce(f"Making a virtual environment in {VENV}")
        run(sys.executable, "-m", "venv", "--clear", VENV)
    elif not tool("pip").exists():
        run(tool("python"), "-m", "ensurepip", "--default-pip", quiet=True)

    sources = [*KERNELS.glob("*.py"), *KERNELS.glob("*.pxd")]
    state = fingerprint([ROOT / "pyproject.toml", ROOT / "setup.py", *sources])
    target = ".[dev]" if development else "."
    stamp = VENV / "syntagma-installed"
    if recorded(stamp) in (f"{state} {target}", f"{state} .[dev]"):
        return
    announce("Installing Syntagma")
    stamp.unlink(missing_ok=True)
    # Should the compiler fail, an old binary must not shadow the new source.
    for binary in [*KERNELS.glob("*.so"), *KERNELS.glob("*.pyd")]:
        binary.unlink()
    install = ["-m", "pip", "install", "--editable", target]
    # Most modules of the development tools are never imported.
    install += ["--no-compile"] if development else []
    run(tool("python"), *install, env={"SYNTAGMA_KERNELS": "interpreted"}, quiet=True)
    run(tool("python"), ROOT / "scripts" / "kernels.py")
    stamp.write_text(f"{state} {target}", encoding="utf-8")


def node_obstacle() -> str | None:
    """Why the extension cannot be built on this machine, if it cannot."""
    node = shutil.which("node")
    if not node or not shutil.which("npm"):
        return f"it needs Node.js {OLDEST_NODE} or newer, with npm, on PATH"
    version = subprocess.run([node, "--version"], capture_output=True, text=True).stdout.strip()
    major = version.lstrip("v").partition(".")[0]
    if not major.isdigit() or int(major) < OLDEST_NODE:
        return f"it needs Node.js {OLDEST_NODE} or newer, and found {version or 'a broken one'}"
    return None


def install_npm_packages() -> None:
    state = fingerprint([EXTENSION / "package-lock.json"])
    stamp = EXTENSION / "node_modules" / ".syntagma-installed"
    if recorded(stamp) != state:
        announce("Installing the extension's build tools")
        run("npm", "ci", "--ignore-scripts", cwd=EXTENSION, quiet=True)
        stamp.write_text(state, encoding="utf-8")
