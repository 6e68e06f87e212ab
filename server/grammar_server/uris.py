"""URIs and paths. Clients spell one file in many ways, and not always as the server would."""

import os
import re
from urllib.parse import quote, unquote

_FILE = re.compile(r"file:(?://(?P<host>[^/?#]*))?(?P<path>[^?#]*)", re.IGNORECASE)
_DRIVE = re.compile(r"/[A-Za-z]:(?=/|$)")
_ON_WINDOWS = os.name == "nt"


def uri_key(uri: str) -> str:
    """Equal for two spellings of one URI. It is no URI itself, since nothing in it is quoted."""
    found = _FILE.match(uri)
    if found is None:
        return _unquoted(uri)
    return "file://{}{}".format(*_host_and_path(found)) + _unquoted(uri[found.end() :])


def path_of(uri: str, *, windows: bool = _ON_WINDOWS) -> str | None:
    """None unless it is a `file:` URI."""
    found = _FILE.match(uri)
    if found is None or not found["path"]:
        return None
    host, path = _host_and_path(found)
    if host:
        path = f"//{host}{path}"
    elif windows and _DRIVE.match(path):
        path = path[1:] + "/" * (len(path) == len("/c:"))
    return path.replace("/", "\\") if windows else path


def uri_of(path: str, *, windows: bool = _ON_WINDOWS) -> str:
    path, host = path.replace("\\", "/") if windows else path, ""
    if path.startswith("//"):
        host, _, path = path[2:].partition("/")
    path = "/" + path.removeprefix("/")
    drive = path[:3].lower() if _DRIVE.match(path) else ""
    return f"file://{quote(host)}{drive}{quote(os.fsencode(path[len(drive) :]))}"


def _host_and_path(found: re.Match[str]) -> tuple[str, str]:
    host, path = _unquoted(found["host"] or "").lower(), _unquoted(found["path"])
    if not host and path.startswith("//"):  # A share, as in file:////host/share.
        host, slash, path = path.lstrip("/").partition("/")
        host, path = host.lower(), slash + path
    if _DRIVE.match(path):
        path = path[:2].lower() + path[2:]
    return "" if host == "localhost" else host, path


def _unquoted(text: str) -> str:
    """A file's name need not be UTF-8."""
    return unquote(text, errors="surrogateescape")
