//! Standard output and standard error. Unlike `print!`, these do not panic on a closed pipe or a full disk.

use std::io::Write;

use serde::{Deserialize, Serialize};

/// An exit code and its message.
#[derive(Debug, Serialize, Deserialize)]
pub struct Failure(pub u8, pub String);

pub fn print(text: &str) -> Result<(), Failure> {
    std::io::stdout()
        .write_all(text.as_bytes())
        .map_err(|error| Failure(2, format!("cannot write the report: {error}")))
}

/// Writes a line to standard error, in one piece so that parallel runs do not mix theirs. The work goes on
/// if nobody is listening.
pub fn say(line: &str) {
    std::io::stderr().write_all(format!("{line}\n").as_bytes()).ok();
}
