"""What the answer about a sentence must say of its grammar."""

import os

from grammar_core.model import Grammar
from grammar_core.model.wording import counted


def reading_notes(grammar: Grammar) -> list[str]:
    errors = [problem for problem in grammar.problems if problem.severity == "error"]
    if not errors:
        return []
    span = errors[0].span
    elsewhere = "" if span.file == grammar.file else f" of {os.path.basename(span.file)}"
    return [
        f"Reading the grammar gave {counted(len(errors), 'error')}, so rules may be missing."
        f" Line {span.line + 1}{elsewhere}: {errors[0].message}"
    ]
