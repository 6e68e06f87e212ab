"""Tells the brackets that are shorthand from those that are words or mistakes."""

from grammar_core.model import Symbol
from grammar_core.notation.dialect import Dialect
from grammar_core.notation.limits import MAX_NESTING, TooDeep
from grammar_core.notation.recovery import quotation
from grammar_core.notation.regex import Regex
from grammar_core.notation.scanner import unexpected
from grammar_core.notation.syntax import Remark, Token, Unreadable
from grammar_core.notation.tokens import NUMBER

_CLOSER = {"(": ")", "[": "]", "{": "}"}
_OPEN_NUMBER = Regex(rf"\[\s*+({NUMBER}(?![\w.]))?\s*+([|\[\]]|[^\s|\[\]]*+)")


def settle_brackets(
    text: str, tokens: list[Token], lhs: Symbol, dialect: Dialect, doubts: list[Remark]
) -> dict[int, str]:
    """Turn the brackets that are words into symbols.

    Returns the shorthand's operators as EBNF spells them, by their index among the tokens.
    """
    signs = {
        index: text[token.column]
        for index, token in enumerate(tokens)
        if token.kind == "operator" and not _belongs_to_number(text, tokens, index)
    }
    operators = {index: sign for index, sign in signs.items() if sign in "*+?"}
    # Each open bracket, and whether a bar stands between two symbols inside it.
    stack: list[tuple[int, bool]] = []
    lone: list[int] = []
    for index, token in enumerate(tokens):
        sign = signs.get(index, "")
        if sign in _CLOSER:
            stack.append((index, False))
        elif token.kind == "bar" and stack:
            if tokens[index - 1].symbol and index + 1 < len(tokens) and tokens[index + 1].symbol:
                stack[-1] = stack[-1][0], True
        elif sign and sign in ")]}":
            if not stack or _CLOSER[signs[stack[-1][0]]] != sign:
                lone.append(index)
                continue
            first, choice = stack.pop()
            pair = _Pair(text, tokens, first, index, choice, index + 1 in operators)
            if spelling := pair.as_shorthand(lhs, dialect, doubts):
                operators[first], operators[index] = spelling[0], spelling[1]
            else:
                _make_word(text, tokens, first)
                _make_word(text, tokens, index)
    for index in sorted(lone + [index for index, _ in stack]):
        start, end = tokens[index][:2]
        spaced = text[start - 1] in " \t|>→\u00a0" and text[end : end + 1] in " \t|\u00a0"
        alone = not any(token.symbol for token in tokens[max(0, index - 1) : index + 2])
        if signs[index] in "[]":
            is_word = dialect.bare and alone
        else:
            is_word = dialect.bare or not dialect.ebnf
        if not (spaced and is_word):
            raise _unmatched(text, start, dialect)
        _make_word(text, tokens, index)
    depth = 0
    for index in sorted(operators):
        depth += (operators[index] in "([{") - (operators[index] in ")]}")
        if depth > MAX_NESTING:
            raise TooDeep
    return operators


class _Pair:
    def __init__(
        self, text: str, tokens: list[Token], first: int, last: int, choice: bool, suffixed: bool
    ) -> None:
        self.text, self.choice, self.suffixed = text, choice, suffixed
        self.extent = start, end = tokens[first].column, tokens[last].end_column
        self.sign = text[start]
        self.empty = last == first + 1
        self.tight = not (self.empty or (text[start + 1].isspace() and text[end - 2].isspace()))
        self.only = tokens[first + 1].symbol if last == first + 2 else None
        self.opens = first == 0 or tokens[first - 1].kind == "bar"
        self.whole = self.opens and (last + 1 == len(tokens) or tokens[last + 1].kind == "bar")

    def as_shorthand(self, lhs: Symbol, dialect: Dialect, doubts: list[Remark]) -> str:
        """The pair as EBNF spells it, or nothing if it is two words."""
        sign = self.sign

        def doubt(message: str) -> None:
            start, end = self.extent
            shown = quotation(self.text[start : min(end, start + 50)])
            doubts.append(Remark(self.extent, f"{shown} is read as {message}."))

        if dialect.ebnf:
            if dialect.bare and dialect.ebnf == "likely" and not (self.suffixed or self.choice):
                if sign == "(" or self.empty:
                    return ""
                if not self.tight:
                    doubt(
                        "having brackets for words. Quote them if they are; "
                        "--notation ebnf reads them as optional or repeated"
                    )
                    return ""
            if sign == "(" and self.only and self.tight and not self.suffixed:
                doubt("a plain group, as in EBNF. If it is optional, put it in [ ]")
            return sign + _CLOSER[sign]
        if sign == "[":
            if not self.tight and (
                dialect.bare or self.text[self.extent[0] + 2 : self.extent[0] + 3].isalpha()
            ):
                return ""
            raise _unmatched(self.text, self.extent[0], dialect)
        if self.suffixed and not self.empty:
            return "()"
        if not self.tight and not self.choice:
            return ""
        if sign == "{":
            if self.only:
                doubt("a choice of one. If it is repeated, use * or --notation ebnf")
            return "()"
        if not self.tight:
            doubt("optional. Quote the parentheses if they are words; --notation ebnf only groups")
        elif self.only and ((dialect.bare and self.whole) or (self.opens and self.only == lhs)):
            doubt("optional. If the parentheses are words, put spaces or quotes round them")
        return "[]"


def _belongs_to_number(text: str, tokens: list[Token], index: int) -> bool:
    sign = text[tokens[index].column]
    if sign in "([":
        return index + 2 < len(tokens) and _encloses_number(text, tokens, index)
    return sign in ")]" and index >= 2 and _encloses_number(text, tokens, index - 2)


def _encloses_number(text: str, tokens: list[Token], index: int) -> bool:
    opening, number, closing = tokens[index : index + 3]
    return number.kind == "number" and text[opening.column] + text[closing.column] in ("[]", "()")


def _make_word(text: str, tokens: list[Token], index: int) -> None:
    start, end = tokens[index][:2]
    tokens[index] = Token(start, end, "category", Symbol(text[start]))


def _unmatched(text: str, start: int, dialect: Dialect) -> Unreadable:
    sign = text[start]
    match = _OPEN_NUMBER.match(text, start)
    if match and not dialect.ebnf:
        if text[start - 1].isalnum() and "=" in match[2]:
            message = "Expected a plain category: features in [ ] are not supported."
            return Unreadable(match.span(2), message)
        wanted = "] after the probability" if match[1] else "a probability such as 0.5 after ["
        if not match[2] or match[2][0] == "#":
            end = match.end(1) if match[1] else start + 1
            return Unreadable((start, end), f"Expected {wanted}, but the line ends.")
        return Unreadable(match.span(2), f"Expected {wanted}, but found {quotation(match[2])}.")
    if sign in _CLOSER:
        message = f"Expected a {_CLOSER[sign]} to close this {sign}. If it is a word, quote it."
        return Unreadable((start, start + 1), message)
    return unexpected(text, start)
