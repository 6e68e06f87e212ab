"""The command among pipes, signals and terminals."""

import os
import re
import signal
import sys

import pytest

posix_only = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals or terminals")
STREAM = ("parse", "catalan.cfg", "--sentences", "-", "--format", "brackets")


def answer(process):
    process.stdin.write(b"a\n")
    process.stdin.flush()
    return process.stdout.readline().strip()


def test_version_names_the_kernels(syntagma):
    shown = syntagma("--version", environment={"SYNTAGMA_KERNELS": "interpreted"}).stdout
    assert re.fullmatch(r"syntagma [\d.]+ \(interpreted kernels\)\n", shown)


def test_a_small_parse_loads_nothing_heavy(syntagma):
    profile = {"PYTHONPROFILEIMPORTTIME": "1"}
    log = syntagma("parse", "catalan.cfg", "a", environment=profile).stderr
    loaded = {line.split("|")[-1].strip() for line in log.splitlines()}
    assert "click" in loaded
    assert not loaded & {"rich", "pygls", "asyncio", "grammar_core.render.tree_svg"}


@posix_only
def test_sentences_stream_until_the_reader_leaves(syntagma):
    with syntagma.start(*STREAM) as process:
        assert answer(process) == answer(process) == b"(X a)"
        process.stdout.close()
        process.stdin.write(b"a\n")
        process.stdin.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)


@posix_only
def test_ctrl_c(syntagma):
    def hear_ctrl_c():  # A test run in the background inherits a deaf ear.
        signal.signal(signal.SIGINT, signal.SIG_DFL)

    with syntagma.start(*STREAM, preexec_fn=hear_ctrl_c) as process:
        assert answer(process) == b"(X a)"
        process.send_signal(signal.SIGINT)
        assert (process.stderr.read(), process.wait()) == (b"", 130)


@posix_only
@pytest.mark.parametrize("descriptor", [0, 1, 2])
def test_a_stream_that_is_closed_from_the_start(syntagma, descriptor):
    assert syntagma(*STREAM, preexec_fn=lambda: os.close(descriptor)).returncode == 0


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
def test_a_full_disk(syntagma):
    with open("/dev/full", "wb") as full:
        result = syntagma("parse", "catalan.cfg", "a", stdout=full)
    assert (result.returncode, result.stderr.count("\n")) == (2, 1)


def test_an_ascii_console(syntagma):
    arguments = ("parse", "owls.pcfg", "owls hunt cafés")
    console = {"PYTHONIOENCODING": "ascii"}
    drawn = syntagma(*arguments, environment=console).stdout
    assert (drawn.isascii(), "+---" in drawn, r"caf\xe9s" in drawn) == (True, True, True)
    assert "cafés" in syntagma(*arguments, "--format", "brackets", environment=console).stdout


@posix_only
@pytest.mark.parametrize("redirected", [True, False])
def test_a_terminal_gets_colour_and_a_progress_bar(syntagma, redirected):
    (syntagma.folder / "s.txt").write_text("a\na a a\n")
    screen, terminal = os.openpty()
    streams = {"stderr": terminal} if redirected else {"stderr": terminal, "stdout": terminal}
    arguments = ("parse", "catalan.cfg", "--sentences", "s.txt")
    with syntagma.start(*arguments, environment={"TERM": "xterm"}, **streams) as process:
        os.close(terminal)
        shown = b""
        with open(screen, "rb", buffering=0) as reader:
            try:
                while block := reader.read(4096):
                    shown += block
            except OSError:  # How Linux says that the other end has closed.
                pass
        results = process.stdout.read() if redirected else shown
    assert b"2/2" in shown
    assert b"2 parses" in results
    assert (b"32m2 parses" in results or b"1m2 parses" in results) != redirected
