//! The bytes: the schema, the digests, and the one encoding that is accepted.

use betticert_check::{Error, Limits, Reason, verify, verify_in};
use betticert_formats::{Certificate, DecodeError, sha256};
use betticert_tests::{Folder, repository};
use ciborium::Value;

use crate::fixtures::{bytes, fixture, names};
use crate::tree::{all_names, at, body, encode, entries, seal, seal_as};

fn schema() -> String {
    std::fs::read_to_string(repository("docs/certificate.cddl")).unwrap()
}

#[track_caller]
fn refusal(bytes: &[u8]) -> DecodeError {
    match verify(bytes, None, &Limits::default()) {
        Err(Error::Rejected { step, reason: Reason::Decode(error) }) if step == "reading" => error,
        other => panic!("{other:?}"),
    }
}

/// The cubic curve's certificate after an edit, with a digest that matches.
fn edited(path: &str, edit: impl FnOnce(&mut Value)) -> Vec<u8> {
    let mut body = body("complete-intersection");
    edit(at(&mut body, path));
    seal(&encode(&body))
}

#[test]
fn certificates_match_the_schema() {
    for name in all_names() {
        cddl_cat::validate_cbor_bytes("file", &schema(), &bytes(name)).expect(name);
    }
    let wide = edited("prime", |prime| *prime = 65537.into());
    assert!(cddl_cat::validate_cbor_bytes("file", &schema(), &wide).is_err());
}

#[test]
fn keys_come_in_the_order_of_the_schema() {
    let schema = schema();
    let keys = |rule: &str| -> Vec<String> {
        // Labels inside brackets name the entries of an array.
        let mut depth = 0;
        let outside = rule.chars().filter(|&c| {
            depth += i32::from(c == '[') - i32::from(c == ']');
            depth == 0
        });
        let outside: String = outside.collect();
        outside.split_whitespace().filter_map(|word| word.strip_suffix(':')).map(String::from).collect()
    };
    let maps: Vec<_> = schema.split('{').skip(1).map(|rest| keys(rest.split('}').next().unwrap())).collect();
    let mut met = vec![false; maps.len()];
    for body in all_names().into_iter().map(body) {
        let values = entries(&body).into_iter().map(|(_, value)| value).chain([&body]);
        for map in values.filter_map(Value::as_map) {
            let found: Vec<&str> = map.iter().map(|(key, _)| key.as_text().unwrap()).collect();
            assert!(maps.iter().any(|keys| *keys == found), "{found:?}");
            maps.iter().zip(&mut met).for_each(|(keys, met)| *met |= *keys == found);
        }
    }
    assert!(!met.contains(&false), "the fixtures must use every map of the schema: {maps:?} {met:?}");
}

#[test]
fn another_library_reproduces_the_bytes_and_the_digests() {
    names().into_iter().for_each(|name| assert_eq!(fixture(name).to_bytes(), bytes(name)));
    for name in all_names() {
        let mut body = body(name);
        assert_eq!(seal_as(name, &encode(&body)), bytes(name));
        let field = match at(&mut body, "statement/field") {
            Value::Null => Value::Null,
            field => at(field, "polynomial").clone(),
        };
        let variables = at(&mut body, "statement/variables").as_array().unwrap().len() as u64;
        let mut digested = vec![field, variables.into(), at(&mut body, "statement/equations").clone()];
        if name.starts_with("v2/") && at(&mut body, "ambient").is_map() {
            digested.push(at(&mut body, "ambient").clone());
        }
        let report = verify_in(&bytes(name), None, &Limits::default()).unwrap();
        assert_eq!(report.statement_sha256, sha256(&encode(&digested.into())));
        assert_eq!(report.certificate_sha256, sha256(&bytes(name)));
    }
}

