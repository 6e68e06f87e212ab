"""The two VSIXs, unpacked away from the checkout, on Pythons that have nothing installed."""

import json
import re
import shutil
import struct
import zipfile
from pathlib import Path

import pytest

from scripts import package
from scripts.distributions import BINARIES, build_pure_wheel, build_wheel
from scripts.environment import node_obstacle
from tests.packaging.pythons import CURRENT, VERSIONS, bare_python
from tests.packaging.use import assert_serves, run

# Runs boot.py as the extension does, but with no network and no other program to be had. On the
# way out it names the kernels that did the parsing.
WATCHED_BOOT = """
import atexit, runpy, sys

def refuse(event, arguments):
    # On Windows, asyncio wakes itself through a connection to this machine.
    if event == "socket.connect" and arguments[1][0] == "127.0.0.1" and sys.platform == "win32":
        return
    if event.startswith(("socket.connect", "socket.get", "socket.send", "subprocess", "os.system")):
        print(event, file=sys.stderr)
        raise OSError(event)

@atexit.register
def report():
    for name in ("earley", "cky"):
        print(ascii(sys.modules[f"grammar_core.engine.kernels.{name}"].__file__), file=sys.stderr)

sys.addaudithook(refuse)
runpy.run_path(sys.argv.pop(), run_name="__main__")
"""
IMPORT_ALL = """
import importlib, pkgutil, sys

sys.path.insert(0, sys.argv[1])
for name in ("grammar_core", "grammar_server"):
    for module in pkgutil.walk_packages(importlib.import_module(name).__path__, name + "."):
        if not module.name.endswith("__main__"):
            print(importlib.import_module(module.name).__name__)
"""


@pytest.fixture(scope="module")
def files(built):
    if reason := node_obstacle():
        pytest.skip(f"The VSIX cannot be built: {reason}")
    universal = built(lambda: package.build_vsix_from(build_pure_wheel()))
    return {"native": built(package.build_vsix), "universal": universal}


@pytest.fixture(scope="module")
def extensions(files, tmp_path_factory):
    folder = tmp_path_factory.mktemp("vsix") / "Zoë's extensions"
    for kind, file in files.items():
        with zipfile.ZipFile(file) as archive:
            archive.extractall(folder / kind)
    return {kind: folder / kind / "extension" for kind in files}


@pytest.fixture(params=["native", "universal"])
def extension(request, extensions):
    return extensions[request.param]


@pytest.fixture(scope="module")
def python(tmp_path_factory):
    return bare_python(CURRENT, tmp_path_factory.mktemp("python") / "bare")


def manifest(extension):
    return json.loads((extension / "package.json").read_text(encoding="utf-8"))


def kernels_serving(python, extension, grammar):
    command = [python, "-I", "-S", "-c", WATCHED_BOOT, extension / "boot.py"]
    files = assert_serves(command, grammar).splitlines()
    home = ascii(str(extension))[:-1]
    assert [file.startswith(home) for file in files] == [True, True], files
    return {"interpreted" if file[:-1].endswith(".py") else "compiled" for file in files}


@pytest.mark.parametrize("version", [VERSIONS[0], VERSIONS[-1]])
def test_native_runs_its_own_kernels(extensions, version, native_kernels, grammar, tmp_path):
    python = bare_python(version, tmp_path / "bare")
    assert kernels_serving(python, extensions["native"], grammar) == {native_kernels}


def test_universal_runs_interpreted(extensions, python, grammar):
    assert not [file for file in extensions["universal"].rglob("*") if file.suffix in BINARIES]
    assert kernels_serving(python, extensions["universal"], grammar) == {"interpreted"}


def test_another_platforms_runs_interpreted(extensions, python, grammar, tmp_path):
    foreign = shutil.copytree(extensions["native"], tmp_path / "extension")
    for file in foreign.rglob("*"):
        if file.suffix in BINARIES:
            file.write_bytes(b"machine code for another processor" * 10)
    assert kernels_serving(python, foreign, grammar) == {"interpreted"}


def test_every_module_has_what_it_imports(extensions, python, tmp_path):
    bundled = extensions["native"] / "dist" / "python"
    imported = run(python, "-I", "-S", "-c", IMPORT_ALL, bundled, cwd=tmp_path).split()
    assert {"grammar_core.treebank", "grammar_server.factory"} <= set(imported)


def test_size(files):
    assert max(file.stat().st_size for file in files.values()) < 5_000_000


def test_each_declares_its_platform(extensions, built):
    def declared(kind):
        text = (extensions[kind].parent / "extension.vsixmanifest").read_text(encoding="utf-8")
        return re.findall(r'TargetPlatform="(.*?)"', text) or ["universal"]

    assert declared("universal") == ["universal"]
    assert declared("native") == [package.native_target(built(build_wheel))]


@pytest.mark.parametrize(
    ("tag", "target"),
    [
        ("linux_x86_64", "linux-x64"),
        ("manylinux2014_x86_64.manylinux_2_17_x86_64.manylinux_2_28_x86_64", "linux-x64"),
        ("manylinux_2_28_aarch64", "linux-arm64"),
        ("musllinux_1_2_x86_64", "alpine-x64"),
        ("musllinux_1_2_aarch64", "alpine-arm64"),
        ("macosx_10_9_x86_64", "darwin-x64"),
        ("macosx_11_0_arm64", "darwin-arm64"),
        ("macosx_10_9_universal2", "universal"),
        ("win_amd64", "win32-x64"),
        ("win_arm64", "win32-arm64"),
        ("any", "universal"),
    ],
)
def test_a_wheels_tag_gives_the_platform(tag, target):
    assert package.target_of(Path(f"syntagma-1.0-cp311-abi3-{tag}.whl")) == target


def test_version_is_the_librarys(extension, python):
    output = run(python, "-I", "-S", extension / "boot.py", "--version", cwd=extension)
    assert manifest(extension)["version"] in output.split()


def test_every_file_that_the_manifest_names_is_there(extension):
    named = re.findall(r'"([\w./-]+\.(?:js|json|md|png|svg))"', json.dumps(manifest(extension)))
    assert len(named) >= 3
    assert [name for name in named if not (extension / name).is_file()] == []


def test_icon_and_marketplace_page(extension):
    icon = (extension / manifest(extension)["icon"]).read_bytes()
    assert icon.startswith(b"\x89PNG")
    assert struct.unpack(">II", icon[16:24]) == (256, 256)
    page = (extension / "readme.md").read_text(encoding="utf-8")
    named = set(re.findall(r"\*\*Syntagma: (.*?)\*\*", page))
    titles = {command["title"] for command in manifest(extension)["contributes"]["commands"]}
    assert "Parse Sentence" in named
    assert named <= titles


def test_notices_cover_all_that_is_bundled(extension):
    text = (extension / "ThirdPartyNotices.txt").read_text(encoding="utf-8")
    _, *parts = re.split(r"={80}\n(\S+) \S+ \((?:Python|npm)\)\n={80}\n", text)
    licences = dict(zip(parts[::2], parts[1::2], strict=True))
    carried = {each.name.split("-")[0] for each in extension.glob("dist/python/*.dist-info")}
    expected = carried - {"syntagma"} | {
        "pygls",
        "preact",
        "vscode-languageclient",
        "vscode-jsonrpc",
    }
    assert expected <= set(licences)
    assert all(len(licence) > 500 for licence in licences.values())
