"""Writes the polynomials of an algebra system in the plain syntax."""

import dataclasses
import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from fractions import Fraction

# A term is its coefficient and its exponents: one for each variable, then one for the field's generator if any.
Polynomial = list[tuple[Fraction, tuple[int, ...]]]


@dataclasses.dataclass(frozen=True)
class Ring:
    factors: list[list[str]]
    """The names of the variables, for each factor of the ambient space."""
    weights: Sequence[int] | None
    generator: str | None = None
    minimal_polynomial: Sequence[Fraction] = ()
    """From the constant coefficient up."""

    def names(self) -> list[str]:
        """The system's names if the plain syntax can keep them all apart, and otherwise x0, x1, ... and a."""
        given = [name for factor in self.factors for name in factor]
        names = [re.sub(r"[][(){}, _]+", "_", name).rstrip("_") for name in given]
        if len(set(names)) < len(names) or not all(map(_is_plain, names)):
            names = [f"x{i}" for i in range(len(names))]
        if self.generator is not None:
            candidates = [self.generator, "a", *(f"a{i}" for i in range(len(names) + 1))]
            taken = [name.replace("_", "") for name in names]
            names.append(
                next(a for a in candidates if re.fullmatch(r"[A-Za-z]\d*", a) and _is_plain(a) and a not in taken)
            )
        return names

    def is_renamed(self) -> bool:
        given = [name for factor in self.factors for name in factor]
        return self.names() != (given if self.generator is None else [*given, self.generator])

    def text(self, equations: Iterable[Polynomial]) -> str:
        names = self.names()
        remaining, field = iter(names), None
        factors = [[next(remaining) for _ in factor] for factor in self.factors]
        if self.generator is not None:
            field = write([(c, (k,)) for k, c in enumerate(self.minimal_polynomial)], names[-1:])
        # A line that started with a variable might look like a heading or a label.
        return headings(factors, self.weights, field) + "".join(f"({write(f, names)}) = 0\n" for f in equations)


def headings(factors: list[list[str]] | None, weights: Sequence[int] | None, field: str | None) -> str:
    lines = {
        "variables": None if factors is None else " | ".join(", ".join(factor) for factor in factors),
        "weights": None if weights is None else ", ".join(map(str, weights)),
        "field": field,
    }
    return "".join(f"{heading}: {value}\n" for heading, value in lines.items() if value is not None)


def write(f: Polynomial, names: list[str]) -> str:
    text = ""
    for c, exponents in f:
        # Unlike `str`, Decimal has no limit on the number of digits.
        number = f"{Decimal(abs(c.numerator))}" + (f"/{Decimal(c.denominator)}" if c.denominator > 1 else "")
        powers = [name if e == 1 else f"{name}^{e}" for name, e in zip(names, exponents, strict=True) if e]
        if c:
            text += (" - " if c < 0 else " + ") + "*".join(powers if abs(c) == 1 and powers else [number, *powers])
    return text.removeprefix(" + ").lstrip() or "0"


def _is_plain(name: str) -> bool:
    return (
        len(name) <= 60 and re.fullmatch(r"[A-Za-z]+(_?(0|[1-9][0-9]{0,8})(_(0|[1-9][0-9]{0,8}))*)?", name) is not None
    )
