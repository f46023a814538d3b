//! Programs that are very long, very deep or that double at each step. Each must end, on a small
//! stack, in a module or in a clean error.

use umber_tests::suite;

const LONG: usize = 100_000;
const STACK_BYTES: usize = 2 << 20;

fn each(count: usize, line: impl Fn(usize, usize) -> String) -> String {
    (0..count).map(|index| line(index, index + 1) + "\n").collect()
}

fn nested(open: &str, core: &str, close: &str, depth: usize) -> String {
    format!("{}{core}{}", open.repeat(depth), close.repeat(depth))
}

/// Modules `m0` to `m{count}`, of which the root uses the `f` of the first.
fn chain(count: usize, module: impl Fn(usize) -> String, last: &str) -> String {
    let modules = each(count, |this, next| format!("//// m{this}.wesl\n{}", module(next)));
    format!("fn main() {{ package::m0::f(); }}\n{modules}//// m{count}.wesl\n{last}")
}

/// Each tree of files, and a part of its first error if it must have one.
fn inputs() -> Vec<(&'static str, String, Option<&'static str>)> {
    let doubling = |next| {
        format!(
            "@specialize(N: N * 2) import package::m{next} as a; @specialize(N: N * 2 + 1) import package::m{next} as b;
            const N = 0; fn f() {{ a::f(); b::f(); }}"
        )
    };
    let same = |next| doubling(next).replace("N * 2 + 1", "2 * N");
    let generic_chain =
        each(LONG, |this, next| format!("@generic(T) fn f{this}() {{ f{next}<T>(); }}"));
    let sharing = |name: &str, leaf: &str| {
        let levels = each(28, |this, next| {
            format!("struct {name}{next} {{ a: {name}{this}, b: {name}{this} }}")
        });
        format!("struct {name}0 {{ x: {leaf} }}\n{levels}")
    };
    let same_type = "@generic(T) fn same(x: T) -> T { return x; }";
    let wildcards = each(LONG / 5, |this, _| format!("import package::m{this}::*;"))
        + &each(LONG / 5, |this, _| format!("const a{this} = b{this};"))
        + &each(LONG / 5, |this, _| format!("//// m{this}.wesl\nconst b{this} = 1;"));
    vec![
        (
            "chain of imports",
            chain(
                LONG,
                |next| format!("import package::m{next}::f as g; fn f() {{ g(); }}"),
                "fn f() {}",
            ),
            None,
        ),
        (
            "chain of re-exports",
            chain(
                LONG / 5,
                |next| format!("public import package::m{next}::f;"),
                "public fn f() {}",
            ),
            None,
        ),
        ("many wildcards", wildcards, None),
        (
            "chain of generic calls",
            format!("{generic_chain}@generic(T) fn f{LONG}() {{}} fn main() {{ f0<u32>(); }}"),
            None,
        ),
        (
            "chain of branches",
            format!(
                "@if(false) const a = 0;{}@else const a = 1;",
                "@elif(false) const a = 0;".repeat(LONG)
            ),
            None,
        ),
        (
            "doubling specializations",
            chain(40, doubling, "const N = 0; fn f() {}"),
            Some("instances of modules"),
        ),
        ("doubling imports of equal instances", chain(40, same, "const N = 0; fn f() {}"), None),
        (
            "large specializations",
            chain(6, doubling, &format!("const N = 0; fn f() {{ {} }}", " ".repeat(1 << 20))),
            Some("of source is specialized"),
        ),
        (
            "growing types",
            "@generic(T) fn f() { f<array<T, 1>>(); } fn main() { f<u32>(); }".into(),
            Some("without end"),
        ),
        (
            "constraint that shares its parts",
            format!(
                "{}{}@generic(T: A28) fn f() {{}} fn main() {{ f<B28>(); }}",
                sharing("A", "AbstractInt"),
                sharing("B", "u32")
            ),
            None,
        ),
        (
            "deepest generic calls",
            format!("{same_type} fn main() {{ _ = {}; }}", nested("same(", "1", ")", 510)),
            None,
        ),
        ("deepest sum", format!("fn f(x: i32) {{ _ = {}; }}", nested("", "x", " + x", 510)), None),
        ("deepest condition", format!("@if({}) const a = 1;", nested("!", "true", "", 510)), None),
        (
            "longest else-if chain",
            format!("fn f(x: bool) {{ {} }}", nested("if x {} else ", "{}", "", 500)),
            None,
        ),
        ("deep groups", nested("@if(true) {", "", "}", LONG), Some("levels deep")),
        (
            "deep collections",
            format!("import {};", nested("a::{", "b", "}", LONG)),
            Some("a path may have"),
        ),
    ]
}

#[test]
fn extreme_programs_end_cleanly() {
    let cases = inputs().into_iter().map(|(name, tree, error)| (name.to_owned(), (tree, error)));
    suite::run("wesl-limits", 1, cases, |(_, (tree, expected))| {
        let link = || {
            super::link_tree(tree, &[]).module.err().map(|it| it.messages()[0].text().to_owned())
        };
        let found = std::thread::scope(|scope| {
            let thread = std::thread::Builder::new().stack_size(STACK_BYTES);
            thread.spawn_scoped(scope, link).expect("a thread starts").join()
        });
        match (found.map_err(|_| "it panicked")?, expected) {
            (None, None) => Ok(()),
            (Some(found), Some(expected)) if found.contains(expected) => Ok(()),
            (found, _) => Err(format!("expected {expected:?}, found {found:?}")),
        }
    });
}
