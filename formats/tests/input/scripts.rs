//! Declarations for Macaulay2, Singular, Magma, Sage and OSCAR.

use crate::{assert_read, notes};

const CONIC: &str = "x y z | x*z - y^2";
const GAUSSIAN: &str = "x y | i^2 + 1 | x - i*y";

#[test]
fn macaulay2() {
    assert_read(&[
        ("R = QQ[x..z]; I = ideal(x*z - y^2) -- conic", CONIC),
        (
            "-* a\n ring r *-\nneedsPackage \"Foo\"\nkk = QQ\nR = kk[x,y,z, MonomialOrder => Lex]\nf = x*z -\n y^2\nI = ideal f",
            CONIC,
        ),
        ("X = Proj(QQ[x,y,z, Degrees => {3:1}]/ideal{x*z - y^2})\ndim X\nrank HH^1(OO_X)", CONIC),
        (
            "R = QQ[x,y,z]\nI = ideal matrix{{x*z - y^2}}\nX = variety I\nd = degree X\nbetti res I\nend\nI = 0",
            CONIC,
        ),
        ("R = QQ[x,y,z]/(x*z - y^2)", CONIC),
        ("R = QQ[x,y,z]\nf = x*z - y^2", CONIC),
        (
            "i1 : R = QQ[x,y,z]\n\no1 = R\n\no1 : PolynomialRing\n\ni2 : I = ideal(x*z -\n     y^2)\n\n       2\no2 = ideal(- y  + x*z)\n\no2 : Ideal of R\n\ni3 : ",
            CONIC,
        ),
        (
            "i1 : R = QQ[x,y,z]/(x*z - y^2);\n\ni2 : options R\n\no2 = OptionTable{A => 1}\n      B => 2",
            CONIC,
        ),
        ("n = 2; S = QQ[x_0..x_n]; ideal(x_(n-1)*x_n, S_0)", "x_0 x_1 x_2 | x_1*x_2, x_0"),
        ("S = QQ[p_(0,0)..p_(1,1)]; ideal p_(1,0)", "p_0_0 p_0_1 p_1_0 p_1_1 | p_1_0"),
        ("S = QQ[vars(0..2)]; f_1 = a; f_2 = c; ideal(f_2, f_1)", "a b c | c, a"),
        ("S = QQ[x,y]; f = x; I = ideal f; f = y; I = I + ideal(f^2)", "x y | x, y^2"),
        ("S = QQ[x,y]; I = ideal x; J = ideal y; K = I*J + (I + J)^2", "x y | x*y, x^2, x*y, y^2"),
        ("S = QQ[x,y]; I = ideal x; J = ideal y; I", "x y | x"),
        ("S = QQ[x,y]; ideal(x^2^3, x/-2*y, 2^-1*x)", "x y | x^6, -1/2*x*y, 1/2*x"),
        ("S = QQ[x,y]; Q = S/ideal(x^2); J = ideal y", "x y | x^2, y"),
        ("S = QQ[x,y]; T = QQ[x,y,z]; use S; I = ideal x", "x y | x"),
        ("S = QQ[x,y]; I = ideal(x^2); x*y + y^2 + I + x^3 + y^3", "x y | x*y + y^2, x^2, x^3, y^3"),
        (
            "S = QQ[x,y,z]; ideal\"x3 - 3/4xy2, 2(x+y)2z\"",
            "x y z | x^3 - 3/4*x*y^2, 2*x^2*z + 4*x*y*z + 2*y^2*z",
        ),
        ("S = QQ[symbol x, symbol y]; ideal(0_S)", "x y | "),
        (
            "S = QQ[x,y,z]; I = ideal(x*z - y^2); X = variety I\nI == radical I\nhilbertPolynomial(I, Projective => false)\napply(3, i -> rank HH^i(OO_X))\n<< dim I << endl",
            CONIC,
        ),
        ("K = toField(QQ[i]/(i^2+1)); S = K[x,y]; ideal(x + y/i)", GAUSSIAN),
        ("A = QQ[i]/ideal(i^2+1)\nK = toField A\nS = K[x,y]\nI = ideal(x - i*y)", GAUSSIAN),
        ("S = QQ[i]/(i^2+1)[x,y]; ideal(x - i*y)", GAUSSIAN),
    ]);
}

