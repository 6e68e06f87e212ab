"""Cuts the right side of an arrow into tokens."""

import re
from functools import lru_cache

from grammar_core.model import Symbol
from grammar_core.notation.dialect import Dialect
from grammar_core.notation.recovery import quotation
from grammar_core.notation.regex import Regex
from grammar_core.notation.syntax import Remark, Token, Unreadable
from grammar_core.notation.tokens import ANGLED, ARROW, NUMBER, SQUARED, Symbols

_CONTROL = r"\x00-\x1f\x7f"
_CURLY = r"[‘’‚](?:[^‘’]|’(?=\w)){0,500}+[’‘]|[“”„][^“”]{0,500}+[”“]"
_NLTK_QUOTED = r"""'[^']*+'|"[^"]*+\""""
_ESCAPED = r"""'(?:[^'\\]|\\.)*+'|"(?:[^"\\]|\\.)*+\""""
# Among bare words a quote is an apostrophe or a word, unless a pair of them plainly encloses one.
AMONG_BARE = (
    r"""(?:'(?![\s'])(?:\\'(?=\S)|(?!\s\|\s)[^']){1,500}+(?<!\s)'"""
    r"""|"(?!\s)(?:\\"(?=\S)|(?!\s\|\s)[^"]){0,500}+(?<!\s)\""""
    r"""|‘(?!\s)(?:[^‘’]|’(?=\w)){1,500}+(?<!\s)’|“(?!\s)[^“”]{1,500}+(?<!\s)”)(?![\w'"])"""
)
_reads_without_escapes = Regex(
    rf"(?:{_NLTK_QUOTED}|[^'\"\\#]|#(?=\s*+{NUMBER}))*+(?:#.*)?", re.DOTALL
).fullmatch
_is_arrow = Regex(ARROW).fullmatch
_ESCAPE = Regex(r"""\\(['"\\])""")
_AFTER_NUMBER = Regex(r"\s*+(?:#|//(?!\S)|%|;(?=\s*+\S))")
_CANDIDATES = Regex(r"\S{1,200}+"), Regex(r"[^\s|()\[\]{}]{1,200}+")
_is_clitic = Regex(r"['‘](?:s|re|ll|ve|d|m|t|n|em|til|tis|cause|\d\d\w?)|\W+", re.I).fullmatch
_WORD_WITH_BRACKETS = Regex(r"(?:(\w++)\(\w++\)|[:;=]-?[()\[\]]|\(\)|\[\]|\{\})(?![^\s|])")
_FOUND = Regex(r"[|\[\]]|[^\s|\[\]]+")


@lru_cache(maxsize=32)
def _pattern(dialect: Dialect, escapes: bool) -> re.Pattern[str]:
    comment = "|".join(
        [*["#"] * (not dialect.hash_is_symbol), *(rf"(?<!\S){c}" for c in dialect.comments)]
    )
    terminator = re.escape(dialect.terminator) or "(?!)"
    last = rf"{terminator}(?=\s*+(?:$|#|{comment or '(?!)'}))"
    end = rf"(?=\s*+(?:\||$|#|//|{comment or '(?!)'}|{last})|\s++[%;]\s*+[^\W\d]\w++\s++\w)"
    gap = r"\s*+" if dialect.marker == "(" else ""
    loose = "(?!)"
    if dialect.marker not in (None, "("):
        loose = rf"{dialect.marker}\s*+" if dialect.marker else r"(?<![^\s'\"’”])"
    category = {"<>": ANGLED, "[]": SQUARED, "": "(?!)"}[dialect.brackets]
    stops = [last] * bool(dialect.terminator) + [ANGLED] * (dialect.brackets == "<>")
    if dialect.marker not in (None, "(", ""):
        stops.append(loose + NUMBER + end)
    iso = bool(dialect.ebnf) and not dialect.bare
    outside = rf"\s{_CONTROL}|\[\](){{}}→⟶" + "," * iso
    if dialect.bare:
        quoted, letter = AMONG_BARE, f"[^{outside}]"
    else:
        quoted = f"{_ESCAPED if escapes else _NLTK_QUOTED}|{_CURLY}"
        # A quote in a name is an apostrophe or a prime, unless it seems to open a word (A'b').
        letter = rf"""[^{outside}"']|'(?![^'\s|]++'|[^'\s][^']{{0,500}}+'(?!\w))"""
    if dialect.brackets != "<>":
        letter += r"|\|<(?!eps>|epsilon>|empty>)[^\s>]{0,500}+>"
    guard = f"(?!{'|'.join(stops)})" if stops else ""
    opening = "" if dialect.bare else "(?!['‘“])"
    parts = [
        rf"(?P<squared>\[\s*+(?P<n1>{NUMBER})\s*+\])",
        rf"(?P<round>\({gap}(?P<n2>{NUMBER}){gap}\){end})",
        rf"(?P<loose>{loose}(?P<n3>{NUMBER}){end})",
        rf"(?P<terminator>{last})",
        rf"(?P<end>$|{comment or '(?!)'})",
        r"(?P<bar>\|)",
        f"(?P<quoted>{quoted})",
        f"(?P<category>{category})",
        r"(?P<bracket>[()\[\]{}])",
        r"(?P<arrow>-++>|[→⟶]|::=)",
        *[r"(?P<comma>,)", r"(?P<label>[^\W\d]\w*+:(?=[\w\"']))"] * iso,
        f"(?P<name>{opening}(?:{guard}(?:{letter}))++)",
        r"(?P<other>(?s:.))",
    ]
    return re.compile(rf"\s*+(?:{'|'.join(parts)})")


