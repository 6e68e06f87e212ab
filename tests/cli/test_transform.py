import pytest

from grammar_core import Parser, check, read_grammar
from tests.textbook import FISH

LEAKY = "S -> S 'a' [0.3] | 'a' [0.2]\n"


def test_the_result_reads_back(syntagma, tmp_path):
    path = tmp_path / "fish.pcfg"
    path.write_text("# Fish.\n" + FISH)
    result = syntagma("transform", path, "--to", "cnf")
    assert (result.returncode, result.stderr) == (0, "")
    assert result.stdout.startswith("# Fish.\nS ")
    assert {d.code for d in check(read_grammar(result.stdout))} == {"left-recursion"}


def test_missing_mass_is_kept_and_reported(syntagma, tmp_path):
    path, output = tmp_path / "leaky.pcfg", tmp_path / "out.pcfg"
    path.write_text(LEAKY)
    result = syntagma("transform", path, "--to", "no-left-recursion", "-o", output)
    assert "0.714286 is missing" in result.stderr
    before, after = (
        Parser(read_grammar(text)).parse("a a") for text in (LEAKY, output.read_text())
    )
    assert after.log_probability == pytest.approx(before.log_probability)


def test_stages(syntagma, tmp_path):
    path = tmp_path / "fish.pcfg"
    path.write_text(FISH)
    lines = syntagma("transform", path, "--to", "cnf", "--stages").stdout.splitlines()
    titles = [line.split(": ")[1].split()[0] for line in lines if line.startswith("# Stage")]
    assert titles == ["Useless", "Mixed", "Long", "Empty", "Unit"]
    assert syntagma("transform", path, "--to", "pruned", "--stages").returncode == 2


def test_a_refusal(syntagma, tmp_path):
    path = tmp_path / "empty.cfg"
    path.write_text("S -> S 'a'\n")
    result = syntagma("transform", path, "--to", "cnf")
    assert (result.returncode, result.stdout) == (2, "")
    assert "accepts no sentence" in result.stderr
