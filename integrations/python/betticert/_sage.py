"""Sage's polynomials, ideals and projective schemes. This is imported only when the caller has passed one."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from ._errors import InputError
from ._plain import Polynomial, Ring


def convert(
    equations: list[Any], factors: list[list[Any]] | None, weights: Sequence[int] | None, field: Any, forms: list[Any]
) -> tuple[Ring, list[Polynomial], list[Polynomial]]:
    """The ring, the equations, and the linear forms in that ring."""
    if field is not None:
        raise InputError("field= is not for Sage objects: the field is the ring's")
    if len(equations) == 1 and _is(equations[0], "Scheme"):
        if factors is not None or weights is not None:
            raise InputError("a scheme has its ambient space, so it takes neither variables= nor weights=")
        factors, weights = _ambient(equations[0])
        ring = equations[0].ambient_space().coordinate_ring()
        polynomials = list(equations[0].defining_polynomials())
    else:
        ring, polynomials = _generators(equations)
    names, base = list(ring.variable_names()), ring.base_ring()
    groups = [[str(v) for v in factor] for factor in factors or [names]]
    listed = [name for group in groups for name in group]
    if sorted(listed) != sorted(names):
        raise InputError(f"variables= must list each variable of the ring once: {', '.join(names)}")
    order = [names.index(name) for name in listed]
    if weights is None and (own := _weights(ring)):
        weights = [own[i] for i in order]
    if base is QQ or base is ZZ:
        plain = Ring(groups, weights)
    elif _is(base, "NumberField_absolute"):
        plain = Ring(groups, weights, base.variable_name(), [_fraction(c) for c in base.polynomial().list()])
    else:
        advice = "use absolute_field" if _is(base, "NumberField_relative") else "use QQ, ZZ or a NumberField"
        raise InputError(f"the coefficients lie in {base}, and must be exact and of characteristic 0; {advice}")

    def terms(f: Any) -> Polynomial:
        if not hasattr(f, "parent") or not ring.has_coerce_map_from(f.parent()):
            raise InputError(f"{f!r} is not in {ring}")
        written: Polynomial = []
        for key, c in ring(f).dict().items():
            u = tuple(int(key[i]) for i in order) if _is(ring, "MPolynomialRing_base") else (int(key),)
            if plain.generator is None:
                written.append((_fraction(c), u))
            else:
                written.extend((_fraction(part), (*u, k)) for k, part in enumerate(c.list()))
        return written

    return plain, [terms(f) for f in polynomials], [terms(form) for form in forms]


def _is(thing: Any, *classes: str) -> bool:
    """By name, since a modular installation of Sage cannot import every class."""
    return any(ancestor.__name__ in classes for ancestor in type(thing).__mro__)


def _ambient(scheme: Any) -> tuple[list[list[Any]] | None, list[int] | None]:
    """The factors and the weights."""
    if _is(scheme, "AlgebraicScheme_subscheme", "AmbientSpace"):
        space = scheme.ambient_space()
        if _is(space, "ProjectiveSpace_ring"):
            return None, [1] * space.ngens()
        if _is(space, "WeightedProjectiveSpace_ring"):
            return None, [int(w) for w in space.weights()]
        if _is(space, "ProductProjectiveSpaces_ring"):
            return [list(factor.variable_names()) for factor in space.components()], None
    raise InputError(f"expected a closed subscheme of a projective space, a weighted one or a product, not {scheme}")


def _generators(equations: list[Any]) -> tuple[Any, list[Any]]:
    """The polynomial ring and the equations. Those of a quotient ring come first."""
    first = equations[0]
    if len(equations) == 1 and _is(first, "Ideal_generic"):
        ring, polynomials = first.ring(), list(first.gens())
    elif len(equations) == 1 and _is(first, "Parent"):
        ring, polynomials = first, []
    else:
        parents = [f.parent() if hasattr(f, "parent") else type(f) for f in equations]
        rings = {parent for parent in parents if parent is not ZZ and parent is not QQ}
        if len(rings) != 1:
            raise InputError("the equations must lie in one polynomial ring; give its ideal: R.ideal([f, g])")
        ring, polynomials = rings.pop(), equations
    if _is(ring, "QuotientRing_nc") and _is(ring.cover_ring(), "MPolynomialRing_base"):
        ring, polynomials = ring.cover_ring(), [*ring.defining_ideal().gens(), *(ring(f).lift() for f in polynomials)]
    if not _is(ring, "MPolynomialRing_base", "PolynomialRing_commutative"):
        raise InputError(f"expected a polynomial ring, not {ring}; make one with PolynomialRing(QQ, 'x, y, z')")
    return ring, polynomials


def _weights(ring: Any) -> list[int] | None:
    """The degrees that a weighted term order gives the variables."""
    if not _is(ring, "MPolynomialRing_base"):
        return None
    degrees = [int(x.degree()) for x in ring.gens()]
    if set(degrees) != {1} and ring.term_order().name() == "matrix":
        raise InputError("the ring's matrix order may or may not be meant as a grading; say which with weights=")
    return None if set(degrees) == {1} else degrees


def _fraction(c: Any) -> Fraction:
    return Fraction(int(c.numerator()), int(c.denominator()))
