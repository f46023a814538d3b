//! Turns SPIR-V's structured graph of blocks back into statements.

use spirv::Op;
use umber_program::{BlockId, ExpressionId, LocalKind, Loop, LoopForm, StatementKind, TypeId};

use super::blocks::PhiCopy;
use super::exits::{Exit, Frame, Kind};
use super::values::{Traits, Value};
use crate::module::Instruction;
use crate::{Read, Reader};

/// What follows a block, or a construct.
pub(super) enum Next {
    Block(u32),
    /// Nothing in this WGSL block. Control may fall off its end.
    End {
        falls_off: bool,
    },
}

impl<'a> Reader<'a> {
    pub(super) fn block_number(&self, label: u32) -> Read<u32> {
        let number = self.function.blocks.labelled(self.module, label);
        number.map_or_else(|| self.invalid("this names a block of no such function"), Ok)
    }

    /// Emits a branch to `target` and all that follows it in the current construct. Returns whether
    /// control can fall off the end, as WGSL sees it.
    pub(super) fn region(&mut self, target: u32) -> Read<bool> {
        self.follow(Next::Block(target))
    }

    pub(super) fn follow(&mut self, mut next: Next) -> Read<bool> {
        loop {
            next = match next {
                Next::End { falls_off } => return Ok(falls_off),
                Next::Block(target) => match self.exit_to(target) {
                    Some(exit) => return self.take_exit(exit, target),
                    None => self.enter(target)?,
                },
            };
        }
    }

    /// Emits a block, and the construct that it is the header of.
    pub(super) fn enter(&mut self, number: u32) -> Read<Next> {
        let block = &mut self.function.blocks.all[number as usize];
        let merge = block.merge.map(|index| &self.module.instructions[index]);
        if std::mem::replace(&mut block.is_translated, true) {
            return self.invalid("this branch is not structured: another reaches the same block");
        }
        match merge {
            Some(merge) if merge.op == Op::LoopMerge => self.loop_construct(number, merge),
            _ => self.block(number, merge),
        }
    }

    /// Emits the instructions of a block, and its branch. `merge` is its `OpSelectionMerge`.
    fn block(&mut self, number: u32, merge: Option<&Instruction<'_>>) -> Read<Next> {
        let terminator = self.instructions_of(number)?;
        let tested = match terminator.op {
            Op::BranchConditional | Op::Switch | Op::ReturnValue => {
                Some(self.operands(terminator)?)
            }
            _ => None,
        };
        self.drop_waiting();
        let merge = merge.map(|merge| self.block_number(merge.first::<1>()?[0])).transpose()?;
        let falls_off = match (terminator.op, tested) {
            (Op::Branch, _) => {
                return Ok(Next::Block(self.block_number(terminator.first::<1>()?[0])?));
            }
            (Op::BranchConditional, Some([condition])) => {
                let [_, then, otherwise] = terminator.first()?;
                let targets = [self.block_number(then)?, self.block_number(otherwise)?];
                return self.conditional(self.expect(condition, TypeId::BOOL)?, targets, merge);
            }
            (Op::Switch, Some([selector])) => {
                let Some(merge) = merge else {
                    return self.invalid("a switch needs a merge block");
                };
                return self.switch_construct(number, terminator, selector, merge);
            }
            (Op::ReturnValue, Some([value])) if self.function.outputs.is_none() => {
                self.expect(value, self.build.program.functions[self.build.function].result)?;
                self.emit(StatementKind::Return(Some(value)));
                false
            }
            (Op::ReturnValue, _) => return self.invalid("an entry point cannot return a value"),
            (Op::Return, _) => self.return_without_value().map(|()| false)?,
            (Op::Unreachable, _) => self.dead_end(),
            _ => {
                self.emit(StatementKind::Discard);
                self.dead_end()
            }
        };
        Ok(Next::End { falls_off })
    }

    /// Emits all of a block but its terminator, which is returned.
    #[inline(never)]
    fn instructions_of(&mut self, number: u32) -> Read<&'a Instruction<'a>> {
        let block = &self.function.blocks.all[number as usize];
        let (range, copies) = (block.instructions.clone(), block.copies.clone());
        let terminator = &self.module.instructions[block.terminator];
        self.function.block = number;
        self.instructions(&self.module.instructions[range])?;
        self.build.span = terminator.span;
        for position in copies {
            self.copy_to_phi(self.function.blocks.copies[position])?;
        }
        Ok(terminator)
    }

