import random

import pytest

from grammar_core.decoding import decode, encode
from grammar_core.model import SyntagmaError

WIDE = ["utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"]
WESTERN = [
    "cœur français déjà où naïve été à Noël sœurs fenêtre prêt tête très pièce l’île œil",
    "niño ¿qué ¡olé pingüino están 1ª",
    "Größe über Äpfel süß weiß",
    "ação não lições você português três avô",
    "città perché più così",
    "smørrebrød blåbær første på päättää hyvää",
    "“quoted” ‘single’ «mot» € – …",
]
OTHERS = [
    ("cp1251", "совы охотятся"),
    ("koi8-r", "совы охотятся"),
    ("cp866", "совы охотятся"),
    ("cp1253", "κουκουβάγια"),
    ("cp1255", "ינשוף"),
    ("cp1256", "بومة"),
    ("cp1250", "sowy polują na myszy łąka"),
    ("iso8859-2", "sowy polują na myszy łąka"),
    ("cp1250", "tři kočky"),
    ("cp1254", "baykuşlar avlanır"),
    ("shift_jis", "フクロウ"),
    ("gbk", "猫头鹰 捕食"),
    ("euc_kr", "올빼미"),
    ("mac_roman", "cafés niños"),
    ("cp850", "cafés niños"),
]


def rules(words):
    return "".join(f"N -> '{word}'\n" for word in words.split())


@pytest.mark.parametrize("encoding", WIDE)
@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("text", ["S -> 'a'", "句 → 名 动\r\n名 → 猫头鹰\r\n", "И -> сова 🦉\r"])
def test_wide_encodings_with_and_without_a_mark(text, mark, encoding):
    content = (mark + text).encode(encoding)
    decoded = decode(content, "g")
    assert (decoded.text, decoded.notice) == (text, None)
    assert encode(text, decoded) == content


@pytest.mark.parametrize("words", WESTERN)
def test_western_text_needs_no_notice(words):
    decoded = decode(rules(words).encode("cp1252"), "g")
    assert (decoded.text, decoded.notice) == (rules(words), None)


@pytest.mark.parametrize(("encoding", "words"), OTHERS)
def test_another_code_page_gets_a_notice_until_it_is_named(encoding, words):
    text = rules(words)
    assert "--encoding" in decode(text.encode(encoding), "g").notice
    assert decode(text.encode(encoding), "g", encoding)[::3] == (text, None)
    for comment in ("# coding: {}", "# -*- coding: {} -*-", "# vim: set fileencoding={} :"):
        declared = f"{comment.format(encoding)}\r{text}"
        assert decode(declared.encode(encoding), "g")[::3] == (declared, None)


def test_a_named_code_page_whose_bytes_happen_to_be_utf8():
    assert "猫头鹰".encode("gbk").decode("utf-8") == "èͷӥ"
    for saved in ("gbk", "utf-8"):
        assert decode("猫头鹰".encode(saved), "s", "gbk").text == "猫头鹰"


def test_a_declaration_left_behind_does_not_spoil_utf8():
    text = "# coding: cp1251\nN -> 'сова'\n"
    assert decode(text.encode(), "g").text == text


@pytest.mark.parametrize("mark", [b"", b"\xef\xbb\xbf"])
@pytest.mark.parametrize("good", ["N → 'сова'\n", "N -> 'niño'\n"])
def test_a_stray_byte_spoils_no_other_character(mark, good):
    decoded = decode(mark + good.encode() + b"N -> 'caf\xe9'\n", "g.cfg")
    assert decoded.text == good + "N -> 'café'\n"
    assert "g.cfg is UTF-8 except for bytes on line 2" in decoded.notice


def test_a_stray_byte_among_utf8_on_its_own_line():
    assert decode("N → 'сова' # ".encode() + b"\x93", "g").text == "N → 'сова' # “"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"# coding: klingon\nN -> '\xe9'", "There is no encoding klingon"),
        (b"# coding: hex\nN -> '\xe9'", "There is no encoding hex"),
        (b"# coding: shift-jis\n\nN -> '\x81'", "said to be shift_jis, but line 3 is not"),
        (b"S -> 'a'\nS -> 'b'\0\nS -> 'c'\n", "zero bytes, from line 2 on"),
        (bytes(64), "zero bytes"),
    ],
)
def test_refusals_name_the_cause(content, cause):
    with pytest.raises(SyntagmaError, match=cause):
        decode(content, "g")


def test_any_bytes_are_refused_or_come_back_the_same():
    choose = random.Random(4)
    pieces = [
        b"\0",
        b"a",
        b"\n",
        b"\r",
        b"\xff\xfe",
        b"\xef\xbb\xbf",
        b"\x81",
        b"\xe9",
        b"\xd0\xb0",
    ]
    restored = 0
    for _ in range(3000):
        content = b"".join(choose.choices(pieces, k=choose.randrange(8)))
        try:
            decoded = decode(content, "g")
        except SyntagmaError:
            continue
        if "except for bytes" not in (decoded.notice or ""):
            assert encode(decoded.text, decoded) == content
            restored += 1
    assert restored > 500
