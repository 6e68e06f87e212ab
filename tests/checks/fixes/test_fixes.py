"""Each fix is judged by checking the text that it leaves."""

import random
from collections import Counter
from decimal import Decimal

import nltk
import pytest

from grammar_core.checks import check
from grammar_core.checks.fixes import Context, edits_to, fix_all, fixes
from grammar_core.engine import Parser
from grammar_core.notation import NOTATIONS, read_grammar, write_grammar
from grammar_core.notation.writing.edits import apply_edits, rule_edits
from grammar_core.transform import TRANSFORMATIONS, transform_grammar
from tests.notation.spellings import random_spelling


def offered(text, code, **options):
    grammar = read_grammar(text, **options)
    diagnostic = next(each for each in check(grammar) if each.code == code)
    return grammar, {fix.title: fix for fix in fixes(Context(grammar), diagnostic)}


def fixed(text, code, title):
    grammar, found = offered(text, code)
    fix = next(fix for name, fix in found.items() if name.startswith(title))
    return apply_edits(text, fix.edits(grammar))


def all_fixed(text, unsafe=False, **options):
    grammar = read_grammar(text, **options)
    result = fix_all(grammar, check, unsafe=unsafe)
    assert result.is_finished
    assert apply_edits(text, result.edits(grammar)) == result.text(grammar.file, text)
    return result.text(grammar.file, text)


@pytest.mark.parametrize(
    ("text", "code", "title", "expected"),
    [
        (
            "S -> 'a' [0.3] | 'b' [0.3] | 'c' [0.3]",
            "probability-sum",
            "Normalise",
            "S -> 'a' [0.334] | 'b' [0.333] | 'c' [0.333]",
        ),
        ("3 S --> a\n1 S --> b", "probability-sum", "Normalise", "0.75 S --> a\n0.25 S --> b"),
        ("S -> 'a' [3] | 'b' [1]", "probability-range", "Norm", "S -> 'a' [0.75] | 'b' [0.25]"),
        ("S -> 'a' [0.7] | 'b'", "probability-missing", "Give", "S -> 'a' [0.7] | 'b' [0.3]"),
        (
            "S -> 'a' [0.9] | 'b' | 'c' |",
            "probability-missing",
            "Share",
            "S -> 'a' [0.9] | 'b' [0.0334] | 'c' [0.0333] | [0.0333]",
        ),
        ("S -> 'a' [1.0] | 'b'", "probability-missing", "Give", "S -> 'a' [0.5] | 'b' [0.5]"),
        (
            "S -> ('a') 'b' [0.6] | 'c' [0.4]",
            "probability-missing",
            "Write out",
            "S -> 'a' 'b' [0.3] | 'b' [0.3] | 'c' [0.4]",
        ),
        ("S -> Nuon\nNoun -> 'a'", "undefined-symbol", "Change", "S -> Noun\nNoun -> 'a'"),
        ('S -> "a" owl', "undefined-symbol", "Quote", 'S -> "a" "owl"'),
        ("S -> 'a' Adv", "undefined-symbol", "Create", "S -> 'a' Adv\nAdv -> 'adv'"),
        (
            "S -> NP VP\nNP -> owls | mice",
            "undefined-symbol",
            "Create",
            "S -> NP VP\nVP -> vp\nNP -> owls | mice",
        ),
        ("%start Tpo\nTop -> 'a'", "undefined-symbol", "Change", "%start Top\nTop -> 'a'"),
        ("S -> 'a'\nA -> 'b' # why\nB -> A\n", "unreachable", "Remove the", "S -> 'a'\n# why\n"),
        ("S -> 'a'\nA -> 'b'\nB -> 'c'\n", "unreachable", "Remove all", "S -> 'a'\n"),
        ("A -> 'a'\nS -> A\n", "unreachable", "Make", "%start S\nA -> 'a'\nS -> A\n"),
        (
            "S -> 'a' [0.2] | B [0.8]\nB -> L [1.0]\nL -> L 'b' [1.0]\n",
            "unproductive",
            "Remove",
            "S -> 'a' [1.0]\n",
        ),
        ("S -> 'a' | 'b' | 'a'", "duplicate-rule", "Remove", "S -> 'a' | 'b'"),
        ("S -> 'a'+ | 'a' | 'a'+", "duplicate-rule", "Remove", "S -> 'a'+"),
        (
            "S -> 'a' [0.2] | 'b' [0.5] | 'a' [0.3]",
            "duplicate-rule",
            "Merge",
            "S -> 'a' [0.5] | 'b' [0.5]",
        ),
        ("S -> 'a' [1.0] | 'b' [0.0]", "zero-probability", "Remove", "S -> 'a' [1.0]"),
        (
            "S -> 'a'\nA -> 'b'\n",
            "unreachable",
            "Ignore unreachable for A",
            "S -> 'a'\n# syntagma: ignore unreachable A\nA -> 'b'\n",
        ),
    ],
)
def test_the_text_that_a_fix_leaves(text, code, title, expected):
    assert fixed(text, code, title) == expected


