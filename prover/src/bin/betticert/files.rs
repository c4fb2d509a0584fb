//! Reading files, and writing them so that no interruption leaves half of one.

use std::io::{Read, Write};
use std::path::Path;
use std::sync::{Mutex, MutexGuard, PoisonError};

use betticert_formats::{Certificate, DecodeError};

use crate::console::Failure;

/// Held while a temporary file exists.
static WRITING: Mutex<()> = Mutex::new(());

pub fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

/// Reads up to one byte past `limit`, which lets the reader see that the file is too long.
pub fn read(path: &Path, limit: u64) -> Result<Vec<u8>, Failure> {
    let mut bytes = Vec::new();
    let result = if is_standard_input(path) {
        std::io::stdin().take(limit + 1).read_to_end(&mut bytes)
    } else {
        std::fs::File::open(path).and_then(|file| file.take(limit + 1).read_to_end(&mut bytes))
    };
    result.map(|_| bytes).map_err(|error| {
        let code = if error.kind() == std::io::ErrorKind::OutOfMemory { 3 } else { 2 };
        Failure(code, format!("cannot read {}: {error}", path.display()))
    })
}

/// Whether a file starts as a certificate of any version does. A pipe is not looked at, which would drain it.
pub fn is_certificate(path: &Path) -> bool {
    let starts_so = |start: Vec<u8>| Certificate::from_bytes(&start) != Err(DecodeError::NotACertificate);
    !is_standard_input(path) && path.is_file() && read(path, 32).is_ok_and(starts_so)
}

pub fn is_same(a: &Path, b: &Path) -> bool {
    same_file::is_same_file(a, b).unwrap_or(false)
}

fn unwritable(path: &Path, cause: impl std::fmt::Display) -> Failure {
    Failure(2, format!("cannot write {}: {cause}", path.display()))
}

/// Finds out before a long run whether its result can be saved, and that saving it loses nothing.
pub fn ensure_writable(output: &Path, input: &Path) -> Result<(), Failure> {
    if is_standard_input(output) {
        return Err(unwritable(output, "standard output carries the report; give -o a file name"));
    }
    if output.is_dir() {
        return Err(unwritable(output, "it is a folder; give -o a file name"));
    }
    if output.to_string_lossy().ends_with(std::path::is_separator) {
        return Err(unwritable(
            output,
            "that folder does not exist, and with one input -o takes a file name",
        ));
    }
    if is_device(output) {
        return Ok(());
    }
    let redirected = || {
        same_file::Handle::stdin()
            .ok()
            .is_some_and(|stdin| same_file::Handle::from_path(output).ok() == Some(stdin))
    };
    if if is_standard_input(input) { redirected() } else { is_same(output, input) } {
        return Err(unwritable(output, "it is the input; choose another name with -o"));
    }
    ensure_replaceable(output)?;
    let _writing = WRITING.lock();
    temporary(output).map(drop).map_err(|error| unwritable(output, cause(output, &error)))
}

/// Only a certificate is replaced, or an empty file such as `mktemp` makes.
fn ensure_replaceable(path: &Path) -> Result<(), Failure> {
    if path.metadata().is_ok_and(|file| file.is_file() && file.len() > 0) && !is_certificate(path) {
        return Err(unwritable(
            path,
            "it exists and is not a certificate; remove it or choose another name with -o",
        ));
    }
    Ok(())
}

/// The error itself would name the temporary file.
fn cause(path: &Path, error: &std::io::Error) -> String {
    match folder_of(path) {
        folder if folder.is_dir() => error.kind().to_string(),
        folder if folder.exists() => format!("{} is not a folder", folder.display()),
        folder if error.kind() == std::io::ErrorKind::NotFound => {
            format!("the folder {} does not exist; create it first", folder.display())
        }
        _ => error.kind().to_string(),
    }
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."))
}

/// Such as /dev/null, which a rename would destroy.
fn is_device(path: &Path) -> bool {
    path.metadata().is_ok_and(|metadata| !metadata.is_file())
}

fn temporary(beside: &Path) -> std::io::Result<tempfile::NamedTempFile> {
    let mut builder = tempfile::Builder::new();
    // Temporary files are private by default, but a certificate is meant to be shared.
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    builder.prefix(".betticert").tempfile_in(folder_of(beside))
}

pub fn write_certificate(path: &Path, bytes: &[u8]) -> Result<(), Failure> {
    // The file may have appeared during the run.
    ensure_replaceable(path)?;
    let write = || {
        if is_device(path) {
            return std::fs::write(path, bytes);
        }
        let _writing = WRITING.lock();
        // A symbolic link keeps pointing at the certificate.
        let path = path.canonicalize().unwrap_or_else(|_| path.into());
        let mut file = temporary(&path)?;
        file.write_all(bytes)?;
        file.as_file().sync_all()?;
        file.persist(path).map(drop).map_err(|failed| failed.error)
    };
    write().map_err(|error| unwritable(path, cause(path, &error)))
}

/// Waits for a write in hand. No other starts while the guard lives.
pub fn stop_writing() -> MutexGuard<'static, ()> {
    WRITING.lock().unwrap_or_else(PoisonError::into_inner)
}
