//! Moves resources to the binding points that a host's own layout has for them.

use rustc_hash::FxHashMap;
use umber_host::BindingRemap;
use umber_program::{Access, AddressSpace, Global, Program, Reacher, TextureKind, Type, Uses};
use umber_source::{Diagnostic, Span, error};

use super::{SourceBindings, binding, check_distinct, point};
use crate::{Constructs, Order, Transform};

pub(super) struct RemapBindings<'a> {
    pub remaps: &'a [BindingRemap],
    pub source: &'a SourceBindings,
}

impl Transform for RemapBindings<'_> {
    fn order(&self) -> Order {
        Order::removes(Constructs::empty())
    }

    fn run(&self, program: &mut Program) -> Result<(), Diagnostic> {
        check_distinct("bindings", self.remaps.iter().map(|remap| remap.from))?;
        for remap in self.remaps {
            for id in self.source.at(remap.from) {
                program.globals[id].binding = Some(binding(remap.to));
            }
        }
        Ok(())
    }
}

/// Refuses options that leave two resources of one entry point in one place.
pub(super) struct CheckBindings {
    pub has_register_classes: bool,
}

impl Transform for CheckBindings {
    fn order(&self) -> Order {
        Order::removes(Constructs::empty())
    }

    fn run(&self, program: &mut Program) -> Result<(), Diagnostic> {
        let uses = Uses::new(program);
        let mut reacher = Reacher::new(program, &uses);
        for (entry, function, _) in program.entry_points() {
            let mut taken = FxHashMap::default();
            for id in reacher.variables(entry)? {
                let global = &program.globals[id];
                let Some(binding) = global.binding else { continue };
                let class = self.has_register_classes.then(|| register_class(program, global));
                let other = *taken.entry((binding, class)).or_insert(id);
                if other != id {
                    let [first, second] = [other, id].map(|id| &program.globals[id]);
                    let name = |global: &Global| &program.names[global.name];
                    let (entry, at) = (&program.names[function.name], point(binding));
                    let error = error!(
                        first.span,
                        "the options put `{}` and `{}` both at `{at}`",
                        name(first),
                        name(second)
                    )
                    .note(format!("the entry point `{entry}` uses both"));
                    return Err(match second.span {
                        Span::NONE => error,
                        span => error.related(span, "the other one"),
                    });
                }
            }
        }
        Ok(())
    }
}

/// The letter of the HLSL registers that hold a resource.
fn register_class(program: &Program, global: &Global) -> char {
    match (global.space, program.types[global.ty]) {
        (AddressSpace::Uniform, _) => 'b',
        (_, Type::Sampler { .. }) => 's',
        (
            _,
            Type::Texture {
                kind: TextureKind::Storage(_, Access::Write | Access::ReadWrite), ..
            },
        ) => 'u',
        (AddressSpace::Storage, _) if global.access != Access::Read => 'u',
        _ => 't',
    }
}
