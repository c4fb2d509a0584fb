"""Runs one program under a time limit, and measures it."""

import os
import signal
import subprocess
import tempfile
import threading
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path


@dataclass
class Result:
    seconds: float
    megabytes: float
    finished: bool
    output: str

    def __str__(self) -> str:
        return number(self.seconds) if self.finished else f">{self.seconds:.0f}"


def number(value: float) -> str:
    return f"{value:.0f}" if value >= 10 else f"{value:.2g}"


def stolen() -> float:
    """The seconds so far for which the host of a virtual machine has withheld a core, where Linux tells."""
    stat = Path("/proc/stat")
    return int(stat.read_text().split()[8]) / os.sysconf("SC_CLK_TCK") if stat.exists() else 0


def run(command: Sequence[str | Path], limit: float) -> Result:
    """Wall-clock time, less the share that was stolen, and peak memory. Only the time limit may cause a failure."""
    with tempfile.TemporaryFile("w+") as output:
        lost, start = stolen(), time.monotonic()
        child = subprocess.Popen(command, stdout=output, stderr=output, start_new_session=True)
        # Macaulay2 ignores gentler signals, and runs below a wrapper script.
        timer = threading.Timer(limit, os.killpg, (child.pid, signal.SIGKILL))
        timer.start()
        _, status, usage = os.wait4(child.pid, 0)
        timer.cancel()
        seconds, lost = time.monotonic() - start, stolen() - lost
        child.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        text = output.read()
    if child.returncode != 0 and seconds < limit:
        raise SystemExit(f"{' '.join(map(str, command))} failed:\n{text[-2000:]}")
    # The count of stolen time is too coarse for a short run.
    if child.returncode == 0 and (busy := usage.ru_utime + usage.ru_stime) > 0.2:
        seconds *= busy / (busy + lost)
    return Result(min(seconds, limit), usage.ru_maxrss / 1024, child.returncode == 0, text)


def best(command: Sequence[str | Path], limit: float) -> Result:
    """The fastest of three runs for a command that takes under two seconds; otherwise one run."""
    first = run(command, limit)
    repeats = [run(command, limit) for _ in range(2 if first.seconds < 2 else 0)]
    return min([first, *repeats], key=lambda result: result.seconds)
