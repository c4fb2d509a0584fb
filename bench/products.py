#!/usr/bin/env python3
"""Proves a random member of each Calabi-Yau configuration in cicy.txt, and prints the times by number of factors."""

import argparse
import itertools
import json
import random
import resource
import statistics
import string
import subprocess
import tempfile
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from measure import Result, number, run
from run import BINARIES, ROOT, heading, row


@dataclass
class Configuration:
    index: int
    h11: int
    h21: int
    # For each factor, the degree of each equation in it.
    degrees: list[list[int]]

    def member(self) -> str:
        """Dense equations with coefficients of up to two digits."""
        generator = random.Random(self.index)
        letters = zip(string.ascii_lowercase, self.degrees, strict=False)
        factors = [[f"{letter}{i}" for i in range(sum(own))] for letter, own in letters]
        header, lines = "variables: " + " | ".join(", ".join(names) for names in factors) + "\n", []
        for degrees in zip(*self.degrees, strict=True):
            parts = itertools.product(*map(itertools.combinations_with_replacement, factors, degrees))
            monomials = ("*".join(itertools.chain(*part)) for part in parts)
            lines.append("".join(f"{generator.choice('+-')}{generator.randint(1, 99)}*{u}" for u in monomials))
        return header + ",\n".join(lines) + "\n"


@dataclass
class Measurement:
    index: int
    proving: float
    checking: float
    megabytes: float
    kilobytes: float


def configurations() -> list[Configuration]:
    lines = [line.split() for line in (ROOT / "bench" / "cicy.txt").read_text().splitlines() if line[0] != "#"]
    return [Configuration(int(n), int(a), int(b), [list(map(int, own)) for own in rest]) for n, a, b, *rest in lines]


def timed(command: Sequence[str | Path], limit: float) -> tuple[Result, float]:
    """The result, and the user CPU time of the command with its own children."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime
    result = run(command, limit)
    return result, resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime - before


def measure(configuration: Configuration, binaries: Path, folder: Path, limit: float) -> Measurement | None:
    """None if the time runs out. Numbers other than the published ones are an error."""
    source, certificate = folder / f"{configuration.index}.txt", folder / "case.cert"
    source.write_text(configuration.member())
    proved, proving = timed([binaries / "betticert", "prove", "--threads=1", "-o", certificate, source], limit)
    if not proved.finished:
        return None
    check: list[str | Path] = [binaries / "betticert-check", "--threads=1", "--json", certificate, "--input", source]
    checked, checking = timed(check, limit)
    if not checked.finished:
        return None
    a, b, hodge = configuration.h11, configuration.h21, json.loads(checked.output)["hodge"]
    if hodge != [[1, 0, 0, 1], [0, a, b, 0], [0, b, a, 0], [1, 0, 0, 1]]:
        raise SystemExit(f"configuration {configuration.index} has h11 = {a} and h21 = {b}, not {hodge}")
    return Measurement(configuration.index, proving, checking, proved.megabytes, certificate.stat().st_size / 1000)


def spread(values: list[float]) -> str:
    return f"{number(statistics.median(values))} / {number(max(values))}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("factors", nargs="*", type=int, default=range(1, 13), help="numbers of factors, up to 12")
    parser.add_argument("--limit", type=float, default=300, help="seconds for each command")
    parser.add_argument("--bin", type=Path, help="a folder with the binaries; by default a release build is made")
    options = parser.parse_args()
    if options.bin is None:
        subprocess.run(["cargo", "build", "--release", "--quiet", "--workspace", "--bins"], cwd=ROOT, check=True)
    print("Seconds of user CPU time on one thread. Pairs are the median and the maximum of those proved.")
    heading("Factors", "Proved", "Prove", "Check", "Prove, MB", "Certificate, kB", "Slowest")
    with tempfile.TemporaryDirectory() as folder:
        for factors in options.factors:
            group = [own for own in configurations() if len(own.degrees) == factors]
            results = [measure(own, options.bin or BINARIES, Path(folder), options.limit) for own in group]
            done = [result for result in results if result]
            columns = zip(*((own.proving, own.checking, own.megabytes, own.kilobytes) for own in done), strict=True)
            figures = [spread(list(column)) for column in columns] or ["-"] * 4
            slowest = max(done, key=lambda own: own.proving).index if done else "-"
            row(factors, f"{len(done)} of {len(group)}", *figures, slowest)


if __name__ == "__main__":
    main()
