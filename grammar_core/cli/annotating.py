"""`--format github`, for the commands that report faults at places in files."""

import os
from pathlib import Path

import click

from grammar_core.render.github import Annotations

format_option = click.option(
    "--format",
    "form",
    type=click.Choice(["text", "github"]),
    default="text",
    help="With github, print annotations for GitHub Actions.",
)


def annotations_for(form: str, as_json: bool) -> Annotations | None:
    if form != "github":
        return None
    if as_json:
        raise click.UsageError("Give either --json or --format github.")
    return Annotations(_repository_path)


def _repository_path(file: str) -> str:
    """GitHub finds a file from the repository's root, whichever folder a step runs in."""
    path = Path(os.path.abspath(file))
    root = os.environ.get("GITHUB_WORKSPACE") or os.curdir
    # The current folder is known with its links resolved, and the workspace may be a link.
    for folder in (os.path.abspath(root), os.path.realpath(root)):
        if path.is_relative_to(folder):
            return path.relative_to(folder).as_posix()
    return path.as_posix()
