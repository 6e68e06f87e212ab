"""Keeps each open document as the editor has it."""

from urllib.parse import unquote

from lsprotocol import types

from grammar_server.documents import Document
from grammar_server.server import GrammarServer


def register(server: GrammarServer) -> None:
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
        for listener in server.on_open:
            listener(document)

    @server.feature(types.TEXT_DOCUMENT_DID_CHANGE)
    def did_change(params: types.DidChangeTextDocumentParams) -> None:
        document = server.find_document(params.text_document.uri)
        if document is not None:
            document.edit(params.text_document.version, params.content_changes)
            for listener in server.on_change:
                listener(document)

    @server.feature(types.TEXT_DOCUMENT_DID_CLOSE)
    def did_close(params: types.DidCloseTextDocumentParams) -> None:
        close(params.text_document.uri)
