"""Which files of a folder hold its trees."""

import os
import re
from collections.abc import Iterable

SUFFIXES = (".mrg", ".ptb", ".tree", ".trees", ".penn", ".psd", ".parse")
_PAPERWORK = re.compile(r"(?i)readme|licen[cs]e|copying|changes|.*\.(md|log|prm|rsl|p?cfg)$")


def tree_files(paths: Iterable[str]) -> list[str]:
    """Those with a treebank's suffix or, if none has one, all but the paperwork. 2 precedes 10."""
    visible = [path for path in paths if not os.path.basename(path).startswith(".")]
    chosen = [path for path in visible if path.lower().endswith(SUFFIXES)] or [
        path for path in visible if not _PAPERWORK.match(os.path.basename(path))
    ]
    return sorted(chosen, key=lambda path: (re.sub(r"\d+", lambda n: n[0].zfill(20), path), path))
