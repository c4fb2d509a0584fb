"""The sweeps of docs/usage.md, and what they show on a terminal."""

import json
import os
import pty
import re
import shutil
import subprocess
import termios
from pathlib import Path

import pytest

from support import CONIC, CUBIC, SLOW, example, run

EXPECTED = {
    "family/bad.txt": (2, None),
    "family/it's a conic.txt": (0, [1, 0, 1]),
    "family/t=0.1.txt": (0, [1, 2, 1]),
}


@pytest.fixture(autouse=True)
def family(scratch_folder):
    Path("family").mkdir()
    for name, text in zip(EXPECTED, ["x + 1", CONIC, CUBIC], strict=True):
        Path(name).write_text(text)


def summary(lines):
    return {row["file"]: (row["exit"], row.get("betti")) for row in map(json.loads, lines)}


def test_the_batch_example_can_be_run_twice():
    for _ in range(2):
        checked = run("bash", "-c", example("docs/usage.md", "results.jsonl")).stdout
        assert summary(Path("results.jsonl").read_text().splitlines()) == EXPECTED
        assert [json.loads(line)[1] for line in checked.splitlines()] == [[1, 0, 1], [1, 2, 1]]


def test_the_gnu_parallel_example_keeps_the_bad_input():
    assert shutil.which("parallel"), "install GNU parallel"
    # A colon is this machine, without ssh.
    Path("machines").write_text(":\n")
    for skipped in [False, True]:
        # GNU parallel exits with the number of jobs that failed.
        run("bash", "-c", example("docs/usage.md", "--sshloginfile"), code=1, env=os.environ | {"HOME": os.getcwd()})
        names, rows = zip(*(line.split("\t") for line in Path("results.tsv").read_text().splitlines()), strict=True)
        assert sorted(names) == sorted(EXPECTED) and summary(rows) == EXPECTED
        assert [row["skipped"] for row in map(json.loads, rows) if row["exit"] == 0] == [skipped] * 2


def test_each_task_of_the_slurm_script_writes_its_row():
    for task, code in enumerate([2, 0, 0, 0]):
        environment = os.environ | {"SLURM_ARRAY_TASK_ID": str(task), "LC_ALL": "C"}
        run("bash", "-c", example("docs/usage.md", "#SBATCH"), code=code, env=environment)
    assert summary(path.read_text() for path in Path().glob("**/*.json")) == EXPECTED


def test_a_terminal_shows_the_files_done_and_the_matrix_in_hand():
    Path("slow.txt").write_text(SLOW)
    screen, terminal = pty.openpty()
    termios.tcsetwinsize(terminal, (24, 120))
    command = ["betticert", "prove", "family/t=0.1.txt", "slow.txt", "--time-limit=60"]
    prover = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=terminal, env=os.environ | {"TERM": "xterm"})
    os.close(terminal)
    shown = b""
    try:
        # If the line never comes, reading fails when the time limit closes the terminal.
        while not re.search(rb"1/2 files done, slow\.txt: [^\r\n]*degree \d+, matrix \d+ x \d+", shown):
            chunk = os.read(screen, 4096)
            assert chunk, shown
            shown += chunk
    finally:
        prover.terminate()
        assert prover.wait() == 130
        os.close(screen)
