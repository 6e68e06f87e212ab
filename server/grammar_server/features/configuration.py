"""Takes the settings at start-up and whenever the client has new ones."""

import asyncio
from contextlib import suppress
from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcException

from grammar_server.server import GrammarServer
from grammar_server.settings import read_settings


def register(server: GrammarServer) -> None:
    pulling: asyncio.Task[None] | None = None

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

    async def pull() -> None:
        params = types.ConfigurationParams([types.ConfigurationItem(section="syntagma")])
        with suppress(JsonRpcException):
            for section in await server.workspace_configuration_async(params) or ():
                apply(section)

    def take(section: Any) -> None:
        """A client that sends no settings may be waiting to be asked for them."""
        nonlocal pulling
        if pulling:
            pulling.cancel()
        if isinstance(section, dict):
            apply(section)
        elif server.supports("workspace.configuration"):
            pulling = asyncio.create_task(pull())

    @server.feature(types.INITIALIZE)
    def initialize(params: types.InitializeParams) -> None:
        if isinstance(params.initialization_options, dict):
            server.options = params.initialization_options
        settings = server.options.get("settings")
        if isinstance(settings, dict):
            apply(settings.get("syntagma", settings))
        for listener in server.on_initialize:
            listener(params)

    @server.feature(types.INITIALIZED)
    def initialized(_: types.InitializedParams) -> None:
        if not server.options.get("settings"):
            take(None)

    @server.feature(types.WORKSPACE_DID_CHANGE_CONFIGURATION)
    def did_change(params: types.DidChangeConfigurationParams) -> None:
        take(params.settings.get("syntagma") if isinstance(params.settings, dict) else None)
