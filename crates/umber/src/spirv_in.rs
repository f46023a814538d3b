//! Reading SPIR-V.

use std::sync::Arc;

use umber_program::{Binding, Program};
use umber_source::{Diagnostic, Note, Sources, Span, error};
use umber_spirv_reader::{Options, Translated};

use crate::module::{allow_derivatives, decode, verdict};

use crate::{BindingPoint, Error, Module, ReadOptions};

impl Module {
    /// Reads a Vulkan SPIR-V module, from 1.0 to 1.6, as the WGSL module that means the same.
    ///
    /// It fails if the module is corrupt, or needs what WGSL lacks. A message about it has a
    /// [word offset](crate::Message::word_offset), and no location.
    ///
    /// ```
    /// use umber::{Module, Target};
    ///
    /// let wgsl = "@fragment fn main() -> @location(0) vec4f { return vec4(1); }";
    /// let module = Module::from_wgsl(wgsl, &Default::default())?;
    /// let spirv = module.write(Target::Spirv, &Default::default())?;
    /// let module = Module::from_spirv(spirv.words().unwrap(), &Default::default())?;
    /// let wgsl = module.write(Target::Wgsl, &Default::default())?;
    /// assert!(wgsl.text().is_some_and(|text| text.contains("fn main() -> @location(0) vec4")));
    /// # Ok::<(), umber::Error>(())
    /// ```
    pub fn from_spirv(words: &[u32], options: &ReadOptions) -> Result<Self, Error> {
        Self::translate(words, &[], binary_sources(options), options)
    }

    /// Reads the contents of a `.spv` file, in either byte order.
    pub fn from_spirv_bytes(bytes: &[u8], options: &ReadOptions) -> Result<Self, Error> {
        let sources = binary_sources(options);
        let words = umber_spirv_reader::words_of(bytes).map_err(|it| Error::of(it, &sources))?;
        Self::translate(&words, &[], sources, options)
    }

    /// Reads SPIR-V as `spirv-dis` prints it. The text may be in any encoding that
    /// [`from_wgsl_bytes`](Self::from_wgsl_bytes) takes, and messages point into it.
    pub fn from_spirv_assembly(
        text: impl AsRef<[u8]>,
        options: &ReadOptions,
    ) -> Result<Self, Error> {
        let name = options.name.clone().or_else(|| Some("shader.spvasm".into()));
        let sources = decode(text.as_ref(), &ReadOptions { name, ..ReadOptions::default() })?;
        let assembled = umber_spirv_reader::assemble(sources.files()[0].text());
        let assembled = assembled.map_err(|error| Error::of(error, &sources))?;
        Self::translate(&assembled.words, &assembled.spans, sources, options)
    }

    fn translate(
        words: &[u32],
        spans: &[Span],
        sources: Arc<Sources>,
        options: &ReadOptions,
    ) -> Result<Self, Error> {
        let inner = |at: BindingPoint| Binding { group: at.group, binding: at.binding };
        let (samplers, resources) = (&options.spirv.sampler_mapping, &options.spirv.remap_bindings);
        let choices = Options {
            samplers: samplers.iter().map(|&(from, to)| (inner(from), inner(to))).collect(),
            resources: resources.iter().map(|(name, to)| (name.clone(), inner(*to))).collect(),
        };
        let mut diagnostics = Vec::new();
        let Translated { mut program, moved } =
            umber_spirv_reader::read(words, spans, &choices, &mut diagnostics)
                .map_err(|error| Error::of(error, &sources))?;
        debug_assert_eq!(program.is_valid(), Ok(()));
        allow_derivatives(&mut program, options);
        validate(&program, options, &mut diagnostics);
        let messages = verdict(diagnostics, &sources)?;
        let moved = moved
            .iter()
            .filter_map(|&(id, from)| umber_inspect::moved_resource(&program, id, from));
        let moved = moved.collect();
        Ok(Self { program: Box::new(program), sources, messages, moved })
    }
}

fn binary_sources(options: &ReadOptions) -> Arc<Sources> {
    Arc::new(Sources::binary(options.name.as_deref().unwrap_or("shader.spv")))
}

/// Checks the rules that WGSL has and SPIR-V does not.
fn validate(program: &Program, options: &ReadOptions, diagnostics: &mut Vec<Diagnostic>) {
    let (allowed, before) = (options.allowed(), diagnostics.len());
    umber_validate::validate(program, allowed.features, diagnostics);
    for diagnostic in &mut diagnostics[before..] {
        // Advice on how to change the WGSL is of no use to someone who has none.
        let is_derivative = |note: &Note| matches!(note, Note::Help(text) | Note::Note(text) if text.contains("derivative_uniformity"));
        let advice = diagnostic.notes.iter().any(is_derivative).then(|| {
            Note::Help(
                "pass `--allow-non-uniform-derivatives` to accept this, as SPIR-V does".into(),
            )
        });
        diagnostic.notes.retain(|note| matches!(note, Note::Note(_)));
        diagnostic.notes.extend(advice);
    }
    let forbidden = program.extensions.iter().filter(|&it| !allowed.extensions.contains(it));
    diagnostics.extend(forbidden.map(|extension| {
        error!(
            Span::NONE,
            "the module needs the extension `{extension}`, which the host does not allow"
        )
    }));
}
