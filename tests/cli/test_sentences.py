import io
import json

import pytest

from grammar_core import streaming

LINES = ["owls hunt cafés", "", "l’eau", "mice hunt owls"]
ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32-be", "cp1252"]


class Trickle(io.BytesIO):
    """A pipe that gives one byte at a time."""

    def read1(self, size):
        return self.read(1)


@pytest.mark.parametrize("stream", [io.BytesIO, Trickle])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ENCODINGS)
def test_lines_are_the_same_however_they_are_saved_and_arrive(encoding, ending, stream):
    for last in ("", ending):
        content = (ending.join(LINES) + last).encode(encoding)
        assert list(streaming.decoded_lines(stream(content), "s", None)) == LINES


def words(result):
    return [each["words"] for each in map(json.loads, result.stdout.splitlines()) if each["words"]]


def test_a_code_page_is_doubted_once_and_can_be_named(syntagma):
    (syntagma.folder / "ru.cfg").write_bytes("S -> 'совы' 'спят' | X\n".encode("cp1251"))
    checked = syntagma("check", "ru.cfg")
    assert checked.stderr.count("warning: ru.cfg is not UTF-8") == 1
    named = syntagma("check", "ru.cfg", "--encoding", "windows-1251")
    assert ("'совы' 'спят'" in named.stdout, named.stderr) == (True, "")

    parse = ("parse", "ru.cfg", "--sentences", "-", "--json", "--encoding", "cp1251")
    for encoding in ("cp1251", "utf-8"):
        result = syntagma(*parse, stdin="совы спят\n".encode(encoding))
        assert (result.returncode, words(result)) == (0, [["совы", "спят"]])


def test_sentences_with_a_stray_byte_or_a_declaration(syntagma):
    parse = ("parse", "owls.pcfg", "--sentences", "-", "--json")
    mixed = syntagma(*parse, stdin="owls hunt cafés\n".encode() + b"owls hunt caf\xe9s\n")
    assert words(mixed) == [["owls", "hunt", "cafés"]] * 2
    assert "<stdin> is UTF-8 except for bytes on line 2" in mixed.stderr
    declared = syntagma(*parse, stdin="# coding: cp850\nowls hunt cafés\n".encode("cp850"))
    assert (declared.returncode, words(declared)) == (0, [["owls", "hunt", "cafés"]])


def test_an_unknown_encoding_is_wrong_usage(syntagma):
    result = syntagma("check", "owls.pcfg", "--encoding", "klingon")
    assert (result.returncode, "no encoding klingon" in result.stderr) == (2, True)