    /// Gives a phi its value before the branch, whichever way that goes. This is safe, since the
    /// variable is read only after a branch to the phi's block, and each of those sets it.
    fn copy_to_phi(&mut self, copy: PhiCopy) -> Read {
        let phi = &self.module.instructions[copy.phi as usize];
        let is_undefined = self.definition(copy.value)?.op == Op::Undef;
        if is_undefined || self.function.blocks.is_dead(self.module, phi) {
            return Ok(());
        }
        self.function.traits = Traits::default();
        let (ty, value) = (self.local_type(phi.ty)?, self.value(copy.value)?);
        if copy.is_carried {
            self.flush();
        }
        if let Some(&variable) = self.function.phis.get(&copy.phi) {
            let target = self.local(variable);
            return self.update(target, value);
        }
        let name = self.local_name(phi);
        let variable = self.declare(name, LocalKind::Var, self.expect(value, ty)?);
        self.function.phis.insert(copy.phi, variable);
        Ok(())
    }

    pub(super) fn phi(&mut self, phi: &Instruction<'_>) -> Read {
        let variable = match self.function.phis.get(&(phi.index() as u32)) {
            Some(&known) => known,
            None => {
                let (name, ty) = (self.local_name(phi), self.local_type(phi.ty)?);
                let variable = self.declare_at_top(name, ty);
                *self.function.phis.entry(phi.index() as u32).or_insert(variable)
            }
        };
        // The back edge of a loop sets the variable while the old value may still be needed.
        let merge = self.function.blocks.all[self.function.block as usize].merge;
        if merge.is_some_and(|index| self.module.instructions[index].op == Op::LoopMerge) {
            let place = self.local(variable);
            let value = self.read(place);
            self.define(phi, value);
        } else {
            self.values[phi.index()] = Value::Local(variable);
        }
        Ok(())
    }

    fn conditional(
        &mut self,
        condition: ExpressionId,
        targets @ [then, otherwise]: [u32; 2],
        merge: Option<u32>,
    ) -> Read<Next> {
        if let Some(merge) = merge {
            return self.selection(merge, |this| match this.unmarked_join(targets)? {
                Some(join) => {
                    let next = this.selection(join, |this| this.if_else(condition, targets))?;
                    this.in_place(next)
                }
                None => this.if_else(condition, targets),
            });
        } else if then == otherwise {
            self.build.body.drop_tree(condition);
            return Ok(Next::Block(then));
        } else if self.break_if(condition, targets)? {
            return Ok(Next::End { falls_off: true });
        }
        // A jump needs no `else`. Of two, the `continue` is left for last, where it may be needless.
        let rank = |target| match self.exit_to(target).filter(|&exit| self.is_jump(exit)) {
            Some(Exit::End(_)) => 2,
            Some(Exit::Continue(_)) => 1,
            None => 0,
        };
        let (condition, jump, rest) = match (rank(then), rank(otherwise)) {
            (0, 0) => return Ok(Next::End { falls_off: self.if_else(condition, targets)? }),
            (first, second) if first >= second => (condition, then, otherwise),
            _ => (self.negated(condition)?, otherwise, then),
        };
        let (then, _) = self.scoped(|this| this.region(jump))?;
        self.emit(StatementKind::If { condition, then, otherwise: None });
        Ok(Next::Block(rest))
    }

    /// Emits a construct that ends at `merge`. `fill` says whether control falls off its end.
    fn selection(&mut self, merge: u32, fill: impl FnOnce(&mut Self) -> Read<bool>) -> Read<Next> {
        self.push_frame(Kind::Selection { merge });
        let falls_off = fill(self)?;
        let frame = self.pop_frame();
        self.after_construct(merge, &frame, falls_off)
    }

    /// [Follows](Self::follow) `next` one level deeper, with no braces of its own.
    fn in_place(&mut self, next: Next) -> Read<bool> {
        let (block, falls_off) = self.scoped(|this| this.follow(next))?;
        self.emit(StatementKind::Sequence(self.build.body[block].statements));
        Ok(falls_off)
    }

    fn if_else(&mut self, condition: ExpressionId, [then, otherwise]: [u32; 2]) -> Read<bool> {
        if then == otherwise {
            self.build.body.drop_tree(condition);
            return self.in_place(Next::Block(then));
        }
        let (then, then_falls_off) = self.scoped(|this| this.region(then))?;
        let (otherwise, falls_off) = self.scoped(|this| this.region(otherwise))?;
        let is_empty = |block: BlockId| self.build.body[block].statements.is_empty();
        let (condition, then, otherwise) = match (is_empty(then), is_empty(otherwise)) {
            (true, true) => {
                self.build.body.drop_tree(condition);
                return Ok(true);
            }
            (true, _) => (self.negated(condition)?, otherwise, None),
            (_, is_empty) => (condition, then, (!is_empty).then_some(otherwise)),
        };
        self.emit(StatementKind::If { condition, then, otherwise });
        Ok(then_falls_off || falls_off)
    }

