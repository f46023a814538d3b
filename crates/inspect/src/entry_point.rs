//! All that a pipeline needs to know of one stage.

use rustc_hash::FxHashMap;
use serde::Serialize;
use umber_host::{BindingPoint, Stage};
use umber_program::{
    self as program, AddressSpace, BuiltinValue, FunctionId, Global, GlobalId, Program,
};
use umber_transform::KnownValues;

use crate::resource::{self, Usage};
use crate::types::{Describer, scalar_of};
use crate::uses::{Reach, override_count};
use crate::{BindGroup, Resource, Scalar, Shape, StageVariable, Type, stage_io};

/// WebGPU counts each workgroup variable as a multiple of this many bytes.
const WORKGROUP_GRAIN: u64 = 16;

/// An entry point, with all that it and the functions that it calls use.
///
/// A size is `None` if it depends on an override that has no value.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct EntryPoint {
    /// Its name in the source.
    pub name: String,
    /// Its stage.
    pub stage: Stage,
    /// The invocations along each axis of a compute shader's workgroup.
    pub workgroup_size: Option<[u32; 3]>,
    /// The value of `@subgroup_size`.
    pub subgroup_size: Option<u32>,
    /// The workgroup memory, as WebGPU counts it against `maxComputeWorkgroupStorageSize`.
    pub workgroup_storage_bytes: Option<u64>,
    /// The size of its `var<immediate>`, or 0.
    pub immediate_bytes: u32,
    /// The type of its `var<immediate>`.
    pub immediate_type: Option<Type>,
    /// Its inputs, in source order.
    pub inputs: Vec<StageVariable>,
    /// Its outputs, in source order.
    pub outputs: Vec<StageVariable>,
    /// The length of its `clip_distances`, or 0.
    pub clip_distances: u32,
    /// The overrides that it needs, directly or in the defaults of others.
    pub overrides: Vec<Override>,
    /// The resources that it uses, by group and then by binding.
    pub resources: Vec<Resource>,
    /// Each texture that it reads through a sampler, with that sampler.
    pub texture_sampler_pairs: Vec<TextureSamplerPair>,
    /// The layout of a pipeline with only this stage. See [`BindGroup::of_pipeline`].
    pub bind_groups: Vec<BindGroup>,
}

/// An `override`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Override {
    /// Its name in the source.
    pub name: String,
    /// The value of its `@id`.
    pub id: Option<u16>,
    /// Its type.
    #[serde(rename = "type")]
    pub ty: Scalar,
    /// Whether it has an initializer.
    pub has_default: bool,
}

/// A texture and a sampler that one call takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[non_exhaustive]
pub struct TextureSamplerPair {
    /// Where the texture is bound.
    pub texture: BindingPoint,
    /// Where the sampler is bound.
    pub sampler: BindingPoint,
}

impl EntryPoint {
    pub(crate) fn of(
        program: &Program,
        id: FunctionId,
        reach: &Reach,
        types: &Describer<'_>,
        known: &mut KnownValues,
    ) -> Self {
        let function = &program.functions[id];
        let entry = function.entry.expect("only entry points are inspected");
        let in_space = |space| {
            reach.globals.iter().map(|&id| &program.globals[id]).filter(move |it| it.space == space)
        };
        let [inputs, outputs] = stage_io::of(program, function, entry.stage, types);
        let immediate_type =
            in_space(AddressSpace::Immediate).next().map(|it| types.describe(it.ty));
        let overrides = reach
            .overrides
            .iter()
            .map(|&id| &program.overrides[id])
            .map(|it| describe_override(it, types.name(&program.names[it.name])));
        let mut described = Self {
            name: program.names[function.name].into(),
            stage: crate::stage(entry.stage),
            workgroup_size: workgroup_size(&entry, known),
            subgroup_size: entry.subgroup_size.and_then(|size| known.size(size)),
            workgroup_storage_bytes: in_space(AddressSpace::Workgroup)
                .map(|global| workgroup_bytes(program, global, known))
                .sum(),
            immediate_bytes: immediate_type.as_ref().and_then(|ty| ty.size).unwrap_or(0),
            immediate_type,
            clip_distances: outputs.iter().find_map(clip_distances).unwrap_or(0),
            inputs,
            outputs,
            overrides: overrides.collect(),
            resources: resources(program, reach, types),
            texture_sampler_pairs: pairs(program, reach),
            bind_groups: Vec::new(),
        };
        described.bind_groups = BindGroup::of_pipeline([&described]).unwrap_or_default();
        described
    }
}

pub(crate) fn describe_override(item: &program::Override, name: String) -> Override {
    Override { name, id: item.id, ty: scalar_of(item.ty), has_default: item.initializer.is_some() }
}

fn workgroup_size(entry: &program::EntryPoint, known: &mut KnownValues) -> Option<[u32; 3]> {
    entry.workgroup_size[0]?;
    let [x, y, z] = entry.workgroup_size.map(|size| size.map_or(Some(1), |size| known.size(size)));
    Some([x?, y?, z?])
}

fn workgroup_bytes(program: &Program, global: &Global, known: &mut KnownValues) -> Option<u64> {
    // A type that an override sizes is measured with one element.
    let count = override_count(program, global.ty).map_or(Some(1), |count| known.size(count))?;
    let bytes = u64::from(count) * u64::from(program.types.layout(global.ty).size);
    Some(bytes.next_multiple_of(WORKGROUP_GRAIN).min(u32::MAX.into()))
}

fn clip_distances(output: &StageVariable) -> Option<u32> {
    let Shape::Array { count, .. } = output.ty.shape else { return None };
    count.filter(|_| output.builtin == Some(BuiltinValue::ClipDistances.as_str()))
}

fn resources(program: &Program, reach: &Reach, types: &Describer<'_>) -> Vec<Resource> {
    let mut usages: FxHashMap<GlobalId, Usage> = FxHashMap::default();
    reach
        .pairs
        .iter()
        .for_each(|&(texture, _)| usages.entry(texture).or_default().is_sampled = true);
    // The largest view of a buffer is its last.
    reach
        .views
        .iter()
        .for_each(|&(buffer, bytes)| usages.entry(buffer).or_default().viewed_bytes = bytes);
    let describe = |id: &GlobalId| {
        resource::of(
            program,
            &program.globals[*id],
            usages.get(id).copied().unwrap_or_default(),
            types,
        )
    };
    let mut resources: Vec<Resource> = reach.globals.iter().filter_map(describe).collect();
    resources.sort_by_key(|resource| resource.point);
    resources
}

fn pairs(program: &Program, reach: &Reach) -> Vec<TextureSamplerPair> {
    let point = |id: GlobalId| program.globals[id].binding.map(umber_transform::point);
    let pair = |&(texture, sampler): &_| {
        Some(TextureSamplerPair { texture: point(texture)?, sampler: point(sampler)? })
    };
    let mut pairs: Vec<_> = reach.pairs.iter().filter_map(pair).collect();
    pairs.sort_unstable();
    pairs
}
