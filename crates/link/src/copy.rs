//! Copies a declaration into the linked tree, without the parts that conditions remove.
//!
//! It keeps track of the local names, and lists every other one as a [`Reference`].

mod statements;

use smallvec::SmallVec;
use umber_intrinsics::{AttributeName, TypeName};
use umber_source::{Diagnostic, List, Names, Span, Symbol, error};
use umber_syntax::ast::*;

use crate::items::Reference;
use crate::specialize::InstanceId;
use crate::texts::Text;

/// What outlives one copy, to spare allocations.
#[derive(Default)]
pub(crate) struct Scratch {
    pub(crate) errors: Vec<Diagnostic>,
    /// For each symbol, how many locals in scope have it.
    shadows: Vec<u32>,
    locals: Vec<Symbol>,
    expressions: Vec<ExpressionId>,
    statements: Vec<StatementId>,
}

pub(crate) struct Copier<'a> {
    pub(crate) from: &'a Ast,
    pub(crate) text: &'a mut Text,
    pub(crate) to: &'a mut Ast,
    pub(crate) names: &'a mut Names,
    /// The instance in which names are looked up.
    pub(crate) scope: InstanceId,
    pub(crate) references: &'a mut Vec<Reference>,
    pub(crate) scratch: &'a mut Scratch,
}

