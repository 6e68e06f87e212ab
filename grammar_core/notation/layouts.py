"""Whether a file has arrows or columns, and what its lines with `=` and `:` are."""

import re
from collections.abc import Sequence, Set

from grammar_core.notation.dialect import Dialect
from grammar_core.notation.evidence import QUOTED, Evidence
from grammar_core.notation.regex import Regex
from grammar_core.notation.style import notation_named
from grammar_core.notation.tokens import is_number

_is_section = Regex(r"\[[\w.-]++\]").fullmatch
_is_tag = Regex(r"[^\W\d][\w$^/'+-]*+|<.*>|-\w++-|\W{1,2}").fullmatch


def choose_layout(
    dialect: Dialect,
    found: Sequence[Evidence],
    lines: Sequence[str],
    name: str | None,
    used: Set[str] | None,
) -> Dialect:
    by_form: dict[str, list[Evidence]] = {
        f: [] for f in ("rule", "cdec", "=", ":", "other", "more")
    }
    for line in found:
        by_form[line.form].append(line)
    rules, colons, equals = by_form["rule"], by_form[":"], by_form["="]
    others = [line for line in by_form["other"] if line.body or line.lead]
    fixed = notation_named(name).arrow if name and name != "log" else None
    if fixed == "|||" or (fixed is None and len(by_form["cdec"]) > len(rules)):
        return dialect._replace(layout="cdec", entries="", brackets="[]")
    if fixed == "" or (
        fixed is None
        and len(others) > len(rules) + len(colons) + len(equals) + len(by_form["more"])
        and (used is not None or _are_columns(others, lines))
    ):
        firsts = sum(line.lhs in (used or ()) for line in others)
        seconds = sum(line.names[0] in (used or ()) for line in others if line.names)
        return dialect._replace(layout="columns", entries="word" if seconds > firsts else "")
    if not name and any(_is_section(line.lhs) and not line.body for line in by_form["other"]):
        equals = []
    if len(equals) > len(rules) and (name or used is not None or _connect(equals, by_form["more"])):
        dialect, rules = dialect._replace(weak_arrow="="), equals
    known = {name for line in rules for name in (line.lhs, *line.names)}.union(used or ())
    if known:
        lefts = sum(line.lhs in known for line in colons)
        rights = sum(not known.isdisjoint(line.names) for line in colons)
        if lefts > rights or not (len(colons) > len(rules) and _connect(colons, [])) or rights:
            return dialect._replace(entries="category" if lefts > rights else "word")
    if _connect(colons, by_form["more"]):
        return dialect._replace(weak_arrow=":", entries="")
    # A lexicon opened on its own has few categories, or capitalised ones; settings have neither.
    tags = [name for line in colons for name in line.names if not is_number(name)]
    is_lexicon = 4 * len(colons) >= 3 * len(found) and all(
        len(line.names) <= 2 * (line.body.count(",") + 1) + 1 for line in colons
    )
    is_lexicon &= 10 * sum(not _is_tag(tag) for tag in tags) <= len(tags)
    is_lexicon &= not any(line.names and is_number(line.names[0]) for line in colons)
    is_lexicon &= (
        len(colons) < 3
        or 5 * len(set(tags)) <= 4 * len(tags)
        or all(tag[0].isupper() or len(tag) < 5 for tag in tags)
    )
    return dialect._replace(entries="word" if is_lexicon or name else "")


def _connect(rules: Sequence[Evidence], more: Sequence[Evidence]) -> bool:
    """Whether lines with `=` or `:` use each other as rules do, and as settings and code do not."""
    heads = {line.lhs for line in rules}
    bodies = [*rules, *more]
    used = heads.intersection(name.rpartition(":")[2] for line in bodies for name in line.names)
    code = sum(
        bool(re.search(r"\w\(|[a-z]\.[a-z]| [-+*/=] |^\s*\d+;?\s*$", e.body)) for e in bodies
    )
    choices = sum("|" in line.body or QUOTED in line.body for line in bodies)
    if 2 * code >= len(bodies) > 2 * sum("|" in line.body for line in bodies):
        return False
    ended = all(line.body.rstrip().endswith((";", ".")) and QUOTED in line.body for line in rules)
    if ended and (len(heads) == 1 or any("|" in line.body for line in bodies)):
        return True
    if used and (more or any("|" in line.body for line in bodies)):
        return True
    return bool(used) and (2 * len(used) >= len(heads) or (len(used) > 2 and choices > 2))


def _are_columns(rows: Sequence[Evidence], lines: Sequence[str]) -> bool:
    """Whether arrowless lines are rules: categories go with categories, and words stand alone."""
    heads = {row.lhs for row in rows}
    weighted = 2 * sum(bool(r.lead or (r.names and is_number(r.names[-1]))) for r in rows) > len(
        rows
    )
    tabbed = 2 * sum("\t" in line.strip() for line in lines[:500]) > len(rows)
    if len(rows) < 3 and not (weighted or tabbed):
        return False
    if 2 * sum(row.lhs.startswith("(") and len(row.lhs + row.body) > 8 for row in rows) > len(rows):
        return False
    tidy = single = tagged = 0
    used: set[str] = set()
    for row in rows:
        names = [name for name in row.names if not is_number(name)]
        categories = [name for name in names if name in heads or name[:2].isupper()]
        used.update(names)
        single += len(names) <= 1
        tidy += len(names) <= 1 or 2 * len(categories) >= len(names)
        tagged += row.lhs[0].isupper()
    if 10 * tidy < (5 if weighted or tabbed else 7) * len(rows) and not (
        len(heads) < 5 and (weighted or tabbed) and tagged == len(rows) and heads & used
    ):
        return False
    if len(lines) > 500 and 2 * tagged > len(rows) and (weighted or tabbed):
        return True
    if heads & used and 2 * len(heads & used) >= len(heads) - (weighted or tabbed):
        return True
    # A file of words and their tags, or a grammar just begun.
    is_lexicon = single == len(rows) and (len(heads) < len(rows) or all(map(str.isupper, heads)))
    begun = weighted and all(head.isupper() for head in heads) and tidy == len(rows)
    return 2 * tagged > len(rows) and (begun or (is_lexicon and (weighted or tabbed)))
