//! The trees that valid text gives.

use umber_intrinsics::{AttributeName, BinaryOp};
use umber_syntax::ast::*;

use crate::{Outcome, parse_clean};

/// An expression with parentheses around each operation.
fn show(outcome: &Outcome, id: ExpressionId) -> String {
    let one = |id| show(outcome, id);
    let list = |list| {
        outcome.ast.expression_lists[list].iter().copied().map(one).collect::<Vec<_>>().join(", ")
    };
    match outcome.ast.expressions[id].kind {
        ExpressionKind::Name { symbol, template } if template.is_empty() => {
            outcome.names[symbol].into()
        }
        ExpressionKind::Name { symbol, template } => {
            format!("{}<{}>", &outcome.names[symbol], list(template))
        }
        ExpressionKind::Call { callee, arguments } => {
            format!("{}({})", one(callee), list(arguments))
        }
        ExpressionKind::Parenthesized(inner) => format!("paren{}", one(inner)),
        ExpressionKind::Unary { op, operand } => format!("({}{})", op.as_str(), one(operand)),
        ExpressionKind::AddressOf(operand) => format!("(&{})", one(operand)),
        ExpressionKind::Indirection(operand) => format!("(*{})", one(operand)),
        ExpressionKind::Binary { op, left, right } => {
            format!("({} {} {})", one(left), op.as_str(), one(right))
        }
        ExpressionKind::Index { base, index } => format!("{}[{}]", one(base), one(index)),
        ExpressionKind::Member { base, member } => {
            format!("{}.{}", one(base), &outcome.names[member])
        }
        other => format!("{other:?}"),
    }
}

/// The last statement that was added, which is the outermost.
fn outermost(ast: &Ast) -> StatementKind {
    ast.statements.values().last().unwrap().kind
}

#[test]
fn operators_group_by_precedence() {
    for (text, expected) in [
        ("a - b - c * d / e", "((a - b) - ((c * d) / e))"),
        ("a + b < c << d", "((a + b) < (c << d))"),
        ("a || b == c || !d", "((a || (b == c)) || (!d))"),
        ("a ^ ~b ^ c", "((a ^ (~b)) ^ c)"),
        ("-*a.b[c]", "(-(*a.b[c]))"),
        ("(a + b) * c", "(paren(a + b) * c)"),
        ("a*b--c*d", "((a * b) - ((-c) * d))"),
        ("--a", "(-(-a))"),
        ("&&a", "(&(&a))"),
        ("a<b<c>,d>(e,true,).f", "a<b<c>, d>(e, Bool(true)).f"),
    ] {
        let outcome = parse_clean(&format!("const_assert {text};"));
        let root = outcome.ast.expressions.ids().next_back().unwrap();
        assert_eq!(show(&outcome, root), expected);
        let span = outcome.ast.expressions[root].span;
        assert_eq!((span.end - span.start) as usize, text.len());
    }
}

#[test]
fn else_if_is_a_chain() {
    let ast = parse_clean("fn f() { if a {} else if b {} else {} }").ast;
    let otherwise = |kind| match kind {
        StatementKind::If { otherwise: Some(next), .. } => ast.statements[next].kind,
        other => panic!("{other:?}"),
    };
    assert!(matches!(otherwise(otherwise(outermost(&ast))), StatementKind::Block(_)));
}

#[test]
fn a_loop_holds_its_continuing_block_apart() {
    let ast = parse_clean("fn f() { loop { a++; ; continuing { b--; c %= d; break if e; } } }").ast;
    let StatementKind::Loop { body, continuing: Some(continuing), break_if: Some(_), .. } =
        outermost(&ast)
    else {
        panic!("{ast:?}")
    };
    let kinds = |block: BlockId| -> Vec<_> {
        ast.statement_lists[ast.blocks[block].statements]
            .iter()
            .map(|&id| ast.statements[id].kind)
            .collect()
    };
    assert!(matches!(kinds(body)[..], [StatementKind::Step { op: BinaryOp::Add, .. }]));
    assert!(matches!(
        kinds(continuing)[..],
        [
            StatementKind::Step { op: BinaryOp::Subtract, .. },
            StatementKind::Assign { op: Some(BinaryOp::Remainder), .. }
        ]
    ));
}

#[test]
fn a_declaration_covers_its_attributes() {
    let text = "@group(a) @binding(b) var<c> d: e = f;";
    let outcome = parse_clean(&format!("enable x, y; const z = 1; {text}"));
    let (ast, declaration) = (&outcome.ast, &outcome.ast.declarations[1]);
    let expressions: String =
        declaration.expressions.clone().map(|id| show(&outcome, id)).collect();
    assert_eq!(expressions, "abcef");
    assert_eq!((declaration.span.end - declaration.span.start) as usize, text.len());
    let attributes = &ast.attributes[ast.variables[VariableId::new(1)].attributes];
    let names: Vec<_> = attributes.iter().map(|attribute| attribute.name).collect();
    assert_eq!(names, [AttributeName::Group, AttributeName::Binding]);
    assert_eq!(ast.directives.len(), 2);
}
