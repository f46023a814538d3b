//! The parser accepts the grammar, and nothing near it.

use crate::{EVERY_RULE, parse, parse_clean};

fn assert_rejected(text: &str) {
    assert!(!parse(text).errors.is_empty(), "{text}");
}

#[test]
fn accepts_every_rule() {
    assert_eq!(parse_clean(EVERY_RULE).ast.declarations.len(), 7);
    assert!(parse_clean("").ast.declarations.is_empty());
}

#[test]
fn accepts_what_only_looks_like_a_mistake() {
    for body in [
        "if a {} elif(1);",
        "if a {} elseif = 1;",
        "for (in = 0; in < 1; in++) {}",
        "for (;;) {} for (g();; g()) {} for (_ = 1;; _ = 1) {}",
        "let float = 1; let b = (float) - 1; var int: function;",
        "*&a = 1; (a).b[0] = 1; *g<u32>(a) = 1; g().a = 1;",
        "loop @diagnostic(off, a) { continuing @diagnostic(off, a) {} }",
        "switch a @diagnostic(off, a) { case 1, @diagnostic(off, a) {} }",
        "\n@diagnostic(off, a) {}",
    ] {
        parse_clean(&format!("fn f() {{ {body} }}"));
    }
}

#[test]
fn rejects_mixed_operators() {
    for expression in [
        "a & b | c",
        "a ^ b & c",
        "a + b & c",
        "a & b + c",
        "a && b || c",
        "a || b && c",
        "a & b && c",
        "a << b << c",
        "a << b + c",
        "a * b >> c",
        "a == b == c",
        "a < b <= c",
        "a | b == c",
        "a && b ^ c",
        "a++",
        "a ++ b",
        "+a",
        "()",
        "a<>",
        "a<b,,>",
        "g(,)",
        "g()()",
    ] {
        assert_rejected(&format!("const x = {expression};"));
    }
}

#[test]
fn rejects_statements_outside_the_grammar() {
    for body in [
        "a;",
        "(g());",
        "g().a;",
        "*g();",
        "a<b> = 1;",
        "(a + b) = 1;",
        "-a = 1;",
        "1 = a;",
        "_ += 1;",
        "_++;",
        "a = b = c;",
        "let a;",
        "const a;",
        "let<function> a = 1;",
        "var<> a = 1;",
        "override a = 1;",
        "alias A = B;",
        "@id(0) var a = 1;",
        "@id(0) return;",
        "@id(0);",
        "if a {} else @diagnostic(off, a) if b {}",
        "switch a {}",
        "switch a { case {} }",
        "switch a { default, 1 {} }",
        "switch a { default {}; }",
        "continuing {}",
        "loop { { continuing {} } }",
        "loop { continuing {}; }",
        "loop { break if a; }",
        "loop { continuing { break if a;; } }",
        "loop { continuing { { break if a; } } }",
        "loop { @diagnostic(off, a) continuing {} }",
        "for (;; var a = 1) {}",
        "for (break;;) {}",
        "for (;;;) {}",
        "a.class = 1;",
        "a.if = 1;",
    ] {
        assert_rejected(&format!("fn f() {{ {body} }}"));
    }
}

#[test]
fn rejects_declarations_outside_the_grammar() {
    for text in [
        "; enable f16;",
        "enable;",
        "enable a b;",
        "requires class;",
        "diagnostic(off, a.b.c);",
        "@id(0) enable f16;",
        "@id(0);",
        "@id(0) const a = 1;",
        "@id(0) alias A = B;",
        "@id(0) struct S { a: A }",
        "@id(0) const_assert true;",
        "struct S {}",
        "struct S { , }",
        "struct S { a: A,, }",
        "let a = 1;",
        "var a: (A);",
        "var a: A();",
        "fn f(,) {}",
        "fn f(a) {}",
        "fn f() -> {}",
        "@vertex() fn f() {}",
        "@id override a = 1;",
        "@id() override a = 1;",
        "@workgroup_size(1, 2, 3, 4) fn f() {}",
        "@diagnostic fn f() {}",
        "fn f(@builtin(1) a: A) {}",
        "fn f(@interpolate(a, b, c) a: A) {}",
        "const _ = 1;",
    ] {
        assert_rejected(text);
    }
}
