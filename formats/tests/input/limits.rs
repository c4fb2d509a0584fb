//! Inputs at and past the limits. These run on the small stack of a test thread.

use betticert_formats::input::{MAX_BYTES, read};

use crate::{assert_read, assert_refused};

fn nested(depth: usize) -> String {
    format!("{}x{}", "(".repeat(depth), ")".repeat(depth))
}

#[test]
fn sizes_at_the_limits_are_read() {
    assert_read(&[
        ("x^1000", "x | x^1000"),
        ("field: a^64 - 2\na^128*x", "x | a^64 - 2 | 4*x"),
        ("2^32767*x/2^32766", "x | 2*x"),
        (&nested(99), "x | x"),
        (&format!("{}x", "+-".repeat(100_000)), "x | x"),
    ]);
    assert_eq!(read(b"variables: x1..x48").unwrap().statement.variables.len(), 48);
    // The monomials of degree 8 in 10 variables number C(17, 8).
    let statement = read(b"(a+b+c+d+e+f+g+h+i+j)^8").unwrap().statement;
    assert_eq!(statement.equations[0].numerator.terms().len(), 24_310);
}

#[test]
fn sizes_past_the_limits_are_refused() {
    let doubling = |start: &str, step: &str| format!("S = QQ[x,y]; {start}; {}", step.repeat(200));
    assert_refused(&[
        ("variables: x0..x48", "variables is past the limit of 48"),
        ("S = QQ[x_0..x_4000000000]", "limit of 48"),
        ("ring r = 0,x(1..99999999999999999999999),dp;", "limit of 48"),
        ("R = PolynomialRing(QQ, 10^30, 'x')", "limit of 48"),
        ("x^1001", "degree is past the limit of 1000"),
        ("x^600*y^600", "limit of 1000"),
        ("(x+y+z)^4000000000", "limit of 1000"),
        ("x^65537", "limit of 1000"),
        ("field: a^65 - 2\nx", "field is past the limit of 64"),
        ("K.<z> = CyclotomicField(10^9)", "limit of 64"),
        ("K.<z> = CyclotomicField(67)", "limit of 64"),
        ("9^9^9*x", "limit"),
        ("R.<x> = QQ[]; f = 9^9^9*x", "limit"),
        ("2^1000000000*x", "limit"),
        ("3^30000*x", "coefficient is past the limit"),
        (&format!("{}*x", "9".repeat(10_001)), "limit of 10000"),
        ("(a+b+c+d+e+f+g+h)^100", "work"),
        ("(3^9000*x + y/7^5000)^2*(x + y)^900", "limit"),
        (&nested(100_000), "nesting"),
        (&format!("S = QQ[x]; {}x", "ideal ".repeat(100_000)), "nesting"),
        (&format!("R.<x> = QQ[]; x{}", "^1".repeat(100_000)), "nesting"),
        (&doubling("L = {x}", "L = {L};"), "nesting"),
        (&doubling("L = {x}", "L = {L, L};"), "work"),
        (&doubling("I = ideal(x, y)", "I = I*I;"), "work"),
    ]);
    assert!(read(&vec![b' '; MAX_BYTES + 1]).unwrap_err().to_string().contains("size of the input"));
}

#[test]
fn a_costly_statement_leaves_work_for_the_others() {
    let file = "--variety I\nS = QQ[a..h]; unused = (a+b+c+d+e+f+g+h)^100; I = ideal((a+b)^2)";
    assert_read(&[(file, "a b c d e f g h | a^2 + 2*a*b + b^2")]);
}

#[test]
fn a_long_flat_sum_is_read() {
    let terms: Vec<String> =
        (0..200_000).map(|i| format!("{}/3*x^{}*y^{}", i % 2 + 1, i % 4, 3 - i % 4)).collect();
    assert_read(&[(&terms.join(" + "), "x y | 100000/3*x^3 + 50000/3*x^2*y + 100000/3*x*y^2 + 50000/3*y^3")]);
}
