//! Makes expressions that are sure to be valid WGSL.
//!
//! Each is checked against its overloads. WGSL evaluates what it can when a module is created, and
//! rejects a result such as `1 / 0`, where SPIR-V only leaves it undefined. So an operation on
//! constants is folded here, and if that fails, its operands are hidden behind a `let`.

use smallvec::SmallVec;
use umber_eval::{Evaluated, Evaluator};
use umber_intrinsics::{Intrinsic, Match, resolve_overload};
use umber_program::{
    BinaryOp, Builder, BuiltinFunction, Category, ConstantId, Expression, ExpressionId,
    ExpressionKind, LocalId, LocalKind, Operand, Operands, OverrideId, Scalar, Type, TypeId,
    UnaryOp,
};
use umber_source::limits;

use crate::errors::lacks;
use crate::{Read, Reader};

/// A value that can be used any number of times.
#[derive(Clone, Copy)]
pub(crate) enum Atom {
    Constant(ConstantId),
    Override(OverrideId),
    Local(LocalId),
}

impl Operand for Atom {
    fn build(self, builder: &mut Builder<'_>) -> ExpressionId {
        match self {
            Self::Constant(constant) => builder.constant(constant),
            Self::Local(local) => builder.value(local),
            Self::Override(id) => builder.body.add(Expression {
                kind: ExpressionKind::Override(id),
                ty: builder.program.overrides[id].ty,
                category: Category::Override,
                span: builder.span,
            }),
        }
    }
}

