"""Where pygls's own behaviour is replaced. Nothing else touches its internals."""

import json
import logging
from concurrent.futures import Future
from enum import Enum
from typing import Any

from cattrs import BaseValidationError, Converter
from lsprotocol import types
from pygls.exceptions import (
    JsonRpcException,
    JsonRpcInternalError,
    JsonRpcInvalidParams,
    JsonRpcInvalidRequest,
    JsonRpcMethodNotFound,
    JsonRpcParseError,
)
from pygls.protocol import (
    JsonRPCResponseMessage,
    LanguageServerProtocol,
    default_converter,
    lsp_method,
)

from grammar_core.model import LimitExceeded, SyntagmaError
from grammar_server.request import Request
from grammar_server.settings import LIMIT_SETTINGS

# pygls splits lines at form feeds and U+2028, and loses a folder that is removed and added at once.
_KEPT_BY_US = (
    types.TEXT_DOCUMENT_DID_OPEN,
    types.TEXT_DOCUMENT_DID_CHANGE,
    types.TEXT_DOCUMENT_DID_CLOSE,
    types.WORKSPACE_DID_CHANGE_WORKSPACE_FOLDERS,
    types.NOTEBOOK_DOCUMENT_DID_OPEN,
    types.NOTEBOOK_DOCUMENT_DID_CHANGE,
    types.NOTEBOOK_DOCUMENT_DID_CLOSE,
)
# Clients send null, {} or nothing for these.
_FIXED_PARAMS: dict[str, Any] = {types.INITIALIZED: {}, types.SHUTDOWN: None}
_MALFORMED = (BaseValidationError, KeyError, TypeError, ValueError, AttributeError, OverflowError)

_log = logging.getLogger(__name__)


class RequestFailed(JsonRpcException):
    """A well-formed request that cannot be answered. The message is for the user."""

    CODE = types.LSPErrorCodes.RequestFailed.value


class ContentModified(JsonRpcException):
    """The answer would be about old text. Clients ask again, and tell the user nothing."""

    CODE = types.LSPErrorCodes.ContentModified.value


class NotInitialized(JsonRpcException):
    CODE = types.ErrorCodes.ServerNotInitialized.value


