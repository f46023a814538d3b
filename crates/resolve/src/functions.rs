//! Function signatures and bodies.

use umber_intrinsics::AttributeName;
use umber_program::{
    AddressSpace, Block, Body, EntryPoint, Facts, Filter, Function, FunctionId, LanguageFeature,
    Local, LocalKind, Parameter, Stage, Traits, Type, TypeId,
};
use umber_source::{List, Span, error, limits};
use umber_syntax::ast::{self, Declaration, Name};

use crate::attributes::{Attributes, Site};
use crate::scope::Meaning;
use crate::statements::LoopState;
use crate::{Resolved, Resolver};

/// Transforms may double a small function. Room for up to this many more nodes spares most a copy.
const ADDED_EXPRESSIONS: usize = 64;

/// With more declarations than this, memory that lies unused costs more than those copies.
const ROOMY_DECLARATIONS: usize = 256;

/// What is known of the function that is being resolved.
#[derive(Default)]
pub(crate) struct FunctionState {
    /// `None` at module scope.
    pub(crate) id: Option<FunctionId>,
    /// Whether [`Resolver::body`] is the function's, and not the module's initializers.
    pub(crate) in_body: bool,
    pub(crate) has_errors: bool,
    /// Whether a statement did not parse, and may have declared a name that is now unknown.
    pub(crate) lost_declarations: bool,
    pub(crate) filters: Vec<Filter>,
    pub(crate) innermost_loop: LoopState,
}

