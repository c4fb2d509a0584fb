//! Inputs that must be refused, and the reasons given.

use crate::{assert_refused, summary};

#[test]
fn a_message_shows_place_cause_line_and_advice() {
    assert_eq!(
        summary("variables: x, y\nx² + y/0"),
        "refused: line 2, column 7: division by zero\n  x² + y/0\n        ^\nhelp: correct the denominator"
    );
    let message = summary(format!("variables: x\n{0}\u{1b}{0}", "x+".repeat(500)));
    assert!(message.contains("column 1001") && message.contains("\\u{1b}"), "{message}");
    assert!(message.len() < 400 && !message.contains('\u{1b}'));
}

#[test]
fn mistakes() {
    assert_refused(&[
        ("", "empty"),
        ("# nothing\n", "empty"),
        ("y^2 - x^3 - 1", "not homogeneous: `-x^3` has degree 3 and `y^2` has degree 2"),
        ("(x + y", "missing `)`"),
        ("x + y)", "closes nothing"),
        ("(x + y]", "where `)` is due"),
        ("x +", "expected a number"),
        ("x /* y", "never closed"),
        ("variables: x, y\nx + zeta", "`zeta` is not among"),
        ("variables: x, y\nx2 + y2", "`x2` is not among"),
        ("variables: x, x", "declared twice"),
        ("variables: x\nvariables: y", "declared twice"),
        ("variables: a, x\nfield: a^2 + 1", "declared twice"),
        ("variables: x3..x1", "backwards"),
        ("variables: x..a", "no range"),
        ("variables: x, y\nw = x + y", "`w` is not among"),
        ("x^2/y", "division by a polynomial"),
        ("x^-1", "negative exponents"),
        ("x^(1/2)", "must be an integer"),
        ("x^2 + ... + z^2", "write out every term"),
        (r"\sqrt{2} x + y", "`\\sqrt` is not read"),
        (r"\begin{vmatrix} x & y \\ y & z \end{vmatrix}", "is not read"),
        ("field: a\nx", "not a field polynomial"),
        ("field: a - a + 1\nx", "non-constant"),
        ("field: a^2 + b\nx", "`b` is not among"),
        ("field: a^2 - 1\nx/(a - 1)", "reducible"),
        ("field: a^2 + 1\nx/(a^2 + 1)", "division by zero"),
    ]);
}

#[test]
fn text_that_could_be_misread() {
    assert_refused(&[
        ("x^2\n+ y^2", "ambiguous"),
        ("x^2\n- y^2 = 0", "ambiguous"),
        ("x^2\n- y^2;", "ambiguous"),
        ("x*y, y*z\nx*z", "no operator or separator"),
        ("x + 0,5*y", "comma is ambiguous"),
        ("1,000*x + y", "comma is ambiguous"),
        ("1 000 x + y", "no operator before this number"),
        ("x 2 + y 2", "no operator before this number"),
        ("x3 + y3 + z3", "indices or exponents"),
        ("x^2 + y^2 (2)", "label"),
        ("(2) x + y", "label"),
        ("x + y\n17\nx - y", "page number"),
        ("x = 0 y = 0", "after 0"),
        ("x/2y", "ambiguous"),
        ("field: a^2 + 1\n1/2a x", "ambiguous"),
        ("x^2^3", "ambiguous"),
        ("a*b - c*d\nf = e", "label or a variable"),
        ("1e3*x + e3*y", "scientific"),
        ("variables: x, y\n1.5e-3*x + y", "scientific"),
        ("x -- y", "ambiguous"),
        ("Twisted cubic\nxz - y^2", "one name or a product"),
        ("xx*yy - zz^2", "one name or a product"),
        ("sqrt(2)*x + y", "one name or a product"),
        ("variables: a, ab, bc, c\nabc", "several ways"),
        (r"\{ x \\ y \}", "no operator or separator"),
        (r"x^10 \cdot y", "first digit"),
        (r"2\frac{1}{2}x", "no operator before this number"),
        (r"x^2 \\ - y^2", "ambiguous"),
    ]);
}

