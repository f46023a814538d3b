//! Compares umber's verdicts with another compiler's, on real shaders with one token changed.

use std::collections::HashMap;
use std::error::Error;
use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, ExitCode, Stdio};

use clap::Parser;
use serde::Deserialize;
use umber::{Module, Severity};

/// The judge is started anew after this many files.
const BATCH: usize = 200;

/// Changes one token of real shaders at random, and compares umber's verdicts with a judge's.
///
/// The judge reads paths from standard input, one a line, and prints a JSON line for each:
/// {"file": PATH, "ok": BOOL, "message": TEXT}. The exit status is 1 if under 99.9% agree.
#[derive(Parser)]
struct Arguments {
    /// A folder of valid WGSL files
    shaders: PathBuf,

    /// Where the mutants are written; those with different verdicts stay there
    #[arg(long, default_value = "target/mutants")]
    out_dir: PathBuf,

    /// How many mutants to make
    #[arg(long, default_value_t = 10_000)]
    count: usize,

    /// The seed of the random choices
    #[arg(long, default_value_t = 1)]
    seed: u64,

    /// The judge's command
    #[arg(last = true, required = true)]
    judge: Vec<String>,
}

#[derive(Deserialize)]
struct Verdict {
    file: PathBuf,
    ok: bool,
    message: Option<String>,
}

fn judge(
    command: &[String],
    files: &[PathBuf],
) -> Result<HashMap<PathBuf, Verdict>, Box<dyn Error>> {
    let mut child = Command::new(&command[0])
        .args(&command[1..])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()?;
    let list: String = files.iter().map(|file| format!("{}\n", file.display())).collect();
    child.stdin.take().ok_or("no pipe to the judge")?.write_all(list.as_bytes())?;
    let output = child.wait_with_output()?.stdout;
    let verdicts = output
        .split(|&byte| byte == b'\n')
        .filter_map(|line| serde_json::from_slice::<Verdict>(line).ok());
    Ok(verdicts.map(|verdict| (verdict.file.clone(), verdict)).collect())
}

fn main() -> Result<ExitCode, Box<dyn Error>> {
    let arguments = Arguments::parse();
    let mut shaders = Vec::new();
    for entry in walkdir::WalkDir::new(&arguments.shaders).follow_links(true).sort_by_file_name() {
        let path = entry?.into_path();
        if path.extension().is_some_and(|extension| extension == "wgsl") {
            shaders.extend(umber_mutants::Shader::new(fs::read_to_string(path)?));
        }
    }
    if shaders.is_empty() {
        return Err("there is no shader to change".into());
    }
    fs::create_dir_all(&arguments.out_dir)?;

    let mut random = fastrand::Rng::with_seed(arguments.seed);
    let (mut differences, mut rejected, mut single) = (0, 0, 0);
    for first in (0..arguments.count).step_by(BATCH) {
        let numbers = first..arguments.count.min(first + BATCH);
        let files: Vec<PathBuf> =
            numbers.map(|number| arguments.out_dir.join(format!("{number}.wgsl"))).collect();
        let mutants: Vec<_> = files
            .iter()
            .map(|_| shaders[random.usize(..shaders.len())].mutant(&mut random))
            .collect();
        files.iter().zip(&mutants).try_for_each(|(file, mutant)| fs::write(file, &mutant.text))?;
        let verdicts = judge(&arguments.judge, &files)?;
        for (file, mutant) in files.iter().zip(&mutants) {
            let theirs = verdicts
                .get(file)
                .ok_or_else(|| format!("the judge gave no verdict on {}", file.display()))?;
            let ours = Module::from_wgsl(&mutant.text, &Default::default()).err();
            let errors = ours
                .iter()
                .flat_map(umber::Error::messages)
                .filter(|message| message.severity() == Severity::Error);
            rejected += usize::from(ours.is_some());
            single += usize::from(errors.count() == 1);
            if ours.is_none() == theirs.ok {
                fs::remove_file(file)?;
                continue;
            }
            differences += 1;
            println!("{}: {}", file.display(), mutant.change);
            println!("umber: {}", ours.map_or("accepts".into(), |error| error.to_string()));
            println!("judge: {}\n", theirs.message.as_deref().unwrap_or("accepts"));
        }
    }
    println!("{} of {} verdicts agree", arguments.count - differences, arguments.count);
    println!("umber rejects {rejected}, and {single} of those with exactly one error");
    Ok(ExitCode::from(u8::from(differences * 1000 > arguments.count)))
}
