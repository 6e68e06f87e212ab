"""What a release offers, every later one offers too.

released.txt has a line for each public name, argument, command, flag, JSON field, diagnostic code
and setting. Running this file adds the new ones to it. No line is ever taken out.
"""

import inspect
import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import click

import grammar_core
from grammar_core.checks.codes import CODES
from grammar_core.cli.group import syntagma
from grammar_server.factory import create_server
from grammar_server.suites import reports

ROOT = Path(__file__).parents[2]
RELEASED = Path(__file__).with_name("released.txt")

FILES = {
    "g.pcfg": "# test: 1 : owls hunt\n# test: * owls\n# test: 2 : owls hunt => (S (N owls) (V x))\n"
    "S -> N V [0.7] | S S [0.3]\nN -> 'owls' [1.0]\nV -> 'hunt' [1.0]\nLost -> Nowhere [1.0]\n",
    "g.ptb": "(S (NP (N owls)) (VP (V hunt)))\n",
    "g.txt": "owls hunt\n",
}
SENTENCE = "owls hunt owls hunt"
ALGORITHMS = ("top-down", "bottom-up", "shift-reduce", "chart", "earley", "cky", "leftmost")
RUNS = [
    ("check", "g.pcfg"),
    ("parse", "g.pcfg", SENTENCE, "--chart", "--report", "best,count,probability,prefix"),
    ("parse", "g.pcfg", "owls hunt owl"),
    ("test", "g.pcfg"),
    ("generate", "g.pcfg", "--shortest", "1"),
    ("ambiguity", "g.pcfg"),
    ("trace", "g.pcfg", SENTENCE),
    *(("trace", "g.pcfg", SENTENCE, "--algorithm", name) for name in ALGORITHMS),
    ("train", "g.pcfg", "g.txt", "--iterations", "1", "-o", "trained.pcfg"),
    ("evaluate", "g.ptb", "g.ptb"),
]
# One process for all the runs, since starting Python costs more than any of them.
RUNNER = """
import json, sys
from grammar_core.cli.group import syntagma
for run in json.loads(sys.argv[1]):
    print(json.dumps(run[0]), flush=True)
    syntagma.main([*run, "--json"], standalone_mode=False)
"""


def arguments(name, function):
    try:
        parameters = list(inspect.signature(function).parameters.values())
    except ValueError:
        return
    parameters = [each for each in parameters if each.name not in ("self", "cls")]
    for position, each in enumerate(parameters):
        if each.kind is each.POSITIONAL_OR_KEYWORD:
            yield f"python {name}({position}: {each.name})"
        elif each.kind is each.KEYWORD_ONLY:
            yield f"python {name}({each.name}=)"
        if each.default is not each.empty:
            yield f"python {name}({each.name} is optional)"


def python_api():
    """Of a class's members, those that the manual names."""
    manual = " ".join(page.read_text("utf-8") for page in (ROOT / "docs").glob("*.md"))
    code = re.findall(r"`([^`\n]+)`", manual) + re.findall(r">>> (.*)", manual)
    named = set(re.findall(r"\w+", " ".join(code)))
    for name in grammar_core.__all__:
        value = getattr(grammar_core, name)
        yield f"python {name}"
        if not inspect.isclass(value) or re.search(rf"(?<!class )\b{name}\(", " ".join(code)):
            yield from arguments(name, value)
        if inspect.isclass(value):
            members = {*dir(value), *getattr(value, "__dataclass_fields__", ())}
            inherited = set(dir(tuple)) - set(getattr(value, "_fields", ()))
            for member in members & named - inherited - set(dir(Exception)):
                if not member.startswith("_"):
                    yield f"python {name}.{member}"
                    if inspect.isfunction(method := getattr(value, member, None)):
                        yield from arguments(f"{name}.{member}", method)


def command_line():
    context = click.Context(syntagma)
    for name in syntagma.list_commands(context):
        yield f"command {name}"
        for parameter in syntagma.get_command(context, name).params:
            if isinstance(parameter, click.Option):
                for flag in (*parameter.opts, *parameter.secondary_opts):
                    yield f"command {name} {flag}"
                for choice in getattr(parameter.type, "choices", ()):
                    if "--notation" not in parameter.opts or name == "check":
                        yield f"command {name} {parameter.opts[-1]} {choice}"


def json_fields():
    with tempfile.TemporaryDirectory() as folder:
        for name, text in FILES.items():
            Path(folder, name).write_text(text, "utf-8")
        command = [sys.executable, "-c", RUNNER, json.dumps(RUNS)]
        done = subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stderr
    text, decoder, at, name = done.stdout, json.JSONDecoder(), 0, None
    while text[at:].strip():
        value, at = decoder.raw_decode(text, len(text) - len(text[at:].lstrip()))
        name = value if isinstance(value, str) else name
        waiting = [("", value)]
        for path, part in waiting:
            if isinstance(part, list):
                waiting += [(f"{path}[]", each) for each in part]
            elif isinstance(part, dict):
                waiting += [(f"{path}.{key}", each) for key, each in part.items()]
                yield from (f"json {name} {path}.{key}" for key in part)


def editor():
    yield from (f"diagnostic {code}" for code in [*CODES, *reports.CODES.values()])
    yield from (f"lsp {name}" for name in create_server().protocol.fm.commands)
    manifest = json.loads((ROOT / "vscode-extension" / "package.json").read_text("utf-8"))
    contributes = manifest["contributes"]
    yield from (f"vscode command {each['command']}" for each in contributes["commands"])
    yield from (f"vscode language {each['id']}" for each in contributes["languages"])
    yield from (f"setting {name}" for name in contributes["configuration"]["properties"])


def surface():
    return {*python_api(), *command_line(), *json_fields(), *editor()}


def released():
    return set(RELEASED.read_text("utf-8").splitlines())


def test_the_public_surface_is_the_recorded_one():
    now = surface()
    assert sorted(released() - now) == [], "These were released, and must keep working."
    assert sorted(now - released()) == [], f"If these are meant to be public, run {__file__}."


if __name__ == "__main__":
    RELEASED.write_text("".join(f"{line}\n" for line in sorted(released() | surface())), "utf-8")
