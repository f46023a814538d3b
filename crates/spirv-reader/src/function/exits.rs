//! Branches that leave a construct.
//!
//! Most are a `break`, a `continue` or the end of a WGSL block. One that must leave more than WGSL
//! can at once sets a flag, and each construct on its way is followed by a test of that flag.

use umber_program::{BinaryOp, ExpressionId, LocalId, LocalKind, StatementKind, TypeId};

use crate::errors::invalid;
use crate::{Read, Reader};

/// A construct that is being translated.
pub(super) struct Frame {
    pub(super) kind: Kind,
    /// Whether a branch goes to where it ends.
    pub(super) is_left: bool,
    /// How many `break`s leave its WGSL statement.
    pub(super) breaks: u32,
    /// Set on the way out by a branch that cannot get there in one step.
    flag: Option<LocalId>,
    /// The scope that its statements are in.
    pub(super) scope: u32,
    /// Where its statements start.
    start: usize,
}

/// The kinds of construct, with the numbers of their blocks.
#[derive(Clone, Copy)]
pub(super) enum Kind {
    Selection {
        merge: u32,
    },
    Switch {
        merge: u32,
    },
    /// A case of the `switch` in `header`. It ends where it falls into the case `next`.
    Case {
        header: u32,
        next: Option<u32>,
    },
    /// The body of a loop. `locals` is how many there were at its first `continue`.
    Loop {
        merge: u32,
        continue_target: u32,
        locals: Option<u32>,
    },
    Continuing {
        header: u32,
        merge: u32,
        break_if: Option<ExpressionId>,
    },
}

/// Where a branch goes, by the place of a construct in the stack of them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Exit {
    End(usize),
    Continue(usize),
}

/// A branch to the end of the construct `target` that has got as far as the end of `reached`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Escape {
    target: usize,
    reached: usize,
}

