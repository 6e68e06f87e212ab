"""Settles a file's dialect before its lines are read: the majority of its complete lines decides.

A long file is judged by its first lines and an even sample of the rest.
"""

import re
from collections import Counter
from collections.abc import Sequence, Set
from itertools import islice
from typing import Literal, NamedTuple

from grammar_core.notation.dialect import Dialect
from grammar_core.notation.evidence import QUOTED, Evidence, code_of, endings, evidence
from grammar_core.notation.heads import LEAD, START, comment_marker
from grammar_core.notation.layouts import choose_layout
from grammar_core.notation.placement import Doubt, Vote, first_numbers, last_marker
from grammar_core.notation.regex import Regex
from grammar_core.notation.style import notation_named
from grammar_core.notation.tokens import ARROW, NUMBER, is_number

_FIRST_LINES = 120
_OTHER_LINES = 160
_LONGEST_LINE = 1000

_MAYBE_HASH_RULE = Regex(rf"#(?=[ \t]*+{ARROW}|[ \t]++['\"]?[#£№](?![#\w]| \w\w))")
_HASH_RULE = Regex(
    rf"\s*+(?:{LEAD}\s++)?#(?:\s*+{ARROW}\s*+|\s++)['\"]?(?:(?P<sign>[#£№])|(?P<word>\w++))['\"]?"
    rf"\s*+(?:\|.*|[\[(;:#]?\s*+{NUMBER}\s*+[\])]?\s*+(?:\|.*)?)?"
)
_TAILS = {marker: Regex(rf"\S\s++{marker}(?!\s*+{NUMBER})([^|]*)") for marker in ("//", "%", ";")}
_EBNF_BRACKET = Regex(rf"(?<![\w\[])\[\s*+({QUOTED}|<|[^\W\d][\w-]*+)|\{{\s*+([^|{{}}]+)\}}")
_CHOICE = Regex(r"\{[^{}|]*+\|")
_OPTIONAL = Regex(r"(?<!\S)\([^\s()|]++\)(?![*+?])")


class Survey(NamedTuple):
    dialect: Dialect
    arrow: str = "->"
    gap: str = " "
    marker: str | None = None
    """As the dialect's, but `[` too."""
    names: frozenset[str] = frozenset()
    """Names that the rules use."""
    doubts: Sequence[Doubt] = ()
    foreign: Doubt | None = None
    """Why this is a kind of grammar that cannot be read."""


def survey(lines: Sequence[str], text: str, name: str | None, used: Set[str] | None) -> Survey:
    """`name` overrides detection. `used` is given for a lexicon: the names in its grammar."""
    dialect = Dialect(hash_is_symbol=_hash_has_rules(text))
    sample, markers = _sample(lines, dialect)
    found = [line for line in sample.values() if line.form != "heading"]
    dialect = choose_layout(dialect, found, lines, name, used)
    if dialect.layout == "columns":
        sample, markers = _sample(lines, dialect)
        sample = {n: _as_columns(line) for n, line in sample.items() if line.form != "heading"}
        forms: Set[str] = {"other"}
    elif dialect.layout == "cdec":
        forms = {"cdec"}
    else:
        forms = {"rule", "more", dialect.weak_arrow, ":" if dialect.entries == "category" else ""}
    opening = _opening(sample, forms, dialect, lines)
    rules = {n: line for n, line in sample.items() if line.form in forms and n != opening}
    heads = [line for line in rules.values() if line.lhs]
    defined = {line.lhs for line in heads}
    dialect = dialect._replace(
        comments=_comments(list(rules.values()), markers, defined),
        brackets=_brackets(heads),
        opening="" if opening is None else lines[opening],
    )
    arrows = Counter(line.arrow for line in heads)
    arrow = arrows.most_common(1)[0][0] if arrows else "->"
    if dialect.layout != "arrows":
        arrow = "|||" if dialect.layout == "cdec" else ""
    codes = {n: code_of(e.body, dialect.comments, dialect.hash_is_symbol) for n, e in rules.items()}
    if dialect.layout == "arrows":
        dialect = _statements(dialect, sample, lines, len(heads), arrow, defined)
        dialect = dialect._replace(ebnf=_ebnf(list(codes.values()), arrow, defined, name))
    dialect, marker, doubts = _numbers(dialect, rules, codes, defined, name)
    tabs = sum("\t" in lines[number].strip() for number, line in rules.items() if line.lhs)
    return Survey(
        dialect,
        arrow,
        "\t" if 2 * tabs > len(heads) else " ",
        marker,
        frozenset(name for line in rules.values() for name in line.names),
        doubts,
        _foreign(sample, dialect),
    )


