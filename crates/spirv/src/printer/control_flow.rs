//! Structured control flow.
//!
//! Every construct names a merge block and every loop a continue block, even if nothing branches
//! there. Such a block is given the least that is valid, and the code after it is left out.

use std::mem::replace;

use spirv::{LoopControl, Op, SelectionControl, Word};
use umber_program::{BinaryOp, BlockId, Case, ExpressionId, Loop, Selector, TypeId};
use umber_source::List;

use super::{Printer, Words};

/// Where the printer stands in a function's blocks.
#[derive(Default)]
pub(super) struct Flow {
    /// The label of the open block. There is none where code cannot be reached.
    current: Option<Word>,
    break_target: Target,
    continue_target: Target,
    /// Whether this is inside a continue construct, all of whose paths must reach its end.
    is_continuing: bool,
}

/// A block that comes later.
#[derive(Clone, Copy, Default)]
struct Target {
    label: Word,
    is_reached: bool,
}

impl Target {
    /// The label, for a branch to it.
    fn reach(&mut self) -> Word {
        self.is_reached = true;
        self.label
    }
}

impl Printer<'_> {
    /// Whether there is an open block.
    #[inline]
    pub(super) fn is_reachable(&self) -> bool {
        self.frame.flow.current.is_some()
    }

    /// Opens a block.
    #[inline]
    pub(super) fn start_block(&mut self, label: Word) {
        self.module.code.add(Op::Label, [label]);
        self.frame.flow.current = Some(label);
    }

    /// Ends the open block with a terminator, and leaves none open.
    #[inline]
    pub(super) fn end_block<const N: usize>(&mut self, op: Op, operands: [Word; N]) {
        self.module.code.add(op, operands);
        self.frame.flow.current = None;
    }

    fn new_target(&mut self) -> Target {
        Target { label: self.module.id(), is_reached: false }
    }

    fn start_merge(&mut self, merge: Target) {
        self.start_block(merge.label);
        if !merge.is_reached && !self.frame.flow.is_continuing {
            self.end_block(Op::Unreachable, []);
        }
    }

    fn branch_and_start(&mut self, label: Word) {
        self.end_block(Op::Branch, [label]);
        self.start_block(label);
    }

    fn select(&mut self, condition: Word, [then, otherwise]: [Word; 2], merge: Word) {
        self.module.code.add(Op::SelectionMerge, [merge, SelectionControl::NONE.bits()]);
        self.end_block(Op::BranchConditional, [condition, then, otherwise]);
    }

    /// Prints an `if`.
    pub(super) fn if_statement(
        &mut self,
        condition: ExpressionId,
        then: BlockId,
        otherwise: Option<BlockId>,
    ) {
        let condition = self.value(condition);
        let (then_label, mut merge) = (self.module.id(), self.new_target());
        let else_label = if otherwise.is_some() { self.module.id() } else { merge.reach() };
        self.select(condition, [then_label, else_label], merge.label);
        self.arm(then_label, then, &mut merge);
        if let Some(otherwise) = otherwise {
            self.arm(else_label, otherwise, &mut merge);
        }
        self.start_merge(merge);
    }

    fn arm(&mut self, label: Word, block: BlockId, merge: &mut Target) {
        self.start_block(label);
        self.block(block);
        if self.is_reachable() {
            self.end_block(Op::Branch, [merge.reach()]);
        }
    }

    /// Prints `&&` or `||`.
    pub(super) fn short_circuit(
        &mut self,
        op: BinaryOp,
        left: ExpressionId,
        right: ExpressionId,
    ) -> Word {
        let open_block = |this: &Self| this.frame.flow.current.expect("an expression is reached");
        let (left, left_block) = (self.value(left), open_block(self));
        let (rest, merge) = (self.module.id(), self.module.id());
        let labels = if op == BinaryOp::LogicalAnd { [rest, merge] } else { [merge, rest] };
        self.select(left, labels, merge);
        self.start_block(rest);
        let (right, right_block) = (self.value(right), open_block(self));
        self.branch_and_start(merge);
        self.emit(Op::Phi, TypeId::BOOL, [left, left_block, right, right_block])
    }

    /// Prints a `switch`.
    pub(super) fn switch(&mut self, selector: ExpressionId, cases: List<Case>) {
        let body = self.body;
        let selector = self.value(selector);
        let labels: Words = body[cases].iter().map(|_| self.module.id()).collect();
        let mut merge = self.new_target();
        let (mut default, mut pairs) = (merge.label, Words::new());
        for (case, &label) in body[cases].iter().zip(&labels) {
            for &selector in &body[case.selectors] {
                match selector {
                    Selector::Default => default = label,
                    Selector::Value(value) => pairs.extend([value as Word, label]),
                }
            }
        }
        self.module.code.add(Op::SelectionMerge, [merge.label, SelectionControl::NONE.bits()]);
        self.module.code.add_list(Op::Switch, [selector, default], &pairs);
        let outer = replace(&mut self.frame.flow.break_target, merge);
        for (case, label) in body[cases].iter().zip(labels) {
            self.arm(label, case.body, &mut merge);
        }
        merge.is_reached |= replace(&mut self.frame.flow.break_target, outer).is_reached;
        self.start_merge(merge);
    }

    /// Prints a loop of any form.
    pub(super) fn loop_statement(&mut self, parts: &Loop) {
        parts.init.into_iter().for_each(|init| self.statement(init));
        if !self.is_reachable() {
            return;
        }
        let (header, first) = (self.module.id(), self.module.id());
        let (next, merge) = (self.new_target(), self.new_target());
        self.branch_and_start(header);
        self.module.code.add(Op::LoopMerge, [merge.label, next.label, LoopControl::NONE.bits()]);
        self.branch_and_start(first);

        let outer_break = replace(&mut self.frame.flow.break_target, merge);
        let outer_continue = replace(&mut self.frame.flow.continue_target, next);
        if let Some(condition) = parts.condition {
            let (condition, body) = (self.value(condition), self.module.id());
            let exit = self.frame.flow.break_target.reach();
            self.end_block(Op::BranchConditional, [condition, body, exit]);
            self.start_block(body);
        }
        self.block(parts.body);
        if self.is_reachable() {
            self.continue_statement();
        }
        let next = replace(&mut self.frame.flow.continue_target, outer_continue);
        self.continuing(parts, next, header);
        let merge = replace(&mut self.frame.flow.break_target, outer_break);
        self.start_merge(merge);
    }

    fn continuing(&mut self, parts: &Loop, next: Target, header: Word) {
        self.start_block(next.label);
        if !next.is_reached {
            return self.end_block(Op::Branch, [header]);
        }
        let was_continuing = replace(&mut self.frame.flow.is_continuing, true);
        parts.continuing.into_iter().for_each(|block| self.block(block));
        self.frame.flow.is_continuing = was_continuing;
        match parts.break_if {
            Some(condition) if self.is_reachable() => {
                let (condition, exit) =
                    (self.value(condition), self.frame.flow.break_target.reach());
                self.end_block(Op::BranchConditional, [condition, exit, header]);
            }
            _ => self.end_block(Op::Branch, [header]),
        }
    }

    /// Prints a `break`.
    pub(super) fn break_statement(&mut self) {
        let label = self.frame.flow.break_target.reach();
        self.end_block(Op::Branch, [label]);
    }

    /// Prints a `continue`.
    pub(super) fn continue_statement(&mut self) {
        let label = self.frame.flow.continue_target.reach();
        self.end_block(Op::Branch, [label]);
    }

    /// Prints a `discard` that may end the invocation.
    pub(super) fn discard(&mut self) {
        match self.frame.flow.is_continuing {
            true => self.call_discarding_function(),
            false => self.end_block(Op::Kill, []),
        }
    }
}
