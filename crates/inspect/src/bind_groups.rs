//! Bind group layouts. As JSON they are WebGPU's own descriptors, names and all.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use rustc_hash::FxHashSet;
use serde::Serialize;
use umber_host::{BindingPoint, Stage};

use crate::{Access, Dimension, EntryPoint, Resource, ResourceKind, SampleType};

/// A `GPUBindGroupLayoutDescriptor`, with the index of its group.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct BindGroup {
    /// The value of `@group`.
    pub group: u32,
    /// Its entries, by binding.
    pub entries: Vec<LayoutEntry>,
}

/// A `GPUBindGroupLayoutEntry`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct LayoutEntry {
    /// The value of `@binding`.
    pub binding: u32,
    /// The `GPUShaderStage` bits of the stages that use it: vertex 1, fragment 2, compute 4.
    pub visibility: u32,
    /// What is bound.
    #[serde(flatten)]
    pub layout: BindingLayout,
}

/// What a [`LayoutEntry`] binds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase", rename_all_fields = "camelCase")]
#[non_exhaustive]
pub enum BindingLayout {
    /// A `GPUBufferBindingLayout`.
    #[non_exhaustive]
    Buffer {
        /// How the buffer is used.
        #[serde(rename = "type")]
        ty: BufferType,
        /// The fewest bytes that may be bound.
        min_binding_size: u32,
    },
    /// A `GPUSamplerBindingLayout`.
    #[non_exhaustive]
    Sampler {
        /// What the sampler may do.
        #[serde(rename = "type")]
        ty: SamplerType,
    },
    /// A `GPUTextureBindingLayout`.
    #[non_exhaustive]
    Texture {
        /// What a texel is read as.
        sample_type: SampleType,
        /// The shape of the view.
        view_dimension: Dimension,
        /// Whether a texel has several samples.
        multisampled: bool,
    },
    /// A `GPUStorageTextureBindingLayout`.
    #[non_exhaustive]
    StorageTexture {
        /// What the shader may do with it.
        access: StorageAccess,
        /// The texel format, as WGSL and WebGPU spell it.
        format: &'static str,
        /// The shape of the view.
        view_dimension: Dimension,
    },
    /// A `GPUExternalTextureBindingLayout`.
    #[non_exhaustive]
    ExternalTexture {},
}

/// A `GPUBufferBindingType`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum BufferType {
    /// `uniform`
    Uniform,
    /// `storage`
    Storage,
    /// `read-only-storage`
    ReadOnlyStorage,
}

/// A `GPUSamplerBindingType`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum SamplerType {
    /// `filtering`
    Filtering,
    /// `non-filtering`
    NonFiltering,
    /// `comparison`
    Comparison,
}

/// A `GPUStorageTextureAccess`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum StorageAccess {
    /// `write-only`
    WriteOnly,
    /// `read-only`
    ReadOnly,
    /// `read-write`
    ReadWrite,
}

impl BindGroup {
    /// The layout of a pipeline with these entry points, which may be from different modules. Only
    /// groups that are used are listed. There is none if they disagree about a binding.
    ///
    /// It is WebGPU's default layout, except that a sampler that meets a depth or an integer
    /// texture does not filter, as it may not.
    pub fn of_pipeline<'a>(
        entry_points: impl IntoIterator<Item = &'a EntryPoint>,
    ) -> Option<Vec<Self>> {
        let mut entries = BTreeMap::new();
        for entry_point in entry_points {
            let unfiltered = unfiltered_samplers(entry_point);
            let visibility = match entry_point.stage {
                Stage::Vertex => 1,
                Stage::Fragment => 2,
                _ => 4,
            };
            for resource in &entry_point.resources {
                let layout = layout(resource, unfiltered.contains(&resource.point));
                match entries.entry(resource.point) {
                    Entry::Vacant(free) => {
                        free.insert(LayoutEntry {
                            binding: resource.point.binding,
                            visibility,
                            layout,
                        });
                    }
                    Entry::Occupied(known) => {
                        let known = known.into_mut();
                        known.visibility |= visibility;
                        known.layout = merged(known.layout, layout)?;
                    }
                }
            }
        }
        let mut groups: Vec<Self> = Vec::new();
        for (BindingPoint { group, .. }, entry) in entries {
            match groups.last_mut() {
                Some(last) if last.group == group => last.entries.push(entry),
                _ => groups.push(Self { group, entries: vec![entry] }),
            }
        }
        Some(groups)
    }
}

