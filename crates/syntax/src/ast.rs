//! The syntax tree: what was written, with no meaning attached.
//!
//! Nodes are small `Copy` values in flat arenas, and a child is always added before its parent.
//! A type is an expression, as in the grammar. Where the text did not parse, the tree holds an
//! `Invalid` node, whose mistake has been reported.

mod wesl;

use umber_intrinsics::{AttributeName, BinaryOp, UnaryOp};
use umber_source::{Arena, IdRange, List, Pool, Span, Symbol};

pub use self::wesl::*;

umber_source::id! {
    /// An [`Expression`].
    pub struct ExpressionId;
    /// A [`Statement`].
    pub struct StatementId;
    /// A [`Block`].
    pub struct BlockId;
    /// A [`Variable`].
    pub struct VariableId;
}

/// One parsed file.
#[derive(Debug, Default)]
#[allow(missing_docs)]
pub struct Ast {
    pub directives: Vec<Directive>,
    pub declarations: Vec<Declaration>,
    /// Whether text at module scope was skipped, and may have declared names that are now unknown.
    pub lost_declarations: bool,
    pub wesl: Wesl,

    pub expressions: Arena<ExpressionId, Expression>,
    pub statements: Arena<StatementId, Statement>,
    pub blocks: Arena<BlockId, Block>,
    pub variables: Arena<VariableId, Variable>,

    pub expression_lists: Pool<ExpressionId>,
    pub statement_lists: Pool<StatementId>,
    pub attributes: Pool<Attribute>,
    pub fields: Pool<Field>,
    pub clauses: Pool<SwitchClause>,
    pub selectors: Pool<CaseSelector>,
}

impl Ast {
    /// The name that a declaration declares. A `const_assert` has none.
    #[inline]
    pub fn name_of(&self, declaration: &Declaration) -> Option<Name> {
        match declaration.kind {
            DeclarationKind::Variable(variable) => Some(self.variables[variable].name),
            DeclarationKind::Function(function) => Some(function.name),
            DeclarationKind::Alias { name, .. }
            | DeclarationKind::Struct { name, .. }
            | DeclarationKind::Invalid(name) => Some(name),
            DeclarationKind::ConstAssert(_) => None,
        }
    }
}

/// A name and where it stands.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub struct Name {
    pub symbol: Symbol,
    pub span: Span,
}

/// A directive. `enable a, b;` is two of them.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub enum Directive {
    Enable(Name),
    Requires(Name),
    Diagnostic(DiagnosticControl),
}

/// `(severity, rule)` or `(severity, namespace.rule)`.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub struct DiagnosticControl {
    pub severity: Name,
    pub namespace: Option<Name>,
    pub rule: Name,
}

/// The attributes before something.
pub type Attributes = List<Attribute>;

/// A known attribute with the right number of arguments. The parser reports and drops any other.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub struct Attribute {
    pub name: AttributeName,
    pub arguments: AttributeArguments,
    pub span: Span,
}

/// What an attribute has between its parentheses.
#[derive(Clone, Copy, Debug)]
pub enum AttributeArguments {
    /// Expressions, or nothing.
    Expressions(List<ExpressionId>),
    /// The one or two context-dependent names of `@builtin` and `@interpolate`.
    Names(Name, Option<Name>),
    /// The arguments of `@diagnostic`.
    Control(DiagnosticControl),
}

/// Something at module scope.
#[derive(Clone, Debug)]
#[allow(missing_docs)]
pub struct Declaration {
    pub kind: DeclarationKind,
    /// Every expression in it, those of its attributes included.
    pub expressions: IdRange<ExpressionId>,
    /// From its first attribute to its last token.
    pub span: Span,
}

/// The kinds of [`Declaration`].
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub enum DeclarationKind {
    Variable(VariableId),
    Alias {
        name: Name,
        ty: ExpressionId,
    },
    Struct {
        name: Name,
        members: List<Field>,
    },
    Function(Function),
    ConstAssert(ExpressionId),
    /// A declaration of which only the name could be read.
    Invalid(Name),
}

/// A `var`, `let`, `const` or `override`, at either scope.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub struct Variable {
    pub kind: VariableKind,
    pub attributes: Attributes,
    /// What stands in `var<...>`.
    pub template: List<ExpressionId>,
    pub name: Name,
    pub ty: Option<ExpressionId>,
    pub initializer: Option<ExpressionId>,
}

/// The keyword of a [`Variable`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum VariableKind {
    Var,
    Let,
    Const,
    Override,
}

/// A struct member or a function parameter.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub struct Field {
    pub attributes: Attributes,
    pub name: Name,
    pub ty: ExpressionId,
}

