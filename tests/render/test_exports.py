"""Exports are read back by other programs: pdflatex, an XML parser, an HTML parser."""

import html
import re
import shutil
import subprocess
from xml.etree import ElementTree

import pytest

from grammar_core import LimitExceeded, Parser, Tree, read_grammar
from grammar_core.render.chart_contents import contents
from grammar_core.render.chart_markdown import escape_markdown
from grammar_core.render.exports import assemble, chart_figure, notes, tree_figures
from grammar_core.render.latex import escape_latex, number_latex
from grammar_core.render.look import Look, Phrase
from tests.textbook import DOG_CAT, FLIGHTS

WORDS = ["<img/src=x/onerror=y>", "&", "$", "_", "]", "|", "%", "\\", ",", "=", "café", "mǎ", "*"]
HOSTILE = f"""S -> A_1 PRP$ C E [1.0]
A_1 -> {" ".join(f"'{word}'" for word in WORDS[:5])} [0.000001] | 'x' [0.999999]
PRP$ -> {" ".join(f"'{word}'" for word in WORDS[5:10])} [1.0]
C -> {" ".join(f"'{word}'" for word in WORDS[10:])} [1.0]
E -> [1.0]
"""
FOLDED = Look(frozenset({Phrase("C", 10, 13)}), probabilities=True)


def parsed(grammar, sentence, algorithm="cky"):
    return Parser(read_grammar(grammar)).parse(sentence, algorithm=algorithm)


def hostile(algorithm="cky"):
    return parsed(HOSTILE, " ".join(WORDS), algorithm)


def chart_as(form, parse, **options):
    return assemble([chart_figure(contents(parse.chart, **options), form)], form)


def markdown_rows(text):
    rows = [re.split(r"(?<!\\)\|", line)[1:-1] for line in text.split("\n") if line[:1] == "|"]
    assert len({len(row) for row in rows}) == 1
    return [[cell.strip() for cell in row] for row in rows]


def svg_texts(svg):
    texts = ElementTree.fromstring(svg).iter("{http://www.w3.org/2000/svg}text")
    return ["".join(text.itertext()) for text in texts]


def test_cky_table_of_the_textbook():
    parse = parsed(FLIGHTS, "book the flight through Houston")
    rows = markdown_rows(chart_as("markdown", parse, tree=parse.best.tree))
    assert rows[0] == ["", "book", "the", "flight", "through", "Houston"]
    assert rows[2][1].replace("**", "").split("<br>")[1:] == ["Nominal", "Noun", "S", "VP", "Verb"]
    assert rows[2][5].split("<br>")[1] == "**S**"
    assert [cell.partition("<br>")[2] for cell in rows[6]] == [""] * 5 + [
        "**NP**<br>**Proper-Noun**"
    ]


def test_earley_items_of_the_textbook_can_be_filtered():
    parse = parsed(DOG_CAT, "the dog chases a cat", "earley")
    rows = markdown_rows(chart_as("markdown", parse, categories=["S"]))[2:]
    assert [(row[0], row[2]) for row in rows] == [
        ("0", "S → • NP VP"),
        ("1 the", "no items"),
        ("2 dog", "S → NP • VP"),
        ("3 chases", "S → NP VP •"),
        ("4 a", "no items"),
        ("5 cat", "S → NP VP •"),
    ]


@pytest.mark.parametrize("algorithm", ["cky", "earley"])
def test_words_stay_text_in_charts(algorithm):
    parse = hostile(algorithm)
    shown = {text.split("\N{EN SPACE}")[-1] for text in svg_texts(chart_as("svg", parse))}
    assert shown >= set(WORDS)
    markdown = chart_as("markdown", parse)
    assert "<img" not in markdown
    cells = {cell for row in markdown_rows(markdown) for cell in row}
    read = {html.unescape(re.sub(r"\\(.)", r"\1", cell)).split(" ")[-1] for cell in cells}
    assert read >= set(WORDS)


def test_markdown_makes_no_link_formula_or_emoji():
    assert escape_markdown("[a](http://b) $c$ :d:") == r"&#91;a&#93;(http\://b) \$c\$ \:d:"


@pytest.mark.parametrize("form", ["svg", "latex", "markdown"])
@pytest.mark.parametrize("algorithm", ["cky", "earley"])
def test_chart_of_the_empty_sentence(form, algorithm):
    assert "Nil" in chart_as(form, parsed("Nil -> 'a' |\n", "", algorithm))


def test_a_huge_chart_is_refused():
    with pytest.raises(LimitExceeded, match="over 10 entries"):
        contents(parsed("X -> X X | 'a'", "a " * 5).chart, most=10)
    with pytest.raises(LimitExceeded, match="up to 100 words"):
        contents(parsed("X -> X X | 'a'", "a " * 101).chart)


@pytest.mark.parametrize(
    ("text", "escaped"),
    [
        ("mǎ", r"m\v{a}"),
        ("cafe\u0301", "café"),
        ("θ-role", r"$\theta$-role"),
        ("λέξη", "λέξη"),
        ("?`,,", "?{}`,{},"),
        ("\x00", r"\textbackslash{}x00"),
    ],
)
def test_latex_spelling(text, escaped):
    assert escape_latex(text) == escaped


