"""The least that has to change in a grammar's files for it to have other rules.

What a line means depends on the rest of its file, so the result is always read back.
"""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from functools import reduce

from grammar_core.model import Rule, Span, Symbol, SyntagmaError
from grammar_core.model.collector import collector_paused
from grammar_core.model.probability import PRECISE
from grammar_core.notation.reader import read_grammar
from grammar_core.notation.sources import LineSource, line_source, written_number
from grammar_core.notation.writing.page_edits import Numbered, PageEditor
from grammar_core.notation.writing.pairing import (
    Pair,
    pair_up,
    settle_shorthand,
    spell_probability,
    with_numbers,
)
from grammar_core.notation.writing.respelling import identifier
from grammar_core.notation.writing.spelling import reads_back, spell_number
from grammar_core.notation.writing.text_edits import Edit, apply_edits, line_ending
from grammar_core.notation.written import WrittenGrammar

__all__ = [
    "Edit",
    "apply_edits",
    "grammar_changes",
    "keeping_notation",
    "line_ending",
    "reread",
    "rule_edits",
]

Changes = Mapping[Symbol, Sequence[Rule]]
_TOLERANCE = Decimal("1e-9")
_HELPER = Symbol("")


def rule_edits(
    grammar: WrittenGrammar, changes: Changes, *, start: Symbol | None = None
) -> list[Edit]:
    """Edits after which each category of `changes` has just those rules, and `start` is the start.

    Without `start`, the start symbol stays. Alternatives that stay keep their places and their
    spelling. Shorthand stays while all that it stands for does. A new name that the notation cannot
    spell is adapted, and relative weights keep only proportions. Raises SyntagmaError if the
    result would be read as another grammar.
    """
    if not grammar.pages:
        raise SyntagmaError(f"Cannot edit {grammar.file}: it could not be read.")
    with collector_paused():
        plan = _Plan(grammar, changes, start)
        edits = plan.edits()
        if not edits and start in (None, grammar.start):
            return []
        for attempt in _attempts(grammar, edits):
            result = reread(grammar, attempt)
            misread = plan.misread(result)
            if misread is None:
                return plan.with_start(attempt, result)
    raise SyntagmaError(
        f"Cannot make this change in {grammar.notation} notation: {misread} would be read "
        "differently afterwards. Convert the grammar to nltk notation first."
    )


def keeping_notation(grammar: WrittenGrammar, edits: list[Edit]) -> list[Edit]:
    """The edits, and one that names the notation if they would have it taken for another."""
    for attempt in _attempts(grammar, edits):
        result = reread(grammar, attempt)
        is_alike = result.style.weights == grammar.style.weights
        is_alike &= result.quotes_words == grammar.quotes_words or not result.words
        if is_alike and _errors(result) <= _errors(grammar):
            return attempt
    raise SyntagmaError(f"Cannot make this change in {grammar.notation} notation.")


def _attempts(grammar: WrittenGrammar, edits: list[Edit]) -> list[list[Edit]]:
    if grammar.pages[grammar.file].sheet.name:
        return [edits]
    # Only these two names settle whether bare names are words.
    names = dict.fromkeys([grammar.notation, "nltk" if grammar.quotes_words else "unquoted"])
    directives = (_insertion(grammar.file, 0, f"# syntagma: notation {name}") for name in names)
    return [edits, *(_joined(directive, edits) for directive in directives)]


def grammar_changes(old: Changes, new: Changes) -> dict[Symbol, Sequence[Rule]]:
    """The `changes` that turn one grammar's `alternatives` into another's."""
    changes: dict[Symbol, Sequence[Rule]] = {lhs: () for lhs in old if lhs not in new}
    for lhs, rules in new.items():
        if [rule[:3] for rule in rules] != [rule[:3] for rule in old.get(lhs, ())]:
            changes[lhs] = rules
    return changes


