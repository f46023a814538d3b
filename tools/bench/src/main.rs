//! Times umber beside naga, from source text to output, on one thread.

mod chart;
mod heap;
mod ours;
mod peer;
mod report;
mod scaling;

use std::path::PathBuf;
use std::process::ExitCode;
use std::time::{Duration, Instant};

use clap::{Parser, ValueEnum};

/// Times umber beside naga, from source text to output, on the files that both compile.
#[derive(Parser)]
struct Arguments {
    /// WGSL or SPIR-V files, or folders to search in depth
    #[arg(required_unless_present_any = ["scaling", "one"])]
    inputs: Vec<PathBuf>,

    /// The targets to time [default: all]
    #[arg(long, value_delimiter = ',')]
    target: Vec<Target>,

    /// How often each compiler takes each file; the fastest run counts
    #[arg(long, default_value_t = 15, value_parser = clap::value_parser!(u32).range(1..))]
    runs: u32,

    /// Print a line for each file too
    #[arg(long)]
    by_file: bool,

    /// Draw the gains in this SVG file
    #[arg(long, value_name = "FILE")]
    chart: Option<PathBuf>,

    /// Instead, show how umber's cost grows with its input; fails if tenfold costs over 12 times
    #[arg(long)]
    scaling: bool,

    /// One run of `--scaling`
    #[arg(long, hide = true, num_args = 2, value_names = ["SHAPE", "COUNT"])]
    one: Vec<usize>,

    /// Only run umber, for a profiler: each file gets half a millisecond in each run
    #[arg(long)]
    profile: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Target {
    Spirv,
    Hlsl,
    Msl,
    Wgsl,
}

impl Target {
    fn name(self) -> &'static str {
        ["SPIR-V", "HLSL", "MSL", "WGSL"][self as usize]
    }
}

/// The contents of a file.
enum Source {
    Wgsl(String),
    Spirv(Vec<u8>),
    /// Files by name, of which `main.wesl` is the root.
    Wesl(Vec<(String, String)>),
}

impl Source {
    fn len(&self) -> usize {
        match self {
            Self::Wgsl(text) => text.len(),
            Self::Spirv(bytes) => bytes.len(),
            Self::Wesl(files) => files.iter().map(|(_, text)| text.len()).sum(),
        }
    }
}

/// The times of one compiler on one file.
#[derive(Clone, Copy)]
struct Times {
    total: Duration,
    /// Reading, which includes resolving; validating; and writing, which includes transforms.
    stages: [Duration; 3],
}

impl Times {
    fn best(self, other: Self) -> Self {
        let stages = std::array::from_fn(|index| self.stages[index].min(other.stages[index]));
        Self { total: self.total.min(other.total), stages }
    }
}

/// What was measured on one file. Each pair is umber's, then naga's.
struct Row {
    name: String,
    bytes: usize,
    times: [Times; 2],
    peak_heap: [usize; 2],
}

fn timed<T>(work: impl FnOnce() -> T) -> (T, Duration) {
    let start = Instant::now();
    let result = std::hint::black_box(work());
    (result, start.elapsed())
}

/// `None` unless both compilers compile the file.
fn measure(name: &str, source: &Source, target: Target, runs: u32) -> Option<Row> {
    let (ours, peer) = (ours::Job::new(source, target)?, peer::Job::new(source, target)?);
    // The two take turns, so that a noisy moment of the machine hits both. Each turn starts with a
    // run that does not count, in which the allocator tidies up after the other compiler.
    let mut times = [ours.time()?, peer.time()?];
    for _ in 1..runs {
        times = [times[0].best(ours.time()?), times[1].best(peer.time()?)];
    }
    let peak_heap = [heap::peak(|| ours.compile()), heap::peak(|| peer.compile())];
    Some(Row { name: name.into(), bytes: source.len(), times, peak_heap })
}

/// Each file gets the same time, as it has the same weight in a geometric mean.
fn profile(files: &[(String, Source)], target: Target, runs: u32) {
    let jobs =
        Vec::from_iter(files.iter().filter_map(|(_, source)| ours::Job::new(source, target)));
    let mut spent = vec![Duration::ZERO; jobs.len()];
    for run in 1..=runs {
        for (job, spent) in jobs.iter().zip(&mut spent) {
            while *spent < Duration::from_micros(500) * run {
                *spent += timed(|| job.compile().is_some()).1;
            }
        }
    }
}

fn read(inputs: &[PathBuf]) -> std::io::Result<Vec<(String, Source)>> {
    let mut files = Vec::new();
    for entry in inputs
        .iter()
        .flat_map(|input| walkdir::WalkDir::new(input).follow_links(true).sort_by_file_name())
    {
        let path = entry?.into_path();
        let source = match path.extension().and_then(|extension| extension.to_str()) {
            Some("wgsl") => Source::Wgsl(std::fs::read_to_string(&path)?),
            Some("spv") => Source::Spirv(std::fs::read(&path)?),
            _ => continue,
        };
        files.push((path.display().to_string(), source));
    }
    Ok(files)
}

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let files = match read(&arguments.inputs) {
        Ok(files) => files,
        Err(error) => {
            eprintln!("error: {error}");
            return ExitCode::from(2);
        }
    };
    if cfg!(debug_assertions) {
        eprintln!("warning: this is not a release build, so its figures mean little");
    }
    let targets =
        if arguments.target.is_empty() { Target::value_variants() } else { &arguments.target };
    if let [shape, count] = arguments.one[..] {
        scaling::print_one(shape, count, targets[0]);
        return ExitCode::SUCCESS;
    }
    if arguments.scaling {
        return ExitCode::from(u8::from(!scaling::print(targets, arguments.runs)));
    }
    let mut gains = Vec::new();
    for &target in targets {
        if arguments.profile {
            profile(&files, target, arguments.runs);
            continue;
        }
        let rows: Vec<Row> = files
            .iter()
            .filter_map(|(name, source)| measure(name, source, target, arguments.runs))
            .collect();
        report::print(target, &rows, files.len(), arguments.by_file);
        gains.push((target, report::Gain::of(&rows)));
    }
    if let Some(path) = &arguments.chart
        && let Err(error) = std::fs::write(path, chart::draw(&gains))
    {
        eprintln!("error: cannot write {}: {error}", path.display());
        return ExitCode::from(2);
    }
    ExitCode::SUCCESS
}
