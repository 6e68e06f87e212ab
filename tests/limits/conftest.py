import subprocess
import sys

import pytest

from tests.cli.conftest import Command
from tests.limits.caps import MEGABYTES, capped
from tests.server.conftest import start_editor  # noqa: F401


@pytest.fixture
def syntagma(tmp_path):
    """The command under the caps, in an empty folder."""
    if sys.platform != "linux":
        pytest.skip("needs Linux's resource limits and devices")
    return _Capped(tmp_path)


class _Capped(Command):
    def start(self, *arguments, file_size=None, megabytes=MEGABYTES, **options) -> subprocess.Popen:
        if file_size is not None:
            # Python would keep the bytecode that the cap cuts short, and fail to import it later.
            unwritten = {"PYTHONDONTWRITEBYTECODE": "1"}
            options["environment"] = (options.get("environment") or {}) | unwritten
        return super().start(*arguments, preexec_fn=lambda: capped(file_size, megabytes), **options)

    def write(self, files):
        for name, text in files.items():
            (self.folder / name).parent.mkdir(parents=True, exist_ok=True)
            (self.folder / name).write_text(text, encoding="utf-8")

    def contents(self):
        return {each: each.read_bytes() for each in self.folder.rglob("*") if each.is_file()}
