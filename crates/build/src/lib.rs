//! Compiles shaders from a Cargo build script.
//!
//! ```no_run
//! // In `main` of build.rs:
//! use umber_build::{Build, Target};
//!
//! Build::new().target(Target::Spirv).shader("shaders/sky.wesl").run();
//! ```
//!
//! The crate then has `include_bytes!(concat!(env!("OUT_DIR"), "/sky.spv"))`. Cargo runs the script
//! again when a shader changes, or any file that one imports.

use std::collections::{BTreeSet, HashSet};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::{fmt, fs};

pub use umber::{self, LinkOptions, Target, WriteOptions};
use umber::{DiskFiles, Message, Module, Workspace};

/// Shaders to compile, and the targets to compile each to.
#[derive(Debug, Default)]
#[must_use = "nothing is compiled until `run`"]
pub struct Build {
    shaders: Vec<Shader>,
    targets: Vec<Target>,
    out_dir: Option<PathBuf>,
}

/// A file, and how to compile it. A path converts to one with the default options.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Shader {
    /// A `.wesl` file is linked with what it imports, and any other is standard WGSL.
    pub path: PathBuf,
    /// The name of its outputs, without an extension. At first it is the stem of `path`.
    pub name: String,
    /// The features and defines of WESL. Its `read` applies to WGSL too.
    pub link: LinkOptions,
    /// The entry point, the overrides and the options of each target.
    pub write: WriteOptions,
}

impl<P: AsRef<Path>> From<P> for Shader {
    fn from(path: P) -> Self {
        let path = path.as_ref().to_owned();
        let name = path.file_stem().unwrap_or_default().to_string_lossy().into();
        Self { path, name, link: LinkOptions::default(), write: WriteOptions::default() }
    }
}

/// All that went wrong in a build. It displays as the command line shows it.
pub struct Error(String);

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0.trim_end())
    }
}

/// The same as `Display`, so that `unwrap` and `?` in `main` are readable too.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}

impl Build {
    /// No shaders and no targets.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a shader. For several variants of one file, add it with a [`Shader::name`] for each.
    pub fn shader(mut self, shader: impl Into<Shader>) -> Self {
        self.shaders.push(shader.into());
        self
    }

    /// Adds a target, whose files end in `.spv`, `.spvasm`, `.hlsl`, `.metal` or `.wgsl`. With
    /// none, the shaders are only checked.
    pub fn target(mut self, target: Target) -> Self {
        if !self.targets.contains(&target) {
            self.targets.push(target);
        }
        self
    }

    /// Where the outputs go, in place of Cargo's `OUT_DIR`.
    pub fn out_dir(mut self, folder: impl Into<PathBuf>) -> Self {
        self.out_dir = Some(folder.into());
        self
    }

    /// Compiles every shader. If any fails, it shows the errors and ends the build script.
    pub fn run(self) {
        if let Err(error) = self.try_run(&mut io::stdout()) {
            eprintln!("{error}");
            std::process::exit(1);
        }
    }

    /// Compiles every shader, and writes to `cargo` the lines that a build script prints for Cargo.
    pub fn try_run(self, cargo: &mut dyn Write) -> Result<(), Error> {
        let out_dir = self.out_dir.or_else(|| std::env::var_os("OUT_DIR").map(PathBuf::from));
        let out_dir = out_dir.ok_or_else(|| {
            Error(
                "error: OUT_DIR is not set: run this from a build script, or call `out_dir`".into(),
            )
        })?;
        let mut run = Run { out_dir, targets: self.targets, ..Run::default() };
        let workspace = Workspace::new(DiskFiles::new());
        self.shaders.iter().for_each(|shader| run.compile(shader, &workspace));
        run.store();
        if let Err(error) = run.tell(cargo) {
            run.fail(format!("cannot write to Cargo: {error}"));
        }
        if run.errors.is_empty() { Ok(()) } else { Err(Error(run.errors.concat())) }
    }
}

