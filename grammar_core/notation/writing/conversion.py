"""Writes a whole grammar in a notation, and reads the result back to be sure of it."""

from collections import deque
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from itertools import chain, count, groupby
from typing import NamedTuple

from grammar_core.model import Grammar, Rule, Symbol, SyntagmaError
from grammar_core.model.collector import collector_paused
from grammar_core.model.probability import PRECISE
from grammar_core.model.wording import spell_some
from grammar_core.notation.reader import read_grammar
from grammar_core.notation.shorthand import Pattern
from grammar_core.notation.style import Notation, notation_named
from grammar_core.notation.writing.layout import Row, align
from grammar_core.notation.writing.outline import Aside, Place, confined, outline, rename_in_comment
from grammar_core.notation.writing.respelling import WITHOUT_QUOTES, Respelling
from grammar_core.notation.writing.spelling import has_bars, is_ordinary, rule_row, spell_rhs
from grammar_core.notation.writing.weights import can_hold_probabilities, weights
from grammar_core.notation.written import WrittenGrammar

_WITH_SHORTHAND = ("unquoted", "ebnf")
_WITH_TRAILING_COMMENTS = ("unquoted", "parentheses", "bnf", "ebnf")
# The programs that these come from know no `%start`, and begin with the first rule.
_WITHOUT_DECLARATION = ("columns", "gr", "lt", "cdec", "log", "probability-first", "bnf", "ebnf")
_ROOT = Symbol("ROOT")
_LOCAL_ATTEMPTS = 4
_TOLERANCE = Decimal("1e-9")


class Written(NamedTuple):
    text: str
    notes: tuple[str, ...]
    """Whatever had to change, in sentences for the user."""


def write_grammar(
    grammar: Grammar, notation: Notation | str, *, file: str | None = None, exact: bool = False
) -> Written:
    """The grammar as one file's text, with its start symbol, rule order, digits and comments.

    `file` is the name that the text will be saved under, if that is known. Raises SyntagmaError
    rather than lose anything unreported. With `exact`, no probability is rescaled or left out,
    even if NLTK will then refuse the text, or it takes another notation.
    """
    target = notation_named(notation) if isinstance(notation, str) else notation
    _refuse_unreadable(grammar)
    if exact and grammar.is_probabilistic and not can_hold_probabilities(grammar, target):
        other = Notation(number="last", quotes_words=target.quotes_words)
        text, notes = write_grammar(grammar, other, file=file, exact=True)
        note = f"Wrote {other.name} notation, since {target.name} cannot hold these probabilities."
        return Written(text, (*notes, note))
    patterns = grammar.patterns if isinstance(grammar, WrittenGrammar) else {}
    with collector_paused():
        if patterns and target.name in _WITH_SHORTHAND:
            draft = _Draft(grammar, grammar.as_written, patterns, target, file, exact)
            if written := draft.attempt(set()):
                return written
        draft = _Draft(grammar, grammar.rules, {}, target, file, exact)
        may_quote = not target.quotes_words
        # Quoting the words changes no symbol, so it comes before renaming where it is at home.
        prefers_quotes = may_quote and target.name not in (*WITHOUT_QUOTES, "unquoted")
        if written := draft.attempt(set()) if prefers_quotes else _persist(draft):
            return written
        if may_quote:
            draft = _Draft(
                grammar, grammar.rules, {}, replace(target, quotes_words=True), file, exact
            )
            draft.notes.append("Quoted the words, since some would be misread bare.")
            if written := _persist(draft):
                return written
    example = (
        f", as with {spell_some(sorted(map(str, draft.misread)), most=5)}" if draft.misread else ""
    )
    raise SyntagmaError(
        f"Cannot write {grammar.file} in {target.name} notation: it would be read back as a "
        f"different grammar{example}. Choose another notation."
    )


def _persist(draft: "_Draft") -> Written | None:
    """A symbol that is safe alone may be misread beside others, as `(` is before `0.5 )`.

    So respell more and more: the odd categories of misread rules, their odd words, all odd symbols.
    """
    odd = {symbol for symbol in draft.symbols if not is_ordinary(symbol, Notation())}
    suspects: set[Symbol] = set()
    for _ in range(_LOCAL_ATTEMPTS):
        if written := draft.attempt(suspects):
            return written
        new = (odd & draft.misread) - suspects
        if not new:
            break
        suspects |= {symbol for symbol in new if not symbol.is_word} or new
    return draft.attempt({symbol for symbol in odd if not symbol.is_word}) or draft.attempt(odd)