class GrammarProtocol(LanguageServerProtocol):
    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for method in _KEPT_BY_US:
            self.fm.builtin_features.pop(method, None)
        self.has_exited = False

    @property
    def was_shut_down(self) -> bool:
        return self._shutdown

    def receive(self, body: bytes) -> None:
        """Handle one message. Every request is answered, which pygls does not see to."""
        try:
            data = json.loads(body)
        except (ValueError, RecursionError) as error:
            return self._refuse(None, JsonRpcParseError(f"The message is not JSON: {error}"))
        data = data if isinstance(data, dict) else {}
        number = data["id"] if type(data.get("id")) in (int, str) else None
        method = data.get("method")
        if method is None and ("result" in data or "error" in data):
            return self._take_response(number, data)
        has_bad_id = "id" in data and number is None
        if not isinstance(method, str) or data.get("jsonrpc") != self.VERSION or has_bad_id:
            return self._refuse(number, JsonRpcInvalidRequest("This is no JSON-RPC 2.0 message."))
        if method == types.EXIT:
            self.has_exited = True
            return None
        try:
            self.handle_message(self._admit(method, data))
        except JsonRpcException as error:
            if number is not None:
                self._refuse(number, error)
            elif isinstance(error, JsonRpcInvalidParams):
                _log.error("%s", error.message)

    def _admit(self, method: str, data: dict[str, Any]) -> Any:
        if self._shutdown:
            raise JsonRpcInvalidRequest("The server has been shut down.")
        if self._workspace is None and method != types.INITIALIZE:
            raise NotInitialized("The first request must be initialize.")
        if self._workspace is not None and method == types.INITIALIZE:
            raise JsonRpcInvalidRequest("The server is initialized already.")
        if method != types.CANCEL_REQUEST:
            self._get_handler(method)
        if (self.get_result_type(method) is not None) != ("id" in data):
            raise JsonRpcMethodNotFound.of(method)
        if method in _FIXED_PARAMS:
            data["params"] = _FIXED_PARAMS[method]
        try:
            return self._converter.structure(data, self.get_message_type(method) or dict)
        except _MALFORMED:
            raise JsonRpcInvalidParams(f"The parameters of {method} are malformed.") from None

    def _take_response(self, number: int | str | None, data: dict[str, Any]) -> None:
        if number is None or (kind := self._result_types.get(number)) is None:
            return
        try:
            if data.get("error") is not None:
                error = self._converter.structure(data["error"], types.ResponseError)
                return self._handle_response(number, None, error)  # type: ignore[no-any-return]
            result = self._converter.structure(data, kind).result
        except _MALFORMED:
            error = types.ResponseError(JsonRpcInvalidParams.CODE, "Its answer is malformed.")
            self._handle_response(number, None, error)
        else:
            self._handle_response(number, result)

    @lsp_method(types.WORKSPACE_EXECUTE_COMMAND)
    async def lsp_workspace__execute_command(  # type: ignore[override]
        self, params: types.ExecuteCommandParams
    ) -> Any:
        """Run a command in the request's own task, so that `$/cancelRequest` reaches it."""
        handler = self.fm.commands.get(params.command)
        if handler is None:
            known = ", ".join(self.fm.commands)
            raise JsonRpcInvalidParams(f"There is no command {params.command}; there are {known}.")
        return await handler(Request(params))

    def _send_handler_result(self, future: Future[Any], *, msg_id: int | str) -> None:
        """The user's own mistakes leave no traceback in the log."""
        error = None if future.cancelled() else future.exception()
        if isinstance(error, SyntagmaError):
            setting = LIMIT_SETTINGS.get(error.limit) if isinstance(error, LimitExceeded) else None
            advice = f" The setting syntagma.{setting} raises the limit." if setting else ""
            error = RequestFailed(f"{error}{advice}")
        elif isinstance(error, MemoryError):
            error = RequestFailed("There is not enough memory for this.")
        if isinstance(error, RequestFailed | ContentModified | JsonRpcInvalidParams):
            self._request_futures.pop(msg_id, None)
            self._refuse(msg_id, error)
        else:
            super()._send_handler_result(future, msg_id=msg_id)

    def _send_data(self, data: Any) -> None:
        """pygls would send NaN, which is no JSON, and nothing for a result it cannot encode."""
        try:
            self._write(json.dumps(data, default=self._serialize_message, allow_nan=False))
        except (ValueError, TypeError, AttributeError, RecursionError) as error:
            if not isinstance(data, JsonRPCResponseMessage):
                raise
            _log.exception("The answer to request %s cannot be encoded", data.id)
            self._refuse(data.id, JsonRpcInternalError(f"The answer cannot be encoded: {error}"))

    def _refuse(self, number: int | str | None, error: JsonRpcException) -> None:
        described = {"code": error.code, "message": error.message}
        self._write(json.dumps({"jsonrpc": self.VERSION, "id": number, "error": described}))

    def notify_json(self, method: str, params: str) -> None:
        """As `notify`, for parameters that are JSON already, in ASCII."""
        self._write(f'{{"jsonrpc":"{self.VERSION}","method":"{method}","params":{params}}}')

    def _write(self, body: str) -> None:
        if self.writer is not None and not self.has_exited:
            try:
                self.writer.write(f"Content-Length: {len(body)}\r\n\r\n{body}".encode("ascii"))
            except OSError:  # The editor has gone.
                self.has_exited = True


def create_converter() -> Converter:
    """A converter that leaves results to `json`: cattrs is slow on large ones, and recursive."""
    converter: Converter = default_converter()  # type: ignore[no-untyped-call]
    converter.register_unstructure_hook(
        JsonRPCResponseMessage,
        lambda reply: {"jsonrpc": reply.jsonrpc, "id": reply.id, "result": reply.result},
    )
    converter.register_unstructure_hook(types.SemanticTokens, lambda tokens: {"data": tokens.data})
    # A newer client may name values that this version of the protocol lacks.
    kinds = {each for each in vars(types).values() if isinstance(each, type)}
    enumerations = {each for each in kinds if issubclass(each, Enum)}
    for kind in enumerations:
        converter.register_structure_hook(kind, _member_or_value)
    return converter


def _member_or_value(value: Any, kind: type[Enum]) -> Any:
    return next((member for member in kind if member.value == value), value)
