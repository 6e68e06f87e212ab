"""How a notation spells a symbol, a number and a rule.

Whether an unusual spelling is safe is asked of the reader, so the two cannot drift apart.
"""

import re
from collections.abc import Container, Sequence
from decimal import Decimal
from functools import lru_cache

from grammar_core.model import Rule, Symbol, SyntagmaError
from grammar_core.model.probability import logarithm
from grammar_core.notation.reader import read_grammar
from grammar_core.notation.shorthand import Group, Pattern
from grammar_core.notation.shorthand import spell as spell_shorthand
from grammar_core.notation.style import CLOSERS, Notation
from grammar_core.notation.writing.layout import Row, align

_LETTERS = re.compile(r"[^\W\d_]+")
_IDENTIFIER = re.compile(r"[^\W\d_]\w*")
_RESERVED = frozenset(
    ("ε", "ϵ", "λ", "eps", "epsilon", "empty", "grammar", "lexicon", "start", "inf", "infinity")
)
_MOST_ZEROS = 20


def spell_symbol(symbol: Symbol, notation: Notation, categories: Container[Symbol] = ()) -> str:
    """Where words are unquoted, one is still quoted if it is odd or is among the `categories`."""
    if not symbol.is_word:
        return symbol.name
    if not notation.quotes_words and Symbol(symbol.name) not in categories:  # noqa: SIM102
        if reads_back(symbol, notation):
            return symbol.name
    return quote(symbol.name, notation)


def quote(word: str, notation: Notation) -> str:
    marks = "\"'" if notation.name in ("bnf", "ebnf") else "'\""
    for mark in marks:
        if mark not in word:
            return mark + word + mark
    mark = marks[0]
    return mark + word.replace("\\", "\\\\").replace(mark, "\\" + mark) + mark


def spell_number(probability: Decimal, notation: Notation) -> str:
    """The number without its marks, in the digits that it has."""
    if notation.weights == "log":
        return f"{logarithm(probability):.12f}".replace("-0.000000000000", "0.000000000000")
    # NLTK reads no exponent.
    if notation.name == "nltk" or abs(probability.adjusted()) <= _MOST_ZEROS:
        return f"{probability:f}"
    return f"{probability:e}"


def spell_rule(rule: Rule, notation: Notation, categories: Container[Symbol] = ()) -> str:
    """One rule as a line of its own, without a rule number."""
    tokens = [spell_symbol(symbol, notation, categories) for symbol in rule.rhs]
    number = "" if rule.probability is None else spell_number(rule.probability, notation)
    return next(align([rule_row(rule.lhs.name, [(spell_rhs(tokens, notation), number)], notation)]))


def spell_rhs(tokens: Sequence[str], notation: Notation, pattern: Pattern | None = None) -> str:
    if pattern is None:
        return " ".join(tokens) if tokens else spell_empty(notation)
    if notation.shorthand == "ebnf":
        return _spell_ebnf(pattern, tokens)
    return spell_shorthand(pattern, tokens)


def spell_empty(notation: Notation) -> str:
    name = notation.name
    if name in ("bnf", "ebnf") and notation.quotes_words:
        return '""'
    return {"nltk": "", "cdec": "<eps>"}.get(name, "ε")


def has_bars(notation: Notation, numbers: bool) -> bool:
    """Whether several alternatives may share a line."""
    if notation.name in ("columns", "gr", "lt", "cdec"):
        return False
    return not numbers or (notation.number != "first" and notation.marker in CLOSERS)


