import json

import pytest


def test_shortest_sentences_of_a_category_until_there_are_no_more(syntagma):
    done = syntagma("generate", "owls.pcfg", "--shortest", "9", "--start", "NP", "--max-length=2")
    assert (done.returncode, done.stdout) == (0, "cafés\nmice\nowls\n")
    assert "3 sentences of up to 2 words" in done.stderr


def test_the_seed_that_was_chosen_gives_the_samples_again(syntagma):
    done = syntagma("generate", "owls.pcfg", "--random", "20")
    seed = done.stderr.split()[2]
    again = syntagma("generate", "owls.pcfg", "--random", "20", "--seed", seed, "--json")
    samples = [" ".join(json.loads(line)["words"]) for line in again.stdout.splitlines()]
    assert (len(samples), samples, again.stderr) == (20, done.stdout.splitlines(), "")


def test_an_empty_language_is_a_finding(syntagma):
    (syntagma.folder / "empty.cfg").write_text("S -> S 'a'\n")
    done = syntagma("generate", "empty.cfg", "--random", "1")
    assert (done.returncode, done.stdout) == (1, "")
    assert "The language is empty" in done.stderr


def test_a_blank_word_is_pointed_out(syntagma):
    (syntagma.folder / "blank.cfg").write_text("S -> 'a' ' ' 'b'\n")
    done = syntagma("generate", "blank.cfg", "--shortest", "1")
    assert done.stdout == "a   b\n"
    assert "blank" in done.stderr


@pytest.mark.parametrize("flags", [[], ["--shortest=1", "--seed=1"]])
def test_wrong_usage(syntagma, flags):
    done = syntagma("generate", "owls.pcfg", *flags)
    assert (done.returncode, done.stdout) == (2, "")
    assert "--random" in done.stderr
