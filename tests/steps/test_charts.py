"""The chart parser, Earley and CKY: textbook traces, and the engine and brute force on any CFG."""

import itertools
import math
from collections import Counter
from decimal import Decimal

import pytest

from grammar_core.engine import Parser
from grammar_core.notation import read_grammar
from grammar_core.render import trace_bottom_up_chart, trace_cky, trace_earley
from grammar_core.render.paint import plain
from grammar_core.steps.trace import trace
from tests.engine.oracle import ROUNDS, Oracle, random_grammar, some_sentences

DOG_CAT = """S -> NP VP\nVP -> V NP | V\nNP -> Det N
N -> 'dog' | 'cat'\nDet -> 'the' | 'a'\nV -> 'chases' | 'sleeps'"""
BOAT = """S -> NP VP\nNP -> ART N | ART ADJ N\nVP -> V NP
ART -> 'the'\nADJ -> 'old'\nN -> 'old' | 'man' | 'boat'\nV -> 'man'"""
FLIGHTS = """S -> NP VP | Aux NP VP | VP
NP -> Pronoun | Proper-Noun | Det Nominal
Nominal -> Noun | Nominal Noun | Nominal PP
VP -> Verb | Verb NP | Verb NP PP | Verb PP | VP PP
PP -> Preposition NP\nDet -> 'the'\nNoun -> 'book' | 'flight'\nVerb -> 'book'\nPronoun -> 'I'
Proper-Noun -> 'Houston'\nAux -> 'does'\nPreposition -> 'through'"""
FISH = """S -> NP VP [1.0]\nVP -> V NP [0.6] | V NP PP [0.4]
NP -> NP NP [0.1] | NP PP [0.2] | N [0.7]\nPP -> P NP [1.0]
N -> 'people' [0.5] | 'fish' [0.2] | 'tanks' [0.2] | 'rods' [0.1]
V -> 'people' [0.1] | 'fish' [0.6] | 'tanks' [0.3]\nP -> 'with' [1.0]"""
RODS = "people fish tanks with rods"
RENDERERS = {"chart": trace_bottom_up_chart, "earley": trace_earley, "cky": trace_cky}


def run(text, sentence, algorithm, **options):
    return trace(read_grammar(text), sentence, algorithm, **options)


def table(steps):
    """What CKY's cells end up with: the entry for each category and span."""
    entries = (step.state.entry for step in steps if step.state.kept)
    return {(e.symbols[0], e.start, e.end): e for e in entries if e.rule}


def closing(module, traced):
    return [
        " ".join(line.split()) for line in module.closing_lines(list(traced), traced.task, plain)
    ]


@pytest.fixture(scope="module")
def cases():
    found = []
    for seed in range(120 * ROUNDS):
        grammar = random_grammar(seed, phrases=seed % 3 == 0)
        parser = Parser(grammar)
        for words in some_sentences(grammar, seed, longest=4, count=2)[:3]:
            found.append((parser, words, Oracle(grammar, words)))
    return found


def test_earleys_items_are_the_textbooks():
    items = {}
    for step in run(DOG_CAT, "The dog chases a cat", "earley"):
        item = step.state.item
        if item.rule.lhs.name in ("S", "NP", "VP"):
            items.setdefault((item.start, item.end), set()).add(str(item))
    assert items == {
        (0, 0): {"S -> • NP VP", "NP -> • Det N"},
        (0, 1): {"NP -> Det • N"},
        (0, 2): {"NP -> Det N •", "S -> NP • VP"},
        (2, 2): {"VP -> • V", "VP -> • V NP"},
        (2, 3): {"VP -> V •", "VP -> V • NP"},
        (0, 3): {"S -> NP VP •"},
        (3, 3): {"NP -> • Det N"},
        (3, 4): {"NP -> Det • N"},
        (3, 5): {"NP -> Det N •"},
        (2, 5): {"VP -> V NP •"},
        (0, 5): {"S -> NP VP •"},
    }


def test_earley_says_why_and_names_the_sources():
    traced = run(DOG_CAT, "the dog the", "earley")
    assert [step.message for step in traced][1:6] == [
        "Predict NP -> • Det N at 0, because S -> • NP VP needs NP there.",
        "Predict Det -> • 'the' at 0, because NP -> • Det N needs Det there.",
        "Predict Det -> • 'a' at 0, because NP -> • Det N needs Det there.",
        "Scan 'the': it comes next, so the dot moves over it in Det -> 'the' •.",
        "Complete Det over 0–1: NP -> • Det N was waiting for it, and becomes NP -> Det • N.",
    ]
    assert "6 0-1 NP -> Det • N complete #2 + #5" in closing(trace_earley, traced)
    assert traced.accepted is False
    assert 'No item of column 2 can scan "the"' in traced.ending.message


