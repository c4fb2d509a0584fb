"""The Python package with the real SymPy."""

import sys
from itertools import combinations

import pytest
import sympy
from sympy import QQ, Eq, I, Matrix, Poly, Rational, sqrt
from sympy.abc import a, s, t, w, x, y, z

import betticert
from support import checked, example, run


def test_the_readme_example():
    code = example("README.md", "from sympy")
    assert len(code.splitlines()) == 3
    run(sys.executable, "-c", code)
    assert checked("quartic.cert")["betti"] == [1, 6, 1]


def test_minors_go_to_a_saved_certificate():
    v = sympy.symbols("v:6")
    minors = [Matrix(2, 3, v)[:, list(columns)].det() for columns in combinations(range(3), 2)]
    betticert.prove(minors, variables=v).save("segre.cert")
    assert checked("segre.cert")["betti"] == [1, 0, 2, 0, 2, 0, 1]
    assert betticert.check("segre.cert", Matrix(minors), variables=v).degree == 3
    with pytest.raises(betticert.Rejected):
        betticert.check("segre.cert", minors[:2], variables=v)


def test_every_kind_of_polynomial_is_written_exactly():
    f = -(x**2) / 3 + (y - z) * (y + z)
    _, *generators = sympy.ring("x, y, z", QQ)
    p, q, r = generators
    results = [
        betticert.prove(f, variables=[x, y, z]),
        betticert.prove([f, 0], variables="x, y, z"),
        betticert.prove(Eq(y**2, x**2 / 3 + z**2), variables=(x, y, z)),
        betticert.prove(Poly(f, x, y, z)),
        betticert.prove(-(p**2) / 3 + q**2 - r**2),
        betticert.prove([-(p**2) / 3 + q**2 - r**2], variables=generators),
    ]
    assert [result.equations for result in results] == [["-1/3*x^2 + y^2 - z^2"]] * len(results)
    assert betticert.prove(10**5000 * x + y, variables=[x, y]).equations == ["1" + "0" * 5000 + "*x + y"]
    assert betticert.prove(sympy.Integer(1), variables=[x, y]).verdict == "empty"
    assert betticert.prove(sympy.groebner([x * y, x - y], x, y, z), variables=[x, y, z]).betti == [1]


def test_variables_fix_the_space_and_its_order():
    cone = betticert.prove(x * y - z**2, variables=[w, z, y, x])
    assert (cone.variables, cone.singular_point["coordinates"]) == (["w", "z", "y", "x"], ["1", "0", "0", "0"])
    assert betticert.prove(x**3 + y**3 + z**3, variables=[x, y, z], complement=[-x / 2]).complement_betti == [1, 4]


@pytest.mark.parametrize(
    "names",
    [
        [sympy.IndexedBase("p")[i, 2] for i in range(4)],
        [sympy.Dummy("u") for _ in range(4)],
        [sympy.Symbol(name) for name in [r"\alpha", "x y", "u+v", "λ"]],
        [sympy.Symbol(name) for name in ["x0", "x_0", "x", "xx"]],
        [sympy.Symbol(name) for name in ["x_01", "x_1", "x01", "x1"]],
        [sympy.Symbol(name) for name in ["e", "E", "I", "pi"]],
        [sympy.Symbol(name) for name in ["ideal", "and", "sqrt", "field"]],
        [sympy.Symbol(name) for name in ["ring", "poly", "QQ", "use"]],
    ],
    ids=str,
)
def test_names_do_not_matter(names):
    def digest(p, q, r, u):
        return betticert.prove([p * q - 2 * r**2, u, q * r], variables=[p, q, r, u]).statement_sha256

    assert digest(*names) == digest(x, y, z, w)


def test_number_fields():
    def hesse(parameter, **options):
        return betticert.prove(x**3 + y**3 + z**3 - 3 * parameter * x * y * z, variables=[x, y, z], **options).verdict

    # It is singular exactly when the cube of the parameter is 1.
    assert hesse((-1 + sqrt(3) * I) / 2) == hesse(a, field=a**2 + a + 1) == "singular"
    assert hesse((1 + sqrt(3) * I) / 2) == hesse(-a, field=a**2 + a + 1) == hesse(I / 2) == "smooth"
    # The discriminant 2^2 - 4*sqrt(2)/sqrt(2) is zero, and the generator must not be named as a variable is.
    assert betticert.prove(sqrt(2) * a**2 + 2 * a * x + x**2 / sqrt(2), variables=[a, x]).betti == [1]
    line = betticert.prove(x**2 + I * y * z, variables=[x, y, z], complement=[y + I * z])
    assert line.complement_betti == [1, 1]


def test_weights_and_products():
    assert betticert.prove(w**2 - x**6 - y**6 - z**6, [x, y, z, w], weights=[1, 1, 1, 3]).hodge[1][1] == 20
    pencil = s * (x**3 + y**3) + t * (y**3 + z**3 + x * y * z)
    assert betticert.prove(pencil, [[s, t], [x, y, z]]).betti == [1, 0, 10, 0, 1]


@pytest.mark.parametrize(
    ("equations", "options", "words"),
    [
        (x**2 + y * z, {"variables": None}, "variables="),
        ([Poly(x**2, x), Poly(y * z, y, z)], {"variables": None}, "variables="),
        (x**2 + 0.5 * y * z, {}, "floating-point"),
        (Poly(x**2 + y * z, x, y, z, domain="RR"), {}, "exact"),
        (Poly(x**2 + y * z, x, y, z, modulus=7), {}, "exact"),
        (x**2 + sympy.pi * y * z, {}, "exact"),
        (x**2 + t * y * z, {}, "t is not among the variables"),
        (x**2 + y**3 / z, {}, "expected polynomials"),
        (x**2 + sympy.sin(y), {}, "expected polynomials"),
        (x**2 + y + Rational(1, 2), {}, "homogeneous"),
        (x**2 == y * z, {}, "not f == g"),
        ([x, x**2 == y * z], {}, "sympy.Eq"),
        (x > y, {}, "not a SymPy polynomial"),
        (x * y, {"variables": [x, y, x]}, "twice"),
        (x * y, {"variables": [x, y + z]}, "not a symbol"),
        (x * sympy.Symbol("x", real=True), {"variables": "x, y"}, "several symbols"),
        (x, {"variables": [x, sympy.Symbol("u+v")], "complement": "x0"}, "as polynomials"),
        (x + a * y, {"field": x**2 + 1}, "field="),
        (I * x + a * y, {"field": a**2 + 2}, "generator"),
    ],
    ids=str,
)
def test_refusals(equations, options, words):
    with pytest.raises(betticert.InputError, match=words):
        betticert.prove(equations, **{"variables": [x, y, z], **options})
