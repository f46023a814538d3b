//! Runs Khronos's SPIRV-Tools, which `tools/test` installs in `target/tools` (or `UMBER_TOOLS`).
//!
//! A tool that cannot start is a panic, so that no test passes without its validator.

use std::io::Write;
use std::process::{Command, Stdio};

use crate::{to_bytes, to_words, tools_folder};

/// Checks a module with `spirv-val` for an environment such as `vulkan1.1`.
pub fn validate(words: &[u32], target_env: &str) -> Result<(), String> {
    run("spirv-val", &["--target-env", target_env], &to_bytes(words)).map(drop)
}

/// Assembles text with `spirv-as` into SPIR-V 1.3, the version of Vulkan 1.1. Numeric ids are kept.
pub fn assemble(text: &str) -> Result<Vec<u32>, String> {
    let arguments = ["--target-env", "vulkan1.1", "--preserve-numeric-ids", "-o", "-"];
    run("spirv-as", &arguments, text.as_bytes()).map(|bytes| to_words(&bytes))
}

/// Prints a module with `spirv-dis`, without the header comment.
pub fn disassemble(words: &[u32]) -> Result<String, String> {
    let text = run("spirv-dis", &["--no-header", "--no-color"], &to_bytes(words))?;
    Ok(String::from_utf8_lossy(&text).into_owned())
}

/// Optimizes a module with `spirv-opt -O`.
pub fn optimize(words: &[u32]) -> Result<Vec<u32>, String> {
    run("spirv-opt", &["-O", "-o", "-"], &to_bytes(words)).map(|bytes| to_words(&bytes))
}

/// Numbers a module's ids in order of appearance, so that modules can be compared.
pub fn renumber(words: &[u32]) -> Result<Vec<u32>, String> {
    let arguments = ["--compact-ids", "--skip-validation", "-o", "-"];
    run("spirv-opt", &arguments, &to_bytes(words)).map(|bytes| to_words(&bytes))
}

fn run(tool: &str, arguments: &[&str], input: &[u8]) -> Result<Vec<u8>, String> {
    let path = tools_folder().join("spirv-tools/bin").join(tool);
    let mut child = Command::new(&path)
        .args(arguments)
        .arg("-")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap_or_else(|error| {
            panic!("cannot run {}: {error}; install it with `tools/test --install`", path.display())
        });
    // Each tool reads all its input before it writes, so the pipes cannot block each other.
    let sent = child.stdin.take().expect("stdin is piped").write_all(input);
    let output = child.wait_with_output().map_err(|error| format!("{tool}: {error}"))?;
    if !output.status.success() {
        let message = String::from_utf8_lossy(&output.stderr);
        return Err(format!("{tool} ({}): {}", output.status, message.trim()));
    }
    sent.map_err(|error| format!("{tool}: {error}"))?;
    Ok(output.stdout)
}
