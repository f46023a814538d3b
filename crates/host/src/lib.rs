//! What a host says about a pipeline. The library exports all of this, so none of it may break.
//!
//! Each type reads from JSON under the names of its fields, and an unknown key is an error.

mod transforms;
mod vertex;

use std::fmt;

use serde::{Deserialize, Serialize};

pub use transforms::{BindingRemap, BufferSize, ExternalTexture, HostData, Transforms};
pub use vertex::{StepMode, VertexAttribute, VertexBuffer, VertexFormat};

/// The `@group` and the `@binding` of a resource.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct BindingPoint {
    /// The value of `@group`.
    pub group: u32,
    /// The value of `@binding`.
    pub binding: u32,
}

impl BindingPoint {
    /// `@group(group) @binding(binding)`.
    pub const fn new(group: u32, binding: u32) -> Self {
        Self { group, binding }
    }
}

impl fmt::Display for BindingPoint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "@group({}) @binding({})", self.group, self.binding)
    }
}

/// A stage of a pipeline.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Stage {
    /// `@vertex`
    Vertex,
    /// `@fragment`
    Fragment,
    /// `@compute`
    Compute,
}

impl Stage {
    /// The name as WGSL spells it.
    pub fn as_str(self) -> &'static str {
        ["vertex", "fragment", "compute"][self as usize]
    }
}

impl fmt::Display for Stage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}
