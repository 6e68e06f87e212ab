"""Diagnostics as the text that is sent. Making objects and converting them would take longer
than reading and checking an edit does.
"""

from collections.abc import Iterable, Mapping
from json.encoder import encode_basestring_ascii as _quoted

from grammar_core.model import Diagnostic, Severity, Span
from grammar_server.sources import Source

_SEVERITIES: dict[Severity, int] = {"error": 1, "warning": 2, "information": 3, "hint": 4}
_TOP = '{"start":{"line":0,"character":0},"end":{"line":0,"character":0}}'
_FADED = ',"tags":[1]'


def publication(uri: str, diagnostics: Iterable[str], version: int | None) -> str:
    versioned = "" if version is None else f',"version":{version}'
    return f'{{"uri":{_quoted(uri)}{versioned},"diagnostics":[{",".join(diagnostics)}]}}'


def finding(sources: Mapping[str, Source], diagnostic: Diagnostic) -> str:
    code, severity, span, message, _, related, faded = diagnostic
    more = f',"code":"{code}"{_FADED if faded else ""}'
    if related:
        places = [_related(sources[each.span.file], *each) for each in related]
        more += f',"relatedInformation":[{",".join(places)}]'
    return _diagnostic(sources[span.file].text.encoded_range(span), message, severity, more)


def notice(message: str, severity: Severity, where: str = _TOP) -> str:
    """A diagnostic of the server's own, which has no code."""
    return _diagnostic(where, message, severity, "")


def fading(where: str, message: str) -> str:
    return _diagnostic(where, message, "hint", _FADED)


def _diagnostic(where: str, message: str, severity: Severity, more: str) -> str:
    return (
        f'{{"range":{where},"message":{_quoted(message)},'
        f'"severity":{_SEVERITIES[severity]},"source":"syntagma"{more}}}'
    )


def _related(source: Source, span: Span, message: str) -> str:
    return (
        f'{{"location":{{"uri":{_quoted(source.uri)},"range":{source.text.encoded_range(span)}}},'
        f'"message":{_quoted(message)}}}'
    )