#[test]
fn scripts_that_could_be_misread() {
    assert_refused(&[
        ("ring r = 0,(x,y),dp; ideal I = 2x^2 + y2;", "ambiguous"),
        ("ring r = 0,(x,y),dp; ideal I = xy^2;", "ambiguous"),
        ("ring r = 0,(x,y),dp; ideal I = 1/2^2*x;", "ambiguous"),
        ("ring r = 0,(x,y),dp; ideal I = x^2y;", "no operator"),
        ("ring r = 0,(x,y),dp; ideal I = 3 / 2*x;", "rounds"),
        ("ring r = 0,(x,y),dp; int n = 3; ideal I = n/2*x;", "rounds"),
        ("ring r = 0,(x,y),dp; ideal I = 2^40*x;", "overflows"),
        (
            "ring r = 0,(x,y),dp; ideal I = x, x+y; ideal J = std(I); ideal K = J[2];",
            "depends on a computation",
        ),
        ("R, (x, y) = QQ[:x, :y]; ideal(R, [2^64*x + y])", "overflows"),
        ("R, (x, y) = QQ[:x, :y]; ideal(R, [1//2x])", "ambiguous"),
        ("S = QQ[x,y]; ideal(x y)", "does not mean a product"),
        ("S = QQ[x,y]; ideal((x+y)(x-y))", "does not mean a product"),
        ("S = QQ[x,y]; ideal(1/2x)", "ambiguous"),
        ("S = QQ[e,f]; ideal(2e-3*f)", "scientific"),
        ("S = QQ[x,y]\nf = x\n + y\nideal f", "does not join"),
        ("S = QQ[x,y]; I = ideal x; J = ideal y", "`I` on line 1 or `J`"),
        ("S = QQ[x,y]; f = x^2; g = y^2", "ambiguous"),
        ("S = QQ[x,y]; f = x; T = QQ[x,y,z]; ideal(f, z)", "different rings"),
        ("S = QQ[x,y]; d = degree x; ideal(x^d)", "`degree`"),
        ("S = QQ[x,y]; dim ideal x", "`dim`"),
        ("R.<x,y> = QQ[]; f = x + y; R.ideal(f(y, x))", "does not mean a product"),
        ("R.<x,y> = PolynomialRing(QQ, 3)", "2 names for 3"),
        ("R.<x,y> = QQ[]; R.ideal(R.gens()[2])", "out of range"),
        ("sage: R.<x,y> = QQ[]\nI = R.ideal(x)", "no prompt"),
        ("sage: R.<x,y> = QQ[]\nsage: f = x^2\n  + y^2", "no prompt"),
        ("R.<x,y> = QQ[]\nx^2 == y^2", "found `==`"),
        ("K<a> := QuadraticField(8);", "squarefree"),
        ("S = QQ[x,y]; f = x, y; ideal f", "ends the assignment"),
        ("S = QQ[x,y]; ideal(x**2 + y**2)", "tensor product"),
        ("ring r = 0,(x,y),dp; ideal I = ideal(x2, y2) - x*y;", "subtracts from an ideal"),
        ("ring r = 0,(x,y),dp; int n = 3/2; ideal I = n*x + y;", "`int`"),
        ("ring r = 0,(x,y),dp; ideal I, J = x, y;", "found `=`"),
        ("R.<x,y> = QQ[]; R.ideal(0.3333333333333333*x + y)", "floating point"),
        ("R.<r,s> = QQ[]; R.ideal(2r*s)", "does not mean a product"),
        ("R, (x, y) = QQ[:x, :y]; ideal(R, [x^2\n - y^2])", "new entry"),
        ("R, (x, y) = QQ[:x, :y]; ideal(R, [x^2 -y^2])", "new entry"),
        ("P<x,y,z> := ProjectiveSpace(Rationals(), 2); Conic(P, [1,1,1]);", "`Conic`"),
        ("S = QQ[x,y]\nx^2 + y^2\ny", "ambiguous"),
    ]);
}

