//! `betticert show`: the classes in the paper's notation, the witnesses, and the fragment for an appendix.

use betticert_tests::cocycles::with_piece;
use betticert_tests::{Folder, certificate, example};
use serde_json::{Value, json};

fn proved(equations: &str, flags: &[&str]) -> Folder {
    let folder = Folder::with(&[("x.txt", equations)]);
    folder.run("betticert", &[&["prove", "x.txt"], flags].concat()).exits(0);
    folder
}

fn shown(folder: &Folder, format: &str) -> String {
    folder.run("betticert", &["show", "x.cert", "--format", format]).exits(0).stdout
}

fn object(folder: &Folder) -> Value {
    serde_json::from_str(&shown(folder, "json")).unwrap()
}

/// The parts of each class of one degree.
fn texts(classes: &Value) -> Vec<Vec<&str>> {
    let each = |list| Value::as_array(list).unwrap().iter();
    each(classes)
        .map(|class| each(&class["parts"]).map(|part| part["text"].as_str().unwrap()).collect())
        .collect()
}

#[track_caller]
fn assert_holds(text: &str, phrases: &[&str]) {
    phrases.iter().for_each(|phrase| assert!(text.contains(phrase), "{phrase} is not in\n{text}"));
}

#[test]
fn the_fermat_cubic_has_the_classes_of_the_paper() {
    let folder = proved(&example("fermat-cubic-curve"), &["--forms"]);
    let report = object(&folder);
    let forms = &report["bases"][0]["forms"];
    assert_eq!(texts(&forms[0]), [["1", "1"]]);
    assert_eq!(texts(&forms[1])[0], ["-Ω_12 / x0^2", "Ω_02 / x1^2"]);
    assert_eq!(texts(&forms[1])[1][0], "x2^2 / (x0*x1)");
    assert_eq!(texts(&forms[2]), [["Ω_01 / (x0*x1)"]]);
    assert_eq!((&forms[1][0]["hodge_level"], &forms[1][1]["hodge_level"]), (&json!(1), &json!(0)));
    assert_eq!(report["paper_pole_order"], json!({ "value": 6, "exact": true }));
    let images =
        json!({ "kind": "forms: image bases and ranks", "count": 2, "size": 17 + 23, "unit": "rows" });
    let by_ranks = object(&proved(&example("fermat-cubic-curve"), &["--forms", "--general-route"]));
    assert_eq!(by_ranks["bases"], report["bases"]);
    assert!(by_ranks["witnesses"].as_array().unwrap().contains(&images));

    assert_holds(
        &shown(&folder, "text"),
        &["H^1, class 1, in F^1", "U_01:  Ω_01 / (x0*x1)", "m(em+1)D is 6"],
    );
    let digest = &report["certificate_sha256"].as_str().unwrap()[..32];
    let phrases =
        [r"x_{0}^{3} + x_{1}^{3} + x_{2}^{3} = 0", r"\frac{\Omega_{01}}{x_{0}\,x_{1}}", "x.cert", digest];
    assert_holds(&shown(&folder, "latex"), &phrases);
}

#[test]
fn a_product_is_named_in_text_and_multiplied_out_in_json() {
    let folder = proved("variables: x, y, z", &["--forms"]);
    let square = &object(&folder)["bases"][0]["forms"][4];
    // −dlog(y/x) ∧ dlog(z/y).
    assert_eq!(texts(square), [["-Ω_012 / (x*y*z)"]]);
    assert_eq!((&square[0]["factors"], &square[0]["hodge_level"]), (&json!([[2, 0], [2, 0]]), &json!(2)));
    assert_holds(&shown(&folder, "text"), &["(H^2, class 1) ∪ (H^2, class 1)"]);
    assert_holds(&shown(&folder, "latex"), &[r"\omega_{2,1} \cup \omega_{2,1}", "$m = 2$ is the dimension"]);
}

#[test]
fn a_hyperelliptic_curve_has_its_classical_differentials() {
    let folder = proved("variables: x, z, y\nweights: 1, 1, 3\ny^2 = x^6 + z^6", &["--residues"]);
    let classes = &object(&folder)["residues"]["classes"];
    let class = |exponents, text| json!({ "hodge_level": 1, "exponents": exponents, "pole_orders": [1], "text": text });
    // dx/y and x·dx/y.
    assert_eq!(classes[0], json!([class([0, 1, 0], "Res z*Ω / f_1"), class([1, 0, 0], "Res x*Ω / f_1")]));
    assert_holds(&shown(&folder, "text"), &["P(1, 1, 3)", "class 3, in F^0:  Res x^3*z^4*Ω / f_1^2"]);
    assert_holds(
        &shown(&folder, "latex"),
        &[r"\mathbf{P}(1, 1, 3)", r"\frac{x^{4}\,z^{3}\,\Omega}{f_{1}^{2}}"],
    );
}

