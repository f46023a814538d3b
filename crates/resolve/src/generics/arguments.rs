//! The arguments of a generic call: those that are written, and those that its types determine.

use umber_program::{ConstantId, Count, Number, TextureKind, Type, TypeId};
use umber_source::{Span, Symbol, counted, error};
use umber_syntax::ast::{ExpressionId, ExpressionKind, Labelled};

use super::GenericId;
use crate::mismatch::Because;
use crate::operand::Operand;
use crate::predeclared::Predeclared;
use crate::{Resolved, Resolver};

#[derive(Clone, Copy)]
pub(super) enum Argument {
    Type(TypeId),
    Value(ConstantId),
}

/// An argument, and what in the call gives it.
pub(super) type Given = (Argument, Span);

/// What the arguments of a call say of a parameter.
#[derive(Clone, Copy)]
enum Clue {
    Type(TypeId),
    Length(u32),
}

/// The parameters that are left out, and the clue to each so far.
struct Open<'p> {
    parameters: &'p [Labelled],
    clues: Vec<Option<(Clue, Span)>>,
}

impl Open<'_> {
    fn clue_to(&mut self, name: Symbol) -> Option<&mut Option<(Clue, Span)>> {
        let index = self.parameters.iter().position(|it| it.name.symbol == name)?;
        Some(&mut self.clues[index])
    }
}