def test_repeated_shorthand_is_written_out_as_a_proper_distribution():
    result = fixed("S -> 'a'* 'b' [0.6] | 'c' [0.4]\n", "probability-missing", "Write out")
    assert not [each for each in check(read_grammar(result)) if each.severity == "error"]
    parser = nltk.ViterbiParser(nltk.PCFG.fromstring(result))
    assert all(list(parser.parse(words)) for words in ("b", "aaab", "c"))


@pytest.mark.parametrize(
    ("text", "code", "title"),
    [
        ("S -> S 'a' [0.334] | 'b' [0.667]", "left-recursion", "Remove"),
        (
            "S -> A [0.51] | 'c' [0.50]\nA -> 'a' [0.33] | 'b' [0.33] | 'd' [0.33]",
            "not-cnf",
            "Bring",
        ),
    ],
)
def test_a_rounded_sum_does_not_become_an_error(text, code, title):
    found = check(read_grammar(fixed(text, code, title)))
    assert not [each for each in found if each.severity == "error"]


def test_a_rounded_sum_that_stays_excused_is_left_as_written():
    others = "'b' [0.33] | 'c' [0.33]"
    assert others in fixed(f"S -> 'a' S [0.33] | {others}", "not-cnf", "Bring")


def test_safe_fixes_repeat_until_none_is_left_and_delete_nothing_else():
    text = "S -> A [0.5] | 'b' [0.5] | A [0.25]\nA -> 'a' [0.5] | Nuon\nLost -> 'x' [0.5]\n"
    expected = "S -> A [0.6] | 'b' [0.4]\nA -> 'a' [0.5] | Nuon [0.5]\nLost -> 'x' [1.0]\n"
    assert all_fixed(text) == expected


def test_a_pasted_rule_is_dropped_rather_than_counted_twice():
    assert all_fixed("S -> 'a' [0.5] | 'b' [0.5] | 'a' [0.5]") == "S -> 'a' [0.5] | 'b' [0.5]"


def test_one_stray_number_does_not_make_a_grammar_probabilistic():
    text = "S -> A B [1.0]\nA -> 'a' | 'b' | 'c'\nB -> 'd' | 'e'\n"
    assert all_fixed(text) == text


def test_unsafe_fixes_mend_a_typo_before_deleting_what_it_cut_off():
    text = "S -> Nuon runs 'a' 'b'\nNoun -> 'owl'\nLost -> 'x'\n"
    assert all_fixed(text, unsafe=True) == "S -> Noun 'runs' 'a' 'b'\nNoun -> 'owl'\n"
    doubtful = "S -> Thing 'a'\nNoun -> 'owl'\n"
    assert all_fixed(doubtful, unsafe=True) == doubtful


