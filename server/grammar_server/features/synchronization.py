"""Keeps each open document as the editor has it, and the closed files of its grammar as on disk."""

import asyncio
import os
from urllib.parse import unquote

from lsprotocol import types
from pygls.uris import to_fs_path

from grammar_server.documents import Document
from grammar_server.server import GrammarServer
from grammar_server.suites.subjects import is_suite_name

# Polling serves every editor, and files that lie outside the folders that one watches.
_POLL_SECONDS = 1
_TREEBANK_ENDINGS = (".ptb", ".mrg")


def register(server: GrammarServer) -> None:
    links, subjects = server.links, server.subjects
    timer: asyncio.TimerHandle | None = None

    def update(opened: Document | None = None) -> None:
        nonlocal timer
        roots = [*server.workspace.folders] or [server.workspace.root_uri or ""]
        links.workspace = [path for uri in roots if uri and (path := to_fs_path(uri))]
        documents, suites = server.documents.values(), server.suites.values()
        changed = links.update(documents, subjects.grammars_of(suites, documents))
        subjects.update(suites)
        for document in changed:
            for listener in server.on_open if document is opened else server.on_change:
                listener(document)
        for follower in server.on_subjects:
            follower()
        if timer:
            timer.cancel()
        if any(os.path.isabs(each.source.file) for each in (*documents, *suites)):
            timer = asyncio.get_running_loop().call_later(_POLL_SECONDS, update)

    def announce(treebank: Document) -> None:
        for listener in server.on_treebank:
            listener(treebank)

    def close(uri: str) -> None:
        if treebank := server.treebanks.pop(unquote(uri), None):
            treebank.close()
            announce(treebank)
        if suite := server.suites.pop(unquote(uri), None):
            suite.close()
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
        links.position_encoding = encoding
        workspace = server.client_capabilities.workspace
        editing = workspace and workspace.workspace_edit
        links.versions_edits = bool(editing and editing.document_changes)
        language = params.text_document.language_id
        named = language != "syntagma" and document.uri.lower().endswith(_TREEBANK_ENDINGS)
        if language == "syntagma-treebank" or named:
            server.treebanks[unquote(document.uri)] = document
            announce(document)
        elif language == "syntagma-sentences" or is_suite_name(document.source.file):
            server.suites[unquote(document.uri)] = document
        else:
            server.documents[unquote(document.uri)] = document
            links.look_around(document)
        update(document)

    @server.feature(types.TEXT_DOCUMENT_DID_CHANGE)
    def did_change(params: types.DidChangeTextDocumentParams) -> None:
        uri = params.text_document.uri
        document = server.find_document(uri) or server.suites.get(unquote(uri))
        if document is not None:
            document.edit(params.text_document.version, params.content_changes)
            update()
        elif treebank := server.find_treebank(uri):
            treebank.edit(params.text_document.version, params.content_changes)
            announce(treebank)

    @server.feature(types.TEXT_DOCUMENT_DID_CLOSE)
    def did_close(params: types.DidCloseTextDocumentParams) -> None:
        close(params.text_document.uri)
        update()

    @server.feature(types.WORKSPACE_DID_CHANGE_WATCHED_FILES)
    def did_change_on_disk(_: types.DidChangeWatchedFilesParams) -> None:
        for document in server.documents.values():
            links.look_around(document)
        update()
