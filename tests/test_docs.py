"""The manual's commands print what it says, its links lead somewhere, and it names every flag.

The `console` blocks of a page are run in order, in a folder that holds a copy of `examples/`.
`...` stands for any text, and `$ cat FILE` makes the file if there is none. Commands that cannot
run there go in `sh` blocks, where only their flags are checked. `test_api.py` runs the Python.
"""

import gc
import json
import re
import shlex
import shutil
import tempfile
import warnings
from itertools import groupby
from pathlib import Path
from urllib.parse import unquote

import click
import pytest
from click.testing import CliRunner

from grammar_core.cli.group import COMMANDS, syntagma

ROOT = Path(__file__).parents[1]
README = ROOT / "README.md"
PAGES = {page: page.read_text("utf-8") for page in [README, *sorted(ROOT.glob("docs/*.md"))]}
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
TERMINAL = {"COLUMNS": "100", "NO_COLOR": "1"}


def pages(containing=""):
    chosen = [page for page, text in PAGES.items() if containing in text]
    return pytest.mark.parametrize("page", chosen, ids=lambda page: page.name)


def blocks(page, language):
    return [text for each, text in BLOCK.findall(PAGES[page]) if each == language]


def transcript(page):
    """Each command of the page's `console` blocks, with the text under it."""
    for block in blocks(page, "console"):
        before, *examples = re.split(r"^\$ ", block, flags=re.MULTILINE)
        assert not before, f"A console block begins with a command: {before}"
        for example in examples:
            command, _, shown = example.replace("\\\n", "").partition("\n")
            yield command, shown


def pipeline(line):
    words = shlex.split(line, comments=True)
    return [list(stage) for is_bar, stage in groupby(words, "|".__eq__) if not is_bar]


def run(line, shown):
    """What a terminal would show for a line of `syntagma`, `cat`, `|` and `>`."""
    screen = piped = ""
    stages = pipeline(line)
    for stage in stages:
        program, *arguments = stage
        target = None
        if arguments[-2:-1] == [">"]:
            *arguments, _, target = arguments
        if program == "cat":
            file = Path(*arguments)
            if not file.exists():
                file.write_text(shown, "utf-8")
            both = piped = file.read_text("utf-8")
            notices = ""
        else:
            assert program == "syntagma", f"{program} cannot be run here: use an sh block."
            with tempfile.TemporaryFile() as stdin:
                stdin.write(piped.encode())
                stdin.seek(0)
                result = CliRunner(env=TERMINAL).invoke(
                    syntagma, arguments, stdin, catch_exceptions=False, prog_name=program
                )
            both, piped, notices = result.output, result.stdout, result.stderr
        if target:
            Path(target).write_text(piped, "utf-8")
        screen += both if stage is stages[-1] and not target else notices
    return screen


def matches(shown, printed):
    shown, printed = (re.sub(r" +$", "", text, flags=re.MULTILINE) for text in (shown, printed))
    pattern = ".*?".join(map(re.escape, re.split(r"^\.\.\.\n|\.\.\.", shown, flags=re.MULTILINE)))
    return re.fullmatch(pattern, printed, re.DOTALL) is not None


def links(page):
    """The file and the anchor of each link or image that stays in the project."""
    prose = re.sub(r"`[^`\n]*`", "", BLOCK.sub("", PAGES[page]))
    for target in re.findall(r'(?:\]\(|\b(?:src|href)=")([^\s)"]+)', prose):
        if not re.match(r"\w+:", target):
            name, _, anchor = unquote(target).partition("#")
            yield (page.parent / name).resolve() if name else page, anchor


def anchors(page):
    """As GitHub makes them from headings."""
    found = set()
    for heading in re.findall(r"^#+ (.*)", BLOCK.sub("", page.read_text("utf-8")), re.MULTILINE):
        anchor = stem = re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")
        repeats = 0
        while anchor in found:
            repeats += 1
            anchor = f"{stem}-{repeats}"
        found.add(anchor)
    return found


def options(name):
    """The spellings of each option of a command."""
    command = syntagma.get_command(click.Context(syntagma), name)
    assert command, f"There is no command {name}."
    return [
        each.opts + each.secondary_opts
        for each in command.params
        if isinstance(each, click.Option) and not each.hidden
    ]


