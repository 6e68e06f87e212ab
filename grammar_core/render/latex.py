"""Text as LaTeX, and what a piece of LaTeX needs in order to compile."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from grammar_core.model.width import printable
from grammar_core.render.latex_fonts import font_choice

LONGEST_LENGTH = 16_000
"""In points. TeX cannot measure a box that is much larger."""
TWO_LINE_LEVELS = r"\tikzset{level distance=45pt}"
"""Unlike qtree, tikz-qtree makes no room for a probability under a category."""

_ASCII = {character: "\\" + character for character in "#$%&_{}"} | {
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    # The default text font has no straight quote, and babel may make the character active.
    '"': r"\texttt{\char34}",
}
_SIGNS = {
    "→": r"\rightarrow",
    "←": r"\leftarrow",
    "∅": r"\emptyset",
    "\N{PRIME}": "'",
    "\N{DOUBLE PRIME}": "''",
    "\N{MINUS SIGN}": "-",
    "≤": r"\leq",
    "≥": r"\geq",
    "≠": r"\neq",
    "∧": r"\wedge",
    "\N{LOGICAL OR}": r"\vee",
    "∀": r"\forall",
    "∃": r"\exists",
    "∈": r"\in",
    "⟨": r"\langle",
    "⟩": r"\rangle",
} | {chr(0x2080 + digit): f"_{digit}" for digit in range(10)}
_GREEK = {
    letter: "\\" + name
    for letter, name in zip(
        "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ",
        re.findall(
            r"\w+",
            "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho"
            " sigma tau upsilon varphi chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi"
            " Omega",
        ),
        strict=True,
    )
}
_ACCENTS = dict(
    zip(
        "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0323\u0327\u0331",
        "`'^~=u.\"rHvdcb",
        strict=True,
    )
)
_BELOW = "dcb"
# What pdfLaTeX reads without any package, and what it reads once T1 fonts are chosen.
_T1 = frozenset("«»ÐÞðþĄąĐđĘęĮįŊŋŲų„\u201a\u2039\u203a")
_NATIVE = (
    frozenset(map(chr, range(0xA0, 0x17F))).union("\u2013\u2014\u2018\u2019“”†‡•…‰€™")
    - frozenset("ĦħĸĿŀŉŦŧ")
    - _T1
)
_CLUSTER = re.compile(r".[\u0300-\u036f]*", re.DOTALL)
_GREEK_WORD = re.compile(r"[\u0370-\u03ff\u1f00-\u1fff]{2}")
_LIGATURE = re.compile(r"([-`',])(?=\1)|[!?](?=`)")
_MOST_EXAMPLES = 8


class Latex(NamedTuple):
    """A figure for the body of a document."""

    body: str
    packages: tuple[str, ...]
    warnings: tuple[str, ...] = ()
    breaks_pages: bool = False

    @property
    def notes(self) -> list[str]:
        """What stands between this and a plain run of pdflatex."""
        if not (foreign := _foreign(self.body)):
            return list(self.warnings)
        shown = " ".join(foreign[:_MOST_EXAMPLES]) + " ..." * (len(foreign) > _MOST_EXAMPLES)
        return [*self.warnings, f"Needs LuaLaTeX or XeLaTeX, and a font that has {shown}"]

    def fragment(self) -> str:
        """The body, under comments that say what it needs."""
        preamble = " ".join(_preamble([self]))
        return "\n".join([*(f"% {line}" for line in [f"Needs {preamble}", *self.notes]), self.body])


def document(figures: Sequence[Latex]) -> str:
    """A file that compiles by itself, with each figure on a page that is cut to its size."""
    notes = dict.fromkeys(note for figure in figures for note in figure.notes)
    if any(figure.breaks_pages for figure in figures):
        opening = [r"\documentclass{article}", r"\usepackage[margin=2cm]{geometry}"]
        pages = [f"{figure.body}\n\\clearpage" for figure in figures]
    else:
        opening = [r"\documentclass[border=6pt,multi=sheet]{standalone}"]
        pages = [f"\\begin{{sheet}}%\n{figure.body}%\n\\end{{sheet}}" for figure in figures]
        if any("adjustbox" in figure.packages for figure in figures):
            pages.insert(0, rf"\linewidth={LONGEST_LENGTH}pt \textheight=\linewidth % No scaling.")
    lines = [*(f"% {note}" for note in notes), *opening, *_preamble(figures)]
    if any(TWO_LINE_LEVELS in figure.body for figure in figures):
        lines.append(TWO_LINE_LEVELS)
    if foreign := _foreign("".join(figure.body for figure in figures)):
        lines += font_choice(foreign)
    return "\n".join([*lines, r"\begin{document}", *pages, r"\end{document}"])


def escape_latex(text: str) -> str:
    text = unicodedata.normalize("NFC", printable(text))
    # A Greek letter alone is a symbol. A Greek word needs a Greek font.
    signs = _SIGNS if _GREEK_WORD.search(text) else _SIGNS | _GREEK
    pieces = _LIGATURE.sub("\\g<0>\0", text).split("\0")
    return "{}".join(
        "".join(_spell(cluster, signs) for cluster in _CLUSTER.findall(piece)) for piece in pieces
    )


def number_latex(number: str) -> str:
    """A number as `probability_text` spells it."""
    if found := re.fullmatch(r"([\d.]+)[eE]\+?(-?\d+)", number):
        return rf"${found[1]}{{\times}}10^{{{int(found[2])}}}$"
    return escape_latex(number)


def _spell(cluster: str, signs: dict[str, str]) -> str:
    """A character with its combining marks."""
    if cluster in _NATIVE or cluster in _T1:
        return cluster
    if cluster in signs:
        return f"${signs[cluster]}$"
    base, *marks = list(unicodedata.normalize("NFD", cluster))
    if not (marks and base.isascii() and base.isalpha() and set(marks) <= _ACCENTS.keys()):
        return _ASCII.get(cluster[0], cluster[0]) + cluster[1:]
    accents = [_ACCENTS[mark] for mark in marks]
    above = [accent for accent in accents if accent not in _BELOW]
    if len(above) > 1:  # TeX's accents do not stack.
        return cluster
    spelled = "\\" + base if above and base in "ij" else base
    for accent in above + [accent for accent in accents if accent in _BELOW]:
        spelled = f"\\{accent}{{{spelled}}}"
    return spelled


def _foreign(body: str) -> list[str]:
    """The characters that pdfLaTeX cannot read."""
    return [c for c in dict.fromkeys(body) if not (c.isascii() or c in _NATIVE or c in _T1)]


def _preamble(figures: Iterable[Latex]) -> list[str]:
    packages: dict[str, None] = {}
    text = ""
    for figure in figures:
        packages |= dict.fromkeys(figure.packages)
        text += figure.body
    if "tikz-qtree" in packages:  # Both define \Tree, and this one draws whatever qtree does.
        packages.pop("qtree", None)
    lines = [rf"\usepackage{{{','.join(packages)}}}"]
    if _foreign(text):
        lines.append(r"\usepackage{fontspec}")
    elif not _T1.isdisjoint(text):
        lines.append(r"\usepackage[T1]{fontenc}")
    return lines
