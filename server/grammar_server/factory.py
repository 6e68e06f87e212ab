"""Assembles a server. A new feature or command is a module with a `register`, listed here."""

from grammar_server.commands import (
    ambiguity,
    chart_cell,
    compare,
    diagnose,
    generate,
    next_words,
    notations,
    parse,
    probabilities,
    run_tests,
    save_test,
    suggest_sentence,
    surprisal,
    trace,
    transform,
)
from grammar_server.features import (
    code_actions,
    code_lens,
    completion,
    configuration,
    diagnostics,
    folding,
    formatting,
    highlights,
    hover,
    inlay_hints,
    navigation,
    outline,
    quick_fixes,
    refactorings,
    rename,
    semantic_tokens,
    status,
    synchronization,
    testing,
    testing_fixes,
    workspace_symbols,
)
from grammar_server.server import GrammarServer

_MODULES = (
    configuration,
    synchronization,
    diagnostics,
    status,
    code_lens,
    navigation,
    completion,
    folding,
    highlights,
    hover,
    inlay_hints,
    outline,
    refactorings,
    rename,
    workspace_symbols,
    semantic_tokens,
    formatting,
    code_actions,
    testing_fixes,
    quick_fixes,
    parse,
    chart_cell,
    suggest_sentence,
    notations,
    transform,
    compare,
    testing,
    run_tests,
    save_test,
    generate,
    next_words,
    diagnose,
    ambiguity,
    probabilities,
    surprisal,
    trace,
)


def create_server() -> GrammarServer:
    server = GrammarServer()
    for module in _MODULES:
        module.register(server)
    return server
