"""Assembles a server. A new feature or command is a module with a `register`, listed here."""

from grammar_server.commands import chart_cell, notations, parse, suggest_sentence
from grammar_server.features import (
    code_lens,
    configuration,
    diagnostics,
    formatting,
    navigation,
    semantic_tokens,
    status,
    synchronization,
)
from grammar_server.server import GrammarServer

_MODULES = (
    configuration,
    synchronization,
    diagnostics,
    status,
    code_lens,
    navigation,
    semantic_tokens,
    formatting,
    parse,
    chart_cell,
    suggest_sentence,
    notations,
)


def create_server() -> GrammarServer:
    server = GrammarServer()
    for module in _MODULES:
        module.register(server)
    return server
