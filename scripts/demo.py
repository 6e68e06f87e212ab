"""Set Syntagma up and show it: first in the terminal, then in VS Code."""

import argparse
import shutil
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from scripts.environment import EXTENSION, install_project, node_obstacle, tool
from scripts.steps import ROOT, announce, finish, run

FAULTY = Path("examples", "faults.pcfg")
EXAMPLE = Path("examples", "english.pcfg")
SENTENCE = "the linguist saw the owl with the telescope"


def show(*arguments: str | Path, status: int = 0) -> None:
    typed = (f'"{word}"' if " " in word else word for word in map(str, arguments))
    announce(f"syntagma {' '.join(typed)}")
    run(tool("syntagma"), *arguments, statuses=(status,))


def main() -> None:
    argparse.ArgumentParser(description=__doc__).parse_args()
    install_project(development=False)
    show("check", FAULTY, status=1)
    show("parse", EXAMPLE, SENTENCE, "--best", "2", "--algorithm", "cky", "--chart")
    print(f"\nThe command is {tool('syntagma')}", flush=True)

    if reason := node_obstacle():
        announce(f"Left out the VS Code extension: {reason}")
        return
    run(tool("python"), Path("scripts", "package.py"), "--native")

    if shutil.which("code"):
        announce("Opening the example in VS Code: click Parse Sentence above its first rule")
        run("code", f"--extensionDevelopmentPath={EXTENSION}", ROOT / "examples", ROOT / EXAMPLE)
    else:
        announce("Left out opening the example: there is no `code` command on PATH")
    print('To install the extension, run "Extensions: Install from VSIX..." on the file above.')


if __name__ == "__main__":
    finish(main)
