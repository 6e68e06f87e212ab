"""The public API is what the manual says."""

import doctest
from pathlib import Path

import pytest

import grammar_core

ROOT = Path(__file__).parents[1]
PAGES = {page: page.read_text("utf-8") for page in sorted((ROOT / "docs").glob("*.md"))}


@pytest.mark.parametrize(
    "page", [page for page in PAGES if ">>> " in PAGES[page]], ids=lambda page: page.name
)
def test_the_examples_run(page, monkeypatch):
    monkeypatch.chdir(ROOT)
    results = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert results.attempted
    assert not results.failed


@pytest.mark.parametrize("name", grammar_core.__all__)
def test_every_public_name_exists_and_is_documented(name):
    assert getattr(grammar_core, name).__name__ == name
    assert any(f"`{name}" in text for text in PAGES.values())
