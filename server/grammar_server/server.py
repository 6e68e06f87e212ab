"""The state that features share: open documents, settings, and who listens for changes."""

from collections.abc import Callable
from typing import Any, TypeVar

from lsprotocol import types
from pygls.exceptions import JsonRpcException
from pygls.lsp.server import LanguageServer

from grammar_core import __version__
from grammar_core.model import SyntagmaError
from grammar_server.documents import Document, Snapshot
from grammar_server.links import Links
from grammar_server.offers import Provider
from grammar_server.protocol import GrammarProtocol, create_converter
from grammar_server.publications import Publications
from grammar_server.settings import Settings
from grammar_server.suites.subjects import Subjects
from grammar_server.uris import uri_key

_Result = TypeVar("_Result")


class GrammarServer(LanguageServer):
    protocol: GrammarProtocol

    def __init__(self) -> None:
        super().__init__(
            "syntagma",
            __version__,
            protocol_cls=GrammarProtocol,
            converter_factory=create_converter,
        )
        self.settings = Settings()
        self.options: dict[str, Any] = {}
        """The client's `initializationOptions`."""
        self.documents: dict[str, Document] = {}
        """By `uri_key`."""
        self.suites: dict[str, Document] = {}
        """Likewise. They are kept apart, since no feature of grammars applies to them."""
        self.treebanks: dict[str, Document] = {}
        """Likewise. They belong to no grammar, so they have no `current`."""
        self.links = Links()
        self.subjects = Subjects(self.links)
        self.publications = Publications(
            lambda params: self.protocol.notify_json(
                types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS, params
            )
        )

        # pygls takes one handler for a notification, so features listen here instead.
        self.on_initialize: list[Callable[[types.InitializeParams], None]] = []
        self.on_open: list[Callable[[Document], None]] = []
        self.on_change: list[Callable[[Document], None]] = []
        """Also called when another file of the document's grammar changes."""
        self.on_checked: list[Callable[[Snapshot, bool], None]] = []
        """Called once a snapshot is read, with whether its own text is what was new."""
        self.on_close: list[Callable[[Document], None]] = []
        self.code_action_providers: list[Provider] = []
        """Each is asked, in the analysis lane, at every move of the cursor."""
        self.suite_action_providers: list[Provider] = []
        self.on_subjects: list[Callable[[], None]] = []
        """Called whenever `subjects` may have changed."""
        self.on_treebank: list[Callable[[Document], None]] = []
        """Called when a treebank has been opened, edited or closed."""
        self.on_settings: list[Callable[[], None]] = []

    def supports(self, capability: str) -> Any:
        """A capability of the client by its dotted name, such as `workspace.apply_edit`."""
        found: Any = self.client_capabilities
        for name in capability.split("."):
            found = None if found is None else getattr(found, name)
        return found

    async def apply_edit(self, edit: types.WorkspaceEdit, title: str) -> None:
        """Raises SyntagmaError unless the editor has made the edit."""
        if not self.supports("workspace.apply_edit"):
            raise SyntagmaError("This editor does not let a language server edit files.")
        try:
            params = types.ApplyWorkspaceEditParams(edit, title)
            reply = await self.workspace_apply_edit_async(params)
        except JsonRpcException as error:
            raise SyntagmaError(f"The editor did not apply the edit. {error.message}") from None
        if not reply.applied:
            raise SyntagmaError(reply.failure_reason or "The editor did not apply the edit.")

    def find_document(self, uri: str) -> Document | None:
        return self.documents.get(uri_key(uri))

    def find_suite(self, uri: str) -> Document | None:
        """An open suite, if it has a grammar."""
        suite = self.suites.get(uri_key(uri))
        return suite if suite and suite.source not in self.subjects.strays else None

    def find_treebank(self, uri: str) -> Document | None:
        return self.treebanks.get(uri_key(uri))

    async def analyse(self, uri: str, work: Callable[[Snapshot], _Result]) -> _Result | None:
        """Run `work` on a document as it is now, in its analysis lane. None if it is not open."""
        document = self.find_document(uri)
        if document is None:
            return None
        snapshot = document.current
        return await document.analysis.run(lambda: work(snapshot))

    def document(self, uri: str) -> Document:
        document = self.find_document(uri)
        if document is None:
            raise SyntagmaError(f"{uri} is not open in the editor.")
        return document
