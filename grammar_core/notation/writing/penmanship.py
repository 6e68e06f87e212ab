"""New text for one file, in the manner of the lines around it."""

import re
from collections.abc import Container, Mapping, Sequence
from dataclasses import replace
from itertools import islice

from grammar_core.model import Rule, Symbol
from grammar_core.model.lazy import lazy
from grammar_core.notation.style import CLOSERS
from grammar_core.notation.syntax import RuleLine, Token
from grammar_core.notation.writing.spelling import has_bars, quote, spell_empty, spell_symbol
from grammar_core.notation.written import WrittenGrammar

_SAMPLE = 300
_PUNCTUATED_LABEL = re.compile(r"(\(?)(\d{1,9})([.)])")


class Pen:
    def __init__(self, grammar: WrittenGrammar, file: str, categories: Container[Symbol]) -> None:
        """`categories` are those that will have rules."""
        self.page = page = grammar.pages[file]
        self._categories = categories
        self._spelled: dict[Symbol, str] = {}
        self._labels = 0
        dialect, survey = page.dialect, page.sheet.survey
        style = replace(grammar.style, gap=survey.gap, terminator=dialect.terminator)
        if file != grammar.file:
            style = replace(style, arrow=survey.arrow)
        if dialect.first == "weight":
            style = replace(style, number="first", marker="")
        elif dialect.layout == "cdec":
            style = replace(style, number="last", marker="|||")
        elif style.number != "none":
            unmarked = "[" if dialect.layout == "arrows" else ""
            marker = unmarked if survey.marker is None else survey.marker
            style = replace(style, number="last", marker=marker)
        self.style = style

    @lazy
    def _sample(self) -> Sequence[RuleLine]:
        lines = (line for line in self.page.lines if isinstance(line, RuleLine))
        return list(islice(lines, _SAMPLE))

    @lazy
    def likes_bars(self) -> bool:
        return any(len(line.alternatives) > 1 and not line.entries for line in self._sample)

    def allows_bars(self, numbers: bool) -> bool:
        return self.page.dialect.layout == "arrows" and has_bars(self.style, numbers)

    @lazy
    def _quote_mark(self) -> str:
        marks = (re.search(r"""(?<!\w)(["'])[^"']+\1""", line.text) for line in self._sample)
        return next((mark[1] for mark in marks if mark), "")

    @lazy
    def _gap(self) -> str:
        """What parts symbols: a comma in ISO's EBNF."""
        if not self.page.dialect.ebnf:
            return " "
        signs = (_text(n, t) for n in self._sample for t in n.tokens() if t.kind == "operator")
        return ", " if "," in signs else " "

    def quoted(self, word: str) -> str:
        mark = self._quote_mark
        return mark + word + mark if mark and mark not in word else quote(word, self.style)

    def symbol(self, symbol: Symbol) -> str:
        if symbol not in self._spelled:
            text = spell_symbol(symbol, self.style, self._categories)
            self._spelled[symbol] = text if text == symbol.name else self.quoted(symbol.name)
        return self._spelled[symbol]

    def right_side(self, rule: Rule, spellings: Mapping[Symbol, str] | None = None) -> str:
        known = spellings or {}
        tokens = [known.get(symbol) or self.symbol(symbol) for symbol in rule.rhs]
        return self._gap.join(tokens) if tokens else spell_empty(self.style)

    def last_number(self, number: str) -> str:
        """With its marks, and the gap before them."""
        marker = self.style.marker
        if not number:
            return ""
        if marker in CLOSERS:
            return f" {marker}{number}{CLOSERS[marker]}"
        if marker:
            return f" {marker} {number}"
        return (" " if self.style.arrow else self.style.gap) + number

    def alternative(self, rule: Rule, number: str) -> str:
        return (self.right_side(rule) + self.last_number(number)).lstrip()

    def line(self, rules: Sequence[tuple[Rule, str]], model: RuleLine | None) -> str:
        """One category's rules with their numbers, laid out like `model`, which has a left side."""
        style = self.style
        rule, number = rules[0]
        lead, arrow = "", f" {style.arrow} " if style.arrow else style.gap
        if model:
            lead = model.text[: len(model.text) - len(model.text.lstrip())] + self._label(model)
        if style.number == "first":
            lead += number + style.gap if number else ""
            body = self.right_side(rule)
        else:
            body = " | ".join(self.alternative(*each) for each in rules)
        head = lead + rule.lhs.name
        sign = next((t for t in model.tokens() if t.kind == "arrow"), None) if model else None
        if model and sign and style.arrow and _text(model, sign) != ":":
            before = model.text[model.extents().lhs[1] : sign.column]
            if len(before) > 1 and not before.strip(" "):
                before = " " * max(1, sign.column - len(head))
            after = model.text[sign.end_column : sign.end_column + 1]
            if not before and after.strip() and head[-1].isalnum():
                arrow = _text(model, sign)
            elif before.isspace():
                arrow = before + _text(model, sign) + (after if after == "\t" else " ")
        return f"{head}{arrow}{body} {style.terminator}".rstrip()

    def entry(self, rule: Rule, number: str, model: RuleLine) -> str | None:
        """A lexicon line like `model`, if the rule can be one."""
        if len(rule.rhs) != 1 or not rule.rhs[0].is_word:
            return None
        word = rule.rhs[0].name
        if not re.fullmatch(r"\w[\w'-]*", word):
            word = self.quoted(word)
        tokens = model.tokens()
        last_word = max(token.end_column for token in tokens if token.kind == "word")
        between = model.text[last_word : model.entries[0][1][0]]
        if self.style.number == "first" and number:
            return f"{number}{self.style.gap}{word}{between}{rule.lhs.name}"
        return f"{word}{between}{rule.lhs.name}{self.entry_number(number, model)}"

    def entry_number(self, number: str, model: RuleLine) -> str:
        if not number:
            return ""
        mark = next((mark for mark in CLOSERS if f" {mark}" in model.text), None)
        gap = "\t" if "\t" in model.text else " "
        return f"{gap}{mark}{number}{CLOSERS[mark]}" if mark else gap + number

    def _label(self, model: RuleLine) -> str:
        """A rule number that is not in use, so that the others still mean the same rules."""
        first = model.tokens()[0]
        label = first.kind == "label" and _PUNCTUATED_LABEL.fullmatch(_text(model, first))
        if not label:
            return ""
        if not self._labels:
            found = (_PUNCTUATED_LABEL.match(text.lstrip()) for text in self.page.sheet.texts)
            self._labels = max(int(each[2]) for each in found if each)
        self._labels += 1
        return f"{label[1]}{self._labels}{label[3]} "


def _text(line: RuleLine, token: Token) -> str:
    return line.text[token.column : token.end_column]
