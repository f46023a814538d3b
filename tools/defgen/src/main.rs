//! Rewrites the generated Rust from `intrinsics/*.def`.

use std::fs;
use std::process::ExitCode;

use umber_defgen::{Definitions, GENERATED_FOLDER, WGSL_DEF, project_root};

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}

fn run() -> Result<(), Box<dyn std::error::Error>> {
    let root = project_root();
    for file in Definitions::from_file(&root.join(WGSL_DEF))?.to_rust() {
        fs::write(root.join(GENERATED_FOLDER).join(file.name), file.text)?;
    }
    Ok(())
}
