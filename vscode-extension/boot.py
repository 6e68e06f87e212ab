"""Start the language server that the extension carries: `python -I -S boot.py`.

The two flags keep the user's packages, working folder and PYTHON* variables out of the way, so
that only the standard library and the bundled packages can be imported.
"""

import os
import sys
from pathlib import Path

if __name__ == "__main__":
    sys.path.insert(0, str(Path(__file__).resolve().parent / "dist" / "python"))
    if "free-threading" in sys.version:
        # Such a Python may load a module built for the stable ABI, which it cannot safely run.
        os.environ["SYNTAGMA_KERNELS"] = "interpreted"

    from grammar_server import main

    main()
