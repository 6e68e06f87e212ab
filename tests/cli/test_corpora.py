import json
import os
import signal
import socket
import subprocess
import sys
import time
from pathlib import Path

import pytest

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="finds workers in /proc")

CORPUS = "".join(
    f"owls hunt mice{' near cafés' * (n % 5)}\n"
    + ["", "\n", "mice owls\n", "owls " * 30 + "\n"][n % 4]
    for n in range(24)
)
PARSE = ("parse", "owls.pcfg", "--sentences", "s.txt", "--max-words", "20")
PIPED = ("parse", "catalan.cfg", "--sentences", "-", "--format", "brackets")


def everything(result):
    return result.returncode, result.stdout, result.stderr


def children(pid):
    tasks = Path(f"/proc/{pid}/task").glob("*/children")
    return [int(child) for task in tasks for child in task.read_text().split()]


def have_ended(pids):
    def is_running(pid):
        try:
            return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
        except OSError:
            return False

    deadline = time.monotonic() + 10
    while any(map(is_running, pids)) and time.monotonic() < deadline:
        time.sleep(0.02)
    return not any(map(is_running, pids))


def converse(process, line=b"a\n"):
    process.stdin.write(line)
    process.stdin.flush()
    return process.stdout.readline()


@pytest.mark.parametrize("flags", [("--best", "2"), ("--format", "forest", "--standalone")])
def test_jobs_print_what_one_job_prints(syntagma, flags):
    (syntagma.folder / "s.txt").write_text(CORPUS, "utf-8")
    colour = {"environment": {"FORCE_COLOR": "1"}}
    one = syntagma(*PARSE, *flags, **colour)
    assert (one.returncode, "cafés" in one.stdout) == (2, True)
    assert everything(syntagma(*PARSE, *flags, "-j", "2", **colour)) == everything(one)


def test_jobs_test_as_one_job_does(syntagma):
    (syntagma.folder / "deep.cfg").write_text("S -> 'a' S | 'b'\n")
    suite = ["a b", f"*{'a ' * 600}b", "2 : b", "b => (S (", *["a a", "b"] * 25]
    (syntagma.folder / "deep.sentences").write_text("\n".join(suite))
    one = syntagma("test", "deep.cfg", "--json")
    assert json.loads(one.stdout)["failed"] == 28
    assert everything(syntagma("test", "deep.cfg", "--json", "-j", "2")) == everything(one)


def test_a_treebank_gives_a_line_for_each_tree(syntagma):
    trees = "( (S (NP-SBJ (-NONE- *))\n  (A a) (B a)) )\n(S (A a)\n(S (A b))\n(S (A a))\n"
    (syntagma.folder / "t.mrg").write_text(trees)
    result = syntagma("parse", "catalan.cfg", "--treebank", "t.mrg", "--format", "brackets", "-j2")
    assert (result.returncode, result.stdout) == (2, "(X (X a) (X a))\n\n\n(X a)\n")
    assert "error: t.mrg:3: " in result.stderr and "t.mrg:4: No parse." in result.stderr


def test_a_sentence_that_runs_out_of_time_keeps_its_line(syntagma):
    lines = b"a\n" + b"a " * 3000 + b"\nb\n\na a\n"
    result = syntagma(*PIPED, "--time-limit", "0.2", stdin=lines)
    assert (result.returncode, result.stdout) == (2, "(X a)\n\n\n\n(X (X a) (X a))\n")
    assert "<stdin>:2: The sentence takes longer than the limit of 0.2 s." in result.stderr


@linux_only
@pytest.mark.parametrize(("number", "status"), [(signal.SIGINT, 130), (signal.SIGTERM, -15)])
def test_busy_workers_end_with_the_command(syntagma, number, status):
    with syntagma.start(*PIPED, "--jobs", "2") as process:
        assert converse(process, b"a\n" + (b"a " * 3000 + b"\n") * 2) == b"(X a)\n"
        workers = children(process.pid)
        process.send_signal(number)
        try:
            assert process.wait(10) == status
        finally:
            process.kill()
        assert (process.stdout.read(), process.stderr.read()) == (b"", b"")
    assert len(workers) == 2 and have_ended(workers)


def test_a_missing_extra_is_named(syntagma):
    (syntagma.folder / "distributed.py").write_text("raise ImportError")
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        result = syntagma(*PIPED, "--scheduler", f"tcp://127.0.0.1:{closed.getsockname()[1]}")
    assert (result.returncode, "pip install 'syntagma[dask]'" in result.stderr) == (2, True)


def test_an_unreachable_scheduler_is_named(monkeypatch):
    pytest.importorskip("distributed")
    from grammar_core.cli.executors import cluster
    from grammar_core.model import SyntagmaError

    monkeypatch.setattr(cluster, "_SECONDS_TO_CONNECT", 0.2)
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{closed.getsockname()[1]}"
        with pytest.raises(SyntagmaError, match=f"Cannot reach a Dask scheduler at {address}"):
            cluster.Cluster(address, None)


@linux_only
def test_a_dask_cluster_prints_the_same_and_outlives_a_worker(syntagma):
    distributed = pytest.importorskip("distributed")
    (syntagma.folder / "s.txt").write_text(CORPUS, "utf-8")
    expected = syntagma(*PARSE, "--json").stdout.encode().splitlines(keepends=True)
    lines = CORPUS.encode().splitlines(keepends=True)
    loopback = {"host": "127.0.0.1", "protocol": "tcp://", "dashboard_address": None}
    quiet = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    with distributed.LocalCluster(
        n_workers=0, processes=False, scheduler_kwargs=quiet, **loopback
    ) as cluster:
        address = cluster.scheduler_address
        command = [sys.executable, "-m", "distributed.cli.dask_worker", address, "--no-nanny"]
        command += ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
        command += ["--local-directory", str(syntagma.folder)]
        arguments = ("parse", "owls.pcfg", "--sentences", "-", "--max-words", "20", "--json")
        with (
            subprocess.Popen(command, stderr=subprocess.DEVNULL) as doomed,
            syntagma.start(*arguments, "--scheduler", address) as process,
        ):
            try:
                assert converse(process, lines[0]) == expected[0]
                kept = children(doomed.pid)
            finally:
                os.kill(doomed.pid, signal.SIGKILL)
            cluster.scale(1)
            out, err = process.communicate(b"".join(lines[1:]), timeout=60)
        training = ("train", "owls.pcfg", "-", "--iterations", "2", "-o")
        sentences = b"owls hunt mice near owls\nhunt\nmice hunt owls\n"
        there = syntagma(*training, "there.pcfg", "--scheduler", address, stdin=sentences)
    assert there.stdout == syntagma(*training, "here.pcfg", stdin=sentences).stdout
    trained = [(syntagma.folder / name).read_text("utf-8") for name in ("here.pcfg", "there.pcfg")]
    assert trained[0] == trained[1] != (syntagma.folder / "owls.pcfg").read_text("utf-8")
    assert out.splitlines(keepends=True) == expected[1:]
    assert b"Traceback" not in err
    assert kept and have_ended(kept)
