//! Plain text that invites a guess: it is read rightly, or refused.

use crate::{assert_read, assert_refused, notes, summary};

#[test]
fn words_and_titles() {
    assert_refused(&[
        ("Fano\nx^3 + y^3 + z^3", "a word"),
        ("first\nx^2 + y^2\nlast\nx*y", "a word"),
        ("chips\nx^2 + y^2", "a word"),
        ("Let x^2 + y^2 = 0", "a word"),
        ("K3\nx^4 + y^4 + z^4 + w^4", "a title"),
        ("K3\nX^4 + Y^4 + Z^4 + W^4", "a title"),
        ("P^3\nx^2 + y^2", "a title"),
        ("C\nx^2 + y^2", "a title"),
        ("Gamma\nx^2 + y^2", "a title"),
        ("x^2 + y^2\nand\nx y", "a word"),
        ("x y or z^2", "a word"),
        ("variables: a..z\ncurve\na*b - c*d", "a word"),
        ("variables: a..z\na b in c d", "a word"),
        ("variables: x, y and z\nx", "not the name of a variable"),
        ("x y z w\nx^3 + y^3 + z^3 + w^3", "list the variables"),
        ("x^2 + y^2,\nx, y", "list the variables"),
        ("$x, y$\n$x^2 + y^2$", "list the variables"),
        ("abc\nx^2 + y^2", "a title"),
        ("Pi x + E y", "a word"),
        ("x, y, z,\nx^2 + y^2 + z^2", "list the variables"),
        ("[x, y, z]\n[x^2 + y^2, z^2]", "this list"),
    ]);
    assert_read(&[
        ("xyz", "x y z | x*y*z"),
        ("ac, bd", "a b c d | a*c, b*d"),
        ("u\nx^2 + y^2", "u x y | u, x^2 + y^2"),
        ("X^2\nY Z", "X Y Z | X^2, Y*Z"),
        ("variables: a..f\naf - be + cd", "a b c d e f | a*f - b*e + c*d"),
    ]);
}

#[test]
fn prose_around_latex() {
    assert_refused(&[
        ("Let $x^3+y^3+z^3=0$.", "outside the formulas"),
        ("a $x^2 + y^2$", "outside the formulas"),
        ("\\[ x^2 + y^2 \\] so \\[ x y \\]", "outside the formulas"),
        ("$xy - zu$\n$-x^2 + y^2 = 0$", "may continue"),
        ("$x^2 + y^2$ $+ z^2 = 0$", "may continue"),
        ("variables: x, y\n$.1^2 + $.2^2", "no name"),
    ]);
    assert_read(&[
        (r"$$\begin{align} x &= 0 \end{align}$$", "x | x"),
        ("$$x y = 0$$, $-x^2 + y^2 = 0$.", "x y | x*y, -x^2 + y^2"),
    ]);
}

#[test]
fn names_of_functions() {
    assert_read(&[
        ("V(x^3 + y^3 + z^3)", "x y z | x^3 + y^3 + z^3"),
        ("X = V(x*y)", "x y | x*y"),
        ("V(U + V)", "U V | U*V + V^2"),
        ("x(y + z) - w^2", "w x y z | -w^2 + x*y + x*z"),
        ("xyz(x + y) + w^4", "w x y z | w^4 + x^2*y*z + x*y^2*z"),
    ]);
    assert_refused(&[
        ("Z(x^3 + y^3 + z^3)", "a function"),
        ("I(x*y)", "a function"),
        ("f(x + y) + g(x - y)", "a function"),
        ("u(x) + v(y)", "a function"),
        (r"\phi(x + y)", "a function"),
        ("cos(x) + cos(y)", "a word"),
        ("Sqrt[2] x^2 + Sqrt[3] y z", "a word"),
        ("abs(2) x + abs(3) y", "a word"),
        ("variables: a..z\ndet(a*d - b*c)", "a word"),
        ("V(x*y)\nV(z)", "this list"),
    ]);
}

#[test]
fn labels() {
    assert_read(&[
        ("C = x^2 + y^2\nD = x*y", "x y | x^2 + y^2, x*y"),
        ("variables: x, y\nL = x + y\nl2 = x", "x y | x + y, x"),
        ("_[1]=x+y\n_[2]=z", "x y z | x + y, z"),
        ("x3 = x1 + x2", "x1 x2 x3 | -x1 - x2 + x3"),
        ("--variety g\nf = x^2\ng = y^2 - x*y", "x y | -x*y + y^2"),
        ("--variety J\nI = ideal(x, y)\nJ = ideal(z, x)", "x y z | z, x"),
    ]);
    assert_refused(&[
        ("Q = x^2 + y^2\nL = x + y", "label or a variable"),
        ("L[1]=x+y\nL[2]=z-u", "label or a variable"),
        ("a1 = x + y\na2 = z", "label or a variable"),
        ("m = x + y", "label or a variable"),
        ("L = x + y\nL = 0", "label or a variable"),
        ("x^2 + y^2\nf = 0", "a title or an equation"),
        ("y = x^2", "not homogeneous"),
        ("F(x, y, z) = x^2 + y^2", "occurs in no equation"),
        ("variables: x, y\n[1] x^2\n[2] x*y", "a factor or a label"),
        ("I = ideal(x, y)\nJ = ideal(z)", "among I, J"),
        ("--variety h\nf = x^2\ng = y^2", "among f, g"),
    ]);
}

