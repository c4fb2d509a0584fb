//! Files with a change that matters, which must not be read as the file before it. The seed is fixed.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};

use crate::properties::config;
use crate::summary;

/// A file, as what stands before and after its equations, and what parts them.
const FILES: [[&str; 3]; 10] = [
    ["variables: x, y, z\n", "\n", "\n"],
    ["variables: x, y, z\n\\begin{align}\n", " &= 0 \\\\\n", " &= 0\n\\end{align}"],
    ["x,y,z\n0\n", ",\n", "\n"],
    ["Ideal (", ", ", ") of Multivariate Polynomial Ring in x, y, z over Rational Field"],
    ["R = QQ[x,y,z]\nI = ideal(", ",\n", ")\ndim I"],
    ["i1 : R = QQ[x,y,z];\n\ni2 : I = ideal(", ", ", ");\n\no2 : Ideal of R"],
    ["ring r = 0,(x,y,z),dp;\nideal I = ", ", ", ";\nint d = dim(I);"],
    [
        "P<x,y,z> := ProjectiveSpace(Rationals(), 2);\nflag := true;\nX := Scheme(P, [",
        ",\n",
        "]);\nassert flag;",
    ],
    ["R.<x,y,z> = QQ[]\nL = [", ", ", "]\nI = R.ideal(L)\nprint(len(L))"],
    ["R, (x, y, z) = QQ[:x, :y, :z]\nI = ideal(R, [", ", ", "])"],
];

/// Equations in which every character matters: each coefficient and exponent is above 1, and no monomial repeats.
fn equations() -> impl Strategy<Value = Vec<String>> {
    const MONOMIALS: [&str; 5] = ["x^2*y^3", "y^2*z^3", "z^2*x^3", "x^5", "y^5"];
    let equation = vec((2..100_u32, any::<bool>()), 2..=5).prop_map(|terms| {
        let term = |(&(c, minus), monomial): (&(u32, bool), &str)| {
            format!("{}{c}*{monomial}", if minus { "-" } else { "+" })
        };
        terms.iter().zip(MONOMIALS).map(term).collect::<String>().trim_start_matches('+').to_string()
    });
    vec(equation, 1..4)
}

/// For each system: a script in which `I` is an ideal, statements that change `I`, places where they are run, and
/// statements that do not matter.
struct System {
    start: &'static str,
    changes: &'static [&'static str],
    places: &'static [&'static str],
    fillers: &'static [&'static str],
}

