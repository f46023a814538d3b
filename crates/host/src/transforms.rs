//! The transforms that a host turns on.

use serde::Deserialize;

use crate::{BindingPoint, VertexBuffer};

/// Changes to a shader that fit it to a host. All are off by default.
///
/// A binding point that names one of the shader's resources is the source's, and is ignored if the
/// shader has nothing there. One that places a resource is the output's.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Transforms {
    /// Moves resources to other binding points.
    pub bindings: Vec<BindingRemap>,
    /// Makes a vertex shader read its inputs from storage buffers with these layouts.
    pub vertex_pulling: Option<Vec<VertexBuffer>>,
    /// The external textures that the host binds as planes. Any other is one RGBA texture.
    pub external_textures: Vec<ExternalTexture>,
    /// The values that the host passes in place of the target's own.
    pub host_data: HostData,
    /// The locations that the fragment stage reads. A vertex shader's other outputs are left out,
    /// as Direct3D needs. `None` keeps them all.
    pub fragment_inputs: Option<Vec<u32>>,
    /// Limits a fragment shader's coverage to these samples, as Metal's pipelines cannot.
    pub sample_mask: Option<u32>,
    /// Makes a vertex shader write a point size of 1, which Vulkan and Metal need to draw points.
    /// HLSL and WGSL have none to write.
    pub point_size: bool,
}

/// Moves one resource.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct BindingRemap {
    /// Where the source has it.
    pub from: BindingPoint,
    /// Where the output has it.
    pub to: BindingPoint,
}

impl BindingRemap {
    /// Moves what is at `from` to `to`.
    pub const fn new(from: BindingPoint, to: BindingPoint) -> Self {
        Self { from, to }
    }
}

/// Where the parts of a `texture_external` are bound. Its first plane takes its own place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct ExternalTexture {
    /// Where the source has the texture.
    pub texture: BindingPoint,
    /// The `texture_2d<f32>` that holds chroma, if the frame has two planes.
    pub second_plane: BindingPoint,
    /// The uniform buffer that says how to crop, turn and convert the frame.
    pub parameters: BindingPoint,
}

impl ExternalTexture {
    /// The parts of the external texture at `texture`.
    pub const fn new(
        texture: BindingPoint,
        second_plane: BindingPoint,
        parameters: BindingPoint,
    ) -> Self {
        Self { texture, second_plane, parameters }
    }
}

/// A block of values that the host passes, by the byte offset of each. An offset is a multiple of 4,
/// and a value with none is not passed.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct HostData {
    /// The uniform buffer that holds the block. `None` puts it in the immediate data, where the
    /// offsets must lie past the shader's own.
    pub buffer: Option<BindingPoint>,
    /// A `u32` that is added to `vertex_index`.
    pub first_vertex: Option<u32>,
    /// A `u32` that is added to `instance_index`.
    pub first_instance: Option<u32>,
    /// Three `u32`s that stand for `num_workgroups`.
    pub num_workgroups: Option<u32>,
    /// Two `f32`s, the least and the greatest depth, to which `frag_depth` is clamped.
    pub depth_range: Option<u32>,
    /// A `u32` for each of these buffers: its bound bytes, from which its length is worked out.
    pub buffer_sizes: Vec<BufferSize>,
}

/// Where the size of one storage buffer is in the [`HostData`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct BufferSize {
    /// Where the source has the buffer.
    pub buffer: BindingPoint,
    /// The byte offset of its size.
    pub offset: u32,
}

impl BufferSize {
    /// The size of `buffer` is at `offset`.
    pub const fn new(buffer: BindingPoint, offset: u32) -> Self {
        Self { buffer, offset }
    }
}
