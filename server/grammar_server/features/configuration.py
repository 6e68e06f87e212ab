"""Takes the settings at start-up and whenever the client sends new ones."""

from typing import Any

from lsprotocol import types

from grammar_server.server import GrammarServer
from grammar_server.settings import read_settings


def register(server: GrammarServer) -> None:
    def apply(section: Any) -> None:
        if not isinstance(section, dict):
            return
        settings, complaints = read_settings(section)
        for complaint in complaints:
            server.window_show_message(
                types.ShowMessageParams(types.MessageType.Warning, complaint)
            )
        if settings != server.settings:
            server.settings = settings
            for listener in server.on_settings:
                listener()

    @server.feature(types.INITIALIZE)
    def initialize(params: types.InitializeParams) -> None:
        if isinstance(params.initialization_options, dict):
            server.options = params.initialization_options
        settings = server.options.get("settings")
        if isinstance(settings, dict):
            apply(settings.get("syntagma", settings))

    @server.feature(types.WORKSPACE_DID_CHANGE_CONFIGURATION)
    def did_change(params: types.DidChangeConfigurationParams) -> None:
        if isinstance(params.settings, dict):
            apply(params.settings.get("syntagma"))
