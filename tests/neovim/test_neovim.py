"""One session of real Neovim, set up as docs/other-editors.md says."""

import json
import os
import re
import shutil
import subprocess
import sysconfig
import time
import tomllib
from pathlib import Path

import pytest

HERE = Path(__file__).parent
PAGE = (HERE.parents[1] / "docs" / "other-editors.md").read_text(encoding="utf-8")
NVIM = os.environ.get("SYNTAGMA_TEST_NVIM") or shutil.which("nvim")
GRAMMAR = """S -> '🦉' 'é' Nuon | Noun Verb
Noun -> 'hiboux' | 'cafés'
Verb -> 'chassent'
# Try 🦉 with cafés chassent now."""
FILES = {
    "setup.cfg": "[metadata]\ndescription = a -> b\n",
    "hiboux é.cfg": GRAMMAR + "\n# test: hiboux chassent\n",
    "hiboux é.sentences": "🦉 é cafés\nhiboux dorment\n",
    "trees.mrg": "(S (NP cafés) (VP ferment))\n(S (NP owls)\n",
}


def blocks(language):
    return re.findall(f"```{language}\n(.*?)```", PAGE, re.DOTALL)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("neovim")


@pytest.fixture(scope="module")
def seen(folder):
    if NVIM is None:
        pytest.skip("Neovim is not installed: there is no nvim on PATH.")
    version = subprocess.run([NVIM, "--version"], capture_output=True, text=True, check=True).stdout
    release = tuple(map(int, re.search(r"v(\d+)\.(\d+)", version).groups()))
    if release < (0, 7):
        pytest.skip("The set-up needs Neovim 0.7 or later.")
    common, current, old = blocks("lua")
    (folder / "init.lua").write_text(common + (current if release >= (0, 11) else old), "utf-8")
    shutil.copy(HERE / "session.lua", folder)
    for name in ("work", "temporary"):
        (folder / name).mkdir()
    for name, text in FILES.items():
        (folder / "work" / name).write_text(text, encoding="utf-8")
    homes = {
        f"XDG_{kind}_HOME": str(folder / kind) for kind in ("CONFIG", "DATA", "STATE", "CACHE")
    }
    path = sysconfig.get_path("scripts") + os.pathsep + os.environ["PATH"]
    run = subprocess.run(
        [NVIM, "--headless", "-n", "-u", "../init.lua", "-c", "luafile ../session.lua"],
        cwd=folder / "work",
        env=os.environ | homes | {"PATH": path, "TMPDIR": str(folder / "temporary")},
        stdin=subprocess.DEVNULL,
        capture_output=True,
        timeout=180,
        check=True,
    )
    seen = json.loads((folder / "seen.json").read_text(encoding="utf-8"))
    assert "problem" not in seen, seen["problem"] + run.stderr.decode(errors="replace")
    return seen


def test_settings_are_no_grammar(seen):
    assert seen["settings_filetype"] in ("cfg", "dosini")


def test_a_fault_after_wide_characters_is_marked_and_fixed_in_place(seen):
    assert seen["fault"] == {"code": "undefined-symbol", "marked": "Nuon"}
    assert seen["fixed"].startswith(GRAMMAR.replace("Nuon", "Noun"))


def test_a_test_comment_shows_its_tree_and_chart(seen):
    assert re.search(r"hiboux chassent\n1 parse.*Noun +Verb.*Earley chart", seen["comment"], re.S)


def test_a_selection_is_parsed_alone(seen):
    assert re.search(r"^cafés chassent\n1 parse.*CKY table", seen["selection"], re.S | re.M)


def test_a_failing_line_of_a_suite_says_why(seen):
    assert re.search(r"hiboux dorment\n +\^+\nNo parse.*CKY table", seen["suite"], re.S)


def test_a_treebank_shows_its_tree(seen):
    assert re.search(r"Tree 1 of 2.*NP +VP.*cafés +ferment", seen["treebank"], re.S)


def test_reports_change_nothing_and_leave_nothing(seen, folder):
    assert seen["afterwards"] == seen["fixed"]
    assert {each.name: each.read_text("utf-8") for each in (folder / "work").iterdir()} == FILES
    assert len(seen["temporary"]) == 4
    # Neovim does not wait for its servers to end.
    deadline = time.monotonic() + 20
    while any((folder / "temporary").glob("syntagma-*")):
        assert time.monotonic() < deadline
        time.sleep(0.05)


def test_the_set_up_for_helix_names_the_same_languages():
    languages = tomllib.loads(*blocks("toml"))["language"]
    claimed = re.findall(r'claim\("([a-z-]+)"', blocks("lua")[0])
    assert {each["name"] for each in languages} == set(claimed)