def _hash_has_rules(text: str) -> bool:
    """Whether there is a rule for the Penn tag: `# -> '#'`, or `# # 1.0` among columns."""
    has_arrows = used = None
    for hit in islice(_MAYBE_HASH_RULE.finditer(text), _OTHER_LINES):
        before = (
            text[max(0, hit.start() - 40) : hit.start()].replace("\r", "\n").rpartition("\n")[2]
        )
        after = text[hit.start() : hit.start() + 200].replace("\r", "\n").partition("\n")[0]
        if not (rule := _HASH_RULE.fullmatch(before + after)):
            continue
        if re.search(ARROW, after):
            if used is None and not rule["sign"]:
                used = bool(re.search(r"(?:->|→)[^#\r\n]{0,200}\s# +[A-Z]++\b", text))
            if rule["sign"] or used:
                return True
        elif rule["sign"]:
            if has_arrows is None:
                has_arrows = bool(re.search(ARROW, text[:5000]))
            if not has_arrows:
                return True
    return False


def _sample(lines: Sequence[str], dialect: Dialect) -> tuple[dict[int, Evidence], set[str]]:
    """The evidence by line number, and the markers of the comment lines among them."""
    sample: dict[int, Evidence] = {}
    markers: set[str] = set()
    number = step = 0
    while number < len(lines):
        line = lines[number]
        stripped = line.strip()
        if stripped and (marker := comment_marker(stripped[:_LONGEST_LINE], dialect)):
            markers.add(marker)
        elif stripped and not re.match(r"%\s*start\b", stripped):
            if len(line) > _LONGEST_LINE:
                line = f"{line[:_LONGEST_LINE].rpartition('|')[0] or line[:_LONGEST_LINE]}"
            if line.strip():
                sample[number] = evidence(line)
            if len(sample) == _FIRST_LINES:
                step = (len(lines) - number) // _OTHER_LINES
            number += max(0, step - 1)
        number += 1
    return sample, markers


def _as_columns(line: Evidence) -> Evidence:
    """In columns, what seemed an arrow is mostly a word, as in `1 SYM =`."""
    body = line.body if line.form in ("other", "rule") else f"{line.arrow} {line.body}"
    return line._replace(form="other", body=body)


def _opening(
    sample: dict[int, Evidence], forms: Set[str], dialect: Dialect, lines: Sequence[str]
) -> int | None:
    """The number of a first line that is a title, or reads `Start: S`."""
    if len(sample) < 2:
        return None
    number, first = next(iter(sample.items()))
    rest = [line for n, line in sample.items() if n != number and line.form in forms]
    if not rest or first.form in ("rule", "cdec", "more", "heading", dialect.weak_arrow):
        return None
    known = {line.lhs for line in rest}
    if START.fullmatch(f"{first.lhs}{first.arrow}{first.body}") and known.issuperset(first.names):
        return number
    known.update(n for line in rest for n in line.names if n[0].isupper() or len(line.names) > 2)
    words = [*first.lhs.split(), *first.names]
    if (
        not words
        or first.lead
        or re.search(rf"{ARROW}|[|\[]|{QUOTED}|[;#] *[\d.]+$", first.lhs + first.body)
    ):
        return None
    if len(words) == 1:
        is_title = first.lhs not in known and len(first.lhs) > 3 and not first.lhs.isupper()
    elif first.form == ":" and dialect.layout == "arrows":
        is_title = known.isdisjoint(words) and not any(map(str.isupper, first.names))
        is_title &= first.lhs[0].isupper() and (not first.names or len(words) > 2)
    elif dialect.layout == "columns":
        is_title = known.isdisjoint(words) and not first.lhs.isupper() and len(rest) > 2
        weighted = all(line.lead or any(map(is_number, line.names)) for line in rest)
        is_title &= "\t" not in lines[number] and not is_number(words[-1])
        is_title &= weighted or len(words) > 3
    else:
        is_title = 3 * sum(word in known for word in words) <= len(words) and not (
            first.lhs.isupper() and len(first.lhs) < 3 and len(words) < 3
        )
    return number if is_title else None


