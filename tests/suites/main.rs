//! The end-to-end suites, one in each module.

mod harness;
mod spirv;
mod spirv_draw;
mod spirv_execution;
mod spirv_text;
