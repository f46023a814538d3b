//! Writes a [`Program`] in the Metal Shading Language: a list of transforms, then a plain printer.

mod layout;
mod lower;
mod printer;
mod reserved;
mod slots;
mod uses;

use std::collections::BTreeMap;

use umber_program::{Binding, Program};
use umber_source::{Diagnostic, Span, error};
use umber_transform::Safety;

/// The versions that are written. The oldest can express all that any of them can.
const VERSIONS: [(u8, u8); 6] = [(2, 3), (2, 4), (3, 0), (3, 1), (3, 2), (4, 0)];

/// How to write a module.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Options {
    /// The language version, from 2.3 to 4.0. `None` is the lowest that the shader needs.
    pub version: Option<(u8, u8)>,
    /// The safety measures.
    pub safety: Safety,
    /// Whether a vertex shader writes a point size of 1.
    pub point_size: bool,
    /// Whether to hide the author's names, except those of entry points.
    pub rename_all: bool,
    /// The slots that the host chooses.
    pub slots: ChosenSlots,
}

/// The slots that the host chooses. Whatever has none gets the lowest that is free.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ChosenSlots {
    /// A slot for a resource, in the table that its type puts it in.
    pub resources: BTreeMap<Binding, u32>,
    /// The buffer slot of the immediate data.
    pub immediates: Option<u32>,
    /// The buffer slot of the buffer sizes.
    pub sizes: Option<u32>,
}

/// A Metal library's source, and what the host must know to use it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Output {
    /// The source.
    pub text: String,
    /// The language version to compile it as.
    pub version: (u8, u8),
    /// The entry points, in source order.
    pub entry_points: Vec<EntryPoint>,
}

/// What the host binds for one entry point.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct EntryPoint {
    /// Its name in the module.
    pub source_name: String,
    /// Its name in the output.
    pub name: String,
    /// The threads in a threadgroup along each axis, if it is a kernel.
    pub workgroup_size: Option<[u32; 3]>,
    /// The resources that it uses, by group and then by binding.
    pub resources: Vec<Resource>,
    /// The buffer slot of the immediate data, if it reads any.
    pub immediates_slot: Option<u32>,
    /// The buffer slot of an array of `u32`: the bound bytes of each of [`Self::sized_buffers`].
    pub sizes_slot: Option<u32>,
    /// The buffers whose sizes it reads.
    pub sized_buffers: Vec<Binding>,
}

/// Where a resource is bound.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Resource {
    /// Its `@group` and `@binding`.
    pub binding: Binding,
    /// The table that it is in.
    pub table: Table,
    /// Its index in that table.
    pub slot: u32,
}

/// Metal's argument tables. Each has its own slots.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Table {
    Buffer,
    Texture,
    Sampler,
}

/// Writes every entry point of `program` into one library. The program has no override: it is what
/// `umber_transform::select` leaves.
pub fn write(program: &mut Program, options: &Options) -> Result<Output, Diagnostic> {
    options.version.map_or(Ok(()), check_version)?;
    lower::lower(program, options)?;
    let (text, entry_points) = printer::print(program, options)?;
    Ok(Output { text, version: options.version.unwrap_or(VERSIONS[0]), entry_points })
}

fn check_version(version: (u8, u8)) -> Result<(), Diagnostic> {
    let (major, minor) = version;
    let problem = match version {
        _ if VERSIONS.contains(&version) => return Ok(()),
        (1, 0..=2) | (2, 0..=2) => error!(Span::NONE, "MSL {major}.{minor} is too old to write")
            .note("the output is for macOS 11, iOS 14 and later"),
        _ => error!(Span::NONE, "MSL {major}.{minor} is not a known version"),
    };
    Err(problem.help("choose 2.3, 2.4, 3.0, 3.1, 3.2 or 4.0"))
}
