//! The rules on `@builtin`, `@location` and their companions that hold wherever they are written.

use umber_program::{
    BuiltinValue, Count, InterpolationType, Io, Member, Program, Scalar, Traits, Type, TypeId,
};
use umber_source::{Diagnostic, FirstSeen, error};

/// The most clip distances that a vertex may have.
const CLIP_DISTANCES: u32 = 8;

pub(crate) fn check(program: &Program, diagnostics: &mut Vec<Diagnostic>) {
    for declared in program.types.structs().values() {
        let members = program.types.members(declared.ty);
        let before = diagnostics.len();
        diagnostics
            .extend(members.iter().filter_map(|member| mistake(program, &member.io, member.ty)));
        if diagnostics.len() == before && members.iter().all(|member| !member.io.invalid) {
            check_locations(program, members, diagnostics);
        }
    }
    for (_, function, _) in program.entry_points() {
        let parameters = function
            .parameters
            .iter()
            .map(|parameter| (&parameter.io, function.body[parameter.local].ty));
        let all = parameters.chain([(&function.result_io, function.result)]);
        diagnostics.extend(all.filter_map(|(io, ty)| mistake(program, io, ty)));
    }
}

/// What is wrong with the attributes on something of type `ty`.
#[inline]
pub(crate) fn mistake(program: &Program, io: &Io, ty: TypeId) -> Option<Diagnostic> {
    let is_marked = io.builtin.is_some() || io.location.is_some();
    let has_any = is_marked || io.interpolation.is_some() || io.blend_src.is_some() || io.invariant;
    if has_any && !io.invalid && ty != TypeId::ERROR {
        marked_mistake(program, io, ty)
    } else {
        None
    }
}

fn marked_mistake(program: &Program, io: &Io, ty: TypeId) -> Option<Diagnostic> {
    let (span, name) = (io.span, program.type_name(ty));
    let is_numeric = ty.width().is_some() && program.types.has(ty, Traits::HOST_SHAREABLE);
    Some(match (io.builtin, io.location) {
        (Some(_), Some(_)) => error!(span, "one value cannot have both `@builtin` and `@location`"),
        (_, None) if io.interpolation.is_some() => {
            error!(span, "`@interpolate` needs a `@location`")
        }
        (_, None) if io.blend_src.is_some() => error!(span, "`@blend_src` needs `@location(0)`"),
        (builtin, _) if io.invariant && builtin != Some(BuiltinValue::Position) => {
            error!(span, "`@invariant` needs `@builtin(position)`")
        }
        (Some(builtin), _) => {
            let expected = expected_type(program, builtin, ty)?;
            error!(span, "`@builtin({builtin})` must be {expected}, not `{name}`")
        }
        (_, Some(_))
            if ty.is_integer()
                && io.interpolation.is_some_and(|kind| kind != InterpolationType::Flat) =>
        {
            error!(span, "the interpolation of `{name}` must be `flat`")
        }
        (_, Some(_)) if !is_numeric => {
            let help = match program.types[ty] {
                Type::Matrix { .. } => "give each column a location of its own",
                Type::Struct(_) => "put the attribute on each member instead",
                Type::Array { .. } => "give each element a location of its own",
                _ => "pass a `bool` as a `u32`",
            };
            error!(span, "a `@location` must hold a number or a vector of numbers, not `{name}`")
                .help(help)
        }
        _ => return None,
    })
}

/// The type that `builtin` must have, if `ty` is not it.
fn expected_type(program: &Program, builtin: BuiltinValue, ty: TypeId) -> Option<String> {
    use BuiltinValue::*;
    let expected = match builtin {
        ClipDistances => {
            let fits = matches!(
                program.types[ty],
                Type::Array { element: TypeId::F32, count: Count::Constant(..=CLIP_DISTANCES) }
            );
            return (!fits).then(|| format!("an array of at most {CLIP_DISTANCES} `f32`"));
        }
        Position => TypeId::vector(4, Scalar::F32),
        FrontFacing => TypeId::BOOL,
        FragDepth => TypeId::F32,
        LocalInvocationId | GlobalInvocationId | WorkgroupId | NumWorkgroups => {
            TypeId::vector(3, Scalar::U32)
        }
        _ => TypeId::U32,
    };
    (ty != expected).then(|| format!("`{}`", program.type_name(expected)))
}

fn check_locations(program: &Program, members: &[Member], diagnostics: &mut Vec<Diagnostic>) {
    let located = || members.iter().filter(|member| member.io.location.is_some());
    let Some(blended) = located().find(|member| member.io.blend_src.is_some()) else {
        let mut locations = Locations::default();
        for member in located() {
            diagnostics.extend(locations.clash(&member.io));
            locations.take(&member.io);
        }
        return;
    };
    let source = |index| {
        located().find(|member| (member.io.location, member.io.blend_src) == (Some(0), Some(index)))
    };
    match (source(0), source(1), located().count()) {
        (Some(first), Some(second), 2)
            if first.ty != second.ty && first.ty != TypeId::ERROR && second.ty != TypeId::ERROR =>
        {
            let error = error!(second.span, "the two blend sources must have one type")
                .label(format!("this is `{}`", program.type_name(second.ty)));
            diagnostics.push(
                error.related(first.span, format!("this is `{}`", program.type_name(first.ty))),
            );
        }
        (Some(_), Some(_), 2) => {}
        _ => diagnostics.push(
            error!(blended.io.span, "a struct with a `@blend_src` must have exactly two locations")
                .note("they are `@location(0) @blend_src(0)` and `@location(0) @blend_src(1)`"),
        ),
    }
}

/// The locations that have been taken.
#[derive(Default)]
pub(crate) struct Locations(FirstSeen<u32>);

impl Locations {
    pub(crate) fn take(&mut self, io: &Io) {
        if let Some(location) = io.location {
            self.0.note(location, io.span);
        }
    }

    /// Complains if the location of `io` has been taken.
    pub(crate) fn clash(&self, io: &Io) -> Option<Diagnostic> {
        let location = io.location?;
        let first = self.0.get(location)?;
        Some(
            error!(io.span, "`@location({location})` is used twice")
                .related(first, "first used here"),
        )
    }
}
