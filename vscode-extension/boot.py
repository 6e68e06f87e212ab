"""Start the language server that the extension carries: `python -I -S boot.py`.

The two flags keep the user's packages, working folder and PYTHON* variables out of the way, so
that only the standard library and the bundled packages can be imported.
"""

import sys
from pathlib import Path

if __name__ == "__main__":
    sys.path.insert(0, str(Path(__file__).resolve().parent / "dist" / "python"))

    from grammar_server import main

    main()
