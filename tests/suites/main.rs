//! The end-to-end suites, one in each module.

mod generated;
mod harness;
mod hlsl;
mod hlsl_draw;
mod hlsl_execution;
mod hlsl_text;
mod host;
mod inspect;
mod language;
mod library;
mod limits;
mod messages;
mod msl;
mod msl_execution;
mod msl_stand_in;
mod msl_text;
mod spirv;
mod spirv_draw;
mod spirv_execution;
mod spirv_in;
mod spirv_in_messages;
mod spirv_text;
mod to_naga;
mod verdicts;
mod wesl;
mod wgsl;
