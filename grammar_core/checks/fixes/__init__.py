"""Fixes for diagnostics, as the least edits in the user's own notation.

Checking never imports this package: a fix is proposed when it is asked for, and its edits are
worked out when it is chosen.
"""

from grammar_core.checks.fixes.automatic import Applied, Fixed, fix_all, has_safe_fix
from grammar_core.checks.fixes.fix import Context, Fix
from grammar_core.checks.fixes.forms import edits_to
from grammar_core.checks.fixes.proposals import fixes

__all__ = ["Applied", "Context", "Fix", "Fixed", "edits_to", "fix_all", "fixes", "has_safe_fix"]