#[test]
fn weights_and_factors_are_stated_with_their_verdicts() {
    let cases = [
        ("variables: x, y, z\nweights: 1, 2, 3", "P(1, 2, 3)", r"\mathbf{P}(1, 2, 3)", "not of a resolution"),
        (
            "variables: x, y, z\nweights: 1, 1, 2\nz*x^2 - y^4",
            "P(1, 1, 2)",
            r"\mathbf{P}(1, 1, 2)",
            "is not quasi-smooth",
        ),
        (
            "variables: s, t | x, y\ns*x + t*y",
            "P^1 × P^1",
            r"\mathbf{P}^{1} \times \mathbf{P}^{1}",
            "is smooth, of dimension",
        ),
    ];
    for (equations, text, latex, verdict) in cases {
        let folder = proved(equations, &[]);
        assert_holds(&shown(&folder, "text"), &[text, verdict]);
        assert_holds(&shown(&folder, "latex"), &[latex, verdict]);
    }
}

#[test]
fn a_torus_has_its_logarithmic_forms() {
    let report = object(&proved("variables: x, y, z", &["--complement", "x, y, z"]));
    let basis = &report["bases"][0]["complement"];
    assert_eq!([0, 1, 2].map(|k| texts(&basis[k]).concat()), [&["1"][..], &["λ_1", "λ_2"], &["λ_1∧λ_2"]]);
}

#[test]
fn the_hodge_filtration_is_named_only_when_it_is_certified() {
    let honest = certificate(&example("fermat-cubic-curve"), &["--forms", "--format-version", "1"]);
    let reversed = with_piece(&honest, |piece| piece.forms.as_mut().unwrap().classes[1].reverse());
    let folder = Folder::with(&[]);
    folder.write("x.cert", &reversed.to_bytes());
    for text in ["text", "latex"].map(|format| shown(&folder, format)) {
        assert!(!text.contains("filtration") && !text.contains("F^"), "{text}");
    }
    assert_eq!(object(&folder)["bases"][0]["forms"][1][0]["hodge_level"], json!(null));
}

#[test]
fn every_kind_of_certificate_is_shown() {
    let cases = [
        ("no-points", "empty", "Nullstellensatz derivation of emptiness"),
        ("irrational-nodes", "singular", "singular point"),
        ("plane-and-line", "", "equations of pieces"),
        ("golden-k3", "smooth", "irreducibility of the field polynomial"),
        ("horrocks-mumford", "smooth", "lifts: kernel basis"),
    ];
    for (name, verdict, witness) in cases {
        let folder = proved(&example(name), &[]);
        ["text", "json", "latex"]
            .into_iter()
            .for_each(|format| assert_holds(&shown(&folder, format), &[verdict, witness]));
    }
}

#[test]
fn names_stay_plain_text() {
    let folder = proved("variables: input, x1, x_1\ninput^2 + x1^2 + x_1^2", &["--forms"]);
    let latex = shown(&folder, "latex");
    assert_holds(&latex, &[r"\mathit{input}^{2} + \mathit{x1}^{2} + \mathit{x\_1}^{2}"]);
    folder.write("$(a) %.cert", &folder.read("x.cert"));
    let report = folder.run("betticert", &["show", "$(a) %.cert", "--format", "json"]).json();
    assert_eq!(report["command"], "betticert-check CERT");
}

#[test]
fn nothing_is_printed_without_a_proof() {
    let mut lying = certificate(&example("fermat-cubic-curve"), &["--forms", "--format-version", "1"]);
    let folder = Folder::with(&[("text.cert", "x^2")]);
    folder.write("x.cert", &lying.to_bytes());
    lying.claims.betti = Some(vec![1, 4, 1]);
    folder.write("lying.cert", &lying.to_bytes());
    let show = |arguments: &[&str]| folder.run("betticert", &[&["show"], arguments].concat());
    show(&["lying.cert"]).fails(1, "the claims differ");
    show(&["text.cert"]).fails(1, "not a betticert certificate");
    show(&["missing.cert"]).fails(2, "cannot read");
    show(&["x.cert", "--format", "pdf"]).fails(2, "possible values");
    show(&["x.cert", "--max-work", "0"]).fails(3, "raise --max-work");
    show(&["x.cert", "--max-memory", "0"]).fails(3, "raise --max-memory");
}
