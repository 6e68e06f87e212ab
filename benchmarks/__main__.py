"""Run the benchmarks and print their tables."""

import os
import platform
import re
import sys
from argparse import ArgumentParser, Namespace
from importlib.metadata import version
from pathlib import Path

from benchmarks import editor, engine, treebanks
from benchmarks.measure import Disagreement, Row
from grammar_core.engine import kernel_kind

PAGE = Path(__file__).parents[1] / "docs" / "performance.md"
TABLES = {"engine": engine.BENCHMARKS, "editor": editor.BENCHMARKS, "corpora": treebanks.BENCHMARKS}


def line(row: Row) -> str:
    target = row.target if row.met else f"{row.target}: **missed**"
    return f"| {' | '.join([row.work, row.ours, row.peer, row.result, target])} |"


def machine() -> str:
    processor = platform.processor() or platform.machine()
    if (info := Path("/proc/cpuinfo")).exists():
        processor = next(iter(re.findall(r"model name\s*: (.*)", info.read_text())), processor)
    return (
        f"{processor}, {os.cpu_count()} cores, {platform.system()}, "
        f"Python {platform.python_version()}, {kernel_kind()} kernels; "
        f"NLTK {version('nltk')}, Lark {version('lark')}."
    )


def measure(table: str, options: Namespace) -> list[str]:
    lines = ["| work | Syntagma | beside | result | target |", "| --- | --- | --- | --- | --- |"]
    print(*lines, sep="\n")
    for benchmark in TABLES[table]:
        if not options.only or benchmark.__name__ in options.only:
            for row in benchmark(options):
                lines.append(line(row))
                print(lines[-1], flush=True)
    return lines


def write(table: str, lines: list[str]) -> None:
    place = rf"(?s)(?<=<!-- {table} table -->\n).*?(?=<!-- end of table -->)"
    content = "\n".join([*lines, "", machine(), ""])
    draft = PAGE.with_suffix(".tmp")
    draft.write_text(re.sub(place, lambda _: content, PAGE.read_text("utf-8")), "utf-8")
    draft.replace(PAGE)


def main() -> None:
    tables = {each.__name__: table for table, benchmarks in TABLES.items() for each in benchmarks}
    parser = ArgumentParser(prog="python -m benchmarks", description=__doc__)
    choice = parser.add_mutually_exclusive_group()
    choice.add_argument("--table", choices=TABLES, help="run the benchmarks of one table")
    choice.add_argument("--only", nargs="+", choices=tables)
    parser.add_argument("--llncky", metavar="BINARY", help="the C parser to measure against")
    parser.add_argument("--write", action="store_true", help=f"put the tables in {PAGE.name}")
    options = parser.parse_args()
    if "SYNTAGMA_DATA" not in os.environ:
        parser.error("set SYNTAGMA_DATA to the folder of reference grammars")
    if options.write and options.only:
        parser.error("--write takes a whole table from one run, so it excludes --only")

    chosen = dict.fromkeys(tables[name] for name in options.only or tables)
    for table in [options.table] if options.table else chosen:
        try:
            lines = measure(table, options)
        except Disagreement as error:
            sys.exit(f"The answers disagree: {error}.")
        if options.write:
            write(table, lines)


main()
