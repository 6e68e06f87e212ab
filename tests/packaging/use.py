"""What every way of getting Syntagma must be able to do, away from the checkout."""

import math
import os
import subprocess

import pytest

from tests.packaging.conversation import converse

GRAMMAR = """\
S -> NP VP [1.0]
VP -> V NP [0.7] | VP PP [0.3]
NP -> NP PP [0.2] | 'owls' [0.4] | 'mice' [0.3] | 'сараи' [0.1]
PP -> P NP [1.0]
V -> 'hunt' [1.0]
P -> 'near' [1.0]
Unused -> Nuon [1.0]
Broken -> 'never closed [1.0]
"""
SENTENCE = "owls hunt mice near сараи"
BEST = "(S (NP owls) (VP (VP (V hunt) (NP mice)) (PP (P near) (NP сараи))))"
FAULTS = {"left-recursion", "syntax", "undefined-symbol", "unreachable"}

ENVIRONMENT = {
    name: value
    for name, value in os.environ.items()
    if name not in {"PYTHONPATH", "PYTHONDONTWRITEBYTECODE", "SYNTAGMA_KERNELS", "VIRTUAL_ENV"}
}


def run(*command, cwd, status=0, **env):
    done = subprocess.run(
        command,
        cwd=cwd,
        env={**ENVIRONMENT, **env},
        capture_output=True,
        encoding="utf-8",
        errors="replace",
    )
    assert done.returncode == status, done.stdout + done.stderr
    return done.stdout


def assert_right(parse):
    assert parse["count"] == "2"
    assert parse["trees"][0]["bracketed"] == BEST
    assert math.exp(parse["trees"][0]["log_probability"]) == pytest.approx(0.00252)
    assert math.exp(parse["log_probability"]) == pytest.approx(0.00252 + 0.00168)


def assert_serves(command, grammar):
    """Returns what the server wrote to standard error."""
    diagnostics, parses, errors = converse(command, grammar, SENTENCE, ENVIRONMENT)
    assert {diagnostic["code"] for diagnostic in diagnostics} >= FAULTS
    assert [parse["algorithm"] for parse in parses] == ["earley", "cky"]
    for parse in parses:
        assert_right(parse)
    return errors