impl Reader<'_> {
    #[inline]
    pub(crate) fn expect(&self, value: ExpressionId, ty: TypeId) -> Read<ExpressionId> {
        if self.build.ty(value) == ty { Ok(value) } else { self.mistyped() }
    }

    /// Evaluates an expression here, so that its value can be used many times.
    pub(crate) fn atom(&mut self, value: ExpressionId) -> Read<Atom> {
        let atom = match self.build.body[value].kind {
            ExpressionKind::Constant(constant) => Atom::Constant(constant),
            ExpressionKind::Override(id) => Atom::Override(id),
            ExpressionKind::Local(local) if self.build.body[local].kind != LocalKind::Var => {
                Atom::Local(local)
            }
            _ => return self.named(value),
        };
        self.build.body.blank(value);
        Ok(atom)
    }

    /// Gives a value a declaration of its own.
    fn named(&mut self, value: ExpressionId) -> Read<Atom> {
        let name = self.function.temporary;
        if self.function.is_open {
            return Ok(Atom::Local(self.declare(name, LocalKind::Let, value)));
        }
        if self.uses_defaults {
            return self.invalid("a specialization constant has no default");
        }
        self.add_override(name, None, value).map(Atom::Override)
    }

    /// Makes an operand into one whose value WGSL does not know early.
    fn hide(&mut self, operand: ExpressionId) -> Read {
        let moved = self.build.body.take(operand);
        let hidden = self.named(moved)?;
        let hidden = self.build.value(hidden);
        self.build.body.replace(operand, hidden);
        Ok(())
    }

    fn evaluator(&mut self) -> Evaluator<'_> {
        let (program, span) = (&mut *self.build.program, self.build.span);
        let conversions = &mut self.conversions;
        Evaluator { types: &program.types, constants: &mut program.constants, conversions, span }
    }

    /// Finishes an operation that WGSL evaluates early if its operands are known.
    #[inline]
    fn settle(&mut self, id: ExpressionId, operands: &[ExpressionId]) -> Read<ExpressionId> {
        if self.build.ty(id) == TypeId::ERROR {
            return self.mistyped();
        }
        if operands.iter().any(|&operand| self.build.body[operand].category > Category::Override) {
            return Ok(id);
        }
        self.settle_early(id, operands)
    }

    fn settle_early(&mut self, id: ExpressionId, operands: &[ExpressionId]) -> Read<ExpressionId> {
        let known: Option<SmallVec<[ConstantId; 4]>> =
            operands.iter().map(|&operand| self.build.body.constant(operand)).collect();
        let mut expression = Expression { category: Category::Override, ..self.build.body[id] };
        match known.map(|known| self.evaluate(expression, &known)) {
            Some(Ok(value)) => {
                (expression.kind, expression.category) =
                    (ExpressionKind::Constant(value), Category::Constant);
            }
            Some(Err(_)) => {
                self.hide(operands[0])?;
                expression.category = self.build.body[operands[0]].category;
            }
            None => {}
        }
        self.build.body.set(id, expression);
        Ok(id)
    }

    fn evaluate(
        &mut self,
        Expression { kind, ty, .. }: Expression,
        of: &[ConstantId],
    ) -> Evaluated {
        let mut evaluator = self.evaluator();
        match kind {
            ExpressionKind::Member { index, .. } => {
                Ok(evaluator.constants.part(of[0], index as usize))
            }
            ExpressionKind::Index { .. } => evaluator.index(of[0], of[1]),
            ExpressionKind::Swizzle { swizzle, .. } => Ok(evaluator.swizzle(of[0], swizzle)),
            ExpressionKind::Unary { op, .. } => evaluator.unary(op, of[0]),
            ExpressionKind::Binary { op, .. } => evaluator.binary(op, of[0], of[1], ty),
            ExpressionKind::Convert(_) => evaluator.convert(of[0], ty),
            ExpressionKind::Builtin { function, .. } => evaluator.builtin(function, of, ty),
            _ => Ok(evaluator.construct(ty, of)),
        }
    }

    /// Hides a divisor, a shift count or an index that fails `check`, or that an override may make
    /// fail it.
    #[inline]
    fn guard(
        &mut self,
        operand: ExpressionId,
        check: impl FnOnce(Evaluator<'_>, ConstantId) -> Evaluated<()>,
    ) -> Read {
        let is_risky = match self.build.body[operand] {
            Expression { kind: ExpressionKind::Constant(known), .. } => {
                check(self.evaluator(), known).is_err()
            }
            Expression { category, .. } => category == Category::Override && self.function.is_open,
        };
        if is_risky { self.hide(operand) } else { Ok(()) }
    }

    fn overload(
        &mut self,
        intrinsic: Intrinsic,
        template: Option<TypeId>,
        arguments: &[ExpressionId],
    ) -> Option<Match> {
        let types: SmallVec<[TypeId; 8]> = arguments.iter().map(|&it| self.build.ty(it)).collect();
        resolve_overload(intrinsic, template, &types, false, &mut self.build.program.types)
    }

    pub(crate) fn unary(&mut self, op: UnaryOp, operand: impl Operand) -> Read<ExpressionId> {
        let operand = self.build.value(operand);
        if self.overload(Intrinsic::Unary(op), None, &[operand]).is_none() {
            return self.mistyped();
        }
        let id = self.build.unary(op, operand);
        self.settle(id, &[operand])
    }

    pub(crate) fn binary(
        &mut self,
        op: BinaryOp,
        left: impl Operand,
        right: impl Operand,
    ) -> Read<ExpressionId> {
        let (left, right) = (self.build.value(left), self.build.value(right));
        let id = self.build.binary(op, left, right);
        if (op.is_division() || op.is_shift()) && self.build.ty(id) != TypeId::ERROR {
            let ty = self.build.ty(left);
            self.guard(right, |evaluator, known| evaluator.check_binary(op, ty, known))?;
        }
        self.settle(id, &[left, right])
    }

    /// `!condition`, spelled as simply as it can be.
    pub(crate) fn negated(&mut self, condition: ExpressionId) -> Read<ExpressionId> {
        use BinaryOp::*;
        let expression = self.build.body[condition];
        match expression.kind {
            ExpressionKind::Unary { op: UnaryOp::Not, operand } => {
                self.build.body.blank(condition);
                Ok(operand)
            }
            // With a NaN, a comparison of floats and its opposite are both false.
            ExpressionKind::Binary { op, left, right }
                if op.is_comparison() && !self.build.ty(left).is_float() =>
            {
                let pairs = [[Equal, NotEqual], [Less, GreaterEqual], [Greater, LessEqual]];
                let opposites = pairs.into_iter().flat_map(|[a, b]| [(a, b), (b, a)]);
                let op = opposites.into_iter().find(|pair| pair.0 == op).map_or(op, |pair| pair.1);
                let kind = ExpressionKind::Binary { op, left, right };
                self.build.body.set(condition, Expression { kind, ..expression });
                Ok(condition)
            }
            _ => self.unary(UnaryOp::Not, condition),
        }
    }

    pub(crate) fn builtin(
        &mut self,
        function: BuiltinFunction,
        arguments: impl Operands,
    ) -> Read<ExpressionId> {
        let arguments = arguments.build(&mut self.build);
        self.builtin_with(function, None, &arguments)
    }

    fn builtin_with(
        &mut self,
        function: BuiltinFunction,
        template: Option<TypeId>,
        arguments: &[ExpressionId],
    ) -> Read<ExpressionId> {
        let Some(found) = self.overload(Intrinsic::Function(function), template, arguments) else {
            let name = |&it| self.build.program.type_name(self.build.ty(it)).to_string();
            let types = arguments.iter().map(name).collect::<Vec<_>>().join(", ");
            return self.lacks(format_args!("`{function}` that takes ({types})"));
        };
        if let Some(extension) = function.required_extension() {
            self.build.program.extensions.insert(extension);
        }
        self.check_arguments(function, &found, arguments)?;
        let list = self.build.body.expression_lists.add_slice(arguments);
        let id = self.build.body.add(Expression {
            kind: ExpressionKind::Builtin { function, arguments: list },
            ty: found.result,
            category: Category::Runtime,
            span: self.build.span,
        });
        if found.overload.is_const() { self.settle(id, arguments) } else { Ok(id) }
    }

    fn check_arguments(
        &mut self,
        function: BuiltinFunction,
        found: &Match,
        arguments: &[ExpressionId],
    ) -> Read {
        let known: SmallVec<[_; 8]> =
            arguments.iter().map(|&argument| self.build.body.constant(argument)).collect();
        for (index, &value) in known.iter().enumerate() {
            let Some((least, most)) = found.overload.const_range(index).map(|it| it.into_inner())
            else {
                continue;
            };
            let numbers = value.map(|value| self.build.program.constants.numbers(value));
            let range = i64::from(least)..=most.into();
            if !numbers.is_some_and(|all| all.iter().all(|number| range.contains(&number.int()))) {
                let name = found.overload.parameter_name(index).unwrap_or("argument");
                return Err(lacks(
                    self.build.span,
                    format_args!("`{function}` with this `{name}`"),
                )
                .note(format!("it must be a constant from {least} to {most}")));
            }
        }
        if let Some(last) = known.iter().rposition(Option::is_some) {
            let first = self.build.ty(arguments[0]);
            if self.evaluator().check_builtin(function, first, &known, found.result).is_err() {
                let edge = if function == BuiltinFunction::Smoothstep { 0 } else { last };
                self.hide(arguments[edge])?;
            }
        }
        Ok(())
    }

    /// The same bits as a `ty`.
    pub(crate) fn bitcast(&mut self, ty: TypeId, value: impl Operand) -> Read<ExpressionId> {
        let value = self.build.value(value);
        let from = self.build.ty(value);
        if from == ty || from.is_integer() && ty.is_integer() {
            return self.convert(ty, value);
        }
        self.builtin_with(BuiltinFunction::Bitcast, Some(ty), &[value])
    }

    /// The same number as a `ty`. Between `i32` and `u32`, the bits stay.
    pub(crate) fn convert(&mut self, ty: TypeId, value: impl Operand) -> Read<ExpressionId> {
        let value = self.build.value(value);
        let Expression { ty: from, kind, .. } = self.build.body[value];
        if from == ty {
            return Ok(value);
        } else if from.width().is_none() || from.width() != ty.width() {
            return self.mistyped();
        }
        if let ExpressionKind::Convert(original) = kind
            && self.build.ty(original) == ty
            && from.is_integer()
            && ty.is_integer()
        {
            self.build.body.blank(value);
            return Ok(original);
        }
        let id = self.build.convert(ty, value);
        self.settle(id, &[value])
    }

    /// An integer, or a vector of them, with the signedness of `scalar`.
    pub(crate) fn integer(&mut self, scalar: Scalar, value: ExpressionId) -> Read<ExpressionId> {
        match self.build.ty(value) {
            ty if ty.is_integer() => self.convert(ty.with_scalar(scalar), value),
            _ => self.mistyped(),
        }
    }

    pub(crate) fn construct(&mut self, ty: TypeId, parts: &[ExpressionId]) -> Read<ExpressionId> {
        let (types, body) = (self.types(), &self.build.body);
        let fits = match (types[ty], parts) {
            (_, &[only]) if body[only].ty == ty => return Ok(only),
            (Type::Struct(_), []) => return Ok(self.build.zero(ty)),
            (Type::Vector { scalar, .. }, &[only]) => body[only].ty == TypeId::of(scalar),
            (Type::Vector { size, scalar }, _) => {
                let width = |ty: TypeId| ty.width().filter(|_| ty.scalar() == Some(scalar));
                let widths = parts.iter().map(|&part| width(body[part].ty).map(usize::from));
                widths.sum::<Option<usize>>() == Some(size.into())
            }
            _ => {
                let fits = |(&part, index)| Some(self.build.ty(part)) == types.part(ty, index);
                types.part_count(ty) == Some(parts.len() as u32) && parts.iter().zip(0..).all(fits)
            }
        };
        if !fits {
            return self.mistyped();
        } else if parts.len() > limits::CONSTRUCTOR_ELEMENTS as usize {
            return self.exceeds(limits::CONSTRUCTOR_ELEMENTS, "elements in a constructor");
        }
        let id = self.build.construct(ty, parts);
        self.settle(id, parts)
    }

    /// Part `index` of a composite, or of a place that holds one.
    pub(crate) fn member(&mut self, base: impl Operand, index: u32) -> Read<ExpressionId> {
        let base = self.build.value(base);
        let Expression { ty, kind, .. } = self.build.body[base];
        if let ExpressionKind::Load(place) = kind {
            self.build.body.blank(base);
            let part = self.member(place, index)?;
            return Ok(self.build.load(part));
        }
        if matches!(self.types()[ty], Type::Array { .. } | Type::Matrix { .. }) {
            return self.index(base, index as i32);
        } else if self.types().part_count(ty).is_none_or(|count| index >= count) {
            return self.invalid(format_args!("a composite has no part {index}"));
        }
        let id = self.build.member(base, index);
        self.settle(id, &[base])
    }

    pub(crate) fn index(&mut self, base: impl Operand, index: impl Operand) -> Read<ExpressionId> {
        let (base, index) = (self.build.value(base), self.build.value(index));
        let ty = self.build.ty(base);
        if !matches!(self.build.ty(index), TypeId::I32 | TypeId::U32) {
            return self.mistyped();
        }
        self.guard(index, |evaluator, known| evaluator.check_index(ty, known))?;
        let id = self.build.index(base, index);
        self.settle(id, &[base, index])
    }

    /// One to four components of a vector. A scalar is its own first component.
    pub(crate) fn swizzle(&mut self, base: impl Operand, components: &[u8]) -> Read<ExpressionId> {
        let base = self.build.value(base);
        let width = self.build.ty(base).width().unwrap_or(0);
        match *components {
            _ if components.iter().any(|&component| component >= width) => self.mistyped(),
            [_, ..] if components.iter().copied().eq(0..width) => Ok(base),
            [only] => self.member(base, only.into()),
            _ if width > 1 && (2..=4).contains(&components.len()) => {
                let id = self.build.swizzle(base, components);
                self.settle(id, &[base])
            }
            _ => self.mistyped(),
        }
    }
}
