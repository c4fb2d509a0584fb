//! A program written against the first release. It must go on compiling and passing as it is: it has a literal of
//! each struct and an exhaustive match on each enum that was released without `non_exhaustive`.

use betticert::{Format, Options, Proved};
use betticert_check::{Complex, Error, Limits, Point, Reason, Report, verify};
use betticert_formats::certificate::{self, *};
use betticert_formats::input::{self, InputError, Reading};
use betticert_formats::{
    Certificate, DecodeError, Equation, Integer, NumberField, Polynomial, Statement, Term, sha256,
};

fn conic() -> Statement {
    let square = |i: usize| {
        let exponents = (0..3).map(|j| 2 * u16::from(i == j)).collect();
        Term { wedge: 0, exponents, power: 0, coefficient: Integer(1.into()) }
    };
    let equation =
        Equation { numerator: Polynomial::new((0..3).map(square)), denominator: Integer(1.into()) };
    Statement { variables: ["x", "y", "z"].map(String::from).into(), field: None, equations: vec![equation] }
}

/// Every witness, with nothing in it.
fn hollow(verdict: Verdict) -> Certificate {
    let (zero, one) = (Polynomial::default, || Integer(1.into()));
    let derivation = || Derivation(vec![Step { relations: vec![0u32], multiples: vec![(0u32, vec![0u8])] }]);
    let tangent = || Tangent { ring: derivation(), forms: derivation() };
    let identity = || Membership { scale: one(), cofactors: vec![zero()] };
    let cocycle =
        || Cocycle { parts: vec![Part { chart: 1, order: 1, numerator: zero() }], closed: vec![identity()] };
    let complex = || certificate::Complex {
        pole_order: 1,
        classes: vec![vec![cocycle()]],
        images: vec![vec![(1, 1, vec![0])]],
    };
    let lifts = vec![Lift { pole_order: 1, cocycles: vec![cocycle()] }];
    let smooth = SmoothPiece {
        dimension: 1,
        tangent: tangent(),
        vector_fields: vec![zero()],
        crossings: vec![tangent()],
        projection: Some(Projection { cover: vec![zero()], ring: derivation(), modules: vec![derivation()] }),
        general: Some(General {
            syzygies: vec![vec![zero()]],
            points: derivation(),
            conormal: derivation(),
            weights: Some(vec![0u32]),
            lifts,
        }),
        forms: Some(complex()),
        complement: Some(Complement { modules: vec![derivation()], complex: complex() }),
    };
    let link = Link {
        intersection: vec![zero()],
        separator: zero(),
        products: vec![identity()],
        piece: derivation(),
        residual: derivation(),
    };
    let proof = match verdict {
        Verdict::Empty => Proof::Empty(derivation()),
        Verdict::Smooth => Proof::Smooth { hyperplanes: Some(vec![zero()]), pieces: vec![smooth] },
        Verdict::Singular => Proof::Singular {
            pieces: vec![ReducedPiece { section: vec![zero()], transversal: tangent(), link: Some(link) }],
            point: SingularPoint {
                polynomial: zero(),
                coordinates: vec![zero()],
                pieces: vec![0u32],
                tangents: vec![vec![zero()]],
            },
        },
    };
    let field = Some(NumberField { generator: "a".into(), polynomial: vec![one(), one(), one()] });
    Certificate {
        statement: Statement { field, ..conic() },
        claims: Claims {
            verdict,
            dimension: None,
            degree: None,
            betti: None,
            hodge: None,
            complement_betti: None,
        },
        prime: 7,
        field: Some(FieldWitness { root: one(), precision: 1, multipliers: vec![one()], rank_prime: 7 }),
        decomposition: Some(Decomposition {
            pieces: vec![vec![zero()]],
            containments: vec![vec![identity()]],
            powers: vec![(1, identity())],
            meetings: vec![derivation()],
        }),
        proof,
    }
}

fn kind(proof: &Proof) -> Verdict {
    match proof {
        Proof::Empty(_) => Verdict::Empty,
        Proof::Smooth { hyperplanes: _, pieces: _ } => Verdict::Smooth,
        Proof::Singular { pieces: _, point: _ } => Verdict::Singular,
    }
}