def _comments(rules: Sequence[Evidence], markers: Set[str], defined: Set[str]) -> tuple[str, ...]:
    """After a rule, `//`, `%` and `;` begin comments where prose follows them, not categories."""
    found = []
    for marker, pattern in _TAILS.items():
        tails = [
            match[1].split()
            for line in rules
            if marker in line.body and (match := pattern.search(code_of(line.body, (), False)))
        ]
        tails = [tail for tail in tails if tail and not is_number(tail[0])]
        needed = 1 if marker == "//" or marker in markers else 2
        prose = sum(
            sum(word[0].isalpha() and word not in defined for word in tail) >= needed
            for tail in tails
        )
        # One word may be a comment that is still being typed, so it has no vote against.
        begun = sum(len(t) < needed and t[0].isalpha() and t[0] not in defined for t in tails)
        if (
            marker not in defined
            and (2 * prose > len(tails) - begun or (marker in markers and prose))
        ) or (marker == "//" and marker in markers and marker not in defined):
            found.append(marker)
    return tuple(found)


def _brackets(heads: Sequence[Evidence]) -> Literal["", "<>", "[]"]:
    counts = Counter(line.lhs[0] + line.lhs[-1] for line in heads)
    if 2 * counts["<>"] > len(heads):
        return "<>"
    return "[]" if 2 * counts["[]"] > len(heads) else ""


def _statements(
    dialect: Dialect,
    sample: dict[int, Evidence],
    lines: Sequence[str],
    count: int,
    arrow: str,
    defined: Set[str],
) -> Dialect:
    """Whether rules end in a terminator, and whether they run on over lines."""
    comments = tuple(marker for marker in dialect.comments if marker != ";")
    last = Counter(
        (code_of(line.body, comments, False) or line.lhs)[-1:]
        for line in sample.values()
        if line.form != ":" or dialect.weak_arrow == ":"
    )
    for sign in ";.":
        if arrow in ("::=", "=", ":=", ":") and (count > 1 or sign == ";" or arrow == "="):
            enough = 2 * last[sign] > count
        elif sign == ";":
            enough = (
                count > 1 and 3 * last[sign] >= 2 * count and last[sign] >= count - 1 - count // 8
            )
        else:
            enough = count > 2 and last[sign] >= count - count // 5
        if enough and sign not in defined:
            return dialect._replace(terminator=sign, wraps=True, comments=comments)
    wraps = any(
        line.form == "other" and number > 0 and lines[number][0].isspace()
        for number, line in sample.items()
    )
    return dialect._replace(wraps=wraps)


