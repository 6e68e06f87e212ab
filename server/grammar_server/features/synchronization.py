"""Keeps each open document as the editor has it, and the closed files of its grammar as on disk."""

import asyncio
from urllib.parse import unquote

from lsprotocol import types
from pygls.uris import to_fs_path

from grammar_server.documents import Document
from grammar_server.links import Links
from grammar_server.server import GrammarServer

# Polling serves every editor, and files that lie outside the folders that one watches.
_POLL_SECONDS = 1


def register(server: GrammarServer) -> None:
    links = Links()
    timer: asyncio.TimerHandle | None = None

    def update(opened: Document | None = None) -> None:
        nonlocal timer
        roots = [*server.workspace.folders] or [server.workspace.root_uri or ""]
        links.workspace = [path for uri in roots if uri and (path := to_fs_path(uri))]
        for document in links.update(server.documents.values()):
            for listener in server.on_open if document is opened else server.on_change:
                listener(document)
        if timer:
            timer.cancel()
        if links.uses_disk:
            timer = asyncio.get_running_loop().call_later(_POLL_SECONDS, update)

    def close(uri: str) -> None:
        document = server.documents.pop(unquote(uri), None)
        if document is not None:
            document.close()
            for listener in server.on_close:
                listener(document)

    @server.feature(types.TEXT_DOCUMENT_DID_OPEN)
    def did_open(params: types.DidOpenTextDocumentParams) -> None:
        close(params.text_document.uri)
        encoding = server.workspace.position_encoding or types.PositionEncodingKind.Utf16
        document = Document(params.text_document, encoding)
        server.documents[unquote(document.uri)] = document
        links.position_encoding = encoding
        workspace = server.client_capabilities.workspace
        editing = workspace and workspace.workspace_edit
        links.versions_edits = bool(editing and editing.document_changes)
        links.look_around(document)
        update(document)

    @server.feature(types.TEXT_DOCUMENT_DID_CHANGE)
    def did_change(params: types.DidChangeTextDocumentParams) -> None:
        document = server.find_document(params.text_document.uri)
        if document is not None:
            document.edit(params.text_document.version, params.content_changes)
            update()

    @server.feature(types.TEXT_DOCUMENT_DID_CLOSE)
    def did_close(params: types.DidCloseTextDocumentParams) -> None:
        close(params.text_document.uri)
        update()

    @server.feature(types.WORKSPACE_DID_CHANGE_WATCHED_FILES)
    def did_change_on_disk(_: types.DidChangeWatchedFilesParams) -> None:
        for document in server.documents.values():
            links.look_around(document)
        update()
