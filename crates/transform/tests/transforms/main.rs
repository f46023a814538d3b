//! Shows each transform's work as WGSL, before and after.

mod bgra_textures;
mod bound_loops;
mod byte_address_buffers;
mod decompose_buffers;
mod demote_to_helper;
mod expand_assignments;
mod external_textures;
mod guard_operations;
mod inline_pointer_lets;
mod linear_indices;
mod naming;
mod order_evaluation;
mod polyfill;
mod proofs;
mod robust_access;
mod simplify_loops;
mod specialize_pointers;
mod split_buffer_copies;
mod split_swizzle_stores;
mod wrap_signed_arithmetic;
mod zero_workgroup_memory;

use expect_test::Expect;
use umber_program::Program;
use umber_resolve::Allowed;
use umber_source::{Diagnostic, Names, Sources};
use umber_transform::Transform;

/// Runs `transform` on `wgsl`, and compares the result with `expected`.
#[track_caller]
fn check(transform: impl Transform, wgsl: &str, expected: Expect) {
    check_all(&[&transform], wgsl, expected);
}

/// Runs `transforms` in turn on `wgsl`, and compares the result with `expected`.
#[track_caller]
fn check_all(transforms: &[&dyn Transform], wgsl: &str, expected: Expect) {
    expected.assert_eq(&transformed(transforms, wgsl));
}

/// Checks that `transform` leaves `wgsl` as it is.
#[track_caller]
fn check_unchanged(transform: impl Transform, wgsl: &str) {
    assert_eq!(transformed(&[&transform], wgsl), transformed(&[], wgsl));
}

/// Checks that the last of `transforms` refuses `wgsl` with the message `expected`.
#[track_caller]
fn check_error(transforms: &[&dyn Transform], wgsl: &str, expected: Expect) {
    let mut program = resolved(wgsl);
    let result = transforms.iter().try_for_each(|transform| transform.run(&mut program));
    expected.assert_eq(&rendered(wgsl, &[result.expect_err("the shader is accepted")]));
}

/// The WGSL that `transforms` make of `wgsl`. Each must leave a valid tree, and the text must
/// resolve again.
#[track_caller]
fn transformed(transforms: &[&dyn Transform], wgsl: &str) -> String {
    let mut program = resolved(wgsl);
    for transform in transforms {
        if let Err(error) = transform.run(&mut program) {
            panic!("{}", rendered(wgsl, &[error]));
        }
        assert_eq!(program.is_valid(), Ok(()), "after {}", transform.name());
    }
    let text = umber_wgsl::write(&program, &Default::default()).unwrap();
    resolved(&text);
    text
}

/// The typed tree of `wgsl`, which must have no error.
#[track_caller]
fn resolved(wgsl: &str) -> Program {
    let sources = sources(wgsl);
    let mut names = Names::new(&umber_intrinsics::NAMES, 0);
    let mut messages = Vec::new();
    let ast = umber_syntax::parse(&sources.files()[0], &mut names, &mut messages);
    let program =
        umber_resolve::resolve(&ast, &sources, names, Allowed::everything(), &mut messages);
    assert!(!messages.iter().any(Diagnostic::is_error), "{wgsl}\n{}", rendered(wgsl, &messages));
    program
}

fn sources(wgsl: &str) -> Sources {
    let mut sources = Sources::default();
    sources.add("test.wgsl", wgsl);
    sources
}

fn rendered(wgsl: &str, messages: &[Diagnostic]) -> String {
    messages.iter().map(|message| umber_source::render(message, &sources(wgsl), false)).collect()
}
