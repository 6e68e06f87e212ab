"""The public API is what its page says."""

import doctest
from pathlib import Path

import grammar_core

ROOT = Path(__file__).parents[1]
PAGE = ROOT / "docs" / "api.md"


def test_the_examples_run(monkeypatch):
    monkeypatch.chdir(ROOT)
    results = doctest.testfile(str(PAGE), module_relative=False, encoding="utf-8")
    assert results.attempted
    assert not results.failed


def test_every_public_name_exists_and_is_documented():
    page = PAGE.read_text("utf-8")
    for name in grammar_core.__all__:
        assert getattr(grammar_core, name).__name__ == name
        assert f"`{name}" in page
