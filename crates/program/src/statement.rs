//! Statements, with the structure that the author gave them.

use umber_source::{List, Span};

use crate::{BinaryOp, ExpressionId, LocalId};

umber_source::id! {
    /// A [`Statement`] of one [`Body`](crate::Body).
    pub struct StatementId;
    /// A [`Block`] of one [`Body`](crate::Body).
    pub struct BlockId;
}

/// Statements with a scope of their own.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub struct Block {
    pub statements: List<StatementId>,
    /// From `{` to `}`.
    pub span: Span,
}

/// A statement.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub struct Statement {
    pub kind: StatementKind,
    pub span: Span,
}

const _: () = assert!(size_of::<Statement>() == 32);

/// The kinds of [`Statement`]. Statements that cannot be reached are kept.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub enum StatementKind {
    Block(BlockId),
    /// Statements in the enclosing scope. A transform makes one statement into none or several by
    /// replacing it with this.
    Sequence(List<StatementId>),
    /// Evaluates the initializer of a `let` or a `var`. A `var` with none becomes zero.
    Declare(LocalId),
    /// Evaluates `target` once, loads it if there is an `op`, evaluates `value`, and stores.
    /// `i++` is `i += 1`. A store to a swizzle leaves the other components as `value` left them.
    Assign {
        target: ExpressionId,
        op: Option<BinaryOp>,
        value: ExpressionId,
    },
    /// A call or a phony assignment: any value is dropped.
    Evaluate(ExpressionId),
    /// `else if` is an `otherwise` block that holds one `If`.
    If {
        condition: ExpressionId,
        then: BlockId,
        otherwise: Option<BlockId>,
    },
    Switch {
        selector: ExpressionId,
        cases: List<Case>,
    },
    Loop(Loop),
    Break,
    Continue,
    Discard,
    Return(Option<ExpressionId>),
}

impl StatementKind {
    /// The statement that does nothing.
    pub const EMPTY: Self = Self::Sequence(List::EMPTY);
}

/// A `loop`, `for` or `while`, with its parts in the order in which they run.
#[derive(Clone, Copy, Debug)]
pub struct Loop {
    /// How the author wrote it. Any form may have any of the parts.
    pub form: LoopForm,
    /// Runs once. What it declares is seen by the other parts.
    pub init: Option<StatementId>,
    /// Ends the loop, before a pass, if it is false.
    pub condition: Option<ExpressionId>,
    /// The body.
    pub body: BlockId,
    /// The `continuing` block or the update of a `for`. It sees what `body` declares.
    pub continuing: Option<BlockId>,
    /// Ends the loop, after a pass, if it is true. It sees what `body` and `continuing` declare.
    pub break_if: Option<ExpressionId>,
}

/// The keyword of a [`Loop`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum LoopForm {
    Loop,
    For,
    While,
}

/// A clause of a `switch`. It does not fall through.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub struct Case {
    pub selectors: List<Selector>,
    pub body: BlockId,
}

/// What selects a [`Case`]. A `switch` has exactly one `Default`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs)]
pub enum Selector {
    Default,
    Value(i64),
}
