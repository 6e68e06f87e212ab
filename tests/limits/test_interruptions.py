"""Every command meets a closed pipe, a full disk and Ctrl-C, and no file is the worse for it."""

import os
import signal

import pytest

from grammar_core.cli.group import COMMANDS
from grammar_core.files import replace_files
from tests.fuzz.mutation import ROUNDS

FILES = {
    "g.cfg": "S   ->  S S [0.4] | 'a' [0.6]\n",
    "g.sentences": "a a\n7 : a a a\n",
    "s.txt": "a a\n",
    "t.mrg": "(S (A a) (B b))\n",
    "out": "What was here before.\n",
}
# INPUT is the first file that the command reads.
PRINTING = {
    "ambiguity": ("ambiguity INPUT", "g.cfg"),
    "check": ("check INPUT", "g.cfg"),
    "convert": ("convert INPUT --to bnf", "g.cfg"),
    "evaluate": ("evaluate INPUT t.mrg", "t.mrg"),
    "format": ("format --check INPUT", "g.cfg"),
    "generate": ("generate INPUT --shortest 1000000", "g.cfg"),
    "induce": ("induce INPUT", "t.mrg"),
    "parse": ("parse g.cfg --sentences INPUT", "s.txt"),
    "test": ("test g.cfg INPUT", "g.sentences"),
    "trace": ("trace INPUT a --algorithm earley --json", "g.cfg"),
    "train": ("train g.cfg INPUT -o out", "s.txt"),
    "transform": ("transform INPUT --to cnf", "g.cfg"),
}
LINES = [line.replace("INPUT", file) for line, file in PRINTING.values()]
LINES += ["--help", "completion bash"]
# The commands share their endings, so only a long run tries each command with each.
SOME = slice(None, None, 1 if ROUNDS > 1 else 4)


@pytest.fixture(autouse=True)
def unharmed(syntagma):
    syntagma.write(FILES)
    yield
    assert {name: (syntagma.folder / name).read_text() for name in FILES} == FILES
    assert not list(syntagma.folder.glob(".*"))


def test_no_command_is_left_out():
    assert {line.split()[0] for line in LINES} >= set(COMMANDS)


@pytest.mark.parametrize("line", LINES)
def test_a_closed_pipe(syntagma, line):
    reader, writer = os.pipe()
    os.close(reader)
    result = syntagma(*line.split(), stdout=writer)
    os.close(writer)
    assert (result.returncode, result.stderr) == (141, "")


@pytest.mark.parametrize("line", LINES[SOME])
def test_output_to_a_full_disk(syntagma, line):
    with open("/dev/full", "wb") as full:
        result = syntagma(*line.split(), stdout=full)
    assert result.stderr == "error: Cannot write the output: no space left on device.\n"
    assert result.returncode == 2


@pytest.mark.parametrize("line", ["check absent.cfg", "check --no-such-flag"])
def test_even_the_message_cannot_be_written(syntagma, line):
    with open("/dev/full", "wb") as full:
        assert syntagma(*line.split(), stderr=full).returncode == 2


@pytest.mark.parametrize("unbuffered", ["", "1"])
def test_output_that_is_cut_short_is_an_error(syntagma, unbuffered):
    environment = {"PYTHONUNBUFFERED": unbuffered}
    with (syntagma.folder / "cut").open("wb") as cut:
        result = syntagma("induce", "t.mrg", stdout=cut, file_size=8, environment=environment)
    assert result.stderr == "error: Cannot write the output: file too large.\n"
    assert result.returncode == 2


@pytest.mark.parametrize(
    "line",
    [
        "convert g.cfg --to bnf -o out",
        "format g.cfg",
        "induce t.mrg -o out",
        "test g.cfg --junit out",
        "test g.cfg --update",
        "train g.cfg s.txt -o g.cfg",
        "transform g.cfg --to cnf -o g.cfg",
    ],
)
def test_a_file_that_does_not_fit_is_left_as_it_was(syntagma, line):
    result = syntagma(*line.split(), file_size=8)
    assert (result.returncode, result.stderr.endswith(": file too large.\n")) == (2, True)


@pytest.mark.parametrize("line", ["check two.cfg --fix", "test two.cfg --update"])
def test_a_grammar_and_its_lexicon_change_together_or_not_at_all(syntagma, line):
    files = {
        "two.cfg": "# syntagma: lexicon words.cfg\n# test: 5 : a\nS -> A\nS -> A\n",
        "words.cfg": "# test: 5 : a\nA -> 'a'\nA -> 'a'\n",
    }
    files["words.cfg"] += "# A comment.\n" * 20
    syntagma.write(files)
    before = syntagma.contents()
    assert syntagma(*line.split(), file_size=200).returncode == 2
    assert syntagma.contents() == before


@pytest.mark.parametrize("command", list(PRINTING)[SOME])
def test_ctrl_c(syntagma, command):
    os.mkfifo(pipe := syntagma.folder / "INPUT")
    # Opening the pipe returns once the command has opened it too.
    with syntagma.start(*PRINTING[command][0].split()) as process, pipe.open("wb"):
        process.send_signal(signal.SIGINT)
        assert (process.stderr.read(), process.wait()) == (b"", 130)


def test_ctrl_c_waits_until_every_file_is_replaced(syntagma, monkeypatch):
    def interrupted(draft, target, replace=os.replace):
        replace(draft, target)
        signal.raise_signal(signal.SIGINT)

    monkeypatch.setattr(os, "replace", interrupted)
    paths = [syntagma.folder / name for name in ("one", "two")]
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        replace_files({str(path): b"new" for path in paths})
    assert signal.signal(signal.SIGINT, before) is signal.default_int_handler
    assert [path.read_bytes() for path in paths] == [b"new", b"new"]


@pytest.mark.parametrize("line", ["induce t.mrg -o ./t.mrg", "train g.cfg s.txt -o s.txt"])
def test_what_is_learned_from_is_not_written_over(syntagma, line):
    assert "Cannot write" in syntagma(*line.split()).stderr
