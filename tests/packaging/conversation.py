"""A short conversation with a language server, over its real standard input and output."""

import json
import subprocess
import tempfile
import threading

PATIENCE = 120


def converse(command, grammar, sentence, env):
    """The grammar's diagnostics, the sentence's parse by each algorithm, and standard error."""
    with (
        tempfile.TemporaryFile() as errors,
        subprocess.Popen(
            command,
            cwd=grammar.parent,
            env=env,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=errors,
        ) as server,
    ):
        watchdog = threading.Timer(PATIENCE, server.kill)
        watchdog.start()

        def complaints():
            errors.seek(0)
            return errors.read().decode(errors="replace")

        def send(method, params=None, **fields):
            body = json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **fields})
            server.stdin.write(f"Content-Length: {len(body)}\r\n\r\n{body}".encode())
            server.stdin.flush()

        def receive(field, value):
            while True:
                headers = {}
                while line := server.stdout.readline().strip():
                    name, _, text = line.partition(b":")
                    headers[name.lower()] = text
                assert headers, f"The server ended early: {complaints()}"
                message = json.loads(server.stdout.read(int(headers[b"content-length"])))
                if message.get(field) == value:
                    assert "error" not in message, message
                    return message

        def ask(method, params=None):
            send(method, params, id=method)
            return receive("id", method)["result"]

        try:
            uri = grammar.as_uri()
            ask("initialize", {"processId": None, "rootUri": None, "capabilities": {}})
            send("initialized", {})
            document = {"uri": uri, "languageId": "syntagma", "version": 1}
            document["text"] = grammar.read_text(encoding="utf-8")
            send("textDocument/didOpen", {"textDocument": document})
            published = receive("method", "textDocument/publishDiagnostics")
            parses = []
            for algorithm in ("earley", "cky"):
                arguments = [{"uri": uri, "sentence": sentence, "algorithm": algorithm}]
                request = {"command": "syntagma.parse", "arguments": arguments}
                parses.append(ask("workspace/executeCommand", request))
            ask("shutdown")
            send("exit")
            assert server.wait() == 0, complaints()
        finally:
            watchdog.cancel()
            server.kill()
        return published["params"]["diagnostics"], parses, complaints()
