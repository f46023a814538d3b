//! Value constructors and conversions.

use umber_intrinsics::{Constructor, Intrinsic, common_construction};
use umber_program::{ExpressionKind, Scalar, Traits, Type, TypeId};
use umber_source::{List, Span, counted, error, limits};
use umber_syntax::ast::{ExpressionId, Name};

use crate::mismatch::Because;
use crate::operand::{Operand, constants, latest};
use crate::predeclared::Predeclared;
use crate::{Resolved, Resolver};

/// What a constructor makes.
#[derive(Clone, Copy)]
pub(crate) enum Constructed {
    Exact(TypeId),
    /// `vec3(...)` or `mat2x2(...)`, whose element type the arguments decide.
    Shape(Constructor),
    /// `array(...)`.
    Array,
}

impl Resolver<'_> {
    pub(crate) fn constructed(
        &mut self,
        predeclared: Predeclared,
        name: Name,
        template: List<ExpressionId>,
    ) -> Resolved<Constructed> {
        Ok(match (predeclared, template.is_empty()) {
            (Predeclared::Vector(size), true) => Constructed::Shape(Constructor::Vector(size)),
            (Predeclared::Matrix(columns, rows), true) => {
                Constructed::Shape(Constructor::Matrix(columns, rows))
            }
            (Predeclared::Array, true) => Constructed::Array,
            _ => Constructed::Exact(self.predeclared_type(predeclared, name, template)?),
        })
    }

    pub(crate) fn construct(
        &mut self,
        constructed: Constructed,
        arguments: &mut [Operand],
        span: Span,
    ) -> Resolved<Operand> {
        let ty = match constructed {
            Constructed::Shape(shape) => {
                return self.construct_numbers(shape, None, arguments, span);
            }
            Constructed::Array => self.inferred_array(arguments, span)?,
            Constructed::Exact(ty) => ty,
        };
        if common_construction(ty, arguments.iter().map(|argument| argument.ty())) {
            for argument in arguments.iter_mut() {
                if let Some(scalar) = ty.scalar()
                    && argument.ty().scalar().is_some_and(Scalar::is_abstract)
                {
                    *argument = self.convert(*argument, argument.ty().with_scalar(scalar))?;
                }
            }
            return self.numbers(ty, arguments, span);
        }
        let (shape, element) = match self.program.types[ty] {
            Type::Scalar(scalar) => (Constructor::Scalar(scalar), None),
            Type::Vector { size, scalar } => (Constructor::Vector(size), Some(TypeId::of(scalar))),
            Type::Matrix { columns, rows, scalar } => {
                (Constructor::Matrix(columns, rows), Some(TypeId::of(scalar)))
            }
            _ => return self.construct_aggregate(ty, arguments, span),
        };
        if arguments.is_empty() {
            Ok(self.zero(ty, span))
        } else {
            self.construct_numbers(shape, element, arguments, span)
        }
    }

    fn zero(&mut self, ty: TypeId, span: Span) -> Operand {
        Operand::of(self.program.constants.zero(ty, &self.program.types), ty, span)
    }

    /// A scalar, a vector or a matrix.
    fn construct_numbers(
        &mut self,
        shape: Constructor,
        element: Option<TypeId>,
        arguments: &mut [Operand],
        span: Span,
    ) -> Resolved<Operand> {
        let ty = self.overload(Intrinsic::Construct(shape), element, arguments, span)?.result;
        self.numbers(ty, arguments, span)
    }

    /// The same, from `arguments` that have the types of an overload.
    fn numbers(&mut self, ty: TypeId, arguments: &[Operand], span: Span) -> Resolved<Operand> {
        match *arguments {
            [] => Ok(self.zero(ty, span)),
            [only] if only.ty() == ty => Ok(only.at(span)),
            [only] if only.ty().is_scalar() == ty.is_scalar() => match only.constant() {
                Some(constant) => self.fold(ty, span, |evaluator| evaluator.convert(constant, ty)),
                None => {
                    let kind = ExpressionKind::Convert(self.emit(only));
                    Ok(self.node(kind, ty, only.category(), span))
                }
            },
            _ => Ok(self.compose(ty, arguments, span)),
        }
    }

    fn compose(&mut self, ty: TypeId, parts: &[Operand], span: Span) -> Operand {
        if let Some(values) = constants(parts) {
            return Operand::of(self.evaluator(span).construct(ty, &values), ty, span);
        }
        let kind = ExpressionKind::Construct(self.emit_all(parts));
        self.node(kind, ty, latest(parts), span)
    }

    /// An array or a struct, or a type that has no constructor.
    fn construct_aggregate(
        &mut self,
        ty: TypeId,
        arguments: &mut [Operand],
        span: Span,
    ) -> Resolved<Operand> {
        let types = &self.program.types;
        let Some(count) = types.part_count(ty).filter(|_| types.has(ty, Traits::CONSTRUCTIBLE))
        else {
            let error = error!(span, "`{}` has no constructor", self.type_name(ty));
            let is_array =
                matches!(types[ty], Type::Array { .. }) && !types.has(ty, Traits::CREATION_FIXED);
            return self.fail(error.maybe_help(
                is_array.then(|| "give a constant length, or write `array(...)`".into()),
            ));
        };
        if arguments.is_empty() {
            return Ok(self.zero(ty, span));
        }
        if count > limits::CONSTRUCTOR_ELEMENTS {
            return self.fail(error!(
                span,
                "a constructor may make at most {} elements",
                limits::CONSTRUCTOR_ELEMENTS
            ));
        }
        if arguments.len() != count as usize {
            let missing =
                types.members(ty).get(arguments.len()..).filter(|missing| !missing.is_empty());
            let names = missing.map(|missing| {
                umber_source::list_of(
                    missing.iter().take(8).map(|member| self.name(member.name)),
                    "and",
                )
            });
            let expected = counted(count as usize, "value");
            let error = error!(
                span,
                "`{}` takes {expected}, but is given {}",
                self.type_name(ty),
                arguments.len()
            );
            return self.fail(error.maybe_help(names.map(|names| format!("add {names}"))));
        }
        let mut outcome = Ok(());
        for (index, argument) in arguments.iter_mut().enumerate() {
            let types = &self.program.types;
            let because = types
                .members(ty)
                .get(index)
                .map_or(Because::Element, |member| Because::Member(member.span));
            match self.coerce(
                *argument,
                types.part(ty, index as u32).unwrap_or(TypeId::ERROR),
                because,
            ) {
                Ok(converted) => *argument = converted,
                Err(reported) => outcome = Err(reported),
            }
        }
        outcome.map(|()| self.compose(ty, arguments, span))
    }

    /// The type of `array(elements)`.
    fn inferred_array(&mut self, elements: &[Operand], span: Span) -> Resolved<TypeId> {
        let Some(mut common) = elements.first().copied() else {
            return self.fail(
                error!(span, "`array()` has no element to take its type from")
                    .help("write it like `array<f32, 4>()`"),
            );
        };
        for &element in elements {
            if self.program.types.converts(element.ty(), common.ty()) {
                continue;
            }
            if !self.program.types.converts(common.ty(), element.ty()) {
                return self.fail(self.wrong_type(
                    element,
                    common.ty(),
                    Because::Sibling(common.span()),
                ));
            }
            common = element;
        }
        let element = self.nestable(common.ty(), common.span(), "an array")?;
        let ty = self.program.types.array(element, elements.len() as u32);
        self.within_limits(ty, span)
    }
}
