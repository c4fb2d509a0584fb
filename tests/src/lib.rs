//! What the end-to-end tests share: the real binaries, scratch folders, and edited certificates.

pub mod cocycles;

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::OnceLock;

use betticert_check::{Error, Limits, Reason, Report, verify};
use betticert_formats::{Certificate, Statement};
use serde_json::Value;

/// The path of one of the workspace's binaries, built on first use.
pub fn binary(name: &str) -> &'static Path {
    static BUILT: OnceLock<Vec<PathBuf>> = OnceLock::new();
    let build = || {
        // Mutation testing of the checker's library uses this, so that it need not rebuild the prover each time.
        if let Some(folder) = std::env::var_os("BETTICERT_BINARIES") {
            return ["betticert", "betticert-check"].map(|name| Path::new(&folder).join(name)).into();
        }
        // These are the targets and features of `cargo test --workspace`, so nothing is compiled twice.
        let command =
            escargot::CargoBuild::new().args(["--workspace", "--bins", "--tests"]).current_release();
        let executable = |message: escargot::error::CargoResult<escargot::Message>| {
            let message: Value = message.unwrap().decode_custom().unwrap();
            message["executable"].as_str().filter(|_| message["profile"]["test"] == false).map(PathBuf::from)
        };
        command.exec().unwrap().filter_map(executable).collect()
    };
    BUILT.get_or_init(build).iter().find(|path| path.file_stem().unwrap() == name).unwrap()
}

/// A path below the repository's root.
pub fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path)
}

/// The text of `examples/NAME.txt`.
pub fn example(name: &str) -> String {
    std::fs::read_to_string(repository(&format!("examples/{name}.txt"))).unwrap()
}

/// What a command did.
#[derive(Debug)]
pub struct Run {
    pub code: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    /// Asserts the exit code.
    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, code, "{self:#?}");
        self
    }

    /// Asserts the exit code, that nothing was reported, and that the message holds `words`.
    #[track_caller]
    pub fn fails(self, code: i32, words: &str) {
        assert!(self.code == code && self.stdout.is_empty() && self.stderr.contains(words), "{self:#?}");
    }

    /// The report of a successful run with `--json`.
    #[track_caller]
    pub fn json(self) -> Value {
        serde_json::from_str(&self.exits(0).stdout).unwrap()
    }
}

/// A scratch folder in which commands run.
pub struct Folder(tempfile::TempDir);

impl Folder {
    pub fn with(files: &[(&str, &str)]) -> Self {
        let folder = Folder(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, text)| folder.write(name, text.as_bytes()));
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, bytes: &[u8]) {
        std::fs::write(self.path(name), bytes).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path(name)).unwrap()
    }

    /// The names in the folder, sorted.
    pub fn names(&self) -> Vec<String> {
        let entries = std::fs::read_dir(self.0.path()).unwrap();
        let mut names: Vec<String> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    pub fn command(&self, program: &str, arguments: &[&str]) -> Command {
        let mut command = Command::new(binary(program));
        command.args(arguments).current_dir(self.0.path()).stdin(Stdio::null());
        command
    }

    pub fn run(&self, program: &str, arguments: &[&str]) -> Run {
        finish(&mut self.command(program, arguments))
    }
}

pub fn finish(command: &mut Command) -> Run {
    let output = command.output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run { code: output.status.code().unwrap_or(-1), stdout: text(output.stdout), stderr: text(output.stderr) }
}

/// Proves `equations` with one binary, checks the saved file with the other, and returns the checker's report.
#[track_caller]
pub fn certified(equations: &str, flags: &[&str]) -> Value {
    let folder = Folder::with(&[("x.txt", equations)]);
    folder.run("betticert", &[&["prove", "x.txt"], flags].concat()).exits(0);
    folder.run("betticert-check", &["x.cert", "--input", "x.txt", "--json"]).json()
}

#[track_caller]
pub fn statement(equations: &str) -> Statement {
    betticert_formats::input::read(equations.as_bytes()).unwrap().statement
}

/// An honest certificate, to be edited.
#[track_caller]
pub fn certificate(equations: &str, flags: &[&str]) -> Certificate {
    let folder = Folder::with(&[("x.txt", equations)]);
    folder.run("betticert", &[&["prove", "x.txt"], flags].concat()).exits(0);
    Certificate::from_bytes(&folder.read("x.cert")).unwrap()
}

/// Encodes with a fresh digest, so that the mathematics is what gets tested.
pub fn check(certificate: &Certificate) -> Result<Report, Error> {
    verify(&certificate.to_bytes(), None, &Limits::default())
}

/// Asserts that the checker rejects for this reason, at a step whose name holds `at`.
#[track_caller]
pub fn assert_rejected(certificate: &Certificate, at: &str, expected: Reason) {
    match check(certificate) {
        Err(Error::Rejected { step, reason }) if step.contains(at) && reason == expected => {}
        other => panic!("expected {expected:?} at {at}, got {other:?}"),
    }
}

/// The 2 × 2 minors of a matrix of variables, whose entry (i, j) is `x{index(i, j)}`.
pub fn minors(rows: usize, columns: usize, index: impl Fn(usize, usize) -> usize) -> String {
    let names: Vec<String> = (0..=index(rows - 1, columns - 1)).map(|i| format!("x{i}")).collect();
    let pairs = |n: usize| (0..n).flat_map(|second| (0..second).map(move |first| (first, second)));
    let mut text = format!("variables: {}\n", names.join(", "));
    for ((i, k), (j, l)) in pairs(rows).flat_map(|rows| pairs(columns).map(move |columns| (rows, columns))) {
        text += &format!("x{}*x{} - x{}*x{}\n", index(i, j), index(k, l), index(i, l), index(k, j));
    }
    text
}

/// The configuration of every property test.
pub fn seeded(cases: u32) -> proptest::test_runner::Config {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(1);
    proptest::test_runner::Config { cases, rng_seed, failure_persistence: None, ..Default::default() }
}