@pytest.fixture
def scratch(tmp_path, monkeypatch):
    """A folder to run in. The command expects a process of its own, so its settings are undone."""
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    thresholds = gc.get_threshold()
    with warnings.catch_warnings():
        yield
    gc.unfreeze()
    gc.set_threshold(*thresholds)
    gc.enable()


@pages("```console")
def test_commands_print_what_is_shown(page, scratch):
    for command, shown in transcript(page):
        printed = run(command, shown)
        if not matches(shown, printed):
            pytest.fail(f"$ {command}\n{printed}\nThe page shows:\n{shown}", pytrace=False)


def test_three_commands_lead_to_the_stated_score(scratch, data):
    page = ROOT / "docs" / "treebanks.md"
    for name in ("train.ptb", "dev40.gold"):
        shutil.copy(data / "gum" / name, name)
    (commands,) = blocks(page, "sh")
    learned, _, scored = (run(command, "") for command in commands.splitlines())
    assert re.search(r"[\d,]+ rules", learned)[0] in PAGES[page]
    assert all(Path("dev40.parsed").read_text("utf-8").splitlines())
    rows = re.findall(r"^\| \**(.*?)\** \| \**([\d.]+)\** \|$", PAGES[page], re.MULTILINE)
    assert len(rows) == 5
    assert float(dict(rows)["labelled F1"]) >= 75
    for name, figure in rows:
        assert re.search(rf"^{name} +{figure}$", scored, re.MULTILINE | re.IGNORECASE), scored
    sentences, counting_all = re.search(r"on (\d+) of 380 sentences; ([\d.]+)", scored).groups()
    assert f"of {sentences} sentences" in PAGES[page]
    assert f"an F1 of {counting_all}" in PAGES[page]


@pytest.mark.parametrize(
    ("shown", "expected"),
    [
        ("a\nb c\n", True),
        ("...\na\n...\nb...\n", True),
        ("a\n", False),
        ("...\nb\n", False),
        ("", False),
    ],
)
def test_only_dots_stand_for_other_text(shown, expected):
    assert matches(shown, "a\nb c\n") is expected


@pages("```sh")
def test_commands_that_are_not_run_have_real_flags(page):
    text = "".join(blocks(page, "sh")).replace("\\\n", "")
    for name, rest in re.findall(r"(?:^|\| |\()syntagma ([a-z]+)([^|#)\n]*)", text, re.MULTILINE):
        known = {flag for option in options(name) for flag in option} | {"--help"}
        assert set(re.findall(r"(?<= )--?[a-z][\w-]*", rest)) <= known, f"{name}{rest}"


@pages()
def test_links_lead_somewhere(page):
    broken = [
        f"{file.name}#{anchor}"
        for file, anchor in links(page)
        if not file.exists() or (anchor and anchor not in anchors(file))
    ]
    assert broken == []


def test_the_editors_commands_and_settings_exist():
    manifest = (ROOT / "vscode-extension" / "package.json").read_text("utf-8")
    titles = {each["title"] for each in json.loads(manifest)["contributes"]["commands"]}
    sources = [*ROOT.glob("server/**/*.py"), *ROOT.glob("vscode-extension/src/host/**/*.ts")]
    code = manifest + "".join(file.read_text("utf-8") for file in sources)
    text = " ".join(" ".join(PAGES.values()).split())
    assert set(re.findall(r"\*\*Syntagma: (.*?)\*\*", text)) - titles == set()
    names = set(re.findall(r"`(syntagma\.(?!vsix)[a-z][\w.]*)`", text))
    assert {name for name in names if not re.search(rf'"{name}[".]', code)} == set()


def test_every_page_is_listed_and_every_image_is_shown():
    assert set(PAGES) - {file for file, _ in links(README)} == {README}
    shown = {file for page in PAGES for file, _ in links(page)}
    assert set(ROOT.glob("docs/images/*")) - shown == set()


@pytest.mark.parametrize("name", COMMANDS)
def test_every_flag_is_on_a_page_about_its_command(name):
    assert f"`{name}`" in PAGES[ROOT / "docs" / "cli.md"]
    text = "".join(each for each in PAGES.values() if re.search(rf"(syntagma |`){name}\b", each))
    named = set(re.findall(r"(?<![\w-])--?[a-z][\w-]*", text))
    assert [option for option in options(name) if named.isdisjoint(option)] == []