#[derive(Default)]
struct Run {
    out_dir: PathBuf,
    targets: Vec<Target>,
    /// The files and folders that the outputs depend on.
    needed: BTreeSet<PathBuf>,
    /// They wait until all that is read is known, so that none replaces a source.
    outputs: Vec<(PathBuf, Vec<u8>)>,
    warnings: Vec<String>,
    errors: Vec<String>,
}

impl Run {
    fn compile(&mut self, shader: &Shader, workspace: &Workspace) {
        let Some(module) = self.read(shader, workspace) else { return };
        add_new(&mut self.warnings, module.messages(), shader);
        for (&target, result) in
            self.targets.iter().zip(module.write_all(&self.targets, &shader.write))
        {
            let path = self.out_dir.join(format!("{}.{}", shader.name, target.extension()));
            match result {
                Ok(output) => self.outputs.push((path, output.to_bytes().into())),
                Err(error) => add_new(&mut self.errors, error.messages(), shader),
            }
        }
    }

    fn read(&mut self, shader: &Shader, workspace: &Workspace) -> Option<Module> {
        let path = &shader.path;
        self.needed.insert(path.clone());
        let module = if path.extension().is_some_and(|it| it.eq_ignore_ascii_case("wesl")) {
            let linked = workspace.link(path, &shader.link);
            self.needed.extend(linked.files);
            linked.absent_files.iter().for_each(|absent| self.await_module(absent));
            linked.module
        } else {
            let cannot_read = |error| self.fail(format!("cannot read {}: {error}", path.display()));
            let bytes = fs::read(path).map_err(cannot_read).ok()?;
            let mut options = shader.link.read.clone();
            options.name = Some(path.display().to_string());
            Module::from_wgsl_bytes(&bytes, &options)
        };
        module.map_err(|error| add_new(&mut self.errors, error.messages(), shader)).ok()
    }

    /// Cargo always runs a script that names a missing file, so the folder of one is named instead.
    /// That is not done for a folder that holds the outputs, or for those searched for `wesl.toml`.
    fn await_module(&mut self, absent: &Path) {
        let Some(folder) = absent.parent().filter(|_| !absent.ends_with("wesl.toml")) else {
            return;
        };
        let out_dir = self.out_dir.ancestors().find_map(|it| it.canonicalize().ok());
        if folder.canonicalize().is_ok_and(|real| out_dir.is_some_and(|it| !it.starts_with(real))) {
            self.needed.insert(folder.into());
        }
    }

    fn store(&mut self) {
        let sources: HashSet<_> = self.needed.iter().flat_map(|it| it.canonicalize()).collect();
        let mut written = HashSet::new();
        for (path, bytes) in std::mem::take(&mut self.outputs) {
            let result = if path.canonicalize().is_ok_and(|real| sources.contains(&real)) {
                Err(io::Error::other("it is an input, and would be overwritten"))
            } else if !written.insert(path.clone()) {
                Err(io::Error::other("two shaders have this name"))
            } else {
                replace(&path, &bytes)
            };
            if let Err(error) = result {
                self.fail(format!("cannot write {}: {error}", path.display()));
            }
        }
    }

    fn tell(&self, cargo: &mut dyn Write) -> io::Result<()> {
        for path in &self.needed {
            writeln!(cargo, "cargo::rerun-if-changed={}", path.display())?;
        }
        self.warnings.concat().lines().try_for_each(|line| writeln!(cargo, "cargo::warning={line}"))
    }

    fn fail(&mut self, problem: String) {
        self.errors.push(format!("error: {problem}\n"));
    }
}

/// Adds the messages that are not yet `said`: targets and variants often have the same.
fn add_new(said: &mut Vec<String>, messages: &[Message], shader: &Shader) {
    for message in messages {
        let mut text = message.render(false);
        if message.location().is_none() {
            text = format!("{}: {text}", shader.path.display());
        }
        if !said.contains(&text) {
            said.push(text);
        }
    }
}

/// Replaces a file in one step, and leaves it untouched if it has these bytes.
fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    if fs::read(path).is_ok_and(|old| old == bytes) {
        return Ok(());
    }
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    let partial = path.with_added_extension("partial");
    fs::write(&partial, bytes)?;
    fs::rename(partial, path)
}
