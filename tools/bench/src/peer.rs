//! Runs naga with the same safety measures that umber takes.

use naga::back::{PipelineConstants, hlsl, msl, pipeline_constants, spv, wgsl};
use naga::proc::{BoundsCheckPolicies, BoundsCheckPolicy};
use naga::valid::{Capabilities, ModuleInfo, ValidationFlags, Validator};

use crate::{Source, Target, Times, timed};

const BOUNDS_CHECKS: BoundsCheckPolicies = BoundsCheckPolicies {
    index: BoundsCheckPolicy::Restrict,
    buffer: BoundsCheckPolicy::Restrict,
    image_load: BoundsCheckPolicy::Restrict,
    binding_array: BoundsCheckPolicy::Restrict,
};

pub(crate) struct Job<'a> {
    source: &'a Source,
    target: Target,
    overrides: PipelineConstants,
}

impl<'a> Job<'a> {
    pub(crate) fn new(source: &'a Source, target: Target) -> Option<Self> {
        let module = quietly(|| read(source))?;
        let open = module.overrides.iter().filter(|(_, item)| item.init.is_none());
        let keys = open
            .filter_map(|(_, item)| item.id.map(|id| id.to_string()).or_else(|| item.name.clone()));
        let job = Self { source, target, overrides: keys.map(|key| (key, 1.0)).collect() };
        quietly(|| job.compile())?;
        Some(job)
    }

    /// The length of the output.
    pub(crate) fn compile(&self) -> Option<usize> {
        let module = read(self.source)?;
        self.write(&module, &validate(&module)?)
    }

    pub(crate) fn time(&self) -> Option<Times> {
        self.compile()?;
        let (module, read) = timed(|| read(self.source));
        let module = module?;
        let (info, check) = timed(|| validate(&module));
        let info = info?;
        let (_, write) = timed(|| self.write(&module, &info));
        drop((module, info));
        let (_, total) = timed(|| self.compile());
        Some(Times { total, stages: [read, check, write] })
    }

    fn write(&self, module: &naga::Module, info: &ModuleInfo) -> Option<usize> {
        if self.target == Target::Wgsl && self.overrides.is_empty() {
            return wgsl::write_string(module, info, wgsl::WriterFlags::empty())
                .ok()
                .map(|text| text.len());
        }
        let (module, info) =
            pipeline_constants::process_overrides(module, info, None, &self.overrides).ok()?;
        Some(match self.target {
            Target::Spirv => {
                let options = spv::Options {
                    lang_version: (1, 3),
                    bounds_check_policies: BOUNDS_CHECKS,
                    ..Default::default()
                };
                spv::write_vec(&module, &info, &options, None).ok()?.len()
            }
            Target::Hlsl => {
                let options =
                    hlsl::Options { shader_model: hlsl::ShaderModel::V6_6, ..Default::default() };
                let (mut text, pipeline) = (String::new(), hlsl::PipelineOptions::default());
                hlsl::Writer::new(&mut text, &options, &pipeline)
                    .write(&module, &info, None)
                    .ok()?;
                text.len()
            }
            Target::Msl => {
                let options = msl::Options {
                    lang_version: (2, 3),
                    bounds_check_policies: BOUNDS_CHECKS,
                    ..Default::default()
                };
                let (text, written) =
                    msl::write_string(&module, &info, &options, &Default::default()).ok()?;
                // naga leaves out an entry point that it cannot write.
                written.entry_point_names.iter().all(Result::is_ok).then_some(text.len())?
            }
            Target::Wgsl => {
                wgsl::write_string(&module, &info, wgsl::WriterFlags::empty()).ok()?.len()
            }
        })
    }
}

/// A file on which naga panics is one that it does not compile.
fn quietly<T>(work: impl FnOnce() -> Option<T> + std::panic::UnwindSafe) -> Option<T> {
    let hook = std::panic::take_hook();
    std::panic::set_hook(Box::new(|_| {}));
    let result = std::panic::catch_unwind(work);
    std::panic::set_hook(hook);
    result.ok()?
}

fn read(source: &Source) -> Option<naga::Module> {
    match source {
        Source::Wgsl(text) => naga::front::wgsl::parse_str(text).ok(),
        Source::Wesl(_) => None,
        Source::Spirv(bytes) => {
            // umber leaves clip space as it is too.
            let options =
                naga::front::spv::Options { adjust_coordinate_space: false, ..Default::default() };
            naga::front::spv::parse_u8_slice(bytes, &options).ok()
        }
    }
}

fn validate(module: &naga::Module) -> Option<ModuleInfo> {
    Validator::new(ValidationFlags::all(), Capabilities::all()).validate(module).ok()
}