def reread(grammar: WrittenGrammar, edits: Sequence[Edit]) -> WrittenGrammar:
    """The grammar that the files hold after the edits, with the start symbol that they give."""
    texts = {
        file: apply_edits("\n".join(page.physical), (e for e in edits if e.span.file == file))
        for file, page in grammar.pages.items()
    }
    main = texts.pop(grammar.file)
    name = grammar.pages[grammar.file].sheet.name
    # Every lexicon is passed as a text, so a comment that names one has nothing to add.
    unopened = (f"{grammar.file}\0", "")
    return read_grammar(
        main,
        file=grammar.file,
        notation=name,
        lexicons=texts.items(),
        open_lexicon=lambda _: unopened,
    )


def _insertion(file: str, line: int, text: str) -> Edit:
    return Edit(Span(file, line, 0, line, 0), f"{text}\n")


def _joined(insertion: Edit, edits: Sequence[Edit]) -> list[Edit]:
    """With a line inserted before anything else that happens in that place."""
    for index, (span, text) in enumerate(edits):
        if span[:3] == insertion.span[:3]:
            return [*edits[:index], Edit(span, insertion.text + text), *edits[index + 1 :]]
    return sorted([insertion, *edits])


class _Plan:
    def __init__(self, grammar: WrittenGrammar, changes: Changes, start: Symbol | None) -> None:
        self._grammar = grammar
        self._written: dict[Symbol, list[Rule]] = {}
        for rule in grammar.as_written:
            self._written.setdefault(rule.lhs, []).append(rule)
        self._patterns = {id(grammar.as_written[i]): p for i, p in grammar.patterns.items()}
        self._names: dict[Symbol, Symbol] = {}
        self._meant: dict[Symbol, Sequence[Rule]] = {}
        self._wanted = self._spellable(changes)
        self._start = start and self._names.get(start, start)
        self._defined = {
            lhs for lhs in (*self._written, *self._wanted) if self._wanted.get(lhs, True)
        }
        self._pages = {file: PageEditor(grammar, file, self._defined) for file in grammar.pages}
        self._users: dict[Symbol, LineSource | None] = {}

    def _spellable(self, changes: Changes) -> dict[Symbol, Sequence[Rule]]:
        """The rules to write: with shorthand that can stay, and names for helpers that cannot."""
        grammar = self._grammar
        helpers, plain = grammar.helpers, grammar.alternatives
        altered = {
            helpers[h] for h in grammar_changes(plain, changes) if h in helpers and h in changes
        }
        with_shorthand = {grammar.as_written[index].lhs for index in grammar.patterns}
        wanted = {lhs: rules for lhs, rules in changes.items() if lhs not in helpers}
        wanted.update((lhs, plain[lhs]) for lhs in sorted(altered) if lhs not in wanted)
        meant = dict(wanted)
        for lhs in with_shorthand.intersection(wanted):
            wanted[lhs] = settle_shorthand(
                self._written[lhs],
                self._patterns,
                plain.get(lhs, ()),
                wanted[lhs],
                lhs not in altered,
            )
        pending = list(wanted) if helpers else []
        for lhs in pending:
            for symbol in (s for rule in wanted[lhs] for s in rule.rhs):
                if symbol in helpers and symbol not in wanted:
                    wanted[symbol] = meant[symbol] = changes.get(symbol, plain[symbol])
                    pending.append(symbol)
        self._name([lhs for lhs in wanted if lhs not in self._written], wanted)
        self._meant = self._renamed(meant)
        return self._renamed(wanted)

    def _name(self, new: Sequence[Symbol], wanted: Changes) -> None:
        grammar, style = self._grammar, self._grammar.style
        left, right = style.brackets[:1], style.brackets[1:]
        taken: set[str] = set()
        numbers: Counter[str] = Counter()
        for symbol in new:
            owner = grammar.helpers.get(symbol)
            enclosed = not left or symbol.name[0] + symbol.name[-1] == style.brackets
            if not owner and enclosed and reads_back(symbol, style):
                continue
            if not taken:
                rules = [*grammar.rules, *(rule for each in wanted.values() for rule in each)]
                taken = {s.name for rule in rules for s in (rule.lhs, *rule.rhs)}
            stem = identifier((owner or symbol).name)
            name = left + stem + right
            while name in taken or (owner and name == left + stem + right):
                numbers[stem] += 1
                name = f"{left}{stem}_{numbers[stem]}{right}"
            taken.add(name)
            self._names[symbol] = Symbol(name)

    def _renamed(self, changes: Changes) -> dict[Symbol, Sequence[Rule]]:
        names = self._names

        def renamed(rule: Rule) -> Rule:
            if rule.lhs not in names and names.keys().isdisjoint(rule.rhs):
                return rule
            rhs = tuple(names.get(symbol, symbol) for symbol in rule.rhs)
            return rule._replace(lhs=names.get(rule.lhs, rule.lhs), rhs=rhs)

        return {names.get(lhs, lhs): list(map(renamed, rules)) for lhs, rules in changes.items()}

    def edits(self) -> list[Edit]:
        new: dict[Symbol, list[Numbered]] = {}
        for lhs, rules in self._wanted.items():
            pairs = pair_up(self._written.get(lhs, ()), rules, self._patterns)
            pairs = with_numbers(pairs, self._grammar.style)
            if lhs in self._written:
                self._change(self._written[lhs], pairs)
            elif rules:
                new[lhs] = [(pair.new, pair.number or "") for pair in pairs if pair.new]
        if new:
            self._create(new)
        for page in self._pages.values():
            page.finish()
        return [edit for page in self._pages.values() for edit in page.markup.edits()]

    def _change(self, written: Sequence[Rule], pairs: Sequence[Pair]) -> None:
        staying: list[LineSource] = []
        additions: dict[int, list[Numbered]] = {}
        for pair in pairs:
            old, new, rewritten, number = pair
            stays = False
            if old:
                source = line_source(old)
                is_same = new is not None and not rewritten and number is None
                stays = is_same or self._pages[source.file].change(source, pair)
                if new and stays:
                    staying.append(source)
            if new and not stays:
                text = self._old_number(old) if old and number is None else number or ""
                additions.setdefault(max(len(staying) - 1, 0), []).append((new, text))
            if new and rewritten:
                place = staying[-1] if staying else line_source(written[0])
                for symbol in new.rhs:
                    self._users.setdefault(symbol, place)
        alone = len({line_source(rule)[:2] for rule in written}) == 1
        for index, rules in additions.items():
            source = staying[index] if staying else line_source(written[-1])
            if others := self._pages[source.file].add_after(source, rules, bool(staying), alone):
                self._pages[self._grammar.file].add_category(None, others)

    def _old_number(self, rule: Rule) -> str:
        number, style = written_number(rule), self._grammar.style
        if number is None or rule.probability is None:
            return ""
        if style.weights == "relative":
            return spell_number(number, style)
        return spell_probability(rule.probability, style)

    def _create(self, new: Mapping[Symbol, Sequence[Numbered]]) -> None:
        """Each new category follows its first user, and is followed by the new ones it uses."""
        grammar, users = self._grammar, self._users
        if unplaced := new.keys() - users.keys():
            for rule in grammar.as_written:
                for symbol in unplaced.intersection(rule.rhs):
                    users.setdefault(symbol, line_source(rule))
        done: set[Symbol] = set()
        for first in sorted(new, key=lambda lhs: lhs not in users):
            user = users.get(first)
            stack = [first]
            while stack:
                lhs = stack.pop()
                if lhs in done:
                    continue
                done.add(lhs)
                if lhs == self._start:
                    self._pages[grammar.file].add_first(new[lhs])
                elif user and not user.line.entries:
                    self._pages[user.file].add_category(user.number, new[lhs])
                else:
                    self._pages[grammar.file].add_category(None, new[lhs])
                used = [s for rule, _ in new[lhs] for s in rule.rhs if s in new and s not in users]
                stack += reversed(used)

    def with_start(self, edits: list[Edit], result: WrittenGrammar) -> list[Edit]:
        """Removing or adding a first rule may change the start symbol, unless it is declared."""
        grammar = self._grammar
        start = self._start or grammar.start
        if not self._start and result.start != start and not grammar.start_span:
            # A start symbol that the caller chose when reading is not the file's.
            start = reread(grammar, ()).start
        if start is None or result.start == start or not (self._start or start in self._defined):
            return edits
        if grammar.start_span:
            return sorted([*edits, Edit(grammar.start_span, start.name)])
        top = self._pages[grammar.file].top()
        edits = _joined(_insertion(grammar.file, top, f"%start {start.name}"), edits)
        declared = reread(grammar, edits)
        if declared.start != start or self.misread(declared):
            raise SyntagmaError(f"Cannot declare {start} as the start symbol in this notation.")
        return edits

    def misread(self, result: WrittenGrammar) -> str | None:
        """What is not as it was meant to be, if anything."""
        grammar = self._grammar
        if _errors(result) > _errors(grammar):
            return "a line"
        has_shorthand = bool(grammar.patterns or result.patterns)
        for lhs in dict.fromkeys([*grammar.alternatives, *self._meant, *result.alternatives]):
            if lhs in grammar.helpers or lhs in result.helpers:
                continue
            meant = self._meant.get(lhs, grammar.alternatives.get(lhs, ()))
            found = result.alternatives.get(lhs, ())
            if has_shorthand:
                is_verbatim = any(id(rule) in self._patterns for rule in meant)
                agree = is_verbatim or self._sides(meant, grammar) == self._sides(found, result)
            else:
                agree = [r[:3] for r in meant] == [r[:3] for r in found] or self._agree(
                    meant, found
                )
            if not agree:
                return f"the rules of {lhs}"
        return None

    def _side(self, rule: Rule) -> tuple[Symbol, ...]:
        """Where words are bare, a category without rules is one."""
        if self._grammar.quotes_words:
            return rule.rhs
        return tuple(s if s in self._defined else Symbol(s.name, True) for s in rule.rhs)

    def _sides(self, rules: Iterable[Rule], grammar: WrittenGrammar) -> set[tuple[Symbol, ...]]:
        """Helpers are named after their surroundings, so their names may differ."""
        made = {*self._names.values()}

        def plain(rule: Rule) -> Rule:
            is_helper = [s in grammar.helpers or s in made for s in rule.rhs]
            rhs = tuple(_HELPER if h else s for s, h in zip(rule.rhs, is_helper, strict=True))
            return rule._replace(rhs=rhs)

        return {self._side(plain(rule)) for rule in rules}

    def _agree(self, meant: Sequence[Rule], found: Sequence[Rule]) -> bool:
        if len(meant) != len(found):
            return False
        is_relative = self._grammar.style.weights == "relative"
        total = reduce(PRECISE.add, (rule.probability or 0 for rule in meant), Decimal(0))
        scale = total if is_relative and total > 0 else Decimal(1)

        def ordered(rules: Sequence[Rule]) -> list[Rule]:
            return sorted(rules, key=lambda rule: (self._side(rule), rule.probability or 0))

        for one, other in zip(ordered(meant), ordered(found), strict=True):
            if self._side(one) != self._side(other):
                return False
            if one.probability is None:
                if other.probability is not None and len(meant) > 1 and not is_relative:
                    return False
            elif other.probability is None:
                # An only rule's unwritten 1 goes when the grammar's last number does.
                return len(meant) == 1 and one.probability == 1
            else:
                expected = PRECISE.divide(one.probability, scale)
                error = PRECISE.subtract(expected, other.probability).copy_abs()
                if error > PRECISE.multiply(expected.copy_abs(), _TOLERANCE):
                    return False
        return True


def _errors(grammar: WrittenGrammar) -> int:
    return sum(problem.severity == "error" for problem in grammar.problems)
