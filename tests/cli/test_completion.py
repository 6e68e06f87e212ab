"""The completion scripts, in each real shell that is installed."""

import shutil
import subprocess

import pytest

from grammar_core.notation import NOTATIONS

OFFERS = {
    "tra": {"trace", "train", "transform"},
    "--v": {"--version"},
    "check --st": {"--strict", "--start"},
    "parse owls.pcfg --algorithm ": {"auto", "earley", "cky"},
    "check --notation ": set(NOTATIONS),
    "check --start ": set(),
    "completion ": {"bash", "zsh", "fish"},
}


def run(syntagma, shell, program):
    if shutil.which(shell) is None:
        pytest.skip(f"{shell} is not installed.")
    (syntagma.folder / "script").write_text(syntagma("completion", shell).stdout, encoding="utf-8")
    options = {"cwd": syntagma.folder, "capture_output": True, "text": True, "timeout": 60}
    result = subprocess.run([shell, "-c", program], check=True, **options)
    assert result.stderr == ""
    return [set(line.split()) for line in result.stdout.splitlines()]


def test_bash(syntagma):
    offers = OFFERS | {"check --format = g": {"github"}}
    program = "source ./script\n"
    for line in offers:
        words = [f"'{word}'" for word in ["syntagma", *line.split(" ")]]
        program += f"COMP_WORDS=({' '.join(words)}) COMP_CWORD={len(words) - 1}\n"
        program += f'_syntagma syntagma {words[-1]} {words[-2]}; echo "${{COMPREPLY[*]}}"\n'
    assert run(syntagma, "bash", program) == list(offers.values())


def test_fish(syntagma):
    offers = OFFERS | {"check ow": {"owls.pcfg"}, "check --lexicon cat": {"catalan.cfg"}}
    lines = [f"echo (complete -C 'syntagma {line}' | string split -f1 \\t)" for line in offers]
    assert run(syntagma, "fish", "\n".join(["source ./script", *lines])) == list(offers.values())


def test_zsh(syntagma):
    program = "autoload compinit; compinit -uD; source ./script; echo $_comps[syntagma]"
    assert run(syntagma, "zsh", program) == [{"_syntagma"}]
