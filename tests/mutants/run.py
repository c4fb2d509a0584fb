#!/usr/bin/env python3
"""Tests the checker's mutants from cargo-mutants with one build in all, and prints those that no test catches."""

import argparse
import json
import os
import re
import resource
import signal
import subprocess
import tempfile
import time
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from weave import SWITCH, Site, sites, weave

ROOT = Path(__file__).resolve().parents[2]
COPY = ROOT / "target" / "mutants"
# These read the sources, run the other tests again, take long, or wait for signals.
SKIPPED = ("coverage::", "mutation::", "processes::")


@dataclass
class Test:
    command: list[str]
    folder: Path
    seconds: float = 0

    def passes(self, limit: float, **variables: str) -> bool:
        environment = {**os.environ, "BETTICERT_BINARIES": str(COPY / "target" / "debug"), **variables}
        quiet = subprocess.DEVNULL
        child = subprocess.Popen(
            self.command, cwd=self.folder, env=environment, stdout=quiet, stderr=quiet, start_new_session=True
        )
        try:
            return child.wait(limit) == 0
        except subprocess.TimeoutExpired:
            os.killpg(child.pid, signal.SIGKILL)
            return child.wait() == 0


def cargo(*arguments: str) -> list[Any]:
    command = ["cargo", *arguments, "--message-format=json"]
    return list(map(json.loads, subprocess.run(command, cwd=COPY, stdout=subprocess.PIPE).stdout.splitlines()))


def write(name: str, content: bytes) -> None:
    """An unchanged file keeps its date, so cargo does not build it again."""
    path = COPY / name
    path.parent.mkdir(parents=True, exist_ok=True)
    if not path.exists() or path.read_bytes() != content:
        path.write_bytes(content)


def prepare(mutants: dict[int, Any]) -> list[Site]:
    """Fills the copy, and drops the mutants that do not compile."""
    listing = subprocess.check_output(["git", "ls-files", "-co", "--exclude-standard"], cwd=ROOT, text=True)
    files = {name: (ROOT / name).read_bytes() for name in listing.splitlines()}
    files["checker/src/lib.rs"] = b"#![allow(warnings)]\n" + files["checker/src/lib.rs"] + SWITCH.encode()
    rejected = COPY / "rejected.json"
    unviable: list[str] = json.loads(rejected.read_text()) if rejected.exists() else []
    while True:
        woven, everywhere = {}, []
        for name, source in files.items():
            own = {n: m for n, m in mutants.items() if m["file"] == name and m["name"] not in unviable}
            found = sites(source, own) if own else []
            everywhere += found
            woven[name] = weave(source, found, 0, len(source))
            write(name, woven[name])
        messages = [line["message"] for line in cargo("check", "-q", "-p", "betticert-check") if "message" in line]
        errors = [message for message in messages if message["level"] == "error"]
        if not errors:
            return everywhere
        blamed = set()
        for span in (span for error in errors for span in error["spans"] if span["file_name"] in woven):
            marks = re.findall(rb"/\*<(\d+)\*/|/\*>\*/", woven[span["file_name"]][: span["byte_end"]])
            blamed |= {mutants[int(mark)]["name"] for mark in marks[-1:] if mark}
        if not blamed:
            raise SystemExit(errors[0]["rendered"])
        unviable += blamed
        rejected.write_text(json.dumps(unviable))


def tests() -> list[Test]:
    found = []
    for line in cargo("build", "--workspace", "--bins", "--tests"):
        folder = Path(line.get("manifest_path", "")).parent
        if line.get("executable") and line["profile"]["test"] and folder.name in ("tests", "checker"):
            names = subprocess.check_output([line["executable"], "--list"], text=True)
            names_kept = (name for name in re.findall(r"(.*): test", names) if not name.startswith(SKIPPED))
            found += [Test([line["executable"], "--exact", name], folder) for name in names_kept]
    return found


def reached(test: Test) -> set[int]:
    """Runs a test without a mutant, times it, and gives the sites that it reaches."""
    with tempfile.NamedTemporaryFile("r") as log:
        start = time.monotonic()
        if not test.passes(600, REACHED=log.name):
            print(f"{test.command[-1]} fails without a mutant, and is left out", flush=True)
            return set()
        test.seconds = time.monotonic() - start
        return set(map(int, log))


def is_caught(number: int, candidates: list[Test], seconds: float) -> bool:
    for test in sorted(candidates, key=lambda test: test.seconds):
        if seconds < 0:
            break
        if not test.passes(5 * test.seconds + 5, MUTANT=str(number)):
            return True
        seconds -= test.seconds
    return False


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--file", default="checker/src/proof/*.rs", help="a pattern for the files to mutate")
    parser.add_argument("--only", type=Path, help="the output of an earlier run, to try its survivors alone")
    parser.add_argument("--seconds", type=float, default=10, help="of tests for each mutant, the quickest first")
    options = parser.parse_args()
    listing = subprocess.check_output(["cargo", "mutants", "--list", "--json", "--file", options.file], cwd=ROOT)
    mutants = dict(enumerate(json.loads(listing)))
    site_of = {number: min(site.variants) for site in prepare(mutants) for number in site.variants}
    if options.only:
        survivors = options.only.read_text()
        site_of = {n: site for n, site in site_of.items() if mutants[n]["name"] in survivors}
    every, reaching = tests(), defaultdict(list)
    # A mutant of a limit could take all the memory.
    resource.setrlimit(resource.RLIMIT_AS, (8 << 30, 8 << 30))
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for test, own in zip(every, pool.map(reached, every), strict=True):
            for site in own:
                reaching[site].append(test)
        caught = 0
        outcomes = pool.map(lambda n: is_caught(n, reaching[site_of[n]], options.seconds), sorted(site_of))
        for number, outcome in zip(sorted(site_of), outcomes, strict=True):
            caught += outcome
            if not outcome:
                print(mutants[number]["name"], flush=True)
    print(f"The tests caught {caught} of {len(site_of)} mutants that compile.")


if __name__ == "__main__":
    main()