/// A function declaration.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub struct Function {
    pub attributes: Attributes,
    pub name: Name,
    /// The parameters in its `@generic`.
    pub generics: List<Labelled>,
    pub parameters: List<Field>,
    pub return_attributes: Attributes,
    pub return_type: Option<ExpressionId>,
    /// `None` if the body is too broken to be worth checking, as when its braces do not balance.
    pub body: Option<BlockId>,
    /// Whether a syntax error was reported anywhere in it.
    pub has_errors: bool,
}

/// Statements in braces.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub struct Block {
    pub attributes: Attributes,
    pub statements: List<StatementId>,
    /// From `{` to `}`.
    pub span: Span,
}

/// A statement. Its span has neither its attributes nor its `;`.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub struct Statement {
    pub kind: StatementKind,
    pub span: Span,
}

/// The kinds of [`Statement`]. An empty statement leaves no node.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub enum StatementKind {
    Block(BlockId),
    Variable(VariableId),
    /// `target = value`, or `target op= value`.
    Assign {
        target: ExpressionId,
        op: Option<BinaryOp>,
        value: ExpressionId,
    },
    /// `target++` with [`BinaryOp::Add`], or `target--` with [`BinaryOp::Subtract`].
    Step {
        target: ExpressionId,
        op: BinaryOp,
    },
    /// `_ = value`.
    Phony(ExpressionId),
    Call(ExpressionId),
    /// `otherwise` is an `If` for `else if`, and a `Block` for `else`.
    If {
        attributes: Attributes,
        condition: ExpressionId,
        then: BlockId,
        otherwise: Option<StatementId>,
    },
    Switch {
        attributes: Attributes,
        selector: ExpressionId,
        body_attributes: Attributes,
        clauses: List<SwitchClause>,
    },
    /// Neither the `continuing` statement nor its `break if` is among a block's statements.
    Loop {
        attributes: Attributes,
        body: BlockId,
        continuing: Option<BlockId>,
        break_if: Option<ExpressionId>,
    },
    For {
        attributes: Attributes,
        init: Option<StatementId>,
        condition: Option<ExpressionId>,
        update: Option<StatementId>,
        body: BlockId,
    },
    While {
        attributes: Attributes,
        condition: ExpressionId,
        body: BlockId,
    },
    Break,
    Continue,
    Discard,
    Return(Option<ExpressionId>),
    ConstAssert(ExpressionId),
    /// A `continuing` that has a [`Condition`]. Linking makes it a part of its loop.
    Continuing {
        body: BlockId,
        break_if: Option<ExpressionId>,
    },
    /// A `break if` that has a [`Condition`]. Linking makes it a part of its loop.
    BreakIf(ExpressionId),
    /// A statement that did not parse, and the name that it seems to declare.
    Invalid(Option<Name>),
}

/// A `case` or `default` clause.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub struct SwitchClause {
    pub selectors: List<CaseSelector>,
    pub body: BlockId,
}

/// What selects a clause.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub enum CaseSelector {
    Default(Span),
    Value(ExpressionId),
}

/// An expression or a type.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub struct Expression {
    pub kind: ExpressionKind,
    pub span: Span,
}

/// The kinds of [`Expression`].
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub enum ExpressionKind {
    Bool(bool),
    /// The value is in the range of its type.
    Int(i64, IntSuffix),
    /// The value is finite, and already rounded to its type.
    Float(f64, FloatSuffix),
    /// A name, and its template list if it has one. In WESL, it may be spelled `a::b::c`.
    Name {
        symbol: Symbol,
        template: List<ExpressionId>,
    },
    /// `callee` is a `Name`.
    Call {
        callee: ExpressionId,
        arguments: List<ExpressionId>,
    },
    Parenthesized(ExpressionId),
    Unary {
        op: UnaryOp,
        operand: ExpressionId,
    },
    AddressOf(ExpressionId),
    Indirection(ExpressionId),
    Binary {
        op: BinaryOp,
        left: ExpressionId,
        right: ExpressionId,
    },
    Index {
        base: ExpressionId,
        index: ExpressionId,
    },
    /// A struct member or a swizzle. Its name ends the expression's span.
    Member {
        base: ExpressionId,
        member: Symbol,
    },
    Invalid,
}

/// The suffix of an integer literal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum IntSuffix {
    None,
    I,
    U,
}

/// The suffix of a float literal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum FloatSuffix {
    None,
    F,
    H,
}

const _: () = assert!(size_of::<Expression>() == 24);
const _: () = assert!(size_of::<Statement>() <= 40);
