"""A grammar's double in which a wildcard can stand for any word, so that its lexicon is free."""

from collections.abc import Iterable, Sequence
from decimal import Decimal

from grammar_core.engine import Limits, Parser
from grammar_core.engine.passes import Progress
from grammar_core.engine.word_graph import Arc, best_over_graph
from grammar_core.model import Grammar, Rule, Symbol, Tree
from grammar_core.model.conventions import is_word_class
from grammar_core.model.grammar import is_lexical

# No file can spell these names. The spaces are those that `best_over_graph` asks for.
INSERTED, REPLACED = "\0 inserted", "\0 replaced"
_NEW, _MADE = "\0 new ", "\0 word "
_ANY = Symbol("\0 any")
_ONE, _LEAST = Decimal(1), Decimal("1e-12")
# Among equally small edits, those win that keep more of the words. A deletion weighs 1.
_PREFERENCES = {INSERTED: Decimal("1e60"), REPLACED: Decimal("1e30")}


def new_word(category: str) -> str:
    """The terminal for a word that is yet to be entered under this category."""
    return _NEW + category


class Wildcards:
    """Every word gets a category above it, and each such category takes the wildcards too."""

    def __init__(self, grammar: Grammar, limits: Limits) -> None:
        self._rules = [Rule(_ANY, (Symbol(name, True),), p) for name, p in _PREFERENCES.items()]
        self._made: dict[Symbol, Symbol] = {}
        self._entries: dict[str, dict[str, Decimal]] = {}
        sizes: dict[Symbol, int] = {}
        # The parser adds up duplicates, and a cycle that weighs over 1 has no best tree.
        heaviest: dict[object, Rule] = {}
        for rule in grammar.rules:
            kept = heaviest.setdefault((rule.lhs, rule.rhs), rule)
            if (rule.probability or 0) > (kept.probability or 0):
                heaviest[rule.lhs, rule.rhs] = rule
        for rule in heaviest.values():
            lhs, rhs, weight = rule.lhs, rule.rhs, _ONE
            if grammar.is_probabilistic:
                weight = min(max(rule.probability or _LEAST, _LEAST), _ONE)
            is_entry = is_lexical(rule) and lhs not in grammar.helpers
            if is_entry:
                sizes[lhs] = sizes.get(lhs, 0) + 1
            if is_entry and not _parts(rhs[0]):
                self._entries.setdefault(lhs.name, {})[rhs[0].name] = weight
            else:
                rhs = tuple([self._above(s) if s.is_word else s for s in rhs])
            self._rules.append(Rule(lhs, rhs, weight))
        for name, entries in self._entries.items():
            self._rules.append(Rule(Symbol(name), (_ANY,), max(entries.values())))

        used = (s for rule in grammar.rules for s in rule.rhs if not s.is_word)
        sizes |= {symbol: 1 for symbol in used if symbol not in grammar.alternatives}
        self.lexical = [symbol.name for symbol in sizes]
        """The categories that can take a new word: those that have words, or no rules at all."""
        total = sum(sizes.values())
        for symbol, size in sizes.items():
            # A large class is likelier to be an open one.
            share = Decimal(f"{size / total:.3g}")
            self._rules.append(Rule(symbol, (Symbol(new_word(symbol.name), True),), share))
        self._parser = Parser(Grammar(tuple(self._rules), grammar.start), limits)

    def _above(self, word: Symbol) -> Symbol:
        if word not in self._made:
            category = self._made[word] = Symbol(_MADE + word.name)
            self._rules.append(Rule(category, (word,), _ONE))
            if parts := _parts(word):
                rhs = tuple(self._above(Symbol(part, True)) for part in parts)
                self._rules.append(Rule(category, rhs, _ONE))
            else:
                self._entries[category.name] = {word.name: _ONE}
        return self._made[word]

    def path(
        self, arcs: Iterable[Arc], last: int, progress: Progress
    ) -> list[tuple[Arc, str]] | None:
        """The arcs of the best path that has a parse, each with the category right above it."""
        tree = best_over_graph(self._parser, arcs, last, progress)
        if tree is None:
            return None
        path = []
        for node in tree.walk():
            if isinstance(node, Tree) and node.children and node.label != _ANY.name:
                child = node.children[0]
                if isinstance(child, Tree) and child.label == _ANY.name:
                    child = child.children[0]
                if isinstance(child, str):
                    path.append(((node.start, node.end, child), node.label))
        return path

    def words(self, category: str) -> Sequence[str]:
        """What a wildcard under this category stands for, the likeliest first."""
        entries = self._entries[category]
        words = [word for word in entries if not is_word_class(word)]
        return sorted(words or entries, key=lambda word: -entries[word])

    @staticmethod
    def shown(category: str) -> str | None:
        """The category, if it is one of the user's."""
        return None if category.startswith(_MADE) else category


def _parts(word: Symbol) -> list[str]:
    """The words of a terminal such as 'New York', or none for a plain one."""
    parts = word.name.split()
    return [] if parts == [word.name] else parts
