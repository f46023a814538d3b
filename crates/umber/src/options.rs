//! What a host can choose.

use std::fmt;

use serde::Deserialize;

use crate::host::Transforms;
use crate::{BindingPoint, Extension, LanguageFeature, MslOptions};

/// How a module is read. It deserializes from the names of its fields.
///
/// ```
/// use umber::{Extension, Module, ReadOptions};
///
/// let mut options = ReadOptions::default();
/// options.extensions = Some(vec![Extension::F16]);
/// assert!(Module::from_wgsl("enable f16;", &options).is_ok());
/// assert!(Module::from_wgsl("enable subgroups;", &options).is_err());
/// ```
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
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
    /// What applies to SPIR-V alone.
    pub spirv: SpirvReadOptions,
}

/// How SPIR-V is read. [`Module::inspect`](crate::Module::inspect) lists the resources that moved.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct SpirvReadOptions {
    /// Pairs of a descriptor set and binding, and where the sampler there goes. Without an entry,
    /// the sampler of a combined image sampler goes 100 bindings above its texture.
    #[serde(deserialize_with = "crate::json::moves")]
    pub sampler_mapping: Vec<(BindingPoint, BindingPoint)>,
    /// Pairs of a resource's name in WGSL, and where it goes. It is an error if no resource has the
    /// name.
    #[serde(deserialize_with = "crate::json::named_points")]
    pub remap_bindings: Vec<(String, BindingPoint)>,
}

/// What is written, and how.
///
/// It deserializes from the names of its fields, with `overrides` as a map and a [`Version`] as a
/// string. An unknown key is an error.
///
/// ```
/// use umber::host::BindingRemap;
/// use umber::{BindingPoint, Module, Target, WriteOptions};
///
/// let wgsl = "@group(2) @binding(7) var<uniform> tint: vec4f;
///     @fragment fn main() -> @location(0) vec4f { return tint; }";
/// let mut options = WriteOptions::default();
/// let (from, to) = (BindingPoint::new(2, 7), BindingPoint::new(0, 1));
/// options.transforms.bindings.push(BindingRemap::new(from, to));
/// let output = Module::from_wgsl(wgsl, &Default::default())?.write(Target::Wgsl, &options)?;
/// assert!(output.text().is_some_and(|text| text.contains("@group(0) @binding(1)")));
/// # Ok::<(), umber::Error>(())
/// ```
#[derive(Clone, Debug, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct WriteOptions {
    /// The one entry point to write. `None` writes them all into one output.
    pub entry_point: Option<String>,
    /// Values for overrides, each under its name or its decimal `@id`. As in WebGPU, a `bool` is
    /// true unless the value is zero, and an integer loses any fraction.
    #[serde(deserialize_with = "crate::json::overrides")]
    pub overrides: Vec<(String, f64)>,
    /// Keeps every index and texel address in bounds. On by default.
    pub robust_access: bool,
    /// Whether `robust_access` covers storage and uniform buffers. On by default: turn it off for a
    /// device that checks them itself.
    pub robust_buffers: bool,
    /// Whether `robust_access` covers textures. On by default, like `robust_buffers`.
    pub robust_textures: bool,
    /// Zeroes workgroup memory when a compute shader starts. On by default.
    pub zero_workgroup_memory: bool,
    /// Gives an end to each loop that may have none, since drivers assume one. On by default.
    pub bound_loops: bool,
    /// Gives integer `/` and `%` their defined results for zero and on overflow. On by default.
    pub guard_division: bool,
    /// Hides the author's names, except those of entry points and overrides.
    pub rename_all: bool,
    /// Writes WGSL as short as it can be.
    pub minify: bool,
    /// The changes that fit the shader to the host, on any target.
    pub transforms: Transforms,
    /// What applies to WGSL alone.
    pub wgsl: WgslOptions,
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
            robust_buffers: true,
            robust_textures: true,
            zero_workgroup_memory: true,
            bound_loops: true,
            guard_division: true,
            rename_all: false,
            minify: false,
            transforms: Transforms::default(),
            wgsl: WgslOptions::default(),
            spirv: SpirvOptions::default(),
            hlsl: HlslOptions::default(),
            msl: MslOptions::default(),
        }
    }
}

/// How WGSL is written.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct WgslOptions {
    /// Writes out the checks of [`WriteOptions::robust_access`], which WGSL otherwise leaves to its
    /// reader. Overrides then get their values, as on the other targets.
    pub robust_access: bool,
}

/// How SPIR-V is written.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct SpirvOptions {
    /// A version from 1.3 to 1.6. `None` picks the lowest that the shader needs.
    pub version: Option<Version>,
}

/// How HLSL is written.
#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct HlslOptions {
    /// The highest shader model that the output may need, from 6.0 to 6.6. `None` allows any, and
    /// uses nothing above 6.0 that the shader does not ask for.
    pub shader_model: Option<Version>,
    /// The register space of [what the host passes](crate::HlslNeeds). `None` is the first from 100
    /// on that has none of the shader's uniform buffers.
    pub host_space: Option<u32>,
    /// The storage buffers that are bound with dynamic offsets, as the output has them. The host
    /// passes the offsets in this order.
    pub dynamic_offsets: Vec<BindingPoint>,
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
