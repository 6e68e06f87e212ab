"""Assembles a server. A new feature or command is a module with a `register`, listed here."""

from grammar_server.commands import chart_cell, parse, suggest_sentence
from grammar_server.features import code_lens, configuration, diagnostics, synchronization
from grammar_server.server import GrammarServer

_MODULES = (
    configuration,
    synchronization,
    diagnostics,
    code_lens,
    parse,
    chart_cell,
    suggest_sentence,
)


def create_server() -> GrammarServer:
    server = GrammarServer()
    for module in _MODULES:
        module.register(server)
    return server
