"""A grammar's own text with its trained probabilities, as one file.

Ways of writing it are tried from the least intrusive on, and each is read back under the name
that it will be saved as, since that can decide a notation.
"""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal

from grammar_core.model import Grammar, Span, SyntagmaError
from grammar_core.model.collector import collector_paused
from grammar_core.model.wording import spell_some
from grammar_core.notation import Written, WrittenGrammar, read_grammar, write_grammar
from grammar_core.notation.style import Notation
from grammar_core.notation.writing.edits import Edit, apply_edits, grammar_changes, rule_edits
from grammar_core.notation.writing.pairing import spell_probability

_SLIGHT = Decimal("1e-10")
_LEXICON_COMMENT = re.compile(r"(?m)^[ \t]*(?:#|//|%|;)[ \t]*syntagma:[ \t]*lexicon\b.*\n?")


def trained_text(original: Grammar, trained: Grammar, *, file: str | None = None) -> Written:
    """`trained` has the rules of `original`, in their order. `file` is where the text will go."""
    if not isinstance(original, WrittenGrammar):
        return write_grammar(trained, "nltk", file=file, exact=True)
    notes = []
    if original.patterns:
        added = ", and its repetitions are now categories that show in trees"
        added *= bool(original.helpers)
        notes.append(f"Wrote out the shorthand, which cannot carry probabilities{added}.")
    if lexicons := original.files[1:]:
        notes.append(f"Took in the rules of {spell_some(lexicons)}: use the result on its own.")
    with collector_paused():
        for text in _edited(original, trained):
            if _means(read_grammar(text, file=file or "<grammar>"), trained):
                return Written(text, tuple(notes))
    text, respelled = write_grammar(trained, _numbered(original.style), file=file, exact=True)
    notes.append("Laid the rules out afresh, since they could not take their numbers in place.")
    return Written(text, (*notes, *respelled))


def _edited(original: WrittenGrammar, trained: Grammar) -> Iterator[str]:
    if (edits := _number_edits(original, trained)) is not None:
        yield _joined(original, edits)
    changes = grammar_changes(original.alternatives, trained.alternatives)
    with suppress(SyntagmaError):
        text = _joined(original, rule_edits(original, changes, start=trained.start))
        yield text
        yield f"# syntagma: notation {original.notation}\n{text}"
        yield f"%start {trained.start}\n{text}"


def _number_edits(original: WrittenGrammar, trained: Grammar) -> list[Edit] | None:
    """None unless each rule that needs a new number has a place of its own for it."""
    if original.patterns:
        return None
    style = _numbered(original.style)
    # Relative weights become probabilities, so all of a category's change together.
    is_relative = style.weights == "relative"
    spelling = replace(style, weights="probability") if is_relative else style
    edits = []
    for old, new in zip(original.rules, trained.rules, strict=True):
        if old.probability == new.probability and not is_relative:
            continue
        if old.source is None or new.probability is None:
            return None
        number = spell_probability(new.probability, spelling)
        if span := old.source.probability:
            edits.append(Edit(span, number))
        elif style.number == "first":
            file, line, column, _, _ = old.source.lhs
            edits.append(Edit(Span(file, line, column, line, column), number + style.gap))
        else:
            return None
    return edits if len({edit.span for edit in edits}) == len(edits) else None


def _numbered(style: Notation) -> Notation:
    """With a place for numbers. Without an arrow, that is `gr`'s first column."""
    if style.number != "none":
        return style
    if style.arrow:
        return replace(style, number="last")
    return replace(style, number="first", marker="", weights="relative")


def _joined(grammar: WrittenGrammar, edits: list[Edit]) -> str:
    """The main file and then its lexicons, without the comments that name those."""
    texts = [
        apply_edits("\n".join(page.physical), (e for e in edits if e.span.file == file))
        for file, page in grammar.pages.items()
    ]
    if len(texts) == 1:
        return texts[0]
    return "\n".join(_LEXICON_COMMENT.sub("", text).rstrip("\n") + "\n" for text in texts)


def _means(read: Grammar, trained: Grammar) -> bool:
    if read.start != trained.start or not read.is_probabilistic:
        return False
    if len(read.rules) != len(trained.rules) or _errors(read) > _errors(trained):
        return False
    # Helpers get new names, which `rule_edits` has checked.
    found, meant = (
        sorted((() if trained.helpers else r[:2], r.probability or Decimal(0)) for r in each.rules)
        for each in (read, trained)
    )
    return all(
        one == other and abs(p - q) <= q * _SLIGHT
        for (one, p), (other, q) in zip(found, meant, strict=True)
    )


def _errors(grammar: Grammar) -> int:
    return sum(problem.severity == "error" for problem in grammar.problems)
