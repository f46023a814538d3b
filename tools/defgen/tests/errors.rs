//! Every kind of bad `.def` file gets a located error. `UPDATE_EXPECT=1` refreshes the snapshots.

use std::io;
use std::path::Path;

use expect_test::expect_file;
use umber_defgen::Definitions;

const PRELUDE: &str = r#"
enum access { read write }
enum mode { read fast }
enum stage { vertex fragment }
@scalar type f32
@scalar type i32
type image
matcher float: f32
matcher whole: i32
type vec<N: num, T: float>
type view<A: access>
"#;

/// Each case is the text of a file, after a line that imports the prelude.
fn check(snapshot: &str, cases: &[&str]) {
    let mut report = String::new();
    for case in cases {
        let read = |path: &Path| match path.to_str() {
            Some("main.def") => Ok(format!("import \"prelude.def\"\n{case}")),
            Some("prelude.def") => Ok(PRELUDE.to_owned()),
            Some("back.def") => Ok("import \"./main.def\"".to_owned()),
            _ => Err(io::ErrorKind::NotFound.into()),
        };
        let Err(error) = Definitions::from_reader(Path::new("main.def"), &read) else {
            panic!("this was accepted: {case}");
        };
        assert!(error.to_string().contains(".def:"), "this has no place: {error}");
        report += &error.to_string();
    }
    expect_file![format!("snapshots/{snapshot}.txt")].assert_eq(&report);
}

fn numbered(count: usize, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect()
}

#[test]
fn syntax() {
    let deep = format!("fn f({}", "a<\n".repeat(100_000));
    check(
        "syntax",
        &[
            "type é",
            "import \"open",
            "import name",
            "struct s",
            "enum e { a, b }",
            "enum e { a",
            "matcher m f32",
            "fn f(f32 f32)",
            "fn f() ->",
            "fn f(/// why\nf32)",
            "op plus(f32) -> f32",
            "@display(:) type t",
            &deep,
        ],
    );
}

#[test]
fn imports() {
    check(
        "imports",
        &[
            "import \"absent.def\"",
            "import \"back.def\"",
            "import \"../outside.def\"",
            "@const import \"prelude.def\"",
        ],
    );
}

#[test]
fn attributes() {
    check(
        "attributes",
        &[
            "@const @const fn f()",
            "@const(a, b) fn f()",
            "@precedence type t",
            "@precedence(high) type t",
            "@must_use type t",
            "@scalar type t<T>",
            "@display(\"t<{U}>\") type t<T>",
            "@stage(fragmnet) fn f()",
            "@enable(f16) fn f()",
            "fn f()\n@stage(vertex) fn f(f32)",
            "@explicit conv f32(i32) -> f32",
            "fn f(@const_range(3, -3) i32)",
        ],
    );
}

#[test]
fn enums_types_and_matchers() {
    check(
        "declarations",
        &[
            "type f32",
            "type num",
            "enum e {}",
            "enum e { a b a }",
            "type t<T, T>",
            "type t<T: flaot>",
            "matcher m: f32 | f33",
            "matcher m: f32 | write",
            "matcher m: read",
            "matcher m: access.fast",
            "matcher m: nothing.read",
            "matcher m: vec",
        ],
    );
}

#[test]
fn templates() {
    let wide = format!("enum wide {{ {}}}\nfn f[W: wide]()", numbered(65, |n| format!("m{n} ")));
    check(
        "templates",
        &[
            "fn f(imgae)",
            "fn f(vec<f32>)",
            "fn f[T](T<f32>)",
            "fn f(vec<f32, f32>)",
            "fn f(vec<2, i32>)",
            "fn f[T: whole](vec<2, T>)",
            "fn f[A: mode](view<A>)",
            "fn f[N: num](N)",
            "fn f(vec<64, f32>)",
            "fn f<N: num>()",
            "fn f<T>[V: vec<2, T>](V)",
            "fn f[T]() -> T",
            "fn f() -> float",
            "fn f[A, B, C, D, E, F, G]()",
            &wide,
        ],
    );
}

#[test]
fn overloads() {
    let parameters = format!("fn f({})", "f32, ".repeat(17));
    let overloads = numbered(33, |n| format!("fn f(vec<{n}, f32>)\n"));
    let functions = numbered(193, |n| format!("fn f{n}()\n"));
    check(
        "overloads",
        &[
            "fn f(f32)\nfn f(f32)",
            "fn f(a: f32, a: f32)",
            "@must_use fn f()\nop -(f32)",
            "op +(f32) -> f32",
            "op <>(f32, f32) -> f32",
            "ctor f32<T>(T) -> f32",
            "ctor f64() -> f32",
            "ctor f32() -> i32",
            "conv f32(i32, i32) -> f32",
            &parameters,
            &overloads,
            &functions,
        ],
    );
}
