#!/usr/bin/env python3
"""Times betticert beside whichever of Macaulay2 (M2) and msolve are on PATH, and prints Markdown tables."""

import argparse
import dataclasses
import hashlib
import json
import os
import shutil
import subprocess
import tempfile
from pathlib import Path

import hypersurfaces
import plot
import varieties as inputs
from measure import Result, best, number, run

ROOT = Path(__file__).resolve().parent.parent
BINARIES = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")) / "release"
OWN_LIMIT = 3600.0
VARIETIES = """
    dense-k3 del-pezzo-5 cubic-fourfold enriques k3-genus-8 cy-2222 fano-v14 gushel-mukai-3 cy-pfaffian
    elliptic-times-elliptic horrocks-mumford cy-bicubic cy-gulliksen-negard grassmannian-2-5
""".split()
CODIMENSION = """
    modular-genus-12 canonical-15-dense canonical-21 veronese-4-dense fake-plane fano-surface cy-reye cy-rodland
    cy-hexagon-1 cy-tetraquadric-segre grassmannian-3-6 grassmannian-2-7
""".split()
CURVES = [4, 6, 8, 10, 14, 20, 30, 40]
FRONTIER = ["grassmannian-2-6", "octic-fourfold"]
# The parts without a peer. Each case is an example and its flags.
ALONE = {
    "singular": ["kummer", "nodal-quintic", "secant-8", "sparse-reducible", "cy-hexagon-nodal"],
    "spaces": ["double-octic", "godeaux", "pfaffian-5", "tetraquadric", "tian-yau", "schoen"],
    "forms": [
        "klein-quartic --forms",
        "k3 --forms",
        "k3 --complement=x0",
        "dense-k3 --forms",
        "cubic-threefold --forms",
        "elliptic-times-elliptic --forms",
        "fermat-quintic --forms",
        "cy-2222 --residues",
        "dense-sextic-fourfold --residues",
    ],
}
GROWTH = {2: [4, 6, 8, 10, 12, 14], 3: [3, 4, 5, 6, 7, 8], 4: [3, 4, 5, 6]}
PARTS = ["kernels", "varieties", "codimension", *ALONE, "growth", "frontier"]


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def heading(*cells: str) -> None:
    print()
    row(*cells)
    row("---", *["--:"] * (len(cells) - 1))


def ratio(peers: list[Result | None], own: Result) -> str:
    """How many times longer the peers take together; a lower bound if one ran out of time."""
    results = [peer for peer in peers if peer]
    if not results:
        return "-"
    bound = "" if all(result.finished for result in results) else ">"
    return bound + number(sum(result.seconds for result in results) / own.seconds)


class Bench:
    def __init__(self, folder: Path, peers: Path | None) -> None:
        self.folder = folder
        self.peers = peers or folder
        self.certificate = folder / "case.cert"

    def prove(self, source: Path, threads: int, *flags: str) -> Result:
        command = [str(BINARIES / "betticert"), "prove", f"--threads={threads}", "-o", str(self.certificate)]
        return best([*command, *flags, source], OWN_LIMIT)

    def own(self, source: Path, *flags: str) -> tuple[Result, Result, list[object]]:
        """Proving on one thread and on two, and the cells that describe all of betticert's runs."""
        one, two = self.prove(source, 1, *flags), self.prove(source, 2, *flags)
        check = best([BINARIES / "betticert-check", "--threads=2", self.certificate], OWN_LIMIT)
        memory = f"{two.megabytes:.0f} / {check.megabytes:.0f}"
        return one, two, [one, two, check, memory, number(self.certificate.stat().st_size / 1000)]

    def macaulay2(self, source: Path, job: str, limit: float) -> Result | None:
        if not shutil.which("M2") or limit == 0:
            return None
        text, prime = inputs.for_macaulay2(source.read_text())
        saved = self.peers / f"{job}-{limit:.0f}-{hashlib.sha256(text.encode()).hexdigest()[:16]}.json"
        if saved.exists():
            return Result(**json.loads(saved.read_text()))
        (self.folder / "peer.txt").write_text(text)
        result = run(
            ["M2", "--script", ROOT / "bench" / "route.m2", self.folder / "peer.txt", job, str(prime)], limit + 3
        )
        # The script times itself, so start-up does not count against it.
        result.seconds = float(result.output.splitlines()[-1].split()[0]) if result.finished else limit
        saved.write_text(json.dumps(dataclasses.asdict(result)))
        return result

    def msolve(self, source: Path, threads: int, limit: float) -> Result | None:
        ideal = hypersurfaces.jacobian(source.read_text())
        if not shutil.which("msolve") or ideal is None or limit == 0:
            return None
        (self.folder / "jacobian.ms").write_text(ideal)
        return best(["msolve", "-g", "1", "-t", str(threads), "-f", self.folder / "jacobian.ms"], limit)


OWN_COLUMNS = ["Prove, 1 thread", "Prove, 2", "Check, 2", "MB, prove / check", "Certificate, kB"]


def varieties(bench: Bench, names: list[str], limit: float, builtin_limit: float) -> None:
    heading("Variety", *OWN_COLUMNS, "`isSmooth`", "`hh`", "Route: smooth + Hodge", "Route, MB", "Route / prove")
    for name in names:
        source = ROOT / "examples" / f"{name}.txt"
        one, _, cells = bench.own(source)
        builtin = [bench.macaulay2(source, job, builtin_limit) or "-" for job in ("isSmooth", "hh")]
        route = [bench.macaulay2(source, job, limit) for job in ("smooth", "hodge")]
        memory = max((result.megabytes for result in route if result and result.finished), default=None)
        times = " + ".join(str(result or "-") for result in route)
        row(name, *cells, *builtin, times, f"{memory:.0f}" if memory else "-", ratio(route, one))


