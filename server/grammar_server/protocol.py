"""Where pygls's own behaviour is replaced. Nothing else touches its internals."""

import logging
from typing import Any

from cattrs import Converter
from lsprotocol import types
from pygls.exceptions import JsonRpcException, JsonRpcInvalidParams
from pygls.protocol import (
    JsonRPCResponseMessage,
    LanguageServerProtocol,
    default_converter,
    lsp_method,
)

from grammar_core.model import LimitExceeded, SyntagmaError
from grammar_server.request import Request
from grammar_server.settings import LIMIT_SETTINGS

_SYNCHRONIZATION = (
    types.TEXT_DOCUMENT_DID_OPEN,
    types.TEXT_DOCUMENT_DID_CHANGE,
    types.TEXT_DOCUMENT_DID_CLOSE,
)


class RequestFailed(JsonRpcException):
    """A well-formed request that cannot be answered. The message is for the user."""

    CODE = types.LSPErrorCodes.RequestFailed.value


class ContentModified(JsonRpcException):
    """The answer would be about old text. Clients ask again, and tell the user nothing."""

    CODE = types.LSPErrorCodes.ContentModified.value


class GrammarProtocol(LanguageServerProtocol):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        # pygls splits lines at form feeds and U+2028, so it is not left to keep the documents.
        for method in _SYNCHRONIZATION:
            del self.fm.builtin_features[method]
        logging.getLogger("pygls.protocol.json_rpc").addFilter(_is_unexpected)

    @property
    def was_shut_down(self) -> bool:
        return self._shutdown

    @lsp_method(types.WORKSPACE_EXECUTE_COMMAND)
    async def lsp_workspace__execute_command(  # type: ignore[override]
        self, params: types.ExecuteCommandParams
    ) -> Any:
        """Run a command in the request's own task, so that `$/cancelRequest` reaches it."""
        handler = self.fm.commands.get(params.command)
        if handler is None:
            known = ", ".join(self.fm.commands)
            raise JsonRpcInvalidParams(f"There is no command {params.command}; there are {known}.")
        try:
            return await handler(Request(params))
        except SyntagmaError as error:
            setting = LIMIT_SETTINGS.get(error.limit) if isinstance(error, LimitExceeded) else None
            advice = f" The setting syntagma.{setting} raises the limit." if setting else ""
            raise RequestFailed(f"{error}{advice}") from error

    def notify_json(self, method: str, params: str) -> None:
        """As `notify`, for parameters that are JSON already, in ASCII."""
        body = f'{{"jsonrpc":"{self.VERSION}","method":"{method}","params":{params}}}'
        if self.writer is not None:
            self.writer.write(f"Content-Length: {len(body)}\r\n\r\n{body}".encode("ascii"))

    def structure_message(self, data: dict[str, Any]) -> Any:
        """Answer a request whose parameters are malformed, where pygls would stay silent."""
        try:
            return super().structure_message(data)
        except JsonRpcException:
            if "id" not in data or "method" not in data:
                raise
            error = JsonRpcInvalidParams(f"The parameters of {data['method']} are malformed.")
            self._send_response(data["id"], error=error.to_response_error())
            return None

    def handle_message(self, message: Any) -> None:
        if message is not None:
            super().handle_message(message)


def create_converter() -> Converter:
    """A converter that leaves results to `json`: cattrs is slow on large ones, and recursive."""
    converter: Converter = default_converter()  # type: ignore[no-untyped-call]
    converter.register_unstructure_hook(
        JsonRPCResponseMessage,
        lambda reply: {"jsonrpc": reply.jsonrpc, "id": reply.id, "result": reply.result},
    )
    converter.register_unstructure_hook(types.SemanticTokens, lambda tokens: {"data": tokens.data})
    return converter


def _is_unexpected(record: logging.LogRecord) -> bool:
    """Keeps tracebacks for the user's own mistakes out of the log."""
    error = record.exc_info[1] if record.exc_info else None
    return not isinstance(error, RequestFailed | ContentModified | JsonRpcInvalidParams)