impl Reader<'_> {
    pub(super) fn push_frame(&mut self, kind: Kind) {
        let (scope, start) = (self.function.scope, self.function.statements.len());
        self.function.frames.push(Frame {
            kind,
            is_left: false,
            breaks: 0,
            flag: None,
            scope,
            start,
        });
    }

    /// Ends the innermost construct, and declares its flag before it.
    pub(super) fn pop_frame(&mut self) -> Frame {
        let frame = self.function.frames.remove(self.function.frames.len() - 1);
        if let Some(flag) = frame.flag {
            let declaration = self.build.statement(StatementKind::Declare(flag));
            self.function.statements.insert(frame.start, declaration);
        }
        frame
    }

    /// What a branch to `target` leaves, if anything.
    pub(super) fn exit_to(&self, target: u32) -> Option<Exit> {
        let case_of = self.function.blocks.all[target as usize].case_of;
        self.function.frames.iter().enumerate().rev().find_map(|(place, frame)| match frame.kind {
            Kind::Selection { merge } | Kind::Switch { merge } | Kind::Loop { merge, .. }
                if merge == target =>
            {
                Some(Exit::End(place))
            }
            Kind::Loop { continue_target, .. } if continue_target == target => {
                Some(Exit::Continue(place))
            }
            Kind::Case { header, .. } if case_of == Some(header) => Some(Exit::End(place)),
            Kind::Continuing { header, .. } if header == target => Some(Exit::End(place)),
            _ => None,
        })
    }

    /// The construct that a `break` would leave here.
    fn breakable(&self) -> Option<usize> {
        let is_breakable = |it: &Frame| matches!(it.kind, Kind::Switch { .. } | Kind::Loop { .. });
        self.function.frames.iter().rposition(is_breakable)
    }

    /// Whether `exit` takes a statement that control does not pass.
    pub(super) fn is_jump(&self, exit: Exit) -> bool {
        match exit {
            Exit::Continue(_) => true,
            Exit::End(place) => self.breakable().is_some_and(|breakable| breakable >= place),
        }
    }

    /// Emits a branch to the block `target`, and returns whether control falls off the WGSL block.
    pub(super) fn take_exit(&mut self, exit: Exit, target: u32) -> Read<bool> {
        let (Exit::End(place) | Exit::Continue(place)) = exit;
        let span = self.build.span;
        let (frame, inner) = self.function.frames[place..].split_at_mut(1);
        let crosses = |it: &Frame| match it.kind {
            Kind::Continuing { .. } => true,
            Kind::Loop { .. } => exit == Exit::Continue(place),
            _ => false,
        };
        if inner.iter().any(crosses) {
            return Err(invalid(span, "this branch leaves a loop by a way that is not its own"));
        }
        match (&mut frame[0].kind, exit) {
            (Kind::Loop { locals, .. }, Exit::Continue(_)) => {
                locals.get_or_insert(self.build.body.locals.len() as u32);
                self.emit(StatementKind::Continue);
                return Ok(false);
            }
            (Kind::Case { next: Some(next), .. }, _) if *next != target => {
                return Err(invalid(span, "one case falls into two others"));
            }
            (Kind::Case { next, .. }, _) => *next = Some(target),
            _ => {}
        }
        frame[0].is_left = true;
        Ok(self.leave(place))
    }

    /// Goes to the end of a construct, and returns whether control falls off the WGSL block.
    pub(super) fn leave(&mut self, place: usize) -> bool {
        if self.next_stop(place) != place {
            let flag = self.flag_of(place);
            let flag = self.build.local(flag);
            let raise = self.build.assign(flag, true);
            self.function.statements.push(raise);
        }
        self.step_towards(place)
    }

    /// The construct whose end is as far as one step towards the end of `place` gets.
    fn next_stop(&self, place: usize) -> usize {
        self.breakable().filter(|&it| it >= place).unwrap_or(self.function.frames.len() - 1)
    }

    fn step_towards(&mut self, target: usize) -> bool {
        let (reached, is_jump) = (self.next_stop(target), self.is_jump(Exit::End(target)));
        let escape = Escape { target, reached };
        if reached != target && !self.function.escapes.contains(&escape) {
            self.function.escapes.push(escape);
        }
        if is_jump {
            self.function.frames[reached].breaks += 1;
            self.emit(StatementKind::Break);
        }
        !is_jump
    }

    fn flag_of(&mut self, place: usize) -> LocalId {
        if let Some(flag) = self.function.frames[place].flag {
            return flag;
        }
        let name = self.symbol("leaving");
        let flag = self.add_local(name, LocalKind::Var, TypeId::BOOL, None);
        *self.function.frames[place].flag.insert(flag)
    }

    /// Sends on the branches that have got to the end of the construct that has just ended. Some
    /// must skip the rest of the WGSL block, and the condition under which they do is returned.
    pub(super) fn pass_escapes(&mut self) -> Read<Option<ExpressionId>> {
        let (ended, mut skips) = (self.function.frames.len(), None);
        let arrived = self.function.escapes.extract_if(.., |escape| escape.reached >= ended);
        for Escape { target, .. } in arrived.collect::<Vec<_>>() {
            let flag = self.flag_of(target);
            let flag = self.build.value(flag);
            if self.is_jump(Exit::End(target)) {
                let (then, _) = self.scoped(|this| Ok(this.step_towards(target)))?;
                self.emit(StatementKind::If { condition: flag, then, otherwise: None });
            } else {
                self.step_towards(target);
                skips = Some(skips.map_or(Ok(flag), |it| self.binary(BinaryOp::Or, it, flag))?);
            }
        }
        Ok(skips)
    }

    /// Emits the end of a block after which nothing matters, and returns whether control falls off.
    ///
    /// A `return` would make the rest of the function non-uniform, and no derivative could follow.
    /// So control goes on, and only leaves the loops, which might otherwise never end.
    pub(super) fn dead_end(&mut self) -> bool {
        let frames = &self.function.frames;
        let continuing = frames.iter().rposition(|it| matches!(it.kind, Kind::Continuing { .. }));
        let start = continuing.map_or(0, |place| place + 1);
        let outermost = frames[start..].iter().position(|it| matches!(it.kind, Kind::Loop { .. }));
        outermost.is_none_or(|place| self.leave(start + place))
    }
}
