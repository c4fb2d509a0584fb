//! Weighted projective spaces and products of projective spaces.

use betticert_formats::input::read;

use crate::{assert_read, assert_refused, notes, summary};

const WEIGHTED: &str = "x y w | Weights([1, 1, 3]) | -x^6 - y^6 + w^2";
const PRODUCT: &str = "s t x y z | Factors([1, 2]) | s*x^2 + t*y*z";

#[test]
fn weights() {
    assert_read(&[
        "variables: x, y, w\nweights: 1, 1, 3\nw^2 = x^6 + y^6",
        "Weights: (1 1 3)\nvariables: x y w\nw^2 = x^6 + y^6",
        "S = QQ[x,y,w, Degrees => {1,1,3}]; ideal(w^2-x^6-y^6)",
        "S = QQ[x,y,w, Degrees => {2:1,3}]; ideal(w^2-x^6-y^6)",
        "S = QQ[x,y,w, Degrees => {{1},{1},{3}}]; Proj(S/(w^2-x^6-y^6))",
        "d = toList(2:1) | {3}; S = QQ[x,y,w, Degrees => d]; ideal(w^2-x^6-y^6)",
        "ring r = 0,(x,y,w),wp(1,1,3); ideal I = w2-x6-y6;",
        "intvec v = 1,1,3; ring r = 0,(x,y,w),(Wp(v),C); ideal I = w2-x6-y6;",
        "P<x,y,w> := ProjectiveSpace(Rationals(), [1,1,3]); Curve(P, w^2-x^6-y^6);",
        "P<x,y,w> := WeightedProjectiveSpace(Rationals(), [1,1,3]); Scheme(P, w^2-x^6-y^6);",
        "R<x,y,w> := PolynomialRing(Rationals(), [1,1,3]); X := Scheme(Proj(R), w^2-x^6-y^6);",
        "R.<x,y,w> = PolynomialRing(QQ, order=TermOrder('wdegrevlex', (1,1,3))); R.ideal(w^2-x^6-y^6)",
        "T = TermOrder('wdeglex', [1]*2 + [3])\nR.<x,y,w> = PolynomialRing(QQ, 3, order=T)\nR.ideal(w^2-x^6-y^6)",
        "P.<x,y,w> = WeightedProjectiveSpace([1,1,3], QQ); P.subscheme(w^2-x^6-y^6)",
        "P.<x,y,w> = toric_varieties.WP(1,1,3); P.subscheme(w^2-x^6-y^6)",
        "P = toric_varieties.WP([1,1,3], names='x y w'); P.inject_variables(); P.subscheme([w^2-x^6-y^6])",
        "S, (x,y,w) = graded_polynomial_ring(QQ, [:x,:y,:w]; weights = [1,1,3]); ideal(S, [w^2-x^6-y^6])",
        "R, _ = polynomial_ring(QQ, [:x,:y,:w]); S, (x,y,w) = grade(R, [1,1,3]); ideal(S, [w^2-x^6-y^6])",
        "P = weighted_projective_space(NormalToricVariety, [1,1,3])\nx,y,w = gens(cox_ring(P))\nideal([w^2-x^6-y^6])",
    ].map(|input| (input, WEIGHTED)));
    assert_read(&[
        ("variables: x, y\nweights: 1, 1\nx", "x y | x"),
        ("variables: x, y\nweights: 2, 2", "x y | Weights([2, 2]) | "),
        ("S = QQ[x,y, Weights => {1,2}]; ideal(x + y)", "x y | x + y"),
        (
            "ring r = (0,a),(x,y),wp(1,2); minpoly = a2+1; poly f = x2+ay;",
            "x y | Weights([1, 2]) | a^2 + 1 | x^2 + a*y",
        ),
    ]);
}

#[test]
fn products() {
    assert_read(&[
        "variables: s, t | x, y, z\ns*x^2 + t*y*z",
        "variables: (s : t) | (x : y : z)\ns x^2 + t y z",
        "variables: s t |\n x..z\ns*x^2 + t*y*z",
        "S = QQ[s,t,x,y,z, Degrees => {2:{1,0},3:{0,1}}]; ideal(s*x^2+t*y*z)",
        "S = QQ[s,t,x,y,z, Degrees => {2:{0,1},3:{1,0}}]; ideal(s*x^2+t*y*z)",
        "S = QQ[s,x,t,y,z, Degrees => {{1,0},{0,1},{1,0},{0,1},{0,1}}]; ideal(s*x^2+t*y*z)",
        "S = QQ[s,t] ** QQ[x,y,z]; ideal(s*x^2+t*y*z)",
        "LIB \"multigrading.lib\"; ring r = 0,(s,t,x,y,z),dp; intmat M[2][5] = 1,1,0,0,0, 0,0,1,1,1;
         setBaseMultigrading(M); ideal I = sx2+tyz;",
        "P<s,t,x,y,z> := ProductProjectiveSpace(Rationals(), [1,2]); Scheme(P, s*x^2+t*y*z);",
        "Q := Rationals(); P<s,t,x,y,z>, maps := DirectProduct(ProjectiveSpace(Q,1), ProjectiveSpace(Q,2));
         X := Scheme(P, s*x^2+t*y*z);",
        "P.<s,t,x,y,z> = ProductProjectiveSpaces(QQ, [1,2]); P.subscheme([s*x^2+t*y*z])",
        "A = ProjectiveSpace(QQ, 1, 'u'); B = ProjectiveSpace(QQ, 2, 'v'); P = A*B\ns,t,x,y,z = P.gens()\nP.subscheme(s*x^2+t*y*z)",
        "S, (s,t,x,y,z) = graded_polynomial_ring(QQ, [:s,:t,:x,:y,:z], [1 1 0 0 0; 0 0 1 1 1]); ideal([s*x^2+t*y*z])",
        "S, (s,t), (x,y,z) = graded_polynomial_ring(QQ, [:s,:t], [:x,:y,:z]; weights = [[1,0],[1,0],[0,1],[0,1],[0,1]])
         ideal([s*x^2+t*y*z])",
    ].map(|input| (input, PRODUCT)));
    assert_read(&[
        ("variables: a, b | c, d | e, f\na*c - b*d\ne", "a b c d e f | Factors([1, 1, 1]) | a*c - b*d, e"),
        (
            "P = ProductProjectiveSpaces([1,1], QQ, names=['x','y']); P.inject_variables(); P.subscheme(x0*y1)",
            "x0 x1 y0 y1 | Factors([1, 1]) | x0*y1",
        ),
    ]);
    assert!(notes("QQ[s,x,t, Degrees => {{1,0},{0,1},{1,0}}]").contains("order of their factors: s, t, x"));
}

