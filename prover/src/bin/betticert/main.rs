//! The `betticert` command.
#![forbid(unsafe_code)]

mod arguments;
mod console;
mod files;
mod messages;
mod places;
mod progress;
mod prove;
mod resume;
mod show;
mod signals;
mod supervisor;
mod worker;

use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use arguments::{Arguments, Command};
use console::{Failure, print, say};

fn main() -> ExitCode {
    signals::exit_3_on_abort();
    if let Some(job) = messages::Job::received() {
        worker::run(&job);
    }
    let result = match Arguments::parse().command {
        Command::Prove(arguments) => prove::run(&arguments),
        Command::Show(arguments) => show::run(&arguments).map(|()| 0),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "betticert", &mut script);
            print(&String::from_utf8_lossy(&script)).map(|()| 0)
        }
    };
    ExitCode::from(result.unwrap_or_else(|Failure(code, message)| {
        say(&format!("error: {message}"));
        code
    }))
}
