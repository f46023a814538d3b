//! Makes the order of evaluation explicit. WGSL goes from left to right; C may take operands in any
//! order.
//!
//! An operand is saved in a `let` before its statement if it conflicts with an operand to its right.
//! Whatever it then overtakes does not conflict with it, or would have been saved too.

mod effects;
mod expressions;

use umber_program::{
    BuiltinFunction, EnumSet, ExpressionId, ExpressionKind, Facts, Function, Loop, Program,
    Statement, StatementId, StatementKind, TypeId,
};
use umber_source::{Arena, Diagnostic};

use crate::rewriter::{Rewriter, rewrite};
use crate::simplify_loops::break_unless;
use crate::{Constructs, Order, Transform};
use effects::{Effects, Memory, is_own};

/// Leaves no expression or assignment whose meaning depends on the order of its operands, except
/// for `&&` and `||`. It holds even if the target copies what a pointer argument points at in and
/// out, as HLSL does.
#[derive(Clone, Copy, Debug, Default)]
pub struct OrderEvaluation {
    /// Builtins that the target has only as statements. Each call of one becomes the whole of a
    /// declaration's initializer, outside any loop's header, or a statement of its own. The
    /// expected value of such a compare-exchange becomes a constant or a `let`.
    pub statements: EnumSet<BuiltinFunction>,
}

impl Transform for OrderEvaluation {
    fn order(&self) -> Order {
        Order::removes(Constructs::ORDERED_OPERANDS)
            .after(Constructs::POINTER_LETS)
            .adding(Constructs::CONTINUING_BLOCKS)
    }

    fn run(&self, program: &mut Program) -> Result<(), Diagnostic> {
        if !program.functions.values().any(|it| self.may_write_in_operand(it)) {
            return Ok(());
        }
        let memory = Memory::of(program);
        let concerns = |_, function: &Function| self.concerns(&memory, function);
        rewrite(program, concerns, |rewriter| {
            let known = Arena::filled(rewriter.body.expressions().len(), Known::default());
            let (memory, statements) = (&memory, self.statements);
            let mut orderer = Orderer { rewriter, memory, statements, known };
            orderer.function();
        });
        Ok(())
    }
}

impl OrderEvaluation {
    /// Whether the function may be an operand that writes, or have a builtin that is one. Any other
    /// operand that writes calls such a function.
    fn may_write_in_operand(&self, Function { body, result, entry, .. }: &Function) -> bool {
        let writers = BuiltinFunction::WITH_SIDE_EFFECTS.without(BuiltinFunction::WITHOUT_RESULT);
        let writes = |statement: &Statement| matches!(statement.kind, StatementKind::Assign { target, .. } if !is_own(body, target));
        body.builtins.intersects(writers.union(self.statements))
            || *result != TypeId::VOID
                && entry.is_none()
                && (body.facts.intersects(Facts::DISCARDS | Facts::EVALUATIONS)
                    || body.facts.intersects(Facts::GLOBALS | Facts::POINTERS)
                        && body.statements().values().any(writes))
    }

    /// Whether the function has an operand that writes, or a builtin that must stand alone.
    fn concerns(&self, memory: &Memory, Function { body, .. }: &Function) -> bool {
        let has_side_effects = body.builtins.intersects(BuiltinFunction::WITH_SIDE_EFFECTS);
        let writes = |kind| match kind {
            ExpressionKind::Call { function, .. } => memory.writes(function),
            ExpressionKind::Builtin { function, .. } => function.has_side_effects(),
            _ => false,
        };
        body.builtins.intersects(self.statements)
            || (has_side_effects || body.facts.contains(Facts::CALLS))
                && body.expressions().values().any(|it| writes(it.kind) && it.ty != TypeId::VOID)
    }
}

/// What is known of an expression and all below it.
#[derive(Clone, Copy, Default)]
struct Known {
    effects: Effects,
    /// Whether it must be saved.
    is_saved: bool,
    /// Whether it or anything below it must be.
    has_saved: bool,
}

struct Orderer<'a, 'b, 'c> {
    rewriter: &'a mut Rewriter<'b, 'c>,
    memory: &'a Memory,
    statements: EnumSet<BuiltinFunction>,
    known: Arena<ExpressionId, Known>,
}

impl Orderer<'_, '_, '_> {
    fn function(&mut self) {
        let statements = self.rewriter.body.statements();
        let mut inits: Vec<_> = (statements.values())
            .filter_map(|statement| match statement.kind {
                StatementKind::Loop(parts) => parts.init,
                _ => None,
            })
            .collect();
        inits.sort_unstable();
        for id in statements.ids() {
            self.statement(id, inits.binary_search(&id).is_ok());
        }
    }

    fn statement(&mut self, id: StatementId, is_in_header: bool) {
        let before = match self.rewriter.body[id].kind {
            StatementKind::Declare(local) => match self.rewriter.body[local].initializer {
                Some(value) => self.order(value, !is_in_header),
                None => return,
            },
            StatementKind::Evaluate(value) => self.order(value, true),
            StatementKind::Assign { target, op, value } => {
                self.analyze(target);
                self.analyze(value);
                let overtaken = self.known[value].effects.writes & self.bits(target) != 0;
                if op.is_some() && overtaken {
                    return self.expand(id);
                }
                self.compare(&[target, value]);
                let mut before = Vec::new();
                self.save_within(target, &mut before);
                self.save_within(value, &mut before);
                before
            }
            StatementKind::If { condition: value, .. }
            | StatementKind::Switch { selector: value, .. }
            | StatementKind::Return(Some(value)) => self.order(value, false),
            StatementKind::Loop(parts) => return self.loop_conditions(id, parts),
            _ => return,
        };
        self.rewriter.precede(id, before);
    }

    /// Orders a compound assignment whose value may write its target, which is loaded first.
    fn expand(&mut self, id: StatementId) {
        let first_new = self.rewriter.body.statements().len();
        self.rewriter.expand_assignment(id);
        while self.known.len() < self.rewriter.body.expressions().len() {
            self.known.add(Known::default());
        }
        let added = self.rewriter.body.statements().ids().skip(first_new);
        added.chain([id]).for_each(|id| self.statement(id, true));
    }

    fn loop_conditions(&mut self, id: StatementId, mut parts: Loop) {
        if let Some(condition) = parts.condition {
            let mut before = self.order(condition, false);
            if !before.is_empty() {
                before.push(break_unless(self.rewriter, condition));
                self.rewriter.body.extend_block(parts.body, &before, &[]);
                parts.condition = None;
            }
        }
        let before = parts.break_if.map_or(Vec::new(), |condition| self.order(condition, false));
        if !before.is_empty() {
            let continuing = *parts.continuing.get_or_insert_with(|| self.rewriter.block(&[]));
            self.rewriter.body.extend_block(continuing, &[], &before);
        }
        self.rewriter.body.set_statement(id, StatementKind::Loop(parts));
    }

    /// Orders the one expression of a statement, and returns what must run before it.
    fn order(&mut self, root: ExpressionId, stands_alone: bool) -> Vec<StatementId> {
        let mut before = Vec::new();
        self.analyze(root);
        self.known[root].is_saved &= !stands_alone;
        self.save_within(root, &mut before);
        before
    }

    fn bits(&self, id: ExpressionId) -> u64 {
        self.memory.bits(self.rewriter.program, &self.rewriter.body, id)
    }
}