impl Resolver<'_> {
    pub(crate) fn signature(
        &mut self,
        written: &ast::Function,
        declaration: &Declaration,
    ) -> Function {
        self.function.has_errors = written.has_errors;
        let (name, expressions) = (written.name, declaration.expressions.len());
        let is_roomy = self.ast.declarations.len() <= ROOMY_DECLARATIONS;
        let room = if is_roomy { (expressions + 16).min(ADDED_EXPRESSIONS) } else { 0 };
        let mut body = Body::with_capacity(expressions * 9 / 8 + room);
        body.add_block(Block { statements: List::EMPTY, span: Span::NONE });
        let result = written
            .return_type
            .map_or(TypeId::VOID, |id| self.return_type(id).unwrap_or(TypeId::ERROR));
        let mut function = Function::with_body(name.symbol, result, body);
        function.span = name.span;
        function.result_span =
            written.return_type.map_or(Span::NONE, |id| self.ast.expressions[id].span);

        let attributes = self.attributes(written.attributes, Site::Function, declaration.span);
        function.entry = self.entry_point(name, &attributes);
        function.must_use = attributes.must_use.is_some() && result != TypeId::VOID;
        if let (Some(span), TypeId::VOID) = (attributes.must_use, result) {
            self.report(error!(span, "`@must_use` needs a function that returns a value"));
        }
        function.filters = attributes.filters;

        let site = if function.entry.is_some() { Site::EntryIo } else { Site::PlainIo };
        let fields = &self.ast.fields[written.parameters];
        if fields.len() > limits::PARAMETERS {
            self.report(error!(
                name.span,
                "a function may have at most {} parameters",
                limits::PARAMETERS
            ));
        }
        function.parameters.reserve_exact(fields.len() + 4 * usize::from(site == Site::EntryIo));
        for field in fields {
            let io = self.attributes(field.attributes, site, Span::NONE).io;
            let ty = self.parameter_type(field.ty).unwrap_or(TypeId::ERROR);
            let Name { symbol, span } = field.name;
            let local =
                Local { name: symbol, ty, kind: LocalKind::Parameter, initializer: None, span };
            function.parameters.push(Parameter { local: function.body.locals.add(local), io });
        }
        function.result_io = self.attributes(written.return_attributes, site, Span::NONE).io;
        function.body.facts.set(Facts::INVALID, self.function.has_errors);
        function.body.facts.set(Facts::INCOMPLETE, written.has_errors);
        function
    }

    fn entry_point(&mut self, name: Name, attributes: &Attributes) -> Option<EntryPoint> {
        let stage = attributes.stage.map(|(stage, _)| stage);
        let (workgroup, subgroup) = (attributes.workgroup_size, attributes.subgroup_size);
        if stage != Some(Stage::Compute) {
            let misplaced = workgroup.map(|(_, span)| span).or(subgroup.map(|(_, span)| span));
            if let Some(span) = misplaced {
                self.report(error!(span, "`{}` needs `@compute`", self.quote(span)));
            }
        } else if !attributes.has(AttributeName::WorkgroupSize) {
            let error = error!(
                name.span,
                "the compute entry point `{}` needs a workgroup size",
                self.name(name.symbol)
            );
            self.report(error.help("add one, such as `@workgroup_size(64)`"));
        }
        Some(EntryPoint {
            stage: stage?,
            workgroup_size: workgroup.map_or([None; 3], |(sizes, _)| sizes),
            subgroup_size: subgroup.map(|(size, _)| size),
        })
    }

    fn return_type(&mut self, id: ast::ExpressionId) -> Resolved<TypeId> {
        let ty = self.type_specifier(id)?;
        if self.program.types.has(ty, Traits::CONSTRUCTIBLE) {
            return Ok(ty);
        }
        let error = error!(
            self.ast.expressions[id].span,
            "a function cannot return `{}`",
            self.type_name(ty)
        );
        self.fail(error.note("it can return scalars, vectors and matrices, and fixed-size arrays and structs of them"))
    }

    fn parameter_type(&mut self, id: ast::ExpressionId) -> Resolved<TypeId> {
        let (ty, span) = (self.type_specifier(id)?, self.ast.expressions[id].span);
        let types = &self.program.types;
        match types[ty] {
            Type::Pointer { space: AddressSpace::Function | AddressSpace::Private, .. } => {}
            Type::Pointer { space, .. } => {
                let what = format_args!("a parameter that points into `{space}`");
                self.require_feature(LanguageFeature::UnrestrictedPointerParameters, span, what);
            }
            _ if ty.scalar().is_some() || types.is_handle(ty) => {}
            _ if types.has(ty, Traits::CONSTRUCTIBLE) => self.check_value_type(ty, span)?,
            _ => {
                let error = error!(span, "`{}` cannot be passed by value", self.type_name(ty));
                return self.fail(error.help("pass a pointer to it"));
            }
        }
        Ok(ty)
    }

    pub(crate) fn function_body(&mut self, id: FunctionId, written: &ast::Function) {
        let Some(block) = written.body else { return };
        let function = &mut self.program.functions[id];
        std::mem::swap(&mut self.body, &mut function.body);
        let filters = std::mem::take(&mut function.filters);
        self.function =
            FunctionState { id: Some(id), in_body: true, filters, ..FunctionState::default() };

        let outer = self.scopes.open();
        for (local, field) in self.body.locals.ids().zip(&self.ast.fields[written.parameters]) {
            let meaning = match self.body[local].ty {
                TypeId::ERROR => Meaning::Invalid,
                ty => Meaning::Local(local, LocalKind::Parameter, ty),
            };
            self.declare(field.name, meaning);
        }
        self.fill_block(Function::BLOCK, block);
        self.scopes.close(outer);

        if self.function.has_errors {
            self.body.facts |= Facts::INVALID;
        }
        let function = &mut self.program.functions[id];
        std::mem::swap(&mut self.body, &mut function.body);
        self.function.id = None;
        function.filters = std::mem::take(&mut self.function.filters);
    }

    /// The body of a function, which is out of its place while it is being resolved.
    pub(crate) fn body_of(&self, id: FunctionId) -> &Body {
        match (self.function.id == Some(id), self.function.in_body) {
            (true, true) => &self.body,
            (true, false) => &self.program.initializers,
            (false, _) => &self.program.functions[id].body,
        }
    }

    /// Resolves an expression that belongs to a type, and so to the module and not to a function.
    pub(crate) fn at_module_scope<T>(&mut self, resolve: impl FnOnce(&mut Self) -> T) -> T {
        let was_unevaluated = std::mem::take(&mut self.unevaluated);
        let was_in_body = std::mem::take(&mut self.function.in_body);
        let swap_bodies = |this: &mut Self| {
            if was_in_body {
                std::mem::swap(&mut this.body, &mut this.program.initializers);
            }
        };
        swap_bodies(self);
        let result = resolve(self);
        swap_bodies(self);
        (self.unevaluated, self.function.in_body) = (was_unevaluated, was_in_body);
        result
    }
}
