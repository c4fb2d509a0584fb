//! Lists of equations: plain, pasted, in LaTeX and for msolve.

use crate::{assert_read, notes};

#[test]
fn arithmetic() {
    assert_read(&[
        ("(x + y)^3", "x y | x^3 + 3*x^2*y + 3*x*y^2 + y^3"),
        ("-x^2 - -y**2", "x y | -x^2 + y^2"),
        ("6*x/4 + y/6", "x y | 3/2*x + 1/6*y"),
        ("4*x + 6*y", "x y | 4*x + 6*y"),
        ("x/2/3 + y/-2*3 + 2^-2*z", "x y z | 1/6*x - 3/2*y + 1/4*z"),
        ("0.1*x + .25*y + 2.50*z", "x y z | 1/10*x + 1/4*y + 5/2*z"),
        ("2x^2 + 3 x y + 1/2 y(x - y)", "x y | 2*x^2 + 7/2*x*y - 1/2*y^2"),
        ("(x+y)(x-y) + xy^2*0", "x y | x^2 - y^2"),
        ("(x + 1)^2 - 2*x - 1 + y^0*y^(1+1)", "x y | x^2 + y^2"),
        ("2^70*x - y", "x y | 1180591620717411303424*x - y"),
        ("[x + y]{x - y}", "x y | x^2 - y^2"),
    ]);
}

#[test]
fn declarations() {
    assert_read(&[
        ("variables: z, y, x\nx + 2z", "z y x | 2*z + x"),
        ("Variables : x y z", "x y z | "),
        ("vars: x0..x2, a..b\nx1 a", "x0 x1 x2 a b | x1*a"),
        ("variables: x_0, x_1, ..., x_3\nx0*x_{3}", "x_0 x_1 x_2 x_3 | x_0*x_3"),
        ("variables: x(0..2)\nx(0)x[1] - x₂²", "x_0 x_1 x_2 | x_0*x_1 - x_2^2"),
        ("variables: p_(1,1)..p_(2,2)\np_{1,2}p_(2,1)", "p_1_1 p_1_2 p_2_1 p_2_2 | p_1_2*p_2_1"),
        ("variables: (x : y : z)\nequations:\nxyz", "x y z | x*y*z"),
        ("variables: x,\n  y\nxy", "x y | x*y"),
        ("variables: x, y; x^2; y^2;", "x y | x^2, y^2"),
        ("xy\nvariables: x, y, z", "x y z | x*y"),
        ("variables: α, beta, x'\nalpha β - x'^2", "alpha beta x_prime | alpha*beta - x_prime^2"),
        ("variables: x, y, xy\nxy", "x y xy | xy"),
        ("variables: x1, x2, x12\nx1x12^2", "x1 x2 x12 | x1*x12^2"),
        ("variables: e, f\n2e-3f", "e f | 2*e - 3*f"),
        ("variables: x, y\n1", "x y | 1"),
        ("x,y,z\n0\nx^2\n-y^2,\nz^2\n", "x y z | x^2 - y^2, z^2"),
        ("y, x\n0\nx^2\n-y^2\n", "y x | -y^2 + x^2"),
    ]);
}

#[test]
fn inferred_variables() {
    assert_read(&[
        ("x10*x2 - x9^2", "x2 x9 x10 | x2*x10 - x9^2"),
        ("xz - yw", "w x y z | -w*y + x*z"),
        ("x^3 + y^3 + z^3 - 3*xyz", "x y z | x^3 - 3*x*y*z + y^3 + z^3"),
        ("x0y1 - x1y0", "x0 x1 y0 y1 | x0*y1 - x1*y0"),
        ("x₀x₂ − x₁²\nx₁·x₂ – x²₀", "x_0 x_1 x_2 | x_0*x_2 - x_1^2, -x_0^2 + x_1*x_2"),
        ("𝑥¹²\u{a0}+ 𝑦¹²", "x y | x^12 + y^12"),
        ("lambda*mu - ν^2", "lambda mu nu | lambda*mu - nu^2"),
        ("x_0*x1 - x0^2", "x_0 x1 | -x_0^2 + x_0*x1"),
    ]);
}

