//! `betticert show`.

use betticert_check::Limits;

use crate::arguments::Show;
use crate::console::{Failure, print};
use crate::files;

pub fn run(arguments: &Show) -> Result<(), Failure> {
    let (path, mut limits) = (&arguments.certificate, Limits::default());
    limits.work = arguments.max_work.map(|units| units.saturating_mul(1_000_000_000));
    limits.memory = arguments.max_memory.saturating_mul(1 << 20);
    let fail =
        |error: betticert_check::Error| Failure(error.exit_code(), format!("{}: {error}", path.display()));
    // As in the checker: decoding can take up to 16 times the size of the file.
    let longest = limits.memory / 16;
    let bytes = files::read(path, longest)?;
    if bytes.len() as u64 > longest {
        return Err(fail(betticert_check::Error::Limit(format!(
            "the file exceeds {longest} bytes; raise --max-memory"
        ))));
    }
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    print(&betticert::show(&bytes, &name, arguments.format, &limits).map_err(fail)?)
}
