"""Sound but odd grammars and treebanks through whole commands, whose answers must fit together."""

import json
import random

import pytest
from click.testing import CliRunner

from grammar_core.cli.group import syntagma
from tests.fuzz.mutation import ROUNDS

pytestmark = pytest.mark.usefixtures("folder")

WORDS = ["a", "b", "a b", "(", "*", "A", "é", "<&>", "3", ":", "#", "=>", "-LRB-", '"', "."]
LABELS = ["S", "NP", "NP-SBJ", "-NONE-", ".", "A|B", "ROOT", "X^Y", "<", "'", "#", "S=2"]
LEAVES = ["a", "b", "*T*-1", "-LRB-", "'", '"', "#", "<unk>", "|", "[", "->", "S"]
NUMBER_FAULTS = {"syntax", "probability-sum", "probability-missing", "probability-range"}


def run(*arguments):
    result = CliRunner().invoke(syntagma, arguments, catch_exceptions=False)
    return result.exit_code, result.stdout.splitlines()


def write(name, lines):
    with open(name, "w", encoding="utf-8") as file:
        file.writelines(f"{line}\n" for line in lines)


def odd_rules(chance):
    """With empty rules and cycles, and either shorthand or numbers that need not sum to 1."""
    categories, words = "SABC"[: chance.randint(1, 4)], chance.sample(WORDS, 2)
    weighted = chance.random() < 0.5
    forms = ["{}"] if weighted else ["{}", "{}", "{}", "({})", "{}*", "{}+"]
    for category in categories:
        for _ in range(chance.randint(1, 3)):
            side = [
                f"'{chance.choice(words)}'"
                if chance.random() < 0.5
                else chance.choice(forms).format(chance.choice(categories))
                for _ in range(chance.choice([0, 1, 1, 2, 2, 3]))
            ]
            number = f"[{chance.choice([0.5, 0.5, 0.25, 1, 0, 1e-300])}]" * weighted
            yield " ".join([category, "->", *side, number])


def odd_tree(chance, depth=0):
    if depth > 2 or chance.random() < 0.35:
        return f"({chance.choice(LABELS)} {chance.choice(LEAVES)})"
    children = [
        odd_tree(chance, depth + 1) if chance.random() < 0.9 else "w"
        for _ in range(chance.randint(1, 3))
    ]
    return f"({chance.choice(LABELS)} {' '.join(children)})"


def test_generated_sentences_parse_pass_as_updated_tests_and_train():
    trained = 0
    for seed in range(40 * ROUNDS):
        write("g.pcfg", odd_rules(random.Random(seed)))
        _, sentences = run("generate", "g.pcfg", "--shortest", "3", "--max-length", "6")
        if not any(sentences):
            continue
        write("s.txt", sentences)
        assert run("parse", "g.pcfg", "--sentences", "s.txt", "--exact", "--chart")[0] == 0, seed

        write("g.sentences", [f'7 : "{each}" =>' for each in sentences if '"' not in each] or ["a"])
        run("test", "g.pcfg", "--update")
        assert run("test", "g.pcfg")[0] == 0, seed

        status, rows = run("train", "g.pcfg", "s.txt", "--iterations=3", "-o", "t.pcfg", "--json")
        if status == 0:
            trained += 1
            likelihoods = [json.loads(row)["log_likelihood"] for row in rows]
            assert likelihoods == sorted(likelihoods), seed
            (report,) = map(json.loads, run("check", "t.pcfg", "--json")[1])
            assert NUMBER_FAULTS.isdisjoint(each["code"] for each in report["diagnostics"]), seed
    assert trained > 15


@pytest.mark.parametrize("options", [[], ["--plain"], ["--parents=2", "--siblings=0"]], ids=str)
def test_an_induced_grammar_is_sound_and_parses_its_own_trees(options):
    for seed in range(12 * ROUNDS):
        chance = random.Random(seed)
        write("t.mrg", ["(S w w)", *(odd_tree(chance) for _ in range(seed % 4))])
        assert run("induce", "t.mrg", "-o", "i.pcfg", *options)[0] == 0, seed
        assert run("check", "i.pcfg")[0] == 0, seed
        status, trees = run("parse", "i.pcfg", "--treebank", "t.mrg", "--format", "brackets")
        assert status == 0, seed
        write("p.mrg", trees)
        assert run("evaluate", "t.mrg", "p.mrg")[0] == 0, seed
