"""What the soak test asks: sound arguments for every feature and command, and spoilt ones."""

SENTENCES = [
    "she saw the owl",
    "the linguist saw the owl with the telescope",
    "They slept.",
    "owl the",
    "she saw the 🦉",
    "a a a",
    "a b",
    "",
]
JUNK = [None, True, -1, 0.5, 10**30, 2**31, "", "\0", "\ud800", "S", "file://[", [], [[]], [None]]
JUNK += [{}, [{}], [-1, 2], [10**30, 10**30], {"jsonrpc": "2.0"}, {"line": 2**40, "character": 0}]
JUNK += [[{"uri": 1, "id": []}], [{"label": "S", "start": 0, "end": 10**30}], "file:///%00"]


def features(random, position):
    """By the capability that lists it: each method, and its parameters besides the document."""
    at = {"position": position()}
    ends = sorted([position(), position()], key=lambda each: tuple(each.values()))
    where = {"range": {"start": ends[0], "end": random.choice(ends)}}
    context = {"diagnostics": [], "triggerKind": random.choice([1, 2])}
    if random.random() < 0.5:
        where = {"range": {"start": {"line": 0, "character": 0}, "end": ends[1]}}
    return {
        "codeAction": {"textDocument/codeAction": where | {"context": context}},
        "codeLens": {"textDocument/codeLens": {}},
        "completion": {"textDocument/completion": at},
        "definition": {"textDocument/definition": at},
        "documentFormatting": {
            "textDocument/formatting": {"options": {"tabSize": 4, "insertSpaces": True}}
        },
        "documentHighlight": {"textDocument/documentHighlight": at},
        "documentLink": {"textDocument/documentLink": {}},
        "documentSymbol": {"textDocument/documentSymbol": {}},
        "foldingRange": {"textDocument/foldingRange": {}},
        "hover": {"textDocument/hover": at},
        "inlayHint": {"textDocument/inlayHint": where},
        "references": {"textDocument/references": at | {"context": {"includeDeclaration": True}}},
        "rename": {
            "textDocument/prepareRename": at,
            "textDocument/rename": at | {"newName": random.choice(["Q", "NP", "a b", "", "'"])},
        },
        "semanticTokens": {
            "textDocument/semanticTokens/full": {},
            "textDocument/semanticTokens/range": where,
        },
        "workspaceSymbol": {"workspace/symbol": {"query": random.choice(["", "np", "^]\\"])}},
    }


def commands(random, position, treebank):
    """Each command's arguments besides `uri`."""
    pick = random.choice
    start = {"start": pick([None] * 6 + ["NP", "Nowhere"])}
    said = start | {"sentence": pick(SENTENCES), "exact": pick([True, False])}
    parsed = said | {"algorithm": pick(["auto", "earley", "cky"])}
    phrases = pick([[], [{"label": "NP", "start": 0, "end": 1}]])
    look = {"tree": pick([0, 0, 1]), "collapsed": phrases, "probabilities": pick([True, False])}
    steps = said | {"limit": 60, "cnf": pick([True, False])}
    methods = ["top-down", "bottom-up", "shift-reduce", "chart", "earley", "cky", "leftmost"]
    forms = ["cnf", "no-left-recursion", "no-empty", "no-unit", "pruned", "normalized"]
    entry = {"word": pick(["cat", "it's", "🦉", ""]), "category": pick(["N", "New", "a b"])}
    expectation = {"expect": pick(["parses", "rejected", "count", "tree"]), "count": 2}
    return {
        "addToLexicon": {"entries": [entry]},
        "ambiguity": start | {"max_length": 3, "time_limit": 1},
        "chartCell": parsed | {"span": [0, pick([0, 1, 2])], "order": pick(["chart", "likeliest"])},
        "chartShares": parsed,
        "compare": parsed | {pick(["require", "exclude"]): phrases, "dividers": 2, "trees": [0, 1]},
        "diagnose": parsed,
        "evaluate": {"id": "one", "treebank": treebank, "max_length": pick([0, 3])},
        "evaluatedSentence": {"id": "one", "index": pick([0, 0, 1]), "fold": True},
        "evaluation": {"id": "one", "order": pick(["errors", "f1", "unscored"]), "limit": 5},
        "export": parsed
        | look
        | {"what": pick(["tree", "chart"]), "format": pick(["svg", "latex"])},
        "generate": start | {"order": pick(["shortest", "random"]), "count": 3, "max_length": 6},
        "nextWords": start | {"text": pick(SENTENCES), "count": 3},
        "notations": {},
        "parse": parsed | look | {"best": 2},
        "probabilities": parsed | {"first": 0, "count": 3},
        "saveTest": said | expectation | {"tree": "(S a)"},
        "showParse": parsed,
        "showTree": {"position": position()},
        "suggestSentence": {},
        "surprisal": parsed | {"position": 0},
        "test": {"list": pick([True, False]), "coverage": pick([True, False]), "only": []},
        "trace": steps | {"algorithm": pick(methods), "count": 5, "first": 0, "choices": []},
        "traceComparison": steps,
        "transform": {"to": pick(forms), "apply": pick([True, False])},
        "treeLayout": parsed | look,
        "treebankTree": look | {"position": pick([None, position()])},
    }


def spoilt(random, fields):
    """With one value, at any depth, replaced by junk."""
    name = random.choice(list(fields))
    inner = fields[name]
    deeper = isinstance(inner, dict) and inner and random.random() < 0.7
    return fields | {name: spoilt(random, inner) if deeper else random.choice(JUNK)}
