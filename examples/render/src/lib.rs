//! What a wgpu program needs to draw with umber's SPIR-V. `main.rs` shows how it is used.

mod gpu;
pub mod layout;

pub use gpu::{Gpu, texture_2d};

/// Any failure, to be shown to the user.
pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;
