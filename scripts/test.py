"""Install what the checks need, then run the linters, the type checkers and all tests."""

import argparse
import sys
import time
from collections.abc import Callable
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
from scripts.steps import StepFailed, announce, finish, run

# A file's tests stay together, because some share a fixture that takes long to build.
PARALLEL = ("--numprocesses=auto", "--maxprocesses=4", "--dist=loadfile")


def python(*arguments: str, **env: str) -> Callable[[], None]:
    return partial(run, tool("python"), "-m", *arguments, env=env)


def npm(script: str) -> None:
    install_npm_packages()
    run("npm", "run", "--silent", script, cwd=EXTENSION)


def editor_tests() -> None:
    # Here rather than under pytest, which would hide the notice of so large a download.
    code_server.install()
    python("pytest", "tests/editor")()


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
    install_project(development=True)

    steps: list[tuple[str, Callable[[], None], str | None]] = [
        ("ruff check", python("ruff", "check"), None),
        ("ruff format", python("ruff", "format", "--check"), None),
        ("mypy", python("mypy"), None),
        ("import layers", partial(run, tool("lint-imports"), quiet=True), None),
        ("ESLint and Prettier", partial(npm, "lint"), no_node),
        ("tsc", partial(npm, "types"), no_node),
        ("tests", python("pytest", *PARALLEL, "--ignore=tests/editor"), None),
        (
            "engine tests, interpreted",
            python("pytest", *PARALLEL, "tests/engine", SYNTAGMA_KERNELS="interpreted"),
            None,
        ),
        ("editor tests", editor_tests, no_editor),
    ]
    # Every step runs, so that one failure does not hide the next.
    report = []
    for name, step, obstacle in steps:
        if obstacle:
            report.append(f"SKIPPED  {name}: {obstacle}")
            continue
        announce(name)
        began = time.monotonic()
        try:
            step()
        except StepFailed as error:
            print(error, flush=True)
            report.append(f"FAILED   {name}")
        else:
            report.append(f"passed   {name} ({time.monotonic() - began:.0f} s)")
    announce("Summary")
    print("\n".join(report), flush=True)
    if any(line.startswith("FAILED") for line in report):
        raise StepFailed("Some checks failed.")


if __name__ == "__main__":
    finish(main)
