//! Hands a module to wgpu, as WGSL that is within what naga reads.

use naga::valid::{Capabilities, ValidationFlags, Validator};
use umber_source::{Diagnostic, Span, error};
use umber_transform::{Constructs, HideLetValues, Transform};

use crate::pipeline::Pipeline;
use crate::{Error, Module, Target, WriteOptions};

/// How much of a line a message shows.
const QUOTED_CHARACTERS: usize = 100;

impl Module {
    /// The module as wgpu's `ShaderSource::Naga` takes it, with the language extensions that naga
    /// lacks rewritten. naga has validated it, for a device with every capability.
    ///
    /// `options` count as for [`Target::Wgsl`]: wgpu takes its own safety measures, and an override
    /// that is given no value stays one. But all get their values now if one of them sizes a
    /// `buffer`, or the workgroup of an entry point that reads `global_invocation_index`.
    ///
    /// It fails as [`write`](Self::write) does, and where naga cannot take a valid shader.
    ///
    /// ```
    /// let wgsl = "@fragment fn main() -> @location(0) vec4f {
    ///     var color: vec4f;
    ///     color.rb = vec2(1, 0.5);
    ///     return color;
    /// }";
    /// assert!(umber::naga::front::wgsl::parse_str(wgsl).is_err());
    /// let module = umber::Module::from_wgsl(wgsl, &Default::default())?;
    /// assert_eq!(module.to_naga(&Default::default())?.entry_points[0].name, "main");
    /// # Ok::<(), umber::Error>(())
    /// ```
    pub fn to_naga(&self, options: &WriteOptions) -> Result<naga::Module, Error> {
        // The second way makes slower code, which few shaders need.
        let module = self.naga_after(&[], options);
        let module = module.or_else(|_| self.naga_after(&[&HideLetValues], options));
        module.map_err(|diagnostic| self.error(diagnostic))
    }

    fn naga_after(
        &self,
        steps: &[&dyn Transform],
        options: &WriteOptions,
    ) -> Result<naga::Module, Diagnostic> {
        let mut program = Pipeline::new(Some(Target::Wgsl), options).copy_of(&self.program)?;
        umber_wgsl::lower_for_naga(&mut program)?;
        umber_transform::run(&mut program, steps, Constructs::empty(), Constructs::empty())?;
        let options = umber_wgsl::Options { rename_all: options.rename_all, minify: false };
        read(&umber_wgsl::write(&program, &options)?)
    }
}

fn read(wgsl: &str) -> Result<naga::Module, Diagnostic> {
    let module = naga::front::wgsl::parse_str(wgsl).map_err(|error| {
        refusal(error.message().into(), error.labels().next().map(|(span, _)| span), wgsl)
    })?;
    let mut validator = Validator::new(ValidationFlags::all(), Capabilities::all());
    validator.validate(&module).map_err(|error| {
        let outermost: &dyn std::error::Error = error.as_inner();
        let causes = std::iter::successors(Some(outermost), |cause| cause.source());
        let reason = Vec::from_iter(causes.map(ToString::to_string)).join(": ");
        refusal(reason, error.spans().last().map(|(span, _)| *span), wgsl)
    })?;
    Ok(module)
}

/// naga's span is in text that the author never sees, so the message quotes its line.
fn refusal(reason: String, span: Option<naga::Span>, wgsl: &str) -> Diagnostic {
    let mut diagnostic = error!(Span::NONE, "the shader is valid, but naga cannot take it")
        .note(format!("naga says: {reason}"));
    let start = span.and_then(naga::Span::to_range).map(|range| range.start);
    if let Some((before, after)) = start.and_then(|start| wgsl.split_at_checked(start)) {
        let line =
            [before.rsplit('\n').next(), after.lines().next()].map(Option::unwrap_or_default);
        let mut line = line.concat().trim().to_owned();
        if let Some((cut, _)) = line.char_indices().nth(QUOTED_CHARACTERS) {
            line.replace_range(cut.., "...");
        }
        diagnostic = diagnostic.note(format!("it stops at `{line}`"));
    }
    diagnostic.help("wgpu can also take SPIR-V, HLSL or MSL, by shader passthrough")
}
