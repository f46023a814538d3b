//! The flags that apply to SPIR-V input.

use clap::Args;
use umber::{BindingPoint, SpirvReadOptions};

#[derive(Args, Debug, Default)]
#[command(next_help_heading = "Reading SPIR-V")]
pub(crate) struct SpirvFlags {
    /// Where the samplers at some bindings go, as in `0,1:0,5 0,2:1,0`; may repeat
    #[arg(long, value_name = "LIST", value_parser = sampler_mapping)]
    sampler_mapping: Vec<SamplerMapping>,

    /// Where the resource with a name goes, as in `albedo=0,3`; may repeat
    #[arg(long, value_name = "NAME=GROUP,BINDING", value_parser = named_binding)]
    remap_binding: Vec<(String, BindingPoint)>,
}

#[derive(Clone, Debug)]
struct SamplerMapping(Vec<(BindingPoint, BindingPoint)>);

impl SpirvFlags {
    pub(crate) fn options(&self) -> SpirvReadOptions {
        let mut options = SpirvReadOptions::default();
        options.sampler_mapping = self.sampler_mapping.iter().flat_map(|it| it.0.clone()).collect();
        options.remap_bindings = self.remap_binding.clone();
        options
    }
}

fn binding_point(text: &str) -> Option<BindingPoint> {
    let (group, binding) = text.split_once(',')?;
    Some(BindingPoint::new(group.trim().parse().ok()?, binding.trim().parse().ok()?))
}

fn sampler_mapping(list: &str) -> Result<SamplerMapping, String> {
    let pair = |text: &str| {
        let points =
            text.split_once(':').and_then(|(from, to)| binding_point(from).zip(binding_point(to)));
        points.ok_or(format!("write `{text}` as GROUP,BINDING:GROUP,BINDING"))
    };
    list.split_whitespace().map(pair).collect::<Result<_, _>>().map(SamplerMapping)
}

fn named_binding(text: &str) -> Result<(String, BindingPoint), String> {
    let pair = text.split_once('=').and_then(|(name, to)| Some((name.into(), binding_point(to)?)));
    pair.ok_or_else(|| "write it as NAME=GROUP,BINDING".into())
}
