//! The resources of a SPIR-V module that WGSL has at other bindings.

use serde::Serialize;
use umber_host::BindingPoint;
use umber_program::{Binding, GlobalId, Program};

/// The sampler of a combined image sampler, or a resource that was given another binding.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct MovedResource {
    /// Its name.
    pub name: String,
    /// Its descriptor set and binding in the SPIR-V module.
    pub from: BindingPoint,
    /// Its `@group` and `@binding`.
    pub to: BindingPoint,
}

/// Describes a resource that the SPIR-V module had at `from`.
pub fn moved_resource(program: &Program, id: GlobalId, from: Binding) -> Option<MovedResource> {
    let global = &program.globals[id];
    let [from, to] = [from, global.binding?].map(|at| BindingPoint::new(at.group, at.binding));
    Some(MovedResource { name: program.names[global.name].into(), from, to })
}
