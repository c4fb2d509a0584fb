"""From whatever the caller has to a file that the commands read."""

import os
import re
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from . import _plain
from ._errors import InputError

Variables = str | Iterable[Any]


def prepare(
    folder: Path, equations: Any, variables: Variables | None, weights: Sequence[int] | None, field: Any, forms: Any
) -> tuple[str, str | None]:
    """The name of the file as seen from `folder`, and the linear forms `forms` as text."""
    factors = _factors(variables)
    if isinstance(equations, os.PathLike) or (isinstance(equations, str) and _is_path(equations)):
        if variables is None and weights is None and field is None:
            return os.path.abspath(equations), _joined(forms)
        equations = _read(equations)
    items = _items(equations)
    if all(isinstance(item, str) for item in items):
        names = None if factors is None else [[str(v) for v in factor] for factor in factors]
        text = _plain.headings(names, weights, None if field is None else str(field)) + ",\n".join(items) + "\n"
        hyperplanes = _joined(forms)
    else:
        listed = [] if forms is None else _items(forms)
        objects = [] if all(isinstance(form, str) for form in listed) else listed
        ring, polynomials, linear = _system(items).convert(items, factors, weights, field, objects)
        if listed and not objects and ring.is_renamed():
            raise InputError("the variables get other names in the report, so give complement= as polynomials")
        text = ring.text(polynomials)
        hyperplanes = _joined([_plain.write(form, ring.names()) for form in linear] if objects else forms)
    (folder / "equations").write_text(text, encoding="utf-8", errors="replace")
    return "equations", hyperplanes


def _is_path(text: str) -> bool:
    """A missing file is still a path, if its name ends as no equation does."""
    return os.path.isfile(text) or re.fullmatch(r"[^\n;()]*\w\.[A-Za-z]\w*", text) is not None


def _read(path: str | os.PathLike[str]) -> str:
    try:
        return Path(path).read_text(encoding="utf-8-sig")
    except (OSError, UnicodeError) as error:
        raise InputError(f"cannot read {path}: {error}") from None


def _packages(thing: Any) -> set[str]:
    return {str(ancestor.__module__).partition(".")[0] for ancestor in type(thing).__mro__}


def _items(thing: Any) -> list[Any]:
    """A list as it is, and anything else as a list of one. Sage's polynomials and schemes can be iterated over too."""
    packages = _packages(thing)
    if "sympy" in packages:
        is_list = getattr(thing, "is_Matrix", False) or type(thing).__name__ in ("Tuple", "GroebnerBasis")
    elif "sage" in packages:
        is_list = isinstance(thing, list)
    else:
        is_list = isinstance(thing, Iterable) and not isinstance(thing, str | bytes)
    return list(thing) if is_list else [thing]


def _system(items: list[Any]) -> Any:
    packages = set().union(*map(_packages, items))
    if "sympy" in packages:
        from . import _sympy

        return _sympy
    if "sage" in packages:
        from . import _sage

        return _sage
    other = next(item for item in items if not isinstance(item, str))
    advice = "; for an equation write f - g, not f == g" if isinstance(other, bool) else ""
    raise InputError(f"expected text, a path, or polynomials of SymPy or Sage, not {type(other).__name__}{advice}")


def _factors(variables: Variables | None) -> list[list[Any]] | None:
    if variables is None:
        return None
    if isinstance(variables, str):
        # A comma within brackets is part of an index.
        return [re.findall(r"(?:[^\s,([{]|[([{][^])}]*[])}])+", factor) for factor in variables.split("|")]
    if isinstance(variables, set | frozenset) or not isinstance(variables, Iterable):
        raise InputError("variables= must be a list or a string, since the order of the coordinates matters")
    listed = list(variables)
    return [list(v) for v in listed] if listed and all(isinstance(v, list | tuple) for v in listed) else [listed]


def _joined(forms: Any) -> str | None:
    return None if forms is None else ", ".join(map(str, _items(forms)))
