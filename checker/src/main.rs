//! The `betticert-check` command.
#![forbid(unsafe_code)]

mod worker;

use std::cell::LazyCell;
use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use betticert_check::{Limits, verify_classes, verify_in};
use betticert_formats::input::{self, Reading};
use clap::{CommandFactory, Parser};
use serde_json::{Value, json};

use worker::Failure;

const AFTER_HELP: &str = "\
Example:
  betticert-check k3.cert --input k3.txt

Exit codes: 0 every claim printed is proved; 1 rejected; 2 bad usage or an unreadable file;
3 no verdict within the limits. With several certificates, the lowest non-zero code among them.";

/// Verifies certificates of smoothness, normal crossings, Betti and Hodge numbers.
#[derive(Parser)]
#[command(name = "betticert-check", version, after_help = AFTER_HELP)]
struct Arguments {
    /// Certificate files, or - for standard input. Several give one JSON line each
    #[arg(value_name = "CERT", required_unless_present = "completions")]
    certificates: Vec<PathBuf>,
    /// Your own copy of the equations, which the certificate must be about
    #[arg(long)]
    input: Option<PathBuf>,
    /// Take the ideal, scheme, list or polynomial of this name from --input
    #[arg(long, value_name = "NAME", requires = "input")]
    variety: Option<String>,
    /// Print the report, or the failure, as one JSON object
    #[arg(long)]
    json: bool,
    /// Also print the classes of --forms, --complement and --residues, exactly as they were verified
    #[arg(long)]
    classes: bool,
    /// Number of threads [default: all cores]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// Work allowed, in units of 10^9 [default: 6 for a 1 kB certificate, 105 for 10 kB, 200005 for 1 MB]
    #[arg(long, value_name = "N")]
    max_work: Option<u64>,
    /// Size allowed for any one table, in MiB
    #[arg(long, value_name = "MIB", default_value_t = Limits::default().memory >> 20)]
    max_memory: u64,
    /// Print a completion script for a shell
    #[arg(long, value_name = "SHELL", exclusive = true)]
    completions: Option<clap_complete::Shell>,
}

fn main() -> ExitCode {
    ExitCode::from(run(&Arguments::parse()).unwrap_or_else(|(code, message)| {
        say("error", &message);
        code
    }))
}

fn run(arguments: &Arguments) -> Result<u8, Failure> {
    if let Some(shell) = arguments.completions {
        let mut script = Vec::new();
        clap_complete::generate(shell, &mut Arguments::command(), "betticert-check", &mut script);
        return print(&String::from_utf8_lossy(&script)).map(|()| 0);
    }
    let (paths, mut failures) = (&arguments.certificates, Vec::new());
    let is_batch = paths.len() > 1;
    let (limits, expected) = (limits(arguments), LazyCell::new(|| prepare(arguments)));
    let check = |path: &Path| -> Result<(String, Value), Failure> {
        let expected = expected.as_ref().map_err(Failure::clone)?.as_ref();
        let expected = expected.map(|reading| (&reading.statement, &reading.ambient));
        let verify = if arguments.classes { verify_classes } else { verify_in };
        let report = verify(&read(path, limits.file_size())?, expected, &limits)
            .map_err(|error| (error.exit_code(), format!("{}: {error}", path.display())))?;
        Ok((report.to_string(), json!(report)))
    };
    worker::for_each(paths, check, |path, outcome| {
        let (mut row, code) = match outcome {
            Ok((_, object)) if is_batch => (object, 0),
            Ok((text, object)) => return print(&if arguments.json { format!("{object}\n") } else { text }),
            Err((code, message)) => {
                failures.push(code);
                if !is_batch {
                    say("error", &message);
                }
                (json!({ "error": message }), code)
            }
        };
        (row["file"], row["exit"]) = (json!(path.to_string_lossy()), json!(code));
        if is_batch || arguments.json { print(&format!("{row}\n")) } else { Ok(()) }
    })?;
    Ok(failures.into_iter().min().unwrap_or(0))
}

fn limits(arguments: &Arguments) -> Limits {
    let mut limits = Limits::default();
    limits.work = arguments.max_work.map(|units| units.saturating_mul(1_000_000_000));
    limits.memory = arguments.max_memory.saturating_mul(1 << 20);
    limits
}

/// Starts the threads, and reads `--input`.
fn prepare(arguments: &Arguments) -> Result<Option<Reading>, Failure> {
    let threads = rayon::ThreadPoolBuilder::new().num_threads(arguments.threads.map_or(0, usize::from));
    threads.build_global().map_err(|error| (3, format!("no verdict: no memory for threads: {error}")))?;
    let Some(path) = &arguments.input else { return Ok(None) };
    let mut options = input::Options::default();
    options.variety.clone_from(&arguments.variety);
    let reading = input::read_with(&read(path, input::MAX_BYTES as u64)?, &options)
        .map_err(|error| (2, format!("{}: {error}", path.display())))?;
    reading.notes.iter().for_each(|note| say("note", note));
    Ok(Some(reading))
}

/// Reads at most one byte more than `limit`, so that the caller can tell a file that is too long.
fn read(path: &Path, limit: u64) -> Result<Vec<u8>, Failure> {
    let mut bytes = Vec::new();
    let source: std::io::Result<Box<dyn Read>> = if path == Path::new("-") {
        Ok(Box::new(std::io::stdin()))
    } else {
        std::fs::File::open(path).map(|file| Box::new(file) as _)
    };
    let result = source.and_then(|source| source.take(limit + 1).read_to_end(&mut bytes));
    result.map(|_| bytes).map_err(|error| {
        let code = if error.kind() == std::io::ErrorKind::OutOfMemory { 3 } else { 2 };
        (code, format!("cannot read {}: {error}", path.display()))
    })
}

fn print(text: &str) -> Result<(), Failure> {
    std::io::stdout()
        .write_all(text.as_bytes())
        .map_err(|error| (2, format!("cannot write the report: {error}")))
}

/// Unlike `eprintln!`, this does not panic on a closed pipe.
fn say(kind: &str, message: &str) {
    writeln!(std::io::stderr(), "{kind}: {message}").ok();
}
