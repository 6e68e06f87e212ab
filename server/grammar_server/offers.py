"""What a provider of code actions gives."""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from lsprotocol import types

from grammar_core.notation.writing.text_edits import Edit
from grammar_server.documents import Snapshot


class Offer(NamedTuple):
    """An action whose edits are only worked out if it is chosen, where the client allows that."""

    action: types.CodeAction
    edits: Callable[[], Sequence[Edit]]
    """May raise SyntagmaError, to say why it cannot be done."""


Provider = Callable[[Snapshot, types.CodeActionParams], Iterable[types.CodeAction | Offer]]


def is_wanted(kind: str, params: types.CodeActionParams) -> bool:
    only = params.context.only
    return not only or any(f"{kind}.".startswith(f"{getattr(k, 'value', k)}.") for k in only)