impl Resolver<'_> {
    /// One argument for each parameter of a generic function.
    pub(super) fn generic_arguments(
        &mut self,
        id: GenericId,
        callee: ExpressionId,
        operands: &[Operand],
    ) -> Resolved<Vec<Given>> {
        let (name, template) = self.bare_name(callee, "a function")?;
        let (written, parameters) =
            (self.generics.all[id].written, self.generics.all[id].parameters);
        let template = &self.ast.expression_lists[template];
        if let Some(&extra) = template.get(parameters.len()) {
            let (text, expected) =
                (self.name(name.symbol), counted(parameters.len(), "generic argument"));
            let error = error!(
                self.ast.expressions[extra].span,
                "`{text}` takes {expected}, but is given {}",
                template.len()
            );
            return self.fail(error.related(written.name.span, "declared here"));
        }
        let mut given: Vec<_> = template
            .iter()
            .enumerate()
            .map(|(index, &it)| self.written_argument(id, index, it))
            .collect();

        let left_out = &parameters[template.len()..];
        let mut open = Open { parameters: left_out, clues: vec![None; left_out.len()] };
        for (field, operand) in self.ast.fields[written.parameters].iter().zip(operands) {
            self.gather_clues(field.ty, operand.ty(), operand.span(), &mut open);
        }
        for (index, clue) in (template.len()..).zip(open.clues) {
            let Some((clue, span)) = clue else { return self.undetermined(id, index, name.span) };
            given.push(self.inferred_argument(id, index, clue, span));
        }
        given.into_iter().collect()
    }

    fn written_argument(
        &mut self,
        id: GenericId,
        index: usize,
        written: ExpressionId,
    ) -> Resolved<Given> {
        let span = self.ast.expressions[written].span;
        let Some(ty) = self.generics.all[id].value_types[index] else {
            return Ok((Argument::Type(self.type_specifier(written)?), span));
        };
        // The instance exists even if a constant has short-circuited the call.
        let was_unevaluated = std::mem::take(&mut self.unevaluated);
        let given =
            self.value(written).and_then(|operand| self.value_argument(id, index, operand, ty));
        self.unevaluated = was_unevaluated;
        given
    }

    fn value_argument(
        &mut self,
        id: GenericId,
        index: usize,
        operand: Operand,
        ty: TypeId,
    ) -> Resolved<Given> {
        let parameter = self.generics.all[id].parameters[index].name.span;
        let operand = self.coerce(operand, ty, Because::Parameter(parameter))?;
        Ok((Argument::Value(self.constant(operand, "a generic argument")?), operand.span()))
    }

    fn inferred_argument(
        &mut self,
        id: GenericId,
        index: usize,
        clue: Clue,
        span: Span,
    ) -> Resolved<Given> {
        match (clue, self.generics.all[id].value_types[index]) {
            (Clue::Type(ty), None) => Ok((Argument::Type(self.program.types.concrete(ty)), span)),
            (Clue::Length(length), Some(ty)) => {
                let value =
                    self.program.constants.scalar(TypeId::ABSTRACT_INT, Number::Int(length.into()));
                self.value_argument(id, index, Operand::of(value, TypeId::ABSTRACT_INT, span), ty)
            }
            (clue, _) => {
                let (parameter, help) = (
                    self.generics.all[id].parameters[index].name,
                    "a parameter is a value just when its constraint is `u32`, `i32`, `f32`, `f16` or `bool`",
                );
                let (is, used) = if matches!(clue, Clue::Type(_)) {
                    ("value", "type")
                } else {
                    ("type", "value")
                };
                let error = error!(
                    parameter.span,
                    "`{}` is a {is}, but the function uses it as a {used}",
                    self.name(parameter.symbol)
                );
                self.fail(error.note(help))
            }
        }
    }

    #[cold]
    fn undetermined<T>(&mut self, id: GenericId, index: usize, span: Span) -> Resolved<T> {
        let generic = &self.generics.all[id];
        let parameter = generic.parameters[index].name;
        let names: Vec<&str> =
            generic.parameters[..=index].iter().map(|it| self.name(it.name.symbol)).collect();
        let function = self.quote(span).split('<').next().unwrap_or_default();
        let error = error!(span, "the arguments of this call do not determine `{}`", names[index])
            .related(parameter.span, "declared here")
            .help(format!("give it after the name, as in `{function}<{}>(...)`", names.join(", ")));
        self.fail(error)
    }

    /// Lays the type that a parameter is `written` with over the type of its argument.
    fn gather_clues(&mut self, written: ExpressionId, ty: TypeId, span: Span, open: &mut Open<'_>) {
        let ExpressionKind::Name { symbol, template } = self.ast.expressions[written].kind else {
            return;
        };
        if let Some(clue) = open.clue_to(symbol) {
            // An abstract type gives way to one that it converts to. Any other clash is left to the
            // check of the arguments.
            let gives_way = match *clue {
                Some((Clue::Type(known), _)) => {
                    known != ty && self.program.types.converts(known, ty)
                }
                known => known.is_none(),
            };
            if gives_way {
                *clue = Some((Clue::Type(ty), span));
            }
            return;
        }
        let template = &self.ast.expression_lists[template];
        let Some(generator) = Predeclared::of(symbol) else { return };
        if let Some((written, element)) =
            element_argument(generator, template).zip(self.held_type(generator, ty))
        {
            self.gather_clues(written, element, span, open);
        }
        if let (Type::Array { count: Count::Constant(length), .. }, &[_, written]) =
            (self.program.types[ty], template)
            && let ExpressionKind::Name { symbol, .. } = self.ast.expressions[written].kind
            && let Some(clue) = open.clue_to(symbol)
        {
            clue.get_or_insert((Clue::Length(length), span));
        }
    }

    /// What `ty` holds, if it is a type that `generator` makes.
    pub(super) fn held_type(&self, generator: Predeclared, ty: TypeId) -> Option<TypeId> {
        use Predeclared as Made;
        use TextureKind::{Multisampled, Sampled};
        let scalar = match (generator, self.program.types[ty]) {
            (Made::Array, Type::Array { element, .. }) => return Some(element),
            (Made::Pointer, Type::Pointer { store, .. }) => return Some(store),
            (Made::Vector(wanted), Type::Vector { size, scalar }) if wanted == size => scalar,
            (Made::Matrix(c, r), Type::Matrix { columns, rows, scalar })
                if (c, r) == (columns, rows) =>
            {
                scalar
            }
            (Made::Atomic, Type::Atomic(scalar)) => scalar,
            (Made::Sampled(wanted), Type::Texture { dimension, kind: Sampled(scalar) })
                if wanted == dimension =>
            {
                scalar
            }
            (Made::Multisampled, Type::Texture { kind: Multisampled(scalar), .. }) => scalar,
            _ => return None,
        };
        Some(TypeId::of(scalar))
    }
}

/// The template argument that says what a generated type holds.
pub(super) fn element_argument(
    generator: Predeclared,
    template: &[ExpressionId],
) -> Option<ExpressionId> {
    let has_space = matches!(generator, Predeclared::Pointer) && template.len() > 1;
    template.get(usize::from(has_space)).copied()
}