def _ebnf(
    codes: Sequence[str], arrow: str, defined: Set[str], name: str | None
) -> Literal["", "likely", "certain"]:
    if name == "ebnf":
        return "certain"
    if name and name != "bnf" and arrow not in ("::=", "=", ":="):
        return ""
    has_bnf_arrow = arrow in ("::=", "=", ":=")
    together = "\0".join(codes)
    if not has_bnf_arrow and (
        re.search(rf"\[\s*{NUMBER}", together) or not re.search(r"[\[{]", together)
    ):
        return ""
    square = any(head[0] == "[" for head in defined)
    quoted = any(QUOTED in code for code in codes)
    brackets = squares = 0
    for code in codes:
        for match in _EBNF_BRACKET.finditer(code):
            inside = (match[1] or match[2]).split()
            spaced = match[0][1].isspace() and not quoted
            if not (square and match[1]) and not spaced:
                holds_symbol = any(n in defined or n == QUOTED or n[0] == "<" for n in inside)
                brackets += holds_symbol
                squares += holds_symbol and bool(match[1])
    if has_bnf_arrow:
        # EBNF has no reason to put one name in parentheses.
        angled = any(head[0] == "<" for head in defined)
        optional = any(map(_OPTIONAL.search, codes))
        return "" if optional and not brackets and (quoted or not angled) else "likely"
    linguists = sum(bool(_OPTIONAL.search(code) or _CHOICE.search(code)) for code in codes)
    return "likely" if squares or brackets > linguists else ""


def _numbers(
    dialect: Dialect,
    rules: dict[int, Evidence],
    codes: dict[int, str],
    defined: Set[str],
    name: str | None,
) -> tuple[Dialect, str | None, list[Doubt]]:
    if dialect.layout == "cdec":
        return dialect, "|||", []
    arrows = dialect.layout == "arrows"
    votes = [
        Vote(number, rules[number].lhs, endings(code.removesuffix(dialect.terminator), arrows))
        for number, code in codes.items()
    ]
    marker, doubt = last_marker(votes, defined)
    leads = [line.lead for line in rules.values() if line.lead]
    if not arrows and 4 * len(leads) < len(rules) and name != "gr" and marker is not None:
        leads = []
    first = first_numbers(leads, marker is not None)
    if first == "weight" and 2 * len(leads) > len(rules) and marker not in ("[", "("):
        marker = doubt = None
    doubts = [doubt] if doubt else []
    if first == "label" and len(leads) == 2 and all(map(str.isdecimal, leads)) and marker is None:
        message = (
            "The numbers 1 and 2 are read as rule numbers. If they are weights, use "
            f"--notation {'lt' if arrows else 'gr'}."
        )
        doubts.append(Doubt(next(iter(rules)), message))
    if name:
        named = notation_named(name)
        doubts = []
        if named.number == "first" and (marker is None or name != "lt"):
            first, marker = "weight" if leads else "", None
        elif name in ("nltk", "unquoted"):
            marker = marker if marker in ("[", "(") else None
        elif name in ("probability-last", "parentheses", "semicolon", "colon", "hash"):
            marker = named.marker
    loose = None if marker == "[" and arrows else marker
    return dialect._replace(first=first, marker=loose), marker, doubts


def _foreign(sample: dict[int, Evidence], dialect: Dialect) -> Doubt | None:
    featured = [
        number
        for number, line in sample.items()
        if line.has_features and (not dialect.ebnf or "=" in line.lhs + line.body)
    ]
    agreeing = any("=" in sample[number].lhs + sample[number].body for number in featured)
    if (len(featured) > 1 and 10 * len(featured) >= len(sample)) or (
        agreeing and 2 * len(featured) >= len(sample)
    ):
        return Doubt(
            featured[0],
            "This is a feature grammar: its categories carry features in [ ], as in NP[NUM=?n]. "
            "Only context-free grammars can be read. Spell the features into the names "
            "(NP_sg, NP_pl), or use NLTK's FeatureGrammar.",
        )
    clauses = [
        number
        for number, line in sample.items()
        if line.arrow == "-->"
        and re.search(r"(?:[\w)], *[\w\[].*|\[[^\d].*\])\.\s*(?:%|$)", line.body)
    ]
    if 2 * len(clauses) > len(sample):
        return Doubt(
            clauses[0],
            "This is a Prolog definite clause grammar, which cannot be read. "
            "Write its rules as s -> np vp and det -> 'the'.",
        )
    return None
