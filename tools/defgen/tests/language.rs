//! What the parts of the `.def` language generate.

use std::path::Path;

use expect_test::expect_file;
use umber_defgen::Definitions;

const SAMPLE: &str = r#"
// A use may come before its declaration.
@const(evaluate) @must_use fn cast<V: vec<N, T>>[T: scalar, N: num](value: V) -> V
fn cast(scalar, scalar)
fn pick[T](T, T) -> T
@stage(fn) @side_effects fn touch[I: picture, A: num](I, view<A>, view<open>, @const_range(-1, 1) ia)
@const op <<[T: scalar](T, ia) -> T
op -(f32) -> f32
ctor cell[T: scalar](T) -> cell<T>
conv cell[T, S](cell<S>) -> cell<T>

/// Any word can be a member.
enum stage { fn enum Self self NULL null two_words }
enum access { read write }
matcher open: access.read | write
@display("a scalar") matcher scalar: f32 | ia
matcher picture: flat | deep
@scalar @precedence(-1) type f32
@scalar @precedence(2) @display("abstract-int") type ia
@display("vec{N}<{T}>") type vec<N: num, T>
type cell<T: scalar>
type view<A: access>
type flat
type deep
"#;

#[test]
fn every_declaration_becomes_rust() {
    let definitions = Definitions::from_reader(Path::new("a.def"), &|_| Ok(SAMPLE.into())).unwrap();
    let files =
        definitions.to_rust().into_iter().map(|file| format!("{}\n{}\n", file.name, file.text));
    expect_file!["snapshots/language.txt"].assert_eq(&files.collect::<String>());
}
