import io
import sys

import pytest

from grammar_core.cli.terminal import prepare_streams


@pytest.mark.parametrize(
    ("platform", "asked", "written"),
    [
        ("win32", "", "é─я".encode()),
        ("win32", "cp1252", b"\xe9-\\u044f"),
        ("linux", "", b"\xe9-\\u044f"),
    ],
)
def test_windows_redirects_in_utf8_unless_asked(monkeypatch, platform, asked, written):
    file = io.TextIOWrapper(io.BytesIO(), encoding="cp1252")
    with monkeypatch.context() as patch:
        patch.setenv("PYTHONIOENCODING", asked)
        patch.setattr(sys, "platform", platform)
        patch.setattr(sys, "stdout", file)
        patch.setattr(sys, "stderr", file)
        prepare_streams()
    print("é─я", end="", file=file, flush=True)
    assert file.buffer.getvalue() == written
