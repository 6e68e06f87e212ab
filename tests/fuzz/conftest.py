import gc
import warnings

import pytest


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("NO_COLOR", "1")
    monkeypatch.setattr(gc, "freeze", lambda: None)
    with warnings.catch_warnings():
        yield tmp_path
