"""A diagnosis, for a terminal."""

from collections.abc import Iterable, Iterator, Sequence

from grammar_core.explore.diagnosis import Diagnosis, DottedRule, Piece
from grammar_core.model.width import columns, printable
from grammar_core.model.wording import counted, spell_some
from grammar_core.render.paint import Paint, plain
from grammar_core.render.tree_text import tree_lines

_MOST_EXPECTATIONS = 5
_MOST_RULES = 3
_MOST_CATEGORIES = 8
_MOST_PIECES = 40
_MOST_WORDS = 20
_INDENT, _GAP = "  ", 3


def diagnosis_lines(diagnosis: Diagnosis, width: int, paint: Paint = plain) -> Iterator[str]:
    """What follows the failure's own message."""

    def section(title: str, lines: Iterable[str], limit: str | None) -> Iterator[str]:
        body = [*lines, *([paint(limit, "warning")] if limit else [])]
        if body:
            yield from ("", paint(title, "strong"), *((_INDENT + line).rstrip() for line in body))

    if diagnosis.hint:
        yield paint(printable(diagnosis.hint), "strong")
    if diagnosis.is_language_empty:
        yield "No change to the sentence can help: `syntagma check` shows the rules at fault."
    yield from section("Unknown words", _unknown(diagnosis, paint), diagnosis.additions.limit)

    repairs = diagnosis.repairs
    size = f" ({counted(len(repairs.found[0].edits), 'edit')})" if repairs.found else ""
    yield from section(
        f"Nearest sentences that parse{size}", _repairs(diagnosis, paint), repairs.limit
    )

    stop = diagnosis.failure.position
    place = f'after "{printable(diagnosis.words[stop - 1])}"' if stop else "at the start"
    yield from section(
        f"Expected {place}", _expected(diagnosis, paint), diagnosis.expectations.limit
    )

    cover = diagnosis.cover
    if cover.limit or any(piece.tree for piece in cover.found):
        size = f" ({len(cover.found):,})" if cover.found else ""
        drawn = _cover(diagnosis.words, cover.found, width - len(_INDENT), paint)
        yield from section(f"Fewest pieces that cover the sentence{size}", drawn, cover.limit)


def _unknown(diagnosis: Diagnosis, paint: Paint) -> Iterator[str]:
    additions = diagnosis.additions
    for word, near in diagnosis.unknown_words[:_MOST_WORDS]:
        advice = []
        if near:
            advice.append("did you mean " + " or ".join(f'"{each}"' for each in near) + "?")
        if categories := diagnosis.categories(word):
            which = "one of " * (len(categories) > 1) + spell_some(
                categories, most=_MOST_CATEGORIES
            )
            advice.append(f"{'Or add' if near else 'add'} it to the lexicon as {which}.")
        yield paint(printable(word), "word") + (
            printable(f": {' '.join(advice)}") if advice else ""
        )
    if len(diagnosis.unknown_words) > _MOST_WORDS:
        yield paint(f"and {len(diagnosis.unknown_words) - _MOST_WORDS:,} more", "faint")
    elif len(diagnosis.unknown_words) > 1 and additions.found:
        together = ", ".join(f'"{w}" as {category}' for w, category in additions.found[0].entries)
        yield printable(f"The sentence parses with, for example, {together}.")
    elif diagnosis.unknown_words and not additions.found and not additions.limit:
        yield paint("New entries in the lexicon would not be enough for a parse.", "faint")


def _repairs(diagnosis: Diagnosis, paint: Paint) -> Iterator[str]:
    for repair in diagnosis.repairs.found:
        yield paint(printable(" ".join(repair.words)) or "(the empty sentence)", "success")
        yield _INDENT + paint(printable(repair.description), "faint")


def _expected(diagnosis: Diagnosis, paint: Paint) -> Iterator[str]:
    found = diagnosis.expectations.found
    for symbol, example, rules in found[:_MOST_EXPECTATIONS]:
        name = paint(printable(str(symbol)), "word" if symbol.is_word else "category")
        yield name if symbol.is_word else name + printable(f', such as "{example}"')
        for item in rules[:_MOST_RULES]:
            yield f"{_INDENT}{_dotted(item)}{paint(_line(diagnosis, item), 'faint')}"
        if len(rules) > _MOST_RULES:
            yield _INDENT + paint(f"and {counted(len(rules) - _MOST_RULES, 'more rule')}", "faint")
    if others := [printable(str(each.symbol)) for each in found[_MOST_EXPECTATIONS:]]:
        yield paint(f"Also {spell_some(others, most=_MOST_CATEGORIES)}.", "faint")


def _dotted(item: DottedRule) -> str:
    symbols = [str(symbol) for symbol in item.rule.rhs]
    symbols.insert(item.dot, ".")
    return printable(f"{item.rule.lhs} -> {' '.join(symbols)}")


def _line(diagnosis: Diagnosis, item: DottedRule) -> str:
    if item.rule.source is None:
        return ""
    span = item.rule.source.alternative
    elsewhere = "" if span.file == diagnosis.grammar.file else f" of {printable(span.file)}"
    return f"  (line {span.line + 1}{elsewhere})"


def _cover(words: Sequence[str], cover: Sequence[Piece], width: int, paint: Paint) -> Iterator[str]:
    """The trees side by side, with their words on one line, in as many rows as it takes."""
    rows: list[list[list[str]]] = [[]]
    used = 0
    for start, _, tree, _ in cover[:_MOST_PIECES]:
        word = printable(words[start])
        bare = list(tree_lines(tree, width)) if tree else [word]
        painted = list(tree_lines(tree, width, paint)) if tree else [paint(word, "error")]
        needed = max(map(columns, bare)) + _GAP
        if used and used + needed - _GAP > width:
            rows.append([])
            used = 0
        used += needed
        padded = [line + " " * (needed - columns(b)) for line, b in zip(painted, bare, strict=True)]
        rows[-1].append([" " * needed, *padded])
    for index, row in enumerate(rows):
        height = max(map(len, row), default=0)
        blocks = [[block[0]] * (height - len(block)) + block for block in row]
        yield from ["".join(parts) for parts in zip(*blocks, strict=True)][0 if index else 1 :]
    if len(cover) > _MOST_PIECES:
        yield paint(f"and {len(cover) - _MOST_PIECES:,} more", "faint")
