//! Reads WGSL or WESL text into a syntax tree.
//!
//! [`parse`] always returns a tree. It reports every independent syntax error, and enforces the
//! depth limits, so that later stages may recurse over what it returns.

pub mod ast;
mod echoes;
mod lexer;
mod literal;
mod parser;
mod token;
mod validity;

pub use ast::Ast;
pub use echoes::drop_echoes;
pub use parser::{parse, parse_wesl, parse_wesl_expression};
