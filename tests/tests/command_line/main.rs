//! What the two commands print, write and refuse.

mod families;
mod files;
mod inputs;
#[cfg(unix)]
mod processes;
mod reports;
mod requests;
