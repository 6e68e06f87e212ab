"""Run the benchmarks and print their table."""

import argparse
import os
import platform
import re
import sys
from importlib.metadata import version
from pathlib import Path

from benchmarks.engine import BENCHMARKS
from benchmarks.measure import Disagreement, Row
from grammar_core.engine import kernel_kind

PAGE = Path(__file__).parents[1] / "docs" / "performance.md"
TABLE = re.compile(r"(?<=<!-- table -->\n).*(?=<!-- end of table -->)", re.DOTALL)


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


def main() -> None:
    names = [benchmark.__name__ for benchmark in BENCHMARKS]
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("--only", nargs="+", choices=names, default=names)
    parser.add_argument("--llncky", metavar="BINARY", help="the C parser to measure against")
    parser.add_argument("--write", action="store_true", help=f"put the table in {PAGE.name}")
    options = parser.parse_args()
    if "SYNTAGMA_DATA" not in os.environ:
        parser.error("set SYNTAGMA_DATA to the folder of reference grammars")
    if options.write and options.only != names:
        parser.error("--write takes the whole table from one run, so it excludes --only")

    lines = ["| work | Syntagma | beside | result | target |", "| --- | --- | --- | --- | --- |"]
    print(*lines, sep="\n")
    try:
        for benchmark in BENCHMARKS:
            for row in benchmark(options) if benchmark.__name__ in options.only else ():
                lines.append(line(row))
                print(lines[-1], flush=True)
    except Disagreement as error:
        sys.exit(f"The answers disagree: {error}.")
    if options.write:
        table = "\n".join([*lines, "", machine(), ""])
        draft = PAGE.with_suffix(".tmp")
        draft.write_text(TABLE.sub(lambda _: table, PAGE.read_text("utf-8")), "utf-8")
        draft.replace(PAGE)


main()