#[test]
fn singular() {
    assert_read(&[
        (
            "LIB \"sing.lib\";\nring r = 0, (x,y,z), dp;\nideal I = xz\n - y2; // conic\ndim(std(I)); quit;",
            CONIC,
        ),
        (
            "ring r = QQ, (x,y,z), (dp(2), wp(1), C); poly f = xz; f = f - y^2; ideal I = f; int d = dim(I);",
            CONIC,
        ),
        ("ring r = 0, (x,y,z), lp; ideal I = xz-y2; qring Q = std(I);", CONIC),
        ("ring r = 0,(x,y,z),dp; poly f, g; f = xz; g = y2; ideal I = f - g; \"dim\", dim(I); $", CONIC),
        ("ring r = QQ[x,y,z]; ideal I; I[1] = xz-y2;", CONIC),
        ("> ring r = 0,(x,y,z),dp;\n> ideal I = xz\n. -y2;\n> I;\nI[1]=-y2+xz\n> ", CONIC),
        (
            "ring r = 0,(x,y),dp; ideal I = 3x2y, 1/2xy, x2^3, (2x)^2, 2*x^2, x/2/4;",
            "x y | 3*x^2*y, 1/2*x*y, x^6, 4*x^2, 2*x^2, 2*x",
        ),
        ("ring r = 0,(x,y),dp; ideal I = x; ideal J = y; I = I, J, x2; I = I + y2;", "x y | x, y, x^2, y^2"),
        (
            "ring r = 0,(x,y),dp; poly x2 = y; ideal I = x2, number(2)^40*x, 6 / 3*var(1);",
            "x y | y, 1099511627776*x, 2*x",
        ),
        (
            "int n = 2; ring r = 0,(x(0..n),y),dp; poly f(1) = x(n-1)*y; ideal I = f(1);",
            "x_0 x_1 x_2 y | x_1*y",
        ),
        ("ring r = 0,x(1..2)(1..2),dp; ideal I = x(1)(2);", "x_1_1 x_1_2 x_2_1 x_2_2 | x_1_2"),
        ("ring r = 0,(x(1),x_1),dp; ideal I = x_1;", "x_1 x_1_2 | x_1_2"),
        ("ring r = (0,i),(x,y),dp; minpoly = i2+1; ideal I = x + i3y;", GAUSSIAN),
    ]);
}

#[test]
fn magma() {
    assert_read(&[
        (
            "P := ProjectiveSpace(Rationals(), 2); R<x,y,z> := CoordinateRing(P); ideal<R | x*z - y^2\n>;",
            CONIC,
        ),
        ("K<i> := NumberField(Polynomial([1,0,1])); R<x,y> := PolynomialRing(K, 2); f := x - i*y;", GAUSSIAN),
        (
            "P<x,y,z> := ProjectiveSpace(Rationals(), 2);\nC := Curve(P, x*z\n - y^2);\nIsNonsingular(C);",
            CONIC,
        ),
        (
            "Q := RationalField(); R<x,y,z> := PolynomialRing(Q, 3, \"grevlex\"); I := ideal<R | x*z - y^2>; X := Scheme(Proj(R), I);",
            CONIC,
        ),
        (
            "R<x,y,z> := PolynomialRing(Rationals(), [1,1,1]); /* conic */ f := R.1*R.3; f -:= y^2; A := quo<R | f>;",
            CONIC,
        ),
        (
            "> P<x,y,z> := ProjectiveSpace(Rationals(), 2);\n> X := Scheme(P,\n>  [x*z - y^2]);\n> X;\nScheme over Rational Field defined by\nx*z - y^2",
            CONIC,
        ),
        (
            "P<[x]> := ProjectiveSpace(Rationals(), 2); L := [x[1]] cat [x[3]]; X := Scheme(P, L);",
            "x_1 x_2 x_3 | x_1, x_3",
        ),
        (
            "P<x,y> := ProjectiveSpace(Rationals(), 1); X := Scheme(P, x); Y := Scheme(X, y^2);",
            "x y | x, y^2",
        ),
        (
            "_<t> := PolynomialRing(Rationals()); K<i> := NumberField(t^2+1); P<x,y> := ProjectiveSpace(K, 1); Scheme(P, x - i*y);",
            GAUSSIAN,
        ),
        ("K<i> := QuadraticField(-1); R<x,y> := PolynomialRing(K, 2); Ideal([R | x - K.1*y]);", GAUSSIAN),
        ("P<x,y,z> := ProjectiveSpace(Rationals(), 2); L := [P.1, P.3];", "x y z | x, z"),
        (
            "T := PolynomialRing(Rationals()); K<i> := NumberField(T![1,0,1]); R<x,y> := PolynomialRing(K, 2); x - i*y;",
            GAUSSIAN,
        ),
        (
            "S := PolynomialRing(Rationals(), 2); AssignNames(~S, [\"u\", \"v\"]); u := S.1; v := S.2;\nScheme(ProjectiveSpace(Rationals(), 1), [u - 2*v]);",
            "u v | u - 2*v",
        ),
        ("K<i> := CyclotomicField(4); R<x,y> := PolynomialRing(K, 2); f := x - R!i*y;", GAUSSIAN),
    ]);
}