    /// Takes a branch as the `break if` of a loop, if it is one.
    fn break_if(&mut self, condition: ExpressionId, targets: [u32; 2]) -> Read<bool> {
        let Some(&Frame {
            kind: Kind::Continuing { header, merge, break_if: None }, scope, ..
        }) = self.function.frames.last()
        else {
            return Ok(false);
        };
        let condition = match targets {
            _ if scope != self.function.scope => return Ok(false),
            _ if targets == [merge, header] => condition,
            _ if targets == [header, merge] => self.negated(condition)?,
            _ => return Ok(false),
        };
        if let [.., own, continuing] = &mut self.function.frames[..] {
            continuing.kind = Kind::Continuing { header, merge, break_if: Some(condition) };
            (own.is_left, own.breaks) = (true, own.breaks + 1);
        }
        Ok(true)
    }

    /// Goes on at the merge block of a construct that has been emitted.
    pub(super) fn after_construct(
        &mut self,
        merge: u32,
        frame: &Frame,
        falls_off: bool,
    ) -> Read<Next> {
        match self.pass_escapes()? {
            None if frame.is_left => return Ok(Next::Block(merge)),
            Some(skips) if frame.is_left => {
                let condition = self.negated(skips)?;
                let (then, _) = self.scoped(|this| this.region(merge))?;
                self.emit(StatementKind::If { condition, then, otherwise: None });
            }
            skips => skips.into_iter().for_each(|skips| self.build.body.drop_tree(skips)),
        }
        Ok(Next::End { falls_off })
    }

    fn loop_construct(&mut self, header: u32, declaration: &Instruction<'_>) -> Read<Next> {
        self.build.span = declaration.span;
        let [merge, continue_target] = declaration.first()?;
        let (merge, continue_target) =
            (self.block_number(merge)?, self.block_number(continue_target)?);
        self.push_frame(Kind::Loop { merge, continue_target, locals: None });
        let (body, (continuing, break_if)) = self.scoped(|this| {
            let start = this.function.statements.len();
            let next = this.block(header, None)?;
            this.follow(next)?;
            this.trim(start, |last| matches!(last, StatementKind::Continue));
            this.continuing(header)
        })?;
        let frame = self.pop_frame();
        let condition = self.leading_test(body)?;
        let form = match (condition, continuing) {
            (None, _) => LoopForm::Loop,
            (_, None) => LoopForm::While,
            _ => LoopForm::For,
        };
        self.emit(StatementKind::Loop(Loop {
            form,
            init: None,
            condition,
            body,
            continuing,
            break_if,
        }));
        self.after_construct(merge, &frame, frame.breaks > 0)
    }

    /// The `continuing` block and the `break if` of the loop whose body has just been emitted.
    fn continuing(&mut self, header: u32) -> Read<(Option<BlockId>, Option<ExpressionId>)> {
        let Some(&Frame {
            kind: Kind::Loop { merge, continue_target, locals: Some(locals) }, ..
        }) = self.function.frames.last()
        else {
            return Ok((None, None));
        };
        if continue_target == header {
            return Ok((None, None));
        }
        // A `continue` must not skip a declaration that the `continuing` block uses.
        self.function.visible_below[self.function.scope as usize] = locals;
        let (block, frame) = self.scoped(|this| {
            this.push_frame(Kind::Continuing { header, merge, break_if: None });
            let next = this.enter(continue_target)?;
            this.follow(next)?;
            Ok(this.pop_frame())
        })?;
        let Kind::Continuing { break_if, .. } = frame.kind else { return Ok((None, None)) };
        Ok((Some(block).filter(|&it| !self.build.body[it].statements.is_empty()), break_if))
    }

    /// Takes `if stop { break; }` off the start of a loop's body, and returns `!stop`.
    fn leading_test(&mut self, block: BlockId) -> Read<Option<ExpressionId>> {
        let body = &mut self.build.body;
        if let [first, ref rest @ ..] = body[body[block].statements]
            && let StatementKind::If { condition, then, otherwise: None } = body[first].kind
            && let [only] = body[body[then].statements]
            && let StatementKind::Break = body[only].kind
        {
            let rest = rest.to_vec();
            body[block].statements = body.statement_lists.add(rest);
            [first, only].into_iter().for_each(|it| body.set_statement(it, StatementKind::EMPTY));
            return self.negated(condition).map(Some);
        }
        Ok(None)
    }
}
