"""Running the steps of a script: each is announced, and a failure ends with one clear line."""

import os
import shutil
import subprocess
import sys
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import NoReturn

ROOT = Path(__file__).resolve().parent.parent


class StepFailed(Exception):
    """A step could not be done; the message is for the person who ran the script."""


def announce(text: str) -> None:
    print(f"\n==> {text}", flush=True)


def run(
    *command: str | Path,
    cwd: Path = ROOT,
    env: Mapping[str, str] | None = None,
    quiet: bool = False,
    statuses: tuple[int, ...] = (0,),
) -> str:
    """Run a command with `env` added. A quiet one's output is returned, and shown if it fails."""
    words = [str(word) for word in command]
    environment = {**os.environ, **(env or {})}
    # Windows finds npm.cmd and code.cmd only through `which`.
    program = shutil.which(words[0], path=environment.get("PATH")) or words[0]
    try:
        done = subprocess.run(
            [program, *words[1:]],
            cwd=cwd,
            env=environment,
            stdout=subprocess.PIPE if quiet else None,
            stderr=subprocess.STDOUT if quiet else None,
        )
    except OSError as error:
        raise StepFailed(f"Cannot run {words[0]}: {error.strerror}.") from error
    output = done.stdout.decode(errors="replace") if quiet else ""
    if done.returncode not in statuses:
        raise StepFailed(f"{output}`{' '.join(words)}` ended with status {done.returncode}.")
    return output


def finish(main: Callable[[], object]) -> NoReturn:
    """Run a script's main function and exit, without a traceback for an expected failure."""
    try:
        main()
    except StepFailed as error:
        sys.exit(f"\n{error}")
    except KeyboardInterrupt:
        sys.exit(130)
    sys.exit(0)
