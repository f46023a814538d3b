//! Writes a [`Program`] as SPIR-V for Vulkan: a list of transforms, then a plain printer.

mod assembly;
mod lower;
mod module;
mod printer;

use umber_program::Program;
use umber_source::{Diagnostic, Span, error};

pub use assembly::disassemble;

/// The oldest version that is written, which is that of Vulkan 1.1. It can express all of WGSL.
const OLDEST_VERSION: (u8, u8) = (1, 3);
const NEWEST_VERSION: (u8, u8) = (1, 6);

/// How to write a module.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Options {
    /// The SPIR-V version, from 1.3 to 1.6. `None` is the lowest that the shader needs.
    pub version: Option<(u8, u8)>,
    /// Whether to keep indices and texel addresses in bounds.
    pub robust_access: bool,
    /// Whether a compute shader starts by zeroing its workgroup memory.
    pub zero_workgroup_memory: bool,
    /// Whether to make a loop end if it cannot be proved to.
    pub bound_loops: bool,
    /// Whether to keep the author's names, for debuggers.
    pub debug_names: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            version: None,
            robust_access: true,
            zero_workgroup_memory: true,
            bound_loops: true,
            debug_names: true,
        }
    }
}

/// Writes every entry point of `program` into one module. The program has at least one, and no
/// override: it is what `umber_transform::select` returns.
pub fn write(mut program: Program, options: &Options) -> Result<Vec<u32>, Diagnostic> {
    let version = checked_version(options.version.unwrap_or(OLDEST_VERSION))?;
    lower::lower(&mut program, options)?;
    printer::print(&program, version, options.debug_names)
}

fn checked_version(version: (u8, u8)) -> Result<(u8, u8), Diagnostic> {
    let (major, minor) = version;
    let problem = match version {
        _ if (OLDEST_VERSION..=NEWEST_VERSION).contains(&version) => return Ok(version),
        (1, 0..=2) => error!(Span::NONE, "SPIR-V {major}.{minor} is too old to write")
            .note("the output is for Vulkan 1.1 and later"),
        _ => error!(Span::NONE, "SPIR-V {major}.{minor} is not a known version"),
    };
    Err(problem.help("choose a version from 1.3 to 1.6"))
}
