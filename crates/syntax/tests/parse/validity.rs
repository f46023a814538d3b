//! `Ast::is_valid` notices damage.

use umber_source::limits::EXPRESSION_DEPTH;
use umber_source::{List, Span};
use umber_syntax::ast::*;

use crate::parse_clean;

/// Checks that `damage` to a valid tree gives a fault that ends with `expected`.
fn assert_fault(expected: &str, damage: impl FnOnce(&mut Ast)) {
    let mut ast = parse_clean("fn f() { let a = g(1) + 2; if a {} else {} }").ast;
    damage(&mut ast);
    let outcome = ast.is_valid();
    assert!(outcome.as_ref().is_err_and(|fault| fault.ends_with(expected)), "{outcome:?}");
}

const ONE: ExpressionId = ExpressionId::new(1);
const CALL: ExpressionId = ExpressionId::new(2);
const LET: StatementId = StatementId::new(0);
const ELSE: StatementId = StatementId::new(1);
const IF: StatementId = StatementId::new(2);

#[test]
fn ids_and_lists_must_be_in_range() {
    assert_fault("an id is out of range", |ast| ast.variables.truncate(0));
    assert_fault("an id is out of range", |ast| ast.blocks.truncate(2));
    assert_fault("a list is out of range", |ast| ast.expression_lists.clear());
    assert_fault("a list is out of range", |ast| ast.statement_lists.clear());
}

#[test]
fn children_must_come_first() {
    assert_fault("comes after it", |ast| {
        ast.expressions[ONE].kind = ExpressionKind::AddressOf(CALL)
    });
    assert_fault("comes after it", |ast| {
        ast.blocks[BlockId::new(0)].statements = ast.statement_lists.add([IF]);
    });
}

#[test]
fn kinds_must_suit_their_places() {
    assert_fault("not a name", |ast| {
        ast.expressions[CALL].kind = ExpressionKind::Call { callee: ONE, arguments: List::EMPTY };
    });
    assert_fault("nor a block", |ast| ast.statements[ELSE].kind = StatementKind::Break);
    assert_fault("no call", |ast| ast.statements[LET].kind = StatementKind::Call(ONE));
    assert_fault("no initializer", |ast| ast.variables[VariableId::new(0)].initializer = None);
    assert_fault("no u32", |ast| ast.expressions[ONE].kind = ExpressionKind::Int(-1, IntSuffix::U));
}

#[test]
fn spans_must_nest() {
    assert_fault("outside its span", |ast| ast.expressions[ONE].span = Span::new(0, 1));
    assert_fault("outside its span", |ast| ast.declarations[0].span.end -= 1);
}

#[test]
fn expressions_must_not_be_too_tall() {
    assert_fault("too tall", |ast| {
        let span = ast.expressions[ONE].span;
        (0..EXPRESSION_DEPTH).fold(ONE, |inner, _| {
            ast.expressions.add(Expression { kind: ExpressionKind::Parenthesized(inner), span })
        });
    });
}
