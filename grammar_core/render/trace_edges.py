"""A dotted rule over a span, as the traces of Earley and of the chart parser give it."""

from typing import Any

from grammar_core.steps.edge import Edge


def edge_json(edge: Edge) -> dict[str, Any]:
    return {
        "number": edge.number,
        "lhs": edge.rule.lhs.name,
        "rhs": [str(symbol) for symbol in edge.rule.rhs],
        "dot": edge.dot,
        "start": edge.start,
        "end": edge.end,
    }
