//! Bytes and digests. serde_cbor is unmaintained (RUSTSEC-2021-0127), so no other module names it.

use serde::Serialize;
use serde::de::DeserializeOwned;
use sha2::{Digest, Sha256};

use crate::{Certificate, v2};

const MAGIC: &str = "betticert";

/// Why bytes are not a certificate.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DecodeError {
    /// The file does not start as a certificate does.
    #[error("this is not a betticert certificate")]
    NotACertificate,
    /// The file has a later format version than this reader.
    #[error("the certificate has the newer format version {0}, so upgrade to read it")]
    NewerVersion(u64),
    /// The file breaks the schema or is cut short.
    #[error("the certificate is damaged: {0}")]
    Malformed(String),
    /// The content is readable, but is not in its one permitted encoding.
    #[error("the encoding is not canonical at byte {0}")]
    NotCanonical(usize),
    /// The content differs from what the stored digest was computed from.
    #[error("the certificate is damaged: its content does not match its digest")]
    Digest,
}

/// SHA-256 in lower-case hexadecimal.
pub fn sha256(bytes: &[u8]) -> String {
    format!("{:x}", Sha256::digest(bytes))
}

pub(crate) fn encode(value: &impl Serialize) -> Vec<u8> {
    serde_cbor::to_vec(value).expect("these types always serialise, and writing to memory cannot fail")
}

/// The file: the array of the magic word, the version, the certificate and its digest.
fn write(version: u64, certificate: &impl Serialize) -> Vec<u8> {
    encode(&(MAGIC, version, certificate, sha256(&encode(certificate))))
}

/// The version in the header, unless it is later than `latest`. Nothing after the header is looked at.
fn header(bytes: &[u8], latest: u64) -> Result<u64, DecodeError> {
    // Every version is an array of 2 to 23 items, whose head is one byte.
    let [0x82..=0x97, rest @ ..] = bytes else { return Err(DecodeError::NotACertificate) };
    let rest = rest.strip_prefix(&encode(&MAGIC)[..]).ok_or(DecodeError::NotACertificate)?;
    match serde_cbor::Deserializer::from_slice(rest).into_iter::<u64>().next() {
        Some(Ok(version)) if version > latest => Err(DecodeError::NewerVersion(version)),
        Some(Ok(version @ 2..)) => Ok(version),
        // Anything but 1 then fails as a file of version 1.
        _ => Ok(1),
    }
}

/// Accepts only the bytes that `write` gives.
fn read<C: Serialize + DeserializeOwned>(version: u64, bytes: &[u8]) -> Result<C, DecodeError> {
    // The message can quote the file, so control characters must not reach a terminal.
    let malformed = |error: serde_cbor::Error| {
        DecodeError::Malformed(error.to_string().escape_default().take(300).collect())
    };
    let (_, _, certificate, digest): (String, u64, C, String) =
        serde_cbor::from_slice(bytes).map_err(malformed)?;
    let canonical = encode(&(MAGIC, version, &certificate, &digest));
    if canonical != bytes {
        let same = canonical.iter().zip(bytes).take_while(|(a, b)| a == b);
        return Err(DecodeError::NotCanonical(same.count()));
    }
    if digest != sha256(&encode(&certificate)) {
        return Err(DecodeError::Digest);
    }
    Ok(certificate)
}

impl Certificate {
    /// The file, in version 1.
    pub fn to_bytes(&self) -> Vec<u8> {
        write(1, self)
    }

    /// Reads a file of version 1, and accepts only the bytes that [`Certificate::to_bytes`] writes.
    pub fn from_bytes(bytes: &[u8]) -> Result<Self, DecodeError> {
        read(header(bytes, 1)?, bytes)
    }
}

impl v2::Certificate {
    /// The file, in version 2.
    pub fn to_bytes(&self) -> Vec<u8> {
        write(2, self)
    }

    /// Reads a file of version 1 or 2, and gives its version too.
    pub fn from_bytes(bytes: &[u8]) -> Result<(u64, Self), DecodeError> {
        match header(bytes, 2)? {
            1 => Ok((1, Certificate::from_bytes(bytes)?.into())),
            version => Ok((version, read(version, bytes)?)),
        }
    }
}
