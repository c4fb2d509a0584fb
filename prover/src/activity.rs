//! The Gröbner basis matrix that this process built last, for the command's progress line.
//! It is no part of the library's interface.

use std::sync::{Mutex, MutexGuard, PoisonError};

/// The degree, the rows and the columns.
type Size = (i64, usize, usize);

fn slot() -> MutexGuard<'static, Option<Size>> {
    static LATEST: Mutex<Option<Size>> = Mutex::new(None);
    LATEST.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Beside the rows to reduce, there is a reducer for each column that is not free.
pub(crate) fn record(degree: i64, inputs: usize, columns: usize, free: usize) {
    *slot() = Some((degree, inputs + columns - free, columns));
}

/// Describes the matrix, if there has been one since [`clear`].
pub fn latest() -> Option<String> {
    let (degree, rows, columns) = (*slot())?;
    Some(format!("degree {degree}, matrix {rows} x {columns}"))
}

/// Forgets the matrix, when a new stage starts.
pub fn clear() {
    *slot() = None;
}
