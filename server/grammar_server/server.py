"""The state that features share: open documents, settings, and who listens for changes."""

from collections.abc import Callable
from typing import Any, TypeVar
from urllib.parse import unquote

from lsprotocol import types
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
        """By unquoted URI, since clients do not always quote one URI in one way."""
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

    def find_document(self, uri: str) -> Document | None:
        return self.documents.get(unquote(uri))

    def find_suite(self, uri: str) -> Document | None:
        """An open suite, if it has a grammar."""
        suite = self.suites.get(unquote(uri))
        return suite if suite and suite.source not in self.subjects.strays else None

    def find_treebank(self, uri: str) -> Document | None:
        return self.treebanks.get(unquote(uri))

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
