//! Declares module-scope variables, with their bindings.

use spirv::{Capability, Decoration, Op, StorageClass, Word};
use umber_program::{
    Access, AddressSpace, BuiltinFunction, Global, GlobalId, Program, TextureKind, Traits, Type,
};

use super::Printer;
use super::types::{is_buffer, storage_class};
use crate::module::UNWRITTEN;

/// Whether the variable's content is the only member of a block that the author did not write.
#[inline]
pub(super) fn is_wrapped(program: &Program, global: &Global) -> bool {
    is_buffer(global.space) && !matches!(program.types[global.ty], Type::Struct(_))
}

/// The barriers that a module has. Each makes the writes to one kind of resource visible.
#[derive(Clone, Copy)]
pub(super) struct Barriers {
    storage: bool,
    texture: bool,
}

impl Barriers {
    pub(super) fn of(program: &Program) -> Self {
        let has = |barrier| program.functions.values().any(|f| f.body.builtins.contains(barrier));
        Self {
            storage: has(BuiltinFunction::StorageBarrier),
            texture: has(BuiltinFunction::TextureBarrier),
        }
    }
}

impl Printer<'_> {
    /// The variable of a global that the current function uses.
    #[inline]
    pub(super) fn global(&mut self, id: GlobalId) -> Word {
        if self.globals[id] == UNWRITTEN {
            self.globals[id] = self.declare_global(&self.program.globals[id]);
        }
        self.note_use(self.globals[id]);
        self.globals[id]
    }

    /// Notes that the current function uses a module-scope variable.
    #[inline]
    pub(super) fn note_use(&mut self, variable: Word) {
        if self.variable_uses.is_some() {
            self.frame.variable_uses.push(variable);
        }
    }

    /// Declares a variable outside every function.
    pub(super) fn module_variable(
        &mut self,
        pointer_type: Word,
        class: StorageClass,
        initializer: Option<Word>,
    ) -> Word {
        let id = self.module.id();
        let head = [pointer_type, id, class as Word];
        self.module.declarations.add_list(Op::Variable, head, initializer.as_slice());
        self.module.variables += 1;
        id
    }

    #[inline(never)]
    fn declare_global(&mut self, global: &Global) -> Word {
        let class = storage_class(global.space);
        let pointer_type = if is_buffer(global.space) {
            let block = self.block_type(global.ty);
            self.pointer_to(class, block)
        } else {
            self.pointer_type(global.space, global.ty)
        };
        let initializer = (global.space == AddressSpace::Private).then(|| self.first_value(global));
        let id = self.module_variable(pointer_type, class, initializer);
        self.name(id, global.name);
        if let Some(binding) = global.binding {
            self.module.decorate(id, Decoration::DescriptorSet, &[binding.group]);
            self.module.decorate(id, Decoration::Binding, &[binding.binding]);
        }
        if let Some(decoration) = self.access_decoration(global) {
            self.module.decorate(id, decoration, &[]);
        }
        if self.program.types.has(global.ty, Traits::HAS_F16)
            && let Some(capability) = half_storage(global.space)
        {
            self.module.require(capability);
        }
        id
    }

    fn first_value(&mut self, global: &Global) -> Word {
        let Some(initializer) = global.initializer else { return self.null(global.ty) };
        let value = self.program.initializers.constant(initializer);
        self.constant(value.expect("overrides have their values"))
    }

    /// `Coherent` can cost a cache, so it is left out where no barrier could show the difference.
    fn access_decoration(&self, global: &Global) -> Option<Decoration> {
        let (access, has_barrier) = match self.program.types[global.ty] {
            Type::Texture { kind: TextureKind::Storage(_, access), .. } => {
                (access, self.barriers.texture)
            }
            _ if global.space == AddressSpace::Storage => (global.access, self.barriers.storage),
            _ => return None,
        };
        match access {
            Access::Read => Some(Decoration::NonWritable),
            Access::Write => Some(Decoration::NonReadable),
            Access::ReadWrite => has_barrier.then_some(Decoration::Coherent),
        }
    }
}

/// The capability that an `f16` in `space` needs, besides `Float16`.
fn half_storage(space: AddressSpace) -> Option<Capability> {
    match space {
        AddressSpace::Storage => Some(Capability::StorageBuffer16BitAccess),
        AddressSpace::Uniform => Some(Capability::UniformAndStorageBuffer16BitAccess),
        AddressSpace::Immediate => Some(Capability::StoragePushConstant16),
        _ => None,
    }
}
