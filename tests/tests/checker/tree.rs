//! Certificates as plain CBOR, read and written by another crate than the product's.

use betticert_formats::sha256;
use ciborium::Value;

use crate::fixtures::{self, bytes};
use crate::fixtures_2;

pub fn encode(value: &Value) -> Vec<u8> {
    let mut bytes = Vec::new();
    ciborium::into_writer(value, &mut bytes).unwrap();
    bytes
}

/// The `certificate` item of a fixture.
pub fn body(name: &str) -> Value {
    let file: Value = ciborium::from_reader(&bytes(name)[..]).unwrap();
    file.into_array().unwrap().swap_remove(2)
}

/// The file around an encoded `certificate`, with the digest of those very bytes.
pub fn seal(body: &[u8]) -> Vec<u8> {
    seal_as("", body)
}

/// The same, in the version of a fixture.
pub fn seal_as(name: &str, body: &[u8]) -> Vec<u8> {
    let version = 1 + u8::from(name.starts_with("v2/"));
    [&b"\x84\x69betticert"[..], &[version], body, &encode(&sha256(body).into())].concat()
}

/// The fixtures of both versions.
pub fn all_names() -> Vec<&'static str> {
    [fixtures::names(), fixtures_2::names()].concat()
}

/// The entry at a path of keys and indices, such as `statement/equations/0`.
pub fn at<'a>(value: &'a mut Value, path: &str) -> &'a mut Value {
    path.split('/').filter(|name| !name.is_empty()).fold(value, |value, name| match value {
        Value::Array(items) => &mut items[name.parse::<usize>().unwrap()],
        Value::Map(entries) => {
            &mut entries.iter_mut().find(|(key, _)| key.as_text() == Some(name)).unwrap().1
        }
        other => panic!("{other:?} has no {name}"),
    })
}

/// Every entry below `value`, with its path.
pub fn entries(value: &Value) -> Vec<(String, &Value)> {
    let children: Vec<(String, &Value)> = match value {
        Value::Array(items) => items.iter().enumerate().map(|(i, item)| (i.to_string(), item)).collect(),
        Value::Map(entries) => {
            entries.iter().map(|(key, item)| (key.as_text().unwrap().into(), item)).collect()
        }
        _ => Vec::new(),
    };
    let mut all = Vec::new();
    for (name, child) in children {
        all.push((format!("/{name}"), child));
        all.extend(entries(child).into_iter().map(|(path, entry)| (format!("/{name}{path}"), entry)));
    }
    all
}
