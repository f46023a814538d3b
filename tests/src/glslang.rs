//! Runs Khronos's GLSL compiler, which `tools/test` installs.

use std::path::Path;
use std::process::Command;

use crate::to_words;

/// Compiles a GLSL file, whose extension names its stage, with any more `arguments`.
pub fn compile(path: &Path, arguments: &[&str]) -> Result<Vec<u32>, String> {
    let folder = tempfile::tempdir().map_err(|error| error.to_string())?;
    let module = folder.path().join("module.spv");
    let output = Command::new("glslangValidator")
        .args(arguments)
        .arg(path)
        .arg("-o")
        .arg(&module)
        .output()
        .unwrap_or_else(|error| {
            panic!("cannot run glslangValidator: {error}; install it with `tools/test --install`")
        });
    if !output.status.success() {
        return Err(format!("glslangValidator: {}", String::from_utf8_lossy(&output.stdout)));
    }
    std::fs::read(module).map(|bytes| to_words(&bytes)).map_err(|error| error.to_string())
}
