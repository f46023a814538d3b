//! The buffers, textures and samplers that an entry point uses.

use serde::Serialize;
use umber_host::BindingPoint;
use umber_program::{self as program, AddressSpace, Global, Program, Scalar, TextureKind};

use crate::types::{Describer, Type};

/// A variable that the host binds.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Resource {
    /// Its name.
    pub name: String,
    /// Its `@group` and `@binding`.
    #[serde(flatten)]
    pub point: BindingPoint,
    /// What it is.
    pub kind: ResourceKind,
    /// What the shader may do with it.
    pub access: Access,
    /// The fewest bytes that a buffer may be bound with.
    pub minimum_size: Option<u32>,
    /// The shape of a texture.
    pub dimension: Option<Dimension>,
    /// What a texture's texels give. It is `Float` only if the entry point passes it with a sampler.
    pub sample_type: Option<SampleType>,
    /// The format of a storage texture, as WGSL spells it.
    pub texel_format: Option<&'static str>,
    /// What a buffer holds.
    #[serde(rename = "type")]
    pub ty: Option<Type>,
}

/// The kinds of [`Resource`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum ResourceKind {
    /// A `var<uniform>`.
    UniformBuffer,
    /// A `var<storage>`.
    StorageBuffer,
    /// A `sampler`.
    Sampler,
    /// A `sampler_comparison`.
    ComparisonSampler,
    /// A colour or depth texture with one sample in each texel.
    Texture,
    /// A colour or depth texture with several.
    MultisampledTexture,
    /// A storage texture.
    StorageTexture,
    /// A `texture_external`.
    ExternalTexture,
}

/// An access mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Access {
    /// `read`
    Read,
    /// `write`
    Write,
    /// `read_write`
    ReadWrite,
}

/// A `GPUTextureViewDimension`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Dimension {
    /// `1d`
    #[serde(rename = "1d")]
    D1,
    /// `2d`
    #[serde(rename = "2d")]
    D2,
    /// `2d-array`
    #[serde(rename = "2d-array")]
    D2Array,
    /// `3d`
    #[serde(rename = "3d")]
    D3,
    /// `cube`
    Cube,
    /// `cube-array`
    CubeArray,
}

/// A `GPUTextureSampleType`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum SampleType {
    /// `float`
    Float,
    /// `unfilterable-float`
    UnfilterableFloat,
    /// `depth`
    Depth,
    /// `sint`
    Sint,
    /// `uint`
    Uint,
}

/// What an entry point does with a variable, beyond using it.
#[derive(Clone, Copy, Default)]
pub(crate) struct Usage {
    pub is_sampled: bool,
    /// The bytes that the largest view of a `buffer` needs.
    pub viewed_bytes: u32,
}

/// Describes a variable, if the host binds it.
pub(crate) fn of(
    program: &Program,
    global: &Global,
    usage: Usage,
    types: &Describer<'_>,
) -> Option<Resource> {
    let plain = Resource {
        name: types.name(&program.names[global.name]),
        point: umber_transform::point(global.binding?),
        kind: ResourceKind::Sampler,
        access: Access::Read,
        minimum_size: None,
        dimension: None,
        sample_type: None,
        texel_format: None,
        ty: None,
    };
    Some(match program.types[global.ty] {
        program::Type::Sampler { comparison: false } => plain,
        program::Type::Sampler { .. } => {
            Resource { kind: ResourceKind::ComparisonSampler, ..plain }
        }
        program::Type::Texture { dimension, kind } => texture(dimension, kind, usage, plain),
        ty => Resource {
            kind: match global.space {
                AddressSpace::Uniform => ResourceKind::UniformBuffer,
                _ => ResourceKind::StorageBuffer,
            },
            access: access(global.access),
            minimum_size: Some(match ty {
                program::Type::Buffer(program::Count::Runtime) => usage.viewed_bytes,
                _ => program.types.layout(global.ty).size,
            }),
            ty: Some(types.describe(global.ty)),
            ..plain
        },
    })
}

fn texture(
    dimension: program::Dimension,
    kind: TextureKind,
    usage: Usage,
    mut resource: Resource,
) -> Resource {
    let giving = |scalar| match scalar {
        Scalar::I32 => SampleType::Sint,
        Scalar::U32 => SampleType::Uint,
        _ if usage.is_sampled => SampleType::Float,
        _ => SampleType::UnfilterableFloat,
    };
    let (kind, sample_type) = match kind {
        TextureKind::Sampled(scalar) => (ResourceKind::Texture, giving(scalar)),
        TextureKind::Multisampled(scalar) => (ResourceKind::MultisampledTexture, giving(scalar)),
        TextureKind::Depth => (ResourceKind::Texture, SampleType::Depth),
        TextureKind::DepthMultisampled => (ResourceKind::MultisampledTexture, SampleType::Depth),
        TextureKind::External => (ResourceKind::ExternalTexture, SampleType::Float),
        TextureKind::Storage(format, mode) => {
            (resource.texel_format, resource.access) = (Some(format.as_str()), access(mode));
            (ResourceKind::StorageTexture, giving(format.scalar()))
        }
    };
    let dimension = match dimension {
        program::Dimension::D1 => Dimension::D1,
        program::Dimension::D2 => Dimension::D2,
        program::Dimension::D2Array => Dimension::D2Array,
        program::Dimension::D3 => Dimension::D3,
        program::Dimension::Cube => Dimension::Cube,
        program::Dimension::CubeArray => Dimension::CubeArray,
    };
    Resource { kind, dimension: Some(dimension), sample_type: Some(sample_type), ..resource }
}

fn access(access: program::Access) -> Access {
    match access {
        program::Access::Read => Access::Read,
        program::Access::Write => Access::Write,
        program::Access::ReadWrite => Access::ReadWrite,
    }
}
