//! What the command and its worker process tell each other.

use std::path::PathBuf;
use std::process::Command;

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use crate::arguments::Request;
use crate::console::Failure;

/// The first argument of a worker. It is no part of the command's interface.
const WORKER: &str = "--prove-as-worker";

/// One input to prove.
pub struct Job {
    pub request: Request,
    pub input: PathBuf,
    /// Where an older certificate may lie, if it is to be kept when it is good enough.
    pub older: Option<PathBuf>,
}

impl Job {
    pub fn command(&self) -> std::io::Result<Command> {
        let mut command = Command::new(std::env::current_exe()?);
        command.arg(WORKER).arg(json!(self.request).to_string()).arg(&self.input).args(&self.older);
        Ok(command)
    }

    /// The job of this process, if [`Job::command`] started it.
    pub fn received() -> Option<Self> {
        let mut words = std::env::args_os().skip(1);
        words.next().filter(|first| first == WORKER)?;
        let request = serde_json::from_str(words.next()?.to_str()?).ok()?;
        Some(Job { request, input: words.next()?.into(), older: words.next().map(PathBuf::from) })
    }
}

/// One line of the worker's standard output.
#[derive(Serialize, Deserialize)]
pub enum Message {
    /// Something that the user should know.
    Note(String),
    /// The space in which the equations were read.
    Ambient(String),
    /// The equations are read, and a new certificate is needed.
    Proving,
    /// What the worker is doing.
    Activity(String),
    /// The last line. The bytes of a new certificate follow it.
    Finished(Result<Answer, Failure>),
}

/// What the checker proved.
#[derive(Serialize, Deserialize)]
pub struct Answer {
    pub text: String,
    pub json: Value,
    /// The length of the new certificate, or `None` if the older one is kept.
    pub length: Option<usize>,
}
