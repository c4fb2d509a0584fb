//! Part of the command. Running out of memory ends a Rust process at once, so the checks run in a second one.

use std::io::{BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::{Value, json};

/// An exit code and its message.
pub type Failure = (u8, String);
/// The report as text and as JSON, or why there is none.
pub type Outcome = Result<(String, Value), Failure>;

/// Set in the worker's environment, to the index of its first path.
const FIRST: &str = "BETTICERT_CHECK_WORKER";
/// The exit code of a Rust program that panics.
const PANIC: i32 = 101;

/// Gives `report` exactly one outcome for each path. A worker is this program with the same arguments: it runs
/// `check`, and writes each outcome as a line. If it dies, that path has no verdict and a new worker goes on.
pub fn for_each(
    paths: &[PathBuf],
    check: impl Fn(&Path) -> Outcome,
    mut report: impl FnMut(&Path, Outcome) -> Result<(), Failure>,
) -> Result<(), Failure> {
    if let Some(first) = std::env::var(FIRST).ok().and_then(|index| index.parse().ok()) {
        // Empty lines find out when the command has been killed.
        std::thread::spawn(|| {
            loop {
                std::thread::sleep(std::time::Duration::from_millis(50));
                send("");
            }
        });
        paths.iter().skip(first).for_each(|path| send(&json!(check(path)).to_string()));
        // Only the command itself exits with 0.
        std::process::exit(3);
    }
    let failed = |error: std::io::Error| (3, format!("no verdict: cannot run the checking process: {error}"));
    let mut rest = paths.iter();
    while rest.len() > 0 {
        let mut command = Command::new(std::env::current_exe().map_err(failed)?);
        command.args(std::env::args_os().skip(1)).env(FIRST, (paths.len() - rest.len()).to_string());
        let mut worker = command.stdout(Stdio::piped()).spawn().map_err(failed)?;
        let lines = BufReader::new(worker.stdout.take().expect("it is piped")).lines().map_while(Result::ok);
        let outcomes =
            lines.filter(|line| !line.is_empty()).map_while(|line| serde_json::from_str(&line).ok());
        outcomes.zip(&mut rest).try_for_each(|(outcome, path)| report(path, outcome))?;
        let status = worker.wait().map_err(failed)?;
        if let Some(path) = rest.next() {
            let cause = if status.code() == Some(PANIC) { "a bug" } else { "most likely out of memory" };
            let message = format!("{}: no verdict: {cause}: the check stopped with {status}", path.display());
            report(path, Err((3, message)))?;
        }
    }
    Ok(())
}

fn send(line: &str) {
    if writeln!(std::io::stdout(), "{line}").is_err() {
        std::process::exit(3);
    }
}
