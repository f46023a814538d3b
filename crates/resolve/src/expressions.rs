//! Literals, names and operators.

use umber_intrinsics::{Intrinsic, Match, resolve_overload};
use umber_program::{
    Access, AddressSpace, BinaryOp, Category, ExpressionKind, Extension, LocalKind, Number, TypeId,
    UnaryOp,
};
use umber_source::{List, Span};
use umber_syntax::ast::{ExpressionId, ExpressionKind as Written, FloatSuffix, IntSuffix, Name};

use crate::operand::{Operand, latest};
use crate::scope::Meaning;
use crate::unknown::Wanted;
use crate::{Resolved, Resolver};

const RECENT_OPERATORS: usize = 32;

/// An operator, the types of its operands, and whether both are constants.
type Operation = (BinaryOp, TypeId, TypeId, bool);

/// The types of the result and the parameters of recent operations, since a shader repeats a few.
#[derive(Default)]
pub(crate) struct RecentOperators([Option<(Operation, [TypeId; 3])>; RECENT_OPERATORS]);

impl Resolver<'_> {
    /// Resolves an expression to a value or a place.
    #[inline]
    pub(crate) fn expression(&mut self, id: ExpressionId) -> Resolved<Operand> {
        self.operand(id, false)
    }

    /// Resolves an expression whose value is needed.
    #[inline]
    pub(crate) fn value(&mut self, id: ExpressionId) -> Resolved<Operand> {
        self.operand(id, true)
    }

    /// Resolves an expression, and loads it if it is a place and `loads`. One function does both,
    /// since handing an operand from one to another costs as much as making it.
    fn operand(&mut self, id: ExpressionId, loads: bool) -> Resolved<Operand> {
        let expression = &self.ast.expressions[id];
        let span = expression.span;
        let (ty, number) = match expression.kind {
            Written::Bool(value) => (TypeId::BOOL, Number::Bool(value)),
            Written::Int(value, IntSuffix::None) => (TypeId::ABSTRACT_INT, Number::Int(value)),
            Written::Int(value, IntSuffix::I) => (TypeId::I32, Number::Int(value)),
            Written::Int(value, IntSuffix::U) => (TypeId::U32, Number::Int(value)),
            Written::Float(value, FloatSuffix::None) => {
                (TypeId::ABSTRACT_FLOAT, Number::Float(value))
            }
            Written::Float(value, FloatSuffix::F) => (TypeId::F32, Number::Float(value)),
            Written::Float(value, FloatSuffix::H) => {
                self.require_extension(Extension::F16, span, "f16");
                (TypeId::F16, Number::Float(value))
            }
            Written::Name { symbol, template } => {
                let named = self.named(Name { symbol, span }, template)?;
                return self.load_if(loads, named);
            }
            Written::Call { callee, arguments } => {
                return self.call_expression(callee, arguments, span);
            }
            Written::Parenthesized(inner) => {
                let mut operand = self.expression(inner)?;
                operand.span = span;
                return self.load_if(loads, operand);
            }
            Written::Unary { op, operand } => return self.unary(op, operand, span),
            Written::Binary { op, left, right } => return self.binary(op, left, right, span),
            Written::AddressOf(place) => return self.address_of(place, span),
            Written::Indirection(pointer) => {
                let place = self.indirection(pointer, span)?;
                return self.load_if(loads, place);
            }
            Written::Index { base, index } => {
                let base = self.expression(base);
                let element = self.index(base, index, span)?;
                return self.load_if(loads, element);
            }
            Written::Member { base, member } => {
                let base = self.expression(base)?;
                let member = self.member(base, member, span, false)?;
                return self.load_if(loads, member);
            }
            Written::Invalid => return self.poisoned(),
        };
        Ok(Operand::of(self.program.constants.scalar(ty, number), ty, span))
    }

    #[inline(always)]
    fn load_if(&mut self, loads: bool, operand: Operand) -> Resolved<Operand> {
        if loads { self.load(operand) } else { Ok(operand) }
    }

    #[inline(always)]
    fn named(&mut self, name: Name, template: List<ExpressionId>) -> Resolved<Operand> {
        let (kind, ty, category) = match self.look_up(name.symbol, name.span)? {
            Some(Meaning::Local(local, LocalKind::Var, ty)) => (
                ExpressionKind::Local(local),
                ty,
                Category::Place(AddressSpace::Function, Access::ReadWrite),
            ),
            Some(Meaning::Local(local, _, ty)) => {
                (ExpressionKind::Local(local), ty, Category::Runtime)
            }
            Some(Meaning::Global(id)) => {
                let global = &self.program.globals[id];
                (
                    ExpressionKind::Global(id),
                    global.ty,
                    Category::Place(global.space, global.access),
                )
            }
            Some(Meaning::Override(id)) => {
                (ExpressionKind::Override(id), self.program.overrides[id].ty, Category::Override)
            }
            Some(Meaning::Constant(constant)) => {
                self.no_template(name, template)?;
                return Ok(Operand::of(constant, self.program.constants[constant].ty, name.span));
            }
            _ => return self.unsuitable(name, Wanted::Value),
        };
        self.no_template(name, template)?;
        Ok(self.node(kind, ty, category, name.span))
    }

    /// Picks the overload that `operands` call, and converts them to its parameters.
    #[inline]
    pub(crate) fn overload(
        &mut self,
        intrinsic: Intrinsic,
        template: Option<TypeId>,
        operands: &mut [Operand],
        span: Span,
    ) -> Resolved<Match> {
        let mut types = [TypeId::ERROR; crate::mismatch::MOST_ARGUMENTS];
        types.iter_mut().zip(&*operands).for_each(|(ty, operand)| *ty = operand.ty);
        let all_constant = operands.iter().all(|operand| operand.category == Category::Constant);
        let found = types.get(..operands.len()).and_then(|types| {
            resolve_overload(intrinsic, template, types, all_constant, &mut self.program.types)
        });
        let Some(found) = found else {
            return self.no_overload(intrinsic, template, operands, span);
        };
        for (index, operand) in operands.iter_mut().enumerate() {
            if operand.category == Category::Constant && operand.ty != found.parameter(index) {
                *operand = self.convert(*operand, found.parameter(index))?;
            }
        }
        Ok(found)
    }

    fn unary(&mut self, op: UnaryOp, operand: ExpressionId, span: Span) -> Resolved<Operand> {
        let mut operands = [self.value(operand)?];
        let ty = self.overload(Intrinsic::Unary(op), None, &mut operands, span)?.result;
        let [operand] = operands;
        if let Some(constant) = operand.constant() {
            return self.fold(ty, span, |evaluator| evaluator.unary(op, constant));
        }
        let kind = ExpressionKind::Unary { op, operand: self.emit(operand) };
        Ok(self.node(kind, ty, operand.category, span))
    }

    fn binary(
        &mut self,
        op: BinaryOp,
        left: ExpressionId,
        right: ExpressionId,
        span: Span,
    ) -> Resolved<Operand> {
        let left = self.value(left);
        let was_unevaluated = self.unevaluated;
        if op.short_circuits()
            && let Some(constant) = left.ok().and_then(Operand::constant)
        {
            self.unevaluated |=
                self.program.constants.number(constant).is_true() == (op == BinaryOp::LogicalOr);
        }
        let right = self.value(right);
        self.unevaluated = was_unevaluated;

        let mut operands = [left?, right?];
        let ty = self.operator_overload(op, &mut operands, span)?;
        let [left, right] = operands;
        if let (Some(left), Some(right)) = (left.constant(), right.constant()) {
            return self.fold(ty, span, |evaluator| evaluator.binary(op, left, right, ty));
        }
        self.check_right_operand(op, left.ty, right)?;
        let kind = ExpressionKind::Binary { op, left: self.emit(left), right: self.emit(right) };
        Ok(self.node(kind, ty, latest(&operands), span))
    }

    /// [`Self::overload`] for a binary operator, which gives the type of the result.
    #[inline]
    fn operator_overload(
        &mut self,
        op: BinaryOp,
        operands: &mut [Operand; 2],
        span: Span,
    ) -> Resolved<TypeId> {
        let [left, right] = *operands;
        let question = (op, left.ty, right.ty, latest(operands) == Category::Constant);
        let slot = (op as usize * 5 + left.ty.index() * 3 + right.ty.index()) % RECENT_OPERATORS;
        if let Some((known, [result, left_ty, right_ty])) = self.recent_operators.0[slot]
            && known == question
        {
            if (left.ty, right.ty) != (left_ty, right_ty) {
                *operands = [self.convert(left, left_ty)?, self.convert(right, right_ty)?];
            }
            return Ok(result);
        }
        let found = self.overload(Intrinsic::Binary(op), None, operands, span)?;
        self.recent_operators.0[slot] =
            Some((question, [found.result, found.parameter(0), found.parameter(1)]));
        Ok(found.result)
    }

    #[inline]
    pub(crate) fn check_right_operand(
        &mut self,
        op: BinaryOp,
        left: TypeId,
        right: Operand,
    ) -> Resolved<()> {
        let Some(constant) = right.constant() else { return Ok(()) };
        self.check(right.span, |evaluator| evaluator.check_binary(op, left, constant))
    }
}
