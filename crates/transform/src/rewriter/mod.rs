//! A [`Builder`] for passes that scan an arena and change nodes in place.
//!
//! A rewrite changes only the node at hand, and leaves its operands at their ids. So a scan over
//! the ids that existed at its start meets each of the author's nodes once, and none of its own.

mod evaluate_once;

use std::fmt::Write;
use std::ops::{Deref, DerefMut};

use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use umber_program::{
    Body, Builder, BuiltinFunction, Category, ConstantId, Count, Expression, ExpressionId,
    ExpressionKind, Function, FunctionId, LocalId, Program, Scalar, StatementId, StatementKind,
    Type, TypeId,
};

/// The operands of a call.
pub(crate) type Arguments = SmallVec<[ExpressionId; 4]>;

/// The helper functions that one transform has made, by operation, parameter types, and any
/// constant that is built into them.
pub(crate) type Helpers =
    FxHashMap<(&'static str, SmallVec<[TypeId; 4]>, Option<ConstantId>), FunctionId>;

/// Edits one function.
pub(crate) struct Rewriter<'a, 'program> {
    builder: &'a mut Builder<'program>,
    helpers: &'a mut Helpers,
    /// Statements that go at the start of the function when the edit is done.
    pub prologue: Vec<StatementId>,
}

/// Edits each function that `concerns` picks. The helpers that this adds are not among them.
pub(crate) fn rewrite(
    program: &mut Program,
    concerns: impl Fn(FunctionId, &Function) -> bool,
    mut edit: impl FnMut(&mut Rewriter<'_, '_>),
) {
    let mut helpers = Helpers::default();
    for id in program.functions.ids() {
        if concerns(id, &program.functions[id]) {
            rewrite_one(program, id, &mut helpers, &mut edit);
        }
    }
}

/// It is not generic, so that every transform shares its code.
#[inline(never)]
fn rewrite_one(
    program: &mut Program,
    function: FunctionId,
    helpers: &mut Helpers,
    edit: &mut dyn FnMut(&mut Rewriter<'_, '_>),
) {
    program.edit(function, |builder| Rewriter::with(builder, helpers, edit));
}

impl Rewriter<'_, '_> {
    /// Edits the function of `builder`, for a transform that picks its own order of functions.
    pub(crate) fn with<T>(
        builder: &mut Builder<'_>,
        helpers: &mut Helpers,
        edit: impl FnOnce(&mut Rewriter<'_, '_>) -> T,
    ) -> T {
        let mut rewriter = Rewriter { builder, helpers, prologue: Vec::new() };
        let result = edit(&mut rewriter);
        if !rewriter.prologue.is_empty() {
            rewriter.builder.body.extend_block(Function::BLOCK, &rewriter.prologue, &[]);
        }
        result
    }

    /// Calls the helper for `operation` and the types of `arguments`. The first such call makes it:
    /// its parameters take their names from `names`, and `build` returns its statements.
    pub(crate) fn call_helper<S: AsRef<[StatementId]>>(
        &mut self,
        operation: &'static str,
        result: TypeId,
        names: &[&str],
        arguments: &[ExpressionId],
        build: impl FnOnce(&mut Rewriter<'_, '_>, &[LocalId]) -> S,
    ) -> ExpressionId {
        self.call_helper_for((operation, None), result, names, arguments, build)
    }

    /// Like [`Self::call_helper`], where each constant gets a helper of its own.
    pub(crate) fn call_helper_for<S: AsRef<[StatementId]>>(
        &mut self,
        (operation, constant): (&'static str, Option<ConstantId>),
        result: TypeId,
        names: &[&str],
        arguments: &[ExpressionId],
        build: impl FnOnce(&mut Rewriter<'_, '_>, &[LocalId]) -> S,
    ) -> ExpressionId {
        let types = arguments.iter().map(|&argument| self.ty(argument)).collect();
        let key = (operation, types, constant);
        let known = self.helpers.get(&key).copied();
        let function = known.unwrap_or_else(|| {
            let name = helper_name(self.builder.program, operation, key.1[0]);
            let function = self.builder.add_helper(&name, result, |builder| {
                let parameters: SmallVec<[LocalId; 4]> = names
                    .iter()
                    .zip(&key.1)
                    .map(|(name, &ty)| builder.parameter(name, ty))
                    .collect();
                Rewriter::with(builder, self.helpers, |helper| build(helper, &parameters))
            });
            self.helpers.insert(key, function);
            function
        });
        self.call(function, arguments)
    }

    /// [`Builder::for_range`], with a body that may call helpers.
    pub(crate) fn for_each_index(
        &mut self,
        start: ExpressionId,
        end: u32,
        step: u32,
        body: impl FnOnce(&mut Rewriter<'_, '_>, LocalId) -> Vec<StatementId>,
    ) -> StatementId {
        self.builder.for_range(start, end, step, |builder, index| {
            Rewriter::with(builder, self.helpers, |rewriter| body(rewriter, index))
        })
    }

    /// Binds `value` with a `let` at the start of the function.
    pub(crate) fn let_first(&mut self, name: &str, value: ExpressionId) -> LocalId {
        let (local, declaration) = self.let_(name, value);
        self.prologue.push(declaration);
        local
    }

    /// Visits each call of a builtin, with its arguments.
    pub(crate) fn for_each_builtin(
        &mut self,
        wanted: impl Fn(BuiltinFunction) -> bool,
        mut visit: impl FnMut(&mut Self, ExpressionId, BuiltinFunction, &[ExpressionId]),
    ) {
        let pick = |_: &Body, expression: &Expression| match expression.kind {
            ExpressionKind::Builtin { function, .. } if wanted(function) => Some(function),
            _ => None,
        };
        let mut ids = self.body.expressions().ids();
        while let Some((id, function)) = self.body.find_next(&mut ids, pick) {
            self.span = self.body[id].span;
            let arguments = self.body.operands(id);
            visit(self, id, function, &arguments);
        }
    }

    /// Gives `id` another operand at `position`. The old one must be a part of it, or be dropped.
    pub(crate) fn set_operand(&mut self, id: ExpressionId, position: usize, new: ExpressionId) {
        let expression = self.body[id];
        let mut operands = self.body.operands(id);
        operands[position] = new;
        let kind = self.body.with_operands(expression.kind, &operands);
        self.body.set(id, Expression { kind, ..expression });
    }

    /// A call of a builtin whose result type is given, so that no overload is looked up.
    pub(crate) fn typed_builtin<const N: usize>(
        &mut self,
        ty: TypeId,
        function: BuiltinFunction,
        arguments: [ExpressionId; N],
    ) -> ExpressionId {
        let Builder { body, span, .. } = &mut *self.builder;
        let arguments = body.expression_lists.add(arguments);
        let kind = ExpressionKind::Builtin { function, arguments };
        body.add(Expression { kind, ty, category: Category::Runtime, span: *span })
    }

    /// An integer scalar or vector as an unsigned one, so that a negative value is a large one.
    pub(crate) fn unsigned(&mut self, value: ExpressionId) -> ExpressionId {
        let ty = self.ty(value).with_scalar(Scalar::U32);
        match self.integer(value) {
            Some(constant) if self.ty(value) == TypeId::I32 => self.value(constant as u32),
            _ => self.convert(ty, value),
        }
    }

    /// Whether the last of the function's outermost statements is a `return`.
    pub(crate) fn ends_with_return(&self) -> bool {
        let last = self.body[self.body[Function::BLOCK].statements].last();
        last.is_some_and(|&id| matches!(self.body[id].kind, StatementKind::Return(_)))
    }

    /// The value of a constant integer scalar.
    pub(crate) fn integer(&self, id: ExpressionId) -> Option<i64> {
        Some(self.program.constants.number(self.body.constant(id)?).int())
    }
}

/// `operation`, then the words in the name of `ty` or of what it points at: `divide_vec3_i32`.
pub fn helper_name(program: &Program, operation: &str, ty: TypeId) -> String {
    let ty = match program.types[ty] {
        Type::Pointer { store, .. } => store,
        _ => ty,
    };
    let mut name = Words { text: String::with_capacity(operation.len() + 24), is_apart: true };
    name.text.push_str(operation);
    match program.types[ty] {
        // These are too common to be worth formatting.
        Type::Scalar(scalar) => name.text.extend(["_", scalar.as_str()]),
        Type::Buffer(Count::Runtime) => name.text.push_str("_buffer"),
        _ => _ = write!(name, "{}", program.type_name(ty)),
    }
    name.text
}

/// Joins the words that are written to it with underscores, and fails once it has enough for a name.
struct Words {
    text: String,
    /// Whether the next letter starts a word.
    is_apart: bool,
}

impl Write for Words {
    fn write_str(&mut self, piece: &str) -> std::fmt::Result {
        const ENOUGH_BYTES: usize = 128;
        for letter in piece.chars() {
            if self.text.len() >= ENOUGH_BYTES {
                return Err(std::fmt::Error);
            }
            let was_apart = self.is_apart;
            self.is_apart = matches!(letter, '<' | '>' | ',' | ' ' | '_');
            if !self.is_apart {
                self.text.extend(was_apart.then_some('_'));
                self.text.push(letter);
            }
        }
        Ok(())
    }
}

impl<'program> Deref for Rewriter<'_, 'program> {
    type Target = Builder<'program>;

    fn deref(&self) -> &Builder<'program> {
        self.builder
    }
}

impl DerefMut for Rewriter<'_, '_> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        self.builder
    }
}
