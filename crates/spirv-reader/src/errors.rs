//! The two ways in which a module is refused: it is not valid SPIR-V, or WGSL cannot say it.

use std::fmt;

use rspirv::grammar::INSTRUCTION_TABLE;
use umber_source::{Diagnostic, Span, error, limits};

use crate::module::Instruction;
use crate::{Read, Reader};

pub(crate) const STORED_POINTER: &str =
    "way to store or choose a pointer (the capability `VariablePointers`)";

/// The module breaks a rule of SPIR-V.
#[cold]
pub(crate) fn invalid(span: Span, problem: impl fmt::Display) -> Diagnostic {
    error!(span, "invalid SPIR-V: {problem}")
}

/// The module is valid, and uses something that WGSL lacks.
#[cold]
pub(crate) fn lacks(span: Span, what: impl fmt::Display) -> Diagnostic {
    error!(span, "WGSL has no {what}")
}

/// The name of an enumerant in backticks, or its number if SPIR-V defines none.
pub(crate) fn spelled<T: fmt::Debug>(parse: fn(u32) -> Option<T>, word: u32) -> String {
    parse(word).map_or(word.to_string(), |known| format!("`{known:?}`"))
}

impl Instruction<'_> {
    /// WGSL has nothing that does what this does.
    #[cold]
    pub(crate) fn unsupported(&self) -> Diagnostic {
        let error = lacks(self.span, format_args!("form of `Op{:?}`", self.op));
        match INSTRUCTION_TABLE.lookup_opcode(self.op as u32).map(|it| it.capabilities) {
            Some([capability, ..]) => {
                error.note(format!("it is a part of the capability `{capability:?}`"))
            }
            _ => error,
        }
    }
}

impl Reader<'_> {
    /// The current instruction breaks a rule of SPIR-V.
    #[cold]
    pub(crate) fn invalid<T>(&self, problem: impl fmt::Display) -> Read<T> {
        Err(invalid(self.build.span, problem))
    }

    /// The current instruction needs something that WGSL lacks.
    #[cold]
    pub(crate) fn lacks<T>(&self, what: impl fmt::Display) -> Read<T> {
        Err(lacks(self.build.span, what))
    }

    /// The operands of the current instruction do not go together.
    #[cold]
    pub(crate) fn mistyped<T>(&self) -> Read<T> {
        self.invalid("the types in this instruction do not fit together")
    }

    /// The module goes beyond one of WGSL's limits.
    #[cold]
    pub(crate) fn exceeds<T>(&self, limit: impl fmt::Display, what: &str) -> Read<T> {
        Err(error!(self.build.span, "this is beyond the limit of {limit} {what}"))
    }

    /// Takes `nodes` from the budget.
    #[inline]
    pub(crate) fn spend(&mut self, nodes: usize) -> Read {
        let Some(left) = self.budget.checked_sub(nodes) else {
            return Err(error!(self.build.span, "the module unfolds into too much code")
                .note("large composites are copied part by part, and functions once for each kind of argument"));
        };
        self.budget = left;
        Ok(())
    }

    /// Runs `translate` on a part of a type or a constant.
    pub(crate) fn nested<T>(&mut self, translate: impl FnOnce(&mut Self) -> Read<T>) -> Read<T> {
        if self.depth > limits::TYPE_DEPTH {
            return self.exceeds(limits::TYPE_DEPTH, "nested types");
        }
        self.depth += 1;
        let result = translate(self);
        self.depth -= 1;
        result
    }
}
