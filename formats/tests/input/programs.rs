//! Scripts with statements that are not run: those that cannot matter, and those that might.

use crate::{assert_read, assert_refused, notes};

const CONIC: &str = "x y z | x*z - y^2";
const MACAULAY2: &str = "R = QQ[x,y,z]\nI = ideal(x*z - y^2)";
const SINGULAR: &str = "ring r = 0,(x,y,z),dp;\nideal I = xz-y2;";
const MAGMA: &str = "P<x,y,z> := ProjectiveSpace(Rationals(), 2);\nI := Curve(P, x*z - y^2);";
const SAGE: &str = "R.<x,y,z> = QQ[]\nI = R.ideal(x*z - y^2)";
const OSCAR: &str = "R, (x, y, z) = graded_polynomial_ring(QQ, [:x, :y, :z])\nI = ideal(R, [x*z - y^2])";

/// Each of `others` may come before or after the conic.
#[track_caller]
fn assert_passed_over(conic: &str, others: &[&str]) {
    let around = |other: &&str| [(format!("{other}\n{conic}"), CONIC), (format!("{conic}\n{other}"), CONIC)];
    assert_read(&others.iter().flat_map(around).collect::<Vec<_>>());
}

/// After the conic, each of `others` is refused on one of its own lines, even if `I` is chosen by name.
#[track_caller]
fn assert_may_change(conic: &str, others: &[&str]) {
    for other in others {
        for (flag, first) in [("", 3), ("--variety I\n", 4)] {
            let found = crate::summary(format!("{flag}{conic}\n{other}"));
            assert!(
                (first..first + other.lines().count())
                    .any(|n| found.starts_with(&format!("refused: line {n},"))),
                "{other}\n{found}"
            );
        }
    }
}

/// After the conic, each of `others` may be the variety, unless `I` is chosen by name.
#[track_caller]
fn assert_rival(conic: &str, others: &[&str]) {
    let rows = |flag: &str, expected| {
        others.iter().map(|other| (format!("{flag}{conic}\n{other}"), expected)).collect::<Vec<_>>()
    };
    assert_refused(&rows("", "--variety NAME` among I"));
    assert_read(&rows("--variety I\n", CONIC));
}

#[test]
fn macaulay2() {
    assert_passed_over(
        MACAULAY2,
        &[
            "T = ZZ/101[a..d]",
            "debugLevel = 1; verbose = true; name = \"conic\"",
            "shrink = J -> (I := saturate J;\n  I)",
            "reset = () -> I = ideal x",
            "for k from 1 to 3 do\n  print k",
            "scan(3, k -> << k << endl)",
            "assert(dim I == 2); hh^(1,0)(Proj(R/I))",
            "g = 1 - euler Proj(R/I); h = apply(3, i -> rank HH^i(OO_X))",
            "time C = res I; M = transpose jacobian I",
            "TEST /// //// I = ideal \" ///",
            "ring I;",
        ],
    );
    assert_may_change(
        MACAULAY2,
        &[
            "I = saturate I",
            "time I = radical I",
            "if random 2 == 0 then\n I = ideal x",
            "scan(2, k -> I = I + ideal x)",
            "reset = () -> I = ideal x\nreset()",
            "reset = () -> I = ideal x\nagain = reset\nagain()",
            "(I, n) = (radical I, 1)",
            "if flag then(I, n) = (ideal x, 1)",
            "value \"I = ideal x\"",
            "needs \"more.m2\"",
            "+ ideal x",
        ],
    );
    assert_rival(
        MACAULAY2,
        &[
            "J = radical I",
            "J = mine I",
            "L = decompose I",
            "saturate I",
            "I : x",
            "J = minors(2, M)",
            "M = jacobian I; J = M_0 + mine M",
            "J = first oo",
            "J = if dim I == 2 then I else I^2",
        ],
    );
    assert_read(&[
        (format!("{MACAULAY2}\nend\nI = \"(("), CONIC),
        (format!("{MACAULAY2}\nJ = radical I\nI"), CONIC),
    ]);
}

