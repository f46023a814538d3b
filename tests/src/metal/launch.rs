//! Runs kernels on the CPU, under the undefined-behaviour sanitizer.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::os::unix::process::ExitStatusExt;
use std::path::Path;
use std::process::Command;

use super::declarations::{Declaration, entry_points};
use super::{Metal, Mode, compile, execute, joined, kernel_prefix, settle};
use crate::to_bytes;

/// The bytes in each buffer slot.
pub type Buffers = BTreeMap<u32, Vec<u8>>;

/// One dispatch.
#[derive(Clone, Debug)]
pub struct Job {
    /// The source.
    pub msl: String,
    /// The kernel's name.
    pub entry: String,
    /// The threads of a threadgroup along each axis.
    pub workgroup_size: [u32; 3],
    /// How many threadgroups run along each axis.
    pub workgroups: [u32; 3],
    /// What is bound.
    pub buffers: Buffers,
}

impl AsRef<str> for &Job {
    fn as_ref(&self) -> &str {
        &self.msl
    }
}

impl Metal {
    /// The buffers after each job. All are built into one program, and each runs as a process.
    pub fn run(&self, jobs: &[&Job]) -> Vec<Result<Buffers, String>> {
        settle(jobs, &|batch| {
            let folder = tempfile::tempdir().map_err(|error| error.to_string())?;
            let program = folder.path().join("kernels");
            let mut command = self.compiler(Mode::Run);
            command.args(["-x", "none"]).arg(self.runner()).args(["-lm", "-o"]).arg(&program);
            compile(&mut command, &source(batch))?;
            Ok((0..).zip(batch).map(|(number, job)| dispatch(&program, number, job)).collect())
        })
    }
}

/// The shaders, and the function by which the runner calls their kernels.
fn source(batch: &[&&Job]) -> String {
    let mut source = joined(batch, |position| launcher(batch[position], position, batch.len()));
    source += "extern \"C\" void __launch(uint number) {\n";
    for position in 0..batch.len() {
        let scope = if batch.len() > 1 { format!("__shader{position}") } else { String::new() };
        _ = writeln!(source, "  if (number == {position}) {scope}::__launch_kernel();");
    }
    source + "}\n"
}

fn launcher(job: &Job, position: usize, count: usize) -> String {
    let Some(entry) = entry_points(&job.msl).find(|entry| entry.name == job.entry) else {
        return format!("#error there is no kernel named {}", job.entry);
    };
    let (imports, arguments): (String, Vec<_>) = entry.parameters.iter().map(argument).unzip();
    let (prefix, arguments) = (kernel_prefix(position, count), arguments.join(", "));
    format!("{imports}void __launch_kernel() {{ {prefix}{}({arguments}); }}", entry.name)
}

/// The runner's function that is named after a parameter's attribute, and the argument from it.
fn argument(parameter: &Declaration<'_>) -> (String, String) {
    let (name, slot) = parameter.attributes.first().copied().unwrap_or_default();
    let import = if slot.is_empty() { "" } else { "uint" };
    let value = match parameter.ty.ends_with('*') {
        true => format!("({})__{name}({slot})", parameter.ty),
        false => format!("*({}*)__{name}({slot})", parameter.ty.trim_end_matches('&')),
    };
    (format!("extern \"C\" void* __{name}({import});\n"), value)
}

fn dispatch(program: &Path, number: u32, job: &Job) -> Result<Buffers, String> {
    let count = job.buffers.len() as u32;
    let header = [&[number][..], &job.workgroup_size, &job.workgroups, &[count]];
    let mut input = to_bytes(&header.concat());
    for (&slot, bytes) in &job.buffers {
        input.extend(to_bytes(&[slot, bytes.len() as u32]));
        input.extend(bytes);
    }
    let output = execute(&mut Command::new(program), &input)?;
    let problem = match output.status.signal() {
        None if output.status.success() => None,
        None => Some(String::from_utf8_lossy(&output.stderr).into()),
        Some(4 | 5) => Some("the kernel's behaviour is undefined".into()),
        Some(11) => Some("the kernel went outside its memory".into()),
        Some(14) => Some("the kernel did not end".into()),
        Some(_) => Some(output.status.to_string()),
    };
    problem.map_or(Ok(()), Err)?;
    let mut rest = &output.stdout[..];
    let buffer = |(&slot, before): (&u32, &Vec<u8>)| {
        Ok((slot, rest.split_off(..before.len()).ok_or("the runner wrote too little")?.to_vec()))
    };
    job.buffers.iter().map(buffer).collect()
}
