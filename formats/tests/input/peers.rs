//! Scripts on which a reader is easily wrong, found by running generated ones in Macaulay2 1.21, Singular 4.3 and
//! Sage 10.8. Each comes with the ideal `I` that the system then has.

use crate::summary;

/// Each script must be read as the system reads it, or, if `may_refuse`, be refused.
#[track_caller]
fn assert_agrees(start: &str, may_refuse: bool, table: &[(&str, &str)]) {
    for (script, expected) in table {
        let found = summary(format!("--variety I\n{start}\n{script}"));
        let is_refused = may_refuse && found.starts_with("refused");
        assert!(is_refused || found == format!("x y z | {expected}"), "{script}\n{found}");
    }
}

#[test]
fn macaulay2() {
    let start = "R = QQ[x,y,z]; f = x*z; S := R/(z^5)";
    assert_agrees(
        start,
        false,
        &[
            ("I = ideal(x/-2*y, 2^-1*x, -2^2*x)", "-1/2*x*y, 1/2*x, -4*x"),
            ("I = ideal\"x3+2y 3, 3/4xy2, x2 3\"", "x^3 + 2*y^3, 3/4*x*y^2, x^23"),
            ("I = x^2 + y^2 + ideal z + x^3 + y^3", "x^2 + y^2, z, x^3, y^3"),
            ("(U, n) = (S, 2); I = ideal(x*y)", "z^5, x*y"),
            ("S = R/(y^2); I = ideal x", "x"),
            ("A_1 = R/(y^2); I = ideal x", "x"),
        ],
    );
    assert_agrees(
        start,
        true,
        &[
            ("U = first {S}; I = ideal(x*y)", "z^5, x*y"),
            ("U = if true then S else R; I = ideal(x*y)", "z^5, x*y"),
            ("x = y; T = R/radical ideal(x*y*z); I = ideal(f, x)", "y*z, x*z, x"),
            ("f = x^2, y^2\nI = ideal f", "x^2"),
            ("I = ideal(x**2)", "2*x"),
        ],
    );
}

#[test]
fn singular() {
    let start = "ring r = 0,(x,y,z),dp; poly f = xz; poly g = y2;";
    assert_agrees(
        start,
        false,
        &[
            ("ideal I = -2^2*x, x^2^3, -x2^2, x/2*y;", "-4*x, x^6, -x^4, 1/2*x*y"),
            ("ideal J = x; ideal I = f + g + J + z2 + z3;", "x*z + y^2, x, z^2, z^3"),
            ("poly x2 = yz; ideal I = x2, 2x2;", "y*z, 2*x^2"),
            ("proc h() { poly f = x; } h(); ideal I = f;", "x*z"),
        ],
    );
    assert_agrees(
        start,
        true,
        &[
            ("f, g = g, f; ideal I = f, x*g;", "y^2, x*y^2"),
            ("proc h() { if (0) { poly f; } f = x*f; } h(); ideal I = f;", "x^2*z"),
            ("ideal I = ideal(x2, y2) - z2;", "x^2 - z^2, y^2"),
            ("ideal I = x/2y, z;", "z"),
        ],
    );
}

#[test]
fn sage() {
    let start = "R.<x,y,z> = QQ[]; f = x*z; L = [x^2, z^2]";
    assert_agrees(
        start,
        false,
        &[
            ("I = R.ideal(0.1*x + y, 0.5*(x + y)^2)", "1/10*x + y, 1/2*x^2 + x*y + 1/2*y^2"),
            ("if False: pass; L2 = 1\nI = R.ideal(L)", "x^2, z^2"),
        ],
    );
    assert_agrees(
        start,
        true,
        &[
            ("I = R.ideal(x*-7*0.1)", "-573185407119883/818836295885547*x"),
            ("I = R.ideal(3*(0.333*z))", "6030959823181/6036996820001*z"),
            ("I = R.ideal(x^2*y*z*1.25/(9 - 1/7))", "20177417685378/142971416742107*x^2*y*z"),
            ("M = max(L, [], key=len); M[0] = x*y; I = R.ideal(L)", "x*y, z^2"),
            ("print(f'{L.pop()}'); I = R.ideal(L)", "x^2"),
            ("for a, (f, g) in [(1, L)]: pass\nI = R.ideal(f)", "x^2"),
            ("L[0] *= x\ng = f\n[f, g] = L\nI = R.ideal(f)", "x^3"),
            ("f: int = y^2\nI = R.ideal(f)", "y^2"),
            ("if False: pass; f = y\nI = R.ideal(f)", "x*z"),
        ],
    );
}
