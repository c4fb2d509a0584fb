//! A small certificate that demands huge work or memory gets no verdict, and gets it quickly.

use std::time::{Duration, Instant};

use betticert_check::{Error, Limits, Reason, verify};
use betticert_formats::certificate::{Certificate, Decomposition, Derivation, FieldWitness, Proof, Step};
use betticert_formats::{Equation, Polynomial};
use betticert_tests::{Folder, assert_rejected, statement};
use num_bigint::BigInt;

use crate::fixtures::{bytes, fixture, names};
use crate::forge::*;

const WORK: &str = "--max-work";
const MEMORY: &str = "--max-memory";

/// The certificate reaches the limit that `words` name, where about a tenth of a second and 16 MiB are allowed.
#[track_caller]
fn gives_up(certificate: &Certificate, words: &str) {
    let mut limits = Limits::default();
    (limits.work, limits.memory) = (Some(2_000_000_000), 16 << 20);
    let (file, start) = (certificate.to_bytes(), Instant::now());
    match verify(&file, None, &limits) {
        Err(Error::Limit(message)) => assert!(message.contains(words), "{message}"),
        other => panic!("{:?}", other.map(|report| report.verdict)),
    }
    assert!(start.elapsed() < Duration::from_secs(20));
}

fn variables(count: usize) -> String {
    (0..count).map(|i| format!("x{i}")).collect::<Vec<_>>().join(", ")
}

fn equation(numerator: Polynomial) -> Equation {
    Equation { numerator, denominator: integer(1) }
}

/// A certificate of emptiness for equations in x, y, z.
fn emptiness(equations: Vec<Polynomial>, derivation: Derivation) -> Certificate {
    let mut certificate = fixture("empty");
    certificate.statement.equations = equations.into_iter().map(equation).collect();
    certificate.proof = Proof::Empty(derivation);
    certificate
}

#[test]
fn the_command_exits_3_and_names_the_option_that_helps() {
    let folder = Folder::with(&[]);
    folder.write("x.cert", &bytes("lifts"));
    for option in [WORK, MEMORY] {
        folder.run("betticert-check", &["x.cert", option, "0"]).fails(3, option);
        folder.run("betticert-check", &["x.cert", option, "100"]).exits(0);
    }
    // Ω^24 in 48 variables has 3·10^13 generators.
    folder.write("x.cert", &bare(&variables(48), "x0", 22, nothing()).to_bytes());
    folder.run("betticert-check", &["x.cert"]).fails(3, WORK);
}

#[test]
fn the_default_work_is_small_for_a_small_file() {
    let allowed = [1000, 10_000, 1_000_000].map(|bytes| Limits::default().work_for(bytes) / 1_000_000_000);
    assert_eq!(allowed, [6, 105, 200_005]);
}

#[test]
fn a_division_with_billions_of_terms() {
    let mut derivation = taking(&[0]);
    derivation.0.extend(taking(&[1]).0);
    let equations = vec![plane("x + y + z").remove(0), polynomial(&[(1, &[0, 0, 60000])])];
    gives_up(&emptiness(equations, derivation), MEMORY);
}

#[test]
fn the_work_is_counted_exactly() {
    for file in names().into_iter().map(bytes) {
        let mut limits = Limits::default();
        let work = verify(&file, None, &limits).unwrap().work;
        limits.work = Some(work);
        verify(&file, None, &limits).unwrap();
        limits.work = Some(work - 1);
        assert_eq!(verify(&file, None, &limits).unwrap_err().exit_code(), 3);
    }
}

#[test]
fn a_long_file_is_not_decoded() {
    let mut limits = Limits::default();
    limits.memory = 1 << 20;
    let exit_code = |length| verify(&vec![0; length], None, &limits).unwrap_err().exit_code();
    assert_eq!((limits.file_size(), exit_code(1 << 14), exit_code((1 << 14) + 1)), (1 << 14, 1, 3));
}

#[test]
fn an_exponent_never_wraps() {
    for multiplier in [vec![0], vec![1; 65536]] {
        let mut derivation = taking(&[0]);
        derivation.0.push(Step { relations: Vec::new(), multiples: vec![(0, multiplier)] });
        gives_up(&emptiness(vec![polynomial(&[(1, &[65535, 0, 0])])], derivation), "65535");
    }
}

