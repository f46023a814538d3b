//! Retypes a variable as raw words, and each access to it as arithmetic on byte offsets.
//!
//! No target has WGSL's `buffer` type, and not every layout that WGSL allows in a uniform buffer
//! can be declared. `offset.rs` finds where an access goes, `values.rs` cuts a value into words,
//! and `memory.rs` and `words.rs` know how a variable holds them.

mod accesses;
mod bytes;
mod memory;
mod offset;
mod uniform_layout;
mod values;
mod words;

use smallvec::SmallVec;
use umber_program::{Access, AddressSpace, Function, Global, GlobalId, Program, Type};
use umber_source::Diagnostic;

use crate::rewriter::rewrite;
use crate::{Constructs, Order, Transform};
pub use bytes::ByteAddressBuffers;
use memory::{Memories, Memory};
use uniform_layout::UniformLayout;
use values::Accessors;

/// Decomposes every `buffer` variable, and some uniform buffers.
///
/// A uniform becomes an `array<vec4<u32>, N>`, in a struct with its last words if its size is not a
/// multiple of 16. Any other becomes an array of `u32`, or of `atomic<u32>` if an `f16` is stored
/// in it. An access through a view never leaves its variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecomposeBuffers {
    /// No other uniform buffer.
    OnlyViewed,
    /// Those uniform buffers that Vulkan 1.1 cannot declare without an optional feature.
    UndeclarableUniforms,
    /// The same, but for matrices: those that need `uniform_buffer_standard_layout`.
    UnalignedUniforms,
    /// Every uniform buffer.
    AllUniforms,
}

impl Transform for DecomposeBuffers {
    fn order(&self) -> Order {
        let aliases = Constructs::POINTER_LETS.union(Constructs::POINTER_PARAMETERS);
        Order::removes(Constructs::UNDECLARABLE_BUFFERS).after(aliases.union(Constructs::OVERRIDES))
    }

    fn run(&self, program: &mut Program) -> Result<(), Diagnostic> {
        let chosen = self.choose(program);
        if chosen.is_empty() {
            return Ok(());
        }
        let is_writable = |&id: &GlobalId| program.globals[id].access == Access::ReadWrite;
        let half_stores = chosen.iter().any(is_writable).then(|| memory::find_half_stores(program));
        let memories = Memories::new(program, &chosen, |program, id| {
            Memory::retype(program, id, half_stores.as_ref().is_some_and(|found| found[id]))
        });
        let concerns = |_, function: &Function| memories.are_used_by(function);
        let mut accessors = Accessors::default();
        rewrite(program, concerns, |rewriter| {
            accesses::rewrite_all(rewriter, &memories, &mut accessors);
        });
        accessors.finish(program)
    }
}

impl DecomposeBuffers {
    fn choose(self, program: &Program) -> SmallVec<[GlobalId; 8]> {
        let mut layout = UniformLayout::new(&program.types, self == Self::UnalignedUniforms);
        let mut is_chosen = |global: &Global| {
            matches!(program.types[global.ty], Type::Buffer(_))
                || global.space == AddressSpace::Uniform
                    && self != Self::OnlyViewed
                    && (self == Self::AllUniforms || !layout.can_declare(global.ty))
        };
        program.globals.iter().filter(|(_, global)| is_chosen(global)).map(|(id, _)| id).collect()
    }
}