def test_the_forward_probabilities_of_the_scans_sum_to_the_prefix_probabilities():
    prefixes = [0.0] * 5
    steps = list(run(FISH, RODS, "earley"))
    for step in steps:
        if step.action == "scan":
            prefixes[step.state.item.end - 1] += float(trace_earley.step_json(step)["forward"])
    assert prefixes == pytest.approx([0.5, 0.22, 0.04381, 0.0202952, 0.00202952], rel=1e-5)
    assert {trace_earley.step_json(s)["inner"] for s in steps if s.success} == {"0.00107016"}


def test_earleys_probabilities_do_not_depend_on_how_much_has_been_parsed():
    traced = run(FISH, "people fish " * 6, "earley")
    whole = traced.task.parser.parse(traced.words, algorithm="earley").chart
    for step in traced:
        edge = step.state.item
        if step.action == "scan":
            cell = whole.items(edge.start, edge.end, probabilities=True)
            (item,) = (item for item in cell if item.rule == edge.rule)
            assert step.state.probabilities.of(edge)[-2:] == pytest.approx(item[-2:])


def test_earleys_items_and_sums_are_those_of_brute_force_and_the_engine(cases):
    for parser, words, oracle in cases:
        steps = list(trace(parser, words, "earley"))
        items, sums = [], Counter()
        for step in steps:
            (_, rule, dot, start, end), state = step.state.item, step.state
            if state.new:
                items += [(each, dot, start, end) for each in (rule, *state.alike)]
            assert all(s.number < state.item.number or not state.new for s in state.sources)
            inners = [state.probabilities.of(source).log_inner for source in state.sources]
            sums[state.item] += math.exp(sum(inners)) if dot else float(rule.probability)
        assert Counter(items) == Counter(oracle.earley_items())
        chart = parser.parse(words, algorithm="earley").chart
        cells = (chart.items(cell.start, cell.end) for cell in chart.cells())
        assert set(items) == {item[:4] for cell in cells for item in cell}

        # Each way to an item is one step, so the steps' products add up to its inner probability.
        inside = Counter()
        for item, total in sums.items():
            assert math.isclose(total, math.exp(steps[0].state.probabilities.of(item).log_inner))
            if item.awaited is None:
                inside[item.rule.lhs, item.start, item.end] += total
        expected = oracle.inside()
        assert all(math.isclose(inside[each], expected[each]) for each in inside)


def test_the_chart_parser_finds_the_garden_path_too():
    traced = run(BOAT, "The old man the boat", "chart")
    steps = list(traced)
    phrases = [str(c) for c in steps[-1].state.found if c.symbol.name in ("S", "NP", "VP")]
    assert phrases == ["NP 0–2", "NP 0–3", "NP 3–5", "VP 2–5", "S 0–5"]
    assert [str(each) for each in steps[7].state.agenda] == ["ADJ 1–2", "N 1–2"]
    assert steps[11].message == "N 1–2 completes NP -> ART • N, so NP 0–2 goes on the agenda."
    assert f"╞{'═' * 17}╡ 0-3 NP -> ART ADJ N •" in closing(trace_bottom_up_chart, traced)


def test_the_chart_parser_makes_every_edge_and_joins_each_pair_once(cases):
    for parser, words, oracle in cases:
        steps = list(trace(parser, words, "chart"))
        taken = [tuple(step.state.key) for step in steps if step.action == "take"]
        assert Counter(taken) == Counter(list(oracle.ways))
        moves = [(s.state.edge, s.state.extended, s.state.key) for s in steps if s.state.edge]
        assert len(set(moves)) == len(moves)
        assert {edge[1:] for edge, _, _ in moves} == {
            (rule, dot, start, end)
            for rule in parser.grammar.rules
            for dot in range(bool(rule.rhs), len(rule.rhs) + 1)
            for end in range(len(words) + 1)
            for start in range(end + 1)
            for parts in oracle.divisions(rule.rhs[:dot], start, end)
            if all(map(oracle.holds, parts))
        }


