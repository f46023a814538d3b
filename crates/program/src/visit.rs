//! Walks over the tree, and the questions that they answer.

use smallvec::SmallVec;
use umber_source::{IdRange, Table};

use crate::{
    BlockId, Body, BuiltinFunction, Expression, ExpressionId, ExpressionKind, Facts, FunctionId,
    GlobalId, LocalKind, Program, StatementId, StatementKind,
};

/// A direct part of a statement.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub enum Part {
    Expression(ExpressionId),
    Statement(StatementId),
    Block(BlockId),
}

/// Functions, each after all that it calls.
pub type CallOrder = SmallVec<[FunctionId; 8]>;

impl Body {
    /// The operands of an expression, in the order in which they are evaluated.
    #[inline]
    pub fn operands(&self, id: ExpressionId) -> SmallVec<[ExpressionId; 4]> {
        use ExpressionKind::*;
        let (first, second, count) = match self[id].kind {
            Constant(_) | Override(_) | Global(_) | Local(_) | Invalid => (id, id, 0),
            Load(operand) | AddressOf(operand) | Indirection(operand) | Convert(operand) => {
                (operand, id, 1)
            }
            Member { base, .. } | Swizzle { base, .. } => (base, id, 1),
            Unary { operand, .. } => (operand, id, 1),
            Index { base, index } => (base, index, 2),
            Binary { left, right, .. } => (left, right, 2),
            Construct(arguments) | Builtin { arguments, .. } | Call { arguments, .. } => {
                return SmallVec::from_slice(&self[arguments]);
            }
        };
        SmallVec::from_buf_and_len([first, second, id, id], count)
    }

    /// Visits the [operands](Self::operands) of an expression, with no copy of them.
    #[inline(always)]
    pub fn for_each_operand(&self, id: ExpressionId, mut visit: impl FnMut(ExpressionId)) {
        use ExpressionKind::*;
        match self[id].kind {
            Constant(_) | Override(_) | Global(_) | Local(_) | Invalid => {}
            Load(only) | AddressOf(only) | Indirection(only) | Convert(only) => visit(only),
            Member { base, .. } | Swizzle { base, .. } | Unary { operand: base, .. } => visit(base),
            Index { base: left, index: right } | Binary { left, right, .. } => {
                visit(left);
                visit(right);
            }
            Construct(arguments) | Builtin { arguments, .. } | Call { arguments, .. } => {
                self[arguments].iter().copied().for_each(visit);
            }
        }
    }

    /// `kind` with other [operands](Self::operands).
    pub fn with_operands(
        &mut self,
        mut kind: ExpressionKind,
        new: &[ExpressionId],
    ) -> ExpressionKind {
        use ExpressionKind::*;
        match &mut kind {
            Constant(_) | Override(_) | Global(_) | Local(_) | Invalid => {}
            Load(operand) | AddressOf(operand) | Indirection(operand) | Convert(operand) => {
                *operand = new[0];
            }
            Member { base, .. } | Swizzle { base, .. } => *base = new[0],
            Unary { operand, .. } => *operand = new[0],
            Index { base, index } => (*base, *index) = (new[0], new[1]),
            Binary { left, right, .. } => (*left, *right) = (new[0], new[1]),
            Construct(arguments) | Builtin { arguments, .. } | Call { arguments, .. } => {
                *arguments = self.expression_lists.add_slice(new);
            }
        }
        kind
    }

    /// Visits the direct parts of a statement, in the order in which they first run.
    #[inline]
    pub fn for_each_part(&self, id: StatementId, mut visit: impl FnMut(Part)) {
        match self[id].kind {
            StatementKind::Block(block) => visit(Part::Block(block)),
            StatementKind::Sequence(list) => {
                self[list].iter().for_each(|&id| visit(Part::Statement(id)))
            }
            StatementKind::Declare(local) => {
                self[local].initializer.into_iter().for_each(|id| visit(Part::Expression(id)));
            }
            StatementKind::Assign { target, value, .. } => {
                visit(Part::Expression(target));
                visit(Part::Expression(value));
            }
            StatementKind::Evaluate(value) | StatementKind::Return(Some(value)) => {
                visit(Part::Expression(value));
            }
            StatementKind::If { condition, then, otherwise } => {
                visit(Part::Expression(condition));
                visit(Part::Block(then));
                otherwise.into_iter().for_each(|block| visit(Part::Block(block)));
            }
            StatementKind::Switch { selector, cases } => {
                visit(Part::Expression(selector));
                self[cases].iter().for_each(|case| visit(Part::Block(case.body)));
            }
            StatementKind::Loop(parts) => {
                let parts = [
                    parts.init.map(Part::Statement),
                    parts.condition.map(Part::Expression),
                    Some(Part::Block(parts.body)),
                    parts.continuing.map(Part::Block),
                    parts.break_if.map(Part::Expression),
                ];
                parts.iter().flatten().for_each(|&part| visit(part));
            }
            StatementKind::Return(None)
            | StatementKind::Break
            | StatementKind::Continue
            | StatementKind::Discard => {}
        }
    }

