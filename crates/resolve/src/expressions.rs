//! Literals, names and operators.

use umber_intrinsics::{Intrinsic, Match, common_operation, resolve_overload};
use umber_program::{
    Access, AddressSpace, BinaryOp, Category, ExpressionKind, Extension, LocalKind, Number, TypeId,
    UnaryOp,
};
use umber_source::{List, Span, Symbol};
use umber_syntax::ast::{
    Expression, ExpressionId, ExpressionKind as Written, FloatSuffix, IntSuffix, Name,
};

use crate::operand::{Operand, latest};
use crate::scope::Meaning;
use crate::unknown::Wanted;
use crate::{Resolved, Resolver};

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

    /// Resolves an expression, and loads it if it is a place and `loads`. The rarer kinds have a
    /// function of their own, which keeps this one's frame small.
    #[inline(never)]
    fn operand(&mut self, id: ExpressionId, loads: bool) -> Resolved<Operand> {
        let expression = &self.ast.expressions[id];
        let span = expression.span;
        match expression.kind {
            Written::Name { symbol, template } => {
                let named = self.named(Name { symbol, span }, template)?;
                self.load_if(loads, named)
            }
            Written::Int(value, suffix) => {
                let ty = match suffix {
                    IntSuffix::None => TypeId::ABSTRACT_INT,
                    IntSuffix::I => TypeId::I32,
                    IntSuffix::U => TypeId::U32,
                };
                Ok(self.literal(ty, Number::Int(value), span))
            }
            Written::Float(value, suffix @ (FloatSuffix::None | FloatSuffix::F)) => {
                let ty =
                    if suffix == FloatSuffix::F { TypeId::F32 } else { TypeId::ABSTRACT_FLOAT };
                Ok(self.literal(ty, Number::Float(value), span))
            }
            Written::Call { callee, arguments } => self.call_expression(callee, arguments, span),
            Written::Binary { op, left, right } => self.binary(op, left, right, span),
            Written::Member { base, member } => self.member_operand(base, member, span, loads),
            _ => self.rarer_operand(id, loads),
        }
    }

    #[inline(never)]
    fn member_operand(
        &mut self,
        base: ExpressionId,
        member: Symbol,
        span: Span,
        loads: bool,
    ) -> Resolved<Operand> {
        let base = self.expression(base)?;
        let member = self.member(base, member, span, false)?;
        self.load_if(loads, member)
    }

    #[inline(never)]
    fn rarer_operand(&mut self, id: ExpressionId, loads: bool) -> Resolved<Operand> {
        let Expression { kind, span } = self.ast.expressions[id];
        let operand = match kind {
            Written::Bool(value) => self.literal(TypeId::BOOL, Number::Bool(value), span),
            Written::Float(value, _) => {
                self.require_extension(Extension::F16, span, "f16");
                self.literal(TypeId::F16, Number::Float(value), span)
            }
            Written::Parenthesized(inner) => self.expression(inner)?.at(span),
            Written::Unary { op, operand } => self.unary(op, operand, span)?,
            Written::AddressOf(place) => self.address_of(place, span)?,
            Written::Indirection(pointer) => self.indirection(pointer, span)?,
            Written::Index { base, index } => {
                let base = self.expression(base);
                self.index(base, index, span)?
            }
            _ => return self.poisoned(),
        };
        self.load_if(loads, operand)
    }

    #[inline(always)]
    fn literal(&mut self, ty: TypeId, number: Number, span: Span) -> Operand {
        Operand::of(self.program.constants.scalar(ty, number), ty, span)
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
    #[inline(never)]
    pub(crate) fn overload(
        &mut self,
        intrinsic: Intrinsic,
        template: Option<TypeId>,
        operands: &mut [Operand],
        span: Span,
    ) -> Resolved<Match> {
        let mut types = [TypeId::ERROR; crate::mismatch::MOST_ARGUMENTS];
        types.iter_mut().zip(&*operands).for_each(|(ty, operand)| *ty = operand.ty());
        let all_constant = operands.iter().all(|operand| operand.constant().is_some());
        let found = types.get(..operands.len()).and_then(|types| {
            resolve_overload(intrinsic, template, types, all_constant, &mut self.program.types)
        });
        let Some(found) = found else {
            return self.no_overload(intrinsic, template, operands, span);
        };
        for (index, operand) in operands.iter_mut().enumerate() {
            *operand = self.convert(*operand, found.parameter(index))?;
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
        Ok(self.node(kind, ty, operand.category(), span))
    }

    #[inline(never)]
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
        self.check_right_operand(op, left.ty(), right)?;
        let kind = ExpressionKind::Binary { op, left: self.emit(left), right: self.emit(right) };
        Ok(self.node(kind, ty, latest(&operands), span))
    }

    /// [`Self::overload`] for a binary operator, which gives the type of the result.
    #[inline(always)]
    pub(crate) fn operator_overload(
        &mut self,
        op: BinaryOp,
        operands: &mut [Operand; 2],
        span: Span,
    ) -> Resolved<TypeId> {
        let [left, right] = *operands;
        let Some([result, left_ty, right_ty]) = common_operation(op, left.ty(), right.ty()) else {
            let mut converted = [left, right];
            let result = self.overload(Intrinsic::Binary(op), None, &mut converted, span)?.result;
            *operands = converted;
            return Ok(result);
        };
        *operands = [self.convert(left, left_ty)?, self.convert(right, right_ty)?];
        Ok(result)
    }

    #[inline]
    pub(crate) fn check_right_operand(
        &mut self,
        op: BinaryOp,
        left: TypeId,
        right: Operand,
    ) -> Resolved<()> {
        let Some(constant) = right.constant() else { return Ok(()) };
        self.check(right.span(), |evaluator| evaluator.check_binary(op, left, constant))
    }
}
