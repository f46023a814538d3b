//! The limits of SPIR-V that a valid shader can pass.

use umber_program::{Function, Global, Program};
use umber_source::{Diagnostic, error};

use super::Printer;
use super::globals::is_wrapped;
use crate::module::{ID_BOUND, INSTRUCTION_WORDS};

const LOCAL_VARIABLES: usize = 524_287;
const GLOBAL_VARIABLES: usize = 65_535;
const TYPE_DEPTH: u32 = 255;

impl Printer<'_> {
    /// Checks what printing `function` has added to the module.
    pub(super) fn check_limits(&self, function: &Function) -> Result<(), Diagnostic> {
        let module = &self.module;
        let is_too_long = module.code.overflowed
            || module.declarations.overflowed
            || module.entry_points.overflowed;
        let (limit, what) = if is_too_long {
            (INSTRUCTION_WORDS, "words in one instruction")
        } else if module.bound > ID_BOUND {
            (ID_BOUND as usize, "ids in a module")
        } else if module.variables > GLOBAL_VARIABLES {
            (GLOBAL_VARIABLES, "module-scope variables")
        } else if self.frame.variable_count() > LOCAL_VARIABLES {
            (LOCAL_VARIABLES, "variables in a function")
        } else {
            return Ok(());
        };
        Err(error!(function.span, "this function is too large for SPIR-V")
            .note(format!("SPIR-V allows at most {limit} {what}")))
    }
}

/// Checks the variables whose type goes inside a block, and so nests one level deeper.
pub(super) fn check_globals(program: &Program) -> Result<(), Diagnostic> {
    let is_too_deep = |global: &&Global| {
        is_wrapped(program, global) && program.types.depth(global.ty) >= TYPE_DEPTH
    };
    let Some(global) = program.globals.values().find(is_too_deep) else { return Ok(()) };
    Err(error!(global.span, "the type of this variable nests too deeply for SPIR-V")
        .note(format!("SPIR-V allows {TYPE_DEPTH} levels, and a buffer takes one of them")))
}
