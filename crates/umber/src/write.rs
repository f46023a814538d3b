//! Writing a module for a target.

use umber_program::Program;
use umber_source::{Diagnostic, Span, error};
use umber_transform::Safety;

#[allow(unused_imports, reason = "the writers that name it may be left out")]
use crate::output::Code;
use crate::pipeline::Pipeline;
use crate::{Error, Module, Output, WriteOptions};

/// A language to write. Each needs its Cargo feature, which is on by default.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Target {
    /// A SPIR-V module for Vulkan.
    Spirv,
    /// The same, as text that `spirv-as` reads.
    SpirvAssembly,
    /// HLSL 2021 for DXC.
    Hlsl,
    /// The Metal Shading Language.
    Msl,
    /// WGSL. An override that is given no value stays one, and the safety measures do not apply.
    Wgsl,
}

impl Target {
    /// Every target that this version knows.
    pub const ALL: &[Self] = &[Self::Spirv, Self::SpirvAssembly, Self::Hlsl, Self::Msl, Self::Wgsl];

    /// Whether the output is a whole pipeline stage, so that a module with no entry point has none.
    pub fn needs_entry_point(self) -> bool {
        self != Self::Wgsl
    }

    /// The usual extension of its files, without the dot.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Spirv => "spv",
            Self::SpirvAssembly => "spvasm",
            Self::Hlsl => "hlsl",
            Self::Msl => "metal",
            Self::Wgsl => "wgsl",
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
        let pipeline = Pipeline::new(Some(target), options);
        let output = (pipeline.copy_of(&self.program))
            .and_then(|mut program| write(&mut program, pipeline.safety, target, options));
        output.map_err(|diagnostic| self.error(diagnostic))
    }

    /// [Writes](Self::write) a module that is needed no more, which saves a copy of it.
    pub fn into_output(mut self, target: Target, options: &WriteOptions) -> Result<Output, Error> {
        let pipeline = Pipeline::new(Some(target), options);
        let output = (pipeline.apply_to(&mut self.program))
            .and_then(|()| write(&mut self.program, pipeline.safety, target, options));
        output.map_err(|diagnostic| self.error(diagnostic))
    }

    /// Writes several targets, in parallel if the `parallel` feature is on.
    ///
    /// ```
    /// use umber::{Module, Target};
    ///
    /// let module = Module::from_wgsl("@fragment fn main() {}", &Default::default())?;
    /// for output in module.write_all(&[Target::Hlsl, Target::Msl], &Default::default()) {
    ///     assert!(output?.entry_point_name("main").is_some());
    /// }
    /// # Ok::<(), umber::Error>(())
    /// ```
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

    /// Checks the entry point, the override values and the transforms of `options` as WebGPU does
    /// when it makes a pipeline, and writes nothing. The device's limits are the host's to check.
    pub fn check_pipeline(&self, options: &WriteOptions) -> Result<(), Error> {
        let program = Pipeline::new(None, options).copy_of(&self.program);
        program.map(drop).map_err(|diagnostic| self.error(diagnostic))
    }
}

#[allow(unreachable_patterns, unused_variables, reason = "any of the writers may be left out")]
fn write(
    program: &mut Program,
    safety: Safety,
    target: Target,
    options: &WriteOptions,
) -> Result<Output, Diagnostic> {
    if target.needs_entry_point() && program.entry_points().next().is_none() {
        return Err(error!(Span::NONE, "the module has no entry point")
            .help("mark a function with `@vertex`, `@fragment` or `@compute`"));
    }
    let unchanged_names = |program: &Program| -> Vec<(String, String)> {
        let names = program.entry_points().map(|(_, function, _)| &program.names[function.name]);
        names.map(|name| (name.into(), name.into())).collect()
    };
    match target {
        #[cfg(feature = "spirv-out")]
        Target::Spirv | Target::SpirvAssembly => {
            let options = umber_spirv::Options {
                version: options.spirv.version.map(|version| (version.major, version.minor)),
                safety,
                debug_names: !options.rename_all,
                point_size: options.transforms.point_size,
            };
            let entry_points = unchanged_names(program);
            let words = umber_spirv::write(program, &options)?;
            let [_, major, minor, _] = words[1].to_be_bytes();
            let code = match target {
                Target::Spirv => Code::Words(words),
                _ => Code::Text(umber_spirv::disassemble(&words)),
            };
            let version = Some(crate::Version::new(major, minor));
            Ok(Output { version, ..Output::new(code, entry_points) })
        }
        #[cfg(feature = "hlsl-out")]
        Target::Hlsl => write_hlsl(program, safety, options),
        #[cfg(feature = "msl-out")]
        Target::Msl => crate::msl::write(program, safety, options),
        #[cfg(feature = "wgsl-out")]
        Target::Wgsl => {
            let options =
                umber_wgsl::Options { rename_all: options.rename_all, minify: options.minify };
            let entry_points = unchanged_names(program);
            Ok(Output::new(Code::Text(umber_wgsl::write(program, &options)?), entry_points))
        }
        _ => Err(error!(Span::NONE, "umber was built without the Cargo feature for {target:?}")),
    }
}

#[cfg(feature = "hlsl-out")]
fn write_hlsl(
    program: &mut Program,
    safety: Safety,
    options: &WriteOptions,
) -> Result<Output, Diagnostic> {
    let host_data = &options.transforms.host_data;
    let options = umber_hlsl::Options {
        shader_model: options.hlsl.shader_model.map(|model| (model.major, model.minor)),
        safety,
        rename_all: options.rename_all,
        host_space: options.hlsl.host_space,
        has_first_indices: [host_data.first_vertex, host_data.first_instance]
            .map(|at| at.is_some()),
        dynamic_offsets: options
            .hlsl
            .dynamic_offsets
            .iter()
            .copied()
            .map(umber_transform::binding)
            .collect(),
    };
    let written = umber_hlsl::write(program, &options)?;
    let ((major, minor), host_data) = (written.shader_model, written.host_data);
    let needs = crate::HlslNeeds {
        enable_16_bit_types: written.needs_16_bit_types,
        host_space: host_data.space,
        immediates: host_data.immediates,
        first_vertex_and_instance: host_data.first_vertex_and_instance,
        num_workgroups: host_data.num_workgroups,
        dynamic_offsets: host_data.dynamic_offsets,
    };
    let output = Output::new(Code::Text(written.text), written.entry_points);
    Ok(Output { version: Some(crate::Version::new(major, minor)), hlsl: Some(needs), ..output })
}
