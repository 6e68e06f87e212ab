"""Random grammars that have every kind of fault, and random edits to them."""

CATEGORIES = ["S", "NP", "VP", "Det", "Noun", "Nuon", "Zoë", "𝒜"]
WORDS = ["'owl'", "'🦉'", "'é'", '"o\'clock"', "'a\u2028b'", "hunt"]
NUMBERS = ["0.5", "0.50", "0.499", "0.5", "1.0", "0.6", "0.4", "0.33", "0", "1.5", "1/2", "-0.1"]
ASIDES = [
    "",
    "# 🦉\fnote",
    "\f",
    "%start VP",
    "# syntagma: cnf",
    "# syntagma: ignore not-cnf NP",
    "# syntagma: severity unreachable error",
    "   | 'more' NP",
    "NP -> (Det) Noun*",
    "VP -> 'open",
    "owl: Noun",
    "/*",
    "*/",
]
SCRAPS = [
    "🦉",
    "\r\n",
    "\r",
    "\n",
    "\f",
    "\u2028",
    "\x85",
    " ",
    "\\\n",
    "'",
    " | ",
    "é",
    "\ufeff",
    "",
]


class Author:
    """Keeps to one notation, more or less."""

    def __init__(self, chance):
        self.chance = chance
        self.number = chance.choice(["", "", " [{}]", " [{}]", " [{}]", " {}"])
        self.words = chance.choice([WORDS, WORDS, ["owl", "🦉", "hunt", "ε"]])
        self.categories = CATEGORIES[: chance.choice([1, 2, 4, 8])]
        self.words = self.words[: chance.choice([1, 2, 6])]
        self.ending = chance.choice(["\n", "\r\n"])
        self.bar = chance.choice([" | ", " | ", f"{self.ending}  | ", f" | \\{self.ending}  "])
        self.untidiness = chance.choice([0, 0.05, 0.25])

    def text(self):
        if self.number == " [{}]" and self.chance.random() < 0.5:
            last = self.categories[-1]
            lines = [f"{lhs} -> {lhs} {last} [0.6] | 'owl' [0.4]" for lhs in self.categories]
            return self.ending.join([*lines, ""])
        more = [None] * self.chance.choice([0, 0, 3, 6])
        return "".join(map(self.line, self.categories + more))

    def line(self, lhs=None):
        chance = self.chance
        if chance.random() < self.untidiness:
            return chance.choice(ASIDES) + self.ending
        pair = ("0.6", "0.4")
        numbers = chance.choice([pair, pair, ["1.0"], chance.choices(NUMBERS, k=2)])
        sides = [
            " ".join(
                chance.choices(
                    self.categories + self.words, k=chance.choice([0, 1, 1, 1, 2, 2, 3, 4])
                )
            )
            + self.number.format(number)
            for number in numbers
        ]
        return f"{lhs or chance.choice(self.categories)} -> {self.bar.join(sides)}{self.ending}"

    def edit(self, text):
        """The start and end of what is replaced, in code points, and what replaces it."""
        chance = self.chance
        at = chance.randrange(len(text) + 1)
        kind = chance.random()
        if kind < self.untidiness + 0.05:
            return at, min(len(text), at + chance.choice([0, 0, 1, 2, 30])), chance.choice(SCRAPS)
        if kind < 0.65:
            tokens = chance.choice(
                [self.categories + self.words, NUMBERS if self.number else CATEGORIES]
            )
            old = chance.choice(tokens)
            if (found := text.find(old, at)) >= 0:
                return found, found + len(old), chance.choice(tokens)
        start = text.rfind("\n", 0, at) + 1
        end = text.find("\n", at) + 1 or len(text)
        if chance.random() < text.count("\n") / (4 + 2 * len(self.categories)):
            return start, end, chance.choice(["", "", self.line()])
        return (
            start,
            start,
            chance.choice([self.line(), self.line() + self.line(), text[start:end]]),
        )
