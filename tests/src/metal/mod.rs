//! Checks and runs MSL with clang and the stand-in for Metal's library in `tests/metal`.
//!
//! One call of clang takes many shaders, each in a namespace of its own.

mod declarations;
mod launch;
mod rules;

use std::fmt::Write as _;
use std::io::Write as _;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

pub use launch::{Buffers, Job};

use self::declarations::{constant_at_program_scope, threadgroup_variable};
use crate::workspace_root;

const LANGUAGE: &[&str] = &[
    "-cl-std=clc++2021",
    "-cl-no-stdinc",
    "-nostdinc",
    "-undef",
    "-O0",
    "-fdeclspec",
    "-fno-caret-diagnostics",
    "-ferror-limit=0",
    // `rules` checks the attributes.
    "-Wno-unknown-attributes",
    "-Wno-duplicate-decl-specifier",
    "-Werror=global-constructors",
    "-Werror=return-type",
    "-Werror=uninitialized",
    "-Werror=unsequenced",
];

/// The ways to compile. Each has its own precompiled header.
#[derive(Clone, Copy)]
enum Mode {
    Check,
    CheckWithConstantAsThreadgroup,
    Run,
}

impl Mode {
    const ALL: [Self; 3] = [Self::Check, Self::CheckWithConstantAsThreadgroup, Self::Run];

    fn flags(self) -> &'static [&'static str] {
        match self {
            Self::Check => &[],
            Self::CheckWithConstantAsThreadgroup => &["-D__CONSTANT_AS_THREADGROUP"],
            Self::Run => &[
                "-fsanitize=signed-integer-overflow,integer-divide-by-zero,float-cast-overflow",
                "-fsanitize=alignment,array-bounds,bool,return,unreachable",
                "-fsanitize-trap=all",
                // A runtime-sized array is declared with one element.
                "-fstrict-flex-arrays=1",
                "-ftrivial-auto-var-init=pattern",
                "-ffp-contract=off",
            ],
        }
    }
}

/// The stand-in. Threads share one.
pub struct Metal {
    /// Holds the precompiled headers and the runner.
    folder: PathBuf,
    has_xcrun: bool,
}

impl Metal {
    /// Builds the stand-in in `folder`. It panics if clang is not installed, so that no test passes
    /// without it.
    pub fn new(folder: impl Into<PathBuf>) -> Self {
        let apple = Command::new("xcrun").args(["-sdk", "macosx", "metal", "--version"]).output();
        let has_xcrun = apple.is_ok_and(|output| output.status.success());
        let metal = Self { folder: folder.into(), has_xcrun };
        std::fs::create_dir_all(&metal.folder).expect("the folder can be made");
        metal.build().unwrap_or_else(|error| panic!("{error}\ntry `tools/test --install`"));
        metal
    }

    fn build(&self) -> Result<(), String> {
        for mode in Mode::ALL {
            let mut command = clang_in(mode);
            command.args(["-c", "-Xclang", "-emit-pch", "-fpch-instantiate-templates"]);
            command.arg(sources().join("include/metal_stdlib")).arg("-o").arg(self.header(mode));
            compile(&mut command, "")?;
        }
        let runner = sources().join("runner.c");
        compile(clang().args(["-c", "-O1", "-o"]).arg(self.runner()).arg(runner), "")
    }

    fn header(&self, mode: Mode) -> PathBuf {
        self.folder.join(format!("metal_stdlib-{}.pch", mode as u8))
    }

    fn runner(&self) -> PathBuf {
        self.folder.join("runner.o")
    }

    /// The command that compiles what it is given on standard input.
    fn compiler(&self, mode: Mode) -> Command {
        let mut command = clang_in(mode);
        command.arg("-include-pch").arg(self.header(mode)).arg("-");
        command
    }

    /// Whether each shader is valid. Where Apple's compiler exists, it must agree.
    pub fn check(&self, shaders: &[&str]) -> Vec<Result<(), String>> {
        let compiled = settle(shaders, &|batch| {
            let source = joined(batch, |_| String::new());
            for mode in [Mode::Check, Mode::CheckWithConstantAsThreadgroup] {
                compile(self.compiler(mode).arg("-fsyntax-only"), &source)?;
            }
            Ok(vec![Ok(()); batch.len()])
        });
        let verdict = |(compiled, msl): (Result<(), String>, &&str)| {
            compiled?;
            rules::check(msl)?;
            if self.has_xcrun { check_with_apples_compiler(msl) } else { Ok(()) }
        };
        compiled.into_iter().zip(shaders).map(verdict).collect()
    }
}

fn check_with_apples_compiler(msl: &str) -> Result<(), String> {
    let arguments = ["-sdk", "macosx", "metal", "-std=macos-metal2.3", "-x", "metal", "-c", "-"];
    compile(Command::new("xcrun").args(arguments).args(["-o", "/dev/null"]), msl)
        .map_err(|error| format!("Apple's compiler: {error}"))
}

fn sources() -> PathBuf {
    workspace_root().join("tests/metal")
}

fn clang() -> Command {
    Command::new(std::env::var_os("UMBER_CLANG").unwrap_or_else(|| "clang-19".into()))
}

