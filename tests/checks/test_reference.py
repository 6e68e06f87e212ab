"""docs/diagnostics.md is generated from the checks. Run this file to write it again."""

import inspect
import textwrap
from pathlib import Path

import pytest

from grammar_core.checks import CHECKS, check
from grammar_core.notation import read_grammar

PAGE = Path(__file__).parents[2] / "docs" / "diagnostics.md"
INTRODUCTION = """\
<!-- Generated from grammar_core/checks by `python tests/checks/test_reference.py`. -->

# Diagnostics

The editor shows these as you type, and `syntagma check` prints them. No diagnostic stops parsing:
the rules that can be read are used as they are written. A fault is reported at its cause, and not
again at each of its consequences.

| Code | Default severity | Meaning |
| --- | --- | --- |
"""
SILENCING = """
## Silencing a finding, or changing its severity

| Comment | Effect |
| --- | --- |
| `# syntagma: ignore unreachable` | silences a code in the whole file |
| `# syntagma: ignore unreachable Foo Bar` | only for these symbols |
| `# syntagma: ignore cycle, left-recursion` | several codes |
| `A -> A 'a'  # syntagma: ignore left-recursion` | only on this line, with any that it continues |
| `# syntagma: severity unreachable error` | `error`, `warning`, `information`, `hint` or `off` |

A comment on a line of its own holds wherever it stands. In a grammar's main file it holds for the
lexicons too, and in a lexicon for that file alone. A file that is refused whole, as
`unsupported-notation` or `limit-exceeded`, has no comments read.

The editor's setting `syntagma.diagnostics.severity` and the `severities` of [`check`](api.md) map
codes to the same five levels, and a comment overrides them. The exit status of `syntagma check`
follows the severities that result.
"""


def explained(module):
    explanation, example = inspect.getdoc(module).split("\n\nExample:\n\n")
    example = textwrap.dedent(example)
    diagnostics = [d for d in check(read_grammar(example)) if d.code == module.CODE]
    return explanation, example, diagnostics


def reference():
    table, entries = "", ""
    for module in CHECKS:
        explanation, example, diagnostics = explained(module)
        code = module.CODE
        table += f"| [`{code}`](#{code}) | {module.SEVERITY} | {explanation.splitlines()[0]} |\n"
        entries += f"\n## {code}\n\n{explanation}\n\n```\n{example}\n```\n\n"
        entries += f"> `{diagnostics[0].message}`\n"
    return INTRODUCTION + table + SILENCING + entries


@pytest.mark.parametrize("module", CHECKS, ids=lambda module: module.CODE)
def test_the_example_shows_the_diagnostic(module):
    assert {d.severity for d in explained(module)[2]} == {module.SEVERITY}


def test_the_page_is_up_to_date():
    assert PAGE.read_text(encoding="utf-8") == reference()


if __name__ == "__main__":
    PAGE.write_text(reference(), encoding="utf-8")
