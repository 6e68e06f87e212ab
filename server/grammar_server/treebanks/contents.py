"""Where the trees of an open treebank are. Only a tree whose text has changed is read again."""

from bisect import bisect_right
from collections.abc import Iterator
from typing import NamedTuple
from weakref import WeakKeyDictionary

from grammar_core.model import Span, SyntagmaError, Tree
from grammar_core.treebank.passages import Passage, passages
from grammar_core.treebank.reading import TreeFault, parts, trees_of, written_trees
from grammar_server.documents import Document
from grammar_server.lanes import Job
from grammar_server.sources import Source


class Entry(NamedTuple):
    """A broken tree has an entry too, so that the others keep their numbers while it is typed."""

    span: Span
    passage: Passage
    fault: TreeFault | None = None

    def read(self) -> Tree | TreeFault:
        found = self.fault or next(trees_of([self.passage]))
        return found if isinstance(found, TreeFault) else found.tree


class Contents(NamedTuple):
    source: Source
    entries: list[Entry]

    def index_at(self, line: int, column: int) -> int:
        """The last tree that begins at or before a place, or further on in its line."""
        index = bisect_right(self.entries, (line, column), key=lambda entry: entry.span[1:3])
        is_first_of_line = index == 0 or self.entries[index - 1].span.end_line < line
        follows = index < len(self.entries) and self.entries[index].span.line == line
        return index if follows and is_first_of_line else max(0, index - 1)


_last: WeakKeyDictionary[Document, Contents] = WeakKeyDictionary()


async def contents_of(document: Document) -> Contents:
    """Of the document as it is now. The work is in the slow lane, as the file may be huge."""
    source, job = document.source, Job()

    def work() -> Contents:
        before = _last.get(document)
        if before is None or before.source is not source:
            entries = before.entries if before else []
            sound = {entry.passage.text for entry in entries if entry.fault is None}
            before = _last[document] = Contents(source, list(_entries(source, sound, job)))
        return before

    return await document.parsing.run(work, job)


async def numbered_tree(document: Document, index: int) -> Tree:
    entries = (await contents_of(document)).entries
    if index >= len(entries):
        raise SyntagmaError(f"The treebank has no tree number {index + 1:,}.")
    tree = await document.parsing.run(entries[index].read)
    if not isinstance(tree, Tree):
        raise SyntagmaError(str(tree))
    return tree


def passages_of(source: Source) -> Iterator[Passage]:
    return passages(map(source.text.line, range(len(source.text))), source.file)


def _entries(source: Source, sound: set[str], job: Job) -> Iterator[Entry]:
    for passage in passages_of(source):
        job.advance(passage.line, len(source.text))
        if passage.text in sound:
            yield Entry(passage.span(), passage)
        elif isinstance(found := written_trees(passage), TreeFault):
            yield Entry(found.span, passage, found)
        elif found:
            yield from (Entry(p.span(), p) for p in (parts(passage) if found[1:] else [passage]))
