//! What a module declares: overrides, variables and functions.

use smallvec::SmallVec;
use umber_source::{List, Span, Symbol};

use crate::{
    Access, AddressSpace, Block, BlockId, Body, BuiltinValue, DepthMode, DiagnosticRule,
    DiagnosticSeverity, ExpressionId, InterpolationSampling, InterpolationType, LocalId, Stage,
    StatementId, TypeId,
};

umber_source::id! {
    /// An [`Override`].
    pub struct OverrideId;
    /// A [`Global`].
    pub struct GlobalId;
    /// A [`Function`].
    pub struct FunctionId;
}

/// An `override` declaration.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub struct Override {
    pub name: Symbol,
    pub ty: TypeId,
    /// The value of `@id`.
    pub id: Option<u16>,
    /// In [`Program::initializers`](crate::Program::initializers).
    pub initializer: Option<ExpressionId>,
    /// The span of its name.
    pub span: Span,
}

/// A module-scope variable.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub struct Global {
    pub name: Symbol,
    pub ty: TypeId,
    pub space: AddressSpace,
    pub access: Access,
    pub binding: Option<Binding>,
    /// In [`Program::initializers`](crate::Program::initializers).
    pub initializer: Option<ExpressionId>,
    /// The span of its name.
    pub span: Span,
}

/// The values of `@group` and `@binding`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[allow(missing_docs)]
pub struct Binding {
    pub group: u32,
    pub binding: u32,
}

/// The attributes that make a parameter, a result or a member an input or output of a stage.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub struct Io {
    pub builtin: Option<BuiltinValue>,
    pub depth_mode: Option<DepthMode>,
    pub location: Option<u32>,
    pub blend_src: Option<u8>,
    pub interpolation: Option<InterpolationType>,
    pub sampling: Option<InterpolationSampling>,
    pub invariant: bool,
    /// Whether one of the attributes had a mistake, which has been reported.
    pub invalid: bool,
    /// From the first of the attributes to the last.
    pub span: Span,
}

impl Io {
    /// No attribute.
    pub const NONE: Self = Self {
        builtin: None,
        depth_mode: None,
        location: None,
        blend_src: None,
        interpolation: None,
        sampling: None,
        invariant: false,
        invalid: false,
        span: Span::NONE,
    };

    /// Just `@builtin(value)`.
    pub const fn builtin(value: BuiltinValue) -> Self {
        Self { builtin: Some(value), ..Self::NONE }
    }
}

/// A function.
#[derive(Clone, Debug)]
#[allow(missing_docs)]
pub struct Function {
    pub name: Symbol,
    pub parameters: SmallVec<[Parameter; 2]>,
    /// [`TypeId::VOID`] if there is no result.
    pub result: TypeId,
    pub result_io: Io,
    pub must_use: bool,
    pub entry: Option<EntryPoint>,
    /// The `@diagnostic` attributes on it and in it. An outer one comes before an inner one.
    pub filters: Vec<Filter>,
    pub body: Body,
    /// The span of its name.
    pub span: Span,
    /// The span of its return type.
    pub result_span: Span,
}

impl Function {
    /// The outermost block, which is the first in every function's body.
    pub const BLOCK: BlockId = BlockId::new(0);

    /// A function with no parameter, attribute or statement.
    pub fn new(name: Symbol, result: TypeId) -> Self {
        let mut body = Body::with_capacity(24);
        body.add_block(Block { statements: List::EMPTY, span: Span::NONE });
        Self::with_body(name, result, body)
    }

    /// A function with no parameter or attribute.
    pub fn with_body(name: Symbol, result: TypeId, body: Body) -> Self {
        Self {
            name,
            parameters: SmallVec::new(),
            result,
            result_io: Io::NONE,
            must_use: false,
            entry: None,
            filters: Vec::new(),
            body,
            span: Span::NONE,
            result_span: Span::NONE,
        }
    }

    /// The type of each parameter.
    pub fn parameter_types(&self) -> impl ExactSizeIterator<Item = TypeId> {
        self.parameters.iter().map(|parameter| self.body[parameter.local].ty)
    }
}

/// A parameter. Its name and type are those of its local.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub struct Parameter {
    pub local: LocalId,
    pub io: Io,
}

/// What makes a function an entry point. The expressions are in
/// [`Program::initializers`](crate::Program::initializers).
#[derive(Clone, Copy, Debug)]
pub struct EntryPoint {
    /// The stage.
    pub stage: Stage,
    /// The arguments of `@workgroup_size`. One that is absent is 1.
    pub workgroup_size: [Option<ExpressionId>; 3],
    /// The argument of `@subgroup_size`.
    pub subgroup_size: Option<ExpressionId>,
}

/// A diagnostic filter for a rule that the language defines.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub struct Filter {
    pub rule: DiagnosticRule,
    pub severity: DiagnosticSeverity,
    /// The text that it affects.
    pub range: Span,
    pub target: FilterTarget,
}

/// What a [`Filter`] was written on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FilterTarget {
    /// The module or the function that lists it.
    Owner,
    /// An `if`, a `switch` or a loop.
    Statement(StatementId),
    /// The braces of this `switch`.
    SwitchBody(StatementId),
    /// A block.
    Block(BlockId),
}
