//! What a host can choose.

use std::fmt;

use crate::{Extension, LanguageFeature, MslOptions};

/// How a module is read.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The file name that messages show. `None` shows `shader.wgsl`.
    pub name: Option<String>,
    /// What `enable` may turn on. `None` allows every extension.
    pub extensions: Option<Vec<Extension>>,
    /// The language extensions that may be used. `None` allows them all.
    pub language_features: Option<Vec<LanguageFeature>>,
    /// Acts as if the module began with `diagnostic(off, derivative_uniformity);`, unless it has
    /// such a directive of its own.
    pub allow_non_uniform_derivatives: bool,
}

/// What is written, and how.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct WriteOptions {
    /// The one entry point to write. `None` writes them all into one output.
    pub entry_point: Option<String>,
    /// Values for overrides, each under its name or its decimal `@id`. As in WebGPU, a `bool` is
    /// true unless the value is zero, and an integer loses any fraction.
    pub overrides: Vec<(String, f64)>,
    /// Keeps every index and texel address in bounds. On by default.
    pub robust_access: bool,
    /// Zeroes workgroup memory when a compute shader starts. On by default.
    pub zero_workgroup_memory: bool,
    /// Gives an end to each loop that may have none, since drivers assume one. On by default.
    pub bound_loops: bool,
    /// Hides the author's names, except those of entry points and overrides.
    pub rename_all: bool,
    /// Writes WGSL as short as it can be.
    pub minify: bool,
    /// What applies to SPIR-V alone.
    pub spirv: SpirvOptions,
    /// What applies to HLSL alone.
    pub hlsl: HlslOptions,
    /// What applies to MSL alone.
    pub msl: MslOptions,
}

impl Default for WriteOptions {
    fn default() -> Self {
        Self {
            entry_point: None,
            overrides: Vec::new(),
            robust_access: true,
            zero_workgroup_memory: true,
            bound_loops: true,
            rename_all: false,
            minify: false,
            spirv: SpirvOptions::default(),
            hlsl: HlslOptions::default(),
            msl: MslOptions::default(),
        }
    }
}

/// How SPIR-V is written.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct SpirvOptions {
    /// A version from 1.3 to 1.6. `None` picks the lowest that the shader needs.
    pub version: Option<Version>,
}

/// How HLSL is written.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct HlslOptions {
    /// The highest shader model that the output may need, from 6.0 to 6.6. `None` allows any, and
    /// uses nothing above 6.0 that the shader does not ask for.
    pub shader_model: Option<Version>,
    /// The register space of [what the host passes](crate::HlslNeeds). `None` is the first from 100
    /// on that has none of the shader's uniform buffers.
    pub host_space: Option<u32>,
    /// The locations that the fragment stage reads. A vertex shader's other outputs are left out,
    /// since Direct3D matches the two by position. `None` keeps them all.
    pub fragment_inputs: Option<Vec<u32>>,
}

/// A version of a target language.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Version {
    /// The number before the point.
    pub major: u8,
    /// The number after the point.
    pub minor: u8,
}

impl Version {
    /// The version `major.minor`.
    pub const fn new(major: u8, minor: u8) -> Self {
        Self { major, minor }
    }
}

impl fmt::Display for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}.{}", self.major, self.minor)
    }
}
