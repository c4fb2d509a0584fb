//! Where certificates go, and what they may replace.

use std::process::Stdio;

use betticert_tests::{Folder, finish};
use serde_json::json;

use crate::inputs::{CONIC, CUBIC, SLOW, column, with_older_certificate};

#[test]
fn standard_input_is_read() {
    let folder = Folder::with(&[("x.txt", CONIC)]);
    let from = |name: &str| Stdio::from(std::fs::File::open(folder.path(name)).unwrap());
    finish(folder.command("betticert", &["prove", "-"]).stdin(from("x.txt"))).exits(0);
    assert_eq!(
        finish(folder.command("betticert-check", &["-", "--json"]).stdin(from("stdin.cert"))).json()["betti"],
        json!([1, 0, 1])
    );
    finish(folder.command("betticert", &["prove", "-", "-o", "x.txt"]).stdin(from("x.txt")))
        .fails(2, "it is the input");
}

#[test]
fn the_input_is_never_overwritten() {
    let folder = Folder::with(&[("x.txt", CONIC), ("y.cert", CONIC)]);
    folder.run("betticert", &["prove", "x.txt", "-o", "./x.txt"]).fails(2, "it is the input");
    folder.run("betticert", &["prove", "y.cert"]).fails(2, "it is the input");
    folder.write("y.txt", CONIC.as_bytes());
    folder.run("betticert", &["prove", "y.txt", "y.cert"]).fails(2, "both need the name");
    assert_eq!((folder.read("x.txt"), folder.read("y.cert")), (CONIC.into(), CONIC.into()));
}

#[test]
fn a_file_that_is_no_certificate_is_never_replaced() {
    let folder = Folder::with(&[("a.txt", CONIC), ("b.txt", CUBIC), ("b.cert", "notes"), ("slow.txt", SLOW)]);
    folder
        .run("betticert", &["prove", "-o", "a.txt", "b.txt"])
        .fails(2, "a.txt: it exists and is not a certificate");
    folder.run("betticert", &["prove", "b.txt", "--resume"]).fails(2, "not a certificate");
    // The refusal comes before the work.
    folder
        .run("betticert", &["prove", "slow.txt", "-o", "a.txt", "--time-limit", "60"])
        .fails(2, "not a certificate");
    let batch = folder.run("betticert", &["prove", "b.txt", "a.txt"]).exits(2);
    assert_eq!(column(&batch.stdout, "exit"), json!([2, 0]));
    assert_eq!((folder.read("a.txt"), folder.read("b.cert")), (CONIC.into(), "notes".into()));
}

#[test]
fn a_certificate_is_replaced_even_if_damaged_and_so_is_an_empty_file() {
    let (folder, older) = with_older_certificate(CUBIC);
    for content in [&older[..], &older[..40], &[]] {
        folder.write("x.cert", content);
        folder.run("betticert", &["prove", "x.txt"]).exits(0);
        folder.run("betticert-check", &["x.cert", "--input", "x.txt"]).exits(0);
    }
}

#[test]
fn only_an_ending_that_names_a_format_is_dropped() {
    let kept = ["t=0.1", "t=0.2", "t=0.5i", "11.a1", "11.a2", "case.a", "case.b", "k3", ".hidden"];
    let dropped = ["t=0.3.txt", "b.m2", "c.m", "d.sage", "e.TXT", "f.jl"];
    let stems = dropped.map(|name| name.rsplit_once('.').unwrap().0);
    for (input, stem) in kept.iter().zip(kept).chain(dropped.iter().zip(stems)) {
        let folder = Folder::with(&[(input, CONIC)]);
        folder.run("betticert", &["prove", input]).exits(0);
        assert!(folder.path(&format!("{stem}.cert")).exists(), "{:?}", folder.names());
    }
}

#[test]
fn a_missing_folder_is_named() {
    let folder = Folder::with(&[("a.txt", CONIC), ("b.txt", CUBIC)]);
    folder
        .run("betticert", &["prove", "a.txt", "-o", "out/a.cert"])
        .fails(2, "the folder out does not exist");
    folder.run("betticert", &["prove", "a.txt", "-o", "out/"]).fails(2, "folder does not exist");
    folder.run("betticert", &["prove", "a.txt", "-o", "b.txt/a.cert"]).fails(2, "b.txt is not a folder");
    folder.run("betticert", &["prove", "a.txt", "b.txt", "-o", "out"]).fails(2, "out does not exist");
    assert_eq!(folder.names(), ["a.txt", "b.txt"]);
}

#[test]
fn a_time_limit_exits_3_and_keeps_the_older_certificate() {
    let (folder, older) = with_older_certificate(SLOW);
    folder.run("betticert", &["prove", "x.txt", "--time-limit", "0.2"]).fails(3, "time limit");
    assert_eq!((folder.names().len(), folder.read("x.cert")), (2, older));
}
