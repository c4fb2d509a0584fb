"""SymPy's expressions and polynomials. This is imported only when the caller has passed one."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import sympy
from sympy.polys.polyerrors import BasePolynomialError
from sympy.polys.rings import PolyElement

from ._errors import InputError
from ._plain import Polynomial, Ring

EXACT = "give exact coefficients in Q or a number field, such as sympy.Rational(1, 2) or sympy.sqrt(2)"


def convert(
    equations: list[Any], factors: list[list[Any]] | None, weights: Sequence[int] | None, field: Any, forms: list[Any]
) -> tuple[Ring, list[Polynomial], list[Polynomial]]:
    """The ring, the equations, and the linear forms in that ring."""
    expressions, linear = [_expression(f) for f in equations], [_expression(form) for form in forms]
    factors = [[_symbol(v, expressions + linear) for v in factor] for factor in factors or [_generators(equations)]]
    variables = [v for factor in factors for v in factor]
    if len(set(variables)) < len(variables):
        raise InputError("a variable is given twice in variables=")
    generator, minimal = (None, []) if field is None else _field(field, variables)
    symbols = variables if generator is None else [*variables, generator]
    placeholders = {v: sympy.Dummy() for v in symbols}
    for f in expressions + linear:
        if others := f.xreplace(placeholders).free_symbols - set(placeholders.values()):
            raise InputError(
                f"{', '.join(sorted(map(str, others)))} is not among the variables; add it to variables=, "
                "give it a value, or give its minimal polynomial as field="
            )
    try:
        polynomials, options = sympy.parallel_poly_from_expr(expressions or [0], *symbols, extension=True)
        domain = options["domain"].get_field()
        if not (domain.is_QQ or (generator is None and (domain.is_AlgebraicField or domain.is_QQ_I))):
            raise InputError(f"the coefficients lie in {domain}; {EXACT}, or write them all in the generator of field=")
        if domain.is_QQ_I:
            domain = sympy.QQ.algebraic_field(sympy.I)
        if domain.is_AlgebraicField:
            generator, minimal = "a", [_fraction(c) for c in reversed(domain.mod.to_list())]
        written = [_terms(f.set_domain(domain)) for f in polynomials[: len(expressions)]]
        hyperplanes = [_terms(sympy.Poly(form, *symbols, domain=domain)) for form in linear]
    except BasePolynomialError as error:
        raise InputError(f"expected polynomials in {', '.join(map(str, variables))}: {error}") from None
    names = [[str(v) for v in factor] for factor in factors]
    return Ring(names, weights, None if generator is None else str(generator), minimal), written, hyperplanes


def _expression(f: Any) -> Any:
    if isinstance(f, sympy.Poly | PolyElement):
        domain = f.domain if isinstance(f, sympy.Poly) else f.ring.domain
        if domain.characteristic() != 0 if domain.is_Exact else True:
            raise InputError(f"the coefficients lie in {domain}; {EXACT}")
        f = f.as_expr()
    elif isinstance(f, sympy.Equality):
        f = f.lhs - f.rhs
    elif isinstance(f, int | float | complex | Fraction) and not isinstance(f, bool):
        f = sympy.sympify(f)
    if not isinstance(f, sympy.Expr) or f.is_Matrix or not f.is_commutative:
        raise InputError(f"{f!r} is not a SymPy polynomial; for an equation write f - g or sympy.Eq(f, g)")
    if f.has(sympy.Float):
        raise InputError(f"{min(f.atoms(sympy.Float))} is a floating-point number; {EXACT}")
    return f


def _generators(equations: list[Any]) -> list[Any]:
    rings = {
        f.gens if isinstance(f, sympy.Poly) else f.ring.symbols if isinstance(f, PolyElement) else None
        for f in equations
    }
    ring = rings.pop()
    if rings or ring is None:
        raise InputError(
            "give the coordinates of the ambient space as variables=[x, y, ...]: expressions do not fix them"
        )
    return list(ring)


def _symbol(variable: Any, expressions: list[Any]) -> Any:
    if isinstance(variable, str):
        found = {s for f in expressions for s in f.atoms(sympy.Symbol, sympy.Indexed) if str(s) == variable}
        if len(found) > 1:
            raise InputError(f"several symbols are named {variable}; give the symbols themselves in variables=")
        if not found and not variable.isidentifier():
            raise InputError(f"{variable!r} is not the name of a symbol; list each one in variables=")
        return found.pop() if found else sympy.Symbol(variable)
    symbol = variable.as_expr() if isinstance(variable, PolyElement) else variable
    if not isinstance(symbol, sympy.Symbol | sympy.Indexed):
        raise InputError(f"{variable!r} is not a symbol, so it cannot be a variable")
    return symbol


def _field(field: Any, variables: list[Any]) -> tuple[Any, list[Fraction]]:
    polynomial = _expression(field)
    symbols = list(polynomial.free_symbols)
    if len(symbols) == 1 and symbols[0] not in variables and polynomial.is_polynomial():
        coefficients = sympy.Poly(polynomial, *symbols).all_coeffs()
        if all(c.is_Rational for c in coefficients):
            return symbols[0], [_fraction(c) for c in reversed(coefficients)]
    raise InputError("field= must be a polynomial with rational coefficients, in one symbol that is not a variable")


def _terms(f: Any) -> Polynomial:
    terms = f.as_dict(native=True).items()
    if f.domain.is_AlgebraicField:
        return [(_fraction(c), (*u, k)) for u, number in terms for k, c in enumerate(reversed(number.to_list()))]
    return [(_fraction(c), u) for u, c in terms]


def _fraction(c: Any) -> Fraction:
    return Fraction(int(c.numerator), int(c.denominator))