const SYSTEMS: [&System; 5] = [
    &System {
        start: "R = QQ[x,y,z]\nI = ideal(x^2)",
        changes: &["I = ideal y", "I = radical I", "(I, n) = (ideal y, 1)", "I = I + ideal z"],
        places: &[
            "(@)",
            "if true then (@)",
            "for k to 1 do (\n@\n)",
            "h = () -> (@);\nh()",
            "scan(1, k -> (@))",
            "try (@)",
            "n = (@; 1)",
        ],
        fillers: &["dim I", "T = ZZ/7[a,b]", "-- I = 1", "s = \"(\"", "m = 3;"],
    },
    &System {
        start: "ring r = 0,(x,y,z),dp;\nideal I = x2;",
        changes: &["I = y;", "I = jacob(I);", "I[2] = z;", "I = I, z;"],
        places: &[
            "if (1) { @ }",
            "for (int k = 1; k < 2; k++)\n{\n@\n}",
            "if (0) { 1; }\nelse { @ }",
            "proc h() { @ }\nh();",
        ],
        fillers: &["size(I);", "// I = 1;", "string s = \"{\";", "int m = 3;"],
    },
    &System {
        start: "R<x,y,z> := PolynomialRing(Rationals(), 3);\nI := ideal<R | x^2>;",
        changes: &[
            "I := ideal<R | y>;",
            "I := Radical(I);",
            "I +:= ideal<R | z>;",
            "n, I := Pair(I);",
            "Shrink(~I);",
        ],
        places: &[
            "if true then @ end if;",
            "for k in [1] do\n@\nend for;",
            "repeat @ until true;",
            "case 1: when 1: @ end case;",
            "try @ catch e print e; end try;",
        ],
        fillers: &[
            "Dimension(I);",
            "/* I := 1; */",
            "s := \"end\";",
            "h := function(I) return I; end function;",
        ],
    },
    &System {
        start: "R.<x,y,z> = QQ[]\nI = R.ideal(x^2)",
        changes: &[
            "I = R.ideal(y)",
            "I = I.radical()",
            "I += z",
            "n, I = 1, R.ideal(y)",
            "n = I = R.ideal(y)",
        ],
        places: &[
            "if True: @",
            "for k in [1]:\n    pass\n    @",
            "try:\n    @\nexcept: pass",
            "def h():\n    global I\n    @\nh()",
            "n = 1; @",
        ],
        fillers: &["I.dimension()", "# I = 1", "s = '('", "def g(I):\n    I = 1", "import os"],
    },
    &System {
        start: "R, (x, y, z) = QQ[:x, :y, :z]\nI = ideal(R, [x^2])",
        changes: &["I = ideal(R, [y])", "I = radical(I)", "I += ideal(R, [z])", "n, I = 1, radical(I)"],
        places: &[
            "if true\n@\nend",
            "begin @ end",
            "for k in 1:1; global @; end",
            "true && (@)",
            "function h()\nglobal @\nend\nh()",
            "@time @",
        ],
        fillers: &["dim(I)", "#= I = 1 =#", "s = \"end\"", "g(I) = I"],
    },
];

/// A script, and the same with a change to its ideal somewhere among the statements that do not matter.
fn changed_script() -> impl Strategy<Value = (String, String)> {
    (0..SYSTEMS.len()).prop_flat_map(|system| {
        let System { start, changes, places, fillers } = SYSTEMS[system];
        let parts = (select(*changes), select(*places), vec(select(*fillers), 0..4), any::<Index>());
        parts.prop_map(move |(change, place, lines, index)| {
            let before = format!("{start}\n{}", lines.join("\n"));
            let (head, tail) = place.rsplit_once('@').unwrap_or_default();
            let statement = [head, change, tail].concat();
            let mut lines: Vec<&str> = lines;
            lines.insert(index.index(lines.len() + 1), &statement);
            (before, format!("{start}\n{}", lines.join("\n")))
        })
    })
}

proptest! {
    #![proptest_config(config(3000))]

    #[test]
    fn a_slip_in_an_equation_is_never_lost(
        [before, between, after] in select(&FILES[..]),
        equations in equations(),
        (which, place) in any::<(Index, Index)>(),
        slip in select(&["", "7", "x", "w", "-", "^2", "/3", ")", "(", ",", ".", "!", "$", "\"", "|", "\u{FFFD}"][..]),
    ) {
        let file = |equations: &[String]| [before, &equations.join(between), after].concat();
        let (original, mut slipped) = (summary(file(&equations)), equations.clone());
        prop_assert!(original.starts_with("x y z | "), "{original}");
        let equation = which.get_mut(&mut slipped);
        let place = place.index(equation.len());
        // A product needs no sign, and in Singular neither does a power.
        let optional: &[char] = if before.starts_with("ring") { &['*', '^'] } else { &['*'] };
        prop_assume!(!(slip.is_empty() && equation[place..].starts_with(optional)));
        equation.replace_range(place..=place, slip);
        prop_assume!(slipped != equations);
        prop_assert_ne!(summary(file(&slipped)), original, "{}", file(&slipped));
    }

    #[test]
    fn a_change_to_the_ideal_is_never_lost((before, after) in changed_script(), flag in select(&["", "--variety I\n"][..])) {
        prop_assert_eq!(summary(format!("{flag}{before}")), "x y z | x^2", "{}", before);
        prop_assert_ne!(summary(format!("{flag}{after}")), "x y z | x^2", "{}", after);
    }
}
