"""The names of all diagnostics, for what must know them without running the checks."""

CODES = (
    "syntax",
    "unsupported-notation",
    "limit-exceeded",
    "ambiguous-notation",
    "invalid-directive",
    "undefined-symbol",
    "probability-sum",
    "probability-missing",
    "probability-range",
    "empty-language",
    "unreachable",
    "unproductive",
    "cycle",
    "duplicate-rule",
    "zero-probability",
    "not-tight",
    "left-recursion",
    "not-cnf",
)
