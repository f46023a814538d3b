//! The arenas of one function.
//!
//! A node that the function no longer reaches must be blank: a constant, or an empty sequence. So a
//! plain scan of an arena finds exactly the nodes that matter, and most passes need no tree walk.
//! Ids say nothing about the order of evaluation.

use std::ops::{Index, IndexMut};

use umber_source::{Arena, List, Pool, Span, Symbol, Table};

use crate::{
    BinaryOp, Block, BlockId, BuiltinFunction, Case, Category, ConstantId, EnumSet, Expression,
    ExpressionId, ExpressionKind, Scalar, Selector, Statement, StatementId, StatementKind, TypeId,
};

umber_source::id! {
    /// A [`Local`] of one [`Body`].
    pub struct LocalId;
}

/// A parameter, a `let` or a `var`.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub struct Local {
    pub name: Symbol,
    pub ty: TypeId,
    pub kind: LocalKind,
    /// A `let` always has one, and a parameter never.
    pub initializer: Option<ExpressionId>,
    /// The span of its name.
    pub span: Span,
}

/// The kinds of [`Local`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum LocalKind {
    Parameter,
    Let,
    Var,
}

bitflags::bitflags! {
    /// What a body may contain, so that a pass can skip it. A fact is set when a node is added and
    /// is never cleared.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub struct Facts: u32 {
        /// A mistake that has been reported. Nodes may be missing, or have the error type.
        const INVALID = 1 << 0;
        /// A call of a declared function.
        const CALLS = 1 << 1;
        /// A use of a module-scope variable.
        const GLOBALS = 1 << 2;
        /// A use of an override.
        const OVERRIDES = 1 << 3;
        /// An address-of or an indirection.
        const POINTERS = 1 << 4;
        /// An indexing expression.
        const INDEXING = 1 << 5;
        /// An integer `/` or `%`, alone or in an assignment.
        const INTEGER_DIVISION = 1 << 6;
        /// A shift, alone or in an assignment.
        const SHIFTS = 1 << 7;
        /// A conversion from a float to an integer.
        const FLOAT_TO_INTEGER = 1 << 8;
        /// A loop.
        const LOOPS = 1 << 9;
        /// A `discard`.
        const DISCARDS = 1 << 10;
        /// An assignment to a swizzle.
        const SWIZZLE_STORES = 1 << 11;
        /// A syntax error that has been reported. Even control flow may be missing.
        const INCOMPLETE = 1 << 12;
        /// A load of an array or a struct from a buffer, or a store of one or of a matrix to it.
        const BUFFER_COPIES = 1 << 13;
        /// A `let` or a phony assignment that may be of a pointer, a texture or a sampler.
        const ALIASES = 1 << 14;
        /// An operator with an `i32` result, alone or in an assignment.
        const SIGNED_OPERATORS = 1 << 15;
        /// An indirection.
        const INDIRECTIONS = 1 << 16;
        /// `&&` or `||`.
        const SHORT_CIRCUITS = 1 << 17;
        /// An assignment with an operator.
        const UPDATES = 1 << 18;
        /// A statement that is a call or a phony assignment.
        const EVALUATIONS = 1 << 19;
    }
}

/// The nodes of one function, or the expressions outside all functions.
#[derive(Debug, Default)]
#[allow(missing_docs)]
pub struct Body {
    expressions: Arena<ExpressionId, Expression>,
    statements: Arena<StatementId, Statement>,
    blocks: Table<BlockId, Block, 1>,
    pub locals: Arena<LocalId, Local>,
    pub expression_lists: Pool<ExpressionId>,
    pub statement_lists: Pool<StatementId>,
    pub cases: Pool<Case>,
    pub selectors: Pool<Selector>,
    pub facts: Facts,
    /// The builtins that it may call. Like a fact, one is never removed.
    pub builtins: EnumSet<BuiltinFunction>,
}

/// A body is copied to be changed, so the copy has room to grow.
impl Clone for Body {
    fn clone(&self) -> Self {
        Self {
            expressions: self.expressions.clone_with_room(),
            statements: self.statements.clone_with_room(),
            blocks: self.blocks.clone(),
            locals: self.locals.clone_with_room(),
            expression_lists: self.expression_lists.clone_with_room(),
            statement_lists: self.statement_lists.clone_with_room(),
            cases: self.cases.clone(),
            selectors: self.selectors.clone(),
            ..*self
        }
    }
}