def against_fast_minors(bench: Bench, name: str, source: Path, limit: float) -> list[Result | None]:
    """Prints a row, and gives the whole proof, smoothness alone and the peer, each on one thread."""
    one, _, cells = bench.own(source)
    alone, peer = bench.prove(source, 1, "--smoothness-only"), bench.macaulay2(source, "FastMinors", limit)
    # FastMinors gives up with null after a number of minors.
    if peer and peer.finished and peer.output.split()[-1] != "true":
        row(name, *cells, alone, f"no answer after {peer}")
        return [one, alone, None]
    row(name, *cells, alone, peer or "-")
    return [one, alone, peer]


def codimension(bench: Bench, limit: float, plots: Path | None) -> None:
    heading("Variety", *OWN_COLUMNS, "`--smoothness-only`, 1", "FastMinors")
    for name in CODIMENSION:
        against_fast_minors(bench, name, ROOT / "examples" / f"{name}.txt", limit)
    curves: plot.Curves = {}
    for degree in CURVES:
        source = bench.folder / "curve.txt"
        source.write_text(inputs.rational_normal_curve(degree))
        results = against_fast_minors(bench, f"rational normal curve, degree {degree}", source, limit)
        for colour, legend in enumerate(["betticert", "betticert, smoothness only", "FastMinors"]):
            if (result := results[colour]) and result.finished:
                curves.setdefault((legend, colour), []).append((degree - 1, result.seconds))
        # The peer only gets slower.
        limit = limit if results[2] is None or results[2].finished else 0
    if plots:
        (plots / "codimension.svg").write_text(plot.svg("Rational normal curves, on one thread", "codimension", curves))


def against_msolve(bench: Bench, name: str, source: Path, limit: float) -> tuple[Result, Result | None]:
    one, two, cells = bench.own(source)
    peers = [bench.msolve(source, threads, limit) for threads in (1, 2)]
    memory = f"{peers[1].megabytes:.0f}" if peers[1] and peers[1].finished else "-"
    row(name, *cells, *(peer or "-" for peer in peers), memory, f"{ratio(peers[:1], one)} / {ratio(peers[1:], two)}")
    return one, peers[0]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "parts",
        nargs="*",
        default=PARTS,
        help=f"{', '.join(PARTS)}, or names in examples/",
    )
    parser.add_argument("--limit", type=float, default=60, help="seconds for each peer's job; 0 leaves the peers out")
    parser.add_argument("--builtin-limit", type=float, default=60, help="seconds for isSmooth and for hh")
    parser.add_argument("--plots", type=Path, help="the folder for growth.svg and codimension.svg")
    parser.add_argument("--peers", type=Path, help="a folder that keeps Macaulay2's times for the next run")
    options = parser.parse_args()
    subprocess.run(
        ["cargo", "build", "--release", "--quiet", "--workspace", "--bins", "--examples"], cwd=ROOT, check=True
    )
    msolve_columns = [*OWN_COLUMNS, "msolve, 1 thread", "msolve, 2", "msolve, MB", "msolve / prove, 1 and 2"]
    if "kernels" in options.parts:
        for example in ("prover_kernel_rate", "checker_kernel_rate"):
            subprocess.run([BINARIES / "examples" / example], check=True)
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(Path(folder), options.peers)
        names = VARIETIES * ("varieties" in options.parts) + [part for part in options.parts if part not in PARTS]
        if names:
            varieties(bench, names, options.limit, min(options.limit, options.builtin_limit))
        if "codimension" in options.parts:
            codimension(bench, options.limit, options.plots)
        for part in filter(ALONE.__contains__, options.parts):
            heading("Variety", *OWN_COLUMNS)
            for name, *flags in map(str.split, ALONE[part]):
                cells = bench.own(ROOT / "examples" / f"{name}.txt", *flags)[2]
                row(" ".join([name, *(f"`{flag}`" for flag in flags)]), *cells)
        if "growth" in options.parts:
            heading("Hypersurface", *msolve_columns)
            curves: plot.Curves = {}
            for dimension, degree in ((m, d) for m, degrees in GROWTH.items() for d in degrees):
                source = bench.folder / "dense.txt"
                source.write_text(hypersurfaces.dense(dimension, degree))
                results = against_msolve(bench, f"dimension {dimension}, degree {degree}", source, options.limit)
                for program, result in zip(("betticert", "msolve"), results, strict=True):
                    if result and result.finished:
                        key = (f"{program}, dim {dimension}", dimension - 2)
                        curves.setdefault(key, []).append((degree, result.seconds))
            against_msolve(bench, "dense-sextic-fourfold", ROOT / "examples/dense-sextic-fourfold.txt", options.limit)
            if options.plots:
                title = "Dense hypersurfaces: proof and check, against msolve's Gröbner basis"
                (options.plots / "growth.svg").write_text(plot.svg(title, "degree", curves))
        if "frontier" in options.parts:
            heading("Variety", *msolve_columns)
            for name in FRONTIER:
                against_msolve(bench, name, ROOT / "examples" / f"{name}.txt", options.limit)


if __name__ == "__main__":
    main()
