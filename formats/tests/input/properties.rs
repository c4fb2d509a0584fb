//! Properties over random inputs, with a fixed seed.

use betticert_formats::input::{Options, read, read_linear_forms, read_with};
use betticert_formats::{Equation, Integer, NumberField, Polynomial, Statement, Term};
use num_bigint::BigInt;
use num_integer::Integer as _;
use num_rational::BigRational;
use num_traits::pow;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

pub fn config(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() }
}

/// A cubic in x, y, z over a cubic field, in lowest terms.
fn equation() -> impl Strategy<Value = Equation> {
    let term = (vec(0..3_usize, 3), 0..3_u16, any::<i128>()).prop_map(|(factors, power, coefficient)| {
        let mut exponents = vec![0; 3];
        factors.into_iter().for_each(|i| exponents[i] += 1);
        Term { wedge: 0, exponents, power, coefficient: Integer(coefficient.into()) }
    });
    (vec(term, 1..8), 1..1000_u32).prop_filter_map("not in lowest terms", |(terms, denominator)| {
        let numerator = Polynomial::new(terms);
        let common = numerator.terms().iter().fold(BigInt::from(denominator), |g, t| g.gcd(&t.coefficient.0));
        let equation = Equation { numerator, denominator: Integer(denominator.into()) };
        (common == 1.into() && !equation.numerator.terms().is_empty()).then_some(equation)
    })
}

/// The values of x, y, z and a at which expressions are compared. It is a root of 2a³ − 3a² + 2a − 3.
fn point() -> [BigRational; 4] {
    [(5, 7), (-11, 3), (13, 1), (3, 2)].map(|(p, q)| BigRational::new(p.into(), q.into()))
}

/// A homogeneous expression of the given degree, with its value at [`point`].
fn expression(degree: usize, depth: usize) -> BoxedStrategy<(String, BigRational)> {
    let leaf = (1..20_i32, vec(0..3_usize, degree), 0..5_usize).prop_map(|(c, factors, power)| {
        let start = (format!("{c}*a^{power}"), pow(point()[3].clone(), power) * BigInt::from(c));
        factors
            .into_iter()
            .fold(start, |(text, value), i| (text + ["*x", " y", "*z"][i], value * &point()[i]))
    });
    if depth == 0 {
        return leaf.boxed();
    }
    let part = |degree| expression(degree, depth - 1);
    let half = degree / 2;
    prop_oneof![
        leaf,
        (part(degree), part(degree)).prop_map(|(f, g)| (format!("{} + {}", f.0, g.0), f.1 + g.1)),
        (part(degree), part(degree)).prop_map(|(f, g)| (format!("-({}) - ({})", f.0, g.0), -f.1 - g.1)),
        (part(half), part(degree - 2 * half))
            .prop_map(|(f, g)| (format!("({})^2({})", f.0, g.0), &f.1 * &f.1 * g.1)),
        (part(degree), 1..9_i32)
            .prop_map(|(f, n)| (format!("({})/(a + {n})", f.0), f.1 / (&point()[3] + BigInt::from(n)))),
    ]
    .boxed()
}