#[test]
fn certificates_are_written_read_and_rejected() {
    for verdict in [Verdict::Smooth, Verdict::Singular, Verdict::Empty] {
        let bytes = hollow(verdict).to_bytes();
        assert_eq!(Certificate::from_bytes(&bytes).map(|read| kind(&read.proof)), Ok(verdict));
        let Err(Error::Rejected { step, reason }) = verify(&bytes, None, &Limits::default()) else {
            panic!()
        };
        assert_eq!((&step[..], reason), ("field", Reason::Count("multipliers")));
    }
    assert_eq!(Certificate::from_bytes(b"x"), Err(DecodeError::NotACertificate));
}

#[test]
fn equations_are_read() -> Result<(), InputError> {
    let Reading { statement, notes: _, .. } = input::read(b"variables: x, y, z\nx^2 + y^2 + z^2")?;
    assert_eq!((statement.sha256(), statement.validate()), (conic().sha256(), Ok(())));
    let forms: Vec<Polynomial> = input::read_linear_forms("x - y", &statement)?;
    assert_eq!((statement.degree(&forms[0]), forms[0].terms().len()), (Some(1), 2));
    assert_eq!(statement.polynomial_text(&forms[0], &statement.variables), "x - y");
    assert_eq!(statement.equation_text(&statement.equations[0]), "x^2 + y^2 + z^2");
    assert_eq!((statement.field_text(), statement.field_degree()), (None, 1));
    assert_eq!((Statement::MAX_VARIABLES, input::MAX_BYTES), (48, 64 << 20));
    assert!(input::read(b"variables: x, y, z\nweights: 1, 2, 3\nz^2 - y^3 - x^6").is_err());
    Ok(())
}

#[test]
fn a_conic_is_proved_checked_and_shown() -> Result<(), Box<dyn std::error::Error>> {
    let mut options = Options::default();
    (options.crossings, options.forms, options.general_route) = (true, true, false);
    (options.complement, options.pole_order, options.seed) = (None, None, 1u64);
    let Proved { certificate, report, notes: _, .. } =
        betticert::prove_with_progress(&conic(), &options, &|_: &str| {})?;
    assert_eq!(betticert::prove(&conic(), &options)?.certificate, certificate);
    assert_eq!(kind(&Certificate::from_bytes(&certificate)?.proof), Verdict::Smooth);

    let mut limits = Limits::default();
    (limits.work, limits.memory) = (Some(limits.work_for(certificate.len())), 64 * limits.file_size());
    assert_eq!(verify(&certificate, Some(&conic()), &limits)?.statement, report.statement);
    let Report { verdict, dimension, degree, betti, hodge, normal_crossings, hyperplanes, .. } =
        report.clone();
    assert_eq!(
        (verdict, dimension, degree, normal_crossings),
        (Verdict::Smooth, Some(1), Some(2), Some(true))
    );
    assert_eq!((betti, hodge), (Some(vec![1, 0, 1]), Some(vec![vec![1, 0], vec![0, 1]])));
    assert_eq!((hyperplanes.map(|all: Vec<String>| all.len()), report.ambient_dimension), (Some(2), 2u64));
    assert_eq!((report.form_counts, report.hodge_filtration), (Some(vec![1, 0, 1]), Some(true)));
    assert_eq!(
        (report.complement_betti, report.complement_complex, report.singular_point),
        (None, None, None::<Point>)
    );
    assert!(matches!(report.complex, Some(Complex { pole_order: 1.., dimensions: _, ranks: _, .. })));
    assert_eq!(
        (report.certificate_sha256, report.statement_sha256),
        (sha256(&certificate), conic().sha256())
    );
    assert!(report.work > 0u64);
    for format in [Format::Text, Format::Json, Format::Latex] {
        assert!(betticert::show(&certificate, "conic.cert", format, &limits)?.contains("conic.cert"));
    }

    options.forms = false;
    options.pole_order = Some(1);
    let error: betticert::Error = betticert::prove(&conic(), &options).unwrap_err();
    assert!(matches!(error, betticert::Error::Input(_)) && error.exit_code() == 2);
    assert_eq!(Error::Limit(String::new()).exit_code(), 3);
    Ok(())
}
