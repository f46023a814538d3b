//! Rewrites the generated Rust from `intrinsics/*.def`, or writes the shaders that test overloads.

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs};

use umber_defgen::{Definitions, GENERATED_FOLDER, WGSL_DEF, project_root};

const USAGE: &str = "usage: umber-defgen [--permutations FOLDER]";

fn main() -> ExitCode {
    match run(&env::args_os().skip(1).map(PathBuf::from).collect::<Vec<_>>()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("{}", message.trim_end());
            ExitCode::FAILURE
        }
    }
}

fn run(arguments: &[PathBuf]) -> Result<(), String> {
    let root = project_root();
    let load = || Definitions::from_file(&root.join(WGSL_DEF)).map_err(|error| error.to_string());
    match arguments {
        [] => {
            let files = load()?.to_rust().into_iter().map(|file| (file.name.into(), file.text));
            write(&root.join(GENERATED_FOLDER), files)
        }
        [flag, folder] if flag == Path::new("--permutations") => {
            let shaders = load()?.permutations().into_iter();
            write(folder, shaders.map(|shader| (shader.name + ".wgsl", shader.wgsl)))
        }
        _ => Err(USAGE.into()),
    }
}

fn write(folder: &Path, mut files: impl Iterator<Item = (String, String)>) -> Result<(), String> {
    fs::create_dir_all(folder)
        .and_then(|()| files.try_for_each(|(name, text)| fs::write(folder.join(name), text)))
        .map_err(|why| format!("error: cannot write to `{}`: {why}", folder.display()))
}
