//! Runs umber with its default options: every check and every safety transform.

use std::time::Duration;

use umber::{Module, Output, ReadOptions, WriteOptions};
use umber_resolve::Allowed;
use umber_source::{Names, Sources};

use crate::{Target, Times, timed};

pub(crate) struct Job<'a> {
    text: &'a str,
    target: umber::Target,
    options: WriteOptions,
}

impl<'a> Job<'a> {
    pub(crate) fn new(text: &'a str, target: Target) -> Option<Self> {
        let target = match target {
            Target::Spirv => umber::Target::Spirv,
            Target::Hlsl => umber::Target::Hlsl,
            Target::Msl => umber::Target::Msl,
            Target::Wgsl => umber::Target::Wgsl,
        };
        let module = Module::from_wgsl(text, &ReadOptions::default()).ok()?;
        let mut options = WriteOptions::default();
        options.overrides = module
            .overrides()
            .filter(|item| !item.has_default)
            .map(|item| (item.name, 1.0))
            .collect();
        module.write(target, &options).ok()?;
        Some(Self { text, target, options })
    }

    pub(crate) fn compile(&self) -> Option<Output> {
        Module::from_wgsl(self.text, &ReadOptions::default())
            .ok()?
            .write(self.target, &self.options)
            .ok()
    }

    pub(crate) fn time(&self) -> Option<Times> {
        self.compile()?;
        let (module, check) = timed(|| Module::from_wgsl(self.text, &ReadOptions::default()));
        let module = module.ok()?;
        let (_, write) = timed(|| module.write(self.target, &self.options));
        drop(module);
        let validate = self.time_validation();
        let (_, total) = timed(|| self.compile().is_some());
        Some(Times { total, stages: [check.saturating_sub(validate), validate, write] })
    }

    /// The public API reads and validates in one call, so this goes below it.
    fn time_validation(&self) -> Duration {
        let (mut sources, mut diagnostics) = (Sources::default(), Vec::new());
        let mut names = Names::new(&umber_intrinsics::NAMES, 0);
        let ast = umber_syntax::parse(sources.add("", self.text), &mut names, &mut diagnostics);
        let allowed = Allowed::everything();
        let program = umber_resolve::resolve(&ast, &sources, names, allowed, &mut diagnostics);
        timed(|| umber_validate::validate(&program, allowed.features, &mut diagnostics)).1
    }
}
