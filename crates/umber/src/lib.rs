//! A WGSL shader compiler.
//!
//! It works in WebGPU's two steps. A [`Module`] is read and checked once, and is then written any
//! number of times, on any thread, for a chosen entry point and override values.
//!
//! ```
//! use umber::{Module, Target};
//!
//! let wgsl = "@fragment fn main() -> @location(0) vec4f { return vec4(1); }";
//! let module = Module::from_wgsl(wgsl, &Default::default())?;
//! let spirv = module.write(Target::Spirv, &Default::default())?;
//! assert_eq!(spirv.words().map(|words| words[0]), Some(0x0723_0203));
//! # Ok::<(), umber::Error>(())
//! ```
//!
//! Structs of options may gain fields, so start from their `Default` and set what you need.

#[cfg(feature = "wesl-in")]
mod files;
mod json;
mod language;
mod message;
mod module;
mod msl;
mod options;
mod output;
mod pipeline;
pub mod reflect;
#[cfg(feature = "spirv-in")]
mod spirv_in;
#[cfg(feature = "naga")]
mod to_naga;
#[cfg(feature = "wesl-in")]
mod workspace;
mod write;

/// Runs the examples of the manual.
#[cfg(doctest)]
#[doc = include_str!("../manual/library.md")]
#[doc = include_str!("../manual/msl.md")]
struct Manual;

/// What a host says in [`WriteOptions::transforms`].
pub mod host {
    pub use umber_host::{
        BindingRemap, BufferSize, ExternalTexture, HostData, StepMode, Transforms, VertexAttribute,
        VertexBuffer, VertexFormat,
    };
}

#[cfg(feature = "wesl-in")]
pub use files::{DiskFiles, Files, MemoryFiles};
pub use language::{Extension, LanguageFeature};
pub use message::{Error, Label, Location, Message, Position, Severity};
pub use module::{EntryPoint, Module};
pub use msl::{MslNeeds, MslOptions, MslSlot};
/// The version of naga that [`Module::to_naga`] is for.
#[cfg(feature = "naga")]
pub use naga;
pub use options::{
    HlslOptions, ReadOptions, SpirvOptions, SpirvReadOptions, Version, WgslOptions, WriteOptions,
};
pub use output::{HlslNeeds, Output};
pub use umber_host::{BindingPoint, Stage};
#[cfg(feature = "wesl-in")]
pub use workspace::{LinkOptions, Linked, Workspace};
pub use write::Target;
