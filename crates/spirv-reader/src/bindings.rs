//! Gives a binding of its own to each resource that shares one in the module.
//!
//! A combined image sampler is two resources in WGSL. HLSL numbers each class of register apart, so
//! DXC puts `t0`, `s0` and `b0` all at binding 0.

use rustc_hash::{FxHashMap, FxHashSet};
use umber_program::{AddressSpace, Binding, Global, GlobalId, Program, Reacher, Type, Uses};
use umber_source::{Diagnostic, Span, error, warning};

use crate::{Options, Read};

/// How far a resource moves if it can. A fixed distance lets the stages of a pipeline agree,
/// though each is read alone.
const DISTANCE: u32 = 100;

/// The kinds of resource, with those that are the last to be moved first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Class {
    Uniform,
    Storage,
    ReadOnlyStorage,
    Texture,
    StorageTexture,
    Sampler,
}

fn class(program: &Program, global: &Global) -> Class {
    use umber_program::{Access, TextureKind};
    match (program.types[global.ty], global.space) {
        (Type::Sampler { .. }, _) => Class::Sampler,
        (Type::Texture { kind: TextureKind::Storage(..), .. }, _) => Class::StorageTexture,
        (Type::Texture { .. }, _) => Class::Texture,
        (_, AddressSpace::Uniform) => Class::Uniform,
        _ if global.access == Access::Read => Class::ReadOnlyStorage,
        _ => Class::Storage,
    }
}

/// Moves resources, and returns those that moved with the bindings that they had.
pub(crate) fn assign(
    program: &mut Program,
    split: &[GlobalId],
    options: &Options,
    warnings: &mut Vec<Diagnostic>,
) -> Read<Vec<(GlobalId, Binding)>> {
    let split: FxHashSet<GlobalId> = split.iter().copied().collect();
    let mut moved = apply_options(program, &split, options)?;
    let chosen: FxHashSet<GlobalId> = moved.iter().map(|&(id, _)| id).collect();
    let mut homeless = collisions(program, &split, &chosen)?;
    homeless.extend(split.difference(&chosen).map(|&id| (id, None)));
    homeless.sort_unstable_by_key(|&(id, _)| (program.globals[id].binding, id));
    homeless.dedup_by_key(|&mut (id, _)| id);

    let taken: FxHashSet<Binding> = program.globals.values().flat_map(|it| it.binding).collect();
    let mut last = None;
    for (id, rival) in homeless {
        let Some(old) = program.globals[id].binding else { continue };
        let mut new = Binding { binding: old.binding + DISTANCE, ..old }.max(last.unwrap_or(old));
        while taken.contains(&new) || Some(new) == last {
            new.binding += 1;
        }
        (program.globals[id].binding, last) = (Some(new), Some(new));
        moved.push((id, old));
        warnings.extend(rival.map(|rival| collision_warning(program, id, rival, old, new)));
    }
    for &(id, _) in &moved {
        let Global { binding, span, .. } = program.globals[id];
        if binding.is_some_and(|at| at.group.max(at.binding) > i32::MAX as u32) {
            return Err(error!(
                span,
                "this resource would move to a group or a binding of 2^31 or more"
            ));
        }
    }
    moved.sort_unstable();
    Ok(moved)
}

fn apply_options(
    program: &mut Program,
    split: &FxHashSet<GlobalId>,
    options: &Options,
) -> Read<Vec<(GlobalId, Binding)>> {
    let mut moved = Vec::new();
    for id in program.globals.ids() {
        let global = program.globals[id];
        let Some(old) = global.binding else { continue };
        let named = options.resources.iter().find(|(name, _)| *name == program.names[global.name]);
        let is_sampler = class(program, &global) == Class::Sampler;
        let mapped = options.samplers.iter().find(|&&(from, _)| is_sampler && from == old);
        if let Some(new) = named.map(|named| named.1).or(mapped.map(|mapped| mapped.1))
            && (new != old || split.contains(&id))
        {
            program.globals[id].binding = Some(new);
            moved.push((id, old));
        }
    }
    let resources = || program.globals.values().filter(|global| global.binding.is_some());
    let names = || resources().map(|global| &program.names[global.name]);
    match options.resources.iter().find(|(name, _)| names().all(|other| other != name)) {
        Some((name, _)) => {
            Err(error!(Span::NONE, "no resource is named `{name}`").suggest(name, names()))
        }
        None => Ok(moved),
    }
}

/// The resources that an entry point has at the binding of one of another class, with that one.
/// Two of one class are views of the same memory, which no second binding would give.
fn collisions(
    program: &Program,
    split: &FxHashSet<GlobalId>,
    chosen: &FxHashSet<GlobalId>,
) -> Read<Vec<(GlobalId, Option<GlobalId>)>> {
    let is_placed = |id: &GlobalId| {
        program.globals[*id].binding.is_some() && (!split.contains(id) || chosen.contains(id))
    };
    let mut found = Vec::new();
    let mut compare = |ids: &mut dyn Iterator<Item = GlobalId>| {
        let rank = |id| (!chosen.contains(&id), class(program, &program.globals[id]), id);
        let mut ranked: Vec<_> = ids.filter(is_placed).map(rank).collect();
        ranked.sort_unstable();
        let mut holders = FxHashMap::default();
        for (may_move, class, id) in ranked {
            let &mut (first_class, first) =
                holders.entry(program.globals[id].binding).or_insert((class, id));
            found.extend((may_move && class != first_class).then_some((id, Some(first))));
        }
    };
    if program.entry_points().count() == 1 {
        compare(&mut program.globals.ids());
        return Ok(found);
    }
    let uses = Uses::new(program);
    let mut reacher = Reacher::new(program, &uses);
    for (entry, ..) in program.entry_points() {
        compare(&mut reacher.variables(entry)?.into_iter());
    }
    Ok(found)
}

fn collision_warning(
    program: &Program,
    id: GlobalId,
    rival: GlobalId,
    Binding { group, binding }: Binding,
    new: Binding,
) -> Diagnostic {
    let (global, rival) = (&program.globals[id], &program.globals[rival]);
    let (name, other) = (&program.names[global.name], &program.names[rival.name]);
    warning!(
        global.span,
        "`{name}` shares `@group({group}) @binding({binding})` with `{other}`, and moves to `@binding({})`",
        new.binding
    )
    .help(format!("to choose its place, pass `--remap-binding {name}=GROUP,BINDING`"))
}
