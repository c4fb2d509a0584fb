//! The process that reads and proves one input. It writes no file, so it can be killed at any moment.

use std::io::Write;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use betticert::Options;
use betticert_check::Report;
use betticert_formats::Ambient;
use betticert_formats::input::{self, Reading};
use itertools::Itertools;
use serde_json::json;

use crate::arguments::Request;
use crate::console::Failure;
use crate::messages::{Answer, Job, Message};
use crate::{files, resume};

const HEARTBEAT: Duration = Duration::from_millis(50);

static STAGE: Mutex<String> = Mutex::new(String::new());
static IS_SMOOTH: AtomicBool = AtomicBool::new(false);

pub fn run(job: &Job) -> ! {
    enter("reading");
    // The beat also finds out that the command is gone, however it ended: see `send`.
    std::thread::spawn(|| {
        loop {
            send(&Message::Activity(activity()), &[]);
            std::thread::sleep(HEARTBEAT);
        }
    });
    let (result, certificate) = match prove(job) {
        Ok((report, new)) => {
            let length = new.as_ref().map(Vec::len);
            (Ok(Answer { text: report.to_string(), json: json!(report), length }), new.unwrap_or_default())
        }
        Err(failure) => (Err(failure), Vec::new()),
    };
    // No beat may follow the certificate.
    let _silence = std::io::stdout().lock();
    send(&Message::Finished(result), &certificate);
    std::process::exit(0)
}

/// Ends the process if the command no longer listens.
fn send(message: &Message, attachment: &[u8]) {
    let (line, mut out) = (format!("{}\n", json!(message)), std::io::stdout().lock());
    if out.write_all(line.as_bytes()).and(out.write_all(attachment)).and(out.flush()).is_err() {
        std::process::exit(3);
    }
}

fn enter(stage: &str) {
    if stage == betticert::SMOOTHNESS_FOUND {
        return IS_SMOOTH.store(true, Ordering::Relaxed);
    }
    betticert::activity::clear();
    stage.clone_into(&mut STAGE.lock().unwrap_or_else(PoisonError::into_inner));
}

fn activity() -> String {
    let stage = STAGE.lock().unwrap_or_else(PoisonError::into_inner).clone();
    let advice =
        if IS_SMOOTH.load(Ordering::Relaxed) { "; --smoothness-only would give a verdict" } else { "" };
    betticert::activity::latest().map_or(stage.clone(), |matrix| format!("{stage}, {matrix}")) + advice
}

/// The report, and the certificate unless the older one is kept.
fn prove(Job { request, input, older }: &Job) -> Result<(Report, Option<Vec<u8>>), Failure> {
    let threads = rayon::ThreadPoolBuilder::new().num_threads(request.threads.map_or(0, usize::from));
    threads.build_global().map_err(|error| {
        Failure(
            3,
            format!("no verdict: cannot start threads ({error}); allow more memory or lower --threads"),
        )
    })?;
    let note = |note: &String| send(&Message::Note(note.clone()), &[]);

    let mut choices = input::Options::default();
    choices.variety.clone_from(&request.variety);
    let reading = input::read_with(&files::read(input, input::MAX_BYTES as u64)?, &choices);
    let reading = reading.map_err(|error| Failure(2, format!("{}: {error}", input.display())))?;
    reading.notes.iter().for_each(note);
    send(&Message::Ambient(ambient(&reading)), &[]);
    let options = options(request, &reading)?;

    if let Some(path) = older {
        enter("checking the older certificate");
        if let Some(report) = resume::sufficient(path, &reading.statement, &options) {
            return Ok((report, None));
        }
    }
    send(&Message::Proving, &[]);
    let proved = betticert::prove_with_progress(&reading.statement, &options, &enter)
        .map_err(|error| Failure(error.exit_code(), format!("{}: {error}", input.display())))?;
    proved.notes.iter().for_each(note);
    Ok((proved.report, Some(proved.certificate)))
}

fn ambient(reading: &Reading) -> String {
    let (variables, ambient) = (&reading.statement.variables, &reading.ambient);
    let factors = ambient.grading(variables.len()).into_iter().zip(variables);
    let factors = factors.chunk_by(|((factor, _), _)| *factor);
    let coordinates = factors.into_iter().map(|(_, own)| own.map(|(_, name)| name).join(", ")).join(" | ");
    let space = match ambient {
        Ambient::Weights(weights) => format!("P({})", weights.iter().join(", ")),
        Ambient::Factors(dimensions) => dimensions.iter().map(|n| format!("P^{n}")).join(" × "),
        _ => format!("P^{}", variables.len() - 1),
    };
    format!("{space} with coordinates {coordinates}")
}

fn options(request: &Request, reading: &Reading) -> Result<Options, Failure> {
    let complement =
        request.complement.as_ref().map(|text| input::read_linear_forms(text, &reading.statement));
    let mut options = Options::default();
    options.complement =
        complement.transpose().map_err(|error| Failure(2, format!("--complement: {error}")))?;
    options.ambient = reading.ambient.clone();
    options.format_version = Some(request.format_version);
    options.smoothness_only = request.smoothness_only;
    options.residues = request.residues;
    options.crossings = !request.no_crossings;
    options.forms = request.forms;
    options.pole_order = request.pole_order;
    options.seed = request.seed;
    options.general_route = request.general_route;
    Ok(options)
}