def test_ckys_cells_are_the_textbooks():
    traced = run(FLIGHTS, "Book the flight through Houston", "cky")
    cells = {}
    for symbol, start, end in sorted(table(traced)):
        cells.setdefault(f"{start}-{end}", []).append(symbol.name)
    assert {span: " ".join(names) for span, names in cells.items()} == {
        "0-1": "Nominal Noun S VP Verb",
        "1-2": "Det",
        "2-3": "Nominal Noun",
        "3-4": "Preposition",
        "4-5": "NP Proper-Noun",
        "1-3": "NP",
        "3-5": "PP",
        "0-3": "S VP",
        "2-5": "Nominal",
        "1-5": "NP",
        "0-5": "S VP",
    }
    ways = [s for s in traced if s.state.entry and str(s.state.entry) == "VP 0–5"]
    assert [step.state.split for step in ways] == [1, 3, 3]
    assert "Splitting 2–4 at 3 gives nothing: no rule joins Noun or Nominal in 2–3 to " in "".join(
        step.message for step in traced
    )


@pytest.mark.parametrize("cnf", [False, True])
def test_cky_finds_the_best_parse_of_the_fish(cnf):
    traced = run(FISH, RODS, "cky", cnf=cnf)
    assert table(traced)[traced.task.start, 0, 5].probability == Decimal("0.0008232")
    assert any(step.action == "unit" for step in traced) != cnf
    assert (trace_cky.setup_json(traced.task) is not None) == cnf


def test_cky_on_the_normal_form_of_an_empty_language_rejects():
    traced = run("S -> S 'a'", "a", "cky", cnf=True)
    assert (traced.accepted, trace_cky.setup_json(traced.task)) == (False, None)


def test_cky_shows_its_arithmetic_and_back_pointers():
    traced = run(FISH, RODS, "cky")
    lines = [line for step in traced for line in trace_cky.step_lines(step, traced.task, plain)]
    assert "VP = 0.6 (rule) × 0.6 (V) × 0.00196 (NP) = 0.0007056" in lines
    assert any(line.endswith("= 0.002352 > 0.0007056 (before)") for line in lines)
    assert any(
        "S 0.0008232 S -> NP VP NP 0–1 + VP 1–5" in row for row in closing(trace_cky, traced)
    )


def test_ckys_table_is_that_of_brute_force_and_the_engine(cases):
    for parser, words, oracle in cases:
        entries = table(trace(parser, words, "cky"))
        assert set(entries) == {(s, i, j) for s, i, j in oracle.ways if i < j or j == 0}
        cells = parser.parse(words, algorithm="cky").chart.cells()
        assert {(s.name, i, j) for s, i, j in entries if i < j} == {
            (name, i, j) for i, j, names in cells for name in names if i < j
        }
        best = oracle.fixed_point(
            1.0,
            0.0,
            lambda ways: max(weight * math.prod(parts) for weight, parts in ways),
            float.__eq__,
        )
        assert all(math.isclose(entries[each].probability, best[each]) for each in entries)


def test_ckys_back_pointers_count_the_parses():
    counts = Counter()
    for step in run("X -> X X | X X X | 'a'", "a a a a a", "cky"):
        if entry := step.state.entry:
            ways = math.prod(
                counts[str(source)] if source.number else 1 for source in entry.sources
            )
            counts[str(entry)] += ways
    assert counts["X 0–5"] == 38


def test_cky_ends_on_a_cycle_that_gains_weight():
    traced = run("S -> A [2] | 'a' [0.5] | S S [3] | [1]\nA -> S [2]", "a a", "cky")
    assert traced.finish().reason == "exhausted"
    assert "cycle" in {step.state.outcome for step in traced}


@pytest.mark.parametrize("algorithm", ["chart", "earley", "cky"])
def test_steps_come_before_the_rest_of_a_long_sentence_is_looked_at(algorithm):
    traced = run("X -> X X [0.4] | 'a' [0.6]", ["a"] * 2000, algorithm, limit=200)
    assert len([RENDERERS[algorithm].step_json(step) for step in traced]) == 200
    assert traced.ending.reason == "limit"


@pytest.mark.parametrize("algorithm", ["chart", "earley", "cky"])
@pytest.mark.parametrize(
    "shorthand", ["A? B* A+", "{A | B}* 'b' E*", "'a' {E | A B}+ | 'b' S* | 'b' 'b'", "E* S* A"]
)
def test_a_repetition_is_stepped_without_its_helpers(algorithm, shorthand):
    parser = Parser(read_grammar(f"S -> {shorthand}\nA -> 'a'\nB -> 'b' | 'a'\nE -> | 'b'"))
    assert parser.grammar.helpers
    for words in (w for length in range(4) for w in itertools.product("ab", repeat=length)):
        traced = trace(parser, words, algorithm)
        assert traced.accepted == parser.parse(words).accepted
        shown = [(s.message, str(s.rule), RENDERERS[algorithm].step_json(s)) for s in traced]
        assert "⟨" not in str(shown)
        assert traced.ending.reason == "exhausted"
