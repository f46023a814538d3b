//! The transforms that a host turns on. They run before a writer's own, and leave valid WGSL.

mod array_lengths;
mod data;
mod external_planes;
mod inputs;
mod outputs;
mod remap_bindings;
mod vertex_pulling;

use rustc_hash::FxHashSet;
use umber_host::{BindingPoint, Transforms};
use umber_program::{Binding, Global, GlobalId, Program};
use umber_source::Diagnostic;

use crate::{Constructs, InlinePointerLets, LinearIndices, RobustAccess, SpecializePointers};
use array_lengths::HostLengths;
use data::{AddHostData, Block};
use external_planes::ExternalPlanes;
use inputs::HostInputs;
use outputs::HostOutputs;
use remap_bindings::{CheckBindings, RemapBindings};
use vertex_pulling::VertexPulling;

/// What a host asks for, with what the target adds to that.
#[derive(Clone, Copy, Debug)]
pub struct HostTransforms<'a> {
    /// The host's choices.
    pub transforms: &'a Transforms,
    /// The bounds checks to add now. They must come before the host's buffer sizes, which they use.
    pub robust_access: Option<RobustAccess>,
    /// Whether buffers, textures and samplers count their bindings apart, as in HLSL.
    pub has_register_classes: bool,
}

impl HostTransforms<'_> {
    /// Whether the program must have no override left.
    pub fn need_override_values(&self) -> bool {
        self.robust_access.is_some()
            || self.need_variables_named()
            || self.transforms.host_data.num_workgroups.is_some()
    }

    /// Whether each use of a texture or a buffer must name its variable.
    fn need_variables_named(&self) -> bool {
        !self.transforms.external_textures.is_empty()
            || !self.transforms.host_data.buffer_sizes.is_empty()
    }

    /// Applies them.
    pub fn run(&self, program: &mut Program) -> Result<(), Diagnostic> {
        let Transforms { bindings, vertex_pulling, external_textures, host_data, .. } =
            self.transforms;
        if self.robust_access.is_none() && *self.transforms == Transforms::default() {
            return Ok(());
        }
        let source = SourceBindings::of(program);
        let block = Block::new(host_data)?;
        let (has_planes, has_sizes) =
            (!external_textures.is_empty(), !host_data.buffer_sizes.is_empty());
        let buffers_of_vertices = vertex_pulling.as_deref().unwrap_or_default();
        let steps: &[(bool, &dyn crate::Transform)] = &[
            (vertex_pulling.is_some(), &VertexPulling(buffers_of_vertices)),
            (has_planes, &InlinePointerLets),
            (has_planes, &SpecializePointers::HANDLES),
            (has_planes, &ExternalPlanes { textures: external_textures, source: &source }),
            (self.robust_access.is_some(), &self.robust_access.unwrap_or_default()),
            (host_data.num_workgroups.is_some(), &LinearIndices),
            (has_sizes, &InlinePointerLets),
            (has_sizes, &SpecializePointers::STORAGE),
            (!block.is_empty(), &AddHostData(&block)),
            (has_sizes, &HostLengths { block: &block, source: &source }),
            (true, &HostInputs(&block)),
            (true, &HostOutputs { transforms: self.transforms, block: &block }),
            (!bindings.is_empty(), &RemapBindings { remaps: bindings, source: &source }),
            (true, &CheckBindings { has_register_classes: self.has_register_classes }),
        ];
        let wanted: Vec<_> = steps.iter().filter(|step| step.0).map(|step| step.1).collect();
        crate::run(program, &wanted, Constructs::OVERRIDES, Constructs::empty())
    }
}

/// The resources that the author declared, by where the source has them.
struct SourceBindings(Vec<(BindingPoint, GlobalId)>);

impl SourceBindings {
    fn of(program: &Program) -> Self {
        let bound = |(id, global): (_, &Global)| Some((point(global.binding?), id));
        let mut all: Vec<_> = program.globals.iter().filter_map(bound).collect();
        all.sort_unstable();
        Self(all)
    }

    /// The resources at `wanted`. Different entry points may each have one there.
    fn at(&self, wanted: BindingPoint) -> impl Iterator<Item = GlobalId> {
        let first = self.0.partition_point(|&(known, _)| known < wanted);
        self.0[first..].iter().take_while(move |(known, _)| *known == wanted).map(|&(_, id)| id)
    }
}

/// A binding as a host names it.
pub fn point(Binding { group, binding }: Binding) -> BindingPoint {
    BindingPoint { group, binding }
}

/// The binding that a host names.
pub fn binding(BindingPoint { group, binding }: BindingPoint) -> Binding {
    Binding { group, binding }
}

/// Refuses a list of the host's that names one thing twice.
fn check_distinct<T: Copy + Eq + std::hash::Hash + std::fmt::Display>(
    list: &str,
    items: impl IntoIterator<Item = T>,
) -> Result<(), Diagnostic> {
    let mut seen = FxHashSet::default();
    match items.into_iter().find(|&item| !seen.insert(item)) {
        Some(item) => Err(umber_source::error!(
            umber_source::Span::NONE,
            "the option `{list}` lists `{item}` twice"
        )),
        None => Ok(()),
    }
}
