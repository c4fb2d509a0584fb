//! What these tests share.

use betticert_tests::Folder;
use serde_json::Value;

pub const CONIC: &str = "variables: x, y, z\nx^2 + y^2 + z^2";
pub const CUBIC: &str = "variables: x, y, z\nx^3 + y^3 + z^3";
/// Dense, and far too large to finish.
pub const SLOW: &str = "(a+b+c+d+e+f)^11 + (a-b+2*c-d+3*e)^11 + a^11 + b^11 + c^11 + d^11 + e^11 + f^11";

/// The value of `key` in each JSON line.
pub fn column(output: &str, key: &str) -> Value {
    output.lines().map(|line| serde_json::from_str::<Value>(line).unwrap()[key].take()).collect()
}

/// A folder in which `x.txt` holds `equations`, beside an older `x.cert`; and the bytes of that.
pub fn with_older_certificate(equations: &str) -> (Folder, Vec<u8>) {
    let folder = Folder::with(&[("x.txt", CONIC)]);
    folder.run("betticert", &["prove", "x.txt"]).exits(0);
    folder.write("x.txt", equations.as_bytes());
    let older = folder.read("x.cert");
    (folder, older)
}
