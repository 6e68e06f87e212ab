import os
import subprocess
import sys

import pytest

GRAMMARS = {
    "owls.pcfg": """S -> NP VP [1.0]
VP -> V NP [0.7] | VP PP [0.3]
NP -> NP PP [0.2] | 'owls' [0.4] | 'mice' [0.3] | 'cafés' [0.1]
PP -> 'near' NP [1.0]
V -> 'hunt' [1.0]
""",
    "catalan.cfg": "X -> X X | 'a'\n",
    "faulty.cfg": "S -> Noun Nuon | Noun Noun\nNoun -> 'owls'\n",
    "unused.cfg": "S -> 'a'\nLost -> 'b'\n",
}


class Command:
    """The command in a process of its own, in a folder of small grammars."""

    def __init__(self, folder):
        self.folder = folder

    def start(self, *arguments, environment=None, **streams):
        ours = {"COLUMNS": "100", "PYTHONIOENCODING": "utf-8"}
        inherited = {name: value for name, value in os.environ.items() if "_COLOR" not in name}
        pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
        return subprocess.Popen(
            [sys.executable, "-c", "from grammar_core.cli import main; main()", *arguments],
            cwd=self.folder,
            env=inherited | ours | (environment or {}),
            **pipes | streams,
        )

    def __call__(self, *arguments, stdin=b"", **options):
        with self.start(*arguments, **options) as process:
            out, err = process.communicate(stdin, timeout=120)
        out, err = ((each or b"").decode().replace("\r\n", "\n") for each in (out, err))
        assert "Traceback" not in err
        return subprocess.CompletedProcess(arguments, process.returncode, out, err)


@pytest.fixture
def syntagma(tmp_path):
    for name, text in GRAMMARS.items():
        (tmp_path / name).write_text(text, encoding="utf-8")
    return Command(tmp_path)
