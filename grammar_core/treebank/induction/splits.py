"""Marks that tell apart the constituents of one Penn label that behave differently.

Most follow Klein and Manning (2003). In a treebank with other labels only `unary` applies.
"""

from collections.abc import Sequence
from typing import NamedTuple

_AUXILIARIES = {
    **dict.fromkeys("be am is are was were been being 's 're 'm".split(), "be"),  # noqa: SIM905
    **dict.fromkeys("have has had having 've 'd".split(), "have"),  # noqa: SIM905
}
_FUNCTION_WORDS = {
    "IN": "of in for on with at by from as that than if because while whether",
    "CC": "and or but",
    "DT": "the a an this that these those all",
    "RB": "not n't also",
}
_SPLIT_WORDS = {(tag, word) for tag, words in _FUNCTION_WORDS.items() for word in words.split()}
_FINITE = ("VBD", "VBP", "VBZ", "MD")
_CLAUSAL = ("VP", "S", "SBAR")


class Kind(NamedTuple):
    label: str
    marks: tuple[str, ...]
    is_tag: bool
    has_verb: bool
    verb_form: str | None = None
    """Of a verb, or of the head of a verb phrase."""


def tag_kind(label: str, word: str) -> Kind:
    word = word.lower().replace("’", "'")
    is_verb = label.startswith("VB") or label == "MD"
    marks: tuple[str, ...] = ()
    if is_verb and word in _AUXILIARIES:
        marks = (_AUXILIARIES[word],)
    elif (label, word) in _SPLIT_WORDS:
        marks = (word.replace("n't", "not"),)
    form = "finite" if label in _FINITE else label.lower() if is_verb or label == "TO" else None
    return Kind(label, marks, True, is_verb, form)


def phrase_kind(label: str, functions: Sequence[str], children: Sequence[Kind]) -> Kind:
    has_verb = any(child.has_verb for child in children)
    form = None
    if label == "VP":
        heads = sorted(children, key=lambda child: not child.is_tag)
        form = next((child.verb_form for child in heads if child.verb_form), None)
    is_noun_phrase = label == "NP" and bool(children)
    marks = {
        form or "": form is not None,
        "temporal": "TMP" in functions,
        "possessive": is_noun_phrase and children[-1].label == "POS",
        "base": is_noun_phrase and all(child.is_tag for child in children),
        "gapped": label == "S" and all(child.label != "NP" for child in children),
        "unary": len(children) == 1 and not children[0].is_tag,
        "verbal": has_verb and label not in _CLAUSAL,
    }
    return Kind(label, tuple(mark for mark in marks if marks[mark]), False, has_verb, form)
