"""The protocol has one list of diagnostics for a file; checks and tests each supply a part."""

from collections.abc import Callable, Iterable, Mapping

from grammar_server.diagnostics_json import publication
from grammar_server.sources import Source
from grammar_server.uris import uri_key

_Part = tuple[int | None, list[str]]
"""A version, and each of its diagnostics as JSON."""


class Publications:
    """Parts are only joined if they are about one version. Only the event loop calls this."""

    def __init__(self, send: Callable[[str], None]) -> None:
        self._send = send
        self._checked: dict[str, _Part] = {}
        self._tested: dict[str, dict[str, _Part]] = {}
        """By file, then by the grammar that was tested."""
        self._shown: dict[str, _Part] = {}
        """What the client has of the tests' part."""

    def checked(self, uri: str, found: list[str], version: int | None) -> None:
        key = uri_key(uri)
        self._checked[key] = version, found
        if version is None and not found:
            del self._checked[key]
        self._publish(uri, version, found)

    def outdate(self, grammar: str) -> None:
        """Leave a grammar's test results out of whatever is published from now on."""
        for parts in self._tested.values():
            parts.pop(grammar, None)
        self._tested = {key: parts for key, parts in self._tested.items() if parts}

    def tested(self, grammar: str, found: Mapping[Source, list[str]], gone: Iterable[str]) -> None:
        """`gone` are the files that had results of this grammar, and may have none now."""
        self.outdate(grammar)
        for source, listed in found.items():
            self._tested.setdefault(uri_key(source.uri), {})[grammar] = source.version, listed
        for source in found:
            version, checked = self._checked.get(uri_key(source.uri), (None, []))
            # Otherwise the checks of this version are still to come, and bring these with them.
            if version in (None, source.version):
                self._update(source.uri, source.version, checked)
        for uri in set(gone) - {source.uri for source in found}:
            version, checked = self._checked.get(uri_key(uri), (None, []))
            # Another grammar may still test the file.
            others = (of for of, _ in self._tested.get(uri_key(uri), {}).values())
            self._update(uri, next(others, None) if version is None else version, checked)

    def _of_tests(self, uri: str, version: int | None) -> list[str]:
        parts = self._tested.get(uri_key(uri), {}).values()
        return list(dict.fromkeys(each for of, part in parts if of == version for each in part))

    def _update(self, uri: str, version: int | None, checked: list[str]) -> None:
        tested = self._of_tests(uri, version)
        if self._shown.get(uri_key(uri), (version, [])) != (version, tested):
            self._publish(uri, version, checked)

    def _publish(self, uri: str, version: int | None, checked: list[str]) -> None:
        self._shown.pop(uri_key(uri), None)
        if tested := self._of_tests(uri, version):
            self._shown[uri_key(uri)] = version, tested
        self._send(publication(uri, [*checked, *tested], version))