#[test]
fn other_gradings_and_wrong_degrees() {
    assert_refused(&[
        ("variables: x, y\nweights: 1, 0", "from 1 to 65535"),
        ("variables: x, y\nweights: 1, -1", "from 1 to 65535"),
        ("variables: x, y\nweights: 1, 1.5", "from 1 to 65535"),
        ("variables: x, y\nweights: 1, 65536", "from 1 to 65535"),
        ("variables: x, y, z\nweights: 1, 2", "2 weights for 3 variables"),
        ("weights: 1, 2\nx^2 - w", "which variable has which weight"),
        ("variables: x, y\ndegrees: 1, 2", "write `weights:`"),
        ("variables: s, t | x, y\nweights: 1, 1, 1, 2", "weights on a product"),
        ("variables: s, t |\nweights: 1, 1", "not the name of a variable"),
        ("variables: x, y\nweights: 1, 2\nx + y", "for the weights: `x` has degree 1 and `y` has degree 2"),
        ("variables: s, t | x, y\ns^2*x + t*y^2", "in each factor: `s^2*x` has degree [2, 1]"),
        ("S = QQ[s,t,x,y, Degrees => {{1,0},{1,0},{-2,1},{0,1}}]", "neither"),
        ("S = QQ[s,t,x,y, Degrees => {{1,0},{1,0},{1,1},{0,1}}]", "neither"),
        ("S = QQ[s,t,x,y, Degrees => {{1,0},{1,0},{0,2},{0,1}}]", "weights on a product"),
        ("S = QQ[x,y, Degrees => apply(2, i -> i+1)]; ideal x", "`->`"),
        ("S = QQ[x,y, DegreeRank => 2]; ideal x", "DegreeRank"),
        ("ring r = 0,(x,y,z),(wp(1,2),dp(1)); ideal I = x;", "only order it"),
        ("ring r = 0,(x,y),(a(1,2),dp); ideal I = x;", "only order it"),
        ("ring r = 0,(x,y),dp; ideal I = x; setBaseMultigrading(weights());", "`weights`"),
        ("R<x,y> := PolynomialRing(Rationals(), 2, \"grevlexw\", [1,2]); f := x;", "only order it"),
        ("P<s,t,x,y> := RuledSurface(Rationals(), 2); X := Scheme(P, x);", "`RuledSurface`"),
        ("R.<x,y> = PolynomialRing(QQ, order=TermOrder(matrix([[1,2],[0,1]]))); R.ideal(x)", "`matrix`"),
    ]);
}

#[test]
fn obvious_weights_are_a_hint() {
    for (input, weights) in [
        ("variables: x, y, z, w\nw^2 = x^6 + y^6 + z^6", "1, 1, 1, 3"),
        ("variables: x, y, z\nz^2 + y^3 + x^6", "1, 2, 3"),
        // Other weights fit too, but only these leave all variables but one at 1.
        ("variables: x, y, z, w\nw^2 = x^3*y + y^2*z^2", "1, 1, 1, 2"),
        ("S = QQ[x,y,z]; ideal(z - x^2, y - x^3)", "1, 3, 2"),
    ] {
        assert!(summary(input).contains(&format!("`weights: {weights}`")), "{}", summary(input));
    }
    for input in ["y^2 = x^3 + 1", "x^2 + y^3 + x*y", "x*y + z*u*v"] {
        assert!(summary(input).contains("not homogeneous") && !summary(input).contains("weights"), "{input}");
    }
}

#[test]
fn the_first_interface_refuses_them() {
    for input in
        ["variables: x, y\nweights: 1, 2", "variables: s, t | x, y", "ring r = 0,(x,y),wp(1,2); poly f = y;"]
    {
        assert!(read(input.as_bytes()).unwrap_err().to_string().contains("weighted or multiple grading"));
    }
}
