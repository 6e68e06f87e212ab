"""Learning grammars from trees, against NLTK, the published grammar and the trees themselves."""

import math
import random
from itertools import islice, product

import nltk
import pytest

from grammar_core import Constituent, Induction, Parser, SyntagmaError, check, induce, load_grammar
from grammar_core.files import treebank_trees
from grammar_core.model.conventions import word_classes
from grammar_core.notation import read_grammar, write_grammar
from grammar_core.treebank.induction import PLAIN
from grammar_core.treebank.induction.learning import induced_text
from grammar_core.treebank.reading import read_treebank

TREEBANK = """
( (S (NP-SBJ-1 (PRP$ Our) (NNS owls)) (VP (VBD tried) (S (NP-SBJ (-NONE- *-1))
    (VP (TO to) (VP (VB hunt))))) (. .)) )
( (S (NP-SBJ (NNS Bats)) (VP (VBD hunted) (NP (DT the) (JJ small) (NNS moths))) (. .)) )
( (S (NP-TMP (NN Today)) (, ,) (NP-SBJ (NNS cats)) (VP (VBD did) (RB n't) (VP (VB sleep))) (. .)) )
( (NP (NP (NNS rats)) (PRN (-LRB- -LRB-) (NP (NNS owls)) (-RRB- -RRB-))) )
"""


def read_trees(text):
    return (entry.tree for entry in read_treebank(text.splitlines()))


def random_tree(rng, depth=3):
    """One label may be a tag and a phrase, and words may stand beside constituents."""
    label = rng.choice(["S", "NP", "VP", "N", "A^B", "<X>", "$", "empty"])
    if not depth or rng.random() < 0.25:
        return f"({label} {rng.choice(['a', 'B', 'c-d', '7', chr(39), chr(34), '#', '->', '|'])})"
    children = [random_tree(rng, depth - 1) for _ in range(rng.randint(1, 4))]
    return f"({label} {' '.join(children + ['w'] * (rng.random() < 0.1))})"


def random_treebank(seed):
    rng = random.Random(seed)
    return [f"(ROOT {random_tree(rng, 2)})" for _ in range(rng.randint(1, 5))]


def probabilities(grammar, label=str):
    return {
        (label(lhs.name), *(s.name if s.is_word else (label(s.name),) for s in rhs)): float(p)
        for lhs, rhs, p, _ in grammar.rules
    }


def test_plain_is_nltks_relative_frequency():
    for seed in range(40):
        texts = random_treebank(seed)
        productions = [p for text in texts for p in nltk.Tree.fromstring(text).productions()]
        expected = {
            (str(p.lhs()), *(s if isinstance(s, str) else (str(s),) for s in p.rhs())): p.prob()
            for p in nltk.induce_pcfg(nltk.Nonterminal("ROOT"), productions).productions()
        }
        grammar = induce(read_trees(" ".join(texts)), PLAIN)
        label = grammar.treebank.label if grammar.treebank else str
        assert probabilities(grammar, label) == pytest.approx(expected, rel=1e-10), seed


def test_plain_reproduces_the_published_grammar(data):
    grammar = induce((entry.tree for entry in treebank_trees(data / "gum/train.ptb")), PLAIN)
    published = probabilities(load_grammar(data / "gum/gum.pcfg"))
    assert probabilities(grammar) == pytest.approx(published, abs=2e-12, rel=0)


@pytest.mark.parametrize(("parents", "siblings"), list(product([0, 1, 2], [None, 0, 1, 2])))
def test_every_model_is_sound_and_has_its_own_trees_in_their_own_labels(parents, siblings):
    for seed in range(6):
        rng = random.Random(f"{seed} {parents} {siblings}")
        options = Induction(parents, siblings, *(rng.random() < 0.5 for _ in range(4)))
        trees = list(read_trees(" ".join(random_treebank(rng.random()))))
        text, grammar = induced_text(trees, options)
        assert [d.message for d in check(grammar) if d.severity == "error"] == [], options
        assert len(nltk.PCFG.fromstring(text).productions()) == len(grammar.rules)
        parse = Parser(grammar).parse(trees[0].leaves())
        nodes = [n for n in trees[0].walk() if not isinstance(n, str)]
        wanted = {Constituent(n.label, n.start, n.end) for n in nodes}
        others = parse.constituents(weighted=True).keys() - wanted
        assert trees[0] in (t.tree for t in islice(parse.narrowed(wanted, others).trees(), 500))


