//! Gives a syntax tree its meaning: names, types, overloads and constant values.
//!
//! A mistake is reported once and then poisons what uses it, in silence, so one run finds every
//! independent error and no echo.

mod access;
mod address_spaces;
mod assignments;
mod attributes;
mod calls;
mod compare;
mod constructors;
mod directives;
mod expressions;
mod fitting;
mod functions;
mod generics;
mod mismatch;
mod operand;
mod order;
mod predeclared;
mod scope;
mod statements;
mod structs;
mod types;
mod unknown;
mod variables;

use rustc_hash::{FxHashMap, FxHashSet};
use umber_eval::{Conversions, Evaluator};
use umber_program::{
    Body, Constants, EnumSet, Extension, LanguageFeature, OverrideId, Program, SizeId, StatementId,
    TypeDisplay, TypeId, Types,
};
use umber_source::{Arena, Diagnostic, Names, Sources, Span, Symbol, limits};
use umber_syntax::ast::Ast;

use crate::functions::FunctionState;
use crate::generics::Generics;
use crate::scope::Scopes;

pub use crate::compare::{Compared, compare};
pub use crate::generics::is_constraint;
pub use crate::unknown::is_predeclared;

/// What the host lets a shader use.
#[derive(Clone, Copy, Debug)]
pub struct Allowed {
    /// What `enable` may turn on.
    pub extensions: EnumSet<Extension>,
    /// The language extensions, which need no directive.
    pub features: EnumSet<LanguageFeature>,
}

impl Allowed {
    /// The whole language.
    pub fn everything() -> Self {
        Self { extensions: EnumSet::all(), features: EnumSet::all() }
    }
}

/// Resolves a module. If an error is added to `diagnostics`, or was there from the parser, the
/// program is fit only for finding more of them.
pub fn resolve(
    ast: &Ast,
    sources: &Sources,
    names: Names,
    allowed: Allowed,
    diagnostics: &mut Vec<Diagnostic>,
) -> Program {
    let mut resolver = Resolver::new(ast, sources, names, allowed, diagnostics);
    resolver.directives();
    resolver.declarations();
    resolver.program
}

/// Proof that a mistake has been reported.
#[derive(Clone, Copy, Debug)]
struct Reported;

type Resolved<T> = Result<T, Reported>;

struct Resolver<'a> {
    ast: &'a Ast,
    sources: &'a Sources,
    allowed: Allowed,
    diagnostics: &'a mut Vec<Diagnostic>,
    program: Program,
    /// Where new nodes go: the current function's body, or else the module's initializers.
    body: Body,
    function: FunctionState,
    scopes: Scopes,
    /// The statements of the blocks that are still open.
    pending_statements: Vec<StatementId>,
    conversions: Conversions,
    /// Whether a constant has short-circuited the current expression, so it cannot fail to evaluate.
    unevaluated: bool,
    /// Arrays that the same override sizes have the same type.
    override_sizes: FxHashMap<OverrideId, SizeId>,
    override_ids: FxHashMap<u16, Span>,
    /// The position of each member of the structs that are too large to search.
    member_indices: FxHashMap<(TypeId, Symbol), usize>,
    /// The types that have been checked against the uniform layout rules.
    laid_out: FxHashSet<TypeId>,
    /// The unknown names that have been reported, each with its type if it is a member's.
    unknown_names: FxHashSet<(Option<TypeId>, Symbol)>,
    /// Whether a function calls itself or a later one. If none does, there is no recursion.
    has_forward_call: bool,
    generics: Generics<'a>,
}

impl<'a> Resolver<'a> {
    fn new(
        ast: &'a Ast,
        sources: &'a Sources,
        names: Names,
        allowed: Allowed,
        diagnostics: &'a mut Vec<Diagnostic>,
    ) -> Self {
        let scopes = Scopes::new(names.count());
        let mut program = Program::new(names);
        program.types =
            Types::with_capacity(ast.declarations.len().min(64), ast.fields.total().min(256));
        program.globals = Arena::with_capacity(ast.declarations.len().min(16));
        program.constants = Constants::with_capacity(ast.expressions.len() / 3 + 16);
        Self {
            ast,
            sources,
            allowed,
            diagnostics,
            program,
            body: Body::default(),
            function: FunctionState::default(),
            scopes,
            pending_statements: Vec::with_capacity(64),
            conversions: Conversions::default(),
            unevaluated: false,
            override_sizes: FxHashMap::default(),
            override_ids: FxHashMap::default(),
            member_indices: FxHashMap::default(),
            laid_out: FxHashSet::default(),
            unknown_names: FxHashSet::default(),
            has_forward_call: false,
            generics: Generics::default(),
        }
    }

    #[cold]
    fn report(&mut self, diagnostic: Diagnostic) -> Reported {
        self.function.has_errors |= diagnostic.is_error();
        if self.wants_messages() || !self.diagnostics.last().is_some_and(Diagnostic::is_error) {
            self.diagnostics.push(diagnostic);
        }
        Reported
    }

    fn wants_messages(&self) -> bool {
        self.diagnostics.len() <= limits::MESSAGES
    }

    #[cold]
    fn fail<T>(&mut self, diagnostic: Diagnostic) -> Resolved<T> {
        Err(self.report(diagnostic))
    }

    /// Fails because of a mistake that was reported elsewhere.
    #[cold]
    fn poisoned<T>(&mut self) -> Resolved<T> {
        self.function.has_errors = true;
        Err(Reported)
    }

    fn evaluator(&mut self, span: Span) -> Evaluator<'_> {
        let Program { types, constants, .. } = &mut self.program;
        Evaluator { types, constants, conversions: &mut self.conversions, span }
    }

    fn name(&self, symbol: Symbol) -> &str {
        &self.program.names[symbol]
    }

    fn type_name(&self, ty: TypeId) -> TypeDisplay<'_> {
        self.program.type_name(ty)
    }

    /// The text of `span` for a message, or an ellipsis if it is long.
    fn quote(&self, span: Span) -> &str {
        self.sources.quote(span).unwrap_or("...")
    }
}
