//! Rewrites a valid [`Program`](umber_program::Program) into another, one small rule at a time.
//!
//! A writer lists the transforms that its printer needs, and [`run`] checks their order and applies
//! them to the writer's private copy of the module.

mod manager;

pub use manager::{Constructs, Order, Transform, check_order, run};
