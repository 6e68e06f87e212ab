import random
from collections import Counter

import pytest

from grammar_core import SyntagmaError, Tree
from grammar_core.files import read_text, treebank_passages
from grammar_core.notation.trees import read_tree
from grammar_core.render import evalb_report
from grammar_core.treebank.parseval import (
    COLLINS,
    Evaluation,
    Parameters,
    evaluate,
    read_parameters,
    score_pair,
    score_passages,
)
from grammar_core.treebank.parseval.alignment import aligned
from grammar_core.treebank.passages import passages


def scores(gold, parsed, parameters=COLLINS):
    _, pairs = aligned(
        lambda: passages(gold.splitlines(), "g"), lambda: passages(parsed.splitlines(), "p")
    )
    return [each.score for each in score_passages(pairs, parameters)]


def spans(brackets):
    return [bracket[:3] for bracket in brackets]


def over(brackets, length):
    """The tree with these brackets, outermost first."""
    return read_tree(
        "".join(
            "".join(f"({label} " for label, start, _ in brackets if start == word)
            + f"(T w{word})"
            + ")" * sum(end == word + 1 for _, _, end in brackets)
            for word in range(length)
        )
    )


def test_the_textbook_example():
    shared = [("S", 0, 11), ("NP", 0, 2), ("NP", 4, 6)]
    gold = [("VP", 2, 9), ("VP", 3, 9), ("PP", 6, 9), ("NP", 7, 9), ("NP", 9, 10)]
    parsed = [("VP", 2, 10), ("VP", 3, 10), ("NP", 4, 10), ("PP", 6, 10), ("NP", 7, 10)]
    score = score_pair(over(shared + gold, 11), over(shared[:2] + parsed + shared[2:], 11))
    assert (score.precision, score.recall, score.f1) == (37.5, 37.5, 37.5)
    assert (spans(score.missing), spans(score.extra)) == (gold, parsed)
    assert spans(score.crossing) == parsed[1:]


@pytest.mark.parametrize(
    ("files", "early"),
    [
        ("evalb/sample.gld evalb/sample.tst evalb/sample.prm evalb/sample.rsl", True),
        ("gum/dev40.gold gum/dev40.parsed gum/gum.prm gum/dev40.rsl", False),
    ],
)
def test_evalbs_own_reports(data, files, early):
    gold, parsed, settings, report = (data / name for name in files.split())
    evaluation = Evaluation(read_parameters(read_text(settings)))
    lines = list(evalb_report.HEADING)
    _, pairs = aligned(lambda: treebank_passages(gold), lambda: treebank_passages(parsed))
    for each in score_passages(pairs, evaluation.parameters):
        evaluation.add(each.score)
        lines.append(evalb_report.sentence_row(each.number, each.score, early))
    lines += evalb_report.closing_lines(evaluation, early)
    assert lines == report.read_text().splitlines()


def random_brackets(chance, length):
    brackets, waiting = [], [(0, length)]
    while waiting:
        start, end = waiting.pop()
        count = chance.randint(0 if brackets else 1, 2)
        brackets += [(chance.choice("AB"), start, end) for _ in range(count)]
        if end - start > 1:
            middle = chance.randrange(start + 1, end)
            waiting += [(middle, end), (start, middle)]
    return brackets


def test_counts_agree_with_the_definitions():
    chance = random.Random(1)
    for _ in range(200):
        length = chance.randint(1, 9)
        gold, parsed = random_brackets(chance, length), random_brackets(chance, length)
        score = score_pair(over(gold, length), over(parsed, length))
        assert Counter(spans(score.missing)) == Counter(gold) - Counter(parsed)
        assert Counter(spans(score.extra)) == Counter(parsed) - Counter(gold)
        bare = Counter(each[1:] for each in gold) & Counter(each[1:] for each in parsed)
        assert score.unlabelled.matched == bare.total()
        assert spans(score.crossing) == [
            (label, start, end)
            for label, start, end in parsed
            if any(a < start < b < end or start < a < end < b for _, a, b in gold)
        ]


def test_what_the_defaults_ignore():
    gold = "( (S (NP-SBJ=1 (-NONE- *)) (VP-2 (V look) (PRT (R up))) (. !)) )"
    (score,) = scores(gold, "(ROOT (S (VP (N look) (ADVP (R up) (, !)))))")
    assert score.is_complete_match
    assert (score.length, score.words, score.tagging_accuracy) == (3, ("look", "up"), 50)


def test_a_parameter_file_scores_an_outer_bracket_that_both_trees_have():
    wrapped = "( (S (X a)) )"
    assert scores(wrapped, wrapped, Parameters())[0].labelled == (2, 2, 2)
    assert scores(wrapped, "(S (X a))", Parameters())[0].labelled == (1, 1, 1)
    assert scores(wrapped, wrapped, read_parameters("DELETE_LABEL"))[0].labelled == (1, 1, 1)


