import asyncio
import os
import sys
from functools import cache

import pytest
from lsprotocol import types
from pygls.protocol import default_converter
from pytest_lsp import LanguageClient
from pytest_lsp.client import DEFAULT_CLIENT_FEATURES, register_lsp_features

from tests.server.forks import CAN_FORK, start_fork

URI = "file:///grammars/my%20owls.pcfg"
PATIENCE = 60
"""Seconds after which a missing message fails a test instead of hanging it."""

# A converter writes its code as it meets each type, which takes longer than most tests.
_converter = cache(default_converter)


class Editor(LanguageClient):
    """A client with a default document, which queues what the server sends it."""

    uri = URI

    def __init__(self):
        super().__init__(converter_factory=_converter)
        self.version = 0
        self.published = asyncio.Queue()
        self.progress = asyncio.Queue()
        self.statuses = asyncio.Queue()
        queues = {
            "syntagma/status": lambda params: self.statuses.put_nowait(params),
            types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS: lambda params: self.published.put_nowait(
                params
            ),
            types.PROGRESS: lambda params: self.progress.put_nowait(params),
        }
        register_lsp_features(self, DEFAULT_CLIENT_FEATURES | queues)

    def open(self, text, uri=URI):
        self.version += 1
        item = types.TextDocumentItem(uri, "syntagma", self.version, text)
        self.text_document_did_open(types.DidOpenTextDocumentParams(item))

    def close(self, uri=URI):
        document = types.TextDocumentIdentifier(uri)
        self.text_document_did_close(types.DidCloseTextDocumentParams(document))

    def edit(self, line, start, end, text, uri=URI):
        self.version += 1
        where = types.Range(types.Position(line, start), types.Position(line, end))
        self.text_document_did_change(
            types.DidChangeTextDocumentParams(
                types.VersionedTextDocumentIdentifier(version=self.version, uri=uri),
                [types.TextDocumentContentChangePartial(where, text)],
            )
        )

    def configure(self, settings):
        params = types.DidChangeConfigurationParams({"syntagma": settings})
        self.workspace_did_change_configuration(params)

    async def next_published(self):
        return await asyncio.wait_for(self.published.get(), PATIENCE)

    async def next_status(self):
        return await asyncio.wait_for(self.statuses.get(), PATIENCE)

    async def next_progress(self):
        return await asyncio.wait_for(self.progress.get(), PATIENCE)

    def request(self, method, params, request_id=None):
        """Sent when the test next waits, and so after any notification that follows it."""
        reply = self.protocol.send_request_async(method, params, request_id)
        return asyncio.ensure_future(asyncio.wait_for(reply, PATIENCE))

    def request_at_once(self, method, params):
        return asyncio.wait_for(
            asyncio.wrap_future(self.protocol.send_request(method, params)), PATIENCE
        )

    def command(self, name, request_id=None, **fields):
        params = types.ExecuteCommandParams(f"syntagma.{name}", [{"uri": URI, **fields}])
        return self.request(types.WORKSPACE_EXECUTE_COMMAND, params, request_id)

    def parse(self, sentence, **fields):
        return self.command("parse", sentence=sentence, **fields)


@pytest.fixture
async def start_editor():
    """Starts a real server process, and checks at the end that it exits cleanly."""
    editors = []

    async def start(
        *,
        encoding="utf-16",
        options=None,
        environment=None,
        prelude="",
        workspace=None,
        adjust=None,
    ):
        editor = Editor()
        editors.append(editor)
        program = f"{prelude}\nimport grammar_server\ngrammar_server.main()"
        if CAN_FORK and not environment:
            await start_fork(editor, program)
        else:
            variables = os.environ | (environment or {})
            await editor.start_io(sys.executable, "-c", program, env=variables)
        tags = types.ClientDiagnosticsTagOptions([types.DiagnosticTag.Unnecessary])
        capabilities = types.ClientCapabilities(
            general=types.GeneralClientCapabilities(position_encodings=[encoding]),
            window=types.WindowClientCapabilities(work_done_progress=True),
            text_document=types.TextDocumentClientCapabilities(
                publish_diagnostics=types.PublishDiagnosticsClientCapabilities(tag_support=tags),
                hover=types.HoverClientCapabilities(content_format=[types.MarkupKind.Markdown]),
            ),
            workspace=types.WorkspaceClientCapabilities(apply_edit=True),
        )
        if adjust:
            adjust(capabilities)
        params = types.InitializeParams(capabilities, initialization_options=options)
        if workspace:
            params.workspace_folders = [types.WorkspaceFolder(workspace.as_uri(), "grammars")]
        editor.server_capabilities = (await editor.initialize_session(params)).capabilities
        return editor

    yield start
    for editor in editors:
        await asyncio.wait_for(editor.shutdown_session(), PATIENCE)
        await editor.stop()
        assert editor._server.returncode == 0


@pytest.fixture
async def editor(start_editor):
    return await start_editor()
