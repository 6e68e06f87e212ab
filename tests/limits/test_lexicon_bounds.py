"""A lexicon directive cannot make a command or the server read, quote or wait for any file."""

import json
import os

import pytest

from grammar_core.cli.loading import workspace_of

PRIVATE = "Hidden   ->  'treasure' Unknown\nA -> 'a'\nA -> 'a'\ntreasure ] [\n"
CAUSES = {
    "../private.cfg": "outside",
    "..\\private.cfg": "outside",
    "'../project2/words.cfg'": "outside",
    "ABSOLUTE": "outside",
    "link.cfg": "outside",
    "above/private.cfg": "outside",
    "../absent.cfg": "outside",
    "/dev/zero": "outside",
    "pipe": "a device or a pipe",
    "g.cfg": "its own lexicon",
    "soft.cfg": "its own lexicon",
    "hard.cfg": "its own lexicon",
    "loop.cfg": "Cannot read",
}


@pytest.fixture
def project(syntagma):
    above, folder = syntagma.folder, syntagma.folder / "project"
    names = [name.replace("ABSOLUTE", str(above / "private.cfg")) for name in CAUSES]
    text = "".join(f"# syntagma: lexicon {name}\n" for name in names) + "S -> 'a'\n"
    syntagma.write({"private.cfg": PRIVATE, "project2/words.cfg": PRIVATE, "project/g.cfg": text})
    os.mkfifo(folder / "pipe")
    os.link(folder / "g.cfg", folder / "hard.cfg")
    links = {
        "link.cfg": "../private.cfg",
        "above": "..",
        "soft.cfg": "g.cfg",
        "loop.cfg": "loop.cfg",
    }
    for name, target in links.items():
        (folder / name).symlink_to(target)
    syntagma.folder = folder
    return folder


def assert_refused(messages):
    assert len(messages) == len(CAUSES)
    for message, cause in zip(messages, CAUSES.values(), strict=True):
        assert cause in message and "treasure" not in message


def test_check_refuses_each(syntagma, project):
    result = syntagma("check", "g.cfg", "--json", "--fix")
    assert_refused([each["message"] for each in json.loads(result.stdout)["diagnostics"]])
    assert (project.parent / "private.cfg").read_text() == PRIVATE


@pytest.mark.parametrize("line", ["format g.cfg", "convert g.cfg --to bnf", "parse g.cfg a"])
def test_no_other_command_quotes_one(syntagma, project, line):
    result = syntagma(*line.split())
    assert "treasure" not in result.stdout + result.stderr


def test_the_user_may_name_it_too(syntagma, project):
    line = "generate g.cfg --start A --shortest 1 --lexicon ../private.cfg"
    assert syntagma(*line.split()).stdout == "a\n"


async def test_the_server_refuses_each(start_editor, project):
    editor = await start_editor(workspace=project)
    editor.open((project / "g.cfg").read_text(), (project / "g.cfg").as_uri())
    assert_refused([each.message for each in (await editor.next_published()).diagnostics])


def test_the_workspace_of_a_command(tmp_path, monkeypatch):
    inner = tmp_path / "repository" / "grammars"
    inner.mkdir(parents=True)
    (tmp_path / "elsewhere").mkdir()

    def seen_from(folder):
        monkeypatch.chdir(folder)
        return workspace_of(str(inner / "g.cfg"))

    assert seen_from(inner) == seen_from(tmp_path / "elsewhere") == str(inner)
    assert seen_from(tmp_path.anchor) == str(inner)
    (inner.parent / ".git").mkdir()
    assert seen_from(inner) == str(inner.parent)
    assert seen_from(tmp_path) == str(tmp_path)