impl Body {
    /// An empty body with room for a function with about this many expressions.
    pub fn with_capacity(expressions: usize) -> Self {
        Self {
            expressions: Arena::with_capacity(expressions),
            statements: Arena::with_capacity(expressions / 6 + 2),
            blocks: Table::with_capacity(expressions / 32 + 1),
            locals: Arena::with_capacity(expressions / 10 + 2),
            expression_lists: Pool::with_capacity(expressions / 3 + 6),
            statement_lists: Pool::with_capacity(expressions / 4 + 4),
            ..Self::default()
        }
    }

    /// Every expression, in no meaningful order.
    #[inline]
    pub fn expressions(&self) -> &Arena<ExpressionId, Expression> {
        &self.expressions
    }

    /// Every statement, in no meaningful order.
    #[inline]
    pub fn statements(&self) -> &Arena<StatementId, Statement> {
        &self.statements
    }

    /// The number of blocks, among which may be some that are no longer reached.
    pub fn block_count(&self) -> usize {
        self.blocks.values().len()
    }

    /// Adds an expression whose operands are in this body.
    #[inline(always)]
    pub fn add(&mut self, expression: Expression) -> ExpressionId {
        self.note_expression(&expression);
        self.expressions.add(expression)
    }

    /// Adds a statement whose parts are in this body.
    #[inline]
    pub fn add_statement(&mut self, kind: StatementKind, span: Span) -> StatementId {
        self.note_statement(kind);
        self.statements.add(Statement { kind, span })
    }

    /// Adds a block.
    #[inline]
    pub fn add_block(&mut self, block: Block) -> BlockId {
        self.blocks.add(block)
    }

    /// Overwrites an expression. Its old operands must be reused or [dropped](Self::drop_tree).
    pub fn set(&mut self, id: ExpressionId, expression: Expression) {
        self.note_expression(&expression);
        self.expressions[id] = expression;
    }

    /// Overwrites what a statement does. Its old parts must be reused or dropped.
    pub fn set_statement(&mut self, id: StatementId, kind: StatementKind) {
        self.note_statement(kind);
        self.statements[id].kind = kind;
    }

    /// Every expression, for changes that add no fact, such as new ids or types.
    pub fn expressions_mut(&mut self) -> impl Iterator<Item = &mut Expression> {
        self.expressions.values_mut()
    }

    /// Moves an expression to a new id, so that what [replaces](Self::replace) it can contain it.
    pub fn take(&mut self, id: ExpressionId) -> ExpressionId {
        let expression = self.blank(id);
        self.expressions.add(expression)
    }

    /// Moves the expression `new` to `id`, where the parent of `id` finds it.
    pub fn replace(&mut self, id: ExpressionId, new: ExpressionId) {
        self.expressions[id] = self.blank(new);
    }

    /// Blanks one node that is no longer reached, and returns what it was. It then names the first
    /// constant, which has no parts and so is a scalar.
    pub fn blank(&mut self, id: ExpressionId) -> Expression {
        let old = self[id];
        let kind = ExpressionKind::Constant(ConstantId::new(0));
        self.expressions[id] = Expression { kind, category: Category::Constant, ..old };
        old
    }

    /// Blanks an expression that is no longer reached, and all below it.
    pub fn drop_tree(&mut self, id: ExpressionId) {
        let operands = self.operands(id);
        self.blank(id);
        operands.into_iter().for_each(|operand| self.drop_tree(operand));
    }

    /// Copies an expression and all below it. Evaluating the copy repeats any side effect.
    pub fn copy_tree(&mut self, id: ExpressionId) -> ExpressionId {
        let mut operands = self.operands(id);
        operands.iter_mut().for_each(|operand| *operand = self.copy_tree(*operand));
        let kind = self.with_operands(self[id].kind, &operands);
        self.expressions.add(Expression { kind, ..self[id] })
    }

    /// Moves a statement to a new id and leaves an empty one, which may then be made to contain it.
    pub fn take_statement(&mut self, id: StatementId) -> StatementId {
        let statement = self[id];
        self.statements[id].kind = StatementKind::EMPTY;
        self.statements.add(statement)
    }

    /// Makes the statement `id` a sequence of `statements`.
    pub fn replace_statement(&mut self, id: StatementId, statements: &[StatementId]) {
        let statements = self.statement_lists.add_slice(statements);
        self.statements[id].kind = StatementKind::Sequence(statements);
    }

