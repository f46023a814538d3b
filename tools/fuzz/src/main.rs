//! Feeds mutated inputs to umber's readers, and what they accept to its writers.
//!
//! A mutant joins the pool if it is accepted, or gets a message that no input had before. So the
//! search goes deeper than one change from a seed. Use a build with debug assertions, which checks
//! the tree after every step.

mod check;
mod mutate;

use std::collections::HashSet;
use std::io::{Seek, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};
use std::{fs, io, panic, thread};

use check::{Checker, Verdict};
use clap::{Parser, ValueEnum};
use fastrand::Rng;

/// What the library promises to need at most.
const STACK_BYTES: usize = 2 << 20;
/// An input that takes longer counts as a hang.
const PATIENCE: Duration = Duration::from_secs(120);
const MOST_INPUT_BYTES: usize = 32 << 10;
const MOST_MUTANTS: usize = 4096;

/// Fuzzes one of umber's readers, through to the writers. The exit status is 1 if it finds a fault.
#[derive(Parser)]
struct Arguments {
    /// The reader
    language: Language,

    /// Files to start from, or folders to search in depth
    #[arg(required = true)]
    seeds: Vec<PathBuf>,

    /// How long to run
    #[arg(long, default_value_t = 1800)]
    seconds: u64,

    /// The seed of the random choices
    #[arg(long, default_value_t = 1)]
    seed: u64,

    /// Where each input that shows a new fault is kept. After a crash, `current` there is its cause
    #[arg(long, default_value = "target/fuzz")]
    out_dir: PathBuf,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Language {
    Wgsl,
    Wesl,
    /// Binary SPIR-V. A WGSL seed is compiled first
    Spirv,
    /// SPIR-V as text. A WGSL seed is compiled first
    Spvasm,
    Def,
}

/// Some contents for the file at `path`.
#[derive(Clone)]
struct Input {
    path: PathBuf,
    bytes: Vec<u8>,
}

struct Fuzzer {
    checker: Checker,
    random: Rng,
    seeds: Vec<Input>,
    mutants: Vec<Input>,
    /// Where in the compiler each message so far came from.
    origins: HashSet<String>,
    accepted: usize,
}

impl Fuzzer {
    fn new(language: Language, folders: &[PathBuf], seed: u64) -> io::Result<Self> {
        let mut seeds = Vec::new();
        let walk = |folder| walkdir::WalkDir::new(folder).follow_links(true).sort_by_file_name();
        for entry in folders.iter().flat_map(walk) {
            let path = entry?.into_path();
            let bytes = language.seed(&path)?.filter(|bytes| bytes.len() <= MOST_INPUT_BYTES);
            seeds.extend(bytes.map(|bytes| Input { path, bytes }));
        }
        if seeds.is_empty() {
            return Err(io::Error::other("there is no file to start from"));
        }
        let (checker, random) = (Checker::new(language), Rng::with_seed(seed));
        Ok(Self {
            checker,
            random,
            seeds,
            mutants: Vec::new(),
            origins: HashSet::new(),
            accepted: 0,
        })
    }

    fn next_input(&mut self) -> Input {
        let [first, donor] = [(); 2].map(|()| {
            let is_fresh = self.mutants.is_empty() || self.random.u8(..3) == 0;
            let pool = if is_fresh { &self.seeds } else { &self.mutants };
            &pool[self.random.usize(..pool.len())]
        });
        let mutate =
            if self.checker.language == Language::Spirv { mutate::words } else { mutate::text };
        Input {
            path: first.path.clone(),
            bytes: mutate(&first.bytes, &donor.bytes, &mut self.random),
        }
    }

