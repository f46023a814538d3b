//! Deep or endless input ends in clean errors, on a small stack.

use umber_source::limits::{
    BRACE_DEPTH, EXPRESSION_DEPTH, MESSAGES, SOURCE_BYTES, STATEMENT_DEPTH,
};

use crate::parse;

/// The messages for `text`, parsed on a stack of 2 MiB.
fn messages(text: String) -> Vec<String> {
    let work = move || parse(&text).messages().into_iter().map(str::to_owned).collect();
    std::thread::Builder::new().stack_size(2 << 20).spawn(work).unwrap().join().unwrap()
}

/// Checks that `text(most)` is accepted, and that anything deeper is one error about depth.
fn assert_limit(most: u32, text: impl Fn(usize) -> String) {
    assert_eq!(messages(text(most as usize)), [""; 0], "{}", text(2));
    for depth in [most as usize + 1, 100_000] {
        let messages = messages(text(depth));
        let is_clean = matches!(&messages[..], [only] if only.ends_with("levels deep"));
        assert!(is_clean, "{}: {messages:?}", text(2));
    }
}

#[test]
fn expressions_have_a_height_limit() {
    for (before, after) in [
        ("(", ")"),
        ("-", ""),
        ("!", ""),
        ("*", ""),
        ("g(", ")"),
        ("a[", "]"),
        ("array<", ">"),
        ("", "+a"),
        ("", "*a"),
        ("", "|a"),
        ("", "&&a"),
        ("", ".a"),
        ("", "[0]"),
    ] {
        assert_limit(EXPRESSION_DEPTH - 1, |depth| {
            format!("const x = {}a{};", before.repeat(depth), after.repeat(depth))
        });
    }
}

#[test]
fn types_targets_and_attributes_have_it_too() {
    let most = EXPRESSION_DEPTH - 1;
    assert_limit(most, |n| format!("alias A = {}f32{};", "array<".repeat(n), ">".repeat(n)));
    assert_limit(most, |n| format!("fn f() {{ {}a{} = 1; }}", "(".repeat(n), ")".repeat(n)));
    assert_limit(most, |n| format!("fn f() {{ a{} = 1; }}", ".b".repeat(n)));
    assert_limit(most, |n| format!("@id(1{}) override a = 1;", "+1".repeat(n)));
}

#[test]
fn a_wide_expression_is_not_deep() {
    assert_eq!(messages(format!("const a = array({});", "1 + 1,".repeat(100_000))), [""; 0]);
}

#[test]
fn statements_have_depth_limits() {
    assert_limit(BRACE_DEPTH, |n| format!("fn f() {}{}", "{".repeat(n), "}".repeat(n)));
    assert_limit(STATEMENT_DEPTH - 1, |n| {
        format!("fn f() {{ if a {{}} {} }}", "else if a {}".repeat(n))
    });
}

#[test]
fn the_deepest_expression_fits_in_the_deepest_statement() {
    let (braces, chain) = (BRACE_DEPTH as usize - 2, (STATEMENT_DEPTH - BRACE_DEPTH) as usize);
    let height = EXPRESSION_DEPTH as usize - 1;
    let text = format!(
        "fn f() {{ {} {} {{ _ = {}a{}; }} {} }}",
        "loop {".repeat(braces),
        "if a {} else ".repeat(chain),
        "g(".repeat(height),
        ")".repeat(height),
        "}".repeat(braces),
    );
    assert_eq!(messages(text), [""; 0]);
}

#[test]
fn endless_mistakes_end_at_the_message_limit() {
    for piece in [
        "a ? ",
        "a = ",
        "+",
        "(f32)",
        "if (a) ",
        "do {",
        "switch a { case 1: ",
        "@",
        "[[",
        "#if\n",
        "a a;",
        "01;",
        "\"",
        "a as b + ",
        "}",
        "a.b(",
        "struct ",
        "a<",
    ] {
        let count = messages(format!("fn f() {{ _ = 1; {}", piece.repeat(100_000))).len();
        assert!((1..=MESSAGES).contains(&count), "{piece}: {count}");
        let count = messages(format!("const a = {}", piece.repeat(100_000))).len();
        assert!((1..=MESSAGES).contains(&count), "{piece}: {count}");
    }
    assert_eq!(messages("const a = ;".repeat(1000)).len(), MESSAGES);
}

#[test]
fn the_source_has_a_size_limit() {
    assert_eq!(messages(" ".repeat(SOURCE_BYTES + 1)), ["the source is larger than 256 MiB"]);
}
