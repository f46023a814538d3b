//! Gives overrides their values, and sizes the types that depend on them.

use umber_eval::{Conversions, representable};
use umber_program::{
    Body, Count, ExpressionId, ExpressionKind, Extension, Facts, Number, Override, OverrideId,
    Part, Program, Scalar, SizeId, Traits, Type, TypeId,
};
use umber_source::{Arena, Diagnostic, Span, Table, error, limits};

use super::fold::Folder;
use super::reach::new_ids;

/// The values that the host gave.
pub(super) type Given = Arena<OverrideId, Option<Number>>;

pub(super) fn given(module: &Program, values: &[(String, f64)]) -> Result<Given, Diagnostic> {
    let mut given = Given::filled(module.overrides.len(), None);
    for (key, value) in values {
        let (name, id) = (module.names.get(key), key.parse().ok());
        let is_named = |item: &Override| Some(item.name) == name || id.is_some() && item.id == id;
        let Some((found, item)) = module.overrides.iter().find(|(_, item)| is_named(item)) else {
            let names = module.overrides.values().map(|item| &module.names[item.name]);
            return Err(error!(Span::NONE, "there is no override `{key}`").suggest(key, names));
        };
        given[found] = Some(host_number(*value, item.ty).ok_or_else(|| {
            let (name, ty) = (&module.names[item.name], module.type_name(item.ty));
            error!(
                item.span,
                "the value {value:?} for the override `{name}` does not fit in `{ty}`"
            )
        })?);
    }
    Ok(given)
}

/// Converts a value as WebGPU does, which cuts off an integer's fraction.
fn host_number(value: f64, ty: TypeId) -> Option<Number> {
    let whole = value.is_finite().then_some(value as i64)?;
    Some(match ty.scalar()? {
        Scalar::Bool => Number::Bool(value != 0.0),
        Scalar::I32 => Number::Int(i32::try_from(whole).ok()?.into()),
        Scalar::U32 => Number::Int(u32::try_from(whole).ok()?.into()),
        scalar => Number::Float(representable(scalar, value)?),
    })
}

/// Replaces the overrides that have values. Unless `keeps_open`, each used one must have one.
pub(super) fn substitute(
    program: &mut Program,
    given: &Given,
    keeps_open: bool,
    keeps_unused: bool,
) -> Result<(), Diagnostic> {
    let mut roots = outer_expressions(program);
    if keeps_unused {
        roots.extend(program.types.sizes.values().map(|size| size.value));
    }
    let used = uses(program, &roots, |_| true);
    let evaluated = uses(program, &roots, |id| given[id].is_none());
    let mut initializers = std::mem::take(&mut program.initializers);
    let values = Arena::filled(given.len(), None);
    let mut folder = Folder { program, values, conversions: Conversions::default() };

    for id in given.ids() {
        let Override { name, ty, initializer, span, .. } = folder.program.overrides[id];
        folder.values[id] = match (given[id], initializer) {
            (Some(number), _) => Some(folder.program.constants.scalar(ty, number)),
            (None, Some(initializer))
                if evaluated[id] || keeps_open && (used[id] || keeps_unused) =>
            {
                folder.fold(&mut initializers, initializer)?.filter(|_| !keeps_open)
            }
            (None, None) if used[id] && !keeps_open => {
                let name = &folder.program.names[name];
                return Err(error!(
                    span,
                    "the override `{name}` has no default, and is given no value"
                )
                .help("give it a value when the pipeline is made, or an initializer here"));
            }
            _ => None,
        };
    }
    for &root in &roots {
        folder.fold(&mut initializers, root)?;
    }
    folder.check_workgroup_sizes(&initializers)?;
    resize_types(&mut folder, &initializers)?;
    for function in folder.program.functions.ids() {
        let mut body = std::mem::take(&mut folder.program.functions[function].body);
        folder.fold_function(&mut body)?;
        folder.program.functions[function].body = body;
    }

    program.initializers = initializers;
    let keep =
        given.iter().map(|(id, given)| keeps_open && given.is_none() && (used[id] || keeps_unused));
    retain(program, &keep.collect());
    Ok(())
}

/// The expressions outside functions that the variables and entry points need.
fn outer_expressions(program: &Program) -> Vec<ExpressionId> {
    let mut roots = Vec::new();
    for global in program.globals.values() {
        roots.extend(global.initializer);
        roots.extend(size_of(program, global.ty).map(|size| program.types.sizes[size].value));
    }
    for (_, _, entry) in program.entry_points() {
        roots.extend(entry.workgroup_size.into_iter().chain([entry.subgroup_size]).flatten());
    }
    roots
}

