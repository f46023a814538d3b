//! The shader model that a shader needs, and the limits that every model has.

use umber_program::{
    BuiltinFunction, EntryPoint, ExpressionId, Function, Program, Stage, Traits, TypeId,
};
use umber_source::{Diagnostic, Span, error};
use umber_transform::workgroup_size;

type Model = (u8, u8);

const OLDEST_MODEL: Model = (6, 0);
const HALVES_MODEL: Model = (6, 2);
/// The first with `dot4add_i8packed` and `dot4add_u8packed`.
pub(crate) const PACKED_DOT_MODEL: Model = (6, 4);
const WAVE_SIZE_MODEL: Model = (6, 6);
const NEWEST_MODEL: Model = (6, 6);

const INVOCATIONS: u64 = 1024;
const WORKGROUP_DEPTH: u32 = 64;
const RENDER_TARGETS: u32 = 8;

/// Checks the chosen model, and that each entry point is one that Direct3D can declare.
pub(crate) fn check_limits(program: &Program, chosen: Option<Model>) -> Result<(), Diagnostic> {
    if let Some((major, minor)) = chosen.filter(|it| !(OLDEST_MODEL..=NEWEST_MODEL).contains(it)) {
        return Err(error!(Span::NONE, "shader model {major}.{minor} cannot be written")
            .help("choose a model from 6.0 to 6.6"));
    }
    program.entry_points().try_for_each(|(_, function, entry)| match entry.stage {
        Stage::Compute => check_workgroup(program, entry),
        Stage::Fragment => check_targets(program, function),
        Stage::Vertex => Ok(()),
    })
}

fn check_workgroup(program: &Program, entry: &EntryPoint) -> Result<(), Diagnostic> {
    let span = |id: ExpressionId| program.initializers[id].span;
    let [x, y, z] = workgroup_size(program, entry).expect("overrides have their values");
    if z > WORKGROUP_DEPTH || (u64::from(x) * u64::from(y)).saturating_mul(z.into()) > INVOCATIONS {
        let sizes = entry.workgroup_size.into_iter().flatten().map(span).reduce(Span::to);
        return Err(error!(
            sizes.unwrap_or(Span::NONE),
            "a workgroup of {x} by {y} by {z} is too large for HLSL"
        )
        .note(format!(
            "Direct3D allows {INVOCATIONS} invocations, and {WORKGROUP_DEPTH} along z"
        )));
    }
    match entry.subgroup_size.zip(subgroup_size(program, entry)) {
        Some((id, size @ (..4 | 129..))) => {
            Err(error!(span(id), "HLSL has no subgroups of size {size}")
                .note("Direct3D allows 4, 8, 16, 32, 64 and 128"))
        }
        _ => Ok(()),
    }
}

/// The argument of `@subgroup_size`.
pub(crate) fn subgroup_size(program: &Program, entry: &EntryPoint) -> Option<i64> {
    Some(program.constants.number(program.initializers.constant(entry.subgroup_size?)?).int())
}

fn check_targets(program: &Program, function: &Function) -> Result<(), Diagnostic> {
    let members = program.types.members(function.result).iter().map(|member| member.io);
    for io in members.chain([function.result_io]) {
        if let Some(location @ RENDER_TARGETS..) = io.location {
            return Err(error!(io.span, "HLSL has no render target {location}")
                .note(format!("Direct3D has {RENDER_TARGETS}, from location 0")));
        }
    }
    Ok(())
}

/// The lowest model for a lowered program, which must not be above the `chosen` one.
pub(crate) fn model(
    program: &Program,
    has_halves: bool,
    chosen: Option<Model>,
) -> Result<Model, Diagnostic> {
    let require = |needed: Model, what: &str, span: &dyn Fn() -> Span| match chosen {
        Some((major, minor)) if (major, minor) < needed => {
            let needed = format!("{}.{}", needed.0, needed.1);
            Err(error!(span(), "{what} needs shader model {needed}")
                .note(format!("the output is for shader model {major}.{minor}"))
                .help(format!("choose {needed} or later, or leave the choice to umber")))
        }
        _ => Ok(needed),
    };
    let has_packed_dot = program.functions.values().any(|function| {
        use BuiltinFunction::{Dot4I8Packed, Dot4U8Packed};
        [Dot4I8Packed, Dot4U8Packed].into_iter().any(|it| function.body.builtins.contains(it))
    });
    if let Some(size) = program.entry_points().find_map(|(_, _, entry)| entry.subgroup_size) {
        require(WAVE_SIZE_MODEL, "`@subgroup_size`", &|| program.initializers[size].span)
    } else if has_packed_dot && chosen >= Some(PACKED_DOT_MODEL) {
        Ok(PACKED_DOT_MODEL)
    } else if has_halves {
        require(HALVES_MODEL, "`f16`", &|| first_half(program))
    } else {
        Ok(OLDEST_MODEL)
    }
}

/// The first place in the source that has an `f16`.
fn first_half(program: &Program) -> Span {
    let mut places: Vec<(TypeId, Span)> =
        program.globals.values().map(|it| (it.ty, it.span)).collect();
    for Function { body, result, result_span, .. } in program.functions.values() {
        places.push((*result, *result_span));
        places.extend(body.locals.values().map(|local| (local.ty, local.span)));
        places.extend(body.expressions().values().map(|it| (it.ty, it.span)));
    }
    places.retain(|&(ty, span)| span != Span::NONE && program.types.has(ty, Traits::HAS_F16));
    places.into_iter().map(|(_, span)| span).min_by_key(|span| span.start).unwrap_or(Span::NONE)
}
