//! Writes a [`Program`] as WGSL.
//!
//! The text comes from the typed tree, so it shows the result of any transform. It keeps overrides,
//! attributes, directives and the author's control flow. Aliases, scalar `const`s, assertions and
//! comments are gone, since the tree does not hold them.

mod constants;
mod declarations;
mod expressions;
mod for_naga;
mod loops;
mod numbers;
mod precedence;
mod printer;
mod reserved;
mod statements;
mod types;

use umber_program::Program;
use umber_source::{Diagnostic, Spelling};
use umber_transform::{Naming, NamingMode, NamingRules};

pub use crate::for_naga::lower_for_naga;
use crate::printer::Printer;
use crate::reserved::ReservedWords;

/// How to write WGSL. Entry points and overrides always keep their names.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Options {
    /// Replaces the author's names with numbered ones.
    pub rename_all: bool,
    /// Writes the shortest names, and no space that WGSL does not need.
    pub minify: bool,
}

/// The program as WGSL.
///
/// It fails only if an entry point or an override hides a predeclared name that the text needs.
pub fn write(program: &Program, options: &Options) -> Result<String, Diagnostic> {
    let mode = match options {
        Options { minify: true, .. } => NamingMode::Minify,
        Options { rename_all: true, .. } => NamingMode::RenameAll,
        _ => NamingMode::Keep,
    };
    let mut reserved = ReservedWords::of(program);
    let text = print_with(program, mode, &reserved)?;
    let has_released = reserved.release_interface_names(&text)?;
    if has_released { print_with(program, mode, &reserved) } else { Ok(text) }
}

fn print_with(
    program: &Program,
    mode: NamingMode,
    reserved: &ReservedWords<'_>,
) -> Result<String, Diagnostic> {
    let is_reserved = &|_: Spelling<'_>, word, scope| reserved.contains(word, scope);
    let rules = NamingRules { is_reserved, ascii_only: false, members_hide_types: false, mode };
    let naming = Naming::new(program, rules);
    Printer::new(program, &naming, mode == NamingMode::Minify).module()
}
