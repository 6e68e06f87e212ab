"""A grammar's summary, for people and as JSON."""

from grammar_core.checks import Summary
from grammar_core.model.wording import counted

_FORMS = {
    (True, True): "regular (left- and right-linear)",
    (True, False): "regular (left-linear)",
    (False, True): "regular (right-linear)",
    (False, False): "not a regular grammar",
}


def summary_parts(summary: Summary) -> list[str]:
    """The number of rules comes first."""
    size = "empty" if summary.empty else "finite" if summary.finite else "infinite"
    return [
        counted(summary.rules, "rule"),
        "1 category" if summary.categories == 1 else f"{summary.categories:,} categories",
        counted(summary.words, "word"),
        "in CNF" if summary.cnf else "not in CNF",
        _FORMS[summary.left_linear, summary.right_linear],
        f"{size} language",
    ]


def summary_json(summary: Summary) -> dict[str, int | bool]:
    return summary._asdict() | {"regular": summary.regular}
