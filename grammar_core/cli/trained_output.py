"""Where a trained grammar goes: checked before the work, and written whole after it."""

import os

from grammar_core.cli.terminal import Terminal
from grammar_core.decoding import declared_encoding, encode
from grammar_core.files import read_decoded, replace_bytes
from grammar_core.lexicons import identity
from grammar_core.model import Grammar, SyntagmaError
from grammar_core.model.wording import counted, spell_some
from grammar_core.notation import WrittenGrammar
from grammar_core.notation.writing.text_edits import line_ending
from grammar_core.treebank.training import trained_text
from grammar_core.treebank.training.maximisation import LEAST


def refuse_unwritable(grammar: Grammar, sentences: str, output: str) -> None:
    for problem in grammar.problems:
        if problem.severity == "error" and problem.code != "probability-missing":
            place = f"{problem.span.file}, line {problem.span.line + 1}"
            raise SyntagmaError(
                f"Cannot train a grammar with lines unread. {place}: {problem.message}"
            )
    lexicons = grammar.files[1:] if isinstance(grammar, WrittenGrammar) else ()
    target = os.path.realpath(output)
    exists, folder = os.path.exists(target), os.path.dirname(target)
    for is_so, reason in (
        (identity(output) == identity(sentences), "it holds the sentences"),
        (identity(output) in map(identity, lexicons), "it is a lexicon of the grammar"),
        (exists and not os.path.isfile(target), "it is not a regular file"),
        (exists and not os.access(target, os.W_OK), "it is read-only"),
        (not os.path.isdir(folder), "there is no such folder"),
        (not os.access(folder, os.W_OK), "its folder is read-only"),
    ):
        if is_so:
            raise SyntagmaError(f"Cannot write {output}: {reason}.")


def write_trained(
    original: Grammar, trained: Grammar, output: str, encoding: str | None, terminal: Terminal
) -> None:
    text, notes = trained_text(original, trained, file=output)
    replace_bytes(output, _encoded_like(original.file, text, encoding))
    for note in notes:
        terminal.notice(note)
    pairs = zip(original.rules, trained.rules, strict=True)
    if unused := [new for old, new in pairs if new.probability == LEAST != old.probability]:
        terminal.notice(
            f"Left the least probability, {LEAST:e}, to {counted(len(unused), 'rule')} that the "
            f"sentences do without: {spell_some(unused, most=3)}."
        )


def _encoded_like(source: str, text: str, encoding: str | None) -> bytes:
    """In the line ends of the original, and in its encoding if that is sure and has every word."""
    if not os.path.isfile(source):
        return text.encode(declared_encoding(text.encode()) or "utf-8")
    decoded = read_decoded(source, encoding)
    text = text.replace("\n", line_ending(decoded.text))
    is_declared = declared_encoding(text.encode())
    if decoded.notice or (declared_encoding(decoded.text.encode()) and not is_declared):
        return text.encode()
    try:
        return encode(text, decoded)
    except UnicodeEncodeError:
        # A byte order mark outranks a `coding` comment.
        return text.encode("utf-8-sig" if is_declared else "utf-8")
