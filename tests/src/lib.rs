//! What the end-to-end suites stand on: validators, the corpus, a case runner and a Vulkan driver.

pub mod corpus;
pub mod dxc;
pub mod glslang;
pub mod gpu;
pub mod metal;
pub mod programs;
pub mod spirv_tools;
pub mod suite;
mod worker;

use std::io::Write;
use std::path::{Path, PathBuf};

/// The folder that holds the workspace's `Cargo.toml`.
pub fn workspace_root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("the package is inside the workspace")
}

/// The folder in which `tools/test` installs the validators.
pub fn tools_folder() -> PathBuf {
    workspace_root().join(std::env::var_os("UMBER_TOOLS").unwrap_or_else(|| "target/tools".into()))
}

/// Prints a line that shows even when the test passes: the test runner captures only `eprintln!`.
pub fn announce(line: &str) {
    // One write keeps the line whole, and a closed stderr is no reason to fail a test.
    let _ = std::io::stderr().write_all(format!("{line}\n").as_bytes());
}

/// The little-endian bytes of `words`.
pub fn to_bytes(words: &[u32]) -> Vec<u8> {
    words.iter().flat_map(|word| word.to_le_bytes()).collect()
}

/// The little-endian words in `bytes`, which must hold a whole number of them.
pub fn to_words(bytes: &[u8]) -> Vec<u32> {
    let (words, rest) = bytes.as_chunks();
    assert!(rest.is_empty(), "{} bytes are not a whole number of words", bytes.len());
    words.iter().copied().map(u32::from_le_bytes).collect()
}
