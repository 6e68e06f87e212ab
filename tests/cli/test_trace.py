import json


def test_json_has_the_textbooks_states(syntagma, data):
    grammar = str(data / "textbook" / "old-man.cfg")
    done = syntagma("trace", grammar, "The old man cried", "--algorithm", "top-down", "--json")
    result = json.loads(done.stdout)
    assert (done.returncode, result["accepted"], len(result["steps"])) == (0, True, 17)
    assert (result["steps"][-1]["symbols"], result["steps"][-1]["position"]) == ([], 4)


def test_a_run_that_would_loop_names_the_rule_and_gives_no_verdict(syntagma):
    done = syntagma("trace", "catalan.cfg", "a a", "--algorithm", "top-down", "--json")
    result = json.loads(done.stdout)
    assert (done.returncode, result["accepted"], result["in_language"]) == (1, None, True)
    assert (result["ending"]["reason"], result["ending"]["rule"]) == ("loop", "X -> X X")
    assert "The grammar accepts the sentence" in done.stderr


def test_the_derivation_of_a_chosen_parse(syntagma):
    done = syntagma(
        "trace", "owls.pcfg", "owls hunt mice near cafés", "--algorithm=rightmost", "--tree=2"
    )
    forms = [line.strip() for line in done.stdout.splitlines() if "=>" in line]
    assert forms[:3] == ["=> NP VP", "=> NP V NP", "=> NP V NP PP"]
    assert forms[-1] == "=> owls hunt mice near cafés"


def test_without_an_algorithm_all_are_compared(syntagma):
    done = syntagma("trace", "catalan.cfg", "a a a a a a a a", "--limit", "50")
    assert done.returncode == 0
    assert "undecided, would loop" in done.stdout.splitlines()[1]
    assert "at the limit" in done.stdout