#[test]
fn number_fields() {
    assert_read(&[
        ("field: a^2 + a + 1\na^3*x + a^2*y", "x y | a^2 + a + 1 | x - a*y - y"),
        ("field: i^2 = -1\nx/(1 + i)", "x | i^2 + 1 | -1/2*i*x + 1/2*x"),
        ("field: 1 - 2t^2\nt^3 x + y/t", "x y | 2*t^2 - 1 | 1/2*t*x + 2*t*y"),
        ("field: r^3/2 - 1\nx/(r + 1)", "x | r^3 - 2 | 1/3*r^2*x - 1/3*r*x + 1/3*x"),
        (
            "field: ω^2 + ω + 1\nvariables: x y\nωx + ω^-1 y",
            "x y | omega^2 + omega + 1 | omega*x - omega*y - y",
        ),
        ("field: 2*a - 3\na*x", "x | 2*a - 3 | 3/2*x"),
        ("field: QQ\nx", "x | x"),
    ]);
}

#[test]
fn separation() {
    assert_read(&[
        ("x^2\n-y^2", "x y | x^2, -y^2"),
        ("x^2 -\n y^2\n(x\n+ y)", "x y | x^2 - y^2, x + y"),
        ("x^2\n - y^2,\nx\n + y", "x y | x^2 - y^2, x + y"),
        ("x^2\n + y^2;", "x y | x^2 + y^2"),
        ("x^2\n = y^2\nx == y", "x y | x^2 - y^2, x - y"),
        ("x = y = 0, x = y = z.", "x y z | x, y, x - z, y - z"),
        ("x^2=0,2*y=0", "x y | x^2, 2*y"),
        ("# QQ[a]\n// ring r\nx # y\n/* y\n y */ z", "x z | x, z"),
        ("f = x^2 + y^2\nF_2(x, y) = x*y\nC: x = 0", "x y | x^2 + y^2, x*y, x"),
        ("w = x + y", "w x y | w - x - y"),
        ("variables: f, g\nf = g", "f g | f - g"),
        ("I = ideal(x*y,\n y^2)", "x y | x*y, y^2"),
        ("[x*y, y^2]", "x y | x*y, y^2"),
        ("x - x\n0\ny", "x y | y"),
    ]);
}

#[test]
fn latex() {
    assert_read(&[
        (r"\frac{1}{2}x_0x_1 - \tfrac34 x^{2}_{1} = 0", "x_0 x_1 | 1/2*x_0*x_1 - 3/4*x_1^2"),
        (
            r"$\left(x + y\right)^2 \cdot \alpha\beta$.",
            "alpha beta x y | alpha*beta*x^2 + 2*alpha*beta*x*y + alpha*beta*y^2",
        ),
        (
            "\\begin{align*} % two\nx &= y, \\label{a} \\\\[2pt]\nx^{10} &= 0\n\\end{align*}",
            "x y | x - y, x^10",
        ),
        (r"x &= 0 & y &= 0 \quad z = 0", "x y z | x, y, z"),
        (r"F &= x^2 + y^2 \\ &\quad - z^2", "x y z | x^2 + y^2 - z^2"),
        (r"x^2 \\ - y^2 \\ + z^2 = 0 \\ -x = 0", "x y z | x^2 - y^2 + z^2, -x"),
        ("\\[ x\\,y\n - z^2 \\]\n\\[ z \\]", "x y z | x*y - z^2, z"),
        (r"\left\{\begin{array}{l} x = 0 \\ y = 0 \end{array}\right.", "x y | x, y"),
        (r"X = \{ x = 0 \}", "x | x"),
        ("variables: x_0, \\dots, x_2\nx_1", "x_0 x_1 x_2 | x_1"),
    ]);
}

#[test]
fn notes_say_what_was_assumed() {
    assert_eq!(notes("variables: x, y\nx"), "");
    assert_eq!(notes("y - x"), "variables inferred: x, y");
    assert!(notes("x0*x3 - x1^2").contains("no variable between x1 and x3"));
    assert!(notes("x\nx - x").contains("line 2 that is identically zero"));

    assert!(notes("x,y\n0\nx").contains("msolve"));
}
