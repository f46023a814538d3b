//! Writing a module for a target.

use std::borrow::Cow;

use umber_program::Program;
use umber_source::{Diagnostic, Span, error};
use umber_transform::Selection;

use crate::{Error, Module, WriteOptions};

/// A language to write. Each needs its Cargo feature, which is on by default.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Target {
    /// A SPIR-V module for Vulkan.
    Spirv,
    /// The same, as text that `spirv-as` reads.
    SpirvAssembly,
    /// WGSL. An override that is given no value stays an override, and nothing is made robust.
    Wgsl,
}

impl Target {
    /// Every target that this version knows.
    pub const ALL: &[Self] = &[Self::Spirv, Self::SpirvAssembly, Self::Wgsl];

    /// Whether the output is a whole pipeline stage, so that a module with no entry point has none.
    pub fn needs_entry_point(self) -> bool {
        self != Self::Wgsl
    }
}

/// What a writer made.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Output {
    code: Code,
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(not(feature = "spirv-out"), allow(dead_code))]
enum Code {
    Words(Vec<u32>),
    Text(String),
}

impl Output {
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
}

impl Module {
    /// Writes the module. It fails where WebGPU fails to make a pipeline, as for an override with
    /// no value, and where the target cannot express the shader.
    ///
    /// ```
    /// use umber::{Module, Target, WriteOptions};
    ///
    /// let wgsl = "override width: u32; @compute @workgroup_size(width) fn main() {}";
    /// let module = Module::from_wgsl(wgsl, &Default::default())?;
    /// let mut options = WriteOptions::default();
    /// assert!(module.write(Target::Spirv, &options).is_err());
    /// options.overrides.push(("width".into(), 64.0));
    /// let output = module.write(Target::SpirvAssembly, &options)?;
    /// assert!(output.text().is_some_and(|text| text.contains("LocalSize 64 1 1")));
    /// # Ok::<(), umber::Error>(())
    /// ```
    pub fn write(&self, target: Target, options: &WriteOptions) -> Result<Output, Error> {
        let code = self.select(options, !target.needs_entry_point()).and_then(|program| {
            if target.needs_entry_point() && program.entry_points().next().is_none() {
                return Err(error!(Span::NONE, "the module has no entry point")
                    .help("mark a function with `@vertex`, `@fragment` or `@compute`"));
            }
            write(program, target, options)
        });
        code.map(|code| Output { code }).map_err(|diagnostic| self.error(diagnostic))
    }

    /// Writes several targets, in parallel if the `parallel` feature is on.
    pub fn write_all(
        &self,
        targets: &[Target],
        options: &WriteOptions,
    ) -> Vec<Result<Output, Error>> {
        let write = |&target: &Target| self.write(target, options);
        #[cfg(feature = "parallel")]
        if targets.len() > 1 {
            use rayon::prelude::*;
            return targets.par_iter().map(write).collect();
        }
        targets.iter().map(write).collect()
    }

    /// Checks the entry point and the override values of `options` as WebGPU does when it makes a
    /// pipeline, and writes nothing. The device's limits are the host's to check.
    pub fn check_pipeline(&self, options: &WriteOptions) -> Result<(), Error> {
        self.select(options, false).map(drop).map_err(|diagnostic| self.error(diagnostic))
    }

    fn select(&self, options: &WriteOptions, as_module: bool) -> Result<Program, Diagnostic> {
        let selection = Selection {
            entry_point: options.entry_point.as_deref(),
            overrides: &options.overrides,
            as_module,
        };
        let program = umber_transform::select(&self.program, &selection)?;
        debug_assert_eq!(program.is_valid(), Ok(()));
        Ok(program)
    }
}

#[allow(unreachable_patterns, unused_variables, reason = "any of the writers may be left out")]
fn write(program: Program, target: Target, options: &WriteOptions) -> Result<Code, Diagnostic> {
    match target {
        #[cfg(feature = "spirv-out")]
        Target::Spirv | Target::SpirvAssembly => {
            let options = umber_spirv::Options {
                version: options.spirv.version.map(|version| (version.major, version.minor)),
                robust_access: options.robust_access,
                zero_workgroup_memory: options.zero_workgroup_memory,
                bound_loops: options.bound_loops,
                debug_names: !options.rename_all,
            };
            let words = umber_spirv::write(program, &options)?;
            Ok(if target == Target::Spirv {
                Code::Words(words)
            } else {
                Code::Text(umber_spirv::disassemble(&words))
            })
        }
        #[cfg(feature = "wgsl-out")]
        Target::Wgsl => {
            let options =
                umber_wgsl::Options { rename_all: options.rename_all, minify: options.minify };
            umber_wgsl::write(program, &options).map(Code::Text)
        }
        _ => Err(error!(Span::NONE, "umber was built without the Cargo feature for {target:?}")),
    }
}
