//! What only a draw can show. Each test holds umber's pixels to worked-out values, or to those that
//! wgpu gets from the same WGSL with its own compiler.

mod draw;
mod example;
mod host;
mod stages;
mod storage;
mod textures;
mod vertex_pulling;
