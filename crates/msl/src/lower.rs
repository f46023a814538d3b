//! The transforms that leave only what the printer can spell.

use umber_program::{
    AddressSpace, BinaryOp, BuiltinFunction, EnumSet, Expression, ExpressionKind, Program, Scalar,
    Type,
};
use umber_source::Diagnostic;
use umber_transform::{
    BoundLoops, Constructs, DecomposeBuffers, DemoteToHelper, ExpandAssignments, ExternalTextures,
    GuardOperations, InlinePointerLets, LinearIndices, Order, OrderEvaluation, Polyfill,
    SimplifyLoops, SpecializePointers, SplitBufferCopies, SplitSwizzleStores, Transform,
    WrapSignedArithmetic, ZeroWorkgroupMemory,
};

use crate::Options;
use crate::layout::{Layouts, is_vec3};

/// Rewrites `program` for the printer.
pub(crate) fn lower(program: &mut Program, options: &Options) -> Result<(), Diagnostic> {
    let safety = options.safety;
    let operations = GuardOperations { guards: safety.guards, polyfill: polyfill() };
    let pointers = unpassable_pointers(program);
    let steps: &[(bool, &dyn Transform)] = &[
        (true, &LinearIndices),
        (true, &ExternalTextures),
        (safety.bound_loops, &BoundLoops),
        (safety.robust_access.is_some(), &safety.robust_access.unwrap_or_default()),
        (true, &operations),
        (safety.zero_workgroup_memory, &ZeroWorkgroupMemory),
        (true, &DemoteToHelper),
        (true, &SplitBufferCopies::PaddedStores),
        (true, &InlinePointerLets),
        (true, &pointers),
        (true, &DecomposeBuffers::OnlyViewed),
        (true, &SplitSwizzleStores),
        (true, &ExpandUnspellable),
        (true, &WrapSignedArithmetic),
        (true, &OrderEvaluation::default()),
        (true, &SimplifyLoops),
    ];
    umber_transform::run_wanted(program, steps, Constructs::all() - Constructs::BGRA_TEXTURES)
}

/// The builtins that Metal lacks, or defines for fewer inputs.
fn polyfill() -> Polyfill {
    use BuiltinFunction::*;
    let mut builtins = Polyfill::AVAILABLE;
    for native in [CountLeadingZeros, CountTrailingZeros, ExtractBits, InsertBits, Saturate] {
        builtins.remove(native);
    }
    Polyfill { builtins }
}

/// A pointer into a buffer has no length, and one into workgroup memory may be into a `buffer`. Any
/// other can be passed, unless it may be to a packed vector, which is a type of its own.
fn unpassable_pointers(program: &Program) -> SpecializePointers {
    use AddressSpace::*;
    let types = &program.types;
    let takes_vec3 = program.functions.values().flat_map(|it| it.parameter_types()).any(|ty| {
        matches!(types[ty], Type::Pointer { space: Function | Private, store, .. } if is_vec3(store))
    });
    let spaces = match takes_vec3 && Layouts::of(program).packs_a_member() {
        true => EnumSet::all(),
        false => [Storage, Uniform, Workgroup, Immediate].into_iter().collect(),
    };
    SpecializePointers { spaces, passes_whole_privates: true, handles: false }
}

/// Writes out the compound assignments whose operator is a call or a conversion in Metal, or whose
/// target may be packed.
struct ExpandUnspellable;

impl Transform for ExpandUnspellable {
    fn order(&self) -> Order {
        ExpandAssignments { when: |_, _, _| true }.order()
    }

    fn run(&self, program: &mut Program) -> Result<(), Diagnostic> {
        ExpandAssignments::run_where(program, |op, target, value| {
            op == BinaryOp::Remainder && target.ty.is_float()
                || target.ty.scalar() == Some(Scalar::Bool)
                || target.ty.is_matrix()
                || value.ty.is_matrix()
                || may_be_packed(target)
        });
        Ok(())
    }
}

fn may_be_packed(target: &Expression) -> bool {
    is_vec3(target.ty)
        && (matches!(target.kind, ExpressionKind::Member { .. })
            || target.category.space() == Some(AddressSpace::Storage))
}
