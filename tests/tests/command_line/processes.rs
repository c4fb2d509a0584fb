//! Signals, closed pipes and exhausted memory.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use betticert_tests::{Folder, binary, finish};
use serde_json::json;

use crate::inputs::{CONIC, SLOW, column, with_older_certificate};

/// Starts a command, and waits for its first note, such as the one about inferred variables.
fn started(command: &mut Command) -> Child {
    let mut child =
        command.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
    BufReader::new(child.stderr.as_mut().unwrap()).read_line(&mut String::new()).unwrap();
    child
}

fn send(signal: &str, child: &Child) {
    finish(Command::new("sh").args(["-c", &format!("kill -{signal} {}", child.id())])).exits(0);
}

/// Returns the exit code. A worker shares the command's standard input, so that pipe breaks only when both
/// are gone.
fn ends_with_its_worker(mut child: Child, signal: &str) -> Option<i32> {
    let mut shared = child.stdin.take().unwrap();
    send(signal, &child);
    let (status, since) = (child.wait().unwrap(), Instant::now());
    while shared.write_all(b"\n").is_ok() {
        assert!(since.elapsed() < Duration::from_secs(20), "SIG{signal} left a worker running");
        std::thread::sleep(Duration::from_millis(10));
    }
    status.code()
}

/// A command that the shell runs after `setting`.
fn after(setting: &str, folder: &Folder, program: &str, arguments: &[&str]) -> Command {
    let mut command = Command::new("sh");
    command.args(["-c", &format!("{setting} && exec \"$@\""), "sh"]).arg(binary(program)).args(arguments);
    command.current_dir(folder.path(""));
    command
}

#[test]
fn a_signal_ends_all_the_work_and_keeps_the_older_certificate() {
    let (folder, older) = with_older_certificate(SLOW);
    folder.write("y.txt", CONIC.as_bytes());
    for inputs in [&["x.txt"][..], &["x.txt", "y.txt"]] {
        for (signal, code) in [("INT", Some(130)), ("TERM", Some(130)), ("KILL", None)] {
            let child = started(folder.command("betticert", &["prove"]).args(inputs));
            assert_eq!(ends_with_its_worker(child, signal), code);
            assert_eq!(folder.names(), ["x.cert", "x.txt", "y.txt"]);
            assert_eq!(folder.read("x.cert"), older);
        }
    }
}

#[test]
fn a_signal_ends_a_batch_whose_rows_nobody_reads() {
    // The row of the first input, whose name is too long for any file, is more than a pipe holds.
    let name = "x".repeat(100_000);
    let folder = Folder::with(&[]);
    let mut command = folder.command("betticert", &["prove", &name, "other"]);
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    child.stdout.as_mut().unwrap().read_exact(&mut [0]).unwrap();
    send("TERM", &child);
    assert_eq!(child.wait().unwrap().code(), Some(130));
}

#[test]
fn a_killed_checker_leaves_no_worker() {
    let folder = Folder::with(&[("x.txt", "x^2 + y^2 + z^2")]);
    // It waits for a certificate that never comes.
    let child = started(&mut folder.command("betticert-check", &["-", "--input", "x.txt"]));
    assert_eq!(ends_with_its_worker(child, "KILL"), None);
}

#[test]
fn nohup_is_respected() {
    let folder = Folder::with(&[("x.txt", SLOW)]);
    let mut child =
        started(&mut after("trap '' HUP", &folder, "betticert", &["prove", "x.txt", "--time-limit=1"]));
    send("HUP", &child);
    assert_eq!(child.wait().unwrap().code(), Some(3));
}

