//! Rewrites a valid [`Program`](umber_program::Program) into another, one small rule at a time.
//!
//! A writer lists the transforms that its printer needs, and [`run`] checks their order and applies
//! them to the writer's private copy of the module.

mod access_path;
mod analysis;
mod bgra_textures;
mod bound_loops;
mod decompose_buffers;
mod demote_to_helper;
mod entry_inputs;
mod expand_assignments;
mod external_textures;
mod host;
mod inline_pointer_lets;
mod linear_indices;
mod manager;
mod naga_gaps;
mod naming;
mod operations;
mod order_evaluation;
mod rewriter;
mod robust_access;
mod safety;
mod select;
mod simplify_loops;
mod specialize_pointers;
mod split_buffer_copies;
mod split_swizzle_stores;
pub mod text;
mod texture_types;
mod wrap_signed_arithmetic;
mod zero_workgroup_memory;

pub use bgra_textures::BgraTextures;
pub use bound_loops::BoundLoops;
pub use decompose_buffers::{ByteAddressBuffers, DecomposeBuffers};
pub use demote_to_helper::DemoteToHelper;
pub use entry_inputs::workgroup_size;
pub use expand_assignments::ExpandAssignments;
pub use external_textures::ExternalTextures;
pub use host::{HostTransforms, binding, point};
pub use inline_pointer_lets::InlinePointerLets;
pub use linear_indices::LinearIndices;
pub use manager::{Constructs, Order, Transform, check_order, run, run_wanted};
pub use naga_gaps::{FillNagaGaps, HideLetValues};
pub use naming::{NameScope, Naming, NamingMode, NamingRules, ReservedNames};
pub use operations::{GuardOperations, Guards, Polyfill};
pub use order_evaluation::OrderEvaluation;
pub use robust_access::RobustAccess;
pub use safety::Safety;
pub use select::{KnownValues, Selection, entry_point, select, selected};
pub use simplify_loops::SimplifyLoops;
pub use specialize_pointers::SpecializePointers;
pub use split_buffer_copies::SplitBufferCopies;
pub use split_swizzle_stores::SplitSwizzleStores;
pub use wrap_signed_arithmetic::WrapSignedArithmetic;
pub use zero_workgroup_memory::ZeroWorkgroupMemory;