fn clang_in(mode: Mode) -> Command {
    let mut command = clang();
    command.args(LANGUAGE).args(mode.flags()).arg("-I").arg(sources().join("include"));
    command.args(["-x", "clcpp"]);
    command
}

/// Runs a program that reads all its input before it writes much.
fn execute(command: &mut Command, input: &[u8]) -> Result<Output, String> {
    let name = Path::new(command.get_program()).display().to_string();
    let problem = |error| format!("cannot run {name}: {error}");
    let piped = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = piped.spawn().map_err(problem)?;
    // A program that ends early says why with its status.
    _ = child.stdin.take().expect("it is piped").write_all(input);
    child.wait_with_output().map_err(problem)
}

fn compile(command: &mut Command, source: &str) -> Result<(), String> {
    let output = execute(command, source.as_bytes())?;
    match output.status.success() {
        true => Ok(()),
        false => Err(String::from_utf8_lossy(&output.stderr).into()),
    }
}

fn file_name(position: usize) -> String {
    format!("shader{position}.metal")
}

/// What the names of the kernels of a batch's shader start with. Kernels ignore namespaces.
fn kernel_prefix(position: usize, count: usize) -> String {
    if count > 1 { format!("__shader{position}_") } else { String::new() }
}

/// One source that holds all of `batch`, with what `after` gives at the end of each shader. A lone
/// shader stays at global scope, where its names can clash with the library's.
fn joined<T: AsRef<str>>(batch: &[&T], after: impl Fn(usize) -> String) -> String {
    let mut source = String::new();
    for (position, msl) in batch.iter().enumerate() {
        let kernel = format!("\nkernel void {}", kernel_prefix(position, batch.len()));
        let msl = adapted(msl.as_ref()).replace("\nkernel void ", &kernel);
        let text = format!("#line 1 \"{}\"\n{msl}\n{}\n", file_name(position), after(position));
        match batch.len() {
            1 => source += &text,
            _ => _ = writeln!(source, "namespace __shader{position} {{\n{text}}}"),
        }
    }
    source
}

/// Respells, line for line, what no macro can make OpenCL treat as Metal does.
fn adapted(msl: &str) -> String {
    let mut text = String::with_capacity(msl.len());
    for line in msl.lines() {
        if let Some((before, after)) = constant_at_program_scope(line) {
            // `constant` may be `__local`, which cannot be at program scope.
            _ = write!(text, "{before}const device {after}");
        } else if line.contains("operator")
            && let Some((head, body)) = line.split_once(" { ")
        {
            // A method is overloaded on address spaces. `constant` must differ from the one that it
            // shares, and a temporary, which OpenCL puts in none, must choose `thread`.
            _ = write!(
                text,
                "{}& {{ {body}",
                head.replace(") const constant", ") volatile constant")
            );
            if head.ends_with(") thread") {
                _ = write!(text, " {head}&& {{ {body}");
            }
        } else if let Some((_, name)) = threadgroup_variable(line) {
            // Here it would start as zeros, which on a GPU it does not.
            _ = write!(text, "{line} __unset(&{name}, sizeof({name}));");
        } else {
            text += line;
        }
        text.push('\n');
    }
    text
}

type Results<R> = Vec<Result<R, String>>;

/// The result of each item. A batch that does not compile is split, until each error has its item.
fn settle<T, R>(items: &[T], attempt: &Attempt<'_, T, R>) -> Results<R> {
    let mut results: Vec<_> = items.iter().map(|_| None).collect();
    let mut batches = vec![Vec::from_iter(0..items.len())];
    while let Some(batch) = batches.pop() {
        if batch.is_empty() {
            continue;
        }
        match attempt(&batch.iter().map(|&index| &items[index]).collect::<Vec<_>>()) {
            Ok(each) => batch.iter().zip(each).for_each(|(&index, it)| results[index] = Some(it)),
            Err(errors) if batch.len() == 1 => results[batch[0]] = Some(Err(shortened(&errors))),
            Err(errors) => batches.extend(split(&batch, &errors)),
        }
    }
    results.into_iter().map(|result| result.expect("every item is in a batch")).collect()
}

type Attempt<'a, T, R> = dyn Fn(&[&T]) -> Result<Results<R>, String> + 'a;

/// Each item that `errors` name on its own, and the rest together. If none is named, two halves.
fn split(batch: &[usize], errors: &str) -> Vec<Vec<usize>> {
    let (mut parts, mut rest) = (Vec::new(), Vec::new());
    for (position, &index) in batch.iter().enumerate() {
        match errors.contains(&file_name(position)) {
            true => parts.push(vec![index]),
            false => rest.push(index),
        }
    }
    if parts.is_empty() {
        parts.push(rest.split_off(rest.len() / 2));
    }
    parts.push(rest);
    parts
}

fn shortened(errors: &str) -> String {
    let lines = errors
        .lines()
        .filter(|line| !line.contains("note: candidate") && !line.contains("note: expanded"));
    lines.skip_while(|line| line.contains("warning:")).take(8).collect::<Vec<_>>().join("\n")
}