#[test]
fn numbers_on_a_line_of_their_own() {
    let two_dimensional = [
        " 2    2    2\nx  + y  + z",
        "variables: x, y\n        2\nideal (x , y)",
        "variables: x, y\nx  + y\n 0",
        "1\n-x + y\n2",
        "variables: x, y\nx,\n 2\ny",
        "R = QQ[x,y]\n        2\nideal (x , y)",
        "R = QQ[x,y]\n       1\nideal (-x + y)\n       2",
        "o2 = ideal (x , y)\n             1\n\no2 : Ideal of R",
        "variables: x, y\nx + y\n17\nx - y",
        "variables: x, y\n(1)\nx + y",
    ];
    assert_refused(&two_dimensional.map(|input| (input, "two-dimensional")));
    // Removing the line, declaring the variables or adding an operator would each give other equations.
    for input in two_dimensional {
        assert!(summary(input).ends_with("as Macaulay2's `toString I` does"), "{input}");
    }
}

#[test]
fn signs_at_the_start_of_a_line() {
    assert_refused(&[
        ("x^3 + y^3\n--x*y*z", "start a comment"),
        ("x^3 + y^3--z^3", "start a comment"),
        ("x^4 + y^4\n    -z^4 - u^4", "may continue"),
        ("  x^4 + y^4\n\t- z^4", "may continue"),
        ("x^2 = 0\n    - y^2", "may continue"),
        ("x^2 + y^2\n- z^2", "may continue"),
        ("- x^2 + y^2\n- x*y", "may continue"),
    ]);
    assert_read(&[
        ("  x^2 + y^2\n  -x*y", "x y | x^2 + y^2, -x*y"),
        (" x^2\n-y^2\n-- z^2", "x y | x^2, -y^2"),
    ]);
}

#[test]
fn a_name_among_the_coefficients_suggests_a_field() {
    assert_refused(&[
        ("variables: x, y\nx + a*y", "`field: a^2 + a + 1`"),
        ("x^3 + y^3 + z^3 + a*x*y*z", "`field: a^2 + a + 1`"),
        ("R = QQ[x,y]; ideal(x + a*y)", "number field"),
    ]);
}

/// msolve solves other equations than these when it is given terms of these forms.
#[test]
fn a_note_says_where_msolve_reads_otherwise() {
    let note = |f: &str| notes(&format!("x,y\n0\ny,\n{f}\n"));
    for f in [
        "x^2/2-y^2",
        "(x-y)*2",
        "x*x-4*y^2",
        "x*2-y",
        "2*3*x-y",
        "2x-y",
        "0.5*x-y",
        "x**2-y^2",
        "2^2*x-y",
        "x+-y",
    ] {
        assert!(note(f).contains("line 4 has a term that"), "{f}");
    }
    assert!(note("x*y+y*x-y^2").contains("line 4 has a monomial that is repeated"));
    assert_eq!(note("-1/2*x^2*y + 3*y^3 - x^3"), "read as msolve input");
}

#[test]
fn a_variable_named_like_a_heading_is_not_dropped() {
    for name in ["field", "char", "characteristic", "equation", "equations", "polynomials"] {
        let found = crate::summary(format!("variables: {name}, y, z\n{name} = 0"));
        assert!(found.starts_with("refused") && found.contains("ambiguous"), "{found}");
        assert_eq!(
            crate::summary(format!("variables: {name}, y, z\n({name}) = 0")),
            format!("{name} y z | {name}")
        );
    }
}

#[test]
fn a_constant_is_an_equation_only_where_it_can_be_nothing_else() {
    for equations in ["x = 0\n1 = 0", "ideal(x, 1)", "[x, 1]"] {
        assert_eq!(crate::summary(format!("variables: x, y\n{equations}")), "x y | x, 1");
    }
    for equations in ["x, 1", "x\n1", "ideal(1,000*x)", "ideal(y, 2,5*x)"] {
        assert!(
            crate::summary(format!("variables: x, y\n{equations}")).starts_with("refused"),
            "{equations}"
        );
    }
}
