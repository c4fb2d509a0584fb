//! `betticert prove`: runs a worker for each input, saves its certificate and prints its report.

use std::path::Path;

use serde_json::json;

use crate::arguments::Prove;
use crate::console::{Failure, print, say};
use crate::messages::{Answer, Job, Message};
use crate::progress::Progress;
use crate::signals::Interruption;
use crate::{files, places, supervisor};

pub fn run(arguments: &Prove) -> Result<u8, Failure> {
    let request = &arguments.request;
    if request.format_version == 1 && (request.smoothness_only || request.residues) {
        let flag = if request.residues { "--residues" } else { "--smoothness-only" };
        return Err(Failure(2, format!("{flag} needs format version 2; leave out --format-version")));
    }
    match &arguments.inputs[..] {
        [input] => single(arguments, input),
        _ => batch(arguments),
    }
}

fn single(arguments: &Prove, input: &Path) -> Result<u8, Failure> {
    let output = arguments.output.clone().unwrap_or_else(|| places::beside(input));
    let progress = Progress::new(None);
    let interruption = Interruption::watch();
    let result = prove(arguments, input, &output, &progress);
    interruption.exit_if_asked();
    progress.finish();
    let printed = match &result {
        _ if arguments.json => print(&row(input, &output, &result)),
        Ok(Answer { text, length, .. }) => {
            let action = if length.is_some() { "written" } else { "kept" };
            print(&format!("{text}Certificate {action}: {}\n", output.display()))
        }
        Err(_) => Ok(()),
    };
    result.and(printed).map(|()| 0)
}

fn batch(arguments: &Prove) -> Result<u8, Failure> {
    let pairs = places::batch(&arguments.inputs, arguments.output.as_deref())?;
    let progress = Progress::new(Some(pairs.len()));
    let interruption = Interruption::watch();
    let mut failures = Vec::new();
    for (done, (input, output)) in pairs.iter().enumerate() {
        progress.begin(done, input);
        let result = prove(arguments, input, output, &progress);
        // Ctrl-C reaches the worker too, and that is no failure of its input.
        interruption.exit_if_asked();
        progress.aside(|| print(&row(input, output, &result)))?;
        failures.extend(result.err().map(|Failure(code, _)| code));
    }
    progress.finish();
    Ok(failures.into_iter().min().unwrap_or(0))
}

fn prove(arguments: &Prove, input: &Path, output: &Path, progress: &Progress) -> Result<Answer, Failure> {
    if files::is_certificate(input) {
        let advice = "give it to betticert-check or to `betticert show`";
        return Err(Failure(2, format!("{} is a certificate and not equations; {advice}", input.display())));
    }
    let is_batch = arguments.inputs.len() > 1;
    let older = (arguments.resume || is_batch).then(|| output.into());
    let job = Job { request: arguments.request.clone(), input: input.into(), older };
    let label = if is_batch { format!("{}: ", input.display()) } else { String::new() };
    let note = |note: &str| progress.aside(|| say(&format!("{label}note: {note}")));
    let (answer, certificate) = supervisor::run(&job, arguments.time_limit, |message| {
        match message {
            Message::Note(text) => note(&text),
            // The text report starts with it.
            Message::Ambient(space) if arguments.json || is_batch => {
                note(&format!("the ambient space is {space}"))
            }
            Message::Proving => files::ensure_writable(output, input)?,
            // A line drawn now would run into equations that are being typed.
            Message::Activity(text) if text == "reading" && files::is_standard_input(input) => {}
            Message::Activity(text) => progress.show(text),
            _ => {}
        }
        Ok(())
    })?;
    if answer.length.is_some() {
        files::write_certificate(output, &certificate)?;
    }
    Ok(answer)
}

/// The JSON line of one input.
fn row(input: &Path, output: &Path, result: &Result<Answer, Failure>) -> String {
    let (mut row, code) = match result {
        Ok(answer) => (answer.json.clone(), 0),
        Err(Failure(code, message)) => (json!({ "error": message }), *code),
    };
    if let Ok(answer) = result {
        row["skipped"] = json!(answer.length.is_none());
    }
    (row["file"], row["exit"]) = (json!(input.to_string_lossy()), json!(code));
    row["certificate"] = json!(result.is_ok().then(|| output.to_string_lossy()));
    format!("{row}\n")
}