fn unfiltered_samplers(entry_point: &EntryPoint) -> FxHashSet<BindingPoint> {
    let filterable =
        entry_point.resources.iter().filter(|it| it.sample_type == Some(SampleType::Float));
    let filterable: FxHashSet<_> = filterable.map(|it| it.point).collect();
    let pairs = entry_point.texture_sampler_pairs.iter();
    pairs.filter(|pair| !filterable.contains(&pair.texture)).map(|pair| pair.sampler).collect()
}

fn layout(resource: &Resource, is_unfiltered: bool) -> BindingLayout {
    let buffer =
        |ty| BindingLayout::Buffer { ty, min_binding_size: resource.minimum_size.unwrap_or(0) };
    let view_dimension = resource.dimension.unwrap_or(Dimension::D2);
    match resource.kind {
        ResourceKind::UniformBuffer => buffer(BufferType::Uniform),
        ResourceKind::StorageBuffer if resource.access == Access::Read => {
            buffer(BufferType::ReadOnlyStorage)
        }
        ResourceKind::StorageBuffer => buffer(BufferType::Storage),
        ResourceKind::Sampler if is_unfiltered => {
            BindingLayout::Sampler { ty: SamplerType::NonFiltering }
        }
        ResourceKind::Sampler => BindingLayout::Sampler { ty: SamplerType::Filtering },
        ResourceKind::ComparisonSampler => BindingLayout::Sampler { ty: SamplerType::Comparison },
        ResourceKind::Texture | ResourceKind::MultisampledTexture => BindingLayout::Texture {
            sample_type: resource.sample_type.unwrap_or(SampleType::Float),
            view_dimension,
            multisampled: resource.kind == ResourceKind::MultisampledTexture,
        },
        ResourceKind::StorageTexture => BindingLayout::StorageTexture {
            access: match resource.access {
                Access::Read => StorageAccess::ReadOnly,
                Access::Write => StorageAccess::WriteOnly,
                Access::ReadWrite => StorageAccess::ReadWrite,
            },
            format: resource.texel_format.unwrap_or_default(),
            view_dimension,
        },
        ResourceKind::ExternalTexture => BindingLayout::ExternalTexture {},
    }
}

/// The layout that serves both of two uses of one binding.
fn merged(first: BindingLayout, second: BindingLayout) -> Option<BindingLayout> {
    let both = [widened(first, second), widened(second, first)];
    (both[0] == both[1]).then_some(both[0])
}

/// `layout`, with whatever `other` asks for that would serve it too.
fn widened(mut layout: BindingLayout, other: BindingLayout) -> BindingLayout {
    use BindingLayout::{Buffer, Sampler, StorageTexture, Texture};
    match (&mut layout, other) {
        (Buffer { min_binding_size: own, .. }, Buffer { min_binding_size, .. }) => {
            *own = min_binding_size.max(*own);
        }
        (
            Sampler { ty: own @ SamplerType::Filtering },
            Sampler { ty: SamplerType::NonFiltering },
        ) => {
            *own = SamplerType::NonFiltering;
        }
        (
            Texture { sample_type: own @ SampleType::UnfilterableFloat, .. },
            Texture { sample_type: SampleType::Float, .. },
        ) => *own = SampleType::Float,
        (
            StorageTexture { access: own @ StorageAccess::WriteOnly, .. },
            StorageTexture { access: StorageAccess::ReadWrite, .. },
        ) => *own = StorageAccess::ReadWrite,
        _ => {}
    }
    layout
}
