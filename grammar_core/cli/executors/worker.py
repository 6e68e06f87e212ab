"""What runs in a worker process: it answers one request after another.

A request is a letter that gives its kind, then a packed value. On a pipe, each request and each
reply is preceded by its length.
"""

import gc
import os
import sys
from queue import SimpleQueue
from threading import Thread
from time import perf_counter
from typing import IO, Any

from grammar_core.cli.executors.interface import lost_to
from grammar_core.cli.executors.packing import pack, unpack

STATE, ROUND, ITEMS, PING = b"s", b"r", b"i", b"p"


def send(stream: IO[bytes], message: bytes) -> None:
    stream.write(len(message).to_bytes(8))
    stream.write(message)
    stream.flush()


def receive(stream: IO[bytes]) -> bytes | None:
    """None once the other side has gone."""
    if len(header := stream.read(8)) < 8:
        return None
    size = int.from_bytes(header)
    return message if len(message := stream.read(size)) == size else None


def serve(reply_descriptor: int) -> None:
    requests: SimpleQueue[bytes] = SimpleQueue()
    Thread(target=_listen, args=(requests,), daemon=True).start()
    held: dict[bytes, Any] = {}
    with open(reply_descriptor, "wb") as replies:
        while True:
            reply = pack(_answer(requests.get(), held))
            try:
                send(replies, reply)
            except OSError:
                os._exit(0)


def _listen(requests: SimpleQueue[bytes]) -> None:
    """In a thread, so that a worker ends with its command even in the middle of a sentence."""
    try:
        while (request := receive(sys.stdin.buffer)) is not None:
            requests.put(request)
    finally:
        os._exit(0)


def _answer(request: bytes, held: dict[bytes, Any]) -> object:
    kind, content = request[:1], request[1:]
    if kind == ITEMS:
        if STATE not in held or ROUND not in held:
            os._exit(1)  # A cluster has put this process in another's place, unannounced.
        return _results(held[STATE], *held[ROUND], *unpack(content))
    try:
        if kind == STATE:
            gc.disable()
            make_state, arguments = unpack(content)
            held[STATE] = make_state(*arguments)
            gc.freeze()
        elif kind == ROUND:
            held[ROUND] = unpack(content)
    except Exception as error:
        return lost_to(error)
    finally:
        gc.enable()
    return None


def _results(
    state: object, task: Any, setting: object, items: list[bytes], seconds: float
) -> list[bytes]:
    """Of as many items as there is time for, so that none waits long behind a slow one."""
    deadline = perf_counter() + seconds
    results = []
    for item in items:
        try:
            results.append(pack(task(state, setting, unpack(item))))
        except Exception as error:
            results.append(pack(lost_to(error)))
        if perf_counter() > deadline:
            break
    return results
