"""`prove` and `check`."""

import os
import tempfile
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from . import _commands, _source
from ._errors import InferredVariablesWarning, InputError
from ._result import Result, from_report


def prove(
    equations: Any,
    variables: _source.Variables | None = None,
    *,
    weights: Sequence[int] | None = None,
    field: Any = None,
    variety: str | None = None,
    smoothness_only: bool = False,
    crossings: bool = True,
    forms: bool = False,
    residues: bool = False,
    complement: Any = None,
    pole_order: int | None = None,
    general_route: bool = False,
    format_version: int | None = None,
    seed: int = 0,
    threads: int | None = None,
    time_limit: float | None = None,
) -> Result:
    """Finds a certificate for a projective variety, and returns what the checker proved from it.

    `equations` is text in any notation that betticert reads, a path, SymPy expressions, or a Sage polynomial,
    ideal, quotient ring or projective scheme. Several equations may come as a list.

    `variables` are the coordinates, as "x, y, z" or [x, y, z]; for a product, "s, t | x, y, z" or
    [[s, t], [x, y, z]]. SymPy expressions need them. `weights` has one weight for each, and `field` is the minimal
    polynomial of a symbol in the coefficients. `variety` picks one by name from a script.

    The other arguments are the options of `betticert prove`. `complement` is a list of linear forms, and
    `time_limit` is in seconds.

    Raises InputError if the input is refused, and NoVerdict at a limit of time or memory.
    """
    with tempfile.TemporaryDirectory(prefix="betticert") as name:
        folder = Path(name)
        source, hyperplanes = _source.prepare(folder, equations, variables, weights, field, complement)
        flags = _commands.flags(
            variety=variety,
            smoothness_only=bool(smoothness_only),
            no_crossings=not crossings,
            forms=bool(forms),
            residues=bool(residues),
            complement=hyperplanes,
            pole_order=pole_order,
            general_route=bool(general_route),
            format_version=format_version,
            seed=seed,
            threads=threads,
            time_limit=None if time_limit is None else float(time_limit),
        )
        report, notes = _commands.run("betticert", ["prove", source, "--output=certificate", *flags], folder, None)
        return _result(report, (folder / "certificate").read_bytes(), notes)


def check(
    certificate: str | os.PathLike[str] | bytes,
    equations: Any = None,
    variables: _source.Variables | None = None,
    *,
    weights: Sequence[int] | None = None,
    field: Any = None,
    variety: str | None = None,
    threads: int | None = None,
    max_work: int | None = None,
    max_memory: int | None = None,
    time_limit: float | None = None,
) -> Result:
    """Verifies a certificate, given as a path or as bytes, and returns what it proves.

    With `equations`, which are given as to `prove`, the certificate must be about those very equations.
    `max_work` is in units of 10^9, `max_memory` in MiB and `time_limit` in seconds.

    Raises Rejected if the certificate is wrong, InputError if the input is refused, and NoVerdict at a limit.
    """
    if equations is None and any(given is not None for given in (variables, weights, field, variety)):
        raise InputError("variables=, weights=, field= and variety= describe equations=, which is missing")
    try:
        content = certificate if isinstance(certificate, bytes) else Path(certificate).read_bytes()
    except OSError as error:
        raise InputError(f"cannot read {certificate!s}: {error.strerror}") from None
    with tempfile.TemporaryDirectory(prefix="betticert") as name:
        folder = Path(name)
        (folder / "certificate").write_bytes(content)
        source = None if equations is None else _source.prepare(folder, equations, variables, weights, field, None)[0]
        flags = _commands.flags(
            input=source, variety=variety, threads=threads, max_work=max_work, max_memory=max_memory
        )
        timeout = None if time_limit is None else float(time_limit)
        report, notes = _commands.run("betticert-check", ["certificate", *flags], folder, timeout)
    return _result(report, content, notes)


def _result(report: dict[str, Any], certificate: bytes, notes: list[str]) -> Result:
    for note in notes:
        if "inferred" in note:
            warnings.warn(f"{note}; pass variables= to fix the ambient space", InferredVariablesWarning, stacklevel=3)
    return from_report(report, certificate, notes)
