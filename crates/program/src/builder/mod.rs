//! Builds typed nodes, so that a transform never resolves anything again.
//!
//! The builder trusts its caller. A node that fits no overload gets the error type, and
//! [`Program::is_valid`] reports it.

mod expressions;
mod operands;
mod statements;

use umber_source::Span;

use crate::{
    AddressSpace, Binding, Body, Function, FunctionId, Global, GlobalId, Program, StatementId,
    TypeId,
};
pub use operands::{Operand, Operands};

/// Adds nodes to one function. Get one from [`Program::edit`] or [`Program::add_function`].
pub struct Builder<'a> {
    /// The module. While it is edited, the function's body is here in the builder, and not there.
    pub program: &'a mut Program,
    /// The function.
    pub function: FunctionId,
    /// Its body.
    pub body: Body,
    /// The span that new nodes get.
    pub span: Span,
}

impl Builder<'_> {
    /// [Adds a function](Program::add_function) for the node that is being built. A message about it
    /// points at that node.
    pub fn add_helper<S: AsRef<[StatementId]>>(
        &mut self,
        name: &str,
        result: TypeId,
        build: impl FnOnce(&mut Builder<'_>) -> S,
    ) -> FunctionId {
        let span = self.span;
        self.program.add_function(name, result, |helper| {
            (helper.span, helper.program.functions[helper.function].span) = (span, span);
            build(helper)
        })
    }

    #[inline(never)]
    fn close(self) {
        self.program.functions[self.function].body = self.body;
    }
}

impl Program {
    /// Changes a function.
    pub fn edit<T>(&mut self, function: FunctionId, edit: impl FnOnce(&mut Builder<'_>) -> T) -> T {
        let mut builder = self.open(function);
        let result = edit(&mut builder);
        builder.close();
        result
    }

    /// This and [`Builder::close`] stay out of line, so that every transform shares their code.
    #[inline(never)]
    fn open(&mut self, function: FunctionId) -> Builder<'_> {
        let body = std::mem::take(&mut self.functions[function].body);
        Builder { program: self, function, body, span: Span::NONE }
    }

    /// Adds a function. `build` declares its parameters and returns its statements.
    pub fn add_function<S: AsRef<[StatementId]>>(
        &mut self,
        name: &str,
        result: TypeId,
        build: impl FnOnce(&mut Builder<'_>) -> S,
    ) -> FunctionId {
        let name = self.new_name(name);
        let function = self.functions.add(Function::new(name, result));
        self.edit(function, |builder| {
            let statements = build(builder);
            builder.body.extend_block(Function::BLOCK, statements.as_ref(), &[]);
        });
        function
    }

    /// Adds a module-scope variable, with its space's default access and no initializer.
    pub fn add_global(
        &mut self,
        name: &str,
        ty: TypeId,
        space: AddressSpace,
        binding: Option<Binding>,
    ) -> GlobalId {
        let (name, access, span) = (self.new_name(name), space.default_access(), Span::NONE);
        self.globals.add(Global { name, ty, space, access, binding, initializer: None, span })
    }
}
