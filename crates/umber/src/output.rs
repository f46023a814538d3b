//! What a writer made, and what a host must know to use it.

use std::borrow::Cow;

use serde::Serialize;

use crate::{MslNeeds, Version};

/// What a writer made. It serializes as its report: all that it says but the code.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Output {
    pub(crate) code: Code,
    /// The name of each entry point in the source, and its name in the code.
    pub(crate) entry_points: Vec<(String, String)>,
    pub(crate) version: Option<Version>,
    pub(crate) hlsl: Option<HlslNeeds>,
    /// One for each of `entry_points`, if the target is MSL.
    pub(crate) msl: Vec<MslNeeds>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(not(feature = "spirv-out"), allow(dead_code))]
pub(crate) enum Code {
    Words(Vec<u32>),
    Text(String),
}

/// What a host must do to use an HLSL [`Output`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct HlslNeeds {
    /// Give DXC `-enable-16bit-types`.
    pub enable_16_bit_types: bool,
    /// The register space of the constant buffers below, which may be root constants.
    pub host_space: u32,
    /// Put the data of the `var<immediate>` in `b0`.
    pub immediates: bool,
    /// Put two `u32`s in `b1`: the draw's first or base vertex, and its first instance.
    pub first_vertex_and_instance: bool,
    /// Put three `u32`s in `b2`: the number of workgroups along each axis.
    pub num_workgroups: bool,
    /// Put a `u32` in `b3` for each of [`HlslOptions::dynamic_offsets`](crate::HlslOptions), and pad
    /// them to a multiple of 16 bytes.
    pub dynamic_offsets: bool,
}

impl Output {
    #[allow(dead_code, reason = "all of the writers may be left out")]
    pub(crate) fn new(code: Code, entry_points: Vec<(String, String)>) -> Self {
        Self { code, entry_points, version: None, hlsl: None, msl: Vec::new() }
    }

    /// The words of a binary target.
    pub fn words(&self) -> Option<&[u32]> {
        let Code::Words(words) = &self.code else { return None };
        Some(words)
    }

    /// The text of any other target.
    pub fn text(&self) -> Option<&str> {
        let Code::Text(text) = &self.code else { return None };
        Some(text)
    }

    /// The contents of a file: little-endian words, or UTF-8.
    pub fn to_bytes(&self) -> Cow<'_, [u8]> {
        match &self.code {
            Code::Words(words) => words.iter().flat_map(|word| word.to_le_bytes()).collect(),
            Code::Text(text) => text.as_bytes().into(),
        }
    }

    /// What the code calls an entry point, if it has it. A target may reserve the source's name.
    pub fn entry_point_name(&self, source_name: &str) -> Option<&str> {
        let found = self.entry_points.iter().find(|(source, _)| source == source_name);
        found.map(|(_, written)| written.as_str())
    }

    /// The version of SPIR-V or MSL, or the lowest shader model that compiles the HLSL. WGSL has
    /// none.
    pub fn version(&self) -> Option<Version> {
        self.version
    }

    /// What a host must do, if the target is HLSL.
    pub fn hlsl_needs(&self) -> Option<HlslNeeds> {
        self.hlsl
    }

    /// What a host must bind for an entry point, if the target is MSL and the code has it.
    pub fn msl_needs(&self, source_name: &str) -> Option<&MslNeeds> {
        self.msl.get(self.entry_points.iter().position(|(source, _)| source == source_name)?)
    }
}
