"""The `syntagma` command."""

import gc
import signal
import sys

__all__ = ["main"]


def main() -> None:
    # Starting up makes only objects that last. Collection resumes once the grammar is loaded.
    gc.disable()
    try:
        from grammar_core.cli.ending import ending_cleanly
        from grammar_core.cli.group import syntagma
        from grammar_core.cli.terminal import prepare_streams

        prepare_streams()
        with ending_cleanly():
            # Click would expand a sentence such as "*" or "~" as a file name on Windows.
            syntagma(prog_name="syntagma", windows_expand_args=False)
    except KeyboardInterrupt:  # While the imports run, or a second one.
        sys.exit(130)
    finally:
        # While Python shuts down, it would report one with a traceback.
        if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
            signal.signal(signal.SIGINT, signal.SIG_DFL)
