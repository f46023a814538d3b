//! Turns an access path into a byte offset. It knows nothing of how the bytes are held.

use umber_program::{BinaryOp, Builder, BuiltinFunction, ExpressionId, LocalId, Swizzle, TypeId};

use crate::access_path::{AccessPath, Step, has_side_effects};
use crate::rewriter::Rewriter;

/// A byte offset that may be computed any number of times: a `let` or a parameter, plus a constant.
#[derive(Clone, Copy)]
pub(crate) struct Address {
    pub base: Option<LocalId>,
    pub constant: u32,
}

impl Address {
    pub(crate) fn of(base: LocalId) -> Self {
        Self { base: Some(base), constant: 0 }
    }

    pub(crate) fn plus(self, bytes: u32) -> Self {
        Self { constant: self.constant.wrapping_add(bytes), ..self }
    }

    /// The offset, if it is a constant.
    pub(crate) fn known(self) -> Option<u32> {
        self.base.is_none().then_some(self.constant)
    }

    /// The offset as a `u32`.
    pub(crate) fn value(self, builder: &mut Builder<'_>) -> ExpressionId {
        let dynamic = self.base.map(|base| builder.value(base));
        Offset { dynamic, constant: self.constant }.value(builder)
    }
}

/// A byte offset whose dynamic part must be evaluated exactly once.
#[derive(Clone, Copy, Default)]
pub(crate) struct Offset {
    dynamic: Option<ExpressionId>,
    constant: u32,
}

impl Offset {
    /// Where `path` leads, and the components that it picks there if it ends in a swizzle. The
    /// operands of the path run in their own order as parts of the offset.
    pub(crate) fn of(
        rewriter: &mut Rewriter<'_, '_>,
        path: &AccessPath,
    ) -> (Self, Option<Swizzle>) {
        let (mut offset, mut picked) = (Self::default(), None);
        for &step in &path.steps {
            let types = &rewriter.program.types;
            match step {
                Step::Member { of, index } => offset.add_bytes(match types.elements(of) {
                    Some((component, _)) => index * types.layout(component).size,
                    None => types.members(of)[index as usize].offset,
                }),
                Step::Index { element, index } => {
                    let stride = types.layout(element).stride();
                    match rewriter.integer(index) {
                        Some(known) => offset.add_bytes((known as u32).wrapping_mul(stride)),
                        None => offset.add_elements(rewriter, index, stride),
                    }
                }
                Step::Swizzle(swizzle) => picked = Some(swizzle),
                Step::View { pointer, offset: start, size } => {
                    offset = Self::of_view(rewriter, pointer, start);
                    size.into_iter().for_each(|size| offset.add_side_effects(rewriter, size));
                }
            }
        }
        (offset, picked)
    }

    /// Where a view starts: at `start`, rounded down to the alignment of what it points at.
    fn of_view(rewriter: &mut Rewriter<'_, '_>, pointer: TypeId, start: ExpressionId) -> Self {
        let types = &rewriter.program.types;
        let mask = !(types.pointee(pointer).map_or(1, |store| types.layout(store).align) - 1);
        if let Some(known) = rewriter.integer(start) {
            return Self { dynamic: None, constant: known as u32 & mask };
        }
        let start = rewriter.unsigned(start);
        Self { dynamic: Some(rewriter.binary(BinaryOp::And, start, mask)), constant: 0 }
    }

    fn add_bytes(&mut self, bytes: u32) {
        self.constant = self.constant.wrapping_add(bytes);
    }

    fn add_term(&mut self, builder: &mut Builder<'_>, term: ExpressionId) {
        self.dynamic =
            Some(self.dynamic.map_or(term, |sum| builder.binary(BinaryOp::Add, sum, term)));
    }

    fn add_elements(&mut self, rewriter: &mut Rewriter<'_, '_>, index: ExpressionId, stride: u32) {
        let index = rewriter.unsigned(index);
        let term = rewriter.binary(BinaryOp::Multiply, index, stride);
        self.add_term(rewriter, term);
    }

    /// Evaluates an operand that has no bearing on the offset, if that can be noticed.
    fn add_side_effects(&mut self, rewriter: &mut Rewriter<'_, '_>, operand: ExpressionId) {
        if !has_side_effects(&rewriter.body, operand) {
            return rewriter.body.drop_tree(operand);
        }
        let operand = rewriter.unsigned(operand);
        let zero = rewriter.binary(BinaryOp::And, operand, 0_u32);
        self.add_term(rewriter, zero);
    }

    /// The offset as a `u32`.
    pub(crate) fn value(self, builder: &mut Builder<'_>) -> ExpressionId {
        match (self.dynamic, self.constant) {
            (None, constant) => builder.value(constant),
            (Some(dynamic), 0) => dynamic,
            (Some(dynamic), constant) => builder.binary(BinaryOp::Add, dynamic, constant),
        }
    }

    /// The offset, if it is a constant.
    pub(crate) fn known(self) -> Option<Address> {
        self.dynamic.is_none().then_some(Address { base: None, constant: self.constant })
    }
}

/// The `arrayLength` of a view in a buffer of `bytes` bytes. A view that does not fit has the
/// elements that do, and at least one, as every runtime-sized array has.
pub(crate) fn view_length(
    rewriter: &mut Rewriter<'_, '_>,
    path: &AccessPath,
    bytes: impl Fn(&mut Builder<'_>) -> ExpressionId,
) -> ExpressionId {
    use BinaryOp::{Divide, Subtract};
    use BuiltinFunction::{Max, Min};
    let Some(&Step::View { pointer, offset, size }) = path.steps.first() else {
        unreachable!("only a view has a runtime-sized array in a decomposed variable")
    };
    let types = &rewriter.program.types;
    let tail = types.pointee(pointer).and_then(|store| types.runtime_tail(store));
    let (head, stride) = tail.expect("the view ends in the array");
    let start = Offset::of_view(rewriter, pointer, offset).value(rewriter);
    let (whole, limit) = (bytes(rewriter), bytes(rewriter));
    let start = fold(rewriter, Operation::Call(Min), start, limit, u32::min);
    let mut room = fold(rewriter, Operation::Binary(Subtract), whole, start, u32::wrapping_sub);
    if let Some(size) = size {
        let size = rewriter.unsigned(size);
        room = fold(rewriter, Operation::Call(Min), room, size, u32::min);
    }
    let least = rewriter.value(head.saturating_add(stride));
    room = fold(rewriter, Operation::Call(Max), room, least, u32::max);
    if head > 0 {
        let head = rewriter.value(head);
        room = fold(rewriter, Operation::Binary(Subtract), room, head, u32::wrapping_sub);
    }
    let stride = rewriter.value(stride);
    fold(rewriter, Operation::Binary(Divide), room, stride, u32::wrapping_div)
}

enum Operation {
    Binary(BinaryOp),
    Call(BuiltinFunction),
}

/// An operation on two `u32`s, which `evaluate` does now if both are constants.
fn fold(
    rewriter: &mut Rewriter<'_, '_>,
    operation: Operation,
    left: ExpressionId,
    right: ExpressionId,
    evaluate: fn(u32, u32) -> u32,
) -> ExpressionId {
    match (rewriter.integer(left).zip(rewriter.integer(right)), operation) {
        (Some((left, right)), _) => rewriter.value(evaluate(left as u32, right as u32)),
        (None, Operation::Binary(op)) => rewriter.binary(op, left, right),
        (None, Operation::Call(function)) => rewriter.builtin(function, [left, right]),
    }
}
