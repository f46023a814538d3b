//! What linking makes of small programs.

use expect_test::{Expect, expect};

use super::{link_tree, wgsl_of};

fn check(tree: &str, flags: &[&str], expected: Expect) {
    let module = link_tree(tree, flags).module.unwrap();
    assert_eq!(module.messages().len(), 0, "{}", module.messages()[0]);
    expected.assert_eq(&wgsl_of(&module).unwrap());
}

fn first_error(tree: &str, flags: &[&str]) -> Option<String> {
    link_tree(tree, flags).module.err().map(|error| error.messages()[0].text().to_owned())
}

#[test]
fn the_host_can_predict_the_names_that_it_needs() {
    let tree = "\
public import package::passes::{blur as main, data as pixels};
import package::old::radius as reach;
fn helper() -> u32 { return reach + package::old::data + package::older::data + package::old::tint; }
//// passes.wesl
@group(0) @binding(0) public var<storage, read_write> data: u32;
@id(7) override hidden = 2u;
fn tint() -> u32 { return hidden; }
@compute @workgroup_size(1) public fn blur() { data = tint() + package::main::helper(); }
@compute @workgroup_size(1) public fn unused() {}
//// old.wesl
override radius = 1u;
@group(0) @binding(1) var<uniform> data: u32;
@group(0) @binding(2) var<uniform> tint: u32;
//// older.wesl
@group(0) @binding(3) var<uniform> data: u32;";
    check(
        tree,
        &[],
        expect![[r#"
        override reach: u32 = 1;
        override package_passes_hidden: u32 = 2;

        @group(0) @binding(0) var<storage, read_write> pixels: u32;
        @group(0) @binding(1) var<uniform> package_old_data: u32;
        @group(0) @binding(3) var<uniform> package_older_data: u32;
        @group(0) @binding(2) var<uniform> tint: u32;

        fn helper() -> u32 {
          return reach + package_old_data + package_older_data + tint;
        }

        @compute @workgroup_size(1)
        fn main() {
          pixels = package_passes_tint() + helper();
        }

        fn package_passes_tint() -> u32 {
          return package_passes_hidden;
        }
    "#]],
    );
    let module = link_tree(tree, &[]).module.unwrap();
    let overrides: Vec<_> = module.overrides().map(|it| (it.name, it.id)).collect();
    assert_eq!(overrides, [("reach".into(), None), ("package_passes_hidden".into(), None)]);
}

#[test]
fn equal_arguments_share_an_instance() {
    let tree = "\
@specialize(N: 2, T: u32) import package::cells as a;
@specialize(T: Index, N: 1u + 1) import package::cells as b;
@specialize(N: 3) import package::cells::*;
alias Index = u32;
@generic(T, N: u32) fn last(all: array<T, N>) -> T { return all[N - 1]; }
@fragment fn main() { a::cells[0] = last(b::cells) + last<Index, 2>(a::cells); cells[0] = last(cells); }
//// cells.wesl
const N = 1u;
alias T = f32;
var<private> cells: array<T, N>;";
    check(
        tree,
        &[],
        expect![[r#"
        var<private> a_cells: array<u32, 2>;
        var<private> cells: array<f32, 3>;

        @fragment
        fn main() {
          a_cells[0] = last_u32_2(a_cells) + last_u32_2(a_cells);
          cells[0] = last_f32_3(cells);
        }

        fn last_u32_2(all: array<u32, 2>) -> u32 {
          return all[1u];
        }

        fn last_f32_3(all: array<f32, 3>) -> f32 {
          return all[2u];
        }
    "#]],
    );
}

#[test]
fn defines_reach_every_instance_that_has_no_argument_for_them() {
    let tree = "\
@specialize(A: 5) import package::numbers as special;
import package::numbers;
import constants::*;
const OWN = 0;
@fragment fn main() { let all = array(numbers::A, special::A, special::B, OWN, HOST); }
//// numbers.wesl
const A = 0u;
const B = 0;
const C = 40;
@if(false) const D = 0;";
    let flags = [
        "package::numbers::A=1",
        "package::numbers::B=C + 2",
        "package::numbers::D=0",
        "OWN=7",
        "constants::HOST=8",
    ];
    let flags = flags.map(|define| format!("define:{define}"));
    check(
        tree,
        &flags.each_ref().map(String::as_str),
        expect![[r#"
        @fragment
        fn main() {
          let all = array<u32, 5>(1, 5, 42, 7, 8);
        }
    "#]],
    );
}

#[test]
fn packages_come_from_the_manifest_and_from_the_host() {
    let tree = "\
//// app/wesl.toml
edition = '2026_pre'
[dependencies]
near = { path = '../noise' }
renamed = { package = 'installed' }
//// app/shaders/deep/main.wesl
@fragment fn main() { near::next(); renamed::prelude::step_twice(); let seed = package::SEED; }
//// app/shaders/package.wgsl
const SEED = 3;
//// noise/wesl.toml
root = 'src'
//// noise/src/package.wesl
var<private> state: u32;
public fn next() { state++; }
//// vendor/wesl.toml
root = '.'
dependencies = { far = { path = '../noise' } }
//// vendor/prelude.wesl
public import super::steps::twice as step_twice;
//// vendor/steps.wesl
public fn twice() { far::next(); far::next(); }";
    check(
        tree,
        &["root-file:app/shaders/deep/main.wesl", "package:installed=vendor"],
        expect![[r#"
            var<private> state: u32;

            @fragment
            fn main() {
              next();
              twice();
              let seed = 3i;
            }

            fn next() {
              state++;
            }

            fn twice() {
              next();
              next();
            }
        "#]],
    );
}

#[test]
fn an_edition_with_visibility_keeps_unmarked_modules_inside_their_package() {
    let tree = "const a = lib::b::c;\n//// lib/shaders/b.wesl\nconst c = 1;\n//// lib/wesl.toml\n";
    let error =
        |edition: &str| first_error(&format!("{tree}edition = '{edition}'"), &["package:lib=lib"]);
    assert_eq!(error("unstable_2025"), None);
    assert_eq!(error("2026_pre").as_deref(), Some("`c` is visible only in its own package"));
}

#[test]
fn only_what_is_reached_counts() {
    let tree = "\
import package::absent::thing;
import package::unused::*;
const a = package::used::b;
//// unused.wesl
enable nonsense;
const_assert false;
//// used.wesl
const b = 1;
fn broken() -> u32 { return package::absent::other; }
const_assert b == LIMIT;
const LIMIT = 1;";
    assert_eq!(first_error(tree, &[]), None);
    let error = first_error(tree, &["define:package::used::LIMIT=2"]);
    assert_eq!(error.as_deref(), Some("this `const_assert` is false"));
}

#[test]
fn a_diagnostic_directive_holds_in_its_own_module() {
    let tree = |function: &str| {
        format!(
            "@fragment fn main(@location(0) x: f32) {{ if x > 0 {{ _ = package::{function}::slope(x); }} }}
//// lax.wesl
diagnostic(off, derivative_uniformity);
fn slope(x: f32) -> f32 {{ return dpdx(x); }}
//// strict.wesl
fn slope(x: f32) -> f32 {{ _ = package::lax::slope(x); return dpdx(x); }}"
        )
    };
    wgsl_of(&link_tree(&tree("lax"), &[]).module.unwrap()).unwrap();
    assert!(first_error(&tree("strict"), &[]).is_some_and(|error| error.contains("uniform")));
}

#[test]
fn the_rules_on_wildcards_can_be_turned_off() {
    let tree = "\
@diagnostic(off, unsupported_wildcard) import lib::a::*;
import lib::a::y;
@diagnostic(off, wildcard_shadow) const x = y;
const z = 1;
//// lib/a.wesl
public const x = 1;
public const y = 2;
private const z = 3;";
    assert_eq!(link_tree(tree, &["package:lib=lib"]).module.unwrap().messages().len(), 0);
}

#[test]
fn the_subtype_relation() {
    let declarations = "enable f16;
        struct Base { a: u32 } struct Wide { b: f32, a: u32 } struct Other { a: i32 }
        struct List { items: array<Base, 2> } struct WideList { items: array<Wide, 2> }
        alias Numbers = vec2<AbstractInt>; alias Again = Numbers;";
    let cases = [
        ("AbstractInt", "u32; i32", "f32; bool; vec2u"),
        ("AbstractFloat", "f32; f16; u32; i32", "bool; vec2f"),
        ("vec3<AbstractFloat>", "vec3h; vec3u", "vec2f; vec3<bool>; f32"),
        ("vec3f", "vec3<f32>", "vec3h"),
        ("vec", "vec2<bool>; vec4f", "f32; mat2x2f"),
        ("Again", "vec2i", "vec2f"),
        ("mat2x3<AbstractFloat>", "mat2x3f; mat2x3h", "mat3x2f"),
        ("mat", "mat4x2f", "vec4f"),
        ("array<AbstractInt, 2 + 2>", "array<u32, 4>", "array<u32, 3>; array<f32, 4>; array<u32>"),
        ("array<Base>", "array<Wide>; array<Base, 7>", "array<Other>"),
        ("atomic<AbstractInt>", "atomic<u32>; atomic<i32>", "u32"),
        ("ptr<function, Base>", "ptr<function, Wide>", "ptr<private, Base>; Base"),
        ("ptr<storage, AbstractInt, read>", "ptr<storage, u32>", "ptr<storage, u32, read_write>"),
        ("ptr<AbstractFloat>", "ptr<private, f32>; ptr<function, i32>", "ptr<private, bool>"),
        ("Base", "Base; Wide", "Other; u32"),
        ("Wide", "Wide", "Base"),
        ("List", "WideList", "Wide"),
    ];
    for (bound, subtypes, others) in cases {
        let error = |ty| {
            first_error(
                &format!("{declarations} @generic(T: {bound}) fn f() {{}} fn g() {{ f<{ty}>(); }}"),
                &[],
            )
        };
        for ty in subtypes.split(';') {
            assert_eq!(error(ty), None, "{ty} and {bound}");
        }
        for ty in others.split(';') {
            assert!(error(ty).is_some_and(|it| it.contains("does not meet")), "{ty} and {bound}");
        }
    }
}

/// Dropping any one piece of a program gives messages or a module, and never a panic.
#[test]
fn broken_programs_end_cleanly() {
    let folder = umber_tests::workspace_root().join("testdata/wesl");
    let files = umber_tests::corpus::files(&folder, ".wesl");
    let read = |(id, path): &(String, _)| {
        format!("\n//// {id}\n{}", std::fs::read_to_string::<&std::path::PathBuf>(path).unwrap())
    };
    let roots =
        files.iter().filter_map(|(id, _)| id.strip_suffix(".wesl").filter(|id| !id.contains('/')));
    let calls: String = roots.map(|root| format!("package::{root}::main(); ")).collect();
    let tree = format!("fn all() {{ {calls}}}{}", files.iter().map(read).collect::<String>());
    let tree = tree.replace("@compute @workgroup_size(1)", "");
    assert_eq!(first_error(&tree, &[]), None);
    let pieces: Vec<&str> = tree.split_inclusive(|c: char| !c.is_alphanumeric()).collect();
    let cases = (0..pieces.len())
        .filter(|&it| !pieces[it].trim().is_empty())
        .map(|it| (it.to_string(), it));
    umber_tests::suite::run("wesl-mutants", 3, cases, |&(_, index)| {
        match link_tree(&[&pieces[..index], &pieces[index + 1..]].concat().concat(), &[]).module {
            Ok(module) => wgsl_of(&module).map(drop),
            Err(error) if error.to_string().contains("error") => Ok(()),
            Err(_) => Err("it fails with no error".into()),
        }
    });
}