/// Macaulay2 gives the names of the variables to whichever ring was made, named or used last.
#[test]
fn macaulay2_moves_variables_between_rings() {
    let after = |statement: &str| {
        format!("--variety J\nR = QQ[x,y]; I = ideal(x*y); S := R/I\n{statement}\nJ = ideal x")
    };
    assert_read(&[
        (after(""), "x y | x"),
        (after("T = S"), "x y | x*y, x"),
        (after("use S"), "x y | x*y, x"),
        (after("T = QQ[t]; K = saturate I"), "x y | x"),
        (after("T = R/radical I; use R"), "x y | x"),
        (after("T = QQ[x]"), "x | x"),
    ]);
    assert_refused(&[
        (after("T = R/radical I"), "another ring"),
        (after("T = newRing(R, Degrees => {1,2})"), "another ring"),
        (after("if true then use S"), "another ring"),
        (after("f = () -> QQ[x]; f()"), "another ring"),
        (after("mine(QQ[a..z])"), "another ring"),
        (after("T = ZZ/7[x,y]"), "finite field"),
        (after("T = frac(R)[w..z]"), "`frac`"),
        (after("v = toList(a..c); T = QQ[v, x]"), "another ring"),
        (after("v = y; T = QQ[v, x]"), "holds another variable"),
    ]);
    assert_read(&[("R = QQ[x_0..x_1,y]; x = {y}; ideal x_0", "x_0 x_1 y | y")]);
}

#[test]
fn singular() {
    assert_passed_over(
        SINGULAR,
        &[
            "ring s = 32003,(a,b),dp;",
            "proc shrink(ideal J) \"USAGE: shrink(J)\" { ideal I = radical(J); return(I); }",
            "int k; for (k = 1; k <= 3; k++) { print(k); }",
            "if (1) { if (1) { \"yes\"; } } else { \"no\"; }",
            "string s = \"I = x;\"; option(redSB); timer = 1;",
        ],
    );
    assert_may_change(
        SINGULAR,
        &[
            "I = radical(I);",
            "if (1) { I = I, x; }",
            "for (int k = 1; k <= 2; k++)\n{\n I[k] = var(k);\n}",
            "proc reset() { I = x; }\nreset();",
            "execute(\"I = x;\");",
            "< \"more.sing\";",
            "kill I;",
        ],
    );
    assert_rival(
        SINGULAR,
        &["ideal J = slocus(I);", "list L = primdecGTZ(I);", "ring s = 0,u,dp; ideal J = imap(r, I);"],
    );
    assert_read(&[
        (
            format!("{SINGULAR} ring s = 0,(x,u),dp; poly f = xu; setring r; I = I, y;"),
            "x y z | x*z - y^2, y",
        ),
        (format!("{SINGULAR} int d = dim(std(I)); matrix M = jacob(I); resolution F = mres(I, 0);"), CONIC),
    ]);
    assert_refused(&[
        (format!("--variety I\n{SINGULAR} ring s = 0,(x,u),dp; ideal I = x;"), "several rings"),
        (format!("--variety J\n{SINGULAR} def s = mine(); setring s; ideal J = x;"), "`mine`"),
        ("ring r = (0,a),(x,y),dp; if (1) { minpoly = a2+1; } ideal I = x+ay;".into(), "`if`"),
        (format!("{SINGULAR} ring s = 0,u,dp; if (1) {{ setring r; }} I = 1;"), "another ring"),
        ("ring r = 0,(x,y),dp; int n = 1; n++; ideal I = x^n;".into(), "`n` may be changed"),
    ]);
}

