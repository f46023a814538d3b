//! Reads WGSL text into a syntax tree.