def test_unsafe_fixes_keep_what_a_silenced_category_needs():
    kept = "# syntagma: ignore unreachable Later\nS -> 'a'\nLater -> Part\nPart -> 'b'\n"
    assert all_fixed(f"{kept}Lost -> Part\n", unsafe=True) == kept


def test_many_useless_categories_go_in_one_round():
    chain = "".join(f"A{n} -> A{n + 1} 'a'\n" for n in range(3000))
    loops = "".join(f"S -> L{n}\nL{n} -> L{n} 'a'\n" for n in range(300))
    assert all_fixed(f"S -> 'a'\n{loops}{chain}A3000 -> 'a'\n", unsafe=True) == "S -> 'a'\n"


def random_faulty(chance):
    symbols = ["S", "Aa", "Bb", "Cc", "Ax", "'a'", "'b'", "'a'", "'c'"]
    numbers = chance.choice([[""], ["", " [0.5]", " [0.25]", " [0.0]", " [1.5]", " [1/3]"]])
    lines = []
    for lhs in ["S", *chance.choices(symbols[:4], k=chance.randint(1, 5))]:
        sides = (
            chance.choices(symbols, k=chance.randint(0, 3)) for _ in range(chance.randint(1, 3))
        )
        bar = chance.choice([" | ", "\n  | ", " | \\\n  "])
        body = bar.join((" ".join(rhs) or "''") + chance.choice(numbers) for rhs in sides)
        lines.append(f"{lhs} -> {body}{chance.choice(['', '  # owls'])}\n")
    return "".join(lines)


def test_fixing_random_faults_ends_adds_no_error_and_is_stable():
    for seed in range(150):
        text = random_faulty(random.Random(seed))
        codes = {each.code for each in check(read_grammar(text)) if each.severity == "error"}
        for unsafe in (False, True):
            result = all_fixed(text, unsafe)
            left = {each.code for each in check(read_grammar(result)) if each.severity == "error"}
            # Correcting a typo may bring to light that the language is empty.
            assert left - {"empty-language"} <= codes, (text, result)
            assert not unsafe or not any(code.startswith("probability") for code in left), result
            assert all_fixed(result, unsafe) == result
            assert comments(result) == comments(text)


def test_fixing_keeps_to_a_start_symbol_that_the_caller_chose():
    text = "S -> 'a' [0.5]\nT -> 'b' [1.0]\n"
    assert all_fixed(text, unsafe=True, start="T") == "T -> 'b' [1.0]\n"


OWLS = """# owls
S -> NP VP [1.0]
VP -> V NP [0.7] | VP PP [0.3]
# phrases
NP -> NP PP [0.2] | 'owls' [0.4] | 'mice' [0.3] | 'barns' [0.1]
PP -> 'near' NP [1.0]
V -> 'hunt' [1.0]
"""


def damaged(text):
    """The grammar with one fault at a time, for the codes that its notation can have."""
    grammar = read_grammar(text)
    named = {lhs.name.strip("<>[]").removesuffix(" x"): lhs for lhs in grammar.alternatives}
    vp, rules = named["VP"], list(grammar.alternatives[named["VP"]])
    lost = vp._replace(name=vp.name.replace("VP", "Lost"))
    slip = named["NP"]._replace(name=named["NP"].name.replace("NP", "NPP"))
    numbers = grammar.is_probabilistic

    def rule(lhs, rhs, probability):
        return rules[0]._replace(
            lhs=lhs, rhs=rhs, probability=Decimal(probability) if numbers else None, source=None
        )

    first = rules[0].rhs
    faults = {
        "unreachable": {lost: [rule(lost, first, "1")]},
        "unproductive": {
            vp: [rule(vp, first, "0.4"), rules[1], rule(vp, (lost, vp), "0.3")],
            lost: [rule(lost, (vp, lost), "1")],
        },
        "duplicate-rule": {vp: [rule(vp, first, "0.4"), rules[1], rule(vp, first, "0.3")]},
        "undefined-symbol": {vp: [rule(vp, (first[0], slip), "0.7"), rules[1]]},
        "left-recursion": {},
        "not-cnf": {vp: [rule(vp, (*first, *first), "0.7"), rules[1]]},
    }
    if numbers and grammar.style.weights != "relative":
        faults["probability-sum"] = {vp: [rule(vp, first, "0.6"), rules[1]]}
        faults["probability-missing"] = {vp: [rules[0], rules[1]._replace(probability=None)]}
    for code, changes in faults.items():
        yield code, apply_edits(text, rule_edits(grammar, changes))


