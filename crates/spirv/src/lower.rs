//! The transforms that leave only what the printer can spell.

use umber_program::{BuiltinFunction, Program};
use umber_source::Diagnostic;
use umber_transform::{
    BgraTextures, BoundLoops, Constructs, DecomposeBuffers, DemoteToHelper, ExternalTextures,
    GuardOperations, InlinePointerLets, LinearIndices, Polyfill, SpecializePointers,
    SplitBufferCopies, Transform, ZeroWorkgroupMemory,
};

use crate::Options;

/// Rewrites `program` for the printer.
pub(crate) fn lower(program: &mut Program, options: &Options) -> Result<(), Diagnostic> {
    let safety = options.safety;
    let operations = GuardOperations { guards: safety.guards, polyfill: polyfill() };
    let steps: &[(bool, &dyn Transform)] = &[
        (true, &LinearIndices),
        (true, &ExternalTextures),
        (true, &BgraTextures),
        (safety.bound_loops, &BoundLoops),
        (safety.robust_access.is_some(), &safety.robust_access.unwrap_or_default()),
        (true, &operations),
        (safety.zero_workgroup_memory, &ZeroWorkgroupMemory),
        (true, &DemoteToHelper),
        (true, &SplitBufferCopies::Aggregates),
        (true, &InlinePointerLets),
        (true, &SpecializePointers::SPIRV),
        (true, &DecomposeBuffers::UndeclarableUniforms),
    ];
    umber_transform::run_wanted(program, steps, Constructs::all() - Constructs::NOT_IN_C)
}

/// The builtins that have no instruction in Vulkan 1.1, or one that is defined for fewer inputs.
fn polyfill() -> Polyfill {
    let mut builtins = Polyfill::AVAILABLE;
    builtins.remove(BuiltinFunction::ExtractBits);
    builtins.remove(BuiltinFunction::InsertBits);
    Polyfill { builtins }
}
