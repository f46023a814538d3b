//! Reading and checking a module.

use std::collections::HashSet;
use std::fmt;
use std::sync::Arc;

use umber_program::{DiagnosticRule, DiagnosticSeverity, EnumSet, Filter, FilterTarget, Program};
use umber_resolve::Allowed;
use umber_source::{Decoded, Diagnostic, File, Names, Sources, Span};
use umber_syntax::Ast;

use crate::reflect::{MovedResource, Override};
use crate::{Error, Message, ReadOptions, Stage};

/// Source text has about one distinct name in this many bytes.
const BYTES_PER_NAME: usize = 64;

/// A valid shader module. It never changes, so any number of threads may write it at once.
pub struct Module {
    /// It is large, and a module is moved often.
    pub(crate) program: Box<Program>,
    pub(crate) sources: Arc<Sources>,
    pub(crate) messages: Vec<Message>,
    pub(crate) moved: Vec<MovedResource>,
}

/// A tree that is ready to be resolved, and the messages so far.
pub(crate) struct Syntax {
    pub(crate) ast: Ast,
    pub(crate) names: Names,
    pub(crate) diagnostics: Vec<Diagnostic>,
    /// How many of the first messages are syntax errors.
    pub(crate) from_parser: usize,
}

/// An entry point of a [`Module`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct EntryPoint {
    /// Its name in the source.
    pub name: String,
    /// Its stage.
    pub stage: Stage,
}

impl Module {
    /// Reads WGSL, and checks everything that WebGPU's `createShaderModule` does.
    ///
    /// ```
    /// let error = umber::Module::from_wgsl("const a = b;", &Default::default()).unwrap_err();
    /// let message = &error.messages()[0];
    /// assert_eq!(message.text(), "unknown name `b`");
    /// assert_eq!(message.location().map(|at| (at.start.line, at.start.column)), Some((1, 11)));
    /// ```
    pub fn from_wgsl(text: &str, options: &ReadOptions) -> Result<Self, Error> {
        Self::read(sources(text.to_owned(), options), options)
    }

    /// Reads the contents of a WGSL file as editors save it: UTF-8 with or without a byte-order
    /// mark, or UTF-16 with one. Comments may be in a legacy code page.
    pub fn from_wgsl_bytes(bytes: &[u8], options: &ReadOptions) -> Result<Self, Error> {
        Self::read(decode(bytes, options)?, options)
    }

    /// Checks only the syntax of the contents of a WGSL file, and returns any warnings.
    pub fn check_wgsl_syntax(bytes: &[u8], options: &ReadOptions) -> Result<Vec<Message>, Error> {
        Self::check_syntax(bytes, options, umber_syntax::parse)
    }

    pub(crate) fn check_syntax(
        bytes: &[u8],
        options: &ReadOptions,
        parse: fn(&File, &mut Names, &mut Vec<Diagnostic>) -> Ast,
    ) -> Result<Vec<Message>, Error> {
        let (sources, mut diagnostics) = (decode(bytes, options)?, Vec::new());
        parse(&sources.files()[0], &mut Names::new(&umber_intrinsics::NAMES, 0), &mut diagnostics);
        verdict(diagnostics, &sources)
    }

    fn read(sources: Arc<Sources>, options: &ReadOptions) -> Result<Self, Error> {
        let file = &sources.files()[0];
        let mut diagnostics = Vec::new();
        let mut names = Names::new(
            &umber_intrinsics::NAMES,
            (file.text().len() / BYTES_PER_NAME).min(1 << 12) + 24,
        );
        let ast = umber_syntax::parse(file, &mut names, &mut diagnostics);
        let from_parser = diagnostics.len();
        Self::check(Syntax { ast, names, diagnostics, from_parser }, sources, options)
    }

    pub(crate) fn check(
        syntax: Syntax,
        sources: Arc<Sources>,
        options: &ReadOptions,
    ) -> Result<Self, Error> {
        let Syntax { ast, names, mut diagnostics, from_parser } = syntax;
        debug_assert_eq!(ast.is_valid(), Ok(()));
        let is_linked = ast.wesl.invalid.is_some();
        let allowed = options.allowed();
        let mut program =
            Box::new(umber_resolve::resolve(&ast, &sources, names, allowed, &mut diagnostics));
        drop(ast);

        allow_derivatives(&mut program, options);
        umber_validate::validate(&program, allowed.features, &mut diagnostics);
        umber_syntax::drop_echoes(&mut diagnostics, from_parser, &sources);
        if is_linked {
            // Every instance of a function or a module has the mistakes of its text.
            let mut seen = HashSet::new();
            diagnostics.retain(|it| seen.insert((it.span, it.message.clone())));
        }
        let messages = verdict(diagnostics, &sources)?;
        debug_assert_eq!(program.is_valid(), Ok(()));
        Ok(Self { program, sources, messages, moved: Vec::new() })
    }

    /// The warnings and information that reading gave, in source order.
    pub fn messages(&self) -> &[Message] {
        &self.messages
    }

    /// The entry points, in source order.
    pub fn entry_points(&self) -> impl Iterator<Item = EntryPoint> {
        self.program.entry_points().map(|(_, function, entry)| EntryPoint {
            name: self.program.names[function.name].to_owned(),
            stage: umber_inspect::stage(entry.stage),
        })
    }

    /// The overrides, whether or not anything uses them.
    pub fn overrides(&self) -> impl Iterator<Item = Override> {
        umber_inspect::overrides_of(&self.program)
    }

    pub(crate) fn error(&self, diagnostic: Diagnostic) -> Error {
        Error::of(diagnostic, &self.sources)
    }
}

impl fmt::Debug for Module {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Module")
            .field("name", &self.sources.files()[0].name())
            .finish_non_exhaustive()
    }
}

impl ReadOptions {
    pub(crate) fn allowed(&self) -> Allowed {
        Allowed {
            extensions: self
                .extensions
                .as_ref()
                .map_or(EnumSet::all(), |all| all.iter().map(|it| it.inner()).collect()),
            features: self
                .language_features
                .as_ref()
                .map_or(EnumSet::all(), |all| all.iter().map(|it| it.inner()).collect()),
        }
    }
}

/// Adds the directive that `allow_non_uniform_derivatives` stands for.
pub(crate) fn allow_derivatives(program: &mut Program, options: &ReadOptions) {
    let rule = DiagnosticRule::DerivativeUniformity;
    if options.allow_non_uniform_derivatives
        && program.filters.iter().all(|filter| filter.rule != rule)
    {
        let (severity, range) = (DiagnosticSeverity::Off, Span::new(0, u32::MAX));
        program.filters.push(Filter { rule, severity, range, target: FilterTarget::Owner });
    }
}

fn sources(text: String, options: &ReadOptions) -> Arc<Sources> {
    let mut sources = Sources::default();
    sources.add(options.name.as_deref().unwrap_or("shader.wgsl"), text);
    Arc::new(sources)
}

pub(crate) fn decode(bytes: &[u8], options: &ReadOptions) -> Result<Arc<Sources>, Error> {
    let Decoded { text, error } = umber_source::decode(bytes);
    let sources = sources(text, options);
    verdict(Vec::from_iter(error), &sources).map(|_| sources)
}

pub(crate) fn verdict(
    diagnostics: Vec<Diagnostic>,
    sources: &Arc<Sources>,
) -> Result<Vec<Message>, Error> {
    let has_error = diagnostics.iter().any(Diagnostic::is_error);
    let messages = Message::sorted(diagnostics, sources);
    if has_error { Err(Error::new(messages)) } else { Ok(messages) }
}