    /// An error describes a fault.
    fn try_input(&mut self, input: &Input) -> Result<(), String> {
        let check = panic::AssertUnwindSafe(|| self.checker.check(input));
        let verdict = panic::catch_unwind(check).map_err(|payload| {
            let text = payload.downcast_ref::<String>().map(String::as_str);
            format!(
                "it panics: {}",
                text.or(payload.downcast_ref::<&str>().copied()).unwrap_or_default()
            )
        })??;
        self.accepted += usize::from(matches!(verdict, Verdict::Accepted));
        let is_kept = match verdict {
            Verdict::Accepted => input.bytes.len() <= MOST_INPUT_BYTES,
            Verdict::Refused { origin } => self.origins.insert(origin),
        };
        if is_kept {
            if self.mutants.len() == MOST_MUTANTS {
                self.mutants.swap_remove(self.random.usize(..MOST_MUTANTS));
            }
            self.mutants.push(input.clone());
        }
        Ok(())
    }
}

/// Returns the number of distinct faults. `alive` is told of each input.
fn fuzz(arguments: &Arguments, alive: &mpsc::Sender<()>) -> io::Result<usize> {
    let mut fuzzer = Fuzzer::new(arguments.language, &arguments.seeds, arguments.seed)?;
    fs::create_dir_all(&arguments.out_dir)?;
    // Emptying the file for each input would make some file systems write it out each time.
    let mut current = fs::File::create(arguments.out_dir.join("current"))?;
    let (start, mut faults, mut count) = (Instant::now(), HashSet::new(), 0);
    while start.elapsed().as_secs() < arguments.seconds && alive.send(()).is_ok() {
        let input = fuzzer.next_input();
        current.rewind()?;
        current.write_all(&input.bytes)?;
        current.set_len(input.bytes.len() as u64)?;
        count += 1;
        if let Err(fault) = fuzzer.try_input(&input)
            && faults.insert(kind_of(&fault))
        {
            let kept = arguments.out_dir.join(format!("{}-{count}", arguments.seed));
            fs::write(&kept, &input.bytes)?;
            println!("{}, from {}: {fault}\n", kept.display(), input.path.display());
        }
    }
    let (accepted, origins) = (fuzzer.accepted, fuzzer.origins.len());
    println!(
        "{count} inputs, {accepted} accepted, {origins} distinct messages, {} faults",
        faults.len()
    );
    Ok(faults.len())
}

/// The first line of a fault, without the names and numbers that vary from one input to the next.
fn kind_of(fault: &str) -> String {
    let unquoted = fault.lines().next().unwrap_or_default().split('`').step_by(2);
    unquoted.flat_map(str::chars).filter(|letter| !letter.is_ascii_digit()).collect()
}

fn main() -> io::Result<ExitCode> {
    let arguments = Arguments::parse();
    let current = Path::join(&arguments.out_dir, "current");
    let (alive, signs) = mpsc::channel();
    let worker =
        thread::Builder::new().stack_size(STACK_BYTES).spawn(move || fuzz(&arguments, &alive))?;
    // Reading the seeds may take any time.
    _ = signs.recv();
    loop {
        match signs.recv_timeout(PATIENCE) {
            Ok(()) => {}
            Err(RecvTimeoutError::Disconnected) => break,
            Err(RecvTimeoutError::Timeout) => {
                println!("{} hangs", current.display());
                return Ok(ExitCode::FAILURE);
            }
        }
    }
    let faults = worker.join().unwrap_or_else(|payload| panic::resume_unwind(payload))?;
    Ok(ExitCode::from(u8::from(faults > 0)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn mutants_of_our_own_files_show_no_fault() {
        for (language, folder, count) in [
            (Language::Wgsl, "testdata", 2000),
            (Language::Wesl, "testdata/wesl", 1000),
            (Language::Spirv, "testdata", 1000),
            (Language::Spvasm, "testdata", 500),
            (Language::Def, "intrinsics", 100),
        ] {
            let mut fuzzer =
                Fuzzer::new(language, &[umber_defgen::project_root().join(folder)], 1).unwrap();
            for _ in 0..count {
                let input = fuzzer.next_input();
                let result = fuzzer.try_input(&input);
                assert_eq!(
                    result,
                    Ok(()),
                    "{language:?}: {}",
                    String::from_utf8_lossy(&input.bytes)
                );
            }
            assert!(fuzzer.accepted > 0 && fuzzer.origins.len() > 5, "{language:?}");
        }
    }
}
