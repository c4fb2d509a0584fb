//! Runs each input in a worker process, so that one which runs out of time or memory costs only itself.

use std::io::{BufRead, BufReader, Read};
use std::process::{Child, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use crate::console::Failure;
use crate::messages::{Answer, Job, Message};

static WORKER: Mutex<Option<Child>> = Mutex::new(None);

enum Event {
    /// With the bytes that follow it.
    Message(Message, Vec<u8>),
    /// A line from the Rust runtime, such as a panic's.
    Complaint(String),
}

/// The answer, and the bytes of the new certificate. `hear` gets the messages before it, and can end the job.
pub fn run(
    job: &Job,
    limit: Option<Duration>,
    hear: impl FnMut(Message) -> Result<(), Failure>,
) -> Result<(Answer, Vec<u8>), Failure> {
    let events =
        start(job).map_err(|error| Failure(3, format!("no verdict: cannot start a prover process: {error}")));
    let result = events.and_then(|events| follow(&events, limit, hear));
    drop(stop());
    result
}

/// Ends the worker. No other starts while the guard lives.
pub fn stop() -> MutexGuard<'static, Option<Child>> {
    let mut worker = slot();
    if let Some(mut child) = worker.take() {
        child.kill().and_then(|()| child.wait()).ok();
    }
    worker
}

fn slot() -> MutexGuard<'static, Option<Child>> {
    WORKER.lock().unwrap_or_else(PoisonError::into_inner)
}

fn start(job: &Job) -> std::io::Result<Receiver<Event>> {
    let mut worker = slot();
    let child = worker.insert(job.command()?.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()?);
    let (sender, events) = mpsc::channel();
    listen(child.stdout.take().expect("it is piped"), sender.clone())?;
    listen(child.stderr.take().expect("it is piped"), sender)?;
    Ok(events)
}

fn listen(pipe: impl Read + Send + 'static, events: Sender<Event>) -> std::io::Result<()> {
    let relay = move || -> Option<()> {
        let mut pipe = BufReader::new(pipe);
        loop {
            let (mut line, mut rest) = (Vec::new(), Vec::new());
            pipe.read_until(b'\n', &mut line).ok().filter(|&length| length > 0)?;
            let message = serde_json::from_slice(&line);
            if let Ok(Message::Finished(_)) = message {
                pipe.read_to_end(&mut rest).ok()?;
            }
            let complaint = |_| Event::Complaint(String::from_utf8_lossy(&line).trim_end().into());
            events.send(message.map_or_else(complaint, |message| Event::Message(message, rest))).ok()?;
        }
    };
    std::thread::Builder::new().spawn(relay).map(drop)
}

fn follow(
    events: &Receiver<Event>,
    limit: Option<Duration>,
    mut hear: impl FnMut(Message) -> Result<(), Failure>,
) -> Result<(Answer, Vec<u8>), Failure> {
    let (begun, limit) = (Instant::now(), limit.unwrap_or(Duration::MAX));
    let (mut activity, mut exhausted) = (String::from("reading"), false);
    let cause = loop {
        match events.recv_timeout(limit.saturating_sub(begun.elapsed())) {
            Ok(Event::Message(Message::Finished(result), bytes)) => {
                let answer = result?;
                if answer.length.unwrap_or(0) == bytes.len() {
                    return Ok((answer, bytes));
                }
            }
            Ok(Event::Message(message, _)) => {
                if let Message::Activity(latest) = &message {
                    activity.clone_from(latest);
                }
                hear(message)?;
            }
            Ok(Event::Complaint(line)) => {
                exhausted |= line.contains("memory allocation of");
                if !exhausted {
                    hear(Message::Note(line))?;
                }
            }
            Err(RecvTimeoutError::Timeout) => {
                break format!("the time limit of {} s was reached", limit.as_secs_f64());
            }
            Err(RecvTimeoutError::Disconnected) if exhausted => break "out of memory".into(),
            Err(RecvTimeoutError::Disconnected) => {
                break death(slot().take().and_then(|mut c| c.wait().ok()));
            }
        }
    };
    Err(Failure(3, format!("no verdict: {cause} (stage: {activity})")))
}

fn death(status: Option<ExitStatus>) -> String {
    #[cfg(unix)]
    if status.as_ref().and_then(std::os::unix::process::ExitStatusExt::signal) == Some(9) {
        return "the prover was killed, most likely by the system because it was out of memory".into();
    }
    status.map_or("the prover stopped".into(), |status| format!("the prover stopped with {status}"))
}
