"""Files on disk: finding, reading, loading and replacing them."""

from grammar_core.files.finding import grammars_beside, suite_files, suites_beside, treebank_files
from grammar_core.files.loading import (
    lexicons_from_disk,
    load_grammar,
    load_tests,
    treebank_passages,
    treebank_trees,
)
from grammar_core.files.reading import (
    MOST_BYTES,
    STANDARD_INPUT,
    read_decoded,
    read_lines,
    read_text,
    shown_name,
)
from grammar_core.files.replacing import encoded_like, replace_bytes, replace_files, replace_text

__all__ = [
    "MOST_BYTES",
    "STANDARD_INPUT",
    "encoded_like",
    "grammars_beside",
    "lexicons_from_disk",
    "load_grammar",
    "load_tests",
    "read_decoded",
    "read_lines",
    "read_text",
    "replace_bytes",
    "replace_files",
    "replace_text",
    "shown_name",
    "suite_files",
    "suites_beside",
    "treebank_files",
    "treebank_passages",
    "treebank_trees",
]
