"""What a grammar's files hold besides rules: comments, headings and blank lines."""

import re
from collections.abc import Mapping, Sequence
from typing import Literal, NamedTuple

from grammar_core.model import Grammar, Rule
from grammar_core.model.tree import escaped, unescaped
from grammar_core.notation.highlighting import line_tokens
from grammar_core.notation.sentence_tests import comment_test
from grammar_core.notation.trees import TREE_PART
from grammar_core.notation.written import WrittenGrammar

Place = tuple[int, int]
"""The index of a file among the grammar's files, and a line."""

# These comments describe the old files, not the grammar.
_OBSOLETE = re.compile(
    r"#\s*(?:syntagma:\s*(?:notation|lexicon)\b|(?:(?:-\*-|vim:|syntagma:).*?)?(?:en)?coding[:=])"
)
_IGNORE = re.compile(r"(#\s*syntagma:\s*ignore\s+[\w-]+(?:\s*,\s*[\w-]+)*)(.*)")
_FOREIGN_MARKS = re.compile(r"^(?:\(\*|/\*|//+|%+|;+|--)\s*|\s*(?:\*\)|\*/)$")
_ONLY_RULES = re.compile(r"""(?!\s*[\d\[])(?:[\w \t'"|.\[\]]|->)*+""")


class Aside(NamedTuple):
    place: Place
    kind: Literal["blank", "comment", "trailing", "start", "label"]
    text: str = ""
    """A comment, beginning with `#`, or a label."""


def outline(grammar: Grammar, rule_lines: set[Place]) -> list[Aside]:
    """In the order of the files. A heading becomes a comment."""
    if not isinstance(grammar, WrittenGrammar):
        return []
    asides = []
    start = grammar.start_span
    for index, file in enumerate(grammar.files):
        asides.append(Aside((index, -1), "blank"))
        for number, line in enumerate(grammar.pages[file].physical):
            place = index, number
            if not line.strip():
                asides.append(Aside(place, "blank"))
            elif place not in rule_lines or not _ONLY_RULES.fullmatch(line):
                declares = start is not None and (start.file, start.line) == (file, number)
                for column, end_column, kind, _ in line_tokens(grammar, file, number):
                    text = line[column:end_column].strip()
                    if kind == "label":
                        asides.append(Aside(place, "label", text))
                    elif kind == "comment" or (
                        kind == "heading" and not declares and text[0] != "%"
                    ):
                        if not text.startswith("#"):
                            text = f"# {_FOREIGN_MARKS.sub('', text)}".rstrip()
                        if not _OBSOLETE.match(text):
                            trails = place in rule_lines
                            asides.append(Aside(place, "trailing" if trails else "comment", text))
                if declares:
                    asides.append(Aside(place, "start"))
    return asides


def confined(comment: str, rules: Sequence[Rule]) -> str:
    """A comment that leaves its rules' line. An `ignore` must not come to hold for all the file."""
    found = _IGNORE.match(comment)
    if not found or found[2].strip():
        return comment
    symbols = [rule.lhs for rule in rules]
    if "undefined-symbol" in found[1]:
        symbols += [symbol for rule in rules for symbol in rule.rhs]
    return " ".join([found[1], *dict.fromkeys(symbol.name for symbol in symbols)])


def rename_in_comment(comment: str, names: Mapping[str, str]) -> str:
    """Follow renamed categories in the tree of a test and in an `ignore` directive."""

    def relabelled(part: re.Match[str]) -> str:
        new = part[1] and (names.get(part[1]) or names.get(unescaped(part[1])))
        return part[0].removesuffix(part[1]) + escaped(new) if new else part[0]

    if (test := comment_test(comment)) and (tree := test.tree_span):
        return comment[: tree.column] + TREE_PART.sub(relabelled, comment[tree.column :])
    if found := _IGNORE.match(comment):
        return found[1] + re.sub(r"\S+", lambda name: names.get(name[0], name[0]), found[2])
    return comment


def written_number(grammar: Grammar, rule: Rule) -> str:
    """A rule's number as it stands in its file, without its marks, or nothing."""
    span = rule.source.probability if rule.source else None
    if span is None or not isinstance(grammar, WrittenGrammar) or span.file not in grammar.pages:
        return ""
    line = grammar.pages[span.file].physical[span.line]
    return line[span.column : span.end_column].strip("[]() ")
