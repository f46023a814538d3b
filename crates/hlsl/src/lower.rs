//! The transforms that leave only what the printer can spell.

use umber_program::{AddressSpace, BinaryOp, BuiltinFunction, EnumSet, Program, Scalar, TypeId};
use umber_source::Diagnostic;
use umber_transform::{
    BoundLoops, ByteAddressBuffers, Constructs, DecomposeBuffers, ExpandAssignments,
    ExternalTextures, GuardOperations, InlinePointerLets, LinearIndices, OrderEvaluation, Polyfill,
    SimplifyLoops, SpecializePointers, Transform, WrapSignedArithmetic, ZeroWorkgroupMemory,
};

use crate::Options;
use crate::dynamic_offsets::DynamicOffsets;
use crate::host_data::BindImmediates;
use crate::name_dropped_values::NameDroppedValues;
use crate::requirements::PACKED_DOT_MODEL;
use crate::stage_io::FlattenStageIo;

/// Direct3D has `bgra8unorm` storage textures, and its `discard` leaves a helper.
const NATIVE: Constructs = Constructs::BGRA_TEXTURES.union(Constructs::DEMOTING_DISCARDS);

/// A `function` or `private` pointer becomes a copy, in and maybe out, and a texture is passed as it is.
const POINTERS: SpecializePointers = SpecializePointers {
    spaces: EnumSet::<AddressSpace>::of(&[
        AddressSpace::Workgroup,
        AddressSpace::Uniform,
        AddressSpace::Storage,
        AddressSpace::Immediate,
    ]),
    passes_whole_privates: true,
    handles: false,
};

/// Rewrites `program` for the printer.
pub(crate) fn lower(
    program: &mut Program,
    options: &Options,
    host_space: u32,
) -> Result<(), Diagnostic> {
    let safety = options.safety;
    let operations = GuardOperations { guards: safety.guards, polyfill: polyfill(options) };
    let stage_io = FlattenStageIo { host_space, has_first_indices: options.has_first_indices };
    let dynamic_offsets = DynamicOffsets { buffers: &options.dynamic_offsets, host_space };
    let steps: &[(bool, &dyn Transform)] = &[
        (true, &LinearIndices),
        (true, &ExternalTextures),
        (safety.bound_loops, &BoundLoops),
        (safety.robust_access.is_some(), &safety.robust_access.unwrap_or_default()),
        (true, &operations),
        (true, &WrapSignedArithmetic),
        (safety.zero_workgroup_memory, &ZeroWorkgroupMemory),
        (true, &InlinePointerLets),
        (true, &POINTERS),
        (true, &BindImmediates { host_space }),
        (true, &DecomposeBuffers::AllUniforms),
        (true, &ByteAddressBuffers),
        (!options.dynamic_offsets.is_empty(), &dynamic_offsets),
        (true, &stage_io),
        (true, &NameDroppedValues),
        (true, &ExpandAssignments { when: is_spelled_as_call }),
        (true, &OrderEvaluation { statements: BuiltinFunction::ATOMIC }),
        (true, &SimplifyLoops),
    ];
    umber_transform::run_wanted(program, steps, Constructs::all() - NATIVE)
}

/// The builtins that HLSL lacks, or defines for fewer inputs.
fn polyfill(options: &Options) -> Polyfill {
    let mut builtins = Polyfill::AVAILABLE;
    builtins.remove(BuiltinFunction::Saturate);
    if options.shader_model >= Some(PACKED_DOT_MODEL) {
        builtins.remove(BuiltinFunction::Dot4I8Packed);
        builtins.remove(BuiltinFunction::Dot4U8Packed);
    }
    Polyfill { builtins }
}

/// Whether HLSL's own operator means something else for these operands.
#[inline]
pub(crate) fn is_spelled_as_call(op: BinaryOp, left: TypeId, right: TypeId) -> bool {
    match op {
        BinaryOp::Multiply => {
            (left.is_matrix() || right.is_matrix()) && !left.is_scalar() && !right.is_scalar()
        }
        BinaryOp::Remainder => left.is_float(),
        BinaryOp::And | BinaryOp::Or => left.scalar() == Some(Scalar::Bool),
        _ => false,
    }
}
