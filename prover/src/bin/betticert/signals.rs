//! Ending on a signal. If a handler cannot be set, the signal still ends the process.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use signal_hook::consts::{SIGABRT, SIGINT, SIGTERM};
use signal_hook::flag;

use crate::console::say;
use crate::{files, progress, supervisor};

/// When memory runs out, Rust says so and aborts. That is a limit like any other, and needs no core dump.
pub fn exit_3_on_abort() {
    flag::register_conditional_shutdown(SIGABRT, 3, Arc::new(AtomicBool::new(true))).ok();
}

/// Ctrl-C and SIGTERM. SIGHUP is left alone, so that `nohup` works.
#[derive(Clone)]
pub struct Interruption {
    asked: Arc<AtomicBool>,
}

impl Interruption {
    pub fn watch() -> Self {
        let interruption = Interruption { asked: Arc::default() };
        let watcher = interruption.clone();
        let watch = move || {
            loop {
                std::thread::sleep(Duration::from_millis(20));
                watcher.exit_if_asked();
            }
        };
        if std::thread::Builder::new().spawn(watch).is_ok() {
            for signal in [SIGINT, SIGTERM] {
                flag::register(signal, interruption.asked.clone()).ok();
            }
        }
        interruption
    }

    /// Ends the worker and then the process, but not in the middle of a write.
    pub fn exit_if_asked(&self) {
        if self.asked.load(Ordering::SeqCst) {
            let _held = (supervisor::stop(), files::stop_writing());
            progress::erase();
            say("error: interrupted");
            std::process::exit(130);
        }
    }
}
