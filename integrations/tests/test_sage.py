"""The Python package with the real Sage."""

import pytest
import sage.all__sagemath_schemes as sage
from sage.all__sagemath_schemes import QQ, ZZ, NumberField, PolynomialRing, ProjectiveSpace, matrix, polygen
from sage.repl.preparse import preparse_file

import betticert
from support import checked, example

R = PolynomialRing(QQ, "x, y, z")
x, y, z = R.gens()
T = polygen(QQ)


def test_the_readme_example():
    code = example("README.md", "R.<")
    assert len(code.splitlines()) == 3
    exec(preparse_file(code), dict(vars(sage)))
    assert checked("segre.cert")["betti"] == [1, 0, 2, 0, 2, 0, 1]


def test_minors_are_checked_as_an_ideal_and_as_a_scheme():
    space = ProjectiveSpace(QQ, 3, "v")
    v = space.gens()
    minors = matrix([v[:3], v[1:]]).minors(2)
    betticert.prove(space.subscheme(minors)).save("cubic.cert")
    assert betticert.check("cubic.cert", space.coordinate_ring().ideal(minors)).degree == 3
    with pytest.raises(betticert.Rejected):
        betticert.check("cubic.cert", minors[:2])


def test_every_kind_of_object_is_written_exactly():
    f = -(x**2) / 3 + y**2 - z**2
    space = ProjectiveSpace(R)
    objects = [f, [f], (f, R(0)), R.ideal(f), R.ideal(f).gens(), R.quotient(f), space.subscheme(f), sage.Curve(f)]
    assert [betticert.prove(X).equations for X in objects] == [["-1/3*x^2 + y^2 - z^2"]] * len(objects)
    assert betticert.prove((3 * f).change_ring(ZZ)).equations == ["-x^2 + 3*y^2 - 3*z^2"]
    assert betticert.prove(sage.EllipticCurve([1, 2])).betti == [1, 2, 1]
    assert betticert.prove(space).betti == betticert.prove(R).betti == [1, 0, 1, 0, 1]
    assert betticert.prove(R.ideal(1)).verdict == betticert.prove(T).verdict == "empty"
    quotient = R.quotient(f)
    assert betticert.prove(quotient.ideal(quotient.gen(0))).betti == [2]


def test_the_ring_fixes_the_space():
    assert betticert.prove(x * y).singular_point["coordinates"] == ["0", "0", "1"]
    assert betticert.prove(x * y, variables=[z, x, y]).singular_point["coordinates"] == ["1", "0", "0"]
    options = {"complement": [-x / 2], "seed": ZZ(3), "threads": ZZ(1), "time_limit": QQ(601) / 2}
    assert betticert.prove(x**3 + y**3 + z**3, **options).complement_betti == [1, 4]


@pytest.mark.parametrize(
    "field", [NumberField(T**2 + T + 1, "w"), NumberField((T**2 + T + 1) / 2, "x"), sage.CyclotomicField(3)], ids=str
)
def test_number_fields(field):
    u, v, w = PolynomialRing(field, "x, a, z").gens()
    # The Hesse cubic is singular exactly when the cube of its parameter is 1.
    assert betticert.prove(u**3 + v**3 + w**3 - 3 * field.gen() * u * v * w).verdict == "singular"
    assert betticert.prove(u**3 + v**3 + w**3 - 3 * (field.gen() / 2 + 1) * u * v * w).betti == [1, 2, 1]


def test_weights_and_products():
    u, v, w = PolynomialRing(QQ, "u, v, w", order=sage.TermOrder("wdegrevlex", (1, 1, 3))).gens()
    assert betticert.prove(w**2 - u**6 - v**6).betti == [1, 4, 1]
    assert betticert.prove(w**2 - u**6 - v**6, variables=[w, u, v]).weights == [3, 1, 1]
    assert betticert.prove(z**2 - x**8 - y**8, weights=[1, 1, 4]).betti == [1, 6, 1]
    plane = sage.WeightedProjectiveSpace([1, 3, 1], QQ)
    u, v, w = plane.gens()
    assert betticert.prove(plane.curve(v**2 - u**6 - w**6)).betti == [1, 4, 1]
    product = sage.ProductProjectiveSpaces([1, 2], QQ)
    s, t, u, v, w = product.gens()
    pencil = s * (u**3 + v**3) + t * (v**3 + w**3 + u * v * w)
    assert betticert.prove(product.subscheme(pencil)).betti == [1, 0, 10, 0, 1]
    assert betticert.prove(pencil, variables=[[u, v, w], [s, t]]).factors == [2, 1]


@pytest.mark.parametrize(
    ("equations", "options", "words"),
    [
        (R.change_ring(sage.GF(7)).gen(0), {}, "characteristic 0"),
        (R.change_ring(sage.RR).gen(0), {}, "exact"),
        (PolynomialRing(R, "u, v").gen(0), {}, "NumberField"),
        (R.change_ring(NumberField([T**2 - 2, T**2 - 3], "a, b")).gen(0), {}, "absolute_field"),
        (sage.AffineSpace(R).subscheme(x * y), {}, "projective"),
        (x / y, {}, "polynomial ring"),
        (x**2 + y, {}, "homogeneous"),
        ([x, PolynomialRing(QQ, "u, v").gen(0)], {}, "one polynomial ring"),
        ([x, x**2 == y * z], {}, "one polynomial ring"),
        (x * y, {"variables": [x, y]}, "each variable"),
        (x * y, {"field": "a^2 + 1"}, "field="),
        (x * y, {"complement": [PolynomialRing(QQ, "u, v").gen(0)]}, "is not in"),
        (ProjectiveSpace(R), {"weights": [1, 1, 2]}, "ambient space"),
        (PolynomialRing(QQ, "u, v", order=sage.TermOrder(matrix([[1, 2], [0, 1]]))).gen(0), {}, "weights="),
    ],
)
def test_refusals(equations, options, words):
    with pytest.raises(betticert.InputError, match=words):
        betticert.prove(equations, **options)
