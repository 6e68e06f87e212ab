"""Spells one grammar under a random choice in each dimension. It shares no code with the writer."""

import math
from itertools import count
from typing import NamedTuple

PHRASES = {
    "S": [("NP VP", 10)],
    "VP": [("V NP", 7), ("VP PP", 3)],
    "NP": [("NP PP", 2), ("Det N", 5), ("N", 3)],
    "PP": [("P NP", 10)],
}
WORDS = {
    "Det": [("the", 6), ("", 4)],
    "N": [("owls", 5), ("o'clock", 2), ("Zoë", 2), ("किताब", 1)],
    "V": [("hunt", 10)],
    "P": [("near", 8), ("rock'n'roll", 2)],
}
GRAMMAR = PHRASES | WORDS


class Spelling(NamedTuple):
    text: str
    start: str
    rules: list[tuple[str, tuple[tuple[str, bool], ...], float | None]]


def random_spelling(chance):
    pick = chance.choice
    layout = pick(["arrows"] * 6 + ["columns"] * 2 + ["cdec"])
    arrows = pick([[a] for a in ("->", "-->", "→", "⟶", "=>", "::=", "=")] + [["->", "→", "=>"]])
    place = "last" if layout == "cdec" else pick(["none", "first", "last", "last"])
    marker = pick(["[{}]", "[ {} ]", "({})", "; {}", ": {}", "# {}", "{}"])
    if layout != "arrows":
        marker = "||| {}" if layout == "cdec" else "{}"
    kind = pick(["probability"] * 4 + ["count", "log"])
    if layout == "cdec":
        kind = pick(["log", "log", "probability"])
    elif kind == "count" and place == "last" and marker[0] in "[(":
        kind = "probability"
    forms = pick([[0], [0], [1], [2], [3], [4], [5], range(6)])
    name = "[{}]" if layout == "cdec" else pick(["{}", "{}", "{}", "<{}>", "<{} x>"])
    if layout == "columns":
        name = "{}"
    quotes = pick(["", "", "''", '""', "‘’", "“”"]) if layout == "arrows" else ""
    empty = pick(["ε", "<eps>", "λ"] + ["", "''"] * bool(quotes))
    gap = pick([" ", " ", "\t", "  ", "\u00a0"])
    pad = pick([" ", " ", "", "\t"])
    joined = layout == "arrows" and place != "first"
    bar = pick([None, " | ", " | ", "|", "\n    | ", " | \\\n   "]) if joined else None
    if bar and "\\" in bar:
        empty = empty or "ε"  # Or the line would begin with the number's marker, as comments do.
    numbered = joined and chance.random() < 0.25 and pick(["{}. ", "{} ", "({}) ", "{}) "])
    terminator = pick(["", "", "", " ;"]) if joined and place == "none" else ""
    comment = pick(["#", "#", "//", "%", ";"] if not terminator else ["#", "//"])
    lexicon = layout == "arrows" and place == "none" and not terminator and chance.random() < 0.3

    def number(tenths):
        if kind != "probability":
            return str(tenths) if kind == "count" else f"{math.log(tenths / 10):.7f}"
        plain = f"{tenths / 10}"
        spellings = [plain, plain.lstrip("0"), f"{tenths}e-01", f"{tenths}/10", f"{tenths}0%"]
        return [*spellings, plain.replace(".", ",")][pick(forms)]

    def word(text):
        if not quotes:
            return text
        return quotes[0] + (text.replace("'", "\\'") if quotes == "''" else text) + quotes[1]

    def right_side(rhs, tenths):
        symbols = [name.format(s) if s in GRAMMAR else word(s) for s in rhs.split()]
        text = " ".join(symbols) or empty
        return text + gap + marker.format(number(tenths)) if place == "last" else text

    lines = []
    if layout == "arrows":
        lines += pick([[], [], ["A small grammar of owls"], ["Grammar"], ["Grammar:"]])
    lines += pick([[], [f"{comment} who hunts what"]])
    start = name.format("S")
    if layout == "arrows" and not terminator:
        lines += pick(
            [[], [], [f"%start {start}"], [f"% start {start}"], [start], [f"{start} ; 1.0"]]
        )
    labels = count(1)
    for lhs, alternatives in GRAMMAR.items():
        if lhs == "Det" and layout == "arrows":
            lines += pick([[], [""], ["", "Lexicon"], ["Lexicon:"]])
        if lexicon and lhs in "NVP" and lhs not in PHRASES:
            lines += [f"{text}: {name.format(lhs)}" for text, _ in alternatives]
            continue
        for group in [alternatives] if bar else [[one] for one in alternatives]:
            line = numbered.format(next(labels)) if numbered else ""
            line += number(group[0][1]) + gap if place == "first" else ""
            between = {"arrows": pad + pick(arrows) + pad, "columns": gap, "cdec": " ||| "}[layout]
            line += name.format(lhs) + between + (bar or "").join(right_side(*a) for a in group)
            line += terminator + (f"  {comment} see the notes" if chance.random() < 0.1 else "")
            lines.append(line)
    rules = [
        (
            name.format(lhs),
            tuple((name.format(s), False) if s in GRAMMAR else (s, True) for s in rhs.split()),
            None if place == "none" else tenths / 10,
        )
        for lhs, alternatives in GRAMMAR.items()
        for rhs, tenths in alternatives
    ]
    text = "\n".join(lines) + pick(["", "\n"])
    return Spelling(text.replace("\n", pick(["\n", "\n", "\r\n", "\r"])), start, rules)
