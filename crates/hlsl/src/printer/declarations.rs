//! Module-scope variables and functions.

use umber_program::{
    Access, AddressSpace, Binding, Function, FunctionId, Global, GlobalId, LocalId, Type,
};
use umber_transform::text::{CStatements, Print};

use super::Printer;
use super::textures::is_unordered;
use crate::written_pointers;

impl Printer<'_> {
    /// Prints every variable, then each function after those that it calls.
    pub(crate) fn module(&mut self) {
        let program = self.program;
        for id in program.globals.ids() {
            self.text.line();
            self.global(id);
        }
        let order = program.call_order(program.functions.ids());
        let written = written_pointers::find(program, &order);
        for id in order {
            self.text.paragraph();
            self.text.line();
            self.function(id, |local| written.contains(&(id, local)));
        }
    }

    fn global(&mut self, id: GlobalId) {
        let Global { ty, space, access, binding, initializer, span, .. } = self.program.globals[id];
        self.text.declaration = span;
        let name = |this: &mut Self| this.text.name(this.naming.global(id));
        match space {
            AddressSpace::Uniform => {
                // No name of the author's starts with two underscores.
                self.text.push("cbuffer __buffer_");
                name(self);
                self.register(b'b', binding);
                self.text.push(" { ");
                self.typed(ty, name);
                self.text.push("; }");
            }
            AddressSpace::Storage => {
                self.buffer_type(access);
                self.text.push(" ");
                name(self);
                self.register(if access == Access::Read { b't' } else { b'u' }, binding);
            }
            AddressSpace::Handle => {
                self.typed(ty, name);
                let class = match self.program.types[ty] {
                    Type::Texture { kind, .. } if is_unordered(kind) => b'u',
                    Type::Texture { .. } => b't',
                    _ => b's',
                };
                self.register(class, binding);
            }
            AddressSpace::Workgroup => {
                self.text.push("groupshared ");
                self.typed(ty, name);
            }
            _ => {
                self.text.push("static ");
                self.typed(ty, name);
                self.initializer(ty, initializer);
            }
        }
        self.text.push(";");
    }

    fn register(&mut self, class: u8, binding: Option<Binding>) {
        let Binding { group, binding } = binding.expect("a resource has a binding");
        self.text.push(" : register(");
        self.text.ascii(class);
        self.text.integer(binding);
        self.text.push(", space");
        self.text.integer(group);
        self.text.push(")");
    }

    fn function(&mut self, id: FunctionId, is_written: impl Fn(LocalId) -> bool) {
        let function = &self.program.functions[id];
        (self.function, self.body, self.text.declaration) = (id, &function.body, function.span);
        if let Some(entry) = &function.entry {
            self.entry_point_head(function, entry);
        } else {
            self.function_name(function);
            self.separated(&function.parameters, |this, parameter| {
                if is_written(parameter.local) {
                    this.text.push("inout ");
                }
                this.local(parameter.local);
            });
            self.text.push(") ");
            self.text.open_brace();
        }
        self.statements(Function::BLOCK);
        self.text.close_brace();
    }

    /// What stands before the first parameter.
    pub(super) fn function_name(&mut self, function: &Function) {
        self.result_type(function.result);
        self.text.push(" ");
        self.text.name(self.naming.function(self.function));
        self.text.push("(");
    }
}
