//! `OpSwitch`. Cases that fall into each other become one clause, since none does in WGSL.

use rustc_hash::{FxHashMap, FxHashSet};
use umber_program::{
    BinaryOp, BlockId, Case, ExpressionId, LocalKind, Selector, StatementKind, TypeId,
};
use umber_source::limits;

use super::control::Next;
use super::exits::{Frame, Kind};
use crate::module::Instruction;
use crate::nodes::Atom;
use crate::{Read, Reader};

/// One target of a switch.
struct Arm {
    target: u32,
    selectors: Vec<Selector>,
    body: BlockId,
    /// The arm that it falls into.
    next: Option<usize>,
    is_fallen_into: bool,
}

impl Reader<'_> {
    pub(super) fn switch_construct(
        &mut self,
        header: u32,
        switch: &Instruction<'_>,
        mut selector: ExpressionId,
        merge: u32,
    ) -> Read<Next> {
        self.push_frame(Kind::Switch { merge });
        let (mut arms, numbers) = self.arms(header, switch, self.build.ty(selector))?;
        let mut falls_off = false;
        for number in 0..arms.len() {
            let (body, (next, arm_falls_off)) =
                self.scoped(|this| this.arm(header, arms[number].target))?;
            let next = next.and_then(|target| numbers.get(&target).copied());
            (arms[number].body, arms[number].next) = (body, next);
            if next.is_some_and(|next| std::mem::replace(&mut arms[next].is_fallen_into, true)) {
                return self.invalid("two cases fall into the same one");
            }
            falls_off |= arm_falls_off && next.is_none();
        }
        let frame = self.pop_frame();

        let mut shared = None;
        if arms.iter().any(|arm| arm.next.is_some()) {
            let atom = *shared.insert(self.atom(selector)?);
            selector = self.build.value(atom);
        }
        let (mut cases, mut placed) = (Vec::with_capacity(arms.len()), 0);
        for first in arms.iter().filter(|arm| !arm.is_fallen_into) {
            let chain: Vec<&Arm> =
                std::iter::successors(Some(first), |it| Some(&arms[it.next?])).collect();
            let body = match (shared, chain.len()) {
                (Some(selector), 2..) => self.scoped(|this| this.chain(selector, &chain))?.0,
                _ => first.body,
            };
            let selectors = chain.iter().flat_map(|arm| arm.selectors.iter().copied());
            cases.push(Case { selectors: self.build.body.selectors.add(selectors), body });
            placed += chain.len();
        }
        if placed < arms.len() {
            return self.invalid("cases fall into each other in a cycle");
        }
        self.emit_switch(selector, &cases, &frame);
        self.after_construct(merge, &frame, falls_off || frame.breaks > 0)
    }

    /// The arms of a switch, with no bodies yet, and the number of the arm for each target.
    fn arms(
        &mut self,
        header: u32,
        switch: &Instruction<'_>,
        ty: TypeId,
    ) -> Read<(Vec<Arm>, FxHashMap<u32, usize>)> {
        let ([_, default], pairs) = switch.split()?;
        if !matches!(ty, TypeId::I32 | TypeId::U32) {
            return self.mistyped();
        } else if pairs.len() / 2 >= limits::CASE_SELECTORS {
            return self.exceeds(limits::CASE_SELECTORS, "cases in a switch");
        }
        let value = |bits: u32| if ty == TypeId::I32 { (bits as i32).into() } else { bits.into() };
        let cases =
            pairs.as_chunks().0.iter().map(|&[bits, label]| (Selector::Value(value(bits)), label));
        let (mut arms, mut numbers, mut seen) =
            (Vec::new(), FxHashMap::default(), FxHashSet::default());
        for (selector, label) in cases.chain([(Selector::Default, default)]) {
            let target = self.block_number(label)?;
            if !seen.insert(selector) {
                return self.invalid("two cases have the same value");
            }
            let number = *numbers.entry(target).or_insert(arms.len());
            if number == arms.len() {
                let (selectors, body) = (Vec::new(), BlockId::new(0));
                arms.push(Arm { target, selectors, body, next: None, is_fallen_into: false });
                if self.exit_to(target).is_none() {
                    self.function.blocks.all[target as usize].case_of = Some(header);
                }
            }
            arms[number].selectors.push(selector);
        }
        Ok((arms, numbers))
    }

    /// Emits an arm, and returns the block that it falls into and whether control falls off it.
    fn arm(&mut self, header: u32, target: u32) -> Read<(Option<u32>, bool)> {
        let (start, switch) = (self.function.statements.len(), self.function.frames.len() - 1);
        let is_own = self.function.blocks.all[target as usize].case_of == Some(header);
        self.push_frame(Kind::Case { header, next: None });
        let first = if is_own { self.enter(target)? } else { Next::Block(target) };
        let mut falls_off = self.follow(first)?;
        let Kind::Case { next, .. } = self.pop_frame().kind else { return Ok((None, falls_off)) };
        if next.is_none() && self.trim(start, |last| matches!(last, StatementKind::Break)) {
            self.function.frames[switch].breaks -= 1;
            falls_off = true;
        }
        Ok((next, falls_off))
    }

    /// Emits arms that fall into each other. Each runs if the selector picks it or an earlier one.
    fn chain(&mut self, selector: Atom, chain: &[&Arm]) -> Read {
        let (name, zero) = (self.symbol("first_case"), self.build.value(0));
        let first = self.declare(name, LocalKind::Var, zero);
        let has_default = |arm: &&Arm| arm.selectors.contains(&Selector::Default);
        let mut cases = Vec::new();
        for (arm, position) in chain.iter().zip(0_i32..).skip(usize::from(!has_default(&chain[0])))
        {
            let target = self.build.local(first);
            let set = self.build.assign(target, position);
            let selectors = self.build.body.selectors.add_slice(&arm.selectors);
            cases.push(Case { selectors, body: self.build.block(&[set]) });
        }
        let default = chain.iter().position(has_default);
        let rest = if default.is_some() { &chain[0].selectors[..] } else { &[Selector::Default] };
        if default != Some(0) {
            let selectors = self.build.body.selectors.add_slice(rest);
            cases.push(Case { selectors, body: self.build.block(&[]) });
        }
        let (selector, cases) = (self.build.value(selector), self.build.body.cases.add(cases));
        self.emit(StatementKind::Switch { selector, cases });
        for (arm, position) in chain.iter().zip(0_i32..) {
            if arm.next.is_none() {
                self.emit(StatementKind::Sequence(self.build.body[arm.body].statements));
                continue;
            }
            let condition = self.binary(BinaryOp::LessEqual, first, position)?;
            self.emit(StatementKind::If { condition, then: arm.body, otherwise: None });
        }
        Ok(())
    }

    /// Compilers wrap code in a switch of one case so that it can be left early. If it never is,
    /// the code stands alone.
    fn emit_switch(&mut self, selector: ExpressionId, cases: &[Case], frame: &Frame) {
        if let ([only], 0) = (cases, frame.breaks) {
            self.build.body.drop_tree(selector);
            let body = &self.build.body;
            self.function.statements.extend(&body[body[only.body].statements]);
            return;
        }
        let cases = self.build.body.cases.add_slice(cases);
        self.emit(StatementKind::Switch { selector, cases });
    }
}
