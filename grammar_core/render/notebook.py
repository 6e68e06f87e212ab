"""Trees, parses and charts as a Jupyter notebook shows them."""

from html import escape

from grammar_core.engine import Chart, Parse, ScoredTree
from grammar_core.model import LimitExceeded, Tree
from grammar_core.model.display import Medium
from grammar_core.model.width import printable
from grammar_core.model.wording import counted
from grammar_core.render.chart_contents import contents
from grammar_core.render.chart_svg import chart_svg
from grammar_core.render.numbers import probability_text
from grammar_core.render.svg import in_page_colours, size
from grammar_core.render.tree_svg import trees_svg

# A notebook keeps every output in its file, and draws them all when it is opened.
_MOST_ENTRIES = 2_000
_MOST_NODES = 5_000
_SMALLEST_SCALE = 0.7


def draw(value: object, medium: Medium) -> str | None:
    try:
        svg = _picture(value)
        caption = _caption(value) if medium == "html" else ""
    except LimitExceeded as error:
        svg, caption = None, f"Not drawn. {error}"
    if medium == "svg":
        return svg
    parts = [f'<div style="margin:0.3em 0">{_text(caption)}</div>'] if caption else []
    if svg:
        # It shrinks to the cell's width as long as it can be read, and then scrolls.
        least = round(size(svg)[0] * _SMALLEST_SCALE)
        style = f'<svg style="max-width:100%;min-width:{least}px;height:auto"'
        inline = in_page_colours(svg).replace("<svg", style, 1)
        parts.append(f'<div style="overflow:auto;max-height:60em">{inline}</div>')
    # MathJax would read what stands between two dollar signs as a formula.
    return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>' if parts else None


def _picture(value: object) -> str | None:
    if isinstance(value, Chart):
        return chart_svg(contents(value, most=_MOST_ENTRIES))
    scored = value.best if isinstance(value, Parse) else value
    tree = scored.tree if isinstance(scored, ScoredTree) else scored
    if not isinstance(tree, Tree):
        return None
    if (nodes := sum(1 for _ in tree.walk())) > _MOST_NODES:
        raise LimitExceeded(f"The tree has {nodes:,} nodes, and the limit is {_MOST_NODES:,}.")
    return trees_svg([tree])


def _caption(value: object) -> str:
    if isinstance(value, ScoredTree) and value.log_probability is not None:
        return f"Probability {probability_text(value.log_probability)}"
    if not isinstance(value, Parse):
        return ""
    if value.failure is not None:
        return f"No parse. {value.failure.message}"
    facts = [counted(value.count, "parse").capitalize()]
    if value.log_probability is not None:
        facts.append(f"sentence probability {probability_text(value.log_probability)}")
    if value.count != 1:
        is_best = value.log_probability is not None and value.has_best
        facts.append(f"the {'likeliest' if is_best else 'first'} is shown")
    return " ".join(["; ".join(facts) + ".", *value.adjustments])


def _text(text: str) -> str:
    """A dollar sign in an element of its own opens no formula, whatever the page's settings."""
    return escape(printable(text)).replace("$", "<span>$</span>")
