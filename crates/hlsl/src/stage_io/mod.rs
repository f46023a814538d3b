//! Gives each entry point the signature that Direct3D expects.
//!
//! Direct3D matches a vertex shader's outputs with a fragment shader's inputs by their order, and
//! some of its system values are missing or differ from WGSL's.

mod inputs;
mod outputs;
mod subgroups;

use umber_program::{BuiltinValue, Io, Program, Scalar, TypeId};
use umber_source::Diagnostic;
use umber_transform::{Constructs, Order, Transform};

/// Makes each input a parameter, and the outputs one value or a new struct, all in one order.
///
/// Each parameter then has what its system value holds. Clip distances become two vectors, whose
/// `location` is the index of their semantic.
#[derive(Clone, Copy)]
pub(crate) struct FlattenStageIo {
    pub host_space: u32,
    /// Whether the shader adds the first vertex itself, and whether it adds the first instance.
    pub has_first_indices: [bool; 2],
}

impl Transform for FlattenStageIo {
    fn order(&self) -> Order {
        Order::removes(Constructs::empty())
            .after(Constructs::LINEAR_INDICES | Constructs::OVERRIDES)
    }

    fn run(&self, program: &mut Program) -> Result<(), Diagnostic> {
        for id in program.functions.ids() {
            if let Some(entry) = program.functions[id].entry {
                program.edit(id, |builder| {
                    inputs::flatten(builder, entry, *self);
                    outputs::flatten(builder);
                });
            }
        }
        Ok(())
    }
}

/// Locations come first, then what both stages may have, then what only one has.
fn signature_order(io: Io) -> (u8, Option<u32>, Option<u8>) {
    let rank = match io.builtin {
        None => 0,
        Some(BuiltinValue::Position) => 1,
        Some(_) => 2,
    };
    (rank, io.location, io.blend_src)
}

/// The type that crosses a stage's boundary. An `f16` goes as an `f32`, which every driver passes.
fn passed_type(ty: TypeId) -> TypeId {
    if ty.scalar() == Some(Scalar::F16) { ty.with_scalar(Scalar::F32) } else { ty }
}
