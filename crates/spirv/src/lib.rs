//! Writes a [`Program`] as SPIR-V for Vulkan: a list of transforms, then a plain printer.

mod assembly;
mod lower;
mod module;
mod printer;

use umber_program::Program;
use umber_source::{Diagnostic, Span, error};
use umber_transform::Safety;

pub use assembly::disassemble;

/// The oldest version that is written, which is that of Vulkan 1.1. It can express all of WGSL.
const OLDEST_VERSION: (u8, u8) = (1, 3);
const NEWEST_VERSION: (u8, u8) = (1, 6);

/// How to write a module.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Options {
    /// The SPIR-V version, from 1.3 to 1.6. `None` is the lowest that the shader needs.
    pub version: Option<(u8, u8)>,
    /// The safety measures.
    pub safety: Safety,
    /// Whether to keep the author's names, for debuggers.
    pub debug_names: bool,
    /// Whether a vertex shader writes a point size of 1.
    pub point_size: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self { version: None, safety: Safety::default(), debug_names: true, point_size: false }
    }
}

/// Writes every entry point of `program` into one module. The program has at least one, and no
/// override: it is what `umber_transform::select` leaves.
pub fn write(program: &mut Program, options: &Options) -> Result<Vec<u32>, Diagnostic> {
    let version = checked_version(options.version.unwrap_or(OLDEST_VERSION))?;
    lower::lower(program, options)?;
    printer::print(program, version, options)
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