@pytest.fixture(scope="module")
def parser():
    return Parser(induce(read_trees(TREEBANK)))


def test_unseen_words_get_the_treebanks_labels_without_traces_or_function_tags(parser):
    best = parser.parse("Bats tried to nibble .").best
    assert str(best.tree) == (
        "(ROOT (S (NP (NNS Bats)) (VP (VBD tried) (S (VP (TO to) (VP (VB nibble))))) (. .)))"
    )
    rules = [node.rule for node in best.tree.walk() if not isinstance(node, str)]
    assert sum(math.log(rule.probability) for rule in rules) == pytest.approx(best.log_probability)
    assert [len(rule.rhs) for rule in rules[:2]] == [1, 3]


@pytest.mark.parametrize("sentence", [". . ,", "owls", "the the the", "猫 🦉 <unk>"])
def test_any_sentence_has_a_tree(parser, sentence):
    assert parser.parse(sentence).best.tree.leaves() == sentence.split()


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ("Voles didn't sleep (owls).", "Voles did n't sleep ( owls ) ."),
        ("Acme Inc. hunted moths .", "Acme Inc. hunted moths ."),
        ("Voles , of Acme Inc.", "Voles , of Acme Inc."),
        ("Acme Inc. owls", "Acme Inc. owls"),
    ],
)
def test_only_prose_is_split(parser, typed, words):
    assert parser.parse(typed).words == tuple(words.split())


@pytest.mark.parametrize("options", [PLAIN, Induction()])
@pytest.mark.parametrize("sentence", ["rats ( owls )", "rats -LRB- owls -RRB-"])
def test_brackets_are_typed_either_way(options, sentence):
    tree = Parser(induce(read_trees(TREEBANK), options)).parse(sentence).best.tree
    assert "(PRN (-LRB- -LRB-) (NP (NNS owls)) (-RRB- -RRB-))" in str(tree)


def test_an_unseen_word_is_as_likely_next_as_its_surprisal_says(parser):
    parse = parser.parse("Bats hunted voles .")
    assert -parse.next_words(2)["voles"] / math.log(2) == pytest.approx(parse.surprisals[2])


def test_the_directives_survive_conversion(parser):
    again = Parser(read_grammar(write_grammar(parser.grammar, "nltk").text))
    assert again.parse("Voles hunted .").best == parser.parse("Voles hunted .").best


def test_word_classes_are_those_that_stored_grammars_name():
    assert word_classes("running", False) == [
        "<unk>",
        "<unk-lower>",
        "<unk-lower-g>",
        "<unk-lower-ng>",
        "<unk-lower-ing>",
    ]
    narrowest = [word_classes(w, w == "Owl")[-1] for w in ["Owl", "Bat", "B-52", "NATO", "%"]]
    assert narrowest == [
        "<unk-first-l>",
        "<unk-capital-t>",
        "<unk-capital+digit+hyphen>",
        "<unk-upper-to>",
        "<unk-sign>",
    ]


def test_nothing_to_learn_from():
    with pytest.raises(SyntagmaError, match="no tree with a word"):
        induce(read_trees("(S (-NONE- *))"))


def test_a_deep_tree():
    depth = 3000
    tree = next(read_trees("(ROOT " + "(S (N a) " * depth + "(N a)" + ")" * (depth + 1)))
    assert len(induce([tree], PLAIN).rules) == 4
    assert Parser(induce([tree])).parse("a a a").accepted