def unquote(text: str, escapes: bool) -> Symbol:
    return Symbol(_ESCAPE.sub(r"\1", text[1:-1]) if escapes else text[1:-1], True)


class Scanner:
    """Every bracket comes out as an operator: which of them are words takes their partners."""

    def __init__(self, dialect: Dialect, symbols: Symbols) -> None:
        self._dialect = dialect
        self._spelling = dialect._replace(defined=frozenset(), odd=frozenset(), opening="")
        self._symbols = symbols

    def scan(self, text: str, after: Token, doubts: list[Remark]) -> list[Token]:
        """The tokens after an arrow or an opening bar, up to any comment."""
        position, arrow = after.end_column, text[after.column : after.end_column]
        dialect, symbols = self._dialect, self._symbols
        escapes = ("\\'" in text or '\\"' in text) and not _reads_without_escapes(text, position)
        next_token = _pattern(self._spelling, escapes).match
        tokens: list[Token] = []
        while (match := next_token(text, position)) and (kind := match.lastgroup) != "end":
            assert kind
            start, position = match.span(kind)
            if kind in ("squared", "round", "loose"):
                first, last = match.span({"squared": "n1", "round": "n2", "loose": "n3"}[kind])
                tokens += [Token(start, start + 1, "operator")] * (start < first)
                tokens.append(Token(first, last, "number"))
                tokens += [Token(position - 1, position, "operator")] * (last < position)
                if _AFTER_NUMBER.match(text, position):
                    break
            elif kind == "bar":
                tokens.append(Token(start, position, "bar"))
            elif kind == "terminator":
                tokens.append(Token(start, position, "operator"))
                break
            elif name := (dialect.odd or dialect.bare) and self._whole_name(text, start, tokens):
                position = start + len(name)
                tokens.append(Token(start, position, "category", symbols[name]))
            elif kind == "quoted":
                tokens.append(Token(start, position, "word", unquote(match[kind], escapes)))
            elif kind == "name" and not (match[kind] == arrow and _is_arrow(arrow)):
                self._name(match[kind], start, text, tokens, doubts)
            elif kind == "category":
                tokens.append(Token(start, position, "category", symbols[match[kind]]))
            elif kind in ("bracket", "comma", "label"):
                tokens.append(Token(start, position, "label" if kind == "label" else "operator"))
            elif kind in ("arrow", "name"):
                raise Unreadable(
                    (start, position),
                    "Expected one arrow, but this is a second. "
                    "Put each rule on its own line, or quote the arrow if it is a word.",
                )
            else:
                raise unexpected(text, start)
        return tokens

    def _whole_name(self, text: str, start: int, tokens: list[Token]) -> str:
        """The symbol at `start`, if it has characters that would otherwise cut it up."""
        dialect = self._dialect
        if tokens and tokens[-1].end_column == start and text[start - 1] not in "|([{":
            return ""
        for candidate in _CANDIDATES if dialect.odd else ():
            if (match := candidate.match(text, start)) and match[0] in dialect.odd:
                return match[0]
        match = _WORD_WITH_BRACKETS.match(text, start) if dialect.bare else None
        return match[0] if match and match[1] not in dialect.defined else ""

    def _name(
        self, name: str, start: int, text: str, tokens: list[Token], doubts: list[Remark]
    ) -> None:
        dialect = self._dialect
        end = start + len(name)
        if name[-1] in "*+?" and self._ends_in_operator(name, start, text, tokens):
            if len(name) > 1:
                tokens.append(Token(start, end - 1, "category", self._symbols[name[:-1]]))
            tokens.append(Token(end - 1, end, "operator"))
            return
        if dialect.bare and name[0] in "'\"‘“" and not _is_clitic(name):
            message = (
                f"{quotation(name)} is read as a word that begins with a quote. Close the quote if "
                "it is none of the word; --notation nltk makes such a line an error."
            )
            doubts.append(Remark((start, end), message))
        elif dialect.bare and name[-1] in "*+" and name[:-1].isalpha():
            message = (
                f"{quotation(name)} is read as one word, since no rule defines {name[:-1]}. Quote "
                f"it if it is one; to repeat the word, write '{name[:-1]}'{name[-1]}."
            )
            doubts.append(Remark((start, end), message))
        tokens.append(Token(start, end, "category", self._symbols[name]))

    def _ends_in_operator(self, name: str, start: int, text: str, tokens: list[Token]) -> bool:
        dialect = self._dialect
        if stem := name[:-1]:
            if dialect.bare:
                return stem in dialect.defined
            return stem[0] not in "*+?" and stem[-1] not in "*+?" and any(map(str.isalnum, stem))
        if not tokens:
            return False
        before = tokens[-1]
        closes = text[before.column] in ")]}" and before.kind == "operator"
        if not (before.symbol or closes) or (len(tokens) > 1 and tokens[-2].kind == "number"):
            return False
        if dialect.bare:
            return before.end_column == start and text[start + 1 : start + 2] in " \t|)]};."
        return before.end_column == start or bool(dialect.ebnf)


def unexpected(text: str, start: int) -> Unreadable:
    found = _FOUND.match(text, start)
    assert found
    if text[start] in "'\"‘“":
        closing = {"‘": "’", "“": "”"}.get(text[start], text[start])
        return Unreadable(
            found.span(), f"Expected a closing {closing} for the word that begins here."
        )
    return Unreadable(
        found.span(),
        "Expected a category, a word, a probability such as [0.5], or |, "
        f"but found {quotation(found[0])}.",
    )