#[test]
fn a_hodge_number_never_wraps() {
    // A hypersurface of degree 1000 and dimension 6 has a middle Betti number near 10^21.
    let powers: Vec<String> = (0..8).map(|i| format!("x{i}^1000")).collect();
    gives_up(&bare(&variables(8), &powers.join(" + "), 6, taking(&[0, 1, 2, 3, 4, 5, 6, 7])), "too large");
}

#[test]
fn hyperplanes_never_overflow_a_mask() {
    let mut certificate = fixture("complement");
    *lines(&mut certificate) = vec![plane("x").remove(0); 62];
    gives_up(&certificate, "exceed 64");
    lines(&mut certificate).pop();
    assert_rejected(&certificate, "normal crossings", Reason::Count("sections"));
}

#[test]
fn missing_sections_are_noticed_before_all_are_listed() {
    let mut space = bare(&variables(48), "0", 47, nothing());
    let forms = statement(&variables(48)).equations.into_iter().map(|equation| equation.numerator);
    *hyperplanes(&mut space) = Some(forms.collect());
    assert_rejected(&space, "normal crossings", Reason::Count("sections"));
}

#[test]
fn huge_powers() {
    let mut pieces = fixture("pieces");
    decomposition(&mut pieces).powers[0].0 = u16::MAX;
    decomposition(&mut pieces).pieces.iter_mut().flatten().for_each(|f| scale(f, i64::MAX));
    for identity in decomposition(&mut pieces).containments.iter_mut().flatten() {
        identity.scale.0 *= i64::MAX;
    }
    gives_up(&pieces, WORK);

    let mut lifts = fixture("lifts");
    general(&mut lifts).lifts[0].pole_order = 30000;
    gives_up(&lifts, MEMORY);
}

#[test]
fn powers_of_zero_are_not_free() {
    // The section by y raises zero to a high power for each term.
    let terms: Vec<[u16; 3]> = (0..1000).map(|i| [i, 65000 - i, 0]).collect();
    let terms: Vec<(i64, &[u16])> = terms.iter().map(|exponents| (1, &exponents[..])).collect();
    let mut line = bare("x, y, z", "z", 1, taking(&[0]));
    line.statement.equations.push(equation(polynomial(&terms)));
    *hyperplanes(&mut line) = Some(plane("y, z"));
    piece(&mut line).crossings = vec![piece(&mut line).tangent.clone(); 3];
    gives_up(&line, WORK);
}

#[test]
fn a_step_that_repeats_a_long_relation() {
    gives_up(&emptiness(plane("(x + y + z)^20"), taking(&[0; 1000])), MEMORY);
}

#[test]
fn a_long_coefficient_times_many_terms() {
    let mut pieces = fixture("pieces");
    scale(&mut decomposition(&mut pieces).pieces[0][0], BigInt::from(1) << 250_000);
    decomposition(&mut pieces).containments[0][0].cofactors[0] = plane("(x + y + z)^40").remove(0);
    gives_up(&pieces, MEMORY);
}

#[test]
fn a_long_denominator_under_many_terms() {
    // The proof is sound and quick, but printing the equation would reduce each of its fractions.
    let mut certificate = emptiness(plane("1 = 0, (x + y + z)^40"), taking(&[0]));
    certificate.statement.equations[1].denominator.0 = BigInt::from(3).pow(30_000);
    gives_up(&certificate, WORK);
}

#[test]
fn a_hilbert_series_with_many_terms() {
    // Equations of degrees 1, 2, 4, ... give a numerator with thousands of terms, each of which needs 48 factors.
    let powers = (0..16).map(|i| format!("x{i}^{}", 1000.min(1 << i))).collect::<Vec<_>>().join(", ");
    let mut certificate = bare(&variables(48), &powers, 0, nothing());
    let piece = certificate.statement.equations.drain(..).map(|equation| equation.numerator).collect();
    certificate.decomposition = Some(Decomposition {
        pieces: vec![piece, Vec::new()],
        containments: vec![Vec::new(); 2],
        powers: Vec::new(),
        meetings: vec![taking(&(0..16).collect::<Vec<_>>())],
    });
    gives_up(&certificate, WORK);
}

#[test]
fn a_field_of_huge_degree_or_precision() {
    for (degree, precision, words) in [(2, u16::MAX, WORK), (400, 1, MEMORY)] {
        let mut certificate = fixture("number-field");
        certificate.statement.field.as_mut().unwrap().polynomial = vec![integer(1); degree + 1];
        let multipliers = vec![integer(0); degree];
        certificate.field = Some(FieldWitness { root: integer(0), precision, multipliers, rank_prime: 2 });
        gives_up(&certificate, words);
    }
}
