"""What a repair reveals about the sentence, read from the tree of the repaired one."""

from collections.abc import Sequence

from grammar_core.explore.diagnosis.repairs import Repair
from grammar_core.model import Tree
from grammar_core.model.labels import category_of
from grammar_core.model.tree import subtrees

_MOST_QUOTED = 6


def surviving(repair: Repair, tree: Tree) -> set[tuple[str, int, int]]:
    """The constituents that no edit touches, as (category, start, end) in the original sentence."""
    origins: list[int | None] = []
    read = 0
    for kind, at, _, _ in repair.edits:
        origins += [*range(read, at), *([] if kind == "delete" else [None])]
        read = at + (kind != "insert")
    origins += range(read, read + len(repair.words) - len(origins))
    found = set()
    for node in subtrees(tree):
        span = origins[node.start : node.end]
        if span and (first := span[0]) is not None and span == [*range(first, first + len(span))]:
            found.add((category_of(node), first, first + len(span)))
    return found


def hint(words: Sequence[str], repair: Repair, tree: Tree, categories: Sequence[str]) -> str | None:
    """For a repair of one edit. `categories` are those of the word in that place."""
    kind, at, word, _ = repair.edits[0]
    if kind == "delete":
        return f'"{words[at]}" is one word too many.'
    above = [node for node in subtrees(tree) if node.start <= at < node.end]
    alone = [node for node in above if node.end - node.start == 1]
    needed = _a(alone[0].label) if alone and alone[0].label != word else f'"{word}"'
    if kind == "replace":
        own = [name for name in categories if name != words[at]]
        if not own:
            return f'"{words[at]}" stands where {needed} is needed.'
        return f'"{words[at]}" is {" or ".join(map(_a, own[:3]))} where {needed} is needed.'
    if len(alone) == len(above):
        return None
    parent = above[-len(alone) - 1]
    rest = [
        child
        for child in parent.children
        if isinstance(child, Tree) and child.start < child.end and child not in alone[:1]
    ]
    present = [*repair.words[parent.start : at], *repair.words[at + 1 : parent.end]]
    if len(present) > _MOST_QUOTED:
        present[3:-2] = ["…"]
    phrase = f'"{" ".join(present)}"'
    # A phrase that lacks its first word looks like another; one that lacks its last is unfinished.
    is_one_phrase = len(rest) == 1 and (rest[0].start, rest[0].end) == (at + 1, parent.end)
    if is_one_phrase and rest[0].label not in (parent.label, *present):
        return f"{phrase} is {_a(rest[0].label)} where {_a(parent.label)} is needed."
    place = "before it" if at == parent.start else "after it"
    if parent.start < at < parent.end - 1:
        place = f'after "{words[at - 1]}"'
    return f"To be {_a(parent.label)}, {phrase} needs {needed} {place}."


def _a(category: str) -> str:
    """With its article. An abbreviation such as NP is read letter by letter."""
    name = category.strip("<>")
    is_acronym = name[:2].isupper() and set(name[1:3]).isdisjoint("AEIOU")
    is_spelled = is_acronym or not name[1:2].isalpha()
    vowels = "AEFHILMNORSX" if is_spelled else "AEIOU"
    return f"{'an' if name[:1].upper() in tuple(vowels) else 'a'} {category}"
