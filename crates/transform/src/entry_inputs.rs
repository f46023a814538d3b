//! What a transform may ask of a compute entry point: its size, and any builtin input.

use umber_program::{Builder, BuiltinValue, EntryPoint, ExpressionId, Io, Program, TypeId};

/// The workgroup size, unless it depends on an override.
pub fn workgroup_size(program: &Program, entry: &EntryPoint) -> Option<[u32; 3]> {
    let [x, y, z] = entry.workgroup_size.map(|size| match size {
        Some(size) => {
            Some(program.constants.number(program.initializers.constant(size)?).int() as u32)
        }
        None => Some(1),
    });
    Some([x?, y?, z?])
}

/// The workgroup size of the entry point that is being edited, once overrides are gone.
pub(crate) fn known_workgroup_size(builder: &Builder<'_>) -> [u32; 3] {
    let entry = builder.program.functions[builder.function].entry;
    let size = entry.and_then(|entry| workgroup_size(builder.program, &entry));
    size.expect("an entry point's overrides have their values")
}

/// Reads a builtin input from the parameter or the member that has it, or from a new parameter.
pub(crate) fn builtin_input(
    builder: &mut Builder<'_>,
    builtin: BuiltinValue,
    ty: TypeId,
) -> ExpressionId {
    let is_wanted = |io: Io| io.builtin == Some(builtin);
    let parameters = &builder.program.functions[builder.function].parameters;
    let found = parameters.iter().find_map(|parameter| {
        let members = builder.program.types.members(builder.body[parameter.local].ty);
        let member = members.iter().position(|member| is_wanted(member.io));
        (is_wanted(parameter.io) || member.is_some()).then_some((parameter.local, member))
    });
    match found {
        Some((local, Some(member))) => builder.member(local, member as u32),
        Some((local, None)) => builder.local(local),
        None => {
            let local = builder.input(builtin.as_str(), ty, Io::builtin(builtin));
            builder.local(local)
        }
    }
}