def test_latex_numbers():
    assert [number_latex(n) for n in ("0.25", "1.5e-30")] == ["0.25", r"$1.5{\times}10^{-30}$"]


@pytest.mark.parametrize(
    ("words", "form", "needs"),
    [
        (["café"], "forest", r"\usepackage{forest}"),
        (["það"], "qtree", r"\usepackage{qtree} \usepackage[T1]{fontenc}"),
        (["猫"], "forest", r"\usepackage{forest} \usepackage{fontspec}"),
        (list("abcdef"), "qtree", r"\usepackage{tikz-qtree,tikz-qtree-compat}"),
    ],
)
def test_latex_says_what_it_needs(words, form, needs):
    figures = tree_figures([Tree("S", tuple(words))], form)
    assert assemble(figures, form).split("\n")[0] == f"% Needs {needs}"
    assert any("LuaLaTeX" in note for note in notes(figures)) == (words == ["猫"])


def test_latex_mirrors_right_to_left_trees(tree):
    (figure,) = tree_figures([tree("(S (A אב) (B גד))")], "qtree")
    assert re.findall(r"\[\.\{(\w)\}", figure.body) == ["S", "B", "A"]


def test_a_deep_tree_comes_with_a_warning():
    tree = Tree("S", ("a",))
    for _ in range(1_100):
        tree = Tree("S", (tree,))
    (figure,) = tree_figures([tree], "qtree")
    assert figure.body.count("[.") == figure.body.count("]") == 1_101
    assert "too large for TeX" in figure.notes[-1]


def test_every_latex_form_compiles_and_keeps_its_words(tmp_path):
    packages = ["forest.sty", "qtree.sty", "standalone.cls", "adjustbox.sty", "booktabs.sty"]
    if not all(map(shutil.which, ["pdflatex", "kpsewhich", "pdftotext"])):
        pytest.skip("pdflatex or pdftotext is not installed")
    if subprocess.run(["kpsewhich", *packages], capture_output=True, check=False).returncode:
        pytest.skip(f"TeX lacks one of {', '.join(packages)}")

    def run(*command):
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, timeout=120, check=False)
        assert done.returncode == 0, done.stdout[-1500:]
        return done.stdout.decode(errors="replace")

    def pages(figures):
        (tmp_path / "all.tex").write_text(assemble(figures, "latex", standalone=True), "utf-8")
        log = run("pdflatex", "-halt-on-error", "-interaction=nonstopmode", "all")
        assert "Qtree error" not in log
        return run("pdftotext", "all.pdf", "-").split("\f")[:-1]

    tree, earley = hostile().best.tree, hostile("earley").chart
    charts = [contents(hostile().chart), contents(earley, categories=["A_1", "PRP$", "C"])]
    figures = [chart_figure(chart, "latex") for chart in charts]
    figures += tree_figures([tree], "forest", FOLDED) + tree_figures([tree], "qtree", FOLDED)
    long = chart_figure(contents(earley), "latex")
    assert [figure.breaks_pages for figure in (figures[1], long)] == [False, True]
    printed = pages(figures) + pages([long])
    assert len(printed) == 5
    for page in printed:
        assert all(word in page for word in ("<img/src=x/onerror=y>", *"&$]|%\\,=*"))


def test_a_document_finds_a_font_for_other_alphabets(tmp_path):
    if not all(map(shutil.which, ["lualatex", "fc-list", "pdftotext"])):
        pytest.skip("lualatex, fc-list or pdftotext is not installed")
    if not subprocess.check_output(["fc-list", "DejaVu Serif"]):
        pytest.skip("DejaVu Serif is not installed")
    words = ("совы", "γλαυκες", "ʃəŋ")
    text = assemble(tree_figures([Tree("S", words)], "forest"), "forest", standalone=True)
    (tmp_path / "tree.tex").write_text(text, "utf-8")
    subprocess.run(["lualatex", "-halt-on-error", "tree"], cwd=tmp_path, timeout=300, check=True)
    printed = subprocess.check_output(["pdftotext", "tree.pdf", "-"], cwd=tmp_path).decode()
    assert set(printed.split()) == {"S", *words}


def test_trees_and_parses_display_themselves():
    parse = hostile()
    for value in (parse, parse.best, parse.best.tree):
        assert set(svg_texts(value._repr_svg_())) >= set(WORDS)
        page = value._repr_html_()
        assert ("currentColor" in page, "#fff" in page, "<img" in page) == (True, False, False)
    assert "1 parse; sentence probability 1e-6." in parse._repr_html_()
    assert "A_1 1e-6" in svg_texts(parse.chart._repr_svg_())


def test_a_notebook_explains_what_it_does_not_draw(deep_tree):
    rejected = parsed(DOG_CAT, "the <b>")
    assert rejected._repr_svg_() is None
    assert "No parse." in rejected._repr_html_()
    assert "<b>" not in rejected._repr_html_()
    assert "over 2,000 entries" in parsed("X -> X X | 'a'", "a " * 64).chart._repr_html_()
    assert "20,000 nodes" in deep_tree._repr_html_()
