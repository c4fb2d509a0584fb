"""What the checker proved."""

import dataclasses
import html
import os
import secrets
from pathlib import Path
from typing import Any, Literal, TypedDict

from ._errors import InputError

# Every certificate has this after its first byte: the word "betticert" in CBOR.
MAGIC = b"\x69betticert"


class Complex(TypedDict):
    """The size of a finite complex."""

    pole_order: int
    dimensions: list[int]
    ranks: list[int]


class Point(TypedDict):
    """An exact point. Its coordinates hold when `parameter` is any root of `polynomial`."""

    coordinates: list[str]
    parameter: str | None
    polynomial: str | None


@dataclasses.dataclass(frozen=True, repr=False)
class Result:
    """The checker's report, with its JSON keys as attributes. One that does not apply is None."""

    verdict: Literal["smooth", "singular", "empty", "quasi-smooth", "not-quasi-smooth"]
    variables: list[str]
    field: str | None
    equations: list[str]
    weights: list[int] | None
    factors: list[int] | None
    ambient_dimension: int
    dimension: int | None
    degree: int | None
    betti: list[int] | None
    hodge: list[list[int]] | None
    normal_crossings: bool | None
    hyperplanes: list[str] | None
    complement_betti: list[int] | None
    form_counts: list[int] | None
    residue_counts: list[int] | None
    complex: Complex | None
    complement_complex: Complex | None
    hodge_filtration: bool | None
    singular_point: Point | None
    format_version: int
    rules: list[str]
    statement_sha256: str
    certificate_sha256: str
    certificate: bytes
    """The file that `save` writes."""
    notes: list[str]
    """The command's remarks, which are not certified."""

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the certificate, whole or not at all. It replaces only a certificate or an empty file."""
        target = Path(os.path.realpath(path))
        partial = target.parent / f".betticert{secrets.token_hex(4)}"
        try:
            if target.exists() and not _is_replaceable(target):
                raise InputError(f"cannot write {path}: it exists and is not a certificate")
            with partial.open("xb") as file:
                file.write(self.certificate)
                file.flush()
                os.fsync(file.fileno())
            partial.replace(target)
        except OSError as error:
            cause = error.strerror if target.parent.is_dir() else f"there is no folder {target.parent}"
            raise InputError(f"cannot write {path}: {cause}") from None
        finally:
            if os.path.exists(partial):
                partial.unlink()

    def diamond(self) -> str:
        """The Hodge diamond as text, which is empty without Hodge numbers."""
        grid = self._grid()
        width = max((len(cell) for row in grid for cell in row), default=0) | 1
        return "\n".join("".join(cell.center(width) for cell in row).rstrip() for row in grid)

    def __repr__(self) -> str:
        return "\n".join([*self._summary(), *self.diamond().splitlines()])

    def _repr_html_(self) -> str:
        cell = '<td style="text-align:center;border:none">{}</td>'
        rows = ['<tr style="background:none">' + "".join(map(cell.format, row)) + "</tr>" for row in self._grid()]
        table = f"<table>{''.join(rows)}</table>" if rows else ""
        return f"<p>{'<br>'.join(map(html.escape, self._summary()))}</p>{table}"

    def _summary(self) -> list[str]:
        space = " x ".join(f"P^{n}" for n in self.factors or [self.ambient_dimension])
        if self.weights:
            space = f"P({', '.join(map(str, self.weights))})"
        dimension = "" if self.dimension is None else f", of dimension {self.dimension}"
        verdict = self.verdict.replace("not-", "not ")
        lines = [
            f"Proved: the zero set in {space} with coordinates {', '.join(self.variables)} is {verdict}{dimension}."
        ]
        if self.betti:
            whose = " (of the variety itself, not of a resolution)" if self.verdict == "quasi-smooth" else ""
            lines.append(f"Betti numbers{whose}: {', '.join(map(str, self.betti))}")
        if point := self.singular_point:
            root = f", where {point['parameter']} is any root of {point['polynomial']}" if point["parameter"] else ""
            lines.append(f"Singular point: ({' : '.join(point['coordinates'])}){root}")
        return lines

    def _grid(self) -> list[list[str]]:
        """Row p + q holds h^{p,q}, with p falling from left to right."""
        m = len(self.hodge or []) - 1
        grid = [[""] * (2 * m + 1) for _ in range(2 * m + 1)]
        for p, row in enumerate(self.hodge or []):
            for q, h in enumerate(row):
                grid[p + q][m - p + q] = str(h)
        return grid


def from_report(report: dict[str, Any], certificate: bytes, notes: list[str]) -> Result:
    values = report | {"certificate": certificate, "notes": notes}
    known: dict[str, Any] = {field.name: values[field.name] for field in dataclasses.fields(Result)}
    return Result(**known)


def _is_replaceable(path: Path) -> bool:
    if not path.is_file():
        return False
    with path.open("rb") as file:
        start = file.read(1 + len(MAGIC))
    return not start or start[1:] == MAGIC
