//! Puts loops in the one form that C has: `for (init; condition; updates) { body }`.

use smallvec::SmallVec;
use umber_program::{
    Access, AddressSpace, BlockId, Body, Category, Expression, ExpressionId, ExpressionKind, Facts,
    Function, Local, LocalId, LocalKind, Loop, Part, Program, StatementId, StatementKind, TypeId,
    UnaryOp,
};
use umber_source::Diagnostic;

use crate::rewriter::{Rewriter, rewrite};
use crate::text::Content;
use crate::{Constructs, Order, Transform};

/// Leaves each loop with no `break if`, with at most one declaration, assignment or call as its
/// `init`, and with only assignments and calls in its `continuing` block, which see nothing that
/// the body declares.
///
/// A `continue` stays a `continue`, inside a `switch` too, and no code is copied. What cannot be an
/// update moves to the end of the body or, if a `continue` would skip it there, to the start of the
/// next pass.
#[derive(Clone, Copy, Debug, Default)]
pub struct SimplifyLoops;

impl Transform for SimplifyLoops {
    fn order(&self) -> Order {
        Order::removes(Constructs::CONTINUING_BLOCKS).after(Constructs::POINTER_LETS)
    }

    fn run(&self, program: &mut Program) -> Result<(), Diagnostic> {
        let has_loops = |_, function: &Function| function.body.facts.contains(Facts::LOOPS);
        rewrite(program, has_loops, |rewriter| {
            let mut has_new_variables = false;
            for id in rewriter.body.statements().ids() {
                if let StatementKind::Loop(parts) = rewriter.body[id].kind {
                    rewriter.span = rewriter.body[id].span;
                    has_new_variables |= simplify(rewriter, id, parts);
                }
            }
            if has_new_variables {
                load_former_lets(&mut rewriter.body);
            }
        });
        Ok(())
    }
}

/// Returns whether a `let` may have become a `var`.
fn simplify(rewriter: &mut Rewriter<'_, '_>, id: StatementId, mut parts: Loop) -> bool {
    let mut before = Vec::new();
    let body = &rewriter.body;
    if let Some(init) = parts.init {
        parts.init = match Content::of(body, &[init]) {
            Content::One(only) if is_update(body, only) || declared(body, only).is_some() => {
                Some(init)
            }
            _ => {
                before.push(init);
                None
            }
        };
    }
    let shared = shared_declarations(body, parts);
    let fits = parts.break_if.is_none()
        && shared.is_empty()
        && parts.continuing.is_none_or(|block| all(body, block, &mut |id| is_update(body, id)));
    let defers = !fits && continues(body, parts.body);
    if defers {
        before.extend(shared.into_iter().map(|id| lift_declaration(rewriter, id)));
        defer_tail(rewriter, &mut parts, &mut before);
    } else if !fits {
        let tail = take_tail(rewriter, &mut parts);
        rewriter.body.extend_block(parts.body, &[], &tail);
    }
    if before.is_empty() {
        rewriter.body.set_statement(id, StatementKind::Loop(parts));
    } else {
        before.push(rewriter.statement(StatementKind::Loop(parts)));
        let scope = rewriter.block(&before);
        rewriter.body.set_statement(id, StatementKind::Block(scope));
    }
    defers
}

fn is_update(body: &Body, id: StatementId) -> bool {
    matches!(body[id].kind, StatementKind::Assign { .. } | StatementKind::Evaluate(_))
}

fn declared(body: &Body, id: StatementId) -> Option<LocalId> {
    let StatementKind::Declare(local) = body[id].kind else { return None };
    Some(local)
}

/// Whether `test` holds for each statement in the scope of `block`.
fn all(body: &Body, block: BlockId, test: &mut impl FnMut(StatementId) -> bool) -> bool {
    fn each(body: &Body, ids: &[StatementId], test: &mut impl FnMut(StatementId) -> bool) -> bool {
        ids.iter().all(|&id| match body[id].kind {
            StatementKind::Sequence(list) => each(body, &body[list], test),
            _ => test(id),
        })
    }
    each(body, &body[body[block].statements], test)
}

