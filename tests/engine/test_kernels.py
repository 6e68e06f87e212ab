"""One source at two speeds."""

import os
import shutil
import subprocess
import sys
from importlib.machinery import EXTENSION_SUFFIXES
from pathlib import Path

import grammar_core

PACKAGE = Path(grammar_core.__file__).parent
EXAMPLE = Path(__file__).parents[2] / "examples" / "english.pcfg"
SCRIPT = f"""
from grammar_core import Parser, load_grammar
from grammar_core.engine import kernel_kind
print(kernel_kind())
for algorithm in ("earley", "cky"):
    sentence = "the linguist saw the owl" + " with the telescope" * 35
    parse = Parser(load_grammar({str(EXAMPLE)!r})).parse(sentence, algorithm=algorithm)
    print(parse.count, parse.log_probability, parse.best, parse.prefix_log_probabilities)
"""


def answers(kind, folder=None):
    env = os.environ | {"SYNTAGMA_KERNELS": kind}
    output = subprocess.check_output([sys.executable, "-c", SCRIPT], env=env, cwd=folder, text=True)
    return output.split("\n", 1)


def test_the_source_gives_the_same_answers_to_the_last_bit():
    built = any(path.suffix in EXTENSION_SUFFIXES for path in PACKAGE.glob("engine/kernels/*"))
    default, source = answers(""), answers("interpreted")
    assert (default[0], source[0]) == ("compiled" if built else "interpreted", "interpreted")
    assert default[1] == source[1]


def test_a_binary_for_another_platform_gives_way_to_the_source(tmp_path):
    copy = shutil.copytree(PACKAGE, tmp_path / "grammar_core")
    (copy / "engine" / "kernels" / f"tables{EXTENSION_SUFFIXES[0]}").write_bytes(b"foreign")
    assert answers("", tmp_path) == answers("interpreted")
