"""Offers the fixes of the diagnostics under the cursor, and all the safe ones at once."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import islice

from lsprotocol import types

from grammar_core.checks import check
from grammar_core.checks.fixes import Context, fix_all, fixes, has_safe_fix
from grammar_core.model import Diagnostic
from grammar_core.notation.writing.text_edits import Edit
from grammar_server.documents import Snapshot
from grammar_server.features.code_actions import can_resolve
from grammar_server.offers import Offer, is_wanted
from grammar_server.server import GrammarServer

_FIX_ALL = "source.fixAll.syntagma"
_MOST_DIAGNOSTICS = 10
_MOST_RULES_UNASKED = 1000
_GRAVITY = ("error", "warning", "information", "hint")


def register(server: GrammarServer) -> None:
    def provide(snapshot: Snapshot, params: types.CodeActionParams) -> Iterator[Offer]:
        settings, grammar = server.settings, snapshot.grammar()
        is_automatic = params.context.trigger_kind == types.CodeActionTriggerKind.Automatic
        wants_all = is_wanted(_FIX_ALL, params) and bool(params.context.only or not is_automatic)
        wants_some = is_wanted(types.CodeActionKind.QuickFix.value, params)
        if not (wants_some or wants_all):
            return
        diagnostics = snapshot.reading.overview(settings.cnf, settings.severities).diagnostics
        if is_automatic and len(grammar.rules) > _MOST_RULES_UNASKED and not can_resolve(server):
            # Nearly every line has a hint, whose edits would be made at each move of the cursor.
            diagnostics = [each for each in diagnostics if each.severity in _GRAVITY[:2]]
        context = Context(grammar)
        if wants_some:
            yield from _quick_fixes(snapshot, params, context, diagnostics)

        def all_edits() -> list[Edit]:
            checked = partial(check, cnf=settings.cnf, severities=dict(settings.severities))
            return fix_all(grammar, checked).edits(grammar)

        if wants_all and any(has_safe_fix(context, each) for each in diagnostics):
            yield Offer(types.CodeAction("Apply all safe fixes", _FIX_ALL), all_edits)

    server.code_action_providers.append(provide)


def _quick_fixes(
    snapshot: Snapshot,
    params: types.CodeActionParams,
    context: Context,
    diagnostics: Sequence[Diagnostic],
) -> list[Offer]:
    text, file = snapshot.text, snapshot.source.file
    start, end = text.place(params.range.start), text.place(params.range.end)
    near = [
        each
        for each in diagnostics
        if each.span.file == file and each.span.line <= end[0] and start[0] <= each.span.end_line
    ]

    def is_touched(diagnostic: Diagnostic) -> bool:
        spans = (diagnostic.span, *diagnostic.faded, *(r.span for r in diagnostic.related))
        return any(s.file == file and s[1:3] <= end and start <= s[3:] for s in spans)

    # A sum is mended where the cursor is likely to be: on one of its numbers.
    near += (
        d for d in diagnostics if d.code == "probability-sum" and d not in near and is_touched(d)
    )
    here = [each for each in near if is_touched(each)]
    # From elsewhere in a line, its errors and warnings can still be fixed.
    here += (each for each in near if each.severity in _GRAVITY[:2] and not is_touched(each))
    here.sort(key=lambda each: (not is_touched(each), _GRAVITY.index(each.severity)))
    offers: dict[str, Offer] = {}
    silencers: dict[str, Offer] = {}
    for diagnostic in islice(here, _MOST_DIAGNOSTICS):
        shown = _as_published(snapshot, params, diagnostic)
        for index, fix in enumerate(fixes(context, diagnostic)):
            action = types.CodeAction(fix.title, types.CodeActionKind.QuickFix, [shown])
            if not index and fix.safety != "manual" and diagnostic.severity in _GRAVITY[:2]:
                action.is_preferred = True
            (silencers if fix.only_silences else offers).setdefault(
                fix.title, Offer(action, partial(fix.edits, context.grammar))
            )
    return [*offers.values(), *silencers.values()]


def _as_published(
    snapshot: Snapshot, params: types.CodeActionParams, diagnostic: Diagnostic
) -> types.Diagnostic:
    where = snapshot.reading.location(diagnostic.span).range
    for each in params.context.diagnostics:
        if each.code == diagnostic.code and each.range == where:
            return each
    severity = types.DiagnosticSeverity(_GRAVITY.index(diagnostic.severity) + 1)
    return types.Diagnostic(where, diagnostic.message, severity, diagnostic.code, source="syntagma")
