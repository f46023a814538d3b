//! Reads inputs, prints, and tells files apart.

use std::fs;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use serde::de::DeserializeOwned;

/// More than any shader that the compiler takes, even in UTF-16. An endless input stops here.
const MOST_BYTES: u64 = 600 << 20;

/// The contents of a file, or of standard input for `None`.
pub(crate) fn read(path: Option<&Path>) -> Result<Vec<u8>, String> {
    let mut bytes = Vec::new();
    let result = match path {
        Some(path) => fs::File::open(path).and_then(|file| {
            bytes.reserve(file.metadata()?.len().min(MOST_BYTES) as usize);
            file.take(MOST_BYTES).read_to_end(&mut bytes)
        }),
        None => io::stdin().take(MOST_BYTES).read_to_end(&mut bytes),
    };
    let name = path.unwrap_or(Path::new("standard input")).display();
    result.map(|_| bytes).map_err(|error| format!("cannot read {name}: {error}"))
}

/// A JSON file, in any of the forms in which editors save one.
pub(crate) fn read_json<T: DeserializeOwned>(path: &Path) -> Result<T, String> {
    let text = read_text(path)?;
    serde_json::from_str(&text).map_err(|error| format!("{}: {error}", path.display()))
}

/// A text file in UTF-8, with or without a byte-order mark, or in UTF-16 with one.
pub(crate) fn read_text(path: &Path) -> Result<String, String> {
    let bytes = read(Some(path))?;
    let utf16 = |units: &[u8], unit: fn([u8; 2]) -> u16| {
        String::from_utf16_lossy(&Vec::from_iter(units.as_chunks().0.iter().copied().map(unit)))
    };
    match &bytes[..] {
        [0xff, 0xfe, units @ ..] => Ok(utf16(units, u16::from_le_bytes)),
        [0xfe, 0xff, units @ ..] => Ok(utf16(units, u16::from_be_bytes)),
        [0xef, 0xbb, 0xbf, text @ ..] | text => {
            str::from_utf8(text).map(String::from).map_err(|error| {
                let line = text[..error.valid_up_to()].split(|&byte| byte == b'\n').count();
                format!(
                    "line {line} of {} is neither UTF-8 nor UTF-16: save it as UTF-8",
                    path.display()
                )
            })
        }
    }
}

pub(crate) fn print(bytes: &[u8]) -> Result<(), String> {
    let mut stdout = io::stdout().lock();
    let result = stdout.write_all(bytes).and_then(|()| stdout.flush());
    result.map_err(|error| format!("cannot write to standard output: {error}"))
}

/// Whether `path` is a device or a pipe, which must be written to and not replaced.
pub(crate) fn is_special(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|metadata| !metadata.is_file() && !metadata.is_dir())
}

/// One spelling for all the paths to a file, which need not exist yet.
pub(crate) fn identity(path: &Path) -> PathBuf {
    fs::canonicalize(path).unwrap_or_else(|_| {
        let Some(parent) = path.parent() else { return path.into() };
        let mut known = identity(if parent.as_os_str().is_empty() && path != "." {
            Path::new(".")
        } else {
            parent
        });
        match path.file_name() {
            Some(name) => known.push(name),
            None => drop(known.pop()),
        }
        known
    })
}
