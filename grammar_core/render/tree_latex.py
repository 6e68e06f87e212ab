"""A tree for LaTeX's `forest` package."""

from grammar_core.model import Tree
from grammar_core.render.layout import flatten

_ESCAPES = str.maketrans(
    {character: "\\" + character for character in "#$%&_{}"}
    | {
        "\\": r"\textbackslash{}",
        "^": r"\textasciicircum{}",
        "~": r"\textasciitilde{}",
        "<": r"\textless{}",
        ">": r"\textgreater{}",
        "|": r"\textbar{}",
        "ε": r"$\varepsilon$",
    }
)
_DEEPEST_INDENT = 30


def escape_latex(text: str) -> str:
    # Twice, because one pass leaves a ligature in a run of three hyphens.
    return text.translate(_ESCAPES).replace("--", "-{}-").replace("--", "-{}-")


def tree_forest(tree: Tree) -> str:
    nodes = flatten(tree)
    parts = [
        "\\begin{forest}\n",
        "  for tree={parent anchor=south, child anchor=north},\n",
        "  where n children=0{tier=word, font=\\itshape}{}",
    ]
    following_depths = [node.depth for node in nodes[1:]] + [0]
    for node, following_depth in zip(nodes, following_depths, strict=True):
        only_word = node.is_word and len(nodes[node.parent or 0].children) == 1
        parts.append(" " if only_word else "\n" + "  " * min(node.depth + 1, _DEEPEST_INDENT))
        # The braces keep commas, brackets and equals signs from being read as options.
        parts.append(f"[{{{escape_latex(node.label)}}}")
        parts.append("]" * (node.depth + 1 - following_depth))
    parts.append("\n\\end{forest}")
    return "".join(parts)
