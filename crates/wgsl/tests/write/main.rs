//! Shows what the writer makes of each part of the language.

mod constants;
mod declarations;
mod expressions;
mod names;
mod statements;

use expect_test::Expect;
use umber_program::Program;
use umber_resolve::Allowed;
use umber_source::{Diagnostic, Names, Sources};
use umber_wgsl::Options;

const MINIFY: Options = Options { rename_all: false, minify: true };
const RENAME_ALL: Options = Options { rename_all: true, minify: false };

#[track_caller]
fn check(wgsl: &str, expected: Expect) {
    check_with(Options::default(), wgsl, expected);
}

/// Compares the text that `options` give with `expected`. In every mode, the text must be read
/// back, and be written the same again.
#[track_caller]
fn check_with(options: Options, wgsl: &str, expected: Expect) {
    expected.assert_eq(&written(options, wgsl));
    for options in [Options::default(), MINIFY, RENAME_ALL] {
        let text = written(options, wgsl);
        assert_eq!(written(options, &text), text);
    }
    // Minifying loses names and nothing else.
    assert_eq!(written(RENAME_ALL, &written(MINIFY, wgsl)), written(RENAME_ALL, wgsl));
}

#[track_caller]
fn written(options: Options, wgsl: &str) -> String {
    umber_wgsl::write(&resolved(wgsl), &options).unwrap()
}

#[track_caller]
fn resolved(wgsl: &str) -> Program {
    let mut sources = Sources::default();
    sources.add("test.wgsl", wgsl);
    let mut names = Names::new(&umber_intrinsics::NAMES, 0);
    let mut messages = Vec::new();
    let ast = umber_syntax::parse(&sources.files()[0], &mut names, &mut messages);
    let program =
        umber_resolve::resolve(&ast, &sources, names, Allowed::everything(), &mut messages);
    if let Some(error) = messages.into_iter().find(Diagnostic::is_error) {
        panic!("{wgsl}\n{}", umber_source::render(&error, &sources, false));
    }
    program
}
