"""An editor that does as little as one can, so that the time measured is the server's."""

import json
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any, Self

Json = dict[str, Any]
URI = "untitled:grammar"


class Client:
    """Starts a server with debouncing off, and keeps one document in it."""

    def __init__(self) -> None:
        program = "import grammar_server; grammar_server.main()"
        self._process = subprocess.Popen(
            [sys.executable, "-c", program], stdin=subprocess.PIPE, stdout=subprocess.PIPE
        )
        self._version = self._id = 0
        self._sent = self._received = 0.0
        tags = {"publishDiagnostics": {"tagSupport": {"valueSet": [1]}}}
        self.ask("initialize", {"processId": None, "capabilities": {"textDocument": tags}})
        self.notify("initialized", {})
        settings = {"syntagma": {"diagnostics": {"delay": 0}}}
        self.notify("workspace/didChangeConfiguration", {"settings": settings})

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._process.kill()
        self._process.communicate()

    @property
    def seconds(self) -> float:
        """From sending the last message's first byte to receiving the last reply's last."""
        return self._received - self._sent

    def megabytes(self, field: str = "VmRSS") -> float:
        """The server's resident memory, or with `VmHWM` its peak. Linux only."""
        status = Path(f"/proc/{self._process.pid}/status").read_text()
        return int(status.split(f"{field}:")[1].split()[0]) / 1024

    def open(self, text: str) -> Any:
        self._version += 1
        item = {"uri": URI, "languageId": "syntagma", "version": self._version, "text": text}
        self.notify("textDocument/didOpen", {"textDocument": item})
        return self._diagnostics(self._version)

    def edit(self, start: tuple[int, int], end: tuple[int, int], text: str) -> Any:
        self._version += 1
        where = {"start": position(*start), "end": position(*end)}
        document = {"uri": URI, "version": self._version}
        changes = [{"range": where, "text": text}]
        self.notify("textDocument/didChange", {"textDocument": document, "contentChanges": changes})
        return self._diagnostics(self._version)

    def close(self) -> None:
        self.notify("textDocument/didClose", {"textDocument": {"uri": URI}})
        self._diagnostics(None)

    def notify(self, method: str, params: Json) -> None:
        self._send({"method": method, "params": params})

    def request(self, method: str, params: Json) -> int:
        self._id += 1
        self._send({"id": self._id, "method": method, "params": params})
        return self._id

    def ask(self, method: str, params: Json) -> Any:
        asked = self.request(method, params)
        return self.wait(lambda message: message.get("id") == asked)["result"]

    def wait(self, wanted: Callable[[Json], bool]) -> Json:
        output = self._process.stdout
        assert output
        while True:
            length = 0
            while header := output.readline().strip():
                if header.startswith(b"Content-Length"):
                    length = int(header.split()[1])
            if not length:
                raise EOFError("The server has stopped.")
            body = output.read(length)
            self._received = time.perf_counter()
            message: Json = json.loads(body)
            if wanted(message):
                return message

    def _diagnostics(self, version: int | None) -> Any:
        published = self.wait(
            lambda message: (
                message.get("method") == "textDocument/publishDiagnostics"
                and message["params"].get("version") == version
            )
        )
        return published["params"]["diagnostics"]

    def _send(self, message: Json) -> None:
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        assert self._process.stdin
        self._sent = time.perf_counter()
        self._process.stdin.write(b"Content-Length: %d\r\n\r\n%b" % (len(body), body))
        self._process.stdin.flush()


def position(line: int, character: int) -> Json:
    return {"line": line, "character": character}
