import pytest

from grammar_core.engine import Parser
from grammar_core.model import LimitExceeded
from grammar_core.model.width import columns
from grammar_core.notation import read_grammar
from grammar_core.render.answers import gather
from grammar_core.render.chart_text import chart_lines

OWLS = "S -> NP VP [1]\nNP -> 'owls' [0.25] | 'mice' [0.75]\nVP -> 'hunt' NP [1]\n"


def parse(grammar, sentence, algorithm, **options):
    return Parser(read_grammar(grammar)).parse(sentence, algorithm=algorithm, **options)


def test_cky_table():
    lines = chart_lines(parse(OWLS, "owls hunt mice", "cky"), 80, probabilities=True)
    assert list(lines)[1:] == [
        "  owls      hunt   mice",
        "┌─────────┬──────┬──────────┐",
        "│ 0-1     │ 0-2  │ 0-3      │",
        "│ NP 0.25 │      │ S 0.1875 │",
        "└─────────┼──────┼──────────┤",
        "          │ 1-2  │ 1-3      │",
        "          │      │ VP 0.75  │",
        "          └──────┼──────────┤",
        "                 │ 2-3      │",
        "                 │ NP 0.75  │",
        "                 └──────────┘",
    ]


@pytest.mark.parametrize("width", [20, 47, 200])
def test_a_wide_table_is_cut_into_bands_and_keeps_every_cell(width):
    lines = list(chart_lines(parse("X -> X X | '猫'", "猫 " * 12, "cky"), width))
    assert max(map(columns, lines)) <= width
    assert "".join(lines).count("X") == 12 * 13 // 2


def test_an_endless_table_is_refused():
    with pytest.raises(LimitExceeded):
        list(chart_lines(parse("X -> 'a'", "a " * 301, "cky"), 80))


def test_earley_columns_end_at_the_failure():
    lines = chart_lines(parse(OWLS, "owls owls", "earley"), 80, probabilities=True)
    assert list(lines)[1:] == [
        "  span  item               operation  forward  inner",
        "Column 0",
        "  0-0   S -> . NP VP       predict    1        1",
        "  0-0   NP -> . 'owls'     predict    0.25     0.25",
        "  0-0   NP -> . 'mice'     predict    0.75     0.75",
        "Column 1: owls",
        "  0-1   NP -> 'owls' .     scan       0.25     0.25",
        "  0-1   S -> NP . VP       complete   0.25     0.25",
        "  1-1   VP -> . 'hunt' NP  predict    0.25     1",
        "Column 2: owls",
        "  no items",
    ]


@pytest.mark.parametrize(
    ("report", "answer"),
    [
        ("count", lambda parse: parse.count),
        ("probability", lambda parse: parse.log_probability),
        ("best", lambda parse: list(parse.trees())),
    ],
)
def test_a_report_costs_no_more_passes_than_its_one_answer(report, answer):
    alone, reported = [], []
    answer(parse(OWLS, "owls hunt mice", "cky", progress=lambda *step: alone.append(step)))
    each = parse(OWLS, "owls hunt mice", "cky", progress=lambda *step: reported.append(step))
    assert gather(each, [report], each.trees()).accepted
    assert reported == alone != []