/// The declarations in a loop's body that its `continuing` block or its `break if` uses.
fn shared_declarations(body: &Body, parts: Loop) -> Vec<StatementId> {
    let (mut used, mut shared) = (SmallVec::<[LocalId; 8]>::new(), Vec::new());
    let tail = [parts.continuing.map(Part::Block), parts.break_if.map(Part::Expression)];
    for part in tail.into_iter().flatten() {
        body.walk(part, &mut |part| {
            if let Part::Expression(id) = part
                && let ExpressionKind::Local(local) = body[id].kind
            {
                used.push(local);
            }
            true
        });
    }
    used.sort_unstable();
    all(body, parts.body, &mut |id| {
        let is_used = |local: &LocalId| used.binary_search(local).is_ok();
        shared.extend(declared(body, id).filter(is_used).map(|_| id));
        true
    });
    shared
}

/// Whether the body of a loop has a `continue` of its own.
fn continues(body: &Body, block: BlockId) -> bool {
    let mut found = false;
    body.walk(Part::Block(block), &mut |part| match part {
        Part::Statement(id) => {
            found |= matches!(body[id].kind, StatementKind::Continue);
            !matches!(body[id].kind, StatementKind::Loop(_))
        }
        Part::Block(_) => !found,
        Part::Expression(_) => false,
    });
    found
}

/// Takes the `continuing` block and the `break if` from a loop, as statements.
fn take_tail(rewriter: &mut Rewriter<'_, '_>, parts: &mut Loop) -> Vec<StatementId> {
    let body = &rewriter.body;
    let mut tail =
        parts.continuing.take().map_or(Vec::new(), |it| body[body[it].statements].into());
    if let Some(condition) = parts.break_if.take() {
        let exit = rewriter.statement(StatementKind::Break);
        tail.push(rewriter.if_(condition, &[exit], &[]));
    }
    tail
}

/// Runs the tail of each pass at the start of the next, where every `continue` leads.
fn defer_tail(rewriter: &mut Rewriter<'_, '_>, parts: &mut Loop, before: &mut Vec<StatementId>) {
    let (is_later, declaration) = rewriter.var("is_later_pass", TypeId::BOOL, None);
    before.push(declaration);
    let (tail, flag) = (take_tail(rewriter, parts), rewriter.local(is_later));
    let mut start = vec![rewriter.if_(is_later, &tail, &[]), rewriter.assign(flag, true)];
    start.extend(parts.condition.take().map(|condition| break_unless(rewriter, condition)));
    rewriter.body.extend_block(parts.body, &start, &[]);
}

/// `if !condition { break; }`
pub(crate) fn break_unless(
    rewriter: &mut Rewriter<'_, '_>,
    condition: ExpressionId,
) -> StatementId {
    let fails = rewriter.unary(UnaryOp::Not, condition);
    let exit = rewriter.statement(StatementKind::Break);
    rewriter.if_(fails, &[exit], &[])
}

/// Makes the declaration `id` an assignment, and returns the declaration of its `var`.
fn lift_declaration(rewriter: &mut Rewriter<'_, '_>, id: StatementId) -> StatementId {
    let local = declared(&rewriter.body, id).expect("it is a declaration");
    let old = rewriter.body[local];
    rewriter.body.locals[local] = Local { kind: LocalKind::Var, initializer: None, ..old };
    let value = old.initializer.unwrap_or_else(|| rewriter.zero(old.ty));
    let target = rewriter.local(local);
    rewriter.body.set_statement(id, StatementKind::Assign { target, op: None, value });
    rewriter.statement(StatementKind::Declare(local))
}

/// Loads each `var` that is still named as the `let` that it was.
fn load_former_lets(body: &mut Body) {
    for id in body.expressions().ids() {
        let value = body[id];
        if let ExpressionKind::Local(local) = value.kind
            && body[local].kind == LocalKind::Var
            && !value.category.is_place()
        {
            let category = Category::Place(AddressSpace::Function, Access::ReadWrite);
            let kind = ExpressionKind::Load(body.add(Expression { category, ..value }));
            body.set(id, Expression { kind, ..value });
        }
    }
}
