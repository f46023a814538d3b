//! Cheap proofs that a check is needless. Each errs towards "not proven".

mod counted_loops;
mod ranges;

pub(crate) use ranges::{Range, Ranges};
