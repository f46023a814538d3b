//! Jobs for the driver and their results, as plain data.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

/// The bytes of each storage buffer and storage image after a job, by group and binding.
pub type Buffers = BTreeMap<(u32, u32), Vec<u8>>;

/// A compute job.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Dispatch {
    /// The compute shader.
    pub shader: Shader,
    /// How many workgroups run along each axis.
    pub workgroups: [u32; 3],
    /// What the shader can use.
    pub resources: Resources,
}

/// A triangle list, drawn with no vertex buffers on an `rgba32float` target that starts as zeros.
///
/// As in WebGPU, clip-space y points up and counter-clockwise faces are front faces. Nothing is
/// culled, and there is no depth buffer.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Draw {
    /// The vertex shader.
    pub vertex: Shader,
    /// The fragment shader.
    pub fragment: Shader,
    /// How many vertices each instance has.
    pub vertices: u32,
    /// How many instances are drawn.
    pub instances: u32,
    /// The target's width and height.
    pub size: [u32; 2],
    /// What both shaders can use.
    pub resources: Resources,
}

/// What a draw wrote.
#[derive(Clone, Debug)]
pub struct Frame {
    /// The target, row by row from the top.
    pub pixels: Vec<[f32; 4]>,
    /// The storage resources.
    pub buffers: Buffers,
}

/// An entry point of a SPIR-V module.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Shader {
    /// The module. The driver does not validate it.
    pub words: Vec<u32>,
    /// The entry point's name.
    pub entry: String,
}

impl Shader {
    /// The entry point `entry` of `words`.
    pub fn new(words: Vec<u32>, entry: &str) -> Self {
        Self { words, entry: entry.to_owned() }
    }
}

/// Everything that is bound for a job.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Resources {
    /// The resources, by group and binding.
    pub bindings: BTreeMap<(u32, u32), Resource>,
    /// The push constants from offset 0: whole words, or nothing.
    pub push_constants: Vec<u8>,
}

impl Resources {
    /// Adds one binding.
    pub fn with(mut self, group: u32, binding: u32, resource: Resource) -> Self {
        self.bindings.insert((group, binding), resource);
        self
    }
}

/// What one binding holds at the start.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Resource {
    /// A uniform buffer.
    Uniform(Vec<u8>),
    /// A storage buffer, which is read back.
    Storage(Vec<u8>),
    /// An image to sample or load from.
    SampledImage(Image),
    /// A storage image, which is read back in the layout of [`Image::texels`].
    StorageImage(Image),
    /// A sampler.
    Sampler(Sampler),
}

/// An image with one sample in each texel.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Image {
    /// How shaders see it.
    pub dimension: Dimension,
    /// What a texel holds.
    pub format: Format,
    /// The width, the height, and the depth or the number of layers (six for each cube).
    pub size: [u32; 3],
    /// The number of mip levels.
    pub mip_levels: u32,
    /// Each level in turn, by layer and then by row, with no padding. Empty means all zeros.
    pub texels: Vec<u8>,
}

/// The shape of an image, named as in WGSL's texture types.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[allow(missing_docs)]
pub enum Dimension {
    D1,
    D2,
    D2Array,
    D3,
    Cube,
    CubeArray,
}

/// A texel format, named as in WebGPU.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[allow(missing_docs)]
pub enum Format {
    Rgba8Unorm,
    Bgra8Unorm,
    Rgba32Float,
    Rgba32Uint,
    Rgba32Sint,
    R32Float,
    R32Uint,
    R32Sint,
    Depth32Float,
}

/// A sampler. The default takes the nearest texel and clamps to the edge.
#[derive(Clone, Copy, Debug, Default, Serialize, Deserialize)]
pub struct Sampler {
    /// Whether it blends between texels and between levels.
    pub linear: bool,
    /// Whether coordinates wrap around.
    pub repeat: bool,
    /// The test of a comparison sampler.
    pub compare: Option<Compare>,
}

/// How the reference must compare with the texel to give 1.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
#[allow(missing_docs)]
pub enum Compare {
    Less,
    LessEqual,
    Equal,
    Greater,
}
