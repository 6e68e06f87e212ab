"""`syntagma induce`."""

from collections.abc import Iterable, Iterator

import click

from grammar_core.cli.grammar_output import deliver_grammar
from grammar_core.cli.loading import encoding_option
from grammar_core.cli.terminal import FINDING, SUCCESS, Terminal
from grammar_core.files import treebank_files, treebank_trees
from grammar_core.lexicons import is_same_file
from grammar_core.model import SyntagmaError, Tree
from grammar_core.model.wording import counted
from grammar_core.treebank.induction import PLAIN, Induction
from grammar_core.treebank.induction.learning import induced_text
from grammar_core.treebank.reading import TreebankTree, TreeFault

_MOST_FAULTS_SHOWN = 20


@click.command("induce", short_help="Learn a PCFG from a treebank.")
@click.argument("paths", metavar="TREEBANK...", nargs=-1, required=True)
@click.option("-o", "--output", metavar="GRAMMAR", help="Write to this file, not standard output.")
@click.option("--plain", is_flag=True, help="Relative frequency: no part that is not asked for.")
@click.option(
    "--parents",
    type=click.IntRange(0, 3),
    metavar="N",
    help="How many ancestors each category names.  [default: 1]",
)
@click.option(
    "--siblings",
    type=click.Choice(["0", "1", "2", "3", "all"]),
    help="How many earlier siblings a child depends on; all keeps rules whole.  [default: 2]",
)
@click.option("--splits/--no-splits", default=None, help="Split tags and phrases by their content.")
@click.option("--smoothing/--no-smoothing", default=None, help="Allow for what was not seen.")
@click.option(
    "--unknown-words/--no-unknown-words",
    default=None,
    help="Read unseen words by their shape and suffix.",
)
@click.option("--fallback/--no-fallback", default=None, help="Give every sentence a tree.")
@encoding_option
def command(
    paths: tuple[str, ...],
    output: str | None,
    plain: bool,
    parents: int | None,
    siblings: str | None,
    encoding: str | None,
    **parts: bool | None,
) -> int:
    """Learn a PCFG from the trees in some files or folders, in Penn Treebank brackets.

    Every part of the model is on unless it is turned off, or --plain is given.
    """
    terminal = Terminal()
    given = {
        name: value for name, value in {**parts, "parents": parents}.items() if value is not None
    }
    options = (PLAIN if plain else Induction())._replace(**given)  # type: ignore[arg-type]
    if siblings is not None:
        options = options._replace(siblings=None if siblings == "all" else int(siblings))

    output = None if output == "-" else output
    files = treebank_files(paths)
    if output and any(is_same_file(output, file) for file in files):
        raise SyntagmaError(f"Cannot write {output}: it is read as part of the treebank.")
    tally = _Tally(terminal)
    text, grammar = induced_text(tally.trees(treebank_trees(files, encoding)), options)
    notes = [f"Learned {counted(len(grammar.rules), 'rule')} from {counted(tally.read, 'tree')}."]
    if tally.faults:
        notes.append(f"Left out {counted(tally.faults, 'tree')} that could not be read.")
    deliver_grammar(terminal, text, notes, output)
    return FINDING if tally.faults else SUCCESS


class _Tally:
    def __init__(self, terminal: Terminal) -> None:
        self._terminal = terminal
        self.read = self.faults = 0

    def trees(self, entries: Iterable[TreebankTree | TreeFault]) -> Iterator[Tree]:
        for entry in entries:
            if isinstance(entry, TreeFault):
                self.faults += 1
                if self.faults <= _MOST_FAULTS_SHOWN:
                    self._terminal.error(str(entry))
            else:
                self.read += 1
                yield entry.tree
