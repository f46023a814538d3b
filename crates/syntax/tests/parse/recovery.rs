//! One mistake gives one error, and costs the tree as little as it can.

use umber_syntax::ast::*;

use crate::parse;

#[test]
fn a_broken_statement_hides_nothing_after_it() {
    for statement in [
        "let a = 1",
        "let a = (1;",
        "let a = 1 +;",
        "let a = g(1 2);",
        "let a = b ? c : d;",
        "let a = {1, 2};",
        "let a: [f32; 4] = b;",
        "float a = 1.0;",
        "if (a) return;",
        "if a + {}",
        "if a b {} else {}",
        "for (var i = 0; i <; i++) {}",
        "do {} while (a);",
        "a.b.;",
        "switch a { case 1: g(); case 2: g(); }",
        "switch a { case ): {} default {} }",
        "@ {}",
    ] {
        let outcome = parse(&format!("fn f() {{\n  {statement}\n  let z = 010;\n}}"));
        let messages = outcome.messages();
        assert!(
            matches!(messages[..], [_, "a whole number cannot start with `0`"]),
            "{messages:?}"
        );
    }
}

#[test]
fn a_broken_declaration_keeps_its_name() {
    for text in [
        "const a = ;",
        "var a: ;",
        "float a = 1.0;",
        "const float a = 1.0;",
        "alias a = 1;",
        "struct a { b }",
        "struct a { b: B,",
        "fn a(b) {}",
        "fn a();",
        "void a(int b) { c; }",
        "strcut a { b: B }",
    ] {
        let outcome = parse(&format!("{text}\nfn z() {{}}"));
        assert_eq!(outcome.errors.len(), 1, "{text}: {:?}", outcome.messages());
        let kinds: Vec<_> = outcome.ast.declarations.iter().map(|each| each.kind).collect();
        let [DeclarationKind::Invalid(name), DeclarationKind::Function(next)] = kinds[..] else {
            panic!("{text}: {kinds:?}")
        };
        assert_eq!(&outcome.names[name.symbol], "a");
        assert!(!next.has_errors && !outcome.ast.lost_declarations, "{text}");
    }
}

#[test]
fn a_broken_local_keeps_its_name() {
    let outcome = parse("fn f() { let a = ; int b = 1; c + 1; }");
    let names = outcome.ast.statements.values().map(|statement| match statement.kind {
        StatementKind::Invalid(name) => name.map(|name| &outcome.names[name.symbol]),
        other => panic!("{other:?}"),
    });
    assert_eq!(names.collect::<Vec<_>>(), [Some("a"), Some("b"), None]);
}

#[test]
fn an_unclosed_function_ends_at_the_next() {
    let outcome = parse("fn f() {\n  if a {\n    loop {\n}\n@fragment\nfn g() {}");
    assert_eq!(outcome.messages(), ["this `{` is never closed"]);
    let functions = outcome.ast.declarations.iter().map(|declaration| match declaration.kind {
        DeclarationKind::Function(f) => (f.attributes.len(), f.body.is_some(), f.has_errors),
        other => panic!("{other:?}"),
    });
    assert_eq!(functions.collect::<Vec<_>>(), [(0, false, true), (1, true, false)]);
}

#[test]
fn skipped_text_may_have_declared_names() {
    for text in ["#include \"a\"", "import a::b;", "/* const a = 1;", "const 1 = 2;"] {
        assert!(parse(text).ast.lost_declarations, "{text}");
    }
    assert!(!parse("#version 450").ast.lost_declarations);
}

#[test]
fn one_slip_gives_one_error() {
    for text in [
        "@group0) @binding(0) var a: A;",
        "@group(@) @binding(0) var a: A;",
        "struct S\n  @size(4) a: A,\n}",
        "fn f()\n  let a = 1;\n  return a;\n}",
        "fn f() {\n  }\n  let a = 1;\n  return a;\n}",
        "fn f() {\n  g(1{ );\n}",
        "fn f() {\n  g(1}, 2);\n  a = 1;\n}",
        "fn f() {\n  let a = b[c.; d];\n}",
    ] {
        let outcome = parse(&format!("{text}\nfn z() {{ _ = ; }}"));
        let messages = outcome.messages();
        assert!(
            matches!(messages[..], [_, "expected an expression, found `;`"]),
            "{text}: {messages:?}"
        );
    }
}
