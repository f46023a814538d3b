//! Rewrites a program into the part of WGSL that naga reads.

use umber_program::BuiltinValue::{GlobalInvocationIndex, WorkgroupIndex};
use umber_program::{
    AddressSpace, Count, DiagnosticRule, DiagnosticSeverity, EnumSet, Extension, Filter,
    FilterTarget, Function, Io, Program, Type,
};
use umber_source::{Diagnostic, Span};
use umber_transform::{
    Constructs, DecomposeBuffers, FillNagaGaps, InlinePointerLets, LinearIndices, Selection,
    SpecializePointers, SplitSwizzleStores, Transform,
};

/// Leaves no language extension that naga lacks. Overrides stay unless that needs their values.
pub fn lower_for_naga(program: &mut Program) -> Result<(), Diagnostic> {
    if needs_override_values(program) {
        umber_transform::select(program, &Selection::default())?;
    }
    let steps: &[&dyn Transform] = &[
        &LinearIndices,
        &InlinePointerLets,
        &SpecializePointers { handles: false, ..SpecializePointers::SPIRV },
        &DecomposeBuffers::UnalignedUniforms,
        &SplitSwizzleStores,
        &FillNagaGaps,
    ];
    // No override is left that one of these would have to know.
    umber_transform::run(program, steps, Constructs::OVERRIDES, Constructs::empty())?;
    // naga forgets that an `@align` inside a struct raises the alignment of that struct.
    program.types.spell_out_alignments();
    drop_directives(program);
    Ok(())
}

fn needs_override_values(program: &Program) -> bool {
    let has_open_size = |ty| matches!(program.types[ty], Type::Buffer(Count::Override(_)));
    program.globals.values().any(|it| it.space == AddressSpace::Workgroup && has_open_size(it.ty))
        || program.entry_points().any(|(_, function, entry)| {
            umber_transform::workgroup_size(program, entry).is_none()
                && reads_global_index(program, function)
        })
}

fn reads_global_index(program: &Program, function: &Function) -> bool {
    let is_index = |io: Io| io.builtin == Some(GlobalInvocationIndex);
    function.parameters.iter().any(|parameter| {
        let members = program.types.members(function.body[parameter.local].ty);
        is_index(parameter.io) || members.iter().any(|member| is_index(member.io))
    })
}

/// Drops what only steers checks, which are done, and what only lets a driver go faster.
fn drop_directives(program: &mut Program) {
    program.required_features = EnumSet::EMPTY;
    // naga has the builtins, and refuses the directive.
    program.extensions.remove(Extension::Subgroups);
    program.filters = vec![Filter {
        rule: DiagnosticRule::DerivativeUniformity,
        severity: DiagnosticSeverity::Off,
        range: Span::NONE,
        target: FilterTarget::Owner,
    }];
    for function in program.functions.values_mut() {
        function.filters.clear();
        function.result_io.depth_mode = None;
    }
    program.types.edit_member_io(|io| {
        io.depth_mode = None;
        // No entry point takes such a struct any more.
        io.builtin.take_if(|it| matches!(it, GlobalInvocationIndex | WorkgroupIndex));
    });
}
