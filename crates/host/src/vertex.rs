//! The layout of vertex buffers, as WebGPU describes it.

use std::fmt;

use serde::Deserialize;

use crate::BindingPoint;

/// A `GPUVertexBufferLayout`, and where the buffer is bound as a storage buffer.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct VertexBuffer {
    /// Where the output has the buffer.
    pub binding: BindingPoint,
    /// The bytes from one element to the next: a multiple of 4. With 0, all read the first.
    pub stride: u32,
    /// What picks the element.
    #[serde(default)]
    pub step_mode: StepMode,
    /// What an element holds.
    pub attributes: Vec<VertexAttribute>,
}

impl VertexBuffer {
    /// A buffer at `binding`.
    pub const fn new(
        binding: BindingPoint,
        stride: u32,
        step_mode: StepMode,
        attributes: Vec<VertexAttribute>,
    ) -> Self {
        Self { binding, stride, step_mode, attributes }
    }
}

/// A `GPUVertexStepMode`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum StepMode {
    /// `vertex_index` picks the element.
    #[default]
    Vertex,
    /// `instance_index` picks the element.
    Instance,
}

/// A `GPUVertexAttribute`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct VertexAttribute {
    /// How it is stored.
    pub format: VertexFormat,
    /// The bytes from the start of the element, which need no alignment.
    pub offset: u32,
    /// The `@location` that it feeds.
    pub location: u32,
}

impl VertexAttribute {
    /// The attribute for `@location(location)`.
    pub const fn new(format: VertexFormat, offset: u32, location: u32) -> Self {
        Self { format, offset, location }
    }
}

macro_rules! formats {
    ($($variant:ident $name:literal)+) => {
        /// A `GPUVertexFormat`.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Deserialize)]
        #[non_exhaustive]
        pub enum VertexFormat {
            $(#[doc = concat!("`", $name, "`")] #[serde(rename = $name)] $variant),+
        }

        impl VertexFormat {
            /// Every format that this version knows.
            pub const ALL: &[Self] = &[$(Self::$variant),+];

            /// The name as WebGPU spells it.
            pub fn as_str(self) -> &'static str {
                [$($name),+][self as usize]
            }
        }
    };
}

formats! {
    Uint8 "uint8" Uint8x2 "uint8x2" Uint8x4 "uint8x4"
    Sint8 "sint8" Sint8x2 "sint8x2" Sint8x4 "sint8x4"
    Unorm8 "unorm8" Unorm8x2 "unorm8x2" Unorm8x4 "unorm8x4"
    Snorm8 "snorm8" Snorm8x2 "snorm8x2" Snorm8x4 "snorm8x4"
    Uint16 "uint16" Uint16x2 "uint16x2" Uint16x4 "uint16x4"
    Sint16 "sint16" Sint16x2 "sint16x2" Sint16x4 "sint16x4"
    Unorm16 "unorm16" Unorm16x2 "unorm16x2" Unorm16x4 "unorm16x4"
    Snorm16 "snorm16" Snorm16x2 "snorm16x2" Snorm16x4 "snorm16x4"
    Float16 "float16" Float16x2 "float16x2" Float16x4 "float16x4"
    Float32 "float32" Float32x2 "float32x2" Float32x3 "float32x3" Float32x4 "float32x4"
    Uint32 "uint32" Uint32x2 "uint32x2" Uint32x3 "uint32x3" Uint32x4 "uint32x4"
    Sint32 "sint32" Sint32x2 "sint32x2" Sint32x3 "sint32x3" Sint32x4 "sint32x4"
    Unorm10_10_10_2 "unorm10-10-10-2" Snorm10_10_10_2 "snorm10-10-10-2" Unorm8x4Bgra "unorm8x4-bgra"
}

impl fmt::Display for VertexFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}