#[test]
fn programs() {
    assert_refused(&[
        ("S = QQ[x,y]; I = ideal x\nfor i to dim I do\nI = I*y", "`I` may be changed"),
        ("S = QQ[x,y]; I = ideal x; print(I <- ideal y)", "may"),
        ("S = QQ[a..f]\nI = minors(2, genericMatrix(S,a,2,3))", "`minors`"),
        ("S = QQ[x,y]; I = ideal x; I = saturate I", "toString"),
        ("S = QQ[x,y]; I = ideal x; J = I : y", "program"),
        ("S = QQ[x,y]; I = ideal x; J = radical I", "`radical`"),
        ("S = QQ[x,y]; I = ideal x; load \"more.m2\"", "runs other text"),
        ("S = QQ[x,y]; I = ideal x; print(I = ideal y)", "may"),
        ("S = QQ[x,y]; I = ideal x; for i to 2 do I = I + y", "`I` may be changed"),
        ("ring r = 0,(x,y),dp; ideal I = x; I = jacob(I);", "string(I)"),
        ("ring r = 0,(x,y),dp; ideal I = x; map f = r, y, x; ideal J = f(I);", "`map`"),
        ("R<x,y> := PolynomialRing(Rationals(), 2); L := [x]; Append(~L, y);", "`L` may be changed"),
        ("R<x,y> := PolynomialRing(Rationals(), 2); I := Ideal([x]) meet Ideal([y]);", "`meet`"),
        ("R.<x,y> = QQ[]\nL = [x]\nL.append(y)\nR.ideal(L)", "`L` may be changed"),
        ("R.<x,y> = QQ[]\nL = [x]\nprint(L.pop())", "`L` may be changed"),
        ("R.<x,y> = QQ[]\nI = R.ideal([v^2 for v in R.gens()])", "program"),
        ("R.<x,y> = QQ[]\nI = R.ideal(x*y).quotient(R.ideal(x))", "`quotient`"),
        ("R, (x, y) = QQ[:x, :y]\nL = [x]\npush!(L, y)", "gens(I)"),
    ]);
}

#[test]
fn other_coefficients_and_spaces() {
    assert_refused(&[
        ("S = ZZ/32003[x,y]", "finite field"),
        ("kk = GF 9\nS = kk[x,y]", "finite field"),
        ("ring r = 7,(x,y),dp;", "finite field"),
        ("ring r;", "finite field"),
        ("R<x,y> := PolynomialRing(GF(7), 2);", "finite field"),
        ("R.<x,y> = Integers(7)[]", "finite field"),
        ("R, (x, y) = polynomial_ring(GF(7), [:x, :y])", "finite field"),
        ("x,y\n65521\nx+y", "finite field"),
        ("field: GF(7)\nx", "finite field"),
        ("field: ZZ/7\nx", "finite field"),
        ("characteristic: 7\nx", "finite field"),
        ("S = CC[x,y]", "not exact"),
        ("ring r = (real,10),(x,y),dp;", "not exact"),
        ("S = QQ[t][x,y]", "parameters"),
        ("ring r = (0,t),(x,y),dp; ideal I = x + t*y;", "no minimal polynomial"),
        ("K.<i> = QuadraticField(-1); R.<t> = K[]; L.<b> = NumberField(t^2 - i)", "tower"),
        ("S = QQ[x,y, SkewCommutative => true]", "SkewCommutative"),
        ("A<x,y> := AffineSpace(Rationals(), 2);", "affine"),
        ("R.<x,y> = QQ[]; C = Curve(x^2 - y^2)", "affine"),
        ("R = QQ[x,y]; I = ideal(x*y); X = Spec(R/I)", "affine"),
        ("R, (x, y, z) = QQ[:x, :y, :z]; X = variety(ideal(R, [x*y]))", "affine"),
        ("R<x,y> := PolynomialRing(Rationals(), 2); L := [GF(7) | x];", "finite field"),
    ]);
}
