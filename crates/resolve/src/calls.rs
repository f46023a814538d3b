//! Calls of declared functions and of builtins.

use smallvec::SmallVec;
use umber_intrinsics::{Intrinsic, Match};
use umber_program::{
    BuiltinFunction, Category, ExpressionKind, FunctionId, LanguageFeature, Traits, Type, TypeId,
};
use umber_source::{List, Span, counted, error};
use umber_syntax::ast::{ExpressionId, ExpressionKind as Written, Name};

use crate::constructors::Constructed;
use crate::generics::GenericId;
use crate::mismatch::Because;
use crate::operand::{Operand, constants, latest};
use crate::predeclared::Predeclared;
use crate::scope::Meaning;
use crate::unknown::Wanted;
use crate::{Resolved, Resolver};

/// What a call calls.
#[derive(Clone, Copy)]
enum Callee {
    Function(FunctionId),
    /// A generic function, and the name that has its template arguments.
    Generic(GenericId, ExpressionId),
    Builtin(BuiltinFunction, Option<TypeId>),
    Constructor(Constructed),
}

impl Resolver<'_> {
    #[inline(never)]
    pub(crate) fn call_expression(
        &mut self,
        callee: ExpressionId,
        arguments: List<ExpressionId>,
        span: Span,
    ) -> Resolved<Operand> {
        let (result, _) = self.call(callee, arguments, span)?;
        if result.ty() == TypeId::VOID {
            return self.fail(error!(
                span,
                "`{}` returns no value",
                self.quote(self.ast.expressions[callee].span)
            ));
        }
        Ok(result)
    }

    pub(crate) fn call_statement(&mut self, id: ExpressionId) -> Resolved<Operand> {
        let call = self.ast.expressions[id];
        let Written::Call { callee, arguments } = call.kind else { return self.poisoned() };
        let (result, must_use) = self.call(callee, arguments, call.span)?;
        if must_use {
            let error = error!(
                call.span,
                "the result of `{}` must be used",
                self.quote(self.ast.expressions[callee].span)
            );
            return self.fail(error.help("assign it to something, or drop it with `_ = ...;`"));
        }
        Ok(result)
    }

    /// The result of a call, and whether it must be used.
    fn call(
        &mut self,
        callee: ExpressionId,
        arguments: List<ExpressionId>,
        span: Span,
    ) -> Resolved<(Operand, bool)> {
        let callee = self.callee(callee);
        let written = &self.ast.expression_lists[arguments];
        let arguments = match callee {
            Ok(_) => self.all(written, Self::value),
            Err(_) => self.all(written, Self::expression),
        };
        let (callee, mut arguments) = (callee?, arguments?);
        let function = match callee {
            Callee::Function(function) => function,
            Callee::Generic(generic, name) => self.instance(generic, name, &arguments, span)?,
            Callee::Builtin(function, template) => {
                return self.builtin_call(function, template, &mut arguments, span);
            }
            Callee::Constructor(constructed) => {
                return Ok((self.construct(constructed, &mut arguments, span)?, true));
            }
        };
        let result = self.function_call(function, &mut arguments, span)?;
        Ok((result, self.program.functions[function].must_use))
    }

    fn callee(&mut self, id: ExpressionId) -> Resolved<Callee> {
        let (name, template) = self.bare_name(id, "a function")?;
        if let Some(ty) = self.plain_type(name.symbol, template) {
            return Ok(Callee::Constructor(Constructed::Exact(ty)));
        }
        let callee = match self.look_up(name.symbol, name.span)? {
            Some(Meaning::Function(_) | Meaning::Generic(_)) if self.function.id.is_none() => {
                let error = error!(
                    name.span,
                    "`{}` cannot be called at module scope",
                    self.name(name.symbol)
                );
                return self.fail(error.note("only builtins can be called before the shader runs"));
            }
            Some(Meaning::Function(function)) => Callee::Function(function),
            Some(Meaning::Generic(generic)) => return Ok(Callee::Generic(generic, id)),
            Some(Meaning::Type(ty)) => Callee::Constructor(Constructed::Exact(ty)),
            None if let Some(predeclared) = Predeclared::of(name.symbol) => {
                return self.constructed(predeclared, name, template).map(Callee::Constructor);
            }
            None if let Some(function) = BuiltinFunction::from_symbol(name.symbol) => {
                return self.builtin_callee(function, name, template);
            }
            _ => return self.unsuitable(name, Wanted::Callee),
        };
        self.no_template(name, template).map(|()| callee)
    }

    fn builtin_callee(
        &mut self,
        function: BuiltinFunction,
        name: Name,
        template: List<ExpressionId>,
    ) -> Resolved<Callee> {
        if let Some(extension) = function.required_extension() {
            self.require_extension(extension, name.span, function);
        }
        if let Some(feature) = function.required_feature() {
            self.require_feature(feature, name.span, format_args!("`{function}`"));
        }
        let template = match self.ast.expression_lists[template] {
            [] => None,
            [ty] => Some(self.type_specifier(ty)?),
            _ => {
                return self
                    .fail(error!(name.span, "no builtin takes more than one template argument"));
            }
        };
        Ok(Callee::Builtin(function, template))
    }

    fn function_call(
        &mut self,
        id: FunctionId,
        arguments: &mut [Operand],
        span: Span,
    ) -> Resolved<Operand> {
        let function = &self.program.functions[id];
        let (declared, result) = (function.span, function.result);
        if function.entry.is_some() {
            let name = self.name(function.name);
            let error = error!(span, "the entry point `{name}` cannot be called")
                .related(declared, "declared here");
            return self.fail(error.help("move the shared code into a plain function"));
        }
        if arguments.len() != function.parameters.len() {
            let name = Name { symbol: function.name, span: declared };
            return self.wrong_argument_count(
                name,
                function.parameters.len(),
                arguments.len(),
                span,
            );
        }
        let mut outcome = Ok(());
        for (index, argument) in arguments.iter_mut().enumerate() {
            let parameter = self.body_of(id)[self.program.functions[id].parameters[index].local];
            match self.argument(*argument, parameter.ty, parameter.span) {
                Ok(converted) => *argument = converted,
                Err(reported) => outcome = Err(reported),
            }
        }
        outcome?;
        if result == TypeId::ERROR {
            return self.poisoned();
        }
        self.has_forward_call |= Some(id) >= self.function.id;
        let kind = ExpressionKind::Call { function: id, arguments: self.emit_all(arguments) };
        Ok(self.node(kind, result, Category::Runtime, span))
    }

    #[cold]
    pub(crate) fn wrong_argument_count<T>(
        &mut self,
        function: Name,
        expected: usize,
        given: usize,
        span: Span,
    ) -> Resolved<T> {
        let (name, expected) = (self.name(function.symbol), counted(expected, "argument"));
        let error = error!(span, "`{name}` takes {expected}, but is given {given}");
        self.fail(error.related(function.span, "declared here"))
    }

    fn argument(&mut self, argument: Operand, ty: TypeId, parameter: Span) -> Resolved<Operand> {
        let unrestricted = LanguageFeature::UnrestrictedPointerParameters;
        if !self.allowed.features.contains(unrestricted)
            && matches!(self.program.types[ty], Type::Pointer { .. })
        {
            let mut path =
                std::iter::successors(argument.node(), |&node| self.body.towards_root(node));
            let is_part =
                |kind| matches!(kind, ExpressionKind::Member { .. } | ExpressionKind::Index { .. });
            if self.function.in_body && path.any(|node| is_part(self.body[node].kind)) {
                self.require_feature(
                    unrestricted,
                    argument.span(),
                    "passing a pointer to a part of a variable",
                );
            }
        }
        if argument.ty() != ty && self.program.types.shrinks_buffer(argument.ty(), ty) {
            return Ok(argument);
        }
        self.coerce(argument, ty, Because::Parameter(parameter))
    }

    fn builtin_call(
        &mut self,
        function: BuiltinFunction,
        template: Option<TypeId>,
        arguments: &mut [Operand],
        span: Span,
    ) -> Resolved<(Operand, bool)> {
        let found = self.overload(Intrinsic::Function(function), template, arguments, span)?;
        let (ty, overload) = (found.result, found.overload);
        let must_use = overload.must_use();
        if let Some(feature) = overload.required_feature() {
            self.require_feature(feature, span, format_args!("this use of `{function}`"));
        }
        let category = if overload.is_const() { latest(arguments) } else { Category::Runtime };
        if category == Category::Constant
            && let Some(values) = constants(arguments)
        {
            return Ok((
                self.fold(ty, span, |evaluator| evaluator.builtin(function, &values, ty))?,
                must_use,
            ));
        }
        self.check_builtin(function, &found, arguments, span)?;
        let kind = ExpressionKind::Builtin { function, arguments: self.emit_all(arguments) };
        Ok((self.node(kind, ty, category, span), must_use))
    }

    /// The rules of a builtin that its signature does not state.
    fn check_builtin(
        &mut self,
        function: BuiltinFunction,
        found: &Match,
        arguments: &[Operand],
        span: Span,
    ) -> Resolved<()> {
        use BuiltinFunction::*;
        let Some(first) = arguments.first() else { return Ok(()) };
        if matches!(function, BufferView | BufferArrayView) {
            self.check_view_type(found.result, function == BufferArrayView, span)?;
        } else if function == WorkgroupUniformLoad
            && !self.program.types.has(found.result, Traits::CONSTRUCTIBLE)
        {
            let error =
                error!(first.span(), "`{function}` cannot load `{}`", self.type_name(found.result));
            return self.fail(
                error.note(
                    "it loads one atomic, or a value with no atomic and with a constant size",
                ),
            );
        }
        let overload = found.overload;
        for (index, &argument) in arguments.iter().enumerate() {
            let Some(range) = overload.const_range(index) else { continue };
            let what = format_args!(
                "the `{}` of `{function}`",
                overload.parameter_name(index).unwrap_or("argument")
            );
            let (constant, least, most) =
                (self.constant(argument, what)?, *range.start(), *range.end());
            let mut numbers = self.program.constants.numbers(constant).into_iter();
            if let Some(number) =
                numbers.find(|number| !(least.into()..=most.into()).contains(&number.int()))
            {
                return self.fail(error!(
                    argument.span(),
                    "{what} must be from {least} to {most}, not {number}"
                ));
            }
        }
        let known: SmallVec<[_; 8]> =
            arguments.iter().map(|argument| argument.constant()).collect();
        self.check(span, |evaluator| {
            evaluator.check_builtin(function, first.ty(), &known, found.result)
        })
    }
}
