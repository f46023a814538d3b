//! What WGSL predeclares: its names, its enums, and the overloads of its builtins and operators.

mod enum_set;
mod generated;
mod names;
mod operators;
mod types;

pub use enum_set::{EnumSet, Member};
pub use generated::enums::*;
pub use operators::{BinaryOp, UnaryOp};
pub use types::*;
