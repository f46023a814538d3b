//! Prints functions, and keeps what is known inside one.

use spirv::{FunctionControl, Op, StorageClass, Word};
use umber_program::{AddressSpace, Function, FunctionId, LocalId, TypeId};
use umber_source::Spelling;
use umber_source::{Arena, Diagnostic};

use super::control_flow::Flow;
use super::stage_io::Output;
use super::{Printer, Words};
use crate::module::{Section, UNWRITTEN};

/// The state of the function that is being printed. Its tables are reused for the next.
#[derive(Default)]
pub(super) struct Frame {
    pub(super) locals: Arena<LocalId, LocalIds>,
    pub(super) flow: Flow,
    /// Where an entry point's result goes.
    pub(super) outputs: Vec<Output>,
    /// The module-scope variables that it uses, with repeats.
    pub(super) variable_uses: Vec<Word>,
    /// The `OpVariable` instructions, which must lead the first block.
    variables: Section,
    variable_count: usize,
}

impl Frame {
    pub(super) fn variable_count(&self) -> usize {
        self.variable_count
    }
}

/// The ids of one local.
#[derive(Clone, Copy, Default)]
pub(super) struct LocalIds {
    /// The value of a `let` or a parameter.
    pub(super) value: Word,
    /// The memory of a `var`, or the copy of a value that is indexed at run time.
    pub(super) variable: Word,
}

impl Printer<'_> {
    /// The id of a function, which is then sure to be printed.
    pub(super) fn function_id(&mut self, id: FunctionId) -> Word {
        if self.functions[id] == UNWRITTEN {
            self.functions[id] = self.module.id();
            self.queue.push(id);
        }
        self.functions[id]
    }

    /// Prints a function.
    pub(super) fn function(&mut self, id: FunctionId) -> Result<(), Diagnostic> {
        let function = &self.program.functions[id];
        self.body = &function.body;
        self.frame.locals.refill(function.body.locals.len(), LocalIds::default());
        self.frame.outputs.clear();
        self.frame.variable_count = 0;
        self.name(self.functions[id], function.name);
        self.reserve_copies();

        let parameters = match function.entry {
            Some(_) => self.open_function(self.functions[id], TypeId::VOID, &[]),
            None => {
                let types: Words = function.parameter_types().map(|ty| self.ty(ty)).collect();
                self.open_function(self.functions[id], function.result, &types)
            }
        };
        let start = self.module.code.len();
        if let Some(entry) = &function.entry {
            self.stage_io(id, entry.stage);
        }
        for (parameter, value) in function.parameters.iter().zip(parameters) {
            self.name(value, function.body[parameter.local].name);
            self.bind(parameter.local, value);
        }
        self.block(Function::BLOCK);
        if self.is_reachable() {
            let is_void = function.result == TypeId::VOID;
            self.end_block(if is_void { Op::Return } else { Op::Unreachable }, []);
        }
        self.module.code.add(Op::FunctionEnd, []);
        self.module.code.insert(start, &mut self.frame.variables);
        if let Some(uses) = &mut self.variable_uses {
            uses[id] = std::mem::take(&mut self.frame.variable_uses);
            uses[id].sort_unstable();
            uses[id].dedup();
        }
        self.check_limits(function)
    }

    /// Prints all of a function up to its first label, and returns its parameters.
    fn open_function(&mut self, id: Word, result: TypeId, parameter_types: &[Word]) -> Words {
        let mut signature = Words::from_slice(&[self.ty(result)]);
        signature.extend_from_slice(parameter_types);
        let ty = self.unique_type(Op::TypeFunction, &signature);
        self.module.code.add(Op::Function, [signature[0], id, FunctionControl::NONE.bits(), ty]);
        let declare = |&ty: &Word| {
            let parameter = self.module.id();
            self.module.code.add(Op::FunctionParameter, [ty, parameter]);
            parameter
        };
        let parameters = parameter_types.iter().map(declare).collect();
        let label = self.module.id();
        self.start_block(label);
        parameters
    }

    /// Discards by way of a call, where a block may not end the invocation.
    pub(super) fn call_discarding_function(&mut self) {
        if self.discarding_function == UNWRITTEN {
            self.discarding_function = self.module.id();
        }
        self.emit(Op::FunctionCall, TypeId::VOID, [self.discarding_function]);
    }

    /// Prints the function that only discards, if it is called.
    pub(super) fn discarding_function(&mut self) {
        if self.discarding_function != UNWRITTEN {
            Spelling::with("discard", |name| self.module.name(self.discarding_function, name));
            self.open_function(self.discarding_function, TypeId::VOID, &[]);
            self.end_block(Op::Kill, []);
            self.module.code.add(Op::FunctionEnd, []);
        }
    }

    /// Gives a `let` or a parameter its value.
    #[inline]
    pub(super) fn bind(&mut self, local: LocalId, value: Word) {
        let ids = &mut self.frame.locals[local];
        ids.value = value;
        if ids.variable != UNWRITTEN {
            self.module.code.add(Op::Store, [ids.variable, value]);
        }
    }

    /// The memory of a local.
    #[inline]
    pub(super) fn local_variable(&mut self, local: LocalId) -> Word {
        if self.frame.locals[local].variable == UNWRITTEN {
            let variable = self.function_variable(self.body[local].ty);
            self.name(variable, self.body[local].name);
            self.frame.locals[local].variable = variable;
        }
        self.frame.locals[local].variable
    }

    /// Declares a variable in the current function.
    pub(super) fn function_variable(&mut self, ty: TypeId) -> Word {
        let (pointer, id) = (self.pointer_type(AddressSpace::Function, ty), self.module.id());
        self.frame.variables.add(Op::Variable, [pointer, id, StorageClass::Function as Word]);
        self.frame.variable_count += 1;
        id
    }
}