#[test]
fn other_encodings_of_the_same_content_are_rejected() {
    let honest = encode(&body("complete-intersection"));
    let replaced = |old: &[u8], new: &[u8]| {
        let start = honest.windows(old.len()).position(|window| window == old).unwrap();
        seal(&[&honest[..start], new, &honest[start + old.len()..]].concat())
    };
    let values =
        |map: &mut Value| *map = Value::Array(map.as_map().unwrap().iter().map(|e| e.1.clone()).collect());
    let denominator = "statement/equations/0/denominator";
    for (what, file) in [
        ("a long integer", replaced(b"degree\x03", b"degree\x18\x03")),
        ("a long length", replaced(b"betti\x83", b"betti\x98\x03")),
        ("an indefinite length", replaced(b"betti\x83\x01\x02\x01", b"betti\x9f\x01\x02\x01\xff")),
        ("a tag", edited("prime", |prime| *prime = Value::Tag(55799, prime.clone().into()))),
        ("a padded big integer", edited(denominator, |one| *one = Value::Bytes(vec![0, 1]))),
        ("keys in another order", edited("claims", |claims| claims.as_map_mut().unwrap().swap(0, 1))),
        ("an absent null", edited("claims", |claims| drop(claims.as_map_mut().unwrap().pop()))),
        ("an array for a map", edited("claims", values)),
    ] {
        assert!(matches!(refusal(&file), DecodeError::NotCanonical(_)), "{what}: {:?}", refusal(&file));
    }
}

#[test]
fn damage_is_named() {
    let add = |key: &str| edited("", |map| map.as_map_mut().unwrap().push((key.into(), 7.into())));
    let terms = "statement/equations/0/numerator";
    let repeat = |terms: &mut Value| *at(terms, "1") = at(terms, "0").clone();
    for (words, file) in [
        ("trailing", [bytes("empty"), vec![0]].concat()),
        ("duplicate field", add("prime")),
        ("unknown field", add("comment")),
        ("missing field", edited("", |map| drop(map.as_map_mut().unwrap().pop()))),
        ("falling order", edited(terms, |terms| terms.as_array_mut().unwrap().reverse())),
        ("falling order", edited(terms, repeat)),
        ("non-zero", edited(terms, |terms| *at(terms, "0/3") = Value::Bytes(vec![0]))),
        // Cut to their widths, these would be the honest values.
        ("expected u16", edited(terms, |terms| *at(terms, "0/1/0") = 65539.into())),
        ("expected u8", edited("proof/smooth/pieces/0/dimension", |m| *m = 257.into())),
        (
            "expected u32",
            edited("proof/smooth/pieces/0/tangent/forms/0/relations/0", |i| *i = (1u64 << 32).into()),
        ),
        // A terminal must not be sent the file's control characters.
        ("\\u{1b}", add("\x1b[2J")),
    ] {
        let error = refusal(&file);
        assert!(matches!(&error, DecodeError::Malformed(text) if text.contains(words)), "{words}: {error}");
    }
    let mut file = bytes("empty");
    *file.last_mut().unwrap() ^= 1;
    assert_eq!(refusal(&file), DecodeError::Digest);
    assert_eq!(refusal(b"x^2 + y^2 + z^2"), DecodeError::NotACertificate);
}

#[test]
fn every_truncation_is_rejected() {
    for file in names().into_iter().map(bytes) {
        (0..file.len().min(2000)).for_each(|length| drop(refusal(&file[..length])));
    }
}

#[test]
fn deep_nesting_and_huge_lengths_are_rejected() {
    let start = b"\xa6\x69statement\xa3\x69variables";
    for rest in [vec![0x81; 1 << 20], vec![0xc6; 1 << 20], [&[0x9b][..], &[0x7f; 8]].concat(), vec![0x7b; 9]]
    {
        assert!(matches!(refusal(&seal(&[start, &rest[..]].concat())), DecodeError::Malformed(_)));
    }
}

#[test]
fn a_newer_version_is_named_and_gets_no_verdict() {
    let (mut file, version) = (bytes("empty"), 11);
    file[version] = 0;
    assert_eq!(refusal(&file), DecodeError::NotCanonical(version));
    file[version] = 2;
    assert_eq!(Certificate::from_bytes(&file), Err(DecodeError::NewerVersion(2)));
    // The header alone decides, whatever follows it.
    file[version] = 3;
    file.truncate(version + 1);
    let folder = Folder::with(&[]);
    folder.write("x.cert", &file);
    folder.run("betticert-check", &["x.cert"]).fails(3, "newer format version 3");
}