def _refuse_unreadable(grammar: Grammar) -> None:
    errors = [problem for problem in grammar.problems if problem.severity == "error"]
    if errors:
        file, line, column, *_ = errors[0].span
        more = f" `syntagma check` lists {len(errors) - 1} more." if errors[1:] else ""
        if errors[0].code != "syntax":
            raise SyntagmaError(f"Cannot convert {file}:{line + 1}. {errors[0].message}{more}")
        raise SyntagmaError(
            f"Cannot convert {grammar.file}, since what cannot be read would be lost. "
            f"{file}:{line + 1}:{column + 1}: {errors[0].message}{more}"
        )
    if not grammar.rules:
        raise SyntagmaError(f"Cannot convert {grammar.file}: it has no rules.")


class _Draft:
    """All that does not depend on how the symbols end up being spelled."""

    def __init__(
        self,
        grammar: Grammar,
        rules: Sequence[Rule],
        patterns: Mapping[int, Pattern],
        target: Notation,
        file: str | None,
        exact: bool,
    ) -> None:
        self.notes: list[str] = []
        if isinstance(grammar, WrittenGrammar) and grammar.patterns and not patterns:
            self.notes.append("Expanded the shorthand into plain rules.")
        self.misread: set[Symbol] = set()
        self._grammar, self._patterns, self._file = grammar, patterns, file
        self._start = grammar.start or rules[0].lhs
        self._family = target.name
        self._has_numbers = any(rule.probability is not None for rule in rules)
        if self._has_numbers and target.number == "none":
            if target.shorthand == "ebnf":
                self.notes.append("Left out the probabilities: EBNF has no place for them.")
                self._has_numbers = False
            else:
                target = replace(target, number="last")
        self._target = target
        sides = chain.from_iterable((rule.lhs, *rule.rhs) for rule in rules)
        self.symbols = dict.fromkeys(chain([self._start], sides))
        self._rules = [*rules, *self._placeholders(rules)]
        numbering = target if self._has_numbers else replace(target, number="none")
        self._weights = weights(grammar, self._rules, numbering, self.notes, exact)
        names = grammar.files if isinstance(grammar, WrittenGrammar) else ()
        files = {name: index for index, name in enumerate(names)}
        spans = (rule.source.alternative if rule.source else None for rule in self._rules)
        self._places = [(files[s.file], s.line) if s and s.file in files else None for s in spans]
        asides = outline(grammar, set(filter(None, self._places)))
        self._asides = [aside for aside in asides if aside.kind != "label"]
        labels = [aside.text for aside in asides if aside.kind == "label"]
        if labels and not target.numbered:
            self.notes.append(
                f"Left out the rule numbers and labels: {spell_some(labels, most=3)}."
            )

    def _placeholders(self, rules: Sequence[Rule]) -> list[Rule]:
        """Where a name without rules is a word, an undefined category needs a rule to stay one."""
        if self._target.quotes_words or self._target.brackets:
            return []
        defined = {rule.lhs for rule in rules}
        undefined = [s for s in self.symbols if not s.is_word and s not in defined]
        if undefined:
            self.notes.append(
                "Gave each undefined category a rule like X -> X X, which derives nothing, so that "
                f"it is not taken for a word: {spell_some(undefined, most=20)}."
            )
        certain = Decimal("1.0") if self._has_numbers else None
        return [Rule(symbol, (symbol, symbol), certain) for symbol in undefined]

    def attempt(self, suspects: set[Symbol]) -> Written | None:
        """The text, if it reads back as this grammar. If not, `misread` says where it differs."""
        grammar = self._grammar
        brackets = grammar.style.brackets if isinstance(grammar, WrittenGrammar) else ""
        spelling = Respelling(self.symbols, grammar.helpers, brackets, self._target, suspects)
        text = "\n".join(align(self._rows(spelling))).strip("\n") + "\n"
        notes = (*self.notes, *spelling.notes)
        if self._reads_back(text, spelling, sure=True):
            return Written(text, notes)
        text = f"# syntagma: notation {self._family}\n{text}"
        if self._reads_back(text, spelling, sure=False):
            note = "Named the notation on the first line, since it could not be detected for sure."
            return Written(text, (*notes, note))
        return None

    def _reads_back(self, text: str, spelling: Respelling, *, sure: bool) -> bool:
        read = read_grammar(text, file=self._file or "<grammar>")
        new = spelling.symbols.__getitem__
        meant = [
            (new(rule.lhs)[0], tuple(chain.from_iterable(map(new, rule.rhs))))
            for rule in self._rules
        ]
        found = [rule[:2] for rule in read.as_written]
        self.misread = set()
        if meant != found:
            known = set(found)
            for rule, sides in zip(self._rules, meant, strict=True):
                if sides not in known:
                    self.misread.update(rule.rhs, [rule.lhs])
            return False
        return (
            read.start == new(self._start)[0]
            and not any(sure or problem.severity == "error" for problem in read.problems)
            and dict(read.patterns) == dict(self._patterns)
            and all(
                _agree(rule.probability, weight.probability)
                for rule, weight in zip(read.as_written, self._weights, strict=True)
            )
        )

    def _rows(self, spelling: Respelling) -> Iterator[Row]:
        renamed = {s.name: spelling.name(s) for s in self.symbols if not s.is_word}
        declaration = self._declaration(spelling)
        asides = deque(self._asides)
        declared_at_top = not any(aside.kind == "start" for aside in asides)
        keeps_trailing = self._family in _WITH_TRAILING_COMMENTS
        labels = count(1)
        after_blank = True

        def aside_rows(aside: Aside) -> Iterator[Row]:
            nonlocal after_blank, declaration
            if aside.kind == "start":
                yield from declaration
                after_blank &= not declaration
                declaration = []
            elif aside.kind == "blank":
                if not after_blank:
                    yield Row("break")
                after_blank = True
            else:
                yield Row("fixed", rename_in_comment(aside.text, renamed))
                after_blank = False

        for place, indices in self._lines():
            comment = ""
            while asides and place and asides[0].place < place:
                yield from aside_rows(asides.popleft())
            if declared_at_top or self._family in ("hash", "semicolon"):
                yield from declaration
                declaration = []
            while asides and asides[0].place == place:
                aside = asides.popleft()
                # After a rule, a comment that begins with a number could be taken for a weight.
                if keeps_trailing and not comment and aside.text[1:].lstrip()[:1].isalpha():
                    comment = aside.text
                else:
                    text = confined(aside.text, [self._rules[index] for index in indices])
                    yield from aside_rows(aside._replace(text=text))
            row = self._row(indices, spelling)
            if self._target.numbered and row.kind == "rule":
                row = row._replace(prefix=f"{next(labels)}. {row.prefix}".strip(" "))
            yield row._replace(comment=comment) if comment else row
            after_blank = False
        for aside in asides:
            yield from aside_rows(aside)

    def _lines(self) -> Iterator[tuple[Place | None, list[int]]]:
        """The rules of each line. Alternatives that shared a line still do, where they can."""
        if not has_bars(self._target, self._has_numbers):
            yield from ((place, [index]) for index, place in enumerate(self._places))
            return
        # BNF gives a category one rule, so there only a comment or a blank line parts them.
        joins = self._family in ("bnf", "ebnf")
        parted = {a.place[1] + step for a in self._asides for step in (0, 1)} if joins else set()
        line = 0
        keys: list[object] = []
        for rule, place in zip(self._rules, self._places, strict=True):
            line = line if not place or (joins and place[1] not in parted) else place[1]
            keys.append((rule.lhs, line))
        for _, group in groupby(range(len(keys)), key=keys.__getitem__):
            indices = list(group)
            yield self._places[indices[0]], indices

    def _row(self, indices: Sequence[int], spelling: Respelling) -> Row:
        alternatives = []
        for index in indices:
            tokens = [spelling.tokens[symbol] for symbol in self._rules[index].rhs]
            rhs = spell_rhs(tokens, self._target, self._patterns.get(index))
            alternatives.append((rhs, self._weights[index].text))
        return rule_row(spelling.name(self._rules[indices[0]].lhs), alternatives, self._target)

    def _declaration(self, spelling: Respelling) -> list[Row]:
        name = spelling.name(self._start)
        if self._has_numbers and self._family in ("hash", "semicolon"):  # noqa: SIM102
            if is_ordinary(Symbol(name), Notation()) and self._start in self._grammar.alternatives:
                return [Row("break", name if self._family == "hash" else f"{name} ; 1.0")]
        first = spelling.name(self._rules[0].lhs)
        has_root = any(spelling.symbols[rule.lhs] == (_ROOT,) for rule in self._rules)
        in_gr = _ROOT.name if has_root else first
        if self._file is None:
            implied = {first, in_gr} if self._family == "gr" else {first}
        else:
            implied = {in_gr if self._file.lower().endswith(".gr") else first}
        kept = self._grammar.start_span and self._family not in _WITHOUT_DECLARATION
        return [Row("break", f"%start {name}")] if kept or implied != {name} else []


def _agree(found: Decimal | None, meant: Decimal | None) -> bool:
    if found is None or meant is None or found == meant:
        return found == meant
    return PRECISE.subtract(found, meant).copy_abs() <= PRECISE.multiply(abs(meant), _TOLERANCE)