impl Copier<'_> {
    /// A copy that is called `name`. A `const` or an `alias` may get another `value`, which is
    /// already in the linked tree, and a function inherits `filters`.
    pub(crate) fn declaration(
        &mut self,
        kind: DeclarationKind,
        name: Name,
        value: Option<ExpressionId>,
        filters: &[DiagnosticControl],
    ) -> DeclarationKind {
        match kind {
            DeclarationKind::Variable(id) => {
                let variable = self.variable(id, value);
                DeclarationKind::Variable(self.to.variables.add(Variable { name, ..variable }))
            }
            DeclarationKind::Alias { ty, .. } => {
                DeclarationKind::Alias { name, ty: value.unwrap_or_else(|| self.expression(ty)) }
            }
            DeclarationKind::Struct { members, .. } => match self.fields(members) {
                members if members.is_empty() => {
                    self.emptied(name.span, "member of this struct", DeclarationKind::Invalid(name))
                }
                members => DeclarationKind::Struct { name, members },
            },
            DeclarationKind::Function(function) => DeclarationKind::Function(
                self.scoped(|this| this.function(function, name, filters)),
            ),
            DeclarationKind::ConstAssert(test) => {
                DeclarationKind::ConstAssert(self.expression(test))
            }
            DeclarationKind::Invalid(_) => DeclarationKind::Invalid(name),
        }
    }

    fn emptied<T>(&mut self, span: Span, part: &str, invalid: T) -> T {
        self.scratch.errors.push(error!(span, "the conditions remove every {part}"));
        invalid
    }

    fn function(
        &mut self,
        function: Function,
        name: Name,
        filters: &[DiagnosticControl],
    ) -> Function {
        let errors = self.scratch.errors.len();
        let generics: Vec<Labelled> = self.from.wesl.labelled[function.generics]
            .iter()
            .map(|generic| {
                let value = self.optional(generic.value);
                Labelled { name: self.declare(generic.name), value }
            })
            .collect();
        let mut copy = Function {
            name,
            generics: self.to.wesl.labelled.add(generics),
            attributes: self.attributes_with(function.attributes, filters),
            parameters: self.fields(function.parameters),
            return_attributes: self.attributes(function.return_attributes),
            return_type: self.optional(function.return_type),
            ..function
        };
        for index in 0..copy.parameters.len() {
            self.shadow(self.to.fields[copy.parameters][index].name.symbol);
        }
        copy.body = function.body.map(|body| self.block(body));
        copy.has_errors |= self.scratch.errors.len() > errors;
        copy
    }

    fn fields(&mut self, fields: List<Field>) -> List<Field> {
        let mut kept = SmallVec::<[_; 8]>::new();
        for field in &self.from.fields[fields] {
            if self.text.keeps(field.name.span.start) {
                let (attributes, name) = (self.attributes(field.attributes), self.name(field.name));
                kept.push(Field { attributes, name, ty: self.expression(field.ty) });
            }
        }
        self.to.fields.add(kept)
    }

    fn variable(&mut self, id: VariableId, value: Option<ExpressionId>) -> Variable {
        let variable = self.from.variables[id];
        Variable {
            kind: variable.kind,
            attributes: self.attributes(variable.attributes),
            template: self.expressions(variable.template),
            name: self.name(variable.name),
            ty: self
                .optional(variable.ty)
                .or_else(|| value.and(self.literal_type(variable.initializer?))),
            initializer: value.or_else(|| self.optional(variable.initializer)),
        }
    }

    /// The type that the suffix of a literal gives it. `const N = 8u` stays a `u32` when replaced.
    fn literal_type(&mut self, id: ExpressionId) -> Option<ExpressionId> {
        let Expression { kind, span } = self.from.expressions[id];
        let ty = match kind {
            ExpressionKind::Bool(_) => TypeName::Bool,
            ExpressionKind::Int(_, IntSuffix::I) => TypeName::I32,
            ExpressionKind::Int(_, IntSuffix::U) => TypeName::U32,
            ExpressionKind::Float(_, FloatSuffix::F) => TypeName::F32,
            ExpressionKind::Float(_, FloatSuffix::H) => TypeName::F16,
            ExpressionKind::Unary { operand, .. } => return self.literal_type(operand),
            _ => return None,
        };
        let kind = ExpressionKind::Name { symbol: ty.symbol(), template: List::EMPTY };
        Some(self.to.expressions.add(Expression { kind, span: self.text.span(span) }))
    }

    #[inline]
    fn attributes(&mut self, attributes: Attributes) -> Attributes {
        if attributes.is_empty() { List::EMPTY } else { self.attributes_with(attributes, &[]) }
    }

    /// The attributes, and a `@diagnostic` for each of `filters` that they do not overrule.
    fn attributes_with(
        &mut self,
        attributes: Attributes,
        filters: &[DiagnosticControl],
    ) -> Attributes {
        let mut inherited = filters.to_vec();
        let mut copies = Vec::with_capacity(attributes.len());
        for attribute in &self.from.attributes[attributes] {
            let arguments = match attribute.arguments {
                AttributeArguments::Expressions(list) => {
                    AttributeArguments::Expressions(self.expressions(list))
                }
                AttributeArguments::Names(first, second) => {
                    AttributeArguments::Names(self.name(first), second.map(|name| self.name(name)))
                }
                AttributeArguments::Control(control) => {
                    let control = self.text.control(control, self.names);
                    inherited.retain(|it| {
                        control.namespace.is_some() || it.rule.symbol != control.rule.symbol
                    });
                    AttributeArguments::Control(control)
                }
            };
            copies.push(Attribute {
                name: attribute.name,
                arguments,
                span: self.text.span(attribute.span),
            });
        }
        copies.extend(inherited.into_iter().map(|control| Attribute {
            name: AttributeName::Diagnostic,
            arguments: AttributeArguments::Control(control),
            span: control.severity.span.to(control.rule.span),
        }));
        self.to.attributes.add(copies)
    }

    pub(crate) fn expression(&mut self, id: ExpressionId) -> ExpressionId {
        use ExpressionKind::*;
        let Expression { kind, span } = self.from.expressions[id];
        let span = self.text.span(span);
        let kind = match kind {
            Name { symbol, template } => return self.reference(symbol, template, span),
            Bool(_) | Int(..) | Float(..) => kind,
            Invalid => self.invalid(id),
            Call { callee, arguments } => {
                Call { callee: self.expression(callee), arguments: self.expressions(arguments) }
            }
            Parenthesized(inner) => Parenthesized(self.expression(inner)),
            Unary { op, operand } => Unary { op, operand: self.expression(operand) },
            AddressOf(operand) => AddressOf(self.expression(operand)),
            Indirection(operand) => Indirection(self.expression(operand)),
            Binary { op, left, right } => {
                Binary { op, left: self.expression(left), right: self.expression(right) }
            }
            Index { base, index } => {
                Index { base: self.expression(base), index: self.expression(index) }
            }
            Member { base, member } => {
                Member { base: self.expression(base), member: self.text.symbol(member, self.names) }
            }
        };
        self.to.expressions.add(Expression { kind, span })
    }

    #[cold]
    fn invalid(&mut self, id: ExpressionId) -> ExpressionKind {
        let span = self.from.expressions[id].span;
        if self.from.wesl.wide_literals.binary_search(&span).is_ok() {
            let error = error!(self.text.span(span), "WGSL has no 64-bit numbers");
            self.scratch.errors.push(error.note("this literal is from an extension of wgpu's"));
        }
        ExpressionKind::Invalid
    }

    fn reference(
        &mut self,
        symbol: Symbol,
        template: List<ExpressionId>,
        span: Span,
    ) -> ExpressionId {
        let (symbol, template) = (self.text.symbol(symbol, self.names), self.expressions(template));
        let id = self
            .to
            .expressions
            .add(Expression { kind: ExpressionKind::Name { symbol, template }, span });
        if self.scratch.shadows.get(symbol.index()).is_none_or(|&locals| locals == 0) {
            self.references.push(Reference {
                from: self.scope,
                name: Name { symbol, span },
                expression: Some(id),
            });
        }
        id
    }

    fn optional(&mut self, id: Option<ExpressionId>) -> Option<ExpressionId> {
        id.map(|id| self.expression(id))
    }

    fn expressions(&mut self, list: List<ExpressionId>) -> List<ExpressionId> {
        let first = self.scratch.expressions.len();
        for &id in &self.from.expression_lists[list] {
            let copy = self.expression(id);
            self.scratch.expressions.push(copy);
        }
        self.to.expression_lists.add(self.scratch.expressions.drain(first..))
    }

    fn name(&mut self, name: Name) -> Name {
        self.text.name(name, self.names)
    }

    /// Copies the name of a local, and brings it into scope.
    fn declare(&mut self, name: Name) -> Name {
        let name = self.name(name);
        self.shadow(name.symbol);
        name
    }

    fn shadow(&mut self, symbol: Symbol) {
        let Scratch { shadows, locals, .. } = self.scratch;
        shadows.resize(shadows.len().max(symbol.index() + 1), 0);
        shadows[symbol.index()] += 1;
        locals.push(symbol);
    }

    /// Runs `copy`, and then drops the locals that it declared.
    #[inline]
    fn scoped<T>(&mut self, copy: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.scratch.locals.len();
        let copied = copy(self);
        let Scratch { shadows, locals, .. } = self.scratch;
        locals.drain(outer..).for_each(|symbol| shadows[symbol.index()] -= 1);
        copied
    }
}
