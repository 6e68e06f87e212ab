import shutil
import sqlite3
from contextlib import closing

import pytest

from scripts.distributions import DIST
from tests.packaging.use import GRAMMAR


@pytest.fixture(scope="session")
def built():
    """Calls a function that builds into dist/, in one of the test processes at a time."""

    def call(build):
        DIST.mkdir(exist_ok=True)
        # The one lock in the standard library that every system has and a crash releases.
        with closing(sqlite3.connect(DIST / ".lock", timeout=3600)) as lock:
            lock.execute("BEGIN EXCLUSIVE")
            return build()

    return call


@pytest.fixture(scope="session")
def native_kernels():
    return "compiled" if any(map(shutil.which, ["cc", "cl"])) else "interpreted"


@pytest.fixture
def grammar(tmp_path):
    file = tmp_path / "my grammars #1 (é, 100%)" / "совы.pcfg"
    file.parent.mkdir()
    file.write_text(GRAMMAR, encoding="utf-8")
    return file
