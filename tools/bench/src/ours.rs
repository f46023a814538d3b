//! Runs umber with its default options: every check and every safety transform.

use std::time::Duration;

use umber::{MemoryFiles, Module, Output, ReadOptions, Workspace, WriteOptions};
use umber_resolve::Allowed;
use umber_source::{Names, Sources};

use crate::{Source, Target, Times, timed};

pub(crate) struct Job<'a> {
    source: &'a Source,
    target: umber::Target,
    options: WriteOptions,
}

impl<'a> Job<'a> {
    /// A job that gives no override a value.
    pub(crate) fn plain(source: &'a Source, target: Target) -> Self {
        let target = match target {
            Target::Spirv => umber::Target::Spirv,
            Target::Hlsl => umber::Target::Hlsl,
            Target::Msl => umber::Target::Msl,
            Target::Wgsl => umber::Target::Wgsl,
        };
        Self { source, target, options: WriteOptions::default() }
    }

    /// `None` unless `source` compiles. An override with no default gets 1.
    pub(crate) fn new(source: &'a Source, target: Target) -> Option<Self> {
        let (mut job, module) = (Self::plain(source, target), read(source)?);
        let open = module.overrides().filter(|item| !item.has_default);
        job.options.overrides = open.map(|item| (item.name, 1.0)).collect();
        module.write(job.target, &job.options).ok()?;
        Some(job)
    }

    pub(crate) fn compile(&self) -> Option<Output> {
        read(self.source)?.into_output(self.target, &self.options).ok()
    }

    pub(crate) fn time(&self) -> Option<Times> {
        self.compile()?;
        let (module, check) = timed(|| read(self.source));
        let module = module?;
        let (_, write) = timed(|| module.into_output(self.target, &self.options));
        let validate = self.time_validation()?;
        let (_, total) = timed(|| self.compile().is_some());
        Some(Times { total, stages: [check.saturating_sub(validate), validate, write] })
    }

    /// The public API reads and validates in one call, so this goes below it.
    fn time_validation(&self) -> Option<Duration> {
        let (mut sources, mut diagnostics) = (Sources::default(), Vec::new());
        let allowed = Allowed::everything();
        let program = match self.source {
            Source::Wgsl(text) => {
                let mut names = Names::new(&umber_intrinsics::NAMES, 0);
                let ast = umber_syntax::parse(sources.add("", text), &mut names, &mut diagnostics);
                umber_resolve::resolve(&ast, &sources, names, allowed, &mut diagnostics)
            }
            Source::Wesl(_) => return None,
            Source::Spirv(bytes) => {
                let words = umber_spirv_reader::words_of(bytes).ok()?;
                umber_spirv_reader::read(&words, &[], &Default::default(), &mut diagnostics)
                    .ok()?
                    .program
            }
        };
        Some(timed(|| umber_validate::validate(&program, allowed.features, &mut diagnostics)).1)
    }
}

fn read(source: &Source) -> Option<Module> {
    match source {
        Source::Wgsl(text) => Module::from_wgsl(text, &ReadOptions::default()).ok(),
        Source::Spirv(bytes) => Module::from_spirv_bytes(bytes, &ReadOptions::default()).ok(),
        Source::Wesl(files) => {
            let workspace = Workspace::new(files.iter().cloned().collect::<MemoryFiles>());
            workspace.link("main.wesl", &Default::default()).module.ok()
        }
    }
}
