//! What a transform may ask of an entry point: its size, any builtin input, and other values in
//! place of its inputs.

use smallvec::SmallVec;
use umber_program::{
    Builder, BuiltinValue, EntryPoint, ExpressionId, Io, Local, LocalKind, Member, Parameter,
    Program, Stage, StatementKind, TypeId,
};
use umber_source::Diagnostic;

use crate::rewriter::{Helpers, Rewriter};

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

/// Replaces each parameter that is or holds an input that `is_replaced` with a `let`, which takes
/// that input from `value`. The other members of such a struct become parameters.
pub(crate) fn replace_inputs(
    program: &mut Program,
    is_replaced: impl Fn(Stage, Io) -> bool,
    mut value: impl FnMut(&mut Rewriter<'_, '_>, &Member) -> Result<ExpressionId, Diagnostic>,
) -> Result<(), Diagnostic> {
    for id in program.functions.ids() {
        let function = &program.functions[id];
        let Some(EntryPoint { stage, .. }) = function.entry else { continue };
        let holds_one = |parameter: &Parameter| {
            let members = program.types.members(function.body[parameter.local].ty);
            is_replaced(stage, parameter.io) || members.iter().any(|it| is_replaced(stage, it.io))
        };
        if !function.parameters.iter().any(holds_one) {
            continue;
        }
        let (replaced, kept): (SmallVec<_>, _) =
            function.parameters.iter().copied().partition(|it| holds_one(it));
        program.functions[id].parameters = kept;
        let mut input = |rewriter: &mut Rewriter<'_, '_>, input: &Member| {
            if is_replaced(stage, input.io) {
                value(rewriter, input)
            } else {
                Ok(keep(rewriter, input))
            }
        };
        program.edit(id, |builder| {
            Rewriter::with(builder, &mut Helpers::default(), |rewriter| {
                replaced.into_iter().try_for_each(|it| make_let(rewriter, it, &mut input))
            })
        })?;
    }
    Ok(())
}

/// Reads a member of a replaced struct from a parameter of its own.
fn keep(builder: &mut Builder<'_>, input: &Member) -> ExpressionId {
    if let Some(builtin) = input.io.builtin {
        return builtin_input(builder, builtin, input.ty);
    }
    let name = builder.program.names[input.name].to_owned();
    let local = builder.input(&name, input.ty, input.io);
    builder.local(local)
}

fn make_let(
    rewriter: &mut Rewriter<'_, '_>,
    Parameter { local, io }: Parameter,
    mut input: impl FnMut(&mut Rewriter<'_, '_>, &Member) -> Result<ExpressionId, Diagnostic>,
) -> Result<(), Diagnostic> {
    let Local { name, ty, span, .. } = rewriter.body[local];
    rewriter.span = span;
    let members: Vec<Member> = rewriter.program.types.members(ty).into();
    let value = if members.is_empty() {
        input(rewriter, &Member { io, span, ..Member::new(name, ty) })?
    } else {
        let parts: Result<Vec<_>, _> = members.iter().map(|it| input(rewriter, it)).collect();
        rewriter.construct(ty, parts?.as_slice())
    };
    let parameter = &mut rewriter.body.locals[local];
    (parameter.kind, parameter.initializer) = (LocalKind::Let, Some(value));
    let declaration = rewriter.statement(StatementKind::Declare(local));
    rewriter.prologue.push(declaration);
    Ok(())
}