def test_a_quote_tagged_as_a_possessive():
    gold, parsed = "(S (NP (N owls) (POS ')) (N prey))", "(S (NP (N owls)) ('' ') (N prey))"
    assert "tagged POS in the gold tree and '' in the parse" in scores(gold, parsed)[0].reason
    parameters = read_parameters("DELETE_LABEL ''\nQUOTE_LABEL ''\nQUOTE_LABEL POS")
    (score,) = scores(gold, parsed, parameters)
    assert (spans(score.missing), score.correct_tags) == ([("NP", 0, 2)], 2)


def test_brackets_name_their_nodes_and_words_need_no_tags():
    gold = read_tree("(ROOT (S (X -LRB-) (NP the owls)))")
    (score,) = scores(str(gold), "(S (X -LRB-) the owls)")
    nodes = [node for node in gold.walk() if isinstance(node, Tree)]
    assert [nodes[bracket.node].label for bracket in score.missing] == ["NP"]
    assert score_pair(gold, gold).words == score.words


def test_totals_and_categories():
    gold = read_tree("(S (NP (N owls)) (VP (V hunt)))")
    parsed = read_tree("(S (NP (N owls)) (NP (N hunt)))")
    evaluation = evaluate([gold, gold], [parsed, None], Parameters(labelled=False, cutoff_length=1))
    assert (evaluation.all.f1, evaluation.all.labelled) == (100, (2, 3, 3))
    assert evaluation.all.f1_with_unscored == pytest.approx(200 / 3)
    assert (evaluation.all.skipped_sentences, evaluation.short.sentences) == (1, 0)
    categories = evaluate([gold], [parsed]).categories
    figures = {label: (each.precision, each.recall) for label, each in categories.items()}
    assert figures == {"S": (100, 100), "NP": (50, 100), "VP": (0, 0)}
    with pytest.raises(SyntagmaError, match="parsed trees end after 1"):
        evaluate([gold, gold], [None])


A, B, C = (f"(S (X {word}))\n" for word in "abc")


@pytest.mark.parametrize(
    ("gold", "parsed", "statuses"),
    [
        (A + B + C, "\n" + B + "\n", "skipped scored skipped"),
        (A + B + C, A + "\n" + C + "\n\n", "scored skipped scored"),
        (A + B + C, A + "(())\nnull\n", "scored skipped error"),
        (A + B + C, f"{A}\n{B}\n{C}\n", "scored scored scored"),
        (f"{A}\n{B}\n", f"{A}\n{B}\n", "scored scored"),
        (f"{A}\n{B}\n", f"{A}\n\n\n", "scored skipped"),
        (A + B + "\n" + C, A + B + "\n" + C, "scored scored skipped scored"),
        ((A + "\n" + B).replace(" (", "\n ("), "\n" + B, "skipped scored"),
        (A.strip() + B, A + B, "scored scored"),
        (A.strip() + B.strip() + C, A + B + "\n", "scored scored skipped"),
        (A + B + C, A + "(S (X b)\n" + C, "scored error scored"),
    ],
)
def test_sentences_stay_aligned(gold, parsed, statuses):
    assert [score.status for score in scores(gold, parsed)] == statuses.split()


def test_files_of_different_lengths():
    with pytest.raises(SyntagmaError, match=r"3 sentences, but .* has 2\..*\(g:2 and p:2\)"):
        scores(A + B + C, A + C)
    with pytest.raises(SyntagmaError, match="no partner is at p:2"):
        scores(A, A + B)
    with pytest.raises(SyntagmaError, match="g:2:1: Unbalanced"):
        scores(A + "(S (X b)", A)
    with pytest.raises(SyntagmaError, match="has no trees"):
        scores("\n", A)


def test_every_keyword():
    text = (
        "# note\r\nDEBUG 1\nMAX_ERROR 3\nCUTOFF_LEN 9 # short\nLABELED 0  \nDELETE_LABEL #\n"
        "DELETE_LABEL_FOR_LENGTH E\nQUOTE_LABEL Q\nEQ_LABEL A B\nEQ_LABEL B C\nEQ_WORD\ta  b"
    )
    parameters = read_parameters(text)
    pairs = {("A", "B"), ("B", "C")}
    assert parameters == Parameters(False, 9, 3, {"#"}, {"E"}, {"Q"}, pairs, {("a", "b")})
    assert parameters.same_label("B", "A")
    assert not parameters.same_label("A", "C")


def test_wrong_parameters():
    with pytest.raises(SyntagmaError) as error:
        read_parameters("LABELLED 1\nCUTOFF_LEN forty\nEQ_LABEL A\nDELETE_LABEL , .", "x.prm")
    assert str(error.value) == (
        "x.prm:1: LABELLED is not a keyword of a parameter file. Did you mean LABELED? "
        "x.prm:2: CUTOFF_LEN takes a whole number, as in `CUTOFF_LEN 40`. "
        "x.prm:3: EQ_LABEL takes two values, but has 1. And 1 more."
    )
