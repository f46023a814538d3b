//! `var`, `let`, `const`, `override` and `const_assert`.

use umber_intrinsics::AttributeName;
use umber_program::{
    AddressSpace, Binding, Category, Global, LanguageFeature, Local, LocalKind, Override,
    StatementKind, Traits, Type, TypeId,
};
use umber_source::{Span, error};
use umber_syntax::ast::{ExpressionId, ExpressionKind, Variable, VariableKind};

use crate::attributes::Site;
use crate::mismatch::Because;
use crate::operand::Operand;
use crate::scope::Meaning;
use crate::{Resolved, Resolver};

/// A declaration's type and initializer. The type can be known even if the initializer is wrong.
struct Typed {
    ty: TypeId,
    /// Where the type is written, or else the name.
    span: Span,
    initializer: Resolved<Option<Operand>>,
}

impl Resolver<'_> {
    pub(crate) fn module_variable(&mut self, variable: &Variable) -> Resolved<Meaning> {
        match variable.kind {
            VariableKind::Const => self.const_declaration(variable),
            VariableKind::Override => self.override_declaration(variable),
            VariableKind::Var => self.global(variable),
            VariableKind::Let => self.poisoned(),
        }
    }

    /// Declares a name in a function, and returns the statement that initializes it.
    pub(crate) fn local_variable(&mut self, variable: &Variable) -> Option<StatementKind> {
        let meaning = Meaning::of(match variable.kind {
            VariableKind::Const => self.const_declaration(variable),
            VariableKind::Let => self.local(variable, LocalKind::Let),
            VariableKind::Var => self.local(variable, LocalKind::Var),
            VariableKind::Override => self.poisoned(),
        });
        self.declare(variable.name, meaning);
        let Meaning::Local(local, ..) = meaning else { return None };
        Some(StatementKind::Declare(local))
    }

    #[inline(always)]
    fn typed(&mut self, variable: &Variable) -> Resolved<Typed> {
        let written =
            variable.ty.map(|id| (self.type_specifier(id), self.ast.expressions[id].span));
        let initializer = variable.initializer.map(|id| self.value(id)).transpose();
        let name = variable.name;
        if let Some((ty, span)) = written {
            let ty = ty?;
            let convert = |operand| self.coerce(operand, ty, Because::Declared(span));
            return Ok(Typed {
                ty,
                span,
                initializer: initializer.and_then(|it| it.map(convert).transpose()),
            });
        }
        let Some(mut operand) = initializer? else {
            return self.fail(error!(
                name.span,
                "`{}` needs a type or an initializer",
                self.name(name.symbol)
            ));
        };
        if variable.kind != VariableKind::Const {
            operand = self.concretize(operand)?;
        }
        Ok(Typed { ty: operand.ty(), span: name.span, initializer: Ok(Some(operand)) })
    }

    fn const_declaration(&mut self, variable: &Variable) -> Resolved<Meaning> {
        let Some(operand) = self.typed(variable)?.initializer? else { return self.poisoned() };
        let value = self.constant(operand, "the value of a `const`")?;
        if operand.ty().scalar().is_none() {
            self.program.constants.set_name(value, variable.name.symbol);
        }
        Ok(Meaning::Constant(value))
    }

    /// The initializer of something at module scope.
    fn early_initializer(
        &mut self,
        typed: &Typed,
        what: &str,
    ) -> Option<umber_program::ExpressionId> {
        let operand = typed.initializer.ok()??;
        self.require_category(operand, Category::Override, what).ok()?;
        Some(self.emit(operand))
    }

    fn override_declaration(&mut self, variable: &Variable) -> Resolved<Meaning> {
        let name = variable.name;
        let id = self.attributes(variable.attributes, Site::Override, Span::NONE).id.map(
            |(id, span)| {
                if let Some(first) = self.override_ids.insert(id as u16, span) {
                    self.report(
                        error!(span, "two overrides have the id {id}")
                            .related(first, "the first one"),
                    );
                }
                id as u16
            },
        );
        let typed = self.typed(variable)?;
        if !typed.ty.is_scalar() {
            let error = error!(
                typed.span,
                "an `override` must be a scalar, not `{}`",
                self.type_name(typed.ty)
            );
            return self.fail(error.help("declare one override for each number"));
        }
        let initializer = self.early_initializer(&typed, "the value of an `override`");
        let declared =
            Override { name: name.symbol, ty: typed.ty, id, initializer, span: name.span };
        Ok(Meaning::Override(self.program.overrides.add(declared)))
    }

    /// The address space in `var<...>`, and the access mode if one follows it.
    fn variable_template(
        &mut self,
        variable: &Variable,
    ) -> Resolved<Option<(AddressSpace, Option<ExpressionId>)>> {
        match self.ast.expression_lists[variable.template] {
            [] => Ok(None),
            [_, _, extra, ..] => self.fail(error!(
                self.ast.expressions[extra].span,
                "`var` takes at most an address space and an access mode"
            )),
            [space, ref access @ ..] => {
                Ok(Some((self.address_space(space)?, access.first().copied())))
            }
        }
    }

    fn global(&mut self, variable: &Variable) -> Resolved<Meaning> {
        use AddressSpace::*;
        let name = variable.name;
        let (template, typed) = (self.variable_template(variable), self.typed(variable));
        let (template, typed) = (template?, typed?);
        let (space, access) = match template {
            Some((Function, _)) => {
                return self.fail(
                    error!(name.span, "a `var<function>` must be inside a function")
                        .help("use `var<private>`"),
                );
            }
            Some((space, access)) => (space, self.access_in(space, access)?),
            None if self.program.types.is_handle(typed.ty) => (Handle, Handle.default_access()),
            None => {
                let error =
                    error!(name.span, "`{}` needs an address space", self.name(name.symbol));
                return self.fail(error.help(
                    "write `var<private>`, `var<workgroup>`, `var<uniform>` or `var<storage>`",
                ));
            }
        };
        let binding = self.binding(variable, matches!(space, Uniform | Storage | Handle));
        if space != Handle {
            self.check_variable_type(space, access, typed.ty, typed.span)?;
        }
        let mut initializer = None;
        if space == Private {
            initializer = self.early_initializer(&typed, "the initializer of a module-scope `var`");
        } else if let Ok(Some(operand)) = typed.initializer {
            let note = if space == Workgroup {
                "it starts as zero"
            } else {
                "the host gives it its contents"
            };
            self.report(
                error!(
                    operand.span(),
                    "at module scope, only a `var<private>` can have an initializer"
                )
                .note(note),
            );
        }
        let global = Global {
            name: name.symbol,
            ty: typed.ty,
            space,
            access,
            binding,
            initializer,
            span: name.span,
        };
        Ok(Meaning::Global(self.program.globals.add(global)))
    }

    fn binding(&mut self, variable: &Variable, is_resource: bool) -> Option<Binding> {
        let site = if is_resource { Site::Resource } else { Site::Variable };
        let attributes = self.attributes(variable.attributes, site, Span::NONE);
        let missing =
            match (attributes.has(AttributeName::Group), attributes.has(AttributeName::Binding)) {
                (true, true) => {
                    return Some(Binding {
                        group: attributes.group?,
                        binding: attributes.binding?,
                    });
                }
                _ if !is_resource => return None,
                (true, false) => "a `@binding`",
                (false, true) => "a `@group`",
                (false, false) => "a `@group` and a `@binding`",
            };
        let name = variable.name;
        let error = error!(name.span, "the resource `{}` needs {missing}", self.name(name.symbol));
        self.fail(error.help("write it like `@group(0) @binding(0) var ...`")).ok()
    }

    fn local(&mut self, variable: &Variable, kind: LocalKind) -> Resolved<Meaning> {
        let name = variable.name;
        let (template, typed) = (self.variable_template(variable), self.typed(variable));
        if let Some((space, access)) = template? {
            if space != AddressSpace::Function {
                return self.fail(
                    error!(name.span, "a `var<{space}>` must be at module scope")
                        .help("move it out of the function"),
                );
            }
            self.access_in(space, access)?;
        }
        let Typed { ty, span, initializer } = typed?;
        if ty.scalar().is_none() {
            self.check_local_type(kind, ty, span)?;
        }
        let initializer = match initializer {
            Ok(operand) => operand.map(|operand| self.emit(operand)),
            Err(reported) => Some(self.emit_or_invalid(Err(reported))),
        };
        let local = self.body.locals.add(Local {
            name: name.symbol,
            ty,
            kind,
            initializer,
            span: name.span,
        });
        Ok(Meaning::Local(local, kind, ty))
    }

    fn check_local_type(&mut self, kind: LocalKind, ty: TypeId, span: Span) -> Resolved<()> {
        let types = &self.program.types;
        if kind == LocalKind::Var || types.has(ty, Traits::CONSTRUCTIBLE) {
            return self.check_value_type(ty, span);
        }
        if types.is_handle(ty) {
            self.require_feature(
                LanguageFeature::TextureAndSamplerLet,
                span,
                "a `let` of a texture or a sampler",
            );
        } else if !matches!(types[ty], Type::Pointer { .. }) {
            // No value has such a type, so the initializer has been reported.
            return self.poisoned();
        }
        Ok(())
    }

    pub(crate) fn const_assert(&mut self, id: ExpressionId) {
        let Ok(operand) = self.condition(id, "`const_assert`") else { return };
        let Ok(value) = self.constant(operand, "the condition of `const_assert`") else { return };
        if self.program.constants.number(value).is_true() {
            return;
        }
        let mut error = error!(operand.span(), "this `const_assert` is false");
        let mut inner = id;
        while let ExpressionKind::Parenthesized(next) = self.ast.expressions[inner].kind {
            inner = next;
        }
        if let ExpressionKind::Binary { op, left, right } = self.ast.expressions[inner].kind
            && op.is_comparison()
            && let (Some(left), Some(right)) = (
                self.value(left).ok().and_then(Operand::constant),
                self.value(right).ok().and_then(Operand::constant),
            )
        {
            let [left, right] = [left, right].map(|side| self.program.constants.number(side));
            error = error.label(format!("it is `{left} {} {right}`", op.as_str()));
        }
        self.report(error);
    }
}
