"""Install what the checks need, then run the linters, the type checkers and all tests."""

import argparse
import os
import sys
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from scripts import code_server
from scripts.environment import (
    EXTENSION,
    install_npm_packages,
    install_project,
    node_obstacle,
    tool,
)
from scripts.package import VSIX
from scripts.steps import ROOT, StepFailed, announce, finish, run

# A file's tests stay together, because some share a fixture that takes long to build.
PARALLEL = ("--numprocesses=auto", "--maxprocesses=4", "--dist=loadfile")
# The largest inputs are slow interpreted, so they are left to the compiled run.
LARGEST = "a_treebank_grammar or commandtalk or a_long_chain or a_long_list or columns_grow"
INTERPRETED = ("--dist=worksteal", "tests/engine", "-k", f"not ({LARGEST})")


Step = tuple[str, Callable[[], object], str | None]
"""Its name, its work, and why it cannot be done here, if it cannot."""


def python(*arguments: str, **env: str) -> Callable[[], object]:
    return partial(run, tool("python"), "-m", *arguments, env=env)


def npm(script: str) -> None:
    run("npm", "run", "--silent", script, cwd=EXTENSION)


def install(*, extension: bool, editor: bool) -> None:
    """Side by side, since each spends part of its time downloading."""
    with ThreadPoolExecutor() as beside:
        npm_packages = beside.submit(install_npm_packages) if extension else None
        if editor:
            # Here rather than under pytest, which would hide the notice of so large a download.
            # Should it fail, the editor tests try again and report it, and the others still run.
            beside.submit(code_server.install)
        install_project(development=True)
        if npm_packages:
            npm_packages.result()
            run(tool("python"), ROOT / "scripts" / "package.py")


def editor_tests() -> None:
    code_server.install()
    output = run(
        tool("python"), "-m", "pytest", "tests/editor", quiet=True, env={"SYNTAGMA_VSIX": str(VSIX)}
    )
    print(f"\n{output}", flush=True)


def attempt(step: Step) -> str:
    """A line for the summary."""
    name, work, obstacle = step
    if obstacle:
        return f"SKIPPED  {name}: {obstacle}"
    announce(name)
    began = time.monotonic()
    try:
        work()
    except StepFailed as error:
        print(error, flush=True)
        return f"FAILED   {name}"
    return f"passed   {name} ({time.monotonic() - began:.0f} s)"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--require-editor",
        action="store_true",
        help="fail, rather than skip, where the extension cannot be built or run",
    )
    required = parser.parse_args().require_editor
    no_node = node_obstacle()
    no_editor = code_server.obstacle()
    if required and no_editor:
        raise StepFailed(f"The editor tests cannot run: {no_editor}.")
    # The tests start Python hundreds of times, and each would compile the source again.
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    install(extension=not no_node, editor=not no_editor)

    steps: list[Step] = [
        ("ruff check", python("ruff", "check"), None),
        ("ruff format", python("ruff", "format", "--check"), None),
        ("mypy", python("mypy"), None),
        ("import layers", partial(run, tool("lint-imports"), quiet=True), None),
        ("ESLint and Prettier", partial(npm, "lint"), no_node),
        ("tsc", partial(npm, "types"), no_node),
        ("tests", python("pytest", *PARALLEL, "--ignore=tests/editor"), None),
        (
            "engine tests, interpreted",
            python(
                "pytest",
                *PARALLEL,
                *INTERPRETED,
                SYNTAGMA_KERNELS="interpreted",
            ),
            None,
        ),
    ]
    # Every step runs, so that one failure does not hide the next. The editor's tests spend much of
    # their time waiting, so they run beside the others.
    with ThreadPoolExecutor(1) as beside:
        editor = beside.submit(attempt, ("editor tests", editor_tests, no_editor))
        # They are one long chain, so the others give way. On Linux this affects no other thread.
        if sys.platform == "linux":
            os.nice(5)
        report = [*map(attempt, steps), editor.result()]
    announce("Summary")
    print("\n".join(report), flush=True)
    if any(line.startswith("FAILED") for line in report):
        raise StepFailed("Some checks failed.")


if __name__ == "__main__":
    finish(main)