    /// Visits `part`, then everything below it, in source order. `visit` returns whether to go into
    /// what it was given.
    pub fn walk(&self, part: Part, visit: &mut impl FnMut(Part) -> bool) {
        if !visit(part) {
            return;
        }
        match part {
            Part::Expression(id) => {
                self.for_each_operand(id, |id| self.walk(Part::Expression(id), visit));
            }
            Part::Statement(id) => self.for_each_part(id, |part| self.walk(part, visit)),
            Part::Block(id) => {
                self[self[id].statements]
                    .iter()
                    .for_each(|&id| self.walk(Part::Statement(id), visit));
            }
        }
    }

    /// Whether `test` holds for an expression or for any below it.
    pub fn any(&self, id: ExpressionId, test: &mut impl FnMut(&Expression) -> bool) -> bool {
        let mut holds = test(&self[id]);
        self.for_each_operand(id, |operand| holds = holds || self.any(operand, test));
        holds
    }

    /// The next step from a place or a pointer towards its variable or parameter.
    #[inline]
    pub fn towards_root(&self, id: ExpressionId) -> Option<ExpressionId> {
        use ExpressionKind::*;
        match self[id].kind {
            Member { base, .. } | Index { base, .. } | Swizzle { base, .. } => Some(base),
            AddressOf(operand) | Indirection(operand) => Some(operand),
            Local(local) if self[local].kind == LocalKind::Let => self[local].initializer,
            Builtin {
                function: BuiltinFunction::BufferView | BuiltinFunction::BufferArrayView,
                arguments,
            } => self[arguments].first().copied(),
            _ => None,
        }
    }

    /// Each call of a declared function.
    pub fn calls(&self) -> impl Iterator<Item = (ExpressionId, FunctionId)> {
        self.scan(Facts::CALLS).filter_map(|(id, expression)| match expression.kind {
            ExpressionKind::Call { function, .. } => Some((id, function)),
            _ => None,
        })
    }

    /// Each use of a module-scope variable.
    pub fn global_uses(&self) -> impl Iterator<Item = (ExpressionId, GlobalId)> {
        self.scan(Facts::GLOBALS).filter_map(|(id, expression)| match expression.kind {
            ExpressionKind::Global(global) => Some((id, global)),
            _ => None,
        })
    }

    /// The next of `ids` for which `pick` gives something. The body may change between two calls.
    #[inline]
    pub fn find_next<T>(
        &self,
        ids: &mut IdRange<ExpressionId>,
        pick: impl Fn(&Self, &Expression) -> Option<T>,
    ) -> Option<(ExpressionId, T)> {
        self.expressions().find_next(ids, |expression| pick(self, expression))
    }

    /// Every expression, or none if the body has none of `facts`.
    #[inline]
    pub fn scan(&self, facts: Facts) -> impl Iterator<Item = (ExpressionId, &Expression)> {
        let all = self.expressions();
        all.iter_first(if self.facts.intersects(facts) { all.len() } else { 0 })
    }
}

impl Program {
    /// The functions that `roots` reach, themselves included, each after all that it calls.
    pub fn call_order(&self, roots: impl IntoIterator<Item = FunctionId>) -> CallOrder {
        self.call_order_by(roots, |id| self.functions[id].body.calls().map(|(_, callee)| callee))
    }

    /// The same, for a caller that already knows the `callees` of each function.
    pub fn call_order_by<Callees: Iterator<Item = FunctionId>>(
        &self,
        roots: impl IntoIterator<Item = FunctionId>,
        callees: impl Fn(FunctionId) -> Callees,
    ) -> CallOrder {
        if self.functions.len() == 1 {
            return roots.into_iter().take(1).collect();
        }
        let mut seen: Table<FunctionId, bool> = Table::filled(self.functions.len(), false);
        let mut order = CallOrder::with_capacity(self.functions.len());
        let mut path = SmallVec::<[_; 4]>::new();
        for root in roots {
            let mut next = Some(root);
            loop {
                if let Some(id) = next.filter(|&id| !std::mem::replace(&mut seen[id], true)) {
                    path.push((id, callees(id)));
                }
                let Some((caller, calls)) = path.last_mut() else { break };
                next = calls.next();
                if next.is_none() {
                    order.push(*caller);
                    path.pop();
                }
            }
        }
        order
    }
}
