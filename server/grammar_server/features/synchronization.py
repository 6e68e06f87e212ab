"""Keeps each open document as the editor has it, and the closed files of its grammar as on disk."""

import asyncio
import os
from collections.abc import Iterable

from lsprotocol import types

from grammar_server.documents import Document
from grammar_server.server import GrammarServer
from grammar_server.suites.subjects import is_suite_name
from grammar_server.uris import path_of, uri_key

# Polling serves every editor, and files that lie outside the folders that one watches.
_POLL_SECONDS = 1
_TREEBANK_ENDINGS = (".ptb", ".mrg")


def register(server: GrammarServer) -> None:
    links, subjects = server.links, server.subjects
    timer: asyncio.TimerHandle | None = None

    def update(opened: Document | None = None) -> None:
        nonlocal timer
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

    def initialize(params: types.InitializeParams) -> None:
        links.position_encoding = server.workspace.position_encoding or "utf-16"
        links.versions_edits = bool(server.supports("workspace.workspace_edit.document_changes"))
        roots = [each.uri for each in params.workspace_folders or ()]
        links.workspace = _paths(roots or [server.workspace.root_uri or ""])

    server.on_initialize.append(initialize)

    def announce(treebank: Document) -> None:
        for listener in server.on_treebank:
            listener(treebank)

    def close(uri: str) -> None:
        if treebank := server.treebanks.pop(uri_key(uri), None):
            treebank.close()
            announce(treebank)
        if suite := server.suites.pop(uri_key(uri), None):
            suite.close()
        document = server.documents.pop(uri_key(uri), None)
        if document is not None:
            document.close()
            for listener in server.on_close:
                listener(document)

    @server.feature(types.TEXT_DOCUMENT_DID_OPEN)
    def did_open(params: types.DidOpenTextDocumentParams) -> None:
        close(params.text_document.uri)
        document = Document(params.text_document, links.position_encoding)
        language = params.text_document.language_id
        named = language != "syntagma" and document.uri.lower().endswith(_TREEBANK_ENDINGS)
        if language == "syntagma-treebank" or named:
            server.treebanks[uri_key(document.uri)] = document
            announce(document)
        elif language == "syntagma-sentences" or is_suite_name(document.source.file):
            server.suites[uri_key(document.uri)] = document
        else:
            server.documents[uri_key(document.uri)] = document
            links.look_around(document)
        update(document)

    @server.feature(types.TEXT_DOCUMENT_DID_CHANGE)
    def did_change(params: types.DidChangeTextDocumentParams) -> None:
        uri = params.text_document.uri
        document = server.find_document(uri) or server.suites.get(uri_key(uri))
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

    @server.feature(types.WORKSPACE_DID_CHANGE_WORKSPACE_FOLDERS)
    def did_change_folders(params: types.DidChangeWorkspaceFoldersParams) -> None:
        removed = _paths(each.uri for each in params.event.removed)
        kept = [path for path in links.workspace if path not in removed]
        links.workspace = [*kept, *_paths(each.uri for each in params.event.added)]
        update()


def _paths(uris: Iterable[str]) -> list[str]:
    return [os.path.normpath(path) for path in map(path_of, uris) if path]