def rule_row(lhs: str, alternatives: Sequence[tuple[str, str]], notation: Notation) -> Row:
    """A line of alternatives, each a spelled right side and number. Several need `has_bars`."""
    body, number = alternatives[0]
    first = number if notation.number == "first" else ""
    if not notation.arrow and notation.gap == "\t":
        return Row("fixed", "\t".join(filter(None, (first, lhs, body, "" if first else number))))
    inner = False
    if first:
        first, number = first + notation.gap.strip(" "), ""
    elif len(alternatives) == 1:
        number = _marked(number, notation)
    else:
        inner, number = any(number for _, number in alternatives), ""
        spelled = (f"{rhs} {_marked(number, notation)}".strip() for rhs, number in alternatives)
        body = " ".join(filter(None, (part for text in spelled for part in ("|", text))))[2:]
    if notation.terminator and number:
        number = f"{number} {notation.terminator}"
    elif notation.terminator:
        body = f"{body} {notation.terminator}"
    return Row("rule", body, first, lhs, notation.arrow, number, inner_numbers=inner)


def is_ordinary(symbol: Symbol, notation: Notation) -> bool:
    """Whether a name is one that no notation could take for anything else."""
    name = symbol.name
    if notation.brackets and not symbol.is_word:
        if name[:1] + name[-1:] != notation.brackets:
            return False
        name = name[1:-1]
    return bool(_IDENTIFIER.fullmatch(name)) and name.lower() not in _RESERVED


def reads_back(symbol: Symbol, notation: Notation, *, quoted: bool = False) -> bool:
    """Whether the reader finds this symbol, bare or `quoted`, wherever it stands in a rule."""
    if is_ordinary(symbol, notation):
        return True
    if not symbol.name or "\n" in symbol.name or "\r" in symbol.name:
        return False
    # Names that differ only in their letters are read alike, and a treebank has thousands.
    shape = re.sub(r"\d\d+", "12", _LETTERS.sub(_abridge, symbol.name))
    return _probe(Symbol(shape, symbol.is_word), notation, quoted)


def _abridge(letters: re.Match[str]) -> str:
    text = letters[0]
    if len(text) == 1 or text.lower() in _RESERVED:
        return text
    return "Xy" if text[0].isupper() else "xy"


@lru_cache(maxsize=4096)
def _probe(symbol: Symbol, notation: Notation, quoted: bool) -> bool:
    left, right = notation.brackets or ("", "")
    top, other, word = Symbol(f"{left}TOP{right}"), Symbol(f"{left}AA{right}"), Symbol("ww", True)
    sides: list[tuple[Symbol, tuple[Symbol, ...]]] = [(top, (other, word))]
    sides += [(other, (Symbol("w" * length, True),)) for length in range(2, 7)]
    sides += [(top, rhs) for rhs in ((symbol,), (symbol, other, symbol), (other, symbol, symbol))]
    if not symbol.is_word:
        sides.append((symbol, (word,)))

    def token(item: Symbol) -> str:
        in_quotes = item.is_word and (quoted if item == symbol else notation.quotes_words)
        return quote(item.name, notation) if in_quotes else item.name

    number = "" if notation.number == "none" else spell_number(Decimal("0.5"), notation)
    rows = [
        rule_row(lhs.name, [(" ".join(map(token, rhs)), number)], notation) for lhs, rhs in sides
    ]
    try:
        grammar = read_grammar("\n".join(align(rows)), notation=notation.name)
    except SyntagmaError:
        return False
    return [rule[:2] for rule in grammar.rules] == sides and not any(
        problem.severity == "error" for problem in grammar.problems
    )


def _marked(number: str, notation: Notation) -> str:
    marker = notation.marker
    if not number or not marker:
        return number
    return marker + number + CLOSERS[marker] if marker in CLOSERS else f"{marker} {number}"


def _spell_ebnf(pattern: Pattern, tokens: Sequence[str]) -> str:
    """The reader limits how deep groups nest."""
    terms = (tokens[term] if isinstance(term, int) else _group(term, tokens) for term in pattern)
    return " ".join(terms) or '""'


def _group(group: Group, tokens: Sequence[str]) -> str:
    inside = " | ".join(_spell_ebnf(choice, tokens) for choice in group.choices)
    if group.optional:
        return f"{{ {inside} }}" if group.repeated else f"[ {inside} ]"
    is_symbol = [[type(term) for term in choice] for choice in group.choices] == [[int]]
    return (inside if is_symbol else f"( {inside} )") + "+" * group.repeated
