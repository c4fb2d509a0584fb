//! The line that shows how a run is going. It is drawn only on a terminal.

use std::io::{IsTerminal, Write};
use std::path::Path;

use indicatif::{ProgressBar, ProgressStyle};

/// Takes the line away from any thread. The bar itself stays locked while a row waits on a full pipe.
pub fn erase() {
    if std::io::stderr().is_terminal() {
        std::io::stderr().write_all(b"\r\x1b[2K").ok();
    }
}

pub struct Progress(ProgressBar);

impl Progress {
    /// For a batch of so many files, or for a single input.
    pub fn new(batch: Option<usize>) -> Self {
        let files = if batch.is_some() { "{pos}/{len} files done, {prefix}: " } else { "" };
        let style = ProgressStyle::with_template(&format!("{{spinner}} {{elapsed:>4}} {files}{{msg}}"));
        let bar = ProgressBar::new(batch.unwrap_or(1) as u64);
        Progress(bar.with_style(style.expect("the template is well formed")))
    }

    pub fn begin(&self, done: usize, input: &Path) {
        self.0.set_prefix(input.file_name().unwrap_or_default().to_string_lossy().into_owned());
        self.0.set_position(done as u64);
    }

    pub fn show(&self, activity: String) {
        self.0.set_message(activity);
        self.0.tick();
    }

    /// Takes the line away while something else is printed.
    pub fn aside<T>(&self, print: impl FnOnce() -> T) -> T {
        self.0.suspend(print)
    }

    pub fn finish(&self) {
        self.0.finish_and_clear();
    }
}
