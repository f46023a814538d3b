//! Writes out what a pointer, texture or sampler `let` stands for wherever it is used. Most targets
//! cannot hold one in a local, and later transforms want to see the variable at each access.

use umber_program::{
    Body, ExpressionId, ExpressionKind, Facts, Function, LocalId, LocalKind, Part, Program,
    StatementId, StatementKind, Type, TypeId, Types,
};
use umber_source::{Diagnostic, error, limits};

use crate::access_path::{
    AccessPath, fold_all_pairs, fold_pairs_to_root, has_side_effects, root_of,
};
use crate::rewriter::{Helpers, Rewriter};
use crate::{Constructs, Order, Transform};

/// Leaves no `let` that holds a pointer or a handle, no phony assignment of one, and no `*&` or
/// `&*`. The indices of a pointer are saved in `let`s where the pointer was made.
#[derive(Clone, Copy, Debug, Default)]
pub struct InlinePointerLets;

impl Transform for InlinePointerLets {
    fn order(&self) -> Order {
        Order::removes(Constructs::POINTER_LETS)
    }

    fn run(&self, program: &mut Program) -> Result<(), Diagnostic> {
        let mut room = limits::SPECIALIZED_NODES;
        for id in program.functions.ids() {
            if program.functions[id].body.facts.contains(Facts::ALIASES) {
                program.edit(id, |builder| {
                    Rewriter::with(builder, &mut Helpers::default(), |it| inline(it, &mut room))
                })?;
            }
            fold_all_pairs(&mut program.functions[id].body);
        }
        Ok(())
    }
}

fn is_alias(types: &Types, ty: TypeId) -> bool {
    matches!(types[ty], Type::Pointer { .. }) || types.is_handle(ty)
}

/// `room` is how many more nodes the copies may have.
fn inline(rewriter: &mut Rewriter<'_, '_>, room: &mut usize) -> Result<(), Diagnostic> {
    let mut inlined = Vec::new();
    for id in alias_statements(&rewriter.body, &rewriter.program.types) {
        rewriter.span = rewriter.body[id].span;
        let statements = match rewriter.body[id].kind {
            StatementKind::Declare(local) => {
                inlined.push(local);
                settle_let(rewriter, local, room)?
            }
            StatementKind::Evaluate(value) => side_effects_of(rewriter, value),
            _ => continue,
        };
        rewriter.body.replace_statement(id, &statements);
    }
    for id in rewriter.body.expressions().ids() {
        inline_use(rewriter, id, room)?;
    }
    for local in inlined {
        // Nothing declares it now. Without a type, it no longer counts as a pointer.
        rewriter.body.locals[local].ty = TypeId::VOID;
        rewriter.body[local].initializer.into_iter().for_each(|id| rewriter.body.drop_tree(id));
    }
    Ok(())
}

/// The `let`s and phony assignments of pointers and handles, each after the `let`s that it uses.
fn alias_statements(body: &Body, types: &Types) -> Vec<StatementId> {
    let mut found = Vec::new();
    body.walk(Part::Block(Function::BLOCK), &mut |part| {
        if let Part::Statement(id) = part {
            match body[id].kind {
                StatementKind::Declare(local) if is_alias(types, body[local].ty) => found.push(id),
                StatementKind::Evaluate(value) if is_alias(types, body[value].ty) => found.push(id),
                _ => {}
            }
        }
        !matches!(part, Part::Expression(_))
    });
    found
}

/// Makes the initializer of a `let` one that can be copied, and that names no other such `let`.
/// Returns the statements that save its indices.
fn settle_let(
    rewriter: &mut Rewriter<'_, '_>,
    local: LocalId,
    room: &mut usize,
) -> Result<Vec<StatementId>, Diagnostic> {
    let mut statements = Vec::new();
    if let Some(initializer) = rewriter.body[local].initializer {
        rewriter.settle_place(initializer, &mut statements);
        inline_use(rewriter, root_of(&rewriter.body, initializer), room)?;
        fold_pairs_to_root(&mut rewriter.body, initializer);
    }
    Ok(statements)
}

#[inline]
fn inline_use(
    rewriter: &mut Rewriter<'_, '_>,
    id: ExpressionId,
    room: &mut usize,
) -> Result<(), Diagnostic> {
    if let ExpressionKind::Local(local) = rewriter.body[id].kind
        && let (LocalKind::Let, Some(initializer)) =
            (rewriter.body[local].kind, rewriter.body[local].initializer)
        && is_alias(&rewriter.program.types, rewriter.ty(id))
    {
        let (before, span) = (rewriter.body.expressions().len(), rewriter.body[id].span);
        let copy = rewriter.body.copy_tree(initializer);
        rewriter.body.replace(id, copy);
        *room = room.checked_sub(rewriter.body.expressions().len() - before).ok_or_else(|| {
            error!(span, "this shader needs too many copies of its pointers")
                .label("this use passes the limit")
                .note("the target cannot hold a pointer in a `let`, so each use spells it out")
                .help("load the value into a variable, and store it back at the end")
        })?;
    }
    Ok(())
}

fn side_effects_of(rewriter: &mut Rewriter<'_, '_>, alias: ExpressionId) -> Vec<StatementId> {
    let path = AccessPath::dismantle(&mut rewriter.body, alias);
    rewriter.body.blank(path.root);
    let mut statements = Vec::new();
    for operand in path.operands() {
        if has_side_effects(&rewriter.body, operand) {
            statements.push(rewriter.evaluate(operand));
        } else {
            rewriter.body.drop_tree(operand);
        }
    }
    statements
}