fn size_of(program: &Program, ty: TypeId) -> Option<SizeId> {
    match program.types[ty] {
        Type::Array { count: Count::Override(size), .. } | Type::Buffer(Count::Override(size)) => {
            Some(size)
        }
        _ => None,
    }
}

/// The overrides that are used, directly or through the initializers of those that `follow` allows.
fn uses(
    program: &Program,
    roots: &[ExpressionId],
    follow: impl Fn(OverrideId) -> bool,
) -> Arena<OverrideId, bool> {
    fn mark_tree(body: &Body, root: ExpressionId, used: &mut Arena<OverrideId, bool>) {
        body.walk(Part::Expression(root), &mut |part| {
            if let Part::Expression(id) = part
                && let ExpressionKind::Override(named) = body[id].kind
            {
                used[named] = true;
            }
            true
        });
    }

    let mut used = Arena::filled(program.overrides.len(), false);
    for function in program.functions.values() {
        for (_, expression) in function.body.scan(Facts::OVERRIDES) {
            if let ExpressionKind::Override(id) = expression.kind {
                used[id] = true;
            }
        }
    }
    roots.iter().for_each(|&root| mark_tree(&program.initializers, root, &mut used));
    for (id, item) in program.overrides.iter().rev() {
        if let Some(initializer) = item.initializer.filter(|_| used[id] && follow(id)) {
            mark_tree(&program.initializers, initializer, &mut used);
        }
    }
    used
}

/// Replaces each type whose size has become a constant, and each pointer to one.
fn resize_types(folder: &mut Folder<'_>, initializers: &Body) -> Result<(), Diagnostic> {
    if folder.program.types.sizes.is_empty() {
        return Ok(());
    }
    let mut new: Arena<TypeId, TypeId> =
        (0..folder.program.types.count()).map(TypeId::new).collect();
    for ty in folder.program.types.own_ids() {
        if let Type::Pointer { space, store, access } = folder.program.types[ty] {
            new[ty] = folder.program.types.pointer(space, new[store], access);
        } else if let Some(size) = size_of(folder.program, ty) {
            // An override may also size a type that this pipeline does not use.
            new[ty] = match resized(folder, ty, initializers, size) {
                Err(_) if folder.program.globals.values().all(|global| global.ty != ty) => ty,
                resized => resized?,
            };
        }
    }
    let program = &mut *folder.program;
    program.globals.values_mut().for_each(|global| global.ty = new[global.ty]);
    for function in program.functions.values_mut() {
        function.body.locals.values_mut().for_each(|local| local.ty = new[local.ty]);
        function.body.expressions_mut().for_each(|expression| expression.ty = new[expression.ty]);
    }
    Ok(())
}

fn resized(
    folder: &mut Folder<'_>,
    ty: TypeId,
    initializers: &Body,
    size: SizeId,
) -> Result<TypeId, Diagnostic> {
    let value = folder.program.types.sizes[size].value;
    let Some(constant) = initializers.constant(value) else { return Ok(ty) };
    let span = initializers[value].span;
    let Type::Array { element, .. } = folder.program.types[ty] else {
        let has_f16 = folder.program.extensions.contains(Extension::F16);
        let bytes = folder.evaluator(span).count(constant, "the size of a buffer")?;
        folder.evaluator(span).check_buffer_size(bytes, has_f16)?;
        return Ok(folder.program.types.intern(Type::Buffer(Count::Constant(bytes))));
    };
    let count = folder.evaluator(span).count(constant, "the length of an array")?;
    let array = folder.program.types.array(element, count);
    if count > limits::ARRAY_ELEMENTS || folder.program.types.has(array, Traits::OVERSIZED) {
        return Err(error!(
            span,
            "`{}` is too large for workgroup memory",
            folder.program.type_name(array)
        ));
    }
    Ok(array)
}

/// Drops the declarations of the other overrides. Only expressions that nothing needs name those.
fn retain(program: &mut Program, keep: &Table<OverrideId, bool>) {
    program.overrides.retain(|id| keep[id]);
    let new = new_ids(keep);
    let bodies = program.functions.values_mut().map(|function| &mut function.body);
    for body in bodies.chain([&mut program.initializers]).filter(|_| !program.overrides.is_empty())
    {
        for expression in body.expressions_mut() {
            if let ExpressionKind::Override(id) = &mut expression.kind {
                *id = new[*id];
            }
        }
    }
}