    /// Puts `before` at the start of a block and `after` at its end.
    pub fn extend_block(&mut self, block: BlockId, before: &[StatementId], after: &[StatementId]) {
        if !before.is_empty() || !after.is_empty() {
            self.blocks[block].statements =
                self.statement_lists.surround(before, self[block].statements, after);
        }
    }

    /// The value of an expression that is a constant.
    #[inline]
    pub fn constant(&self, id: ExpressionId) -> Option<ConstantId> {
        match self[id].kind {
            ExpressionKind::Constant(constant) => Some(constant),
            _ => None,
        }
    }

    #[inline(always)]
    pub(crate) fn note_expression(&mut self, expression: &Expression) {
        self.facts |= match expression.kind {
            ExpressionKind::Invalid => Facts::INVALID,
            ExpressionKind::Call { .. } => Facts::CALLS,
            ExpressionKind::Global(_) => Facts::GLOBALS,
            ExpressionKind::Override(_) => Facts::OVERRIDES,
            ExpressionKind::AddressOf(_) => Facts::POINTERS,
            ExpressionKind::Indirection(_) => Facts::POINTERS | Facts::INDIRECTIONS,
            ExpressionKind::Index { .. } => Facts::INDEXING,
            ExpressionKind::Load(place) if expression.ty.scalar().is_none() => {
                self.copy_facts(place)
            }
            ExpressionKind::Binary { op, .. } => operator_facts(op, expression.ty),
            ExpressionKind::Unary { .. } if expression.ty.scalar() == Some(Scalar::I32) => {
                Facts::SIGNED_OPERATORS
            }
            ExpressionKind::Swizzle { .. } if expression.category.is_place() => {
                Facts::SWIZZLE_STORES
            }
            ExpressionKind::Convert(from)
                if expression.ty.is_integer() && self[from].ty.is_float() =>
            {
                Facts::FLOAT_TO_INTEGER
            }
            ExpressionKind::Builtin { function, .. } => {
                self.builtins.insert(function);
                return;
            }
            _ => return,
        };
    }

    fn copy_facts(&self, place: ExpressionId) -> Facts {
        match self[place].category.space() {
            Some(space) if space.is_host_shared() => Facts::BUFFER_COPIES,
            _ => Facts::empty(),
        }
    }

    #[inline(always)]
    pub(crate) fn note_statement(&mut self, kind: StatementKind) {
        self.facts |= match kind {
            StatementKind::Assign { target, op, .. } => {
                let ty = self[target].ty;
                let copies =
                    if ty.width().is_none() { self.copy_facts(target) } else { Facts::empty() };
                op.map_or(copies, |op| copies | Facts::UPDATES | operator_facts(op, ty))
            }
            StatementKind::Declare(local)
                if self[local].kind == LocalKind::Let && self[local].ty.scalar().is_none() =>
            {
                Facts::ALIASES
            }
            StatementKind::Evaluate(value) if self[value].ty.fixed().is_none() => {
                Facts::EVALUATIONS | Facts::ALIASES
            }
            StatementKind::Evaluate(_) => Facts::EVALUATIONS,
            StatementKind::Loop(_) => Facts::LOOPS,
            StatementKind::Discard => Facts::DISCARDS,
            _ => return,
        };
    }
}

#[inline]
fn operator_facts(op: BinaryOp, result: TypeId) -> Facts {
    let mut facts = Facts::empty();
    if !result.is_integer() {
        facts.set(Facts::SHORT_CIRCUITS, op.short_circuits());
        return facts;
    }
    facts.set(Facts::SHIFTS, op.is_shift());
    facts.set(Facts::INTEGER_DIVISION, op.is_division());
    facts.set(Facts::SIGNED_OPERATORS, result.scalar() == Some(Scalar::I32));
    facts
}

macro_rules! index_by {
    ($($index:ty => $field:ident: $output:ty,)+) => {$(
        impl Index<$index> for Body {
            type Output = $output;

            #[inline]
            fn index(&self, index: $index) -> &$output {
                &self.$field[index]
            }
        }
    )+};
}

index_by! {
    ExpressionId => expressions: Expression,
    StatementId => statements: Statement,
    BlockId => blocks: Block,
    LocalId => locals: Local,
    List<ExpressionId> => expression_lists: [ExpressionId],
    List<StatementId> => statement_lists: [StatementId],
    List<Case> => cases: [Case],
    List<Selector> => selectors: [Selector],
}

impl IndexMut<BlockId> for Body {
    fn index_mut(&mut self, block: BlockId) -> &mut Block {
        &mut self.blocks[block]
    }
}