#[test]
fn magma() {
    assert_passed_over(
        MAGMA,
        &[
            "flag := true; label := \"a;b\"; field := Rationals(); vars := [1..3];",
            "L<q> := LaurentSeriesRing(Rationals()); s := q^-1 + O(q^9);",
            "function shrink(X) I := ReducedSubscheme(X); return I; end function;",
            "twice := func<n | 2*n>; show := procedure(I) print I; end procedure;",
            "for p in [3, 5] do\n if p gt 3 then n := #Points(ChangeRing(I, GF(p))); end if;\nend for;",
            "repeat n := Random(9); until n eq 0; case n: when 0: print n; end case;",
            "pts := PointSearch(I, 100 : Dimension := 1); p := I![1,0,0]; assert IsNonsingular(I);",
            "j := map<I -> ProjectiveSpace(Rationals(), 1) | [x, y]>;",
            "E := EllipticCurve(\"11a1\"); SetLogFile(\"log\"); import \"lib.m\": helper;",
            "big := 3^(10^9);",
        ],
    );
    assert_may_change(
        MAGMA,
        &[
            "I := ReducedSubscheme(I);",
            "if Random(1) eq 0 then I := Curve(P, x); end if;",
            "while false do\n _, I := IsCurve(I);\nend while;",
            "I meet:= Scheme(P, x);",
            "Improve(~I);",
            "delete I;",
            "load \"more.m\";",
        ],
    );
    assert_rival(
        MAGMA,
        &[
            "S := SingularSubscheme(I);",
            "Y := I meet Scheme(P, x);",
            "Y := Mine(I);",
            "for k in [1] do Y := Mine(I); end for;",
            "return Saturation(I);",
        ],
    );
    assert_read(&[(format!("{MAGMA} J := Scheme(P, x); return I; I := J;"), CONIC)]);
    assert_refused(&[(format!("{MAGMA} for k in [1] do"), "never ends")]);
}

#[test]
fn sage() {
    assert_passed_over(
        SAGE,
        &[
            "import os, sys\nfrom mine import helper\nfrom sage.all import *",
            "def shrink(J):\n    r'''\n    sage: shrink(J)\n    '''\n    I = J.radical(); return I",
            "class Thing:\n    I = 1",
            "for k in range(3):\n    print(k)\n\n    print(k)",
            "table = {'a': 1}; flag = True",
            "assert I.dimension() >= 2, 'no curve'",
            "S.<a,b> = GF(7)[]",
        ],
    );
    assert_may_change(
        SAGE,
        &[
            "I = I.radical()",
            "if flag: I = R.ideal(x)",
            "if flag:\n    pass\nelse:\n    I += x",
            "for I in [R.ideal(x)]: pass",
            "def reset():\n    global I\n    I = R.ideal(x)\nreset()",
            "J = I = R.ideal(x)",
            "print(I := R.ideal(x))",
            "from mine import I",
            "from mine import *",
            "load('more.sage')",
            "del I",
        ],
    );
    assert_rival(SAGE, &["J = I.radical()", "J, _ = I.saturation(x)", "T = Thing(I)", "I.saturation(x)"]);
}

#[test]
fn lists_change_under_all_of_their_names() {
    let sage = |statement: &str| format!("R.<x,y> = QQ[]\nL = [x]\n{statement}\nI = R.ideal(L)");
    let changes = [
        "L.append(y)",
        "L[0] = y",
        "L += [y]",
        "M = L; M.pop()",
        "M = [L]; M[0].append(y)",
        "M = L if flag else []; M.append(y)",
        "for M in [L]: M.append(y)",
        "helper(L)",
        "def grow(): L.append(y)\ngrow()",
        "del L[0]",
    ];
    assert_refused(&changes.map(|statement| (sage(statement), "not run")));
    let readers = [
        "print(len(L), L[0])",
        "for f in L: print(f)",
        "M = L + [y]; M.pop()",
        "d = [f.degree() for f in L]",
    ];
    assert_read(&readers.map(|statement| (sage(statement), "x y | x")));
    let oscar = |statement: &str| format!("R, (x, y) = QQ[:x, :y]\nL = [x]\n{statement}\nI = ideal(R, L)");
    let changes = [
        "push!(L, y)",
        "M = L; M[1] = y",
        "L .= [y]",
        "L .*= y",
        "grow() = push!(L, y)\ngrow()",
        "map!(f -> y, [x], L)",
    ];
    assert_refused(&changes.map(|statement| (oscar(statement), "line 3")));
}

