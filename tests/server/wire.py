"""A real server process, spoken to in plain JSON, so that a test can send anything at all."""

import itertools
import json
import queue
import subprocess
import sys
import tempfile
import threading

PATIENCE = 60


def _no_constant(name):
    raise ValueError(f"{name} is not JSON")


class Wire:
    def __init__(self, prelude=""):
        self._log = tempfile.TemporaryFile()  # noqa: SIM115
        program = f"{prelude}\nimport grammar_server\ngrammar_server.main()"
        self.process = subprocess.Popen(
            [sys.executable, "-c", program],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._log,
        )
        self._numbers = itertools.count(1)
        self._inbox = queue.Queue()
        self.replies = {}
        self.diagnostics = {}
        """The last publication for each URI."""
        self.answers = {}
        """By method: what to answer the server's requests with."""
        self.heard = lambda message: None
        threading.Thread(target=self._listen, daemon=True).start()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.kill()
        self.process.wait()
        self.process.stdin.close()
        self._log.close()

    def _listen(self):
        with self.process.stdout as stream:
            while header := stream.readline():
                while stream.readline().strip():
                    pass
                self._inbox.put(stream.read(int(header.split(b":")[1])))
        self._inbox.put(None)

    def log(self):
        self._log.seek(0)
        return self._log.read().decode()

    def write(self, body, header=b"Content-Length"):
        self.process.stdin.write(b"%s: %d\r\n\r\n%s" % (header, len(body), body))
        self.process.stdin.flush()

    def send(self, **message):
        self.write(json.dumps({"jsonrpc": "2.0", **message}).encode())

    def tell(self, method, params=None):
        self.send(method=method, params=params)

    def begin(self, method, params=None):
        number = next(self._numbers)
        self.send(id=number, method=method, params=params)
        return number

    def take(self):
        """Handle the next message. Raises queue.Empty if none comes."""
        body = self._inbox.get(timeout=PATIENCE)
        assert body is not None, f"The server ended.\n{self.log()}"
        message = json.loads(body, parse_constant=_no_constant)
        self.heard(message)
        method = message.get("method")
        if method is None:
            self.replies[message["id"]] = message
        elif "id" in message:
            self.send(id=message["id"], **self.answers.get(method, {"result": None}))
        elif method == "textDocument/publishDiagnostics":
            self.diagnostics[message["params"]["uri"]] = message["params"]

    def until(self, holds):
        while not holds():
            self.take()

    def reply(self, number):
        self.until(lambda: number in self.replies)
        return self.replies.pop(number)

    def ask(self, method, params=None):
        return self.reply(self.begin(method, params))

    def command(self, name, **fields):
        params = {"command": f"syntagma.{name}", "arguments": [fields]}
        return self.ask("workspace/executeCommand", params)

    def initialize(self, capabilities=None, **params):
        reply = self.ask("initialize", {"capabilities": capabilities or {}, **params})
        self.tell("initialized", {})
        return reply["result"]["capabilities"]

    def open(self, uri, text, version=1, language="syntagma"):
        item = {"uri": uri, "languageId": language, "version": version, "text": text}
        self.tell("textDocument/didOpen", {"textDocument": item})

    def codes(self, uri):
        found = self.diagnostics.get(uri, {"diagnostics": []})["diagnostics"]
        return {(each.get("code"), each["severity"]) for each in found}
