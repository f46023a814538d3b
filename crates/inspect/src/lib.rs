//! What a host needs to know about a [`Program`]. The library exports every type here, and
//! `docs/reflection.md` describes them as JSON, so none of them may break.

mod bind_groups;
mod entry_point;
mod moved;
mod resource;
mod stage_io;
mod types;
mod uses;

use serde::Serialize;
use umber_program::{EntryBudget, FunctionId, Program};
use umber_source::Diagnostic;
use umber_transform::KnownValues;

pub use bind_groups::{
    BindGroup, BindingLayout, BufferType, LayoutEntry, SamplerType, StorageAccess,
};
pub use entry_point::{EntryPoint, Override, TextureSamplerPair};
pub use moved::{MovedResource, moved_resource};
pub use resource::{Access, Dimension, Resource, ResourceKind, SampleType};
pub use stage_io::{Interpolation, Sampling, StageVariable};
pub use types::{Member, Scalar, Shape, Struct, Type};

/// What a module offers a host, and asks of it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Reflection {
    /// The version of the JSON form, which is 1. A new key does not change it.
    pub version: u32,
    /// The extensions that `enable` turns on, as WGSL spells them.
    pub extensions: Vec<&'static str>,
    /// The entry points, in source order.
    pub entry_points: Vec<EntryPoint>,
    /// Every override, whether or not anything uses it.
    pub overrides: Vec<Override>,
    /// Every struct, each after those that it holds.
    pub structs: Vec<Struct>,
    /// One layout that serves all of the entry points, unless they disagree about a binding.
    pub bind_groups: Option<Vec<BindGroup>>,
    /// The resources of a SPIR-V module that are not where it had them. Each sampler that was a
    /// half of a combined image sampler is one.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub moved_resources: Vec<MovedResource>,
}

/// Reflects `entry_points`. Sizes take their overrides from `overrides`, or else the defaults.
pub fn inspect(
    program: &Program,
    entry_points: &[FunctionId],
    overrides: &[(String, f64)],
) -> Result<Reflection, Diagnostic> {
    let mut known = KnownValues::new(program, overrides)?;
    let types = types::Describer::new(program);
    let uses = uses::Uses::of(program, entry_points)?;
    let mut budget = EntryBudget::default();
    let describe = |&id: &FunctionId| {
        let reach = uses.reach(id, &mut budget)?;
        let described = EntryPoint::of(program, id, &reach, &types, &mut known);
        types.check(program.functions[id].span).map(|()| described)
    };
    let entry_points = entry_points.iter().map(describe).collect::<Result<Vec<_>, Diagnostic>>()?;
    Ok(Reflection {
        version: 1,
        extensions: program.extensions.iter().map(|extension| extension.as_str()).collect(),
        bind_groups: BindGroup::of_pipeline(&entry_points),
        entry_points,
        overrides: overrides_of(program).collect(),
        structs: types.structs()?,
        moved_resources: Vec::new(),
    })
}

/// Every override of a module.
pub fn overrides_of(program: &Program) -> impl Iterator<Item = Override> {
    program
        .overrides
        .values()
        .map(|item| entry_point::describe_override(item, program.names[item.name].into()))
}

/// A stage as a host names it.
pub fn stage(stage: umber_program::Stage) -> umber_host::Stage {
    match stage {
        umber_program::Stage::Vertex => umber_host::Stage::Vertex,
        umber_program::Stage::Fragment => umber_host::Stage::Fragment,
        umber_program::Stage::Compute => umber_host::Stage::Compute,
    }
}
