//! Functions and calls, with the module-scope variables that they are passed.

use umber_program::{AddressSpace, ExpressionId, Function, FunctionId, GlobalId};
use umber_transform::text::{CStatements, Print};

use super::Printer;
use super::types::qualifier;
use crate::layout::is_packed_variable;
use crate::uses::Use;

impl Printer<'_> {
    pub(super) fn function(&mut self, function: &Function) {
        let (id, uses) = (self.function, self.uses.by(self.function));
        self.paragraph();
        self.typed_name(function.result, self.naming.function(id));
        self.text.push("(");
        self.separated(&function.parameters, |this, parameter| {
            let local = parameter.local;
            this.typed_name(function.body[local].ty, this.naming.local(id, local));
        });
        if !function.parameters.is_empty() && !uses.is_empty() {
            self.text.push(", ");
        }
        self.separated(uses, |this, &item| match item {
            Use::Variable(global) => this.variable_parameter(global),
            Use::Length(global) => {
                this.text.push("uint ");
                this.length(global);
            }
        });
        self.text.push(") ");
        self.block(Function::BLOCK);
    }

    /// A texture or a sampler by value, and any other variable by reference.
    pub(super) fn variable_parameter(&mut self, id: GlobalId) {
        let (global, name) = (&self.program.globals[id], self.naming.global(id));
        if global.space == AddressSpace::Handle {
            return self.typed_name(global.ty, name);
        }
        self.text.push(qualifier(global.space, global.access));
        self.stored_type(global.ty, is_packed_variable(global));
        self.between("& ", name, "");
    }

    /// The name of the number of elements that end a buffer.
    pub(super) fn length(&mut self, buffer: GlobalId) {
        self.between("umber_length_of_", self.naming.global(buffer), "");
    }

    pub(super) fn call(&mut self, callee: FunctionId, arguments: &[ExpressionId]) {
        let uses = self.uses.by(callee);
        self.between("", self.naming.function(callee), "(");
        self.expressions(arguments);
        if !arguments.is_empty() && !uses.is_empty() {
            self.text.push(", ");
        }
        self.separated(uses, |this, &item| match item {
            Use::Variable(global) => this.text.name(this.naming.global(global)),
            Use::Length(global) => this.length(global),
        });
        self.text.push(")");
    }
}
