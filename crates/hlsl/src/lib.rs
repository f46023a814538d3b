//! Writes a [`Program`] as HLSL 2021 for DXC: a list of transforms, then a plain printer.

mod dynamic_offsets;
mod host_data;
mod lower;
mod name_dropped_values;
mod printer;
mod requirements;
mod reserved;
mod stage_io;
mod written_pointers;

use umber_program::{Binding, Program};
use umber_source::Diagnostic;
use umber_transform::{Naming, NamingMode, NamingRules, Safety};

pub use host_data::HostData;
use printer::Printer;

/// How to write HLSL.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Options {
    /// The highest shader model that may be needed, from 6.0 to 6.6. `None` allows any, and uses
    /// nothing above 6.0 that the shader does not ask for.
    pub shader_model: Option<(u8, u8)>,
    /// The safety measures.
    pub safety: Safety,
    /// Whether to replace the author's names, except those of entry points, with numbered ones.
    pub rename_all: bool,
    /// The register space of the [`HostData`]. `None` is the first from 100 on that has none of the
    /// shader's uniform buffers.
    pub host_space: Option<u32>,
    /// Whether `vertex_index` is given its base already, and whether `instance_index` is.
    pub has_first_indices: [bool; 2],
    /// The storage buffers that are bound with dynamic offsets.
    pub dynamic_offsets: Vec<Binding>,
}

/// HLSL, and what a host must know to use it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Output {
    /// The code.
    pub text: String,
    /// The name of each entry point in the source, and its name in the text.
    pub entry_points: Vec<(String, String)>,
    /// The lowest shader model that compiles the text.
    pub shader_model: (u8, u8),
    /// Whether DXC must be given `-enable-16bit-types`.
    pub needs_16_bit_types: bool,
    /// The constant buffers that the host must fill.
    pub host_data: HostData,
}

/// Writes every entry point of `program` into one text. The program has no override: it is what
/// `umber_transform::select` leaves.
pub fn write(program: &mut Program, options: &Options) -> Result<Output, Diagnostic> {
    requirements::check_limits(program, options.shader_model)?;
    let host_space = host_data::choose_space(program, options.host_space)?;
    lower::lower(program, options, host_space)?;

    let rules = NamingRules {
        is_reserved: &|word, _, scope| reserved::is_reserved(word, scope),
        ascii_only: true,
        members_hide_types: true,
        mode: if options.rename_all { NamingMode::RenameAll } else { NamingMode::Keep },
    };
    let mut printer = Printer::new(program, Naming::without_members(program, rules));
    printer.module();

    let needs_16_bit_types = printer.has_halves;
    let shader_model = requirements::model(program, needs_16_bit_types, options.shader_model)?;
    let names = |(id, function, _): (_, &umber_program::Function, _)| {
        (program.names[function.name].into(), printer.naming.function(id).as_str().into())
    };
    let entry_points = program.entry_points().map(names).collect();
    let host_data = HostData::of(program, host_space);
    let text = printer.finish(shader_model, host_data)?;
    Ok(Output { text, entry_points, shader_model, needs_16_bit_types, host_data })
}
