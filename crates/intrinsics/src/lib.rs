//! What WGSL predeclares: its names, its enums, and the overloads of its builtins and operators.

mod enum_set;
mod generated;
mod intrinsic;
mod mismatch;
mod names;
mod operators;
mod overload;
mod overload_set;
mod pattern;
mod shortcuts;
mod table;
mod types;
mod vocabulary;

pub use enum_set::{EnumSet, Member};
pub use generated::enums::*;
pub use intrinsic::{Constructor, Intrinsic};
pub use mismatch::{Mismatch, Reason, TemplateProblem, explain_mismatch};
pub use operators::{BinaryOp, UnaryOp};
pub use overload::Overload;
pub use overload_set::{Allowed, Match, OverloadSet, resolve_overload};
pub use shortcuts::{common_construction, common_operation};
pub use types::*;