#[test]
fn oscar() {
    assert_passed_over(
        OSCAR,
        &[
            "using Oscar, Test\n#= a #= b =# I = 1 =#",
            "function shrink(J)\n  I = radical(J)\n  if true I[end] end\nend",
            "twice(x) = 2x; c = '\"'",
            "for k in 1:3\n  println(k)\nend",
            "@test dim(I) == 2",
            "S, (a, b) = polynomial_ring(GF(7), [:a, :b]; cached = false)",
        ],
    );
    assert_may_change(
        OSCAR,
        &[
            "I = radical(I)",
            "for k in 1:2\n  global I += ideal(R, [x])\nend",
            "flag && (I = ideal(R, [x]))",
            "n = flag\n(I = ideal(R, [x]))",
            "function reset()\n  global I = ideal(R, [x])\nend\nreset()",
            "include(\"more.jl\")",
        ],
    );
    assert_rival(OSCAR, &["J = saturation(I, ideal(R, [x]))", "J = I |> radical"]);
}

#[test]
fn polynomials_have_more_rivals_than_ideals() {
    let after = |statement: &str| format!("R.<x,y> = QQ[]\nf = x^2\n{statement}");
    let rivals = [
        "g = y^2 + typo",
        "g = X^2 + Y^2",
        "g = mine(R)",
        "f == y^2",
        "print(R.ideal(f, y).dimension())",
        "M = matrix([[x, y]]); g = M[0, 0]*M[0, 1]",
    ];
    assert_refused(&rivals.map(|statement| (after(statement), "among f")));
    assert_read(
        &[
            after("assert R.ideal(f).dimension() == 1"),
            after("d = f.degree(); t = polygen(QQ, 't'); p = t^2 + 1"),
        ]
        .map(|input| (input, "x y | x^2")),
    );
    assert_refused(&[
        ("R = QQ[x,y]; mine R", "`mine`"),
        ("R<x,y> := PolynomialRing(Rationals(), 2); L := [x]; L cat:= [y];", "`L` may be changed"),
        ("R = QQ[x,y]; G = affinePoints(M, R)", "`affinePoints`"),
        ("R = QQ[x,y]; I = ideal x; I = 3", "not there at the end"),
        ("R.<x,y> = QQ[]; L = [x^2, y^2]; f = L[0]", "among L, f"),
        ("R.<x,y> = QQ[]; f = x^2; S.<a,b> = GF(7)[]; g = a*b", "among f"),
        ("R = QQ[x,y]; f = x; I = ideal(f, y); f", "`I` on line 1"),
        ("R.<x,y> = QQ[]; models = [[x], [y]]", "more than polynomials"),
        ("R = QQ[x,y]; M = matrix{{x,y},{y,x}}", "more than polynomials"),
    ]);
}

#[test]
fn a_name_chooses() {
    let file = "R<x,y> := PolynomialRing(Rationals(), 2); n := 2; f := x^n; L := [f, y]; I := ideal<R | L, x>; J := ideal<R | y>;";
    let named = |name: &str| format!("--variety {name}\n{file}");
    assert_read(&[
        (named("f"), "x y | x^2"),
        (named("L"), "x y | x^2, y"),
        (named("I"), "x y | x^2, y, x"),
        (named("R"), "x y | "),
    ]);
    assert_refused(&[
        (file.into(), "among I, J, f, L"),
        (named("K"), "among I, J, f, L"),
        (named("n"), "found a number"),
    ]);
}

/// The layout of a modular curve's download from the LMFDB, with other equations.
#[test]
fn downloads_of_modular_curves() {
    let file = |models: &str| {
        format!(
            "// From the LMFDB\nlevel := 7;\ngens := [[1, 2], [3, 4]];\nr := 0\n;// rank\ngamma := None;\n\
             Pol<x,y,z,w> := PolynomialRing(Rationals(), 4);\nis_P1 := false;\nmodel_0 := [x*y-z*w];\n{models}\
             map_0_coord_0 := 2^6*(x^2+y^2+z^2+w^2)^3000;\nmap_0_coord_1 := 1*(x);\nmap_1_codomain := [x^2+y*z];"
        )
    };
    let two = file("model_1 := [x^2+y*z];\n");
    assert_read(&[
        (file(""), "x y z w | x*y - z*w"),
        (format!("--variety model_0\n{two}"), "x y z w | x*y - z*w"),
    ]);
    assert_refused(&[
        (two.clone(), "among model_0, model_1"),
        (format!("--variety model_1\n{two}"), "smaller space"),
    ]);
    assert!(notes(&file("")).contains("passed over 8 statements"));
}