#[test]
fn sage() {
    assert_read(&[
        ("var('x y z')\nR = PolynomialRing(QQ, [x,y,z])\nx, y, z = R.gens()\nR.ideal(x*z - y^2)", CONIC),
        ("R.<x,y,z> = QQ[]\nI = R.ideal(x*z - y**2)\nI.dimension()\nprint(I.groebner_basis())", CONIC),
        (
            "from sage.all import *\nR = PolynomialRing(QQ, 'x, y, z', order='lex')\nx, y, z = R.gens()\nI = (x*z - y^2,)*R",
            CONIC,
        ),
        ("R = PolynomialRing(QQ, 3, 'xyz'); R.inject_variables(); Q = R.quotient(x*z - y^2)", CONIC),
        ("P.<x,y,z> = ProjectiveSpace(QQ, 2)\nX = P.subscheme([x*z \\\n - y^2])", CONIC),
        (
            "sage: R.<x,y,z> = QQ[]\nsage: I = ideal([x*z -\n....:   y^2]); I\nIdeal (-y^2 + x*z) of Multivariate Polynomial Ring in x, y, z over Rational Field",
            CONIC,
        ),
        ("R, (x, y, z) = QQ['x,y,z'].objgens()\nf = x*z\nf -= y^2\nCurve(f)", CONIC),
        (
            "R = PolynomialRing(QQ, 3, 'x'); x = R.gens(); R.ideal([x[0]] + [x2, R.1])",
            "x_0 x_1 x_2 | x_0, x_2, x_1",
        ),
        ("R.<x,y> = QQ[]; R.ideal(x^2^3)", "x y | x^8"),
        ("R = QQ['x,y']; y, x = R.gens(); R.ideal(x)", "y x | x"),
        ("K.<i> = NumberField(x^2 + 1)\nR.<x,y> = K[]\nI = R.ideal(x - i*y)", GAUSSIAN),
        (
            "t = polygen(QQ, 't'); K = NumberField(t^2 + 1, 'i'); i = K.gen(); R.<x,y> = K[]; R.ideal(x - i*y)",
            GAUSSIAN,
        ),
        ("K.<i> = QuadraticField(-1); P.<x,y> = ProjectiveSpace(1, K); P.subscheme(x - i*y)", GAUSSIAN),
        ("K.<z> = CyclotomicField(12); R.<x> = K[]; R.ideal(z^6*x)", "x | z^4 - z^2 + 1 | -x"),
        ("K.<z> = CyclotomicField(15); R.<x,y> = K[]", "x y | z^8 - z^7 + z^5 - z^4 + z^3 - z + 1 | "),
    ]);
}

#[test]
fn oscar() {
    assert_read(&[
        (
            "using Oscar\nR, (x, y, z) = polynomial_ring(QQ, [\"x\", \"y\", \"z\"])\nI = ideal(R, [x*z - y^2])\ndim(I)",
            CONIC,
        ),
        (
            "R, x, y, z = polynomial_ring(QQ, [:x], [:y], [:z]); #= conic =# I = ideal([x[1]*z[1] - y[1]^2])",
            "x_1 y_1 z_1 | x_1*z_1 - y_1^2",
        ),
        ("R, (x, y, z) = QQ[:x, :y, :z]", "x y z | "),
        (
            "R, (x,y,z) = graded_polynomial_ring(QQ, [:x,:y,:z]; weights = [1,1,1])\nA, _ = quo(R, ideal(R, [x*z - y^2]))\nX = proj(A)",
            CONIC,
        ),
        (
            "julia> R, (x,y,z) = graded_polynomial_ring(QQ, [:x,:y,:z])\n(Graded multivariate polynomial ring in 3 variables over QQ, MPolyDecRingElem[x, y, z])\n\njulia> I = ideal(R, [x*z -\n         y^2])\nIdeal generated by\n  x*z - y^2",
            CONIC,
        ),
        (
            "R, x = polynomial_ring(QQ, :x => 0:2); I = ideal(R, [x[1], 2x[3]^2])",
            "x_1 x_2 x_3 | x_1, 2*x_3^2",
        ),
        (
            "R, x = polynomial_ring(QQ, 2); ideal(R, [1//2*x[1], (1//3)x[2], QQ(1, 4)*x[1], ZZ(2)^64*x[2]])",
            "x_1 x_2 | 1/2*x_1, 1/3*x_2, 1/4*x_1, 18446744073709551616*x_2",
        ),
        (
            "Qt, t = QQ[\"t\"]\nK, i = number_field(t^2 + 1, \"i\")\nR, (x, y) = K[:x, :y]\nI = ideal(R, [x - i*y])",
            GAUSSIAN,
        ),
        (
            "K, ζ = cyclotomic_field(3)\nR, (x, y) = polynomial_ring(K, [:x, :y])\nideal(R, [x - ζ*y])",
            "x y | zeta^2 + zeta + 1 | x - zeta*y",
        ),
    ]);
}

#[test]
fn notes_name_the_system_and_the_ideal() {
    assert_eq!(
        notes("S = QQ[x,y]\nI = ideal x\nJ = I + ideal y\ndim J"),
        "read as Macaulay2 input\npassed over 1 statement that the variety does not depend on\ntook the equations of `J` on line 3"
    );
    assert!(notes("R.<x,y> = QQ[]").contains("whole projective space"));
    assert!(notes("R.<x,y> = QQ[]\nf = x\ng = y\nI = R.ideal(f)").contains("`g` on line 3 is not among"));
}
