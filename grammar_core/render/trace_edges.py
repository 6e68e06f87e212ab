"""A dotted rule over a span, as the traces of Earley and of the chart parser give it."""

from grammar_core.render.parse_json import Json
from grammar_core.steps.edge import Edge


def edge_json(edge: Edge) -> Json:
    return {
        "number": edge.number,
        "lhs": edge.rule.lhs.name,
        "rhs": [str(symbol) for symbol in edge.rule.rhs],
        "dot": edge.dot,
        "start": edge.start,
        "end": edge.end,
    }
