"""Sound files of each kind that we read, and seeded damage to them."""

import os
import random

ROUNDS = int(os.environ.get("SYNTAGMA_TEST_ROUNDS", "1"))

GRAMMAR = """# syntagma: lexicon words.pcfg
# syntagma: ignore unreachable Lost
# syntagma: cnf
# test: 2 : owls hunt mice near owls
# test: owls hunt mice => (S (NP owls) (VP (V hunt) (NP mice)))
S -> NP VP [1.0]
VP -> V NP [0.7] | VP PP [0.3]
PP -> 'near' NP [1.0]
Lost -> 'x' [1.0]
"""
LEXICON = "NP -> NP PP [0.2] | 'owls' [0.5] | 'mice' [0.3]\nV -> 'hunt' [1.0]\n"
SUITE = """# A comment.
Owls hunt mice.
*hunt owls
3 : owls hunt mice near owls
infinite : "owls hunt owls"
# test: 0 : mice
owls hunt mice => (S (NP owls) (VP (V hunt) (NP mice)))
mice hunt owls =>
"""
SENTENCES = "owls hunt mice\n\nMice hunt owls near mice.\nhunt\n"
TREEBANK = """*x* A header *x*
( (S (NP-SBJ-1 (NNS owls))
     (VP (VBP hunt) (NP (-NONE- *T*-1)) (PRT (RP down)))
     (. .)) )
(ROOT (S (NP=2 (NN mice)) (VP (VBP run) (-LRB- -LRB-) (`` ``))))

(TOP (S (NP (DT the) (NN owl)) (VP (VBZ sleeps) (POS '))))
(())
"""
PARAMETERS = """## Settings
MAX_ERROR 10
CUTOFF_LEN 40
LABELED 1
DELETE_LABEL TOP
DELETE_LABEL -NONE-
DELETE_LABEL_FOR_LENGTH -NONE-
QUOTE_LABEL POS
EQ_LABEL ADVP PRT
EQ_WORD owl owls
"""
PIECES = [
    *"()()()\n\n  \t\r\"'*:#<>-=|[]\\/%^@+0.,;&{}$_~ε٣²é名🦉",
    *"\x0b\x0c\x1a\x1b\x1c\x7f\x85\xa0\u0301\u200b\u2028\u202e\u3000\ufeff\uffff",
    *["=>", "->", "()", "(())", "( (", ") )", "(X)", "(X ", "-NONE-", "-LRB-", "<a b>", '""'],
    *["ROOT", "TOP", "infinite", "# test: ", "# syntagma: ", "lexicon ", "ignore ", "treebank"],
    *["# coding: ", "..", "-1", "1e9", "9" * 30, "9" * 5000, "x" * 300, "\r\n", "\\\n"],
]


def mutated(chance: random.Random, text: str) -> str:
    for _ in range(chance.choice([1, 1, 2, 3, 6])):
        start = chance.randrange(len(text) + 1)
        source = chance.randrange(len(text) + 1)
        copied = text[source : source + chance.randrange(40)]
        insertion = chance.choice([*chance.choices(PIECES, k=4), "", copied])
        text = text[:start] + insertion + text[start + chance.choice([0, 0, 0, 1, 1, 3, 9, 99]) :]
    return text


def mutated_bytes(chance: random.Random, text: str) -> bytes:
    """Now and then in another encoding, or with bytes that belong to none."""
    encoding = chance.choice(["utf-8"] * 12 + ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
    content = mutated(chance, text).encode(encoding, "replace")
    if chance.random() < 0.1:
        at = chance.randrange(len(content) + 1)
        content = content[:at] + chance.choice([b"\0", b"\xff", b"\xed\xa0\x80"]) + content[at:]
    return content
