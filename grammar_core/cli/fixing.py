"""`check --fix`: writes the fixes to the files, and says what they were."""

import os
from functools import partial

from grammar_core.checks import check
from grammar_core.checks.fixes import fix_all
from grammar_core.cli.terminal import Terminal
from grammar_core.files import encoded_like, read_decoded, replace_files
from grammar_core.model import Grammar, SyntagmaError
from grammar_core.notation import WrittenGrammar, split_lines

_MOST_TOLD = 100


def fix_files(
    grammar: Grammar, cnf: bool, unsafe: bool, encoding: str | None, terminal: Terminal
) -> bool:
    """Whether any file has changed."""
    if not isinstance(grammar, WrittenGrammar) or not grammar.pages:
        return False
    for file in grammar.pages:
        if not os.path.isfile(file):
            raise SyntagmaError(f"Cannot fix {file}: it is not a regular file.")
    fixed = fix_all(grammar, partial(check, cnf=cnf), unsafe=unsafe)
    # One fix may span a grammar and its lexicon, so neither is written unless both can be.
    texts = {file: fixed.text(file, _text(grammar, file, encoding)) for file in fixed.files}
    replace_files({file: encoded_like(file, text, encoding) for file, text in texts.items()})
    for diagnostic, title in fixed.applied[:_MOST_TOLD]:
        terminal.notice(f"{diagnostic.span.file}: fixed {diagnostic.code}: {title}.")
    if len(fixed.applied) > _MOST_TOLD:
        terminal.notice(f"{grammar.file}: made {len(fixed.applied) - _MOST_TOLD:,} more fixes.")
    if not fixed.is_finished:
        terminal.warning(
            f"{grammar.file}: stopped after {len(fixed.rounds)} rounds of fixes. Run it again, "
            "or use `syntagma transform` for a whole grammar."
        )
    return bool(texts)


def _text(grammar: WrittenGrammar, file: str, encoding: str | None) -> str:
    decoded = read_decoded(file, encoding)
    if decoded.notice:
        raise SyntagmaError(
            f"Cannot fix {file}: its encoding is in doubt. Give --encoding, or save it as UTF-8."
        )
    if not os.access(file, os.W_OK):
        raise SyntagmaError(f"Cannot fix {file}: it is read-only.")
    if split_lines(decoded.text) != list(grammar.pages[file].physical):
        raise SyntagmaError(f"Cannot fix {file}: it has changed since it was read.")
    return decoded.text
