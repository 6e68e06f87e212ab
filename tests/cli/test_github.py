"""`--format github`, read back as GitHub's runner reads it."""

import re
from pathlib import Path
from urllib.parse import unquote

from grammar_core.model import Span
from grammar_core.render.github import Annotations, log_line


def read(line):
    level, listed, message = re.fullmatch(r"::(\w+) (.*?)::(.*)", line).groups()
    fields = dict(each.split("=", 1) for each in listed.split(","))
    return {key: unquote(value) for key, value in fields.items()} | {level: unquote(message)}


def test_check_annotates_from_the_root_of_the_repository(syntagma):
    root = {"GITHUB_WORKSPACE": str(syntagma.folder.parent)}
    files = "missing.cfg", "faulty.cfg", "unused.cfg"
    result = syntagma("check", "--format", "github", *files, environment=root)
    missing, fault, *others = map(read, result.stdout.splitlines())
    assert result.returncode == 2
    assert "missing.cfg" in missing["error"]
    assert fault.pop("error").startswith("faulty.cfg:1:11: No rule defines Nuon.")
    assert fault == {
        "title": "Syntagma (undefined-symbol)",
        "file": f"{syntagma.folder.name}/faulty.cfg",
        "line": "1",
        "endLine": "1",
        "col": "11",
        "endColumn": "15",
    }
    assert [each["title"] for each in others if "warning" in each] == ["Syntagma (unreachable)"]
    assert "not-cnf" not in result.stdout


def test_a_failed_test_carries_its_tree(syntagma):
    (syntagma.folder / "owls.sentences").write_text("owls hunt mice\n*mice hunt owls\n")
    result = syntagma("test", "--format", "github", "owls.pcfg")
    first, summary, *_ = result.stdout.splitlines()
    assert (result.returncode, summary) == (1, "owls.pcfg: 1 passed, 1 failed")
    assert read(first)["line"] == "2"
    assert read(first)["error"].splitlines()[-1].split() == ["mice", "hunt", "owls"]


def test_names_and_messages_stay_text():
    file = "a,b::c%0A\n.cfg"
    line = Annotations(str).at(Span(file, 0, 0, 2, 1), "hint", "x", "100%0A", ["::stop::"])
    assert line.splitlines() == [line]
    assert read(line)["file"] == file
    assert read(line)["notice"].endswith(": 100%0A\n::stop::")
    assert "col" not in read(line)
    assert log_line(" ::error::a ##[error]b") == " : :error::a ## [error]b"


def test_the_hooks_take_grammars_and_leave_settings():
    hooks = (Path(__file__).parents[2] / ".pre-commit-hooks.yaml").read_text()
    files, exclude = (re.search(f"&{name} (.*)", hooks)[1] for name in ("grammars", "settings"))
    names = ["a.cfg", "g/b.PCFG", "my-setup.cfg", "setup.cfg", "p/setup.cfg", ".bump.cfg", "a.py"]
    assert [n for n in names if re.search(files, n) and not re.search(exclude, n)] == names[:3]
