//! Keeps every access in bounds. WGSL lets a stray index reach only its own variable; the targets
//! let it reach anything.

mod indices;
mod textures;

use umber_program::{Facts, Function, Program};
use umber_source::Diagnostic;

use crate::rewriter::rewrite;
use crate::{Constructs, Order, Transform};

/// Clamps indices and texel addresses, and skips a `textureStore` that is out of bounds. An index
/// that is provably in bounds is left alone; more are if this runs before the other transforms.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RobustAccess {
    /// Whether to clamp indices into storage and uniform buffers. A device may do that itself.
    pub buffers: bool,
    /// Whether to check texel addresses and mip levels. A device may do that itself.
    pub textures: bool,
}

impl RobustAccess {
    /// Trusts the device with nothing.
    pub const ALL: Self = Self { buffers: true, textures: true };
}

impl Default for RobustAccess {
    fn default() -> Self {
        Self::ALL
    }
}

impl Transform for RobustAccess {
    fn order(&self) -> Order {
        Order::removes(Constructs::UNCHECKED_ACCESSES)
            .after(Constructs::OVERRIDES)
            .adding(Constructs::POINTER_PARAMETERS.union(Constructs::UNDECLARABLE_BUFFERS))
    }

    fn run(&self, program: &mut Program) -> Result<(), Diagnostic> {
        let concerns = |_, function: &Function| {
            function.body.facts.contains(Facts::INDEXING)
                || function.body.builtins.intersects(textures::CHECKED)
        };
        rewrite(program, concerns, |rewriter| {
            indices::clamp_all(rewriter, self.buffers);
            if self.textures {
                textures::check_all(rewriter);
            }
        });
        Ok(())
    }
}