#[test]
fn a_closed_standard_error_changes_nothing() {
    // Each of these gives a note or an error.
    let folder = Folder::with(&[("a.txt", "x^2 + y^2 + z^2"), ("bad.txt", "x + 1"), ("slow.txt", SLOW)]);
    let cases: [(&str, &[&str], i32); 8] = [
        ("betticert", &["prove", "a.txt"], 0),
        ("betticert", &["prove", "bad.txt"], 2),
        ("betticert", &["prove", "slow.txt", "--time-limit=0.3"], 3),
        ("betticert", &["prove", "slow.txt", "slow.txt", "--time-limit=0.3"], 3),
        ("betticert", &["show", "a.txt"], 1),
        ("betticert", &["--no-such-flag"], 2),
        ("betticert-check", &["a.cert", "--input", "a.txt"], 0),
        ("betticert-check", &["a.txt"], 1),
    ];
    for (program, arguments, code) in cases {
        let (_, closed) = std::io::pipe().unwrap();
        finish(folder.command(program, arguments).stderr(closed)).exits(code);
    }
}

#[test]
fn a_closed_standard_output_exits_2_with_the_certificate_saved() {
    let folder = Folder::with(&[("a.txt", CONIC)]);
    for (program, arguments) in [("betticert", &["prove", "a.txt"][..]), ("betticert-check", &["a.cert"])] {
        let (_, closed) = std::io::pipe().unwrap();
        finish(folder.command(program, arguments).stdout(closed)).fails(2, "cannot write the report");
    }
    folder.run("betticert-check", &["a.cert"]).exits(0);
}

/// Other systems do not enforce this limit.
#[cfg(target_os = "linux")]
mod memory {
    use super::*;

    fn in_40_mb(folder: &Folder, program: &str, arguments: &[&str]) -> betticert_tests::Run {
        finish(
            after("ulimit -d 40000 && ulimit -c 0", folder, program, arguments).env("RAYON_NUM_THREADS", "1"),
        )
    }

    #[test]
    fn the_prover_exits_3_without_it_and_a_batch_carries_on() {
        let folder = Folder::with(&[("large.txt", SLOW), ("small.txt", CONIC)]);
        in_40_mb(&folder, "betticert", &["prove", "large.txt"]).fails(3, "no verdict: out of memory");
        let batch = in_40_mb(&folder, "betticert", &["prove", "large.txt", "small.txt"]).exits(3).stdout;
        assert_eq!(column(&batch, "betti"), json!([null, [1, 0, 1]]));
        assert!(column(&batch, "error")[0].as_str().unwrap().contains("out of memory"));
    }

    /// This is how a limit on a container or a cluster job is enforced.
    #[test]
    fn a_worker_that_the_system_kills_is_exit_3() {
        let folder = Folder::with(&[("slow.txt", SLOW)]);
        let commands =
            [("betticert", &["prove", "slow.txt"][..]), ("betticert-check", &["-", "--input", "slow.txt"])];
        for (program, arguments) in commands {
            let child = started(&mut folder.command(program, arguments));
            let worker = std::fs::read_dir("/proc").unwrap().flatten().find(|process| {
                let status = std::fs::read_to_string(process.path().join("status")).unwrap_or_default();
                status.contains(&format!("\nPPid:\t{}\n", child.id()))
            });
            let kill = format!("kill -KILL {}", worker.unwrap().file_name().display());
            finish(Command::new("sh").args(["-c", &kill])).exits(0);
            let done = child.wait_with_output().unwrap();
            assert_eq!(done.status.code(), Some(3));
            assert!(String::from_utf8_lossy(&done.stderr).contains("out of memory"), "{done:?}");
        }
    }

    #[test]
    fn the_checker_exits_3_without_it_and_a_batch_carries_on() {
        let mut certificate = betticert_tests::certificate(CONIC, &[]);
        let folder = Folder::with(&[]);
        folder.write("small.cert", &certificate.to_bytes());
        certificate.claims.hodge = Some(vec![vec![0]; 1_000_000]);
        folder.write("large.cert", &certificate.to_bytes());
        in_40_mb(&folder, "betticert-check", &["large.cert"]).fails(3, "out of memory");
        in_40_mb(&folder, "betticert", &["show", "large.cert"]).fails(3, "memory");
        let names = ["small.cert", "large.cert", "large.cert", "small.cert"];
        let batch = in_40_mb(&folder, "betticert-check", &names).exits(3).stdout;
        assert_eq!((column(&batch, "file"), column(&batch, "exit")), (json!(names), json!([0, 3, 3, 0])));
    }
}