const SAMPLES: [&str; 16] = [
    "variables: x0..x2, y(0..1)\nfield: a^2 + 1\nf = x0 x1/(a+1) - y(1)²,\n0.5 x2 = y[0]",
    "\\begin{align} x^{2}_{0} &= \\frac12 x_1\\alpha \\\\[2pt] &+ \\left(x_0\\right)^2 \\end{align}",
    "x,y\n0\nx^2-y^2,\nx*y",
    "i1 : K = toField(QQ[a]/(a^2+1)); n = 2\ni2 : S = K[x_0..x_n, Degrees => {3:1}]\ni3 : X = Proj(S/ideal{x_(n-1), S_0}^2)",
    "ring r = (0,a),(x(0..1),y),(dp(2),wp(1)); minpoly = a2+1; ideal I = 1/2ay2, x(1)^2; I[3] = y; qring Q = std(I);",
    "K<a> := CyclotomicField(5); P<[x]> := ProjectiveSpace(K, 2); X := Scheme(P, [P.1] cat [K!2*x[2]]); Dimension(X);",
    "sage: R = PolynomialRing(QQ, 3, 'x', order='lex')\nsage: x, y, z = R.gens(); I = (x, y)*R; I += z\nIdeal",
    "K, a = quadratic_field(-7)\nR, x, (y,) = polynomial_ring(K, :x => 0:1, [:y])\nA, _ = quo(R, ideal(R, [1//2*x[1], 2y]))",
    "R.<x,y> = QQ[]\nf = x^2\nf -= y**2\nR.quotient(f)",
    "variables: s, t | x, y\nweights: 1, 1, 1, 1\nI = ideal(s x, t y)",
    "Ideal (u + (-i)*v) of Multivariate Polynomial Ring in u, v over Number Field in i with defining polynomial x^2 + 1",
    "S = QQ[s,t] ** QQ[x,y, Degrees => {2:1}]\nh = k -> (J := ideal\"sx2\"; use S)\nI = ideal(s*x)\nfor k to 2 do h k",
    "ring r = 0,(x,y),wp(1,2); intmat M[1][2] = 1,2; proc h() { int k; } if (1) { h(); }\nI[1]=x2-y\nI[2]=y",
    "P<x,y> := ProjectiveSpace(Rationals(), [1,2]); for k in [1] do Append(~L, k); end for; f := [x^2-y]; return f;",
    "P.<a,b,c,d> = ProductProjectiveSpaces([1,1], QQ)\nL = [0.5*a*c]\ndef h():\n  global L\nfrom m import n\nP.subscheme(L)",
    "S, (x, y) = graded_polynomial_ring(QQ, [:x, :y], [1 0; 0 1])\nh(k) = push!(k, 'a')\nif true end\nvariety(ideal([x]))",
];

/// A sample in which stretches are replaced by stretches of other samples, or by single bytes.
fn mutant() -> impl Strategy<Value = Vec<u8>> {
    let splice = (select(&SAMPLES[..]), any::<Index>(), 0..8_usize).prop_map(|(donor, start, length)| {
        donor.bytes().skip(start.index(donor.len())).take(length).collect()
    });
    let edit = (any::<Index>(), 0..5_usize, prop_oneof![3 => splice, 1 => vec(any::<u8>(), 0..2)]);
    (select(&SAMPLES[..]), vec(edit, 1..4)).prop_map(|(sample, edits)| {
        let mut bytes = sample.as_bytes().to_vec();
        for (start, length, new) in edits {
            let start = start.index(bytes.len());
            bytes.splice(start..bytes.len().min(start + length), new);
        }
        bytes
    })
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn printing_and_reading_gives_the_same_statement(equations in vec(equation(), 0..4)) {
        let field = NumberField { generator: "a".into(), polynomial: [5, 0, -1, 3].map(|c| Integer(c.into())).into() };
        let statement = Statement { variables: ["x", "y_1", "z2"].map(String::from).into(), field: Some(field), equations };
        let lines: Vec<String> = statement.equations.iter().map(|e| statement.equation_text(e)).collect();
        let text = format!("variables: x, y_1, z2\nfield: {}\n{}", statement.field_text().unwrap(), lines.join("\n"));
        prop_assert_eq!(read(text.as_bytes()).unwrap().statement, statement);
    }

    #[test]
    fn expansion_agrees_with_evaluation((text, expected) in expression(5, 3)) {
        let file = format!("variables: x, y, z\nfield: 2a^3 - 3a^2 + 2a - 3\n{text}");
        let mut value = BigRational::default();
        for Equation { numerator, denominator } in read(file.as_bytes()).unwrap().statement.equations {
            for term in numerator.terms() {
                let powers = point().into_iter().zip(term.exponents.iter().chain([&term.power]));
                let monomial: BigRational = powers.map(|(base, &e)| pow(base, e.into())).product();
                value += monomial * &term.coefficient.0 / &denominator.0;
            }
        }
        prop_assert_eq!(value, expected);
    }
}

proptest! {
    #![proptest_config(config(20_000))]

    #[test]
    fn any_bytes_give_a_valid_statement_or_a_refusal(bytes in prop_oneof![9 => mutant(), 1 => vec(any::<u8>(), 0..40)]) {
        if let Ok(reading) = read_with(&bytes, &Options::default()) {
            prop_assert_eq!(reading.statement.validate_in(&reading.ambient), Ok(()));
        }
        let plane = read(b"variables: x, y, z").unwrap().statement;
        let _ = read_linear_forms(&String::from_utf8_lossy(&bytes), &plane);
    }
}