def comments(text):
    return [text.count(each) for each in ("# owls", "# phrases", "see the", "who hunts", "spaces")]


def assert_every_fix_works(text):
    for code, faulty in damaged(text):
        grammar = read_grammar(faulty)
        before = check(grammar)
        diagnostic = next(each for each in before if each.code == code)
        found = fixes(Context(grammar), diagnostic)
        assert len(found) > 2, (code, faulty)
        for fix in found:
            result = apply_edits(faulty, fix.edits(grammar))
            after = check(read_grammar(result))
            place = fix.title, faulty, result

            def tally(diagnostics, severity=None):
                chosen = (d for d in diagnostics if severity in (None, d.severity))
                return Counter((d.code, d.symbol) for d in chosen)

            key = code, diagnostic.symbol
            assert tally(after)[key] < tally(before)[key], place
            assert not tally(after, "error") - tally(before, "error"), place
            assert comments(result) == comments(faulty), place


@pytest.mark.parametrize("notation", NOTATIONS)
def test_every_fix_in_every_notation(notation):
    assert_every_fix_works(write_grammar(read_grammar(OWLS), notation).text)


@pytest.mark.parametrize("seed", range(40))
def test_every_fix_in_random_spellings(seed):
    assert_every_fix_works(random_spelling(random.Random(seed)).text)


def test_every_fix_in_the_sample_files(data):
    for path in sorted((data / "notations").iterdir()):
        assert_every_fix_works(path.read_text(encoding="utf-8"))


def answer(grammar, sentence):
    parse = Parser(grammar).parse(sentence)
    return parse.accepted, parse.log_probability


@pytest.mark.parametrize("to", TRANSFORMATIONS[:-1])
def test_a_transformation_made_by_edits_keeps_a_sentences_probability(to):
    for seed in range(40):
        text = random_spelling(random.Random(seed)).text
        grammar = read_grammar(text)
        edits, _ = edits_to(grammar, transform_grammar(grammar, to).grammar)
        result = apply_edits(text, edits)
        accepted, probability = answer(read_grammar(result), "the owls hunt Zoë near owls")
        assert accepted, result
        assert probability == pytest.approx(answer(grammar, "the owls hunt Zoë near owls")[1])
        assert comments(result) == comments(text), result


@pytest.mark.parametrize("to", TRANSFORMATIONS[:-1])
def test_shorthand_is_transformed_by_edits(to):
    text = "S -> S 'and' NP | NP\nNP -> ('the') Adj* 'owl' | Lost\nAdj -> 'old' |\nLost -> Lost\n"
    grammar = read_grammar(text)
    meant = transform_grammar(grammar, to).grammar
    result = read_grammar(apply_edits(text, edits_to(grammar, meant)[0]))
    assert len(result.rules) == len(meant.rules)
    assert answer(result, "the old old owl and owl")[0]
    assert not answer(result, "old the owl")[0]


def test_weights_that_would_be_rescaled_are_written_in_another_notation():
    text = "1 S --> a\n1 S --> L\n1 L --> L b\n"
    grammar = read_grammar(text)
    edits, notes = edits_to(grammar, transform_grammar(grammar, "pruned").grammar)
    assert [rule.probability for rule in read_grammar(apply_edits(text, edits)).rules] == [0.5]
    assert "cannot hold" in notes[-1]
