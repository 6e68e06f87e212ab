"""Has LuaLaTeX or XeLaTeX find, among well-known fonts, one with all of a document's letters."""

from collections.abc import Sequence

_ALPHABETS = ("Times New Roman", "Liberation Serif", "Noto Serif", "DejaVu Serif")
_MANY_SCRIPTS = ("DejaVu Sans", "Arial Unicode MS")
_EAST_ASIAN = ("Noto Serif CJK SC", "Songti SC", "Microsoft YaHei", "Yu Gothic", "Malgun Gothic")
_MOST_TRIED = 200

# \iffontchar asks the current font, so each candidate is selected within a group.
_TRY = r"""\newif\iffontfound
\newcommand\tryfont[1]{\iffontfound\else\IfFontExistsTF{#1}{%
  {\fontspec{#1}\global\fontfoundtrue\expandafter\checkletters\letters\relax}%
  \iffontfound\setmainfont{#1}\fi}{}\fi}
\def\checkletters#1{\ifx#1\relax\else
  \iffontchar\font`#1\else\global\fontfoundfalse\fi\expandafter\checkletters\fi}"""


def font_choice(letters: Sequence[str]) -> list[str]:
    """Lines for a preamble that has loaded fontspec."""
    fonts = (*_ALPHABETS, *_MANY_SCRIPTS, *_EAST_ASIAN)
    return [
        r"% The first of these fonts that has the letters. To choose, put \setmainfont after them.",
        rf"\def\letters{{{''.join(letters[:_MOST_TRIED])}}}",
        *_TRY.split("\n"),
        *(rf"\tryfont{{{font}}}" for font in fonts),
        r"\tracinglostchars=3 % A missing letter is an error.",
    ]
